/* Where a solve keeps its matrices, and how much workspace its fastest path takes.
 * workspace_small.h takes the place of this file under QZ_SMALL. */

/* The most that any blocked stage takes beyond QZ_WORK_BYTES. */
static inline size_t QZ_FN(blocked_bytes)(size_t n) {
    const QZ_FN(tuning) tuning = QZ_FN(tuning_for)(n);
    if (tuning.vectors == 2) return 0; /* the first stage to be blocked */
    size_t lists =
        tuning.window * (sizeof(qz_eigenvalue) + sizeof(QZ_FN(bulge))) + 2 * QZ_IMPL_ALIGNMENT;
    size_t bytes = lists + QZ_FN(window_bytes)(qz_impl_min(n, tuning.window));
    bytes = qz_impl_max(bytes, QZ_FN(pattern_bytes)(n));
    bytes = qz_impl_max(bytes, QZ_FN(panel_bytes)(n, tuning.panel));
    bytes = qz_impl_max(bytes, QZ_FN(sequences_bytes)(n, tuning.sequences));
    bytes = qz_impl_max(bytes, 2 * QZ_FN(matrix_bytes)(n, tuning.vectors) +
                                   QZ_FN(panel_solve_bytes)(tuning.vectors));
    return bytes + QZ_FN(team_limit)(n) * QZ_FN(thread_bytes)(tuning.sequences);
}

/* The fastest path takes less than n^2 scalars and a megabyte, so that no order above 256 is solved
 * in a padded copy. */
static inline size_t QZ_FN(padding_limit)(size_t n) {
    const size_t order = qz_impl_min(n, 256);
    return 1000000 + order * order * sizeof(qz_scalar);
}

/* A small pencil is solved in a copy, whose columns are aligned and padded to whole vectors. */
static inline size_t QZ_FN(padded_bytes)(size_t n, size_t blocked_bytes) {
    if (!QZ_IMPL_HAS_VECTORS || n > 256) return 0;
    size_t padding = QZ_WORK_BYTES(QZ_FN(good_ld)(n) - n, qz_scalar); /* scratch columns grow too */
    size_t bytes = 4 * QZ_FN(matrix_bytes)(n, n) + padding;
    return bytes + blocked_bytes < QZ_FN(padding_limit)(n) ? bytes : 0;
}

/* A padded copy has its own Q and Z. Refinement can then use the room that QZ_REFINE_WORK_BYTES
 * holds for them. */
static inline QZ_FN(plan) QZ_FN(fastest_plan)(size_t n) {
    const size_t blocked = QZ_FN(blocked_bytes)(n), padded = QZ_FN(padded_bytes)(n, blocked);
    const size_t spare = padded ? 2 * n * n * sizeof(qz_scalar) : 0;
    const size_t stage = qz_impl_max(blocked + spare, QZ_FN(refinement_bytes)(n)) - spare;
    const QZ_FN(plan) plan = {QZ_WORK_BYTES(n, qz_scalar) + padded + stage, true, padded > 0};
    return plan;
}

/* Enough for every smaller order too, which may take a padded copy where this one does not. */
QZ_API size_t QZ_ENTRY(work_bytes)(size_t n) {
    if (n > QZ_MAX_N) return 0;
    const QZ_FN(plan) fastest = QZ_FN(fastest_plan)(n);
    if (!QZ_IMPL_HAS_VECTORS || fastest.padded) return fastest.bytes;
    return qz_impl_max(fastest.bytes, QZ_WORK_BYTES(n, qz_scalar) + QZ_FN(padding_limit)(n));
}

/* Copies between the caller's layout and the frame's, either way. */
static inline void QZ_FN(copy_across)(const QZ_FN(call) *call, qz_matrix to, qz_matrix from) {
    const size_t n = call->p.n;
    if (!call->row_major) QZ_FN(copy)(to, from, n, n);
    for (size_t j = 0; call->row_major && j < n; j++)
        for (size_t i = 0; i < n; i++) qz_set(to, i, j, qz_get(from, j, i));
}

/* The frame's matrix for one of the caller's, with its entries if they are `input`. */
static inline qz_matrix QZ_FN(load_matrix)(QZ_FN(call) *call, qz_matrix given, bool input) {
    const size_t n = call->p.n;
    if (!given.data || !call->padded) {
        if (input) QZ_FN(transpose_if_row_major)(call, given);
        return given;
    }
    qz_matrix m = QZ_FN(take_matrix)(&call->p.arena, n, n);
    QZ_FN(fill_zero)(m, n);
    if (input) QZ_FN(copy_across)(call, m, given);
    return m;
}

static inline void QZ_FN(store_matrix)(const QZ_FN(call) *call, qz_matrix given, qz_matrix m) {
    if (given.data && call->padded)
        QZ_FN(copy_across)(call, given, m);
    else
        QZ_FN(transpose_if_row_major)(call, given);
}
