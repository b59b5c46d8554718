/* Solves the companion pencil of a matrix polynomial under one scaling. The steps are those of
 * qz_eig, but the staircase first splits off the infinite and the zero eigenvalues (Hammarling,
 * Munro and Tisseur). It only adds to Q and Z, so refinement still sees the exact pencil. */

typedef struct {
    QZ_FN(nest) nest;
    QZ_FN(coefficients) c;
    size_t order;        /* of the pencil */
    qz_real rounding;    /* n degree u, the unit of all tolerances */
    const int *balanced; /* the shifts that every scaling starts from */
    int64_t gamma;
    qz_spectrum found; /* of the pencil */
    qz_matrix spare;   /* four squares side by side, which the vectors overwrite */
} QZ_FN(linearization);

static inline qz_matrix QZ_FN(spare_square)(const QZ_FN(linearization) *l, size_t k) {
    return QZ_FN(corner)(l->spare, 0, k * l->order);
}

/* to = a b, for a square b. `to` may be either factor. */
static inline void QZ_FN(replace_by_product)(const QZ_FN(linearization) *l, qz_matrix to,
                                             qz_matrix a, qz_matrix b, size_t rows, size_t order) {
    const qz_matrix product = QZ_FN(spare_square)(l, 2);
    QZ_FN(fill_zero)(product, order);
    QZ_FN(add_product)(product, 1, a, b, rows, order, order);
    QZ_FN(copy)(to, product, rows, order);
}

/* The tolerance with which the staircase splits off the infinite or the zero eigenvalues. It is 0
 * if there are none, or if they are left to another scaling. It stays far below the entry where the
 * smallest row and column of their coefficient cross, since a graded one is not singular. */
static inline qz_real QZ_FN(stair_tolerance)(const QZ_FN(linearization) *l, bool zeros) {
    const QZ_FN(coefficients) *c = &l->c;
    const int64_t level = zeros ? -QZ_FN(far_level)() : QZ_FN(far_level)();
    if (!QZ_FN(is_in_reach)(&c->tropical, l->gamma, level)) return 0;
    if (!QZ_FN(may_follow_chains)(&l->nest.call.p)) return 0;
    qz_impl_arena arena = l->nest.call.p.arena;
    qz_real *sizes = (qz_real *)qz_impl_take(&arena, 2 * c->n * sizeof *sizes);
    QZ_FN(line_sizes)(QZ_FN(corner)(c->units, 0, zeros ? 0 : l->order), c->n, sizes);
    const qz_real crossing =
        QZ_FN(least_ratio)(sizes, c->n) * QZ_FN(least_ratio)(sizes + c->n, c->n);
    const qz_real tolerance = QZ_FN(smaller)(4 * l->rounding, crossing / (1L << QZ_DIGITS / 3));
    return QZ_FN(nullity_at)(c, !zeros, zeros, 0, tolerance, arena) > 0 ? tolerance : 0;
}

/* Runs the staircase on the pencil from row `first` on, and updates the first two spare squares as
 * Q and Z. Returns the rows that it splits off. A singular block would leave no square pencil, so
 * if there is one the pencil is restored. */
static inline size_t QZ_FN(split_extremes)(const QZ_FN(linearization) *l, qz_problem *p,
                                           size_t first, bool zeros, qz_real tolerance) {
    const qz_matrix pencil[2] = {zeros ? p->frame.t : p->frame.h, zeros ? p->frame.h : p->frame.t};
    const size_t n = p->n - first;
    qz_impl_arena arena = p->arena;
    QZ_FN(stairs) s;
    memset(&s, 0, sizeof s);
    s.rows = s.columns = n;
    s.h = QZ_FN(spare_square)(l, 2);
    s.t = QZ_FN(spare_square)(l, 3);
    s.q = QZ_FN(take_packed)(&arena, n, n);
    s.z = QZ_FN(take_packed)(&arena, n, n);
    s.h_tolerance = s.t_tolerance = tolerance;
    for (size_t k = 0; k < 2; k++)
        QZ_FN(copy)(k ? s.t : s.h, QZ_FN(corner)(pencil[k], first, first), n, n);
    QZ_FN(split_stairs)(&s, arena);
    if (s.singular > 0 || s.top == 0) return 0;
    for (size_t k = 0; k < 2; k++)
        QZ_FN(copy)(QZ_FN(corner)(pencil[k], first, first), k ? s.t : s.h, n, n);
    for (size_t k = 0; k < 2; k++) {
        const qz_matrix above = QZ_FN(corner)(pencil[k], 0, first);
        const qz_matrix basis = QZ_FN(corner)(QZ_FN(spare_square)(l, k), 0, first);
        QZ_FN(replace_by_product)(l, above, above, s.z, first, n);
        QZ_FN(replace_by_product)(l, basis, basis, k ? s.z : s.q, p->n, n);
    }
    p->dropped += s.dropped * tolerance;
    return s.top;
}

/* The infinite eigenvalues, and then the zero ones. Returns how many there are. */
static inline size_t QZ_FN(split_both_ends)(const QZ_FN(linearization) *l, qz_problem *p,
                                            const qz_real *tolerances) {
    size_t split = 0;
    for (size_t k = 0; k < 2; k++) QZ_FN(set_identity)(QZ_FN(spare_square)(l, k), p->n);
    for (size_t k = 0; k < 2 && split < p->n; k++)
        if (tolerances[k] > 0) split += QZ_FN(split_extremes)(l, p, split, k == 1, tolerances[k]);
    if (split == 0) QZ_FN(look_for_chains)(p);
    return split;
}

/* Fills l->found. Returns in *unknown how many of its first eigenvalues have not converged. */
static inline qz_status QZ_FN(solve_companion)(QZ_FN(linearization) *l, int64_t top, qz_range stage,
                                               size_t *unknown) {
    const qz_real tolerances[2] = {QZ_FN(stair_tolerance)(l, false),
                                   QZ_FN(stair_tolerance)(l, true)};
    const bool refine = l->nest.options.refine, vectors = QZ_FN(wants_vectors)(&l->found);
    QZ_FN(call) call;
    QZ_FN(refinement) refinement;
    qz_problem *p = &call.p;
    QZ_FN(begin)(&call, &l->found, QZ_FN(enter_driver)(&l->nest, stage));
    p->n = p->end = call.ldv = l->order;
    p->values_only = !vectors && !refine;
    (void)QZ_FN(reserve)(&call, 0);
    for (size_t k = 0; k < 4; k++)
        if (k < 2 || refine || (k == 2 ? l->found.left : l->found.right))
            call.given[k] = QZ_FN(take_packed)(&p->arena, p->n, p->n);
    QZ_FN(write_block_companion)(&l->c, l->gamma, top, call.given[0], call.given[1]);
    (void)QZ_FN(check_finite)(&call);
    /* The staircase takes no entry far above 1, which normalize makes to protect tiny ones. */
    for (size_t k = 0; k < 2 && tolerances[0] + tolerances[1] > 0; k++)
        if (call.extents[k].smallest < QZ_FN(bits_of)(16 * QZ_TINY))
            call.extents[k].smallest = QZ_FN(bits_of)(16 * QZ_TINY);
    QZ_FN(open_frame)(&call, false);
    QZ_FN(normalize)(p, call.extents);
    if (vectors) QZ_FN(find_noise_ceilings)(p, false);
    if (refine) QZ_FN(prepare_refinement)(&refinement, p);
    const size_t split = QZ_FN(split_both_ends)(l, p, tolerances);
    qz_status status = QZ_FN(reduce)(p);
    if (status == QZ_OK) status = QZ_FN(find_schur)(p);
    for (size_t k = 0; split > 0 && k < 2; k++) {
        const qz_matrix basis = k ? p->frame.z : p->frame.q;
        if (basis.data)
            QZ_FN(replace_by_product)(l, basis, QZ_FN(spare_square)(l, k), basis, p->n, p->n);
    }
    QZ_FN(write_spectrum)(&call);
    if (refine && status == QZ_OK) QZ_FN(write_refined)(&call, &refinement);
    *unknown = p->end;
    return QZ_FN(leave_driver)(&l->nest, QZ_FN(finish)(&call, status));
}

/* The scaling of the lines for l->gamma, and then the pencil. A polynomial is singular only if it
 * is so wherever it is tried: at infinity, at zero, and at two arbitrary points near each gamma. */
static inline qz_status QZ_FN(solve_scaled)(QZ_FN(linearization) *l, qz_range stage,
                                            size_t *unknown) {
    const QZ_FN(coefficients) *c = &l->c;
    const int64_t top = QZ_FN(largest_term)(&c->tropical, l->gamma);
    const qz_real alphas[4] = {1, 0, (qz_real)0.8660339, (qz_real)-1.2247133};
    qz_problem *p = &l->nest.call.p;
    memcpy(c->shift, l->balanced, 2 * c->n * sizeof *c->shift);
    QZ_FN(raise_small_lines)(c, l->gamma, top);
    QZ_FN(load_units)(c);
    for (size_t k = 0; k < 4 && p->report.singular > 0; k++)
        p->report.singular =
            qz_impl_min(QZ_FN(nullity_at)(c, alphas[k], k > 0, QZ_FN(nearest_exponent)(l->gamma),
                                          4 * l->rounding, p->arena),
                        p->report.singular);
    return l->order > 0 ? QZ_FN(solve_companion)(l, top, stage, unknown) : QZ_OK;
}
