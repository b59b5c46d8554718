/* Decides when a subdiagonal entry of H is dropped. No sweep drops one. */

QZ_IMPL_INLINE void QZ_FN(set_field)(qz_user_scalar *field, qz_scalar x) {
    QZ_FN(store)((qz_real *)(void *)field, x);
}

QZ_IMPL_INLINE QZ_PUBLIC(block) QZ_FN(for_criterion)(const qz_problem *p, qz_block b) {
    QZ_PUBLIC(block) block;
    QZ_FN(set_field)(&block.h11, b.h11);
    QZ_FN(set_field)(&block.h12, b.h12);
    QZ_FN(set_field)(&block.h21, b.h21);
    QZ_FN(set_field)(&block.h22, b.h22);
    QZ_FN(set_field)(&block.t11, b.t11);
    QZ_FN(set_field)(&block.t12, b.t12);
    QZ_FN(set_field)(&block.t22, b.t22);
    block.h_norm = p->h_norm;
    return block;
}

/* Is the criterion one of ours, and not a user's own? */
static inline bool QZ_FN(knows_deflation_criterion)(void) {
    bool (*const chosen)(const QZ_PUBLIC(block) *) = qz_chosen_deflation;
    bool (*const known[4])(const QZ_PUBLIC(block) *) = {
        QZ_PUBLIC(deflate_strict), QZ_PUBLIC(deflate_two_sided), QZ_PUBLIC(deflate_elementwise),
        QZ_PUBLIC(deflate_normwise)};
    return chosen == known[0] || chosen == known[1] || chosen == known[2] || chosen == known[3];
}

/* The weaker tests, which make every iteration end. An entry that has underflowed always passes. A
 * stalled window tries the elementwise test, then the normwise one with the norm of the two rows,
 * and last with that of H, which may be far larger than this window. */
static inline bool QZ_FN(passes_weaker_test)(const qz_problem *p, QZ_PUBLIC(block) *block,
                                             size_t i) {
    if (qz_abs1(QZ_FN(field)(&block->h21)) < QZ_SMALLEST) return true;
    if (p->stalled < QZ_FN(try_elementwise)) return false;
    if (p->stalled < QZ_FN(try_rowwise)) return QZ_PUBLIC(deflate_elementwise)(block);
    if (p->stalled < QZ_FN(try_normwise))
        block->h_norm = QZ_FN(row_size)(p->frame.h, i - 1, p->window) +
                        QZ_FN(row_size)(p->frame.h, i, p->window);
    return QZ_PUBLIC(deflate_normwise)(block);
}

/* Is h(i, i - 1) zero, or has it just been set to zero? */
QZ_IMPL_INLINE bool QZ_FN(splits_at)(qz_problem *p, size_t i) {
    if (qz_is_zero(qz_get(p->frame.h, i, i - 1))) return true;
    QZ_PUBLIC(block) block = QZ_FN(for_criterion)(p, QZ_FN(block_at)(&p->frame, i - 1, i));
    if (!qz_chosen_deflation(&block)) {
        if (!QZ_FN(passes_weaker_test)(p, &block, i)) return false;
        p->report.relaxed++;
    }
    QZ_FN(set_zero)(p->frame.h, i, i - 1);
    return true;
}

/* Finds the lowest unreduced block that has not converged. */
static inline qz_range QZ_FN(find_window)(qz_problem *p) {
    size_t first = p->end - 1;
    while (first > 0 && !QZ_FN(splits_at)(p, first)) first--;
    if (first != p->window.first || p->end != p->window.end) p->stalled = 0;
    p->window = qz_span(first, p->end);
    if (p->values_only) p->frame.live = p->window;
    return p->window;
}

/* A real block of order 2 with real eigenvalues is swept like any other, so that it too splits only
 * when the criterion agrees. */
static inline bool QZ_FN(accept_block)(qz_problem *p, qz_range window) {
    size_t size = qz_impl_length(window);
    if (size > 2 || (size == 2 && !QZ_FN(is_pair)(&p->frame, window.first))) return false;
    p->end = window.first;
    p->stalled = 0;
    return true;
}
