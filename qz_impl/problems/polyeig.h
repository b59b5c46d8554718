/* qz_polyeig: the eigenvalues of a matrix polynomial. One scaling is accurate only for the
 * eigenvalues in its reach. So they are taken by their rank in modulus, from the largest down, with
 * a new scaling whenever the next is out of reach. Each rank is filled once, and two scalings meet
 * only at a gap in the moduli, where they agree on the ranks. */

#include "tropical.h"
#include "coefficients.h"
#include "linearization.h"
#include "null_vectors.h"

typedef struct {
    int64_t level;
    size_t index; /* in the spectrum of the pencil */
} QZ_FN(ranked);

typedef struct {
    QZ_FN(linearization) l;
    QZ_FN(ranked) *ranks; /* from small to large */
    size_t end;           /* the ranks from this one on are written */
    int64_t border;       /* a level in the gap below those */
} QZ_FN(polyeig_call);

static inline const char *QZ_FN(fault_in_polynomial)(QZ_FN(call) *call,
                                                     const QZ_PUBLIC(polynomial) *given) {
    if (!given) return "polynomial is null";
    const size_t n = given->n, d = given->degree;
    const qz_spectrum *spectrum = call->spectrum;
    if (n > QZ_MAX_N || d > QZ_MAX_N || n * d > QZ_MAX_N)
        return "n, degree or their product exceeds QZ_MAX_N";
    const char *fault = QZ_FN(fault_in_layout)(given->layout);
    if (!fault)
        fault =
            QZ_FN(fault_in_options)(call->p.options, QZ_IMPL_TAKES_BALANCE | QZ_IMPL_TAKES_REFINE);
    if (fault || n == 0) return fault;
    call->p.n = call->p.end = n * d;
    call->row_major = given->layout == QZ_ROW_MAJOR;
    const size_t packed = call->row_major ? n * d : n;
    call->ldv = spectrum->ldv ? spectrum->ldv : packed;
    const size_t ldv = spectrum->right || spectrum->left ? call->ldv : packed;
    if (given->ld && given->ld < n) return "ld is smaller than n";
    if (ldv < packed) return "ldv is too small for n rows and n * degree columns";
    if (given->ld > SIZE_MAX / sizeof(qz_complex) / n ||
        (d > 0 && ldv > SIZE_MAX / sizeof(qz_complex) / (call->row_major ? n : n * d)))
        return "a leading dimension is too large";
    if (!given->c) return "c is null";
    for (size_t k = 0; k <= d; k++) {
        const void *c = given->c[k];
        if (!c) return "a coefficient is null";
        if (c == spectrum->right || c == spectrum->left ||
            (spectrum->right && spectrum->right == spectrum->left))
            return "two matrices share an array";
    }
    return NULL;
}

/* Looks for NaN and infinity, and finds the first and the last coefficient that is not zero. */
static inline qz_status QZ_FN(read_polynomial)(QZ_FN(linearization) *l,
                                               const QZ_PUBLIC(polynomial) *given) {
    QZ_FN(coefficients) *c = &l->c;
    bool all_zero = true;
    for (size_t k = 0; k <= given->degree; k++) {
        QZ_FN(given) g;
        QZ_FN(describe_coefficient)(&g, given, k);
        const int exponent = QZ_FN(given_exponent)(&g);
        if (exponent > QZ_MAX_EXPONENT)
            return QZ_FN(fail)(&l->nest.call.p, QZ_NOT_FINITE,
                               "a coefficient holds NaN or infinity");
        if (exponent == QZ_IMPL_NO_EXPONENT) continue;
        if (all_zero) c->lowest = k;
        c->degree = c->tropical.degree = k - c->lowest;
        all_zero = false;
    }
    c->given = given;
    c->n = given->n;
    l->order = c->n * c->degree;
    l->rounding = (qz_real)qz_impl_max(l->nest.call.p.n, c->n) * QZ_U;
    return QZ_OK;
}

/* Takes the arrays that last for the whole call. */
static inline qz_status QZ_FN(open_polynomial)(QZ_FN(polyeig_call) *call) {
    QZ_FN(linearization) *l = &call->l;
    QZ_FN(coefficients) *c = &l->c;
    const qz_spectrum *wanted = l->nest.call.spectrum;
    const size_t n = c->n, order = l->order, total = l->nest.call.p.n;
    const qz_status status =
        QZ_FN(reserve_nest)(&l->nest, total, qz_impl_max(total, n),
                            QZ_POLYEIG_WORK_BYTES(n, c->given->degree, qz_scalar));
    if (status != QZ_OK) return status;
    qz_impl_arena *arena = &l->nest.call.p.arena;
    call->ranks = (QZ_FN(ranked) *)qz_impl_take(arena, order * sizeof *call->ranks);
    c->tropical.heights = (int64_t *)qz_impl_take(arena, (c->degree + 1) * sizeof(int64_t));
    c->sizes = (QZ_FN(unit_size) *)qz_impl_take(arena, (c->degree + 1) * sizeof *c->sizes);
    c->shift = (int *)qz_impl_take_zeros(arena, 8 * n * sizeof(int));
    c->largest = c->shift + 2 * n;
    c->units = QZ_FN(take_packed)(arena, n, order + n);
    l->spare = QZ_FN(view)(qz_impl_take(arena, 4 * order * order * sizeof(qz_scalar)), order);
    qz_real *values = (qz_real *)qz_impl_take(arena, 4 * order * sizeof *values);
    l->found.alpha = (qz_user_complex *)(void *)values;
    l->found.beta = values + 2 * order;
    if (wanted->error) l->found.error = values + 3 * order;
    /* Balancing may raise the backward error, and only a vector can show that. */
    if (wanted->right || l->nest.call.p.options->balance)
        l->found.right = (qz_user_complex *)(void *)l->spare.data;
    if (wanted->left) l->found.left = (qz_user_complex *)(void *)QZ_FN(spare_square)(l, 2).data;
    l->nest.options.refine = l->nest.call.p.options->refine;
    l->nest.options.all_finite = l->nest.call.p.options->all_finite;
    return QZ_OK;
}

/* Balances if asked to, and measures the coefficients. */
static inline void QZ_FN(prepare_scalings)(QZ_FN(linearization) *l) {
    QZ_FN(coefficients) *c = &l->c;
    const qz_problem *p = &l->nest.call.p;
    if (p->options->balance && l->order > 0) QZ_FN(balance_coefficients)(c, p->arena);
    l->balanced = (const int *)memcpy(c->shift + 4 * c->n, c->shift, 2 * c->n * sizeof(int));
    QZ_FN(load_units)(c);
    for (size_t k = 0; k <= c->degree; k++)
        c->tropical.heights[k] =
            QZ_FN(level_of)(c->sizes[k].norm) + (int64_t)c->sizes[k].exponent * QZ_FN(octave);
    /* A pencil's own backward error is a few u, and the promise is 10 n degree u. */
    c->tropical.budget = QZ_FN(level_of)((qz_real)qz_impl_max(l->order, 4));
}

static inline qz_eigenvalue QZ_FN(found_value)(const QZ_FN(linearization) *l, size_t j) {
    const qz_eigenvalue value = {QZ_FN(cload)((const qz_real *)(void *)l->found.alpha + 2 * j),
                                 l->found.beta[j]};
    return value;
}

/* Sorts by modulus, with the unknown ones first. A pair keeps its order, and 0 / 0 lies at gamma.
 */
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
        if (k == 0) return 0;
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
    } while (k > 0 && (call->ranks[k - 1].level >= l->gamma || QZ_FN(gap_below)(call, k) == 0));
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
    const int *shift = (const int *)memcpy(l->c.shift + 6 * n, l->c.shift, 2 * n * sizeof(int));
    memset(l->c.shift, 0, 2 * n * sizeof(int));
    if (with_vectors) QZ_FN(load_units)(&l->c);
    p->h_exponent = exponent / 2;
    p->t_exponent = exponent / 2 - exponent;
    for (size_t k = first, parts; k < call->end; k += parts) {
        const size_t j = call->ranks[k].index;
        if (l->found.beta[j] == 0 && QZ_FN(cabs1)(QZ_FN(found_value)(l, j).alpha) == 0)
            QZ_FN(make_arbitrary)(l, j);
        qz_eigenvalue value = QZ_FN(found_value)(l, j);
        qz_real error = l->found.error ? QZ_FN(real_ldexp)(l->found.error[j], exponent) : 0;
        parts = QZ_PARTS == 1 && value.alpha.im != 0 ? 2 : 1;
        if (k + parts > call->end) { /* two scalings disagree, and only half a pair has room */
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
        l->gamma = QZ_FN(scaling_up_to)(m, next);
        if (l->gamma <= low || l->gamma >= high || tries % 3 == 0)
            l->gamma = low + (high - low) / 2;
        if (exhausted) l->gamma = low;
        const qz_status status = QZ_FN(solve_scaled)(l);
        QZ_FN(rank_found)(call);
        /* The ranks of an interrupted solve mean nothing, but the first one needs none. */
        if (status != QZ_OK && call->end == l->order)
            QZ_FN(take_ranks)(call, qz_impl_max(QZ_FN(choose_cut)(call), l->unknown), false);
        if (status != QZ_OK || l->order == 0) return status;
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

/* Each zero coefficient at an end gives n eigenvalues, of which every vector is an eigenvector. */
static inline void QZ_FN(write_trivial)(QZ_FN(call) *call, size_t n, qz_range columns, bool zeros) {
    const qz_eigenvalue value = {{(qz_real)!zeros, 0}, (qz_real)zeros};
    for (size_t j = columns.first; j < columns.end; j++) {
        QZ_FN(write_counted)(call, qz_span(j, j + 1), value, zeros ? 0 : QZ_FN(infinity)());
        for (size_t i = 0; i < 2 * n; i++)
            QZ_FN(put_in_layout)(call, i < n ? call->spectrum->right : call->spectrum->left, i % n,
                                 j, QZ_FN(cmake)((qz_real)(i % n == j % n), 0));
    }
}

/* Works upward: the trivial infinite eigenvalues, those of the pencil, and the trivial zeros. */
static inline qz_status QZ_FN(find_polynomial_spectrum)(QZ_FN(polyeig_call) *call) {
    QZ_FN(linearization) *l = &call->l;
    QZ_FN(call) *outer = &l->nest.call;
    const size_t n = l->c.n, zeros = l->c.lowest * n;
    const qz_eigenvalue unknown = {{0, 0}, 0};
    QZ_FN(write_trivial)(outer, n, qz_span(zeros + l->order, outer->p.n), false);
    QZ_FN(prepare_scalings)(l);
    outer->p.report.singular = n;
    call->end = l->order;
    l->gamma = QZ_FN(scaling_up_to)(&l->c.tropical, QZ_FN(far_level)());
    qz_status status = QZ_FN(take_next_ranks)(call);
    while (status == QZ_OK && call->end > 0) status = QZ_FN(take_next_ranks)(call);
    if (status == QZ_OK) QZ_FN(write_trivial)(outer, n, qz_span(0, zeros), true);
    outer->p.report.converged = outer->p.report.finite + outer->p.report.infinite;
    for (size_t j = 0; j < outer->p.n - outer->p.report.converged; j++) {
        QZ_FN(write_value)(outer, qz_span(j, j + 1), unknown);
        if (outer->spectrum->error) outer->spectrum->error[j] = QZ_FN(infinity)();
    }
    return QZ_FN(conclude)(&outer->p, status);
}

QZ_API qz_status QZ_ENTRY(polyeig)(const QZ_PUBLIC(polynomial) *polynomial,
                                   const qz_spectrum *spectrum, const qz_options *options) {
    QZ_FN(polyeig_call) call;
    QZ_FN(call) *outer = &call.l.nest.call;
    memset(&call, 0, sizeof call);
    QZ_FN(begin_nest)(&call.l.nest, spectrum, options);
    const char *fault = QZ_FN(fault_in_polynomial)(outer, polynomial);
    if (fault) return QZ_FN(finish)(outer, QZ_FN(refuse)(outer, fault));
    if (polynomial->n == 0) return QZ_FN(finish)(outer, QZ_FN(conclude)(&outer->p, QZ_OK));
    qz_status status = QZ_FN(read_polynomial)(&call.l, polynomial);
    if (status == QZ_OK) status = QZ_FN(open_polynomial)(&call);
    if (status == QZ_OK) status = QZ_FN(find_polynomial_spectrum)(&call);
    return QZ_FN(finish)(outer, status);
}
