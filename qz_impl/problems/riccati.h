/* qz_riccati: the stabilizing solution of an algebraic Riccati equation, its gain and its poles. */

/* Reads the arguments into r. An absent S or E gets no rows and no columns. */
static inline const char *QZ_FN(fault_in_regulator)(QZ_FN(regulator) *r,
                                                    const QZ_PUBLIC(regulator) *given) {
    static const char is_null[4][10] = {"a is null", "b is null", "q is null", "r is null"};
    if (!given) return "regulator is null";
    const size_t n = given->states, m = given->inputs;
    if (n > QZ_MAX_N / 2 || m > QZ_MAX_N) return "2 * states or inputs exceeds QZ_MAX_N";
    if (QZ_FN(fault_in_layout)(given->layout)) return QZ_FN(fault_in_layout)(given->layout);
    if (given->time != QZ_CONTINUOUS && given->time != QZ_DISCRETE)
        return "time is neither QZ_CONTINUOUS nor QZ_DISCRETE";
    QZ_FN(call) *call = &r->nest.call;
    const qz_user_scalar *const data[QZ_FN(given_count)] = {given->a, given->b, given->q,
                                                            given->r, given->s, given->e};
    r->n = call->p.n = n;
    r->m = m;
    r->lines = 2 * n + m;
    r->discrete = given->time == QZ_DISCRETE;
    call->row_major = given->layout == QZ_ROW_MAJOR;
    call->ldv = call->spectrum->ldv ? call->spectrum->ldv : n;
    bool shares = QZ_FN(shares_an_array)(call) || (given->x && m > 0 && given->x == given->k);
    for (size_t k = 0; k < QZ_FN(given_count); k++) {
        const size_t rows = QZ_FN(kind_of_lines)(k, 0) == QZ_FN(input_lines) ? m : n;
        const size_t columns = QZ_FN(kind_of_lines)(k, 1) == QZ_FN(input_lines) ? m : n;
        if (rows == 0 || columns == 0) continue;
        if (!data[k] && k < QZ_FN(given_s)) return is_null[k];
        if (!data[k]) continue;
        shares = shares || data[k] == given->x || data[k] == given->k;
        QZ_FN(describe_given)(r->given + k, data[k], rows, columns, 0, call->row_major);
    }
    if (shares && n > 0) return "two matrices share an array";
    const char *fault = QZ_FN(fault_in_dimensions)(call);
    return fault ? fault
                 : QZ_FN(fault_in_options)(call->p.options,
                                           QZ_IMPL_TAKES_BALANCE | QZ_IMPL_TAKES_REFINE);
}

/* Up to the rounding errors of a product such as C^H W C. Those are relative to the diagonal
 * entries of the same row and column, or after cancellation to the largest entry, whose `exponent`
 * is given. */
static inline bool QZ_FN(is_hermitian)(const QZ_FN(given) *g, int exponent) {
    const qz_real noise = (qz_real)(128 + 4 * g->rows) * QZ_U;
    for (size_t j = 0; j < g->rows; j++)
        for (size_t i = 0; i <= j; i++) {
            const qz_scalar entry = QZ_FN(given_at)(g, i, j);
            const qz_scalar skew = qz_sub(entry, qz_conj(QZ_FN(given_at)(g, j, i)));
            if (qz_is_zero(skew)) continue;
            const int diagonal = (QZ_FN(scalar_exponent)(QZ_FN(given_at)(g, i, i)) +
                                  QZ_FN(scalar_exponent)(QZ_FN(given_at)(g, j, j))) /
                                 2;
            const int own = qz_impl_max_int(QZ_FN(scalar_exponent)(entry), diagonal);
            if (qz_abs1(QZ_FN(ldexp)(skew, -qz_impl_max_int(own, exponent - 4))) > noise)
                return false;
        }
    return true;
}

static inline qz_status QZ_FN(check_regulator)(QZ_FN(regulator) *r,
                                               const QZ_PUBLIC(regulator) *given) {
    static const char not_finite[QZ_FN(given_count)][24] = {
        "a holds NaN or infinity", "b holds NaN or infinity", "q holds NaN or infinity",
        "r holds NaN or infinity", "s holds NaN or infinity", "e holds NaN or infinity"};
    const char *fault = QZ_FN(fault_in_regulator)(r, given);
    for (size_t k = 0; !fault && k < QZ_FN(given_count); k++) {
        const int exponent = QZ_FN(given_exponent)(r->given + k);
        if (exponent > QZ_MAX_EXPONENT)
            return QZ_FN(fail)(&r->nest.call.p, QZ_NOT_FINITE, not_finite[k]);
        const bool is_cost = k == QZ_FN(given_q) || k == QZ_FN(given_r);
        if (is_cost && !QZ_FN(is_hermitian)(r->given + k, exponent))
            fault = k == QZ_FN(given_q) ? "q is not Hermitian" : "r is not Hermitian";
    }
    return fault ? QZ_FN(refuse)(&r->nest.call, fault) : QZ_OK;
}

static inline qz_status QZ_FN(open_regulator)(QZ_FN(regulator) *r) {
    const size_t n = r->n, m = r->m;
    const qz_status status =
        QZ_FN(reserve_nest)(&r->nest, 2 * n, n + m, QZ_RICCATI_WORK_BYTES(n, m, qz_scalar));
    if (status != QZ_OK) return status;
    r->nest.options.all_finite = true; /* T is graded where the poles are far apart */
    r->inner = (QZ_FN(call) *)qz_impl_take(&r->nest.call.p.arena, sizeof *r->inner);
    r->shift = (int *)qz_impl_take_zeros(&r->nest.call.p.arena, (r->lines + 1) * sizeof(int));
    r->weight = (int *)qz_impl_take(&r->nest.call.p.arena, n * sizeof(int));
    r->f = QZ_FN(take_own)(r, r->lines, n + m);
    r->w = QZ_FN(corner)(r->f, n, 0);
    r->e = QZ_FN(take_own)(r, n, n);
    r->x = QZ_FN(take_own)(r, n, n);
    r->v = QZ_FN(take_own)(r, n + m, n);
    return QZ_OK;
}

/* Sets X, K and the fault, and leaves the Schur form of the closed loop in the frame of r->inner.
 */
static inline qz_status QZ_FN(solve_from)(QZ_FN(regulator) *r, QZ_FN(start) start, bool refine,
                                          bool vectors, bool *good) {
    qz_status status = QZ_FN(find_solution)(r, start, good);
    if (status != QZ_OK || r->fault) return status;
    QZ_FN(fill_zero)(r->v, r->n);
    QZ_FN(set_identity)(r->v, r->n);
    QZ_FN(update_gain)(r, QZ_FN(corner)(r->w, 0, r->n), r->x, true);
    if (!r->fault && refine) status = QZ_FN(refine_solution)(r);
    if (status == QZ_OK && !r->fault) status = QZ_FN(close_loop)(r, vectors, vectors);
    if (status == QZ_OK && !r->fault) r->fault = QZ_FN(fault_in_poles)(r);
    return status;
}

static inline qz_real QZ_FN(worst_error)(const QZ_FN(regulator) *r) {
    const qz_real least = r->doubtful ? 2 * qz_sqrt(QZ_U) : 0;
    return r->fault ? QZ_LARGEST : QZ_FN(larger)(QZ_FN(larger)(r->error, r->gain_error), least);
}

/* A negligible entry can pull the least squares far off. So after a poor result the caller's own
 * units get a try. If that is worse, the first attempt is made again. */
static inline qz_status QZ_FN(solve_regulator)(QZ_FN(regulator) *r, bool refine, bool vectors) {
    const qz_impl_arena before = r->nest.call.p.arena;
    qz_real first_error = 0;
    for (int attempt = 0;; attempt++, r->nest.call.p.arena = before) {
        bool good = false;
        const qz_status status = QZ_FN(solve_from)(
            r, attempt == 1 ? QZ_FN(from_given) : QZ_FN(from_fit), refine, vectors, &good);
        const qz_real error = QZ_FN(worst_error)(r);
        if (status != QZ_OK || attempt == 2) return status;
        if (error <= (attempt == 1 ? first_error : good ? qz_sqrt(QZ_U) : 4096 * QZ_U))
            return QZ_OK;
        if (attempt == 0 && !QZ_FN(has_negligible_term)(r)) return QZ_OK;
        first_error = error;
    }
}

/* X must be in the caller's scale. */
static inline const char *QZ_FN(fault_in_solution)(const QZ_FN(regulator) *r,
                                                   const QZ_PUBLIC(regulator) *given) {
    if (r->error > QZ_FN(most_error)()) return "X would have no correct digit";
    if (given->k && r->gain_error > 8 * QZ_FN(most_error)()) return "K would have no correct digit";
    if (given->x && QZ_FN(extent_of)(r->x, r->n).largest >= QZ_FN(infinity_bits)())
        return "X overflows";
    return NULL;
}

static inline void QZ_FN(write_solution)(const QZ_FN(regulator) *r,
                                         const QZ_PUBLIC(regulator) *given) {
    const size_t n = r->n, m = r->m;
    const bool by_rows = r->nest.call.row_major;
    const qz_matrix x = QZ_FN(view)(given->x, n), k = QZ_FN(view)(given->k, by_rows ? n : m);
    for (size_t j = 0; j < n; j++) {
        for (size_t i = 0; x.data && i < n; i++)
            qz_set(x, i, j, by_rows ? qz_get(r->x, j, i) : qz_get(r->x, i, j));
        for (size_t i = 0; k.data && i < m; i++)
            qz_set(k, by_rows ? j : i, by_rows ? i : j,
                   QZ_FN(ldexp)(qz_neg(qz_get(r->v, n + i, j)),
                                r->shift[2 * n + i] - r->shift[n + j]));
    }
}

/* The shifts of the equations and the states lie as those of a balanced pencil do. */
static inline void QZ_FN(write_poles)(QZ_FN(regulator) *r, bool vectors) {
    QZ_FN(call) *inner = r->inner;
    inner->spectrum = r->nest.call.spectrum;
    inner->ldv = r->nest.call.ldv;
    inner->row_major = r->nest.call.row_major;
    if (vectors && inner->p.h_norm > 0)
        inner->p.dropped = QZ_FN(closed_loop_error)(r) / inner->p.h_norm;
    inner->p.balanced = r->shift;
    inner->p.h_exponent -= r->shift[r->lines];
    QZ_FN(write_values)(inner);
    if (vectors) QZ_FN(write_vectors)(inner);
}

/* The two flags are read from the arguments, as in qz_eig. */
QZ_API qz_status QZ_ENTRY(riccati)(const QZ_PUBLIC(regulator) *regulator,
                                   const qz_spectrum *spectrum, const qz_options *options) {
    const bool refine = options && options->refine;
    const bool vectors = spectrum && QZ_FN(wants_vectors)(spectrum);
    QZ_FN(regulator) r;
    qz_problem *p = &r.nest.call.p;
    memset(&r, 0, sizeof r);
    QZ_FN(begin)(&r.nest.call, spectrum, options);
    qz_status status = QZ_FN(check_regulator)(&r, regulator);
    if (status == QZ_OK) status = QZ_FN(open_regulator)(&r);
    if (status != QZ_OK || r.n == 0) return QZ_FN(finish)(&r.nest.call, QZ_FN(conclude)(p, status));

    status = QZ_FN(solve_regulator)(&r, refine, vectors);
    QZ_FN(scale_both_sides)(r.x, r.n, r.shift, 1);
    if (status == QZ_OK && !r.fault) r.fault = QZ_FN(fault_in_solution)(&r, regulator);
    if (status == QZ_OK && r.fault) status = QZ_FN(fail)(p, QZ_NO_SOLUTION, r.fault);
    p->report.relaxed = status == QZ_OK && QZ_FN(worst_error)(&r) > qz_sqrt(QZ_U);
    if (status != QZ_OK) return QZ_FN(finish)(&r.nest.call, status);
    QZ_FN(write_solution)(&r, regulator);
    QZ_FN(write_poles)(&r, vectors);
    p->report.converged = r.n;
    return QZ_FN(finish)(&r.nest.call, QZ_FN(conclude)(p, QZ_OK));
}
