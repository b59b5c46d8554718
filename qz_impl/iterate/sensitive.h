/* Recognizes the pencils whose eigenvalues depend on their grading. A multishift sweep blurs the
 * grading, and early deflation destroys it, so these pencils take single sweeps at any order. */

/* Would the elementwise test drop h(i, i - 1) / 2^exponent, while the chosen criterion would keep
 * even a thousandth of that? A gap that is a rounding error, as at a multiple eigenvalue, makes the
 * criterion keep any entry, so it is also asked with a gap of a thousand rounding errors. */
static inline bool QZ_FN(criteria_disagree)(const qz_problem *p, size_t i, int exponent) {
    qz_block b = QZ_FN(block_at)(&p->frame, i - 1, i);
    b.h21 = qz_scale(b.h21, QZ_FN(power)(-exponent));
    QZ_PUBLIC(block) block = QZ_FN(for_criterion)(p, b);
    if (qz_abs1(b.h21) < QZ_TINY || !QZ_PUBLIC(deflate_elementwise)(&block)) return false;
    QZ_FN(set_field)(&block.h21, qz_scale(b.h21, QZ_FN(power)(-10)));
    if (qz_chosen_deflation(&block)) return false;
    QZ_FN(set_field)(&block.h11, qz_scale(b.h11, 1 + 1024 * QZ_U));
    return !qz_chosen_deflation(&block);
}

/* The mean exponent of |h| / |t| along the diagonal in some rows. Zeros of T do not count. */
static inline long QZ_FN(mean_log_ratio)(const qz_problem *p, qz_range rows) {
    long sum = 0, count = 0;
    for (size_t i = qz_impl_max(rows.first, 1); i < rows.end; i++) {
        qz_real h = qz_abs1(qz_get(p->frame.h, i, i)) + qz_abs1(qz_get(p->frame.h, i, i - 1));
        qz_real t = qz_abs1(qz_get(p->frame.t, i, i));
        if (h == 0 || t == 0) continue;
        sum += QZ_FN(exponent)(h) - QZ_FN(exponent)(t);
        count++;
    }
    return count ? sum / count : 0;
}

/* Do the eigenvalues grow steeply downward, anywhere? The large shifts of the bottom then pass
 * through the small ones. */
static inline bool QZ_FN(grows_downward)(const qz_problem *p) {
    const size_t rows = qz_impl_max(p->n / 8, 4);
    long lowest = QZ_FN(mean_log_ratio)(p, qz_span(0, rows));
    for (size_t first = rows; first + rows <= p->n; first += rows) {
        long log_ratio = QZ_FN(mean_log_ratio)(p, qz_span(first, first + rows));
        if (log_ratio - lowest > QZ_DIGITS / 4) return true;
        lowest = log_ratio < lowest ? log_ratio : lowest;
    }
    return false;
}

static inline bool QZ_FN(has_disagreement)(const qz_problem *p) {
    size_t i = 1;
    while (i < p->end && !QZ_FN(criteria_disagree)(p, i, 0) && !QZ_FN(criteria_disagree)(p, i, 10))
        i++;
    return i < p->end;
}
