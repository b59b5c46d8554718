/* The kernels that run along rows, where neighbouring entries lie a column apart. Transposing would
 * cost more than the rotations. So the rotations are multiplied into one real matrix of order 4 or
 * less, the row map, which is applied to one quad of each column. */

typedef struct {
    qz_quad column[4];
} QZ_VEC(row_map);

/* Applies the map to the `size` neighbouring reals at x. */
QZ_PIECE void QZ_VEC(map_rows)(qz_real *x, const QZ_VEC(row_map) *row_map, size_t size) {
    qz_quad sum = QZ_VEC(quad_scale)(row_map->column[0], x[0]);
    QZ_IMPL_UNROLL
    for (size_t part = 1; part < size; part++)
        sum = QZ_VEC(quad_fma)(row_map->column[part], x[part], sum);
    QZ_VEC(quad_store)(x, sum, size);
}

/* One rotation, as a row map of order 2 QZ_PARTS. */
QZ_PIECE QZ_VEC(row_map) QZ_VEC(row_map_of)(qz_rotation g) {
    qz_real c = g.c, re = qz_re(g.s), im = qz_im(g.s);
    QZ_VEC(row_map) of_complex = {{QZ_VEC(quad_of)(c, 0, -re, im), QZ_VEC(quad_of)(0, c, -im, -re),
                                   QZ_VEC(quad_of)(re, im, c, 0), QZ_VEC(quad_of)(-im, re, 0, c)}};
    QZ_VEC(row_map) of_real = {{QZ_VEC(quad_of)(c, -re, 0, 0), QZ_VEC(quad_of)(re, c, 0, 0)}};
    return QZ_PARTS == 1 ? of_real : of_complex;
}

/* g[1] on the lower two of three real rows, then g[0] on the upper two. */
QZ_PIECE QZ_VEC(row_map) QZ_VEC(row_map_of_two)(const qz_rotation *g) {
    qz_quad middle = QZ_VEC(quad_of)(qz_re(g[0].s), g[0].c, 0, 0),
            last = QZ_VEC(quad_of)(0, 0, 1, 0);
    QZ_VEC(row_map) row_map = {
        {QZ_VEC(quad_of)(g[0].c, -qz_re(g[0].s), 0, 0),
         QZ_VEC(quad_fma)(middle, g[1].c, QZ_VEC(quad_scale)(last, -qz_re(g[1].s))),
         QZ_VEC(quad_fma)(middle, qz_re(g[1].s), QZ_VEC(quad_scale)(last, g[1].c))}};
    return row_map;
}

QZ_KERNEL void QZ_VEC(rotate_rows)(qz_matrix m, size_t i, qz_range columns, qz_rotation g) {
    QZ_VEC(row_map) row_map = QZ_VEC(row_map_of)(g);
    for (size_t j = columns.first; j < columns.end; j++)
        QZ_VEC(map_rows)(qz_at(m, i, j), &row_map, 2 * QZ_PARTS);
}
