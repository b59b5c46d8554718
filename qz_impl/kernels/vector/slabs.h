/* Applies a sequence of rotations to rows. It goes up the columns in slabs of 16 bytes a column,
 * and transposes each slab in registers, so that a vector holds a piece of one row. No lane has to
 * leave its 16 bytes for that, which keeps the shuffles cheap. */

enum {
    QZ_VEC(slab_rows) = 16 / (QZ_PARTS * QZ_REAL_BYTES),
    QZ_VEC(slab_columns) = QZ_LANES / QZ_PARTS,
    /* Each rotation waits for the one before, so two narrow slabs go side by side. */
    QZ_VEC(second_slab) = QZ_LANES / QZ_PARTS < 8 ? QZ_LANES / QZ_PARTS : 0,
    QZ_VEC(strip_columns) = QZ_VEC(second_slab) + QZ_VEC(slab_columns)
};

/* In each 16 bytes, the scalars in the first or second halves of a and of b, in turn. */
QZ_PIECE qz_vector QZ_VEC(interleave)(qz_vector a, qz_vector b, int half) {
    const int piece = 16 / QZ_REAL_BYTES;
    QZ_VEC(vector_bits) from = {0};
    QZ_IMPL_UNROLL
    for (int lane = 0; lane < QZ_LANES; lane++) {
        const int scalar = lane % piece / QZ_PARTS, start = lane / piece * piece + half * piece / 2;
        const int source = scalar % 2 * QZ_LANES + start + scalar / 2 + lane % QZ_PARTS;
        from[lane] = (qz_bits)source;
    }
    return QZ_VEC(pick)(a, b, from);
}

QZ_PIECE void QZ_VEC(transpose_slab)(qz_vector *v) {
    const int rows = QZ_VEC(slab_rows);
    QZ_IMPL_UNROLL
    for (int done = 1; done < rows; done *= 2) {
        qz_vector mixed[QZ_VEC(slab_rows)];
        QZ_IMPL_UNROLL
        for (int k = 0; k < rows; k++)
            mixed[k] = QZ_VEC(interleave)(v[k / 2], v[k / 2 + rows / 2], k % 2);
        QZ_IMPL_UNROLL
        for (int k = 0; k < rows; k++) v[k] = mixed[k];
    }
}

/* The 16 bytes from row i on, of every slab_rows-th column. gcc loads them whole only if their
 * lanes are doubles. */
QZ_PIECE qz_vector QZ_VEC(load_pieces)(qz_real *const *columns, size_t i) {
    typedef double pair __attribute__((vector_size(16)));
    typedef double pairs QZ_IMPL_VECTOR(QZ_VECTOR_BYTES);
    pairs v = {0};
    QZ_IMPL_UNROLL
    for (size_t k = 0; k < QZ_VECTOR_BYTES / 16; k++) {
        pair piece;
        memcpy(&piece, columns[k * QZ_VEC(slab_rows)] + QZ_PARTS * i, sizeof piece);
        v[2 * k] = piece[0];
        v[2 * k + 1] = piece[1];
    }
    return (qz_vector)v;
}

/* Applies the rotations of the slab at row i. `carry` is the row below it, as the rotations before
 * have left it. Returns row i, which is not stored yet. */
QZ_PIECE qz_vector QZ_VEC(rotate_slab)(qz_real *const *columns, size_t i, const qz_rotation *g,
                                       qz_vector carry) {
    const size_t rows = QZ_VEC(slab_rows);
    qz_vector v[QZ_VEC(slab_rows)];
    QZ_IMPL_UNROLL
    for (size_t k = 0; k < rows; k++) v[k] = QZ_VEC(load_pieces)(columns + k, i);
    QZ_VEC(transpose_slab)(v);
    QZ_IMPL_UNROLL
    for (size_t k = rows; k > 0; k--) {
        QZ_VEC(rotation_lanes) rotation = QZ_VEC(spread_rotation)(g[i + k - 1]);
        rotation.s.re = QZ_VEC(in_register)(rotation.s.re); /* or gcc negates the scalar */
        qz_vector upper = v[k - 1];
        v[k - 1] = carry;
        QZ_VEC(rotate)(rotation, &upper, v + k - 1);
        carry = upper;
    }
    QZ_VEC(transpose_slab)(v);
    QZ_IMPL_UNROLL
    for (size_t j = 0; j < QZ_VEC(slab_columns); j++) {
        const QZ_VEC(narrow) piece = QZ_VEC(narrow_piece)(v + j % rows, j / rows);
        memcpy(columns[j] + QZ_PARTS * (i + 1), &piece, sizeof piece);
    }
    return carry;
}

QZ_PIECE qz_vector QZ_VEC(load_row)(qz_real *const *columns, size_t i) {
    qz_vector v = {0};
    QZ_IMPL_UNROLL
    for (size_t k = 0; k < QZ_LANES; k++) v[k] = columns[k / QZ_PARTS][QZ_PARTS * i + k % QZ_PARTS];
    return v;
}

QZ_PIECE void QZ_VEC(store_row)(qz_real *const *columns, size_t i, qz_vector v) {
    QZ_IMPL_UNROLL
    for (size_t k = 0; k < QZ_LANES; k++) columns[k / QZ_PARTS][QZ_PARTS * i + k % QZ_PARTS] = v[k];
}

/* The planes must be a whole number of slabs. A strip that is too narrow repeats its last column,
 * but only within a slab. */
QZ_PIECE void QZ_VEC(rotate_strip)(qz_matrix m, size_t width, const qz_rotation *g,
                                   qz_range planes) {
    const bool two = QZ_VEC(second_slab) > 0 && width > QZ_VEC(slab_columns);
    qz_real *columns[QZ_VEC(strip_columns)], **second = columns + QZ_VEC(second_slab);
    QZ_IMPL_UNROLL
    for (size_t j = 0; j < QZ_VEC(strip_columns); j++)
        columns[j] = qz_at(m, 0, qz_impl_min(j, width - 1));
    qz_vector carry = QZ_VEC(load_row)(columns, planes.end);
    qz_vector second_carry = QZ_VEC(load_row)(second, planes.end);
    for (size_t i = planes.end; i > planes.first;) {
        i -= QZ_VEC(slab_rows);
        carry = QZ_VEC(rotate_slab)(columns, i, g, carry);
        if (two) second_carry = QZ_VEC(rotate_slab)(second, i, g, second_carry);
    }
    QZ_VEC(store_row)(columns, planes.first, carry);
    if (two) QZ_VEC(store_row)(second, planes.first, second_carry);
}

QZ_PIECE void QZ_VEC(rotate_lone_column)(qz_matrix m, const qz_rotation *g, qz_range planes) {
    qz_scalar carry = qz_get(m, planes.end, 0);
    for (size_t i = planes.end; i-- > planes.first;) {
        const qz_scalar x = qz_get(m, i, 0);
        qz_set(m, i + 1, 0, QZ_FN(rotated_y)(g[i], x, carry));
        carry = QZ_FN(rotated_x)(g[i], x, carry);
    }
    qz_set(m, planes.first, 0, carry);
}

QZ_KERNEL void QZ_VEC(sequence_on_rows)(qz_matrix m, qz_range columns, const qz_rotation *g,
                                        qz_range planes) {
    const qz_range slabs = {planes.first + qz_impl_length(planes) % QZ_VEC(slab_rows), planes.end};
    if (qz_impl_length(columns) == 1) {
        QZ_VEC(rotate_lone_column)(QZ_FN(corner)(m, 0, columns.first), g, planes);
        return;
    }
    for (size_t j = columns.first; j < columns.end; j += QZ_VEC(strip_columns))
        QZ_VEC(rotate_strip)(QZ_FN(corner)(m, 0, j), columns.end - j, g, slabs);
    for (size_t i = slabs.first; i-- > planes.first;) QZ_VEC(rotate_rows)(m, i, columns, g[i]);
}
