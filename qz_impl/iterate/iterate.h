/* The iteration as a whole: blocked where the order, the workspace and the pencil allow it.
 * iterate_small.h takes the place of this file under QZ_SMALL. */

static inline qz_status QZ_FN(converge_fastest)(qz_problem *p) {
    const bool in_windows = p->blocked && p->n >= QZ_FN(tuning_for)(p->n).windows_from &&
                            !QZ_FN(needs_single_sweeps)(p);
    return in_windows ? QZ_FN(converge_blocked)(p) : QZ_FN(converge)(p, 0);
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
