/* The kernels that run down columns, a vector at a time. */

/* Rotates `count` reals of `size` neighbouring columns: first the last two by g[size - 2], and at
 * the end the first two by g[0]. */
QZ_PIECE void QZ_VEC(rotate_lanes)(qz_real *x, size_t stride, const QZ_VEC(rotation_lanes) *g,
                                   size_t size, size_t count) {
    qz_vector carry = QZ_VEC(in_register)(QZ_VEC(load)(x + (size - 1) * stride, count));
    QZ_IMPL_UNROLL
    for (size_t k = size - 1; k > 0; k--) {
        qz_vector next = QZ_VEC(in_register)(QZ_VEC(load)(x + (k - 1) * stride, count));
        QZ_VEC(rotate)(g[k - 1], &next, &carry);
        QZ_VEC(store)(x + k * stride, carry, count);
        carry = next;
    }
    QZ_VEC(store)(x, carry, count);
}

QZ_PIECE void QZ_VEC(rotate_neighbours)(qz_matrix m, size_t j, qz_range rows,
                                        const QZ_VEC(rotation_lanes) *g, size_t size) {
    qz_real *x = qz_at(m, rows.first, j);
    size_t stride = QZ_PARTS * m.ld, rest = QZ_PARTS * qz_impl_length(rows);
    for (; rest >= QZ_LANES; rest -= QZ_LANES, x += QZ_LANES)
        QZ_VEC(rotate_lanes)(x, stride, g, size, QZ_LANES);
    if (rest) QZ_VEC(rotate_lanes)(x, stride, g, size, rest);
}

QZ_KERNEL void QZ_VEC(rotate_columns)(qz_matrix m, size_t j, qz_range rows, qz_rotation g) {
    QZ_VEC(rotation_lanes) g_lanes = QZ_VEC(spread_rotation)(g);
    QZ_VEC(rotate_neighbours)(m, j, rows, &g_lanes, 2);
}

QZ_PIECE void QZ_VEC(combine_lanes)(qz_real *y, const qz_real *a, QZ_VEC(factor) u,
                                    const qz_real *b, QZ_VEC(factor) v, size_t count) {
    qz_vector sum = QZ_VEC(times_plus)(u, QZ_VEC(load)(a, count), QZ_VEC(load)(y, count));
    QZ_VEC(store)(y, QZ_VEC(times_plus)(v, QZ_VEC(load)(b, count), sum), count);
}

QZ_KERNEL void QZ_VEC(combine)(qz_real *y, const qz_real *a, qz_scalar u, const qz_real *b,
                               qz_scalar v, size_t count) {
    QZ_VEC(factor) us = QZ_VEC(spread)(u), vs = QZ_VEC(spread)(v);
    size_t k = 0, end = QZ_PARTS * count;
    for (; k + QZ_LANES <= end; k += QZ_LANES)
        QZ_VEC(combine_lanes)(y + k, a + k, us, b + k, vs, QZ_LANES);
    if (k < end) QZ_VEC(combine_lanes)(y + k, a + k, us, b + k, vs, end - k);
}

QZ_PIECE void QZ_VEC(dot_lanes)(QZ_VEC(factor) *sum, const qz_real *v, const qz_real *x,
                                size_t count) {
    qz_vector vs = QZ_VEC(load)(v, count), xs = QZ_VEC(load)(x, count);
    sum->re = qz_fma(vs, xs, sum->re);
    if (QZ_PARTS == 2) sum->im = qz_fma(QZ_VEC(exchange)(vs), xs, sum->im);
}

/* v^H x, over `end` reals. */
QZ_PIECE qz_scalar QZ_VEC(dot)(const qz_real *v, const qz_real *x, size_t end) {
    QZ_VEC(factor) sum = {{0}, {0}};
    size_t k = 0;
    for (; k + QZ_LANES <= end; k += QZ_LANES) QZ_VEC(dot_lanes)(&sum, v + k, x + k, QZ_LANES);
    if (k < end) QZ_VEC(dot_lanes)(&sum, v + k, x + k, end - k);
    qz_real im = QZ_PARTS == 2 ? QZ_VEC(total)(QZ_VEC(alternate)(sum.im)) : 0;
    return QZ_FN(part)(QZ_FN(cmake)(QZ_VEC(total)(sum.re), im), 0);
}

QZ_PIECE void QZ_VEC(add_lanes)(qz_real *x, const qz_real *v, QZ_VEC(factor) f, size_t count) {
    QZ_VEC(store)(x, QZ_VEC(times_plus)(f, QZ_VEC(load)(v, count), QZ_VEC(load)(x, count)), count);
}

QZ_KERNEL void QZ_VEC(reflect)(qz_matrix m, qz_range rows, qz_range columns, qz_matrix v,
                               qz_real tau) {
    const qz_real *from = qz_at(v, rows.first, 0);
    const size_t end = QZ_PARTS * qz_impl_length(rows);
    for (size_t j = columns.first; j < columns.end; j++) {
        qz_real *x = qz_at(m, rows.first, j);
        QZ_VEC(factor) f = QZ_VEC(spread)(qz_scale(QZ_VEC(dot)(from, x, end), -tau));
        size_t k = 0;
        for (; k + QZ_LANES <= end; k += QZ_LANES) QZ_VEC(add_lanes)(x + k, from + k, f, QZ_LANES);
        if (k < end) QZ_VEC(add_lanes)(x + k, from + k, f, end - k);
    }
}

/* y = m^H x, for a square m. */
QZ_KERNEL void QZ_VEC(adjoint_times)(qz_real *y, qz_matrix m, const qz_real *x, size_t n) {
    for (size_t j = 0; j < n; j++)
        QZ_FN(store)(y + QZ_PARTS * j, QZ_VEC(dot)(qz_at(m, 0, j), x, QZ_PARTS * n));
}
