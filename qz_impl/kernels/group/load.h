/* Brings the members into the lanes, and scales them. */

/* Copies A or B to every other entry from `to` on. Returns the largest real of each lane. */
QZ_PIECE qz_vector QZ_VEC(gather)(qz_place to, size_t n, const QZ_FN(members) *m, qz_matrix from) {
    const size_t down = QZ_VEC(down);
    const size_t across = m->row_major ? down : to.ld, along = m->row_major ? to.ld : down;
    size_t offsets[QZ_LANES];
    for (size_t lane = 0; lane < QZ_LANES; lane++)
        offsets[lane] = qz_impl_min(lane, m->count - 1) * n * from.ld * QZ_PARTS;
    qz_mask largest = {0}; /* as integers, which puts infinity and NaN last */
    for (size_t j = 0; j < n; j++)
        for (size_t k = 0; k < QZ_PARTS * n; k++) {
            const qz_real *first = qz_at(from, 0, j) + k;
            qz_vector x = {0};
            QZ_IMPL_UNROLL
            for (int lane = 0; lane < QZ_LANES; lane++) x[lane] = first[offsets[lane]];
            to.data[j * across + k / QZ_PARTS * along + k % QZ_PARTS] = x;
            const qz_mask size = (qz_mask)QZ_VEC(magnitudes)(x);
            largest = (qz_mask)QZ_VEC(where)((qz_mask)(size > largest), (qz_vector)size,
                                             (qz_vector)largest);
        }
    return (qz_vector)largest;
}

/* Sets Z to the identity, and row and column n to those of (0, I). */
QZ_PIECE void QZ_VEC(set_borders)(const qz_group *g) {
    const qz_place p = QZ_VEC(top_left)(g);
    const qz_lanes zero = QZ_VEC(real)(qz_all(0));
    for (size_t j = 0; j <= g->n; j++) {
        qz_vector *z = QZ_VEC(address)(p, 0, j) - g->basis * QZ_PARTS;
        for (size_t i = 0; i < g->basis; i++)
            QZ_VEC(put)(z + i * QZ_PARTS, QZ_VEC(real)(qz_all(i == j ? 1 : 0)));
        for (size_t k = 0; k < 2; k++) {
            QZ_VEC(put)(QZ_VEC(address)(p, g->n, j) + k * QZ_PARTS, zero);
            QZ_VEC(put)(QZ_VEC(address)(p, j, g->n) + k * QZ_PARTS, zero);
        }
    }
    QZ_VEC(address)(p, g->n, g->n)[QZ_PARTS] = qz_all(1);
}

/* The largest entries of A and B must be so near 1 that alpha, beta and lambda stay in range when
 * they are scaled back. That also rejects NaN and infinity. */
QZ_KERNEL void QZ_VEC(load_group)(qz_group *g, const QZ_FN(members) *m) {
    const qz_mask lowest = (qz_mask)qz_all(QZ_FN(power)(-QZ_MAX_EXPONENT / 3));
    const qz_mask highest = (qz_mask)qz_all(QZ_FN(power)(QZ_MAX_EXPONENT / 3));
    const qz_place h = QZ_VEC(top_left)(g);
    qz_vector *state = QZ_VEC(state)(g);
    qz_mask unusual = {0}, *scratch = (qz_mask *)(void *)g->results;
    QZ_VEC(set_borders)(g);
    for (size_t k = 0; k < 2; k++) {
        const qz_place p = {h.data + k * QZ_PARTS, h.ld};
        const qz_mask largest = (qz_mask)QZ_VEC(gather)(p, g->n, m, k ? m->b : m->a);
        const qz_vector unit = QZ_VEC(power_below)((qz_vector)largest);
        unusual |= (qz_mask)((largest < lowest) | (largest > highest));
        state[QZ_FN(lane_h_unit) + k] = QZ_VEC(where)(unusual, qz_all(1), unit);
    }
    if (!QZ_VEC(reject)(g, unusual)) return;
    for (size_t k = 0; k < 2; k++) {
        const qz_place p = {h.data + k * QZ_PARTS, h.ld};
        unusual |= QZ_VEC(scale_and_find_graded)(p, g->n, state + QZ_FN(lane_h_unit) + k,
                                                 state + QZ_FN(lane_h_norm) + k, scratch);
    }
    if (QZ_VEC(reject)(g, unusual))
        (void)QZ_VEC(reject)(g, QZ_VEC(needs_permuting)(h, g->n, scratch));
}
