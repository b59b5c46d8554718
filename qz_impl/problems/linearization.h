/* Solves the companion pencil of a matrix polynomial under one scaling. The steps are those of
 * qz_eig, but the staircase first splits off the infinite and the zero eigenvalues (Hammarling,
 * Munro and Tisseur). It only adds to Q and Z, so refinement still sees the exact pencil. */

typedef struct {
    QZ_FN(nest) nest;
    QZ_FN(coefficients) c;
    size_t order;          /* of the pencil */
    qz_real rounding;      /* n degree u, the unit of the backward error */
    const int *balanced;   /* the shifts that every scaling starts from */
    int64_t gamma, top;    /* the scaling at work, and M(gamma) */
    qz_spectrum found;     /* of the pencil */
    size_t unknown;        /* how many of its first eigenvalues have not converged */
    qz_real tolerances[2]; /* of the staircases at infinity and at 0, or 0 for none */
    size_t infinite;       /* how many the first of them has split off */
    qz_matrix spare;       /* four squares side by side, which the vectors overwrite */
} QZ_FN(linearization);

static inline qz_matrix QZ_FN(spare_square)(const QZ_FN(linearization) *l, size_t k) {
    return QZ_FN(corner)(l->spare, 0, k * l->order);
}

/* The growth of the scaling at work, at zero or else at infinity. */
static inline int64_t QZ_FN(growth_at_end)(const QZ_FN(linearization) *l, bool zeros) {
    return QZ_FN(error_growth)(&l->c.tropical, l->gamma, (zeros ? -1 : 1) * QZ_FN(far_level)());
}

static inline bool QZ_FN(reaches_end)(const QZ_FN(linearization) *l, bool zeros) {
    return QZ_FN(growth_at_end)(l, zeros) <= l->c.tropical.budget;
}

/* to = a b, for a square b. `to` may be either factor. */
static inline void QZ_FN(replace_by_product)(const QZ_FN(linearization) *l, qz_matrix to,
                                             qz_matrix a, qz_matrix b, size_t rows, size_t order) {
    const qz_matrix product = QZ_FN(spare_square)(l, 2);
    QZ_FN(fill_zero)(product, order);
    QZ_FN(add_product)(product, 1, a, b, rows, order, order);
    QZ_FN(copy)(to, product, rows, order);
}

/* The tolerance with which the staircase splits off the infinite or the zero eigenvalues, or 0 if
 * the outer coefficient is not singular. Errors grow along a chain, so the tolerance is loose. It
 * has two limits. The coefficient stands in the pencil divided by the growth, so a loose tolerance
 * may drop more of its singular values. It is then tightened to keep the backward error. And a
 * graded matrix is not singular, so it stays far below the entry where the smallest row and column
 * cross. */
static inline qz_real QZ_FN(stair_tolerance)(const QZ_FN(linearization) *l, bool zeros) {
    const QZ_FN(coefficients) *c = &l->c;
    if (!QZ_FN(reaches_end)(l, zeros) || !QZ_FN(may_follow_chains)(&l->nest.call.p)) return 0;
    qz_impl_arena arena = l->nest.call.p.arena;
    qz_real *sizes = (qz_real *)qz_impl_take(&arena, 2 * c->n * sizeof *sizes);
    QZ_FN(line_sizes)(QZ_FN(corner)(c->units, 0, zeros ? 0 : l->order), c->n, sizes);
    const qz_real ceiling = QZ_FN(least_ratio)(sizes, c->n) *
                            QZ_FN(least_ratio)(sizes + c->n, c->n) / (1L << QZ_DIGITS / 3);
    const size_t nullity =
        QZ_FN(nullity_at)(c, !zeros, zeros, 0, QZ_FN(smaller)(4 * QZ_U, ceiling), arena);
    if (nullity == 0) return 0;
    const qz_real growth = QZ_FN(power)(QZ_FN(nearest_exponent)(QZ_FN(growth_at_end)(l, zeros)));
    const qz_real loose = QZ_FN(smaller)(8 * qz_sqrt((qz_real)l->order) * QZ_U, ceiling);
    if (QZ_FN(nullity_at)(c, !zeros, zeros, 0, 4 * growth * loose, arena) == nullity) return loose;
    return QZ_FN(smaller)(2 * l->rounding / growth, loose);
}

/* Copies the pencil from row `first` on into the last two spare squares, reversed for `zeros`. */
static inline void QZ_FN(load_stairs)(QZ_FN(stairs) *s, const QZ_FN(linearization) *l,
                                      const qz_problem *p, size_t first, bool zeros) {
    const size_t n = p->n - first;
    memset(s, 0, sizeof *s);
    s->rows = s->columns = n;
    s->h = QZ_FN(spare_square)(l, 2);
    s->t = QZ_FN(spare_square)(l, 3);
    s->h_tolerance = s->t_tolerance = l->tolerances[zeros];
    QZ_FN(copy)(zeros ? s->t : s->h, QZ_FN(corner)(p->frame.h, first, first), n, n);
    QZ_FN(copy)(zeros ? s->h : s->t, QZ_FN(corner)(p->frame.t, first, first), n, n);
}

/* How many eigenvalues the staircase splits off if tiny entries are made large. Any others only
 * seem infinite or zero, since it cannot tell a product of such entries from 0. */
static inline size_t QZ_FN(count_sure_extremes)(const QZ_FN(linearization) *l, const qz_problem *p,
                                                bool zeros) {
    QZ_FN(stairs) s;
    QZ_FN(load_stairs)(&s, l, p, 0, zeros);
    bool changed = false;
    for (size_t k = 0; k < 2 * p->n * p->n; k++) { /* T follows H */
        const qz_scalar entry = qz_get(s.h, k, 0);
        if (qz_is_zero(entry) || qz_abs2(entry) > QZ_U) continue;
        qz_set(s.h, k, 0, QZ_FN(ldexp)(entry, -1 - QZ_FN(scalar_exponent)(entry)));
        changed = true;
    }
    if (changed) QZ_FN(split_stairs)(&s, p->arena);
    return changed ? s.top : p->n;
}

/* Runs the staircase on the pencil from row `first` on, and updates the first two spare squares as
 * Q and Z. Borrows those of the frame. Returns how many eigenvalues it splits off. A singular block
 * would leave no square pencil, so if there is one nothing is changed. */
static inline size_t QZ_FN(split_extremes)(QZ_FN(linearization) *l, qz_problem *p, size_t first,
                                           bool zeros, size_t sure) {
    const qz_matrix pencil[2] = {zeros ? p->frame.t : p->frame.h, zeros ? p->frame.h : p->frame.t};
    const size_t n = p->n - first;
    if (n == 0 || l->tolerances[zeros] == 0) return 0;
    qz_impl_arena arena = p->arena;
    QZ_FN(stairs) s;
    QZ_FN(load_stairs)(&s, l, p, first, zeros);
    s.q = p->frame.q.data ? p->frame.q : QZ_FN(take_packed)(&arena, n, n);
    s.z = p->frame.z.data ? p->frame.z : QZ_FN(take_packed)(&arena, n, n);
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
    const qz_real dropped = s.dropped * s.t_tolerance;
    p->dropped += dropped;
    if (s.top > sure || dropped > QZ_U * QZ_FN(banded_norm)(p, pencil[1], p->n))
        l->nest.call.p.report.relaxed++;
    return s.top;
}

/* From the normalized pencil to its Schur form, with the infinite eigenvalues first and the zero
 * ones next. The reduction needs Q and Z to be the identity, so those of the staircase are
 * multiplied in afterward. */
static inline qz_status QZ_FN(find_split_schur)(QZ_FN(linearization) *l, qz_problem *p) {
    size_t sure[2];
    for (size_t k = 0; k < 2; k++) {
        QZ_FN(set_identity)(QZ_FN(spare_square)(l, k), p->n);
        sure[k] = l->tolerances[k] > 0 ? QZ_FN(count_sure_extremes)(l, p, k == 1) : 0;
    }
    size_t split = l->infinite = QZ_FN(split_extremes)(l, p, 0, false, sure[0]);
    split += QZ_FN(split_extremes)(l, p, split, true, sure[1]);
    QZ_FN(set_identity)(p->frame.q, p->n);
    QZ_FN(set_identity)(p->frame.z, p->n);
    if (split == 0) QZ_FN(look_for_chains)(p);
    qz_status status = QZ_FN(reduce)(p);
    if (status == QZ_OK) status = QZ_FN(find_schur)(p);
    for (size_t k = 0; split > 0 && k < 2; k++) {
        const qz_matrix basis = k ? p->frame.z : p->frame.q;
        if (basis.data)
            QZ_FN(replace_by_product)(l, basis, QZ_FN(spare_square)(l, k), basis, p->n, p->n);
    }
    return status;
}

/* Sets up the call for the pencil, and normalizes it. That may lift the entries far above 1 to keep
 * tiny ones from underflow, which the staircase would not take. */
static inline void QZ_FN(open_block_companion)(const QZ_FN(linearization) *l, QZ_FN(call) *call) {
    qz_problem *p = &call->p;
    const bool refine = p->options->refine, for_stairs = l->tolerances[0] + l->tolerances[1] > 0;
    p->n = p->end = call->ldv = l->order;
    p->values_only = !refine && !QZ_FN(wants_vectors)(&l->found);
    (void)QZ_FN(reserve)(call, 0); /* the outer call has made sure of it */
    for (size_t k = 0; k < 4; k++)
        if (k >= 2 && refine)
            call->given[k] = QZ_FN(basis_to_refine)(call);
        else if (k < 2 || (k == 2 ? l->found.left : l->found.right))
            call->given[k] = QZ_FN(take_packed)(&p->arena, p->n, p->n);
    QZ_FN(write_block_companion)(&l->c, l->gamma, l->top, call->given[0], call->given[1]);
    for (size_t k = 0; k < 2; k++) {
        call->extents[k] = QZ_FN(extent_of)(call->given[k], p->n);
        if (for_stairs && call->extents[k].smallest < QZ_FN(bits_of)(16 * QZ_TINY))
            call->extents[k].smallest = QZ_FN(bits_of)(16 * QZ_TINY);
    }
    QZ_FN(open_frame)(call, false);
    QZ_FN(normalize)(p, call->extents);
}

/* Fills l->found, and sets l->unknown. */
static inline qz_status QZ_FN(solve_companion)(QZ_FN(linearization) *l) {
    for (size_t k = 0; k < 2; k++) l->tolerances[k] = QZ_FN(stair_tolerance)(l, k == 1);
    const size_t done = l->nest.done, total = l->nest.call.p.n;
    const bool refine = l->nest.options.refine, last = QZ_FN(reaches_end)(l, true);
    QZ_FN(call) call;
    QZ_FN(refinement) refinement;
    QZ_FN(begin)(&call, &l->found,
                 QZ_FN(enter_driver)(&l->nest, qz_span(done, last ? total : (done + total) / 2)));
    QZ_FN(open_block_companion)(l, &call);
    if (!call.p.values_only) QZ_FN(find_noise_ceilings)(&call.p, false);
    if (refine) QZ_FN(prepare_refinement)(&refinement, &call.p);
    qz_status status = QZ_FN(find_split_schur)(l, &call.p);
    QZ_FN(write_spectrum)(&call);
    if (refine && status == QZ_OK) status = QZ_FN(write_refined)(&call, &refinement);
    l->unknown = call.p.end;
    /* The weaker tests of QZ keep the backward error, and are to be expected far out of reach. */
    if (!last || !QZ_FN(reaches_end)(l, false)) call.p.report.relaxed = 0;
    /* An infinite eigenvalue that only QZ finds may be a finite one of a graded coefficient. */
    if (QZ_FN(reaches_end)(l, false) && QZ_FN(may_follow_chains)(&call.p))
        call.p.report.relaxed += call.p.report.infinite > l->infinite;
    return QZ_FN(leave_driver)(&l->nest, QZ_FN(finish)(&call, status));
}

/* Makes `gamma` the scaling at work, and returns whether the polynomial has full rank at one of two
 * arbitrary points near it. If not, rounding errors decide the eigenvalues of that modulus. They
 * decide all if that is so at every gamma, and at 0 and infinity too. */
static inline bool QZ_FN(set_scaling)(QZ_FN(linearization) *l, int64_t gamma) {
    const QZ_FN(coefficients) *c = &l->c;
    const qz_real alphas[4] = {(qz_real)0.8660339, (qz_real)-1.2247133, 0, 1};
    qz_problem *p = &l->nest.call.p;
    l->gamma = gamma;
    l->top = QZ_FN(largest_term)(&c->tropical, gamma);
    memcpy(c->shift, l->balanced, 2 * c->n * sizeof *c->shift);
    QZ_FN(raise_small_lines)(c, gamma, l->top);
    QZ_FN(load_units)(c);
    for (size_t k = 0; k < 4; k++) {
        const size_t nullity = QZ_FN(nullity_at)(
            c, alphas[k], k < 3, QZ_FN(nearest_exponent)(gamma), 4 * l->rounding, p->arena);
        p->report.singular = qz_impl_min(p->report.singular, nullity);
        if (nullity == 0) return k < 2;
    }
    return false;
}
