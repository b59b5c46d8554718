/* The kernels that run along rows, where neighbouring entries lie a column apart. The two scalars
 * that a rotation mixes lie side by side, and are computed together. */

/* Rotates the two scalars at x. */
QZ_PIECE void QZ_VEC(rotate_pair)(qz_real *x, qz_rotation g) {
    const qz_real re = qz_re(g.s), im = qz_im(g.s);
    const qz_quad own = QZ_VEC(load)(x, 2 * QZ_PARTS);
    const qz_quad other = QZ_PARTS == 1
                              ? QZ_VEC(exchange)(own)
                              : QZ_VEC(quad_of)(own.lane[2], own.lane[3], own.lane[0], own.lane[1]);
    const QZ_VEC(factor) s = {QZ_VEC(quad_of)(re, QZ_PARTS == 1 ? -re : re, -re, -re),
                              QZ_VEC(quad_of)(-im, im, -im, im)};
    QZ_VEC(store)(x, QZ_VEC(times_plus)(s, other, QZ_VEC(times)(QZ_VEC(splat)(g.c), own)),
                  2 * QZ_PARTS);
}

QZ_KERNEL void QZ_VEC(rotate_rows)(qz_matrix m, size_t i, qz_range columns, qz_rotation g) {
    for (size_t j = columns.first; j < columns.end; j++) QZ_VEC(rotate_pair)(qz_at(m, i, j), g);
}

/* Rotates the three reals at x: the last two by `lower`, and then the first two by `upper`. */
QZ_PIECE void QZ_VEC(rotate_triple)(qz_real *x, qz_rotation upper, qz_rotation lower) {
    const qz_real s = qz_re(upper.s), t = qz_re(lower.s), x0 = x[0], x1 = x[1], x2 = x[2];
    const qz_real middle = qz_multiply_add(t, x2, lower.c * x1);
    x[2] = qz_multiply_add(-t, x1, lower.c * x2);
    x[0] = qz_multiply_add(s, middle, upper.c * x0);
    x[1] = qz_multiply_add(upper.c, middle, -s * x0);
}

QZ_KERNEL void QZ_VEC(sequence_on_rows)(qz_matrix m, qz_range columns, const qz_rotation *g,
                                        qz_range planes) {
    size_t end = planes.end;
    for (; QZ_PARTS == 1 && end >= planes.first + 2; end -= 2) {
        const qz_rotation upper = g[end - 2], lower = g[end - 1];
        for (size_t j = columns.first; j < columns.end; j++)
            QZ_VEC(rotate_triple)(qz_at(m, end - 2, j), upper, lower);
    }
    while (end-- > planes.first) {
        const qz_rotation single = g[end];
        for (size_t j = columns.first; j < columns.end; j++)
            QZ_VEC(rotate_pair)(qz_at(m, end, j), single);
    }
}
