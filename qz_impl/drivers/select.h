/* Decides which eigenvalues go first, and moves them there. The decision is made once, since a swap
 * can change an eigenvalue by a rounding error. */

/* 0 / 0 lies in no region. */
static inline bool QZ_FN(lies_in)(qz_eigenvalue value, qz_region region) {
    if (value.beta == 0) return region == QZ_OUTSIDE_UNIT_CIRCLE && QZ_FN(cabs1)(value.alpha) > 0;
    if (region == QZ_LEFT_HALF_PLANE) return value.alpha.re < 0;
    if (region == QZ_RIGHT_HALF_PLANE) return value.alpha.re > 0;
    if (region == QZ_FINITE) return true;
    const qz_eigenvalue unit = QZ_FN(unit_eigenvalue)(value);
    const qz_real alpha = qz_rounded(QZ_FN(cmodulus)(unit.alpha)); /* as beta is */
    return region == QZ_INSIDE_UNIT_CIRCLE ? alpha < unit.beta : alpha > unit.beta;
}

/* Follows the caller's flags, or else their region. Either flag of a pair selects both. */
static inline void QZ_FN(mark_selected)(const qz_problem *p, const bool *select, bool *selected) {
    for (size_t j = 0; j < p->n;) {
        const qz_range block = QZ_FN(block_from)(p, j);
        const bool wanted =
            select
                ? select[j] || select[block.end - 1]
                : QZ_FN(lies_in)(QZ_FN(in_given_scale)(p, QZ_FN(eigenvalue_of)(&p->frame, block)),
                                 p->options->first);
        while (j < block.end) selected[j++] = wanted;
    }
}

/* A pair whose eigenvalues become real in a swap moves on as one block, and is split at the end. If
 * a swap was rejected and some block is then split, the reordering goes on, since blocks of order 1
 * can always be swapped. */
static inline qz_status QZ_FN(sort)(qz_problem *p, const bool *select) {
    const qz_impl_arena before = p->arena;
    bool *selected = (bool *)qz_impl_take(&p->arena, p->n * sizeof(bool));
    QZ_FN(mark_selected)(p, select, selected);
    qz_status status, split;
    bool changed;
    do {
        status = QZ_FN(gather)(p, selected);
        split = QZ_FN(split_real_pairs)(p, &changed);
    } while (status == QZ_SWAP_REJECTED && split == QZ_OK && changed);
    p->report.selected = QZ_FN(end_of_selected)(p, selected, 0);
    p->arena = before;
    if (split != QZ_OK) return split;
    if (status != QZ_SWAP_REJECTED) return status;
    return QZ_FN(fail)(p, status, "two complex pairs are too close to be swapped stably");
}
