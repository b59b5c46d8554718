/* Gathers the eigenvalues of a matrix polynomial from several scalings, each of which is accurate
 * only for those in its reach. They are taken by their rank in modulus, from the largest down, with
 * a new scaling whenever the next is out of reach. Each rank is filled once, and two scalings meet
 * at a gap in the moduli, where they agree on the ranks. */

typedef struct {
    int64_t level;
    size_t index; /* in the spectrum of the pencil */
} QZ_FN(ranked);

typedef struct {
    QZ_FN(linearization) l;
    QZ_FN(ranked) *ranks; /* from small to large */
    size_t end;           /* the ranks from this one on are written */
    size_t reserved;      /* those below this one are not for the scaling at work */
    int64_t border;       /* a level in the gap below those */
} QZ_FN(polyeig_call);

static inline qz_eigenvalue QZ_FN(found_value)(const QZ_FN(linearization) *l, size_t j) {
    const qz_eigenvalue value = {QZ_FN(cload)((const qz_real *)(void *)l->found.alpha + 2 * j),
                                 l->found.beta[j]};
    return value;
}

/* Sorts by modulus, the unknown ones first. A pair keeps its order, and 0 / 0 lies at gamma. */
static inline void QZ_FN(rank_found)(const QZ_FN(polyeig_call) *call) {
    const QZ_FN(linearization) *l = &call->l;
    for (size_t j = 0; j < l->order; j++) {
        const qz_eigenvalue value = QZ_FN(found_value)(l, j);
        const int64_t level = QZ_FN(level_of)(QZ_FN(cmodulus)(value.alpha)) -
                              QZ_FN(level_of)(value.beta) +
                              (int64_t)QZ_FN(nearest_exponent)(l->gamma) * QZ_FN(octave);
        const QZ_FN(ranked) entry = {
            j < l->unknown ? -QZ_FN(far_level)() : QZ_FN(level_within)(level, QZ_FN(far_level)()),
            j};
        size_t k = j;
        for (; k > 0 && call->ranks[k - 1].level > entry.level; k--)
            call->ranks[k] = call->ranks[k - 1];
        call->ranks[k] = entry;
    }
}

/* The gap below rank k. One of more than an octave is no safer. */
static inline int64_t QZ_FN(gap_below)(const QZ_FN(polyeig_call) *call, size_t k) {
    return QZ_FN(level_within)(call->ranks[k].level - call->ranks[k - 1].level, QZ_FN(octave));
}

/* The first rank to take from this scaling: all that are left if they are in reach, and otherwise
 * as many as possible above as wide a gap as possible. A cluster at the edge of the reach is left
 * to a scaling that has it in the middle. */
static inline size_t QZ_FN(choose_cut)(const QZ_FN(polyeig_call) *call) {
    const QZ_FN(linearization) *l = &call->l;
    const int64_t narrowest = QZ_FN(octave) / (long)(4 * l->order) / (long)l->c.degree;
    size_t cut = call->end;
    int64_t best = 0;
    for (size_t k = call->end; k-- > 0;) {
        if (!QZ_FN(is_in_reach)(&l->c.tropical, l->gamma, call->ranks[k].level)) break;
        if (k == call->reserved) return k;
        const int64_t gap = QZ_FN(gap_below)(call, k), merit = gap * (int64_t)(call->end - k);
        if (gap < narrowest || merit <= best) continue;
        best = merit;
        cut = k;
    }
    return cut;
}

/* For an eigenvalue that is made of rounding errors. The polynomial is singular to working
 * precision where the modulus is gamma, so any value there has a small backward error. */
static inline void QZ_FN(make_arbitrary)(QZ_FN(linearization) *l, size_t j) {
    QZ_FN(put)(l->found.alpha, j, QZ_FN(cmake)(-1, 0));
    l->found.beta[j] = 1;
    if (l->found.error) l->found.error[j] = QZ_FN(infinity)();
    l->nest.call.p.report.relaxed++;
}

/* For when the next eigenvalue lies above the reach of this scaling and below that of the nearest
 * larger one. Takes all above gamma, and returns the first rank. */
static inline size_t QZ_FN(force_cut)(QZ_FN(polyeig_call) *call) {
    QZ_FN(linearization) *l = &call->l;
    size_t k = call->end;
    do {
        if (!QZ_FN(is_in_reach)(&l->c.tropical, l->gamma, call->ranks[--k].level))
            QZ_FN(make_arbitrary)(l, call->ranks[k].index);
    } while (k > call->reserved &&
             (call->ranks[k - 1].level >= l->gamma || QZ_FN(gap_below)(call, k) == 0));
    return k;
}

/* Writes an eigenvalue that is in the caller's scale, or a pair, and its bound. */
static inline void QZ_FN(write_counted)(QZ_FN(call) *call, qz_range columns, qz_eigenvalue value,
                                        qz_real error) {
    QZ_FN(write_value)(call, columns, value);
    for (size_t j = columns.first; call->spectrum->error && j < columns.end; j++)
        call->spectrum->error[j] = error;
    *(value.beta == 0 ? &call->p.report.infinite : &call->p.report.finite) +=
        qz_impl_length(columns);
}

/* Writes the ranks from `first` up to those that are written. */
static inline void QZ_FN(take_ranks)(QZ_FN(polyeig_call) *call, size_t first, bool with_vectors) {
    QZ_FN(linearization) *l = &call->l;
    qz_problem *p = &l->nest.call.p;
    const size_t n = l->c.n, offset = l->c.lowest * n;
    const int exponent = QZ_FN(nearest_exponent)(l->gamma);
    const bool below_finite = p->report.finite > 0; /* where none can be infinite */
    const int *shift = (const int *)memcpy(l->c.shift + 6 * n, l->c.shift, 2 * n * sizeof(int));
    memset(l->c.shift, 0, 2 * n * sizeof(int));
    if (with_vectors) QZ_FN(load_units)(&l->c);
    p->h_exponent = exponent / 2;
    p->t_exponent = exponent / 2 - exponent;
    for (size_t k = first, parts; k < call->end; k += parts) {
        const size_t j = call->ranks[k].index;
        if (l->found.beta[j] == 0 &&
            (below_finite || QZ_FN(cabs1)(QZ_FN(found_value)(l, j).alpha) == 0))
            QZ_FN(make_arbitrary)(l, j);
        qz_eigenvalue value = QZ_FN(found_value)(l, j);
        qz_real error = l->found.error ? QZ_FN(real_ldexp)(l->found.error[j], exponent) : 0;
        parts = QZ_PARTS == 1 && value.alpha.im != 0 ? 2 : 1;
        /* If two scalings disagree, only half a pair may have room. */
        if (k + parts > call->end || (parts == 2 && value.alpha.im < 0)) {
            value.alpha.im = 0;
            error = QZ_FN(infinity)();
            parts = 1;
            p->report.relaxed++;
        }
        const qz_range columns = {offset + k, offset + k + parts};
        QZ_FN(write_counted)(&l->nest.call, columns, QZ_FN(in_given_scale)(p, value), error);
        for (int left = 0; with_vectors && left < 2; left++)
            if (!QZ_FN(write_null_vector)(l, shift, value, left, j, columns))
                p->report.relaxed += parts;
    }
    call->end = first;
}

/* Does this scaling put the same number of eigenvalues above the border as the ones before? */
static inline bool QZ_FN(agrees_on_ranks)(const QZ_FN(polyeig_call) *call) {
    if (call->end == call->l.order) return true;
    const int64_t written = call->ranks[call->end].level;
    return call->ranks[call->end - 1].level < call->border &&
           (written > call->border ||
            !QZ_FN(is_in_reach)(&call->l.c.tropical, call->l.gamma, written));
}

/* Solves and ranks. The ranks of an interrupted solve mean nothing, but the first needs none. */
static inline qz_status QZ_FN(solve_and_rank)(QZ_FN(polyeig_call) *call) {
    QZ_FN(linearization) *l = &call->l;
    const qz_status status = QZ_FN(solve_companion)(l);
    QZ_FN(rank_found)(call);
    if (status != QZ_OK && call->end == l->order && QZ_FN(reaches_end)(l, false))
        QZ_FN(take_ranks)(call, qz_impl_max(QZ_FN(choose_cut)(call), l->unknown), false);
    return status;
}

/* A pencil that is singular to working precision has arbitrary eigenvalues, which would take the
 * ranks of smaller true ones. So a regular scaling just below first reserves its own ranks. If
 * those are all that are left, it stays at work. The steps down grow, since there may be none. */
static inline qz_status QZ_FN(try_scaling)(QZ_FN(polyeig_call) *call, int64_t gamma) {
    QZ_FN(linearization) *l = &call->l;
    call->reserved = 0;
    if (QZ_FN(set_scaling)(l, gamma)) return QZ_FN(solve_and_rank)(call);
    l->nest.call.p.report.relaxed++;
    bool regular = false;
    while (!regular && !QZ_FN(reaches_end)(l, true))
        regular = QZ_FN(set_scaling)(l, l->gamma - QZ_FN(octave) - (gamma - l->gamma) / 16);
    if (regular) {
        const qz_status status = QZ_FN(solve_and_rank)(call);
        if (status != QZ_OK || call->ranks[call->end - 1].level < l->gamma) return status;
        while (call->ranks[call->reserved].level < l->gamma) call->reserved++;
    }
    (void)QZ_FN(set_scaling)(l, gamma);
    return QZ_FN(solve_and_rank)(call);
}

/* Tries scalings until one has the next eigenvalue in reach, and takes what it can. Each shows
 * where that eigenvalue lies, but from afar only roughly, so every third try is a bisection. */
static inline qz_status QZ_FN(take_next_ranks)(QZ_FN(polyeig_call) *call) {
    QZ_FN(linearization) *l = &call->l;
    const QZ_FN(tropical) *m = &l->c.tropical;
    int64_t low = QZ_FN(scaling_up_to)(m, -QZ_FN(far_level)()) - 1, high = l->gamma + 1;
    int64_t next = call->end < l->order ? call->ranks[call->end - 1].level : QZ_FN(far_level)();
    size_t cut = call->end;
    for (int tries = 1; cut == call->end; tries++) {
        const bool exhausted = tries > 1 && high - low <= m->budget / 2 / (long)m->degree;
        int64_t gamma = QZ_FN(scaling_up_to)(m, next);
        if (gamma <= low || gamma >= high || tries % 3 == 0) gamma = low + (high - low) / 2;
        const qz_status status = QZ_FN(try_scaling)(call, exhausted ? low : gamma);
        if (status != QZ_OK) return status;
        next = call->ranks[call->end - 1].level;
        *(next < l->gamma ? &high : &low) = l->gamma;
        cut = QZ_FN(choose_cut)(call);
        if (exhausted && cut == call->end) cut = QZ_FN(force_cut)(call);
    }
    l->nest.call.p.report.relaxed += !QZ_FN(agrees_on_ranks)(call);
    if (cut > 0) call->border = call->ranks[cut].level - QZ_FN(gap_below)(call, cut) / 2;
    QZ_FN(take_ranks)(call, cut, l->found.right || l->found.left);
    return QZ_OK;
}
