/* The tiles of a matrix product, each summed in registers: two vectors high, and as wide as fits. A
 * complex column takes two sums, one for each part of the entries of B. */

enum { QZ_VEC(sums) = QZ_VECTOR_BYTES == 32 ? 6 : 8 }; /* AVX2 has 16 registers, the others 32 */

static inline QZ_FN(shape) QZ_VEC(tile_shape)(void) {
    QZ_FN(shape) shape = {2 * QZ_LANES / QZ_PARTS, QZ_VEC(sums) / QZ_PARTS};
    return shape;
}

/* Reads down the columns, as the processor's own prefetching expects. */
QZ_KERNEL void QZ_VEC(pack_rows)(qz_real *to, qz_matrix a, size_t rows, size_t terms) {
    const size_t height = 2 * QZ_LANES, count = QZ_PARTS * rows;
    const size_t rest = count % height, upper = qz_impl_min(rest, QZ_LANES);
    for (size_t k = 0; k < terms; k++) {
        const qz_real *from = qz_at(a, 0, k), *end = from + (count - rest);
        qz_real *panel = to + height * k;
        for (; from != end; from += height, panel += height * terms) {
            QZ_VEC(store)(panel, QZ_VEC(load)(from, QZ_LANES), QZ_LANES);
            QZ_VEC(store)(panel + QZ_LANES, QZ_VEC(load)(from + QZ_LANES, QZ_LANES), QZ_LANES);
        }
        if (!rest) continue;
        QZ_VEC(store)(panel, QZ_VEC(load)(from, upper), QZ_LANES);
        QZ_VEC(store)(panel + QZ_LANES, QZ_VEC(load)(from + upper, rest - upper), QZ_LANES);
    }
}

QZ_PIECE qz_vector QZ_VEC(conjugate_scalars)(qz_vector v) {
    return QZ_PARTS == 1 ? v : -QZ_VEC(alternate)(v);
}

/* Packs one panel from the columns of its adjoint, in the given terms. A panel at the edge repeats
 * its last row, which no tile stores. */
QZ_KERNEL void QZ_VEC(pack_adjoint)(qz_real *to, qz_matrix a, size_t columns, qz_range terms) {
    const size_t rows = QZ_VEC(slab_rows), width = QZ_VEC(slab_columns);
    for (size_t half = 0; half < 2; half++, to += QZ_LANES) {
        qz_real *from[QZ_VEC(slab_columns)];
        QZ_IMPL_UNROLL
        for (size_t j = 0; j < width; j++)
            from[j] = qz_at(a, 0, qz_impl_min(half * width + j, columns - 1));
        size_t k = terms.first;
        for (; k + rows <= terms.end; k += rows) {
            qz_vector v[QZ_VEC(slab_rows)];
            QZ_IMPL_UNROLL
            for (size_t i = 0; i < rows; i++) v[i] = QZ_VEC(load_pieces)(from + i, k);
            QZ_VEC(transpose_slab)(v);
            QZ_IMPL_UNROLL
            for (size_t i = 0; i < rows; i++)
                QZ_VEC(store)(to + 2 * QZ_LANES * (k + i), QZ_VEC(conjugate_scalars)(v[i]),
                              QZ_LANES);
        }
        for (; k < terms.end; k++)
            QZ_VEC(store)(to + 2 * QZ_LANES * k,
                          QZ_VEC(conjugate_scalars)(QZ_VEC(load_row)(from, k)), QZ_LANES);
    }
}

/* The bits that any of the columns has in the vector at row i, but for the signs. */
QZ_PIECE QZ_VEC(vector_bits) QZ_VEC(bits_across)(qz_matrix m, size_t i, size_t columns) {
    QZ_VEC(vector_bits) any = {0};
    for (size_t j = 0; j < columns; j++)
        any |= (QZ_VEC(vector_bits))QZ_VEC(load)(qz_at(m, i, j), QZ_LANES);
    return any << 1;
}

/* Counts the scalars that are zero in a vector of bits, from its top or from its bottom. */
QZ_PIECE size_t QZ_VEC(leading_zeros)(QZ_VEC(vector_bits) bits, bool from_bottom) {
    size_t zeros = 0;
    while (zeros < QZ_LANES && !bits[from_bottom ? QZ_LANES - 1 - zeros : zeros]) zeros++;
    return zeros / QZ_PARTS;
}

QZ_PIECE bool QZ_VEC(has_any_bit)(QZ_VEC(vector_bits) bits) {
    typedef uint64_t words __attribute__((vector_size(16)));
    const qz_vector v = (qz_vector)bits;
    words any = {0};
    QZ_IMPL_UNROLL
    for (size_t k = 0; k < QZ_VECTOR_BYTES / 16; k++) any |= (words)QZ_VEC(narrow_piece)(&v, k);
    return (any[0] | any[1]) != 0;
}

/* Counts the rows of zeros at the top of a matrix, or at its bottom. It may miss those that do not
 * fill a vector. */
QZ_PIECE size_t QZ_VEC(zero_rows)(qz_matrix m, size_t rows, size_t columns, bool from_bottom) {
    const size_t unit = QZ_LANES / QZ_PARTS;
    size_t zeros = 0;
    for (; zeros + unit <= rows; zeros += unit) {
        const QZ_VEC(vector_bits) bits =
            QZ_VEC(bits_across)(m, from_bottom ? rows - zeros - unit : zeros, columns);
        if (QZ_VEC(has_any_bit)(bits)) return zeros + QZ_VEC(leading_zeros)(bits, from_bottom);
    }
    return zeros;
}

QZ_KERNEL qz_range QZ_VEC(nonzero_rows)(qz_matrix m, size_t rows, size_t columns) {
    const size_t first = QZ_VEC(zero_rows)(m, rows, columns, false);
    return qz_span(
        first, rows - QZ_VEC(zero_rows)(QZ_FN(corner)(m, first, 0), rows - first, columns, true));
}

typedef struct {
    qz_vector upper[QZ_VEC(sums)], lower[QZ_VEC(sums)];
} QZ_VEC(tile);

QZ_PIECE void QZ_VEC(sum_tile)(QZ_VEC(tile) *tile, const qz_real *a, const qz_real *const *b,
                               qz_range terms) {
    QZ_IMPL_UNROLL
    for (size_t j = 0; j < QZ_VEC(sums); j++) tile->upper[j] = tile->lower[j] = QZ_VEC(splat)(0);
    a += 2 * QZ_LANES * terms.first;
    QZ_IMPL_UNROLL_TWICE
    for (size_t k = QZ_PARTS * terms.first; k < QZ_PARTS * terms.end;
         k += QZ_PARTS, a += 2 * QZ_LANES) {
        const qz_vector upper = QZ_VEC(load)(a, QZ_LANES),
                        lower = QZ_VEC(load)(a + QZ_LANES, QZ_LANES);
        QZ_IMPL_UNROLL
        for (size_t j = 0; j < QZ_VEC(sums); j++) {
            const qz_vector factor = QZ_VEC(splat)(b[j / QZ_PARTS][k + j % QZ_PARTS]);
            tile->upper[j] = qz_fma(upper, factor, tile->upper[j]);
            tile->lower[j] = qz_fma(lower, factor, tile->lower[j]);
        }
    }
}

QZ_PIECE qz_vector QZ_VEC(join_sums)(const qz_vector *sum) {
    return QZ_PARTS == 1 ? sum[0] : sum[0] + QZ_VEC(alternate)(QZ_VEC(exchange)(sum[QZ_PARTS - 1]));
}

QZ_PIECE void QZ_VEC(store_sum)(qz_real *to, qz_vector x, int sign, size_t count) {
    if (sign) x = qz_fma(x, QZ_VEC(splat)((qz_real)sign), QZ_VEC(load)(to, count));
    QZ_VEC(store)(to, x, count);
}

QZ_PIECE void QZ_VEC(store_tile)(qz_matrix c, const QZ_VEC(tile) *tile, size_t columns, int sign) {
    QZ_IMPL_UNROLL
    for (size_t j = 0; j < QZ_VEC(sums); j += QZ_PARTS, c.data += QZ_PARTS * c.ld) {
        if (j >= QZ_PARTS * columns) return;
        QZ_VEC(store_sum)(c.data, QZ_VEC(join_sums)(tile->upper + j), sign, QZ_LANES);
        QZ_VEC(store_sum)(c.data + QZ_LANES, QZ_VEC(join_sums)(tile->lower + j), sign, QZ_LANES);
    }
}

/* Takes the rows of a whole tile that lie inside C, from row i on. */
QZ_KERNEL void QZ_VEC(store_edge)(const QZ_FN(tiles) *t, size_t i, const qz_real *tile) {
    const size_t count = QZ_PARTS * (t->shape.rows - i);
    for (size_t j = 0; j < t->shape.columns; j++, tile += 2 * QZ_LANES)
        for (size_t k = 0; k < count; k += QZ_LANES)
            QZ_VEC(store_sum)(qz_at(t->c, i, j) + k, QZ_VEC(load)(tile + k, QZ_LANES), t->sign,
                              count - k);
}

/* The addresses may lie outside C, so they are made from integers. */
QZ_PIECE void QZ_VEC(fetch_ahead)(qz_matrix c, size_t ahead) {
    uintptr_t column = (uintptr_t)c.data + ahead * sizeof(qz_scalar);
    QZ_IMPL_UNROLL
    for (size_t j = 0; j < QZ_VEC(sums) / QZ_PARTS; j++, column += c.ld * sizeof(qz_scalar))
        for (size_t line = 0; line < 2 * QZ_VECTOR_BYTES; line += 64)
            __builtin_prefetch((const void *)(column + line), 0, 2); // NOLINT(*-no-int-to-ptr)
}

/* A window's tile has only about 50 terms, so the work outside that loop counts. */
QZ_KERNEL void QZ_VEC(multiply_tiles)(const QZ_FN(tiles) *t) {
    const QZ_FN(shape) whole = QZ_VEC(tile_shape)();
    const qz_real *a = t->a, *b[QZ_VEC(sums) / QZ_PARTS];
    QZ_IMPL_UNROLL
    for (size_t j = 0; j < QZ_VEC(sums) / QZ_PARTS; j++) /* an edge repeats its last column */
        b[j] = qz_at(t->b, 0, qz_impl_min(j, t->shape.columns - 1));
    for (size_t i = 0; i < t->shape.rows; i += whole.rows, a += 2 * QZ_LANES * t->terms) {
        const qz_matrix c = QZ_FN(corner)(t->c, i, 0);
        QZ_VEC(tile) tile;
        QZ_VEC(fetch_ahead)(c, t->ahead);
        QZ_VEC(sum_tile)(&tile, a, b, QZ_FN(terms_of_tile)(t, i / whole.rows));
        if (i + whole.rows > t->shape.rows) {
            qz_real kept[2 * QZ_LANES * QZ_VEC(sums) / QZ_PARTS];
            QZ_VEC(store_tile)(QZ_FN(view)(kept, whole.rows), &tile, whole.columns, 0);
            QZ_VEC(store_edge)(t, i, kept);
        } else if (t->sign) {
            QZ_VEC(store_tile)(c, &tile, t->shape.columns, t->sign);
        } else {
            QZ_VEC(store_tile)(c, &tile, t->shape.columns, 0);
        }
    }
}
