/* Solves a group of pencils in the lanes of a vector; see kernels/group.h. The kernels sweep, and
 * the chosen criterion decides here on every entry that is dropped. */

/* How far above the elementwise bound the criterion may drop an entry, over the norm of H. Nothing
 * is known of a user's own, so it is asked about every entry. */
static inline qz_real QZ_FN(criterion_slack)(void) {
    bool (*const chosen)(const QZ_PUBLIC(block) *) = qz_chosen_deflation;
    bool (*const normwise)(const QZ_PUBLIC(block) *) = QZ_PUBLIC(deflate_normwise);
    if (!QZ_FN(knows_deflation_criterion)()) return 2;
    return chosen == normwise ? 2 * QZ_U : 0;
}

/* A group keeps its pivots far above all that our infinite criteria drop. A user's own might drop
 * more. */
static inline bool QZ_FN(knows_infinite_criterion)(void) {
    bool (*const chosen)(const QZ_PUBLIC(pivot) *) = qz_chosen_infinite;
    bool (*const known[3])(const QZ_PUBLIC(pivot) *) = {QZ_PUBLIC(infinite_normwise),
                                                        QZ_PUBLIC(infinite_elementwise),
                                                        QZ_PUBLIC(infinite_extra_strict)};
    return chosen == known[0] || chosen == known[1] || chosen == known[2];
}

QZ_IMPL_INLINE void QZ_FN(set_from_lane)(qz_user_scalar *field, const qz_real *entry,
                                         size_t lanes) {
    const qz_real parts[2] = {entry[0], entry[(QZ_PARTS - 1) * lanes]};
    QZ_FN(set_field)(field, QZ_FN(load)(parts));
}

/* Asks the criterion about h(i, i - 1) in one lane. If it keeps an entry that might underflow in
 * the next sweep, the lane counts as stalled: qz_eig then reports what the criterion has not
 * allowed. */
QZ_IMPL_INLINE void QZ_FN(split_lane)(const QZ_FN(group) *g, size_t lanes, size_t lane, size_t i) {
    const size_t to_t = QZ_PARTS * lanes, down = 2 * to_t;
    qz_real *left = g->corner + (i - 1) * (down + g->ld) + lane, *right = left + g->ld;
    QZ_PUBLIC(block) block;
    QZ_FN(set_from_lane)(&block.h11, left, lanes);
    QZ_FN(set_from_lane)(&block.h12, right, lanes);
    QZ_FN(set_from_lane)(&block.h21, left + down, lanes);
    QZ_FN(set_from_lane)(&block.h22, right + down, lanes);
    QZ_FN(set_from_lane)(&block.t11, left + to_t, lanes);
    QZ_FN(set_from_lane)(&block.t12, right + to_t, lanes);
    QZ_FN(set_from_lane)(&block.t22, right + down + to_t, lanes);
    block.h_norm = g->state[lanes * QZ_FN(lane_h_norm) + lane];
    if (qz_chosen_deflation(&block))
        for (size_t part = 0; part < QZ_PARTS; part++) left[down + part * lanes] = 0;
    else if (qz_abs1(QZ_FN(field)(&block.h21)) < QZ_FN(power)(-QZ_MAX_EXPONENT / 2))
        g->state[lanes * QZ_FN(lane_stalled) + lane] = (qz_real)QZ_FN(lane_patience);
}

static inline void QZ_FN(split_candidates)(const QZ_FN(group) *g, size_t lanes) {
    for (size_t i = 1; i < g->end; i++)
        for (unsigned rest = g->candidates[i] & ~g->rejected; rest; rest &= rest - 1)
            QZ_FN(split_lane)(g, lanes, qz_impl_lowest_bit(rest), i);
}

/* qz_eig solves a triangular pencil, or one with many zeros in B, in little more time than it takes
 * to load. A glance at the first and the last line shows most of those, and the lanes would reject
 * them all. */
static inline bool QZ_FN(is_worth_loading)(const QZ_FN(members) *m, size_t n) {
    for (size_t first = 0; first < m->count * n; first += n) {
        const size_t last = first + n - 1;
        if (QZ_FN(is_zero_below)(m->b, last, 0, n)) continue;
        if (QZ_FN(is_zero_below)(m->a, first, 1, n) && QZ_FN(is_zero_below)(m->b, first, 1, n))
            continue;
        if (!QZ_FN(is_zero_below)(m->a, last, 0, n - 1) ||
            !QZ_FN(is_zero_below)(m->b, last, 0, n - 1))
            return true;
    }
    return false;
}

static inline QZ_FN(group)
    QZ_FN(take_group)(qz_impl_arena arena, size_t n, size_t lanes, bool vectors) {
    QZ_FN(group) g;
    g.n = n;
    g.basis = vectors ? qz_impl_round_up(n, 2) : 0;
    /* An odd number of vectors spreads a row over the sets of the cache. */
    g.ld = (QZ_PARTS * (g.basis + 2 * (n + 1)) + 1) * lanes;
    const size_t reals = (n + 2) * g.ld + (QZ_FN(lane_states) + 5 * n + 2) * lanes;
    g.state = (qz_real *)qz_impl_take(&arena, reals * sizeof(qz_real));
    g.results = g.state + lanes * QZ_FN(lane_states);
    g.corner = g.results + (5 * n + 2 + QZ_PARTS * g.basis) * lanes;
    g.slack = QZ_FN(criterion_slack)();
    g.rejected = 0;
    return g;
}

/* Solves what it can of the members, and writes their spectra. Returns one bit for each that it has
 * solved, and adds their sweeps to the count. */
static inline unsigned QZ_FN(solve_group)(const QZ_FN(group_kernels) *kernels,
                                          const QZ_FN(members) *members, qz_problem *p) {
    if (!QZ_FN(is_worth_loading)(members, p->n)) return 0;
    const unsigned all = (1U << members->count) - 1;
    const bool vectors = members->spectrum->right != NULL;
    QZ_FN(group) g = QZ_FN(take_group)(p->arena, p->n, kernels->lanes, vectors);
    g.most_sweeps = (qz_real)QZ_FN(sweep_budget)(p);
    kernels->load(&g, members);
    if (all & ~g.rejected) kernels->reduce(&g);
    for (bool swept = all & ~g.rejected; swept; swept = kernels->sweep(&g))
        QZ_FN(split_candidates)(&g, kernels->lanes);
    if (all & ~g.rejected) kernels->find_values(&g);
    if (all & ~g.rejected && vectors) kernels->find_vectors(&g);
    if (all & ~g.rejected) kernels->store(&g, members);
    for (size_t lane = 0; lane < members->count; lane++)
        if (!(g.rejected >> lane & 1))
            p->report.sweeps += (size_t)(int)g.state[kernels->lanes * QZ_FN(lane_sweeps) + lane];
    return all & ~g.rejected;
}
