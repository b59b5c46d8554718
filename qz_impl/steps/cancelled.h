/* Drops what the reduction has left of subdiagonal entries that cancel, as they do for a multiple
 * eigenvalue. The iteration would take that noise for a graded block, and solve it with care: a
 * symmetric matrix of low rank would get complex eigenvalues.
 *
 * This is safe only where the nonzeros of the input are alike in size: an entry below u times the
 * norm is then the result of cancellation, not of a grading. */

static inline void QZ_FN(drop_cancelled)(qz_problem *p) {
    if (p->uneven || p->lopsided) return;
    const qz_real noise = QZ_U * p->h_norm;
    for (size_t i = 1; i < p->n; i++) {
        if (qz_abs1(qz_get(p->frame.h, i, i - 1)) > noise || QZ_FN(splits_at)(p, i)) continue;
        QZ_FN(set_zero)(p->frame.h, i, i - 1);
        p->report.relaxed++;
    }
}
