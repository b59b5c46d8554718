/* The kernels that run down columns, a quad at a time, and over the rest a scalar at a time. */

/* Rotates `count` reals of two or three neighbouring columns: the last two of three by g[1], and
 * then the first two by g[0]. */
QZ_PIECE void QZ_VEC(rotate_lanes)(qz_real *x, size_t stride, const QZ_VEC(rotation_lanes) *g,
                                   size_t size, size_t count) {
    qz_quad first = QZ_VEC(load)(x, count), second = QZ_VEC(load)(x + stride, count);
    if (size == 3) {
        qz_quad third = QZ_VEC(load)(x + 2 * stride, count);
        QZ_VEC(rotate)(g + 1, &second, &third);
        QZ_VEC(store)(x + 2 * stride, third, count);
    }
    QZ_VEC(rotate)(g, &first, &second);
    QZ_VEC(store)(x + stride, second, count);
    QZ_VEC(store)(x, first, count);
}

QZ_PIECE void QZ_VEC(rotate_neighbours)(qz_matrix m, size_t j, qz_range rows, const qz_rotation *g,
                                        size_t size) {
    const QZ_VEC(rotation_lanes) lanes[2] = {QZ_VEC(spread_rotation)(g),
                                             QZ_VEC(spread_rotation)(g + size - 2)};
    qz_real *x = qz_at(m, rows.first, j);
    size_t stride = QZ_PARTS * m.ld, rest = QZ_PARTS * qz_impl_length(rows);
    for (; rest >= 4; rest -= 4, x += 4) QZ_VEC(rotate_lanes)(x, stride, lanes, size, 4);
    if (rest & 2) QZ_VEC(rotate_lanes)(x, stride, lanes, size, 2);
    if (QZ_PARTS == 1 && rest & 1) QZ_VEC(rotate_lanes)(x + rest - 1, stride, lanes, size, 1);
}

QZ_KERNEL void QZ_VEC(rotate_columns)(qz_matrix m, size_t j, qz_range rows, qz_rotation g) {
    QZ_VEC(rotate_neighbours)(m, j, rows, &g, 2);
}

QZ_KERNEL void QZ_VEC(rotate_three_columns)(qz_matrix m, size_t j, qz_range rows,
                                            const qz_rotation *g) {
    QZ_VEC(rotate_neighbours)(m, j, rows, g, 3);
}

QZ_KERNEL void QZ_VEC(sequence_on_columns)(qz_matrix m, qz_range rows, const qz_rotation *g,
                                           qz_range planes) {
    size_t end = planes.end;
    for (; QZ_PARTS == 1 && end >= planes.first + 2; end -= 2)
        QZ_VEC(rotate_three_columns)(m, end - 2, rows, g + end - 2);
    while (end-- > planes.first) QZ_VEC(rotate_columns)(m, end, rows, g[end]);
}

/* y += a u, and + b v if there is a b. */
QZ_PIECE void QZ_VEC(add_lanes)(qz_real *y, const qz_real *a, qz_scalar u, const qz_real *b,
                                qz_scalar v, size_t count) {
    qz_quad sum =
        QZ_VEC(times_plus)(QZ_VEC(spread)(u), QZ_VEC(load)(a, count), QZ_VEC(load)(y, count));
    if (b) sum = QZ_VEC(times_plus)(QZ_VEC(spread)(v), QZ_VEC(load)(b, count), sum);
    QZ_VEC(store)(y, sum, count);
}

QZ_KERNEL void QZ_VEC(combine)(qz_real *y, const qz_real *a, qz_scalar u, const qz_real *b,
                               qz_scalar v, size_t count) {
    size_t k = 0, end = QZ_PARTS * count;
    for (; k + 4 <= end; k += 4) QZ_VEC(add_lanes)(y + k, a + k, u, b + k, v, 4);
    for (; k < end; k += QZ_PARTS) QZ_VEC(add_lanes)(y + k, a + k, u, b + k, v, QZ_PARTS);
}

/* v^H x, over `end` reals. Each lane has its own sum, so that no addition waits for another. */
QZ_PIECE qz_scalar QZ_VEC(dot)(const qz_real *v, const qz_real *x, size_t end) {
    qz_quad re = QZ_VEC(splat)(0), im = re;
    size_t k = 0;
    for (; k + 4 <= end; k += 4) {
        const qz_quad vs = QZ_VEC(load)(v + k, 4), xs = QZ_VEC(load)(x + k, 4);
        re = QZ_VEC(fused)(vs, xs, re);
        im = QZ_VEC(fused)(QZ_VEC(exchange)(vs), xs, im);
    }
    qz_scalar sum = QZ_FN(part)(QZ_FN(cmake)((re.lane[0] + re.lane[2]) + (re.lane[1] + re.lane[3]),
                                             (im.lane[1] + im.lane[3]) - (im.lane[0] + im.lane[2])),
                                0);
    for (; k < end; k += QZ_PARTS)
        sum = qz_add(sum, qz_mul(qz_conj(QZ_FN(load)(v + k)), QZ_FN(load)(x + k)));
    return sum;
}

QZ_KERNEL void QZ_VEC(reflect)(qz_matrix m, qz_range rows, qz_range columns, qz_matrix v,
                               qz_real tau) {
    const qz_real *from = qz_at(v, rows.first, 0);
    const size_t end = QZ_PARTS * qz_impl_length(rows);
    for (size_t j = columns.first; j < columns.end; j++) {
        qz_real *x = qz_at(m, rows.first, j);
        const qz_scalar f = qz_scale(QZ_VEC(dot)(from, x, end), -tau);
        size_t k = 0;
        for (; k + 4 <= end; k += 4) QZ_VEC(add_lanes)(x + k, from + k, f, NULL, f, 4);
        for (; k < end; k += QZ_PARTS) QZ_VEC(add_lanes)(x + k, from + k, f, NULL, f, QZ_PARTS);
    }
}

/* y = m^H x, for a square m. */
QZ_KERNEL void QZ_VEC(adjoint_times)(qz_real *y, qz_matrix m, const qz_real *x, size_t n) {
    for (size_t j = 0; j < n; j++)
        QZ_FN(store)(y + QZ_PARTS * j, QZ_VEC(dot)(qz_at(m, 0, j), x, QZ_PARTS * n));
}
