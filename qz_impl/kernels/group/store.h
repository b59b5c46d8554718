/* Writes the results of the lanes that are not rejected into the caller's arrays. */

/* Writes a real (one part) or a complex number (two) for each of the lanes, `apart` reals from each
 * other. A zero is written as +0, whatever an idle lane has made of its sign. */
QZ_PIECE void QZ_VEC(scatter)(qz_real *to, size_t apart, unsigned lanes, qz_lanes x, size_t parts) {
    x = QZ_VEC(from_parts)(QZ_VEC(only)((qz_mask)(x.re != 0), x.re),
                           QZ_VEC(only)((qz_mask)(x.im != 0), x.im));
    QZ_IMPL_UNROLL
    for (size_t lane = 0; lane < QZ_LANES; lane++) {
        if (!(lanes >> lane & 1)) continue;
        to[lane * apart] = x.re[lane];
        if (parts == 2) to[lane * apart + 1] = x.im[lane];
    }
}

QZ_KERNEL void QZ_VEC(store_group)(const qz_group *g, const QZ_FN(members) *m) {
    const qz_spectrum *s = m->spectrum;
    const size_t n = g->n, ldv = s->ldv;
    const unsigned lanes = ~g->rejected & ((1U << m->count) - 1);
    const qz_vector h_unit = QZ_VEC(state)(g)[QZ_FN(lane_h_unit)];
    const qz_vector t_unit = QZ_VEC(state)(g)[QZ_FN(lane_t_unit)];
    qz_real *lambda = (qz_real *)(void *)s->lambda, *alpha = (qz_real *)(void *)s->alpha;
    qz_real *right = (qz_real *)(void *)s->right;
    for (size_t j = 0; j < n; j++) {
        const qz_vector *result = QZ_VEC(result)(g, j),
                        *vector = QZ_VEC(vector_at)(g, right ? j : 0);
        if (lambda)
            QZ_VEC(scatter)(lambda + 2 * j, 2 * n, lanes,
                            QZ_VEC(scaled)(QZ_VEC(lambda_at)(g, j), h_unit / t_unit), 2);
        if (alpha)
            QZ_VEC(scatter)(alpha + 2 * j, 2 * n, lanes,
                            QZ_VEC(scaled)(QZ_VEC(cget)(result), h_unit), 2);
        if (s->beta) QZ_VEC(scatter)(s->beta + j, n, lanes, QZ_VEC(real)(result[2] * t_unit), 1);
        for (size_t i = 0; right && i < n; i++)
            QZ_VEC(scatter)(right + 2 * (m->row_major ? i * ldv + j : j * ldv + i), 2 * n * ldv,
                            lanes, QZ_VEC(cget)(vector + 2 * i), 2);
    }
}
