/* Makes a vector fit an eigenvalue that refinement has moved. The true eigenvalue leaves
 * M = S - lambda T within a rounding error of singular, so its last singular vector has a small
 * residual. One step of inverse iteration with M^H M finds that. */

/* Changes to the frame of the other side, and x with it. */
static inline void QZ_FN(change_sides)(const qz_problem *p, qz_matrix x, size_t parts) {
    QZ_FN(pertranspose)(p);
    for (size_t i = 0; i < p->n / 2; i++) QZ_FN(swap_rows)(x, i, p->n - 1 - i, qz_span(0, parts));
}

/* Is the residual of x clearly above a rounding error? The sums serve as scratch. */
static inline bool QZ_FN(has_large_residual)(const QZ_FN(substitution) *s) {
    const qz_problem *p = s->p;
    const size_t n = p->n, parts = qz_impl_length(s->block);
    const qz_real size = s->value.beta * p->h_norm + QZ_FN(cabs1)(s->value.alpha) * p->t_norm;
    QZ_FN(fill_zero)(s->sum, parts);
    for (size_t i = 0; i < n; i++)
        QZ_FN(set_solution)(s, i, qz_impl_min(i + 2, n), QZ_FN(get_parts)(s->x, i, parts));
    return QZ_FN(length_of)(p, s->sum, parts) > 6 * (qz_real)n * QZ_U * size;
}

/* Takes a vector in the Schur basis, in the columns of the residuals. Returns false if it fits
 * lambda, and otherwise puts a better one for the pencil into the spare columns. */
static inline bool QZ_FN(refit_vector)(const QZ_FN(refinement) *r, qz_complex lambda, size_t parts,
                                       bool left) {
    const qz_problem *p = r->p;
    const qz_eigenvalue value = {left ? QZ_FN(cconj)(lambda) : lambda, 1};
    const qz_range no_rows = {p->n, p->n + parts}; /* so that no pivot is replaced */
    QZ_FN(substitution) s = {p,        0, QZ_FN(fit_to_norms)(p, value), no_rows, r->residual,
                             r->image, 0};
    if (left) QZ_FN(change_sides)(p, s.x, parts);
    (void)QZ_FN(normalize_vector)(p, s.x, parts);
    const bool unfit = QZ_FN(has_large_residual)(&s);
    for (size_t k = 0; unfit && k < 2; k++) {
        QZ_FN(change_sides)(p, s.x, parts);
        QZ_FN(copy)(s.sum, s.x, p->n, parts);
        s.value.alpha = QZ_FN(cconj)(s.value.alpha);
        QZ_FN(solve_rows_above)(&s, p->n);
        (void)QZ_FN(normalize_vector)(p, s.x, parts);
    }
    if (left) QZ_FN(change_sides)(p, s.x, parts);
    if (!unfit) return false;
    QZ_FN(times_basis)(p, r->spare, left ? p->frame.q : p->frame.z, qz_span(0, p->n), s.x, parts);
    return true;
}
