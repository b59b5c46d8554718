/* The kernels that run along rows, where neighbouring entries lie a column apart. The two scalars
 * that a rotation mixes lie side by side, and are computed together. */

/* One rotation, ready to be applied to two such scalars. */
typedef struct {
    qz_quad c;
    QZ_VEC(factor) s; /* s for the upper scalar, and -conj(s) for the lower */
} QZ_VEC(row_rotation);

QZ_PIECE QZ_VEC(row_rotation) QZ_VEC(row_rotation_of)(const qz_rotation *g) {
    const qz_real re = qz_re(g->s), im = qz_im(g->s);
    const QZ_VEC(row_rotation) rotation = {QZ_VEC(splat)(g->c),
                                           {QZ_VEC(quad_of)(re, QZ_PARTS == 1 ? -re : re, -re, -re),
                                            QZ_VEC(quad_of)(-im, im, -im, im)}};
    return rotation;
}

/* Rotates the two scalars at x. */
QZ_PIECE void QZ_VEC(rotate_pair)(qz_real *x, const QZ_VEC(row_rotation) *g) {
    const qz_quad own = QZ_VEC(load)(x, 2 * QZ_PARTS);
    const qz_quad other = QZ_PARTS == 1
                              ? QZ_VEC(exchange)(own)
                              : QZ_VEC(quad_of)(own.lane[2], own.lane[3], own.lane[0], own.lane[1]);
    QZ_VEC(store)(x, QZ_VEC(times_plus)(g->s, other, QZ_VEC(times)(g->c, own)), 2 * QZ_PARTS);
}

/* Rotates the three reals at x: the last two by g[1], and then the first two by g[0]. */
QZ_PIECE void QZ_VEC(rotate_triple)(qz_real *x, const QZ_VEC(row_rotation) *g) {
    const qz_real c0 = g[0].c.lane[0], s0 = g[0].s.re.lane[0], x0 = x[0];
    const qz_real c1 = g[1].c.lane[0], s1 = g[1].s.re.lane[0], x1 = x[1], x2 = x[2];
    const qz_real middle = qz_multiply_add(s1, x2, c1 * x1);
    x[2] = qz_multiply_add(-s1, x1, c1 * x2);
    x[0] = qz_multiply_add(s0, middle, c0 * x0);
    x[1] = qz_multiply_add(c0, middle, -s0 * x0);
}

/* Rotates the two or three scalars at x. */
QZ_PIECE void QZ_VEC(rotate_entries)(qz_real *x, const QZ_VEC(row_rotation) *g, size_t size) {
    if (size == 3)
        QZ_VEC(rotate_triple)(x, g);
    else
        QZ_VEC(rotate_pair)(x, g);
}

QZ_PIECE void QZ_VEC(rotate_neighbouring_rows)(qz_matrix m, size_t i, qz_range columns,
                                               const qz_rotation *g, size_t size) {
    const QZ_VEC(row_rotation) rotations[2] = {QZ_VEC(row_rotation_of)(g),
                                               QZ_VEC(row_rotation_of)(g + size - 2)};
    for (size_t j = columns.first; j < columns.end; j++)
        QZ_VEC(rotate_entries)(qz_at(m, i, j), rotations, size);
}

QZ_KERNEL void QZ_VEC(rotate_rows)(qz_matrix m, size_t i, qz_range columns, qz_rotation g) {
    QZ_VEC(rotate_neighbouring_rows)(m, i, columns, &g, 2);
}

QZ_KERNEL void QZ_VEC(sequence_on_rows)(qz_matrix m, qz_range columns, const qz_rotation *g,
                                        qz_range planes) {
    size_t end = planes.end;
    for (; QZ_PARTS == 1 && end >= planes.first + 2; end -= 2)
        QZ_VEC(rotate_neighbouring_rows)(m, end - 2, columns, g + end - 2, 3);
    while (end-- > planes.first) QZ_VEC(rotate_neighbouring_rows)(m, end, columns, g + end, 2);
}
