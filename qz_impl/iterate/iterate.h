/* The iteration as a whole: blocked where the order, the workspace and the pencil allow it.
 * iterate_small.h takes the place of this file under QZ_SMALL. */

/* If A has a low rank, the criteria disagree only where the rounding errors begin in H, and the
 * first sweeps split it there. So a disagreement counts only if it is still there once a few
 * eigenvalues have converged. */
static inline qz_status QZ_FN(converge_fastest)(qz_problem *p) {
    const size_t few = 4;
    if (!p->blocked || p->n < QZ_FN(tuning_for)(p->n).windows_from || p->graded_by_similarity ||
        QZ_FN(grows_downward)(p))
        return QZ_FN(converge)(p, 0);
    if (!QZ_FN(has_disagreement)(p)) return QZ_FN(converge_blocked)(p);
    const qz_status status = QZ_FN(converge)(p, p->n - few);
    if (status != QZ_OK) return status;
    return QZ_FN(has_disagreement)(p) ? QZ_FN(converge)(p, 0) : QZ_FN(converge_blocked)(p);
}

static inline qz_status QZ_FN(iterate)(qz_problem *p) {
    QZ_FN(drop_cancelled)(p);
    const bool wide = p->frame.wide, steep = QZ_FN(count_lost_bulges)(p, QZ_TINY) > 0;
    const int exponent = steep ? QZ_FN(raise_h)(p) : 0;
    p->frame.wide = wide || steep;
    const qz_status status = QZ_FN(converge_fastest)(p);
    p->frame.wide = wide;
    if (steep) QZ_FN(lower_h)(p, exponent);
    return QZ_FN(end_pertransposed)(p, status);
}
