/* The active window of each lane. Its rows are counted in reals, which hold them exactly. A block
 * of order 1 or 2 has converged, since values.h solves it without dropping an entry. */

/* Marks the subdiagonal entries of the windows about which the criterion must be asked. The margin
 * of 2 covers the gap between |re| + |im| and the modulus. */
QZ_PIECE void QZ_VEC(find_candidates)(qz_group *g) {
    const qz_place p = QZ_VEC(top_left)(g);
    const qz_vector *state = QZ_VEC(state)(g);
    const qz_vector first = state[QZ_FN(lane_first)], end = state[QZ_FN(lane_end)];
    const qz_vector slack = state[QZ_FN(lane_h_norm)] * g->slack;
    qz_vector row = qz_all(0), upper = QZ_VEC(size)(qz_h(p, 0, 0));
    for (size_t i = 1; i < g->end; i++) {
        const qz_vector lower = QZ_VEC(size)(qz_h(p, i, i));
        const qz_vector bound = qz_fma(upper + lower, qz_all(2 * QZ_U), slack);
        row += 1;
        g->candidates[i] = QZ_VEC(mask_bits)(
            (qz_mask)((QZ_VEC(size)(qz_h(p, i, i - 1)) <= bound) & (row > first) & (row < end)));
        upper = lower;
    }
}

/* Finds the lowest unreduced block of order 3 or more in each lane, or (0, 0) where there is none.
 * It counts the sweep that is about to be made. */
QZ_PIECE void QZ_VEC(find_windows)(qz_group *g) {
    const qz_place p = QZ_VEC(top_left)(g);
    qz_vector *state = QZ_VEC(state)(g);
    qz_vector first = qz_all(0), end = state[QZ_FN(lane_end)];
    qz_vector row = qz_all((qz_real)(int)g->end);
    for (size_t i = g->end; --i > 0;) {
        row -= 1;
        const qz_mask splits = ~QZ_VEC(nonzero)(qz_h(p, i, i - 1)) & (qz_mask)(first == 0);
        const qz_mask converged = (qz_mask)(end <= row + 2);
        first = QZ_VEC(where)(splits & ~converged, row, first);
        end = QZ_VEC(where)(splits & converged & (qz_mask)(row < end), row, end);
    }
    end = QZ_VEC(only)((qz_mask)(end > 2), end);
    const qz_mask same =
        (qz_mask)((first == state[QZ_FN(lane_first)]) & (end == state[QZ_FN(lane_end)]));
    const qz_vector one_more = QZ_VEC(only)((qz_mask)(end > 0), qz_all(1));
    state[QZ_FN(lane_stalled)] = QZ_VEC(only)(same, state[QZ_FN(lane_stalled)]) + one_more;
    state[QZ_FN(lane_sweeps)] += one_more;
    state[QZ_FN(lane_first)] = first;
    state[QZ_FN(lane_end)] = end;
    while (g->end > 0 && !QZ_VEC(mask_bits)((qz_mask)(end == (qz_real)(int)g->end))) g->end--;
}
