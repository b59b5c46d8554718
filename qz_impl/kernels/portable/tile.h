/* One tile of a matrix product, summed in 16 registers: a quad high, and four sums wide. A complex
 * column takes two sums: one of the products of like parts, and one of those of unlike parts. */

static inline QZ_FN(shape) QZ_VEC(tile_shape)(void) {
    QZ_FN(shape) shape = {4 / QZ_PARTS, 4 / QZ_PARTS};
    return shape;
}

/* Packs rows of A into panels of a tile's height, with zeros below the last row. */
QZ_KERNEL void QZ_VEC(pack_rows)(qz_real *to, qz_matrix a, size_t rows, size_t terms) {
    const size_t count = QZ_PARTS * rows, rest = count % 4;
    for (size_t top = 0; top < count - rest; top += 4)
        for (size_t k = 0; k < terms; k++, to += 4)
            QZ_VEC(store)(to, QZ_VEC(load)(qz_at(a, 0, k) + top, 4), 4);
    for (size_t k = 0; rest && k < terms; k++, to += 4)
        QZ_VEC(store)(to, QZ_VEC(load)(qz_at(a, 0, k) + (count - rest), rest), 4);
}

/* Packs one panel from the columns of its adjoint, in the given terms. A panel at the edge repeats
 * its last row, which no tile stores. */
QZ_KERNEL void QZ_VEC(pack_adjoint)(qz_real *to, qz_matrix a, size_t columns, qz_range terms) {
    const qz_matrix panel = QZ_FN(view)(to, 4 / QZ_PARTS);
    for (size_t j = 0; j < panel.ld; j++)
        for (size_t k = terms.first; k < terms.end; k++)
            qz_set(panel, j, k, qz_conj(qz_get(a, k, qz_impl_min(j, columns - 1))));
}

/* The least range of rows that holds the nonzeros of a matrix. */
QZ_KERNEL qz_range QZ_VEC(nonzero_rows)(qz_matrix m, size_t rows, size_t columns) {
    qz_range found = {rows, 0};
    for (size_t j = 0; j < columns; j++) {
        size_t first = 0, end = rows;
        while (first < found.first && qz_is_zero(qz_get(m, first, j))) first++;
        while (end > found.end && qz_is_zero(qz_get(m, end - 1, j))) end--;
        found = qz_span(first, end);
    }
    return found;
}

QZ_PIECE void QZ_VEC(store_sum)(qz_real *to, const qz_real *sums, int sign, size_t count) {
    qz_quad x = QZ_PARTS == 1 ? QZ_VEC(load)(sums, 4)
                              : QZ_VEC(quad_of)(sums[0] - sums[1], sums[4] + sums[5],
                                                sums[2] - sums[3], sums[6] + sums[7]);
    if (sign) x = QZ_VEC(fused)(QZ_VEC(splat)((qz_real)sign), x, QZ_VEC(load)(to, count));
    QZ_VEC(store)(to, x, count);
}

/* What multiplies the quad of A in sum j, for the entry of B at b. */
QZ_PIECE qz_quad QZ_VEC(factor_of_sum)(const qz_real *b, size_t j) {
    const qz_quad entry = QZ_VEC(quad_of)(b[0], b[QZ_PARTS - 1], b[0], b[QZ_PARTS - 1]);
    return j % QZ_PARTS ? QZ_VEC(exchange)(entry) : entry;
}

/* Writes the four sums, one after the other. */
QZ_KERNEL void QZ_VEC(sum_tile)(qz_real *sums, const QZ_FN(tiles) *t, size_t panel) {
    const qz_range terms = QZ_FN(terms_of_tile)(t, panel);
    const qz_real *packed = t->a + 4 * panel * t->terms;
    const size_t last = t->shape.columns - 1; /* an edge tile repeats its last column */
    const qz_real *b[4];
    QZ_IMPL_UNROLL
    for (size_t j = 0; j < 4; j++) b[j] = qz_at(t->b, 0, qz_impl_min(j / QZ_PARTS, last));
    qz_quad s0 = QZ_VEC(splat)(0), s1 = s0, s2 = s0, s3 = s0;
    for (size_t k = terms.first; k < terms.end; k++) {
        const qz_quad a = QZ_VEC(load)(packed + 4 * k, 4);
        s0 = QZ_VEC(fused)(a, QZ_VEC(factor_of_sum)(b[0] + QZ_PARTS * k, 0), s0);
        s1 = QZ_VEC(fused)(a, QZ_VEC(factor_of_sum)(b[1] + QZ_PARTS * k, 1), s1);
        s2 = QZ_VEC(fused)(a, QZ_VEC(factor_of_sum)(b[2] + QZ_PARTS * k, 2), s2);
        s3 = QZ_VEC(fused)(a, QZ_VEC(factor_of_sum)(b[3] + QZ_PARTS * k, 3), s3);
    }
    QZ_VEC(store)(sums, s0, 4);
    QZ_VEC(store)(sums + 4, s1, 4);
    QZ_VEC(store)(sums + 8, s2, 4);
    QZ_VEC(store)(sums + 12, s3, 4);
}

QZ_KERNEL void QZ_VEC(multiply_tiles)(const QZ_FN(tiles) *t) {
    const size_t height = 4 / QZ_PARTS;
    for (size_t i = 0; i < t->shape.rows; i += height) {
        const size_t count = QZ_PARTS * qz_impl_min(t->shape.rows - i, height);
        qz_real sums[16];
        QZ_VEC(sum_tile)(sums, t, i / height);
        for (size_t j = 0; j < t->shape.columns; j++) {
            if (count == 4)
                QZ_VEC(store_sum)(qz_at(t->c, i, j), sums + 4 * QZ_PARTS * j, t->sign, 4);
            else
                QZ_VEC(store_sum)(qz_at(t->c, i, j), sums + 4 * QZ_PARTS * j, t->sign, count);
        }
    }
}
