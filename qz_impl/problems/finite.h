/* qz_finite: the finite eigenvalues of any pencil. The staircase finds them, and the projection
 * checks that it has lost none. */

static inline const char *QZ_FN(fault_in_any)(const QZ_FN(call) *call,
                                              const QZ_PUBLIC(any_pencil) *pencil) {
    if (!pencil) return "pencil is null";
    const size_t rows = pencil->rows, columns = pencil->columns;
    if (rows > QZ_MAX_N || columns > QZ_MAX_N) return "rows or columns exceeds QZ_MAX_N";
    if (QZ_FN(fault_in_layout)(pencil->layout)) return QZ_FN(fault_in_layout)(pencil->layout);
    if (!QZ_FN(is_finite)(pencil->tolerance) || pencil->tolerance < 0 || pencil->tolerance >= 1)
        return "tolerance is not at least 0 and below 1";
    if (call->spectrum->right || call->spectrum->left) return "right and left are not taken here";
    if (call->p.options->all_finite) return "all_finite is not taken here";
    const size_t packed = pencil->layout == QZ_ROW_MAJOR ? columns : rows;
    for (size_t k = 0; k < 2 && rows > 0 && columns > 0; k++) {
        const size_t ld = k ? pencil->ldb : pencil->lda;
        if (!(k ? pencil->b : pencil->a)) return k ? "b is null" : "a is null";
        if (pencil->a == pencil->b) return "two matrices share an array";
        if (ld > 0 && ld < packed) return k ? "ldb is too small" : "lda is too small";
        if (ld > SIZE_MAX / sizeof(qz_complex) / (rows + columns - packed))
            return "a leading dimension is too large";
    }
    return QZ_FN(fault_in_options)(call->p.options, QZ_IMPL_TAKES_BALANCE);
}

/* Checks the call, and takes its workspace. The pencil is read as m by n, with m <= n. */
static inline qz_status QZ_FN(open_any)(QZ_FN(any) *c, const QZ_PUBLIC(any_pencil) *pencil) {
    const qz_real rounding = 6 * QZ_U; /* keeps the errors in bench/finite under the tolerance */
    qz_problem *p = &c->nest.call.p;
    const char *fault = QZ_FN(fault_in_any)(&c->nest.call, pencil);
    if (fault) return QZ_FN(refuse)(&c->nest.call, fault);
    const size_t m = p->n = qz_impl_min(pencil->rows, pencil->columns);
    const size_t n = qz_impl_max(pencil->rows, pencil->columns);
    const bool by_rows = (pencil->layout == QZ_ROW_MAJOR) != (pencil->rows > m);
    QZ_FN(describe_given)(c->given, pencil->a, m, n, pencil->lda, by_rows);
    QZ_FN(describe_given)(c->given + 1, pencil->b, m, n, pencil->ldb, by_rows);
    const size_t side = m * n > SIZE_MAX / 32 / sizeof(qz_scalar) ? n : m; /* a flat one fits */
    const qz_status status =
        QZ_FN(reserve_nest)(&c->nest, m, side, QZ_FINITE_WORK_BYTES(m, n, qz_scalar));
    if (status != QZ_OK) return status;
    for (size_t k = 0; k < 2; k++)
        if (QZ_FN(given_exponent)(c->given + k) > QZ_MAX_EXPONENT)
            return QZ_FN(fail)(p, QZ_NOT_FINITE,
                               k ? "b holds NaN or infinity" : "a holds NaN or infinity");
    c->uncertainty = pencil->tolerance + rounding * qz_sqrt((qz_real)n);
    c->copies[0] = (qz_real *)qz_impl_take(&p->arena, (4 * n + 2 * m) * m * sizeof(qz_scalar));
    c->copies[1] = c->copies[0] + QZ_PARTS * (2 * m * n);
    c->nest.stage = qz_span(0, m / 4);
    c->s.progress = m > 0 ? QZ_FN(forward_progress) : NULL;
    c->s.context = &c->nest;
    return QZ_OK;
}

/* Finds the shifts that bring H and T near 1, which stay in the arena. Loads H and T, and sets
 * their tolerances. */
static inline void QZ_FN(scale_any)(QZ_FN(any) *c, bool balance) {
    qz_problem *p = &c->nest.call.p;
    const size_t m = c->given[0].rows, n = p->n = c->given[0].columns;
    QZ_FN(load_any)(c, &c->s, c->copies[0], NULL);
    p->frame.h = c->s.h;
    p->frame.t = c->s.t;
    int *shift = (balance ? QZ_FN(find_scaling)(p) : QZ_FN(take_scaling)(p, &p->arena)).shift;
    p->n = m;
    for (size_t k = 0; k < 2 && !balance; k++) {
        const int exponent = QZ_FN(given_exponent)(c->given + k);
        if (exponent != QZ_IMPL_NO_EXPONENT) shift[2 * n + k] = -exponent;
    }
    c->shift = shift;
    QZ_FN(restart_any)(c);
    c->norm[0] = QZ_FN(length_in_rows)(c->s.h, 0, 0, m * n);
    c->norm[1] = QZ_FN(length_in_rows)(c->s.t, 0, 0, m * n);
    c->s.h_tolerance = c->uncertainty * c->norm[0];
    c->s.t_tolerance = c->uncertainty * c->norm[1];
}

static inline void QZ_FN(take_findings)(qz_problem *p, QZ_FN(findings) *f, bool with_error) {
    f->rank = f->finite = f->infinite = 0;
    f->alpha = (qz_real *)qz_impl_take(&p->arena, 4 * p->n * sizeof(qz_real));
    f->beta = f->alpha + 2 * p->n;
    f->error = with_error ? f->beta + p->n : NULL;
}

/* A regular pencil goes to qz_eig as it was given, which keeps the digits that its grading allows.
 * If that finds the infinite eigenvalues that f counts, f takes its findings, in the caller's
 * scale. */
static inline qz_status QZ_FN(solve_as_given)(QZ_FN(any) *c, QZ_FN(findings) *f,
                                              QZ_FN(findings) *second) {
    qz_problem *p = &c->nest.call.p;
    QZ_FN(stairs) s;
    QZ_FN(load_any)(c, &s, QZ_FN(free_copy)(c), NULL);
    c->nest.options.balance = p->options->balance;
    const qz_status status = QZ_FN(solve_part)(c, s.h, s.t, p->n, second, NULL);
    c->nest.options.balance = false;
    if (status != QZ_OK || c->nest.report.infinite != f->infinite) return status;
    QZ_FN(keep_finite)(second, p->n);
    second->infinite = f->infinite;
    *f = *second;
    p->h_exponent = p->t_exponent = 0;
    if (f->infinite == 0) c->doubts += c->nest.report.relaxed; /* else its links count too */
    return QZ_OK;
}

/* Leaves the answer in f, and the eigenvalues with bounds in `second`. Each method finds the
 * structure of some pencil within the tolerance. The projection's is taken if it is the more
 * degenerate, and the staircase proves to have missed it through its own errors. */
static inline qz_status QZ_FN(find_finite)(QZ_FN(any) *c, QZ_FN(findings) *f,
                                           QZ_FN(findings) *second) {
    const QZ_FN(stairs) *s = &c->s;
    const size_t n = s->columns;
    c->nest.call.p.h_exponent = -c->shift[2 * n];
    c->nest.call.p.t_exponent = -c->shift[2 * n + 1];
    const uint32_t log_volume = QZ_FN(find_regular_part)(c, f);
    if (c->nest.cancelled) return QZ_CANCELLED;
    second->rank = n;
    const qz_real point = f->finite == n ? 0 : QZ_FN(find_normal_rank)(c, f->rank, &second->rank);
    const bool regular = f->rank == n && second->rank == n;
    if (regular && f->finite == 0) return QZ_OK;
    qz_status status = regular ? QZ_FN(solve_as_given)(c, f, second) : QZ_OK;
    if (status != QZ_OK || QZ_FN(has_taken)(f, second)) return status;

    c->nest.options.all_finite = true;
    status = QZ_FN(solve_part)(c, QZ_FN(corner)(s->h, s->top, s->left),
                               QZ_FN(corner)(s->t, s->top, s->left), f->finite, f, NULL);
    c->nest.options.all_finite = false;
    if (f->finite > 0) c->doubts += c->nest.report.relaxed;
    if (status != QZ_OK || (regular && !second->error)) return status;

    status = QZ_FN(solve_projected)(c, point, second->rank == f->rank ? f->infinite : 0, second);
    const bool same_rank = second->rank == f->rank;
    if (status != QZ_OK || regular) return status;
    c->doubts += !same_rank || second->finite != f->finite || second->infinite != f->infinite;
    const bool more = second->finite + second->infinite > f->finite + f->infinite;
    if ((same_rank ? more : second->rank < f->rank) && QZ_FN(rests_on_errors)(c, log_volume))
        *f = *second;
    return c->nest.cancelled ? QZ_CANCELLED : QZ_OK;
}

/* In a badly scaled pencil, whole rows of true data can lie far below the tolerance, so that no
 * decision looks close. The staircase of the balanced pencil then finds another structure. */
static inline qz_status QZ_FN(check_by_balancing)(QZ_FN(any) *c, const QZ_FN(findings) *f) {
    QZ_FN(findings) again;
    QZ_FN(scale_any)(c, true);
    (void)QZ_FN(find_regular_part)(c, &again);
    c->doubts +=
        again.rank != f->rank || again.finite != f->finite || again.infinite != f->infinite;
    return c->nest.cancelled ? QZ_CANCELLED : QZ_OK;
}

/* The bounds of the regular part alone would miss its coupling with all that was split off. So
 * eigenvalue j gets the bound of the nearest in `second`, plus the distance to it. */
static inline qz_real QZ_FN(bound_of_found)(const QZ_FN(any) *c, const QZ_FN(findings) *f,
                                            const QZ_FN(findings) *second, size_t j) {
    const qz_problem *p = &c->nest.call.p;
    const bool own = QZ_FN(has_taken)(f, second);
    const qz_complex lambda = QZ_FN(quotient)(QZ_FN(value_among)(f, j), 0);
    qz_real least = own ? 0 : QZ_LARGEST, bound = own ? second->error[j] : QZ_FN(infinity)();
    for (size_t k = 0; !own && second->rank == f->rank && k < second->finite; k++) {
        const qz_complex other = QZ_FN(quotient)(QZ_FN(value_among)(second, k), 0);
        const qz_real distance = QZ_FN(cmodulus)(QZ_FN(csub)(lambda, other));
        bound = distance < least ? second->error[k] : bound;
        least = QZ_FN(smaller)(distance, least);
    }
    if (!QZ_FN(is_finite)(bound)) return bound;
    return QZ_FN(real_ldexp)(least + bound * (c->uncertainty / QZ_FN(backward_error)(p)),
                             p->h_exponent - p->t_exponent);
}

static inline void QZ_FN(write_findings)(QZ_FN(any) *c, const QZ_FN(findings) *f,
                                         const QZ_FN(findings) *second) {
    QZ_FN(call) *call = &c->nest.call;
    qz_report *report = &call->p.report;
    for (size_t j = 0; j < f->finite; j++) {
        QZ_FN(write_value)(call, qz_span(j, j + 1),
                           QZ_FN(in_given_scale)(&call->p, QZ_FN(value_among)(f, j)));
        if (second->error) call->spectrum->error[j] = QZ_FN(bound_of_found)(c, f, second, j);
    }
    report->converged = report->finite = f->finite;
    report->infinite = f->infinite;
    report->rank = f->rank;
    report->singular = c->given[0].rows + c->given[0].columns - 2 * f->rank;
}

QZ_API qz_status QZ_ENTRY(finite)(const QZ_PUBLIC(any_pencil) *pencil, const qz_spectrum *spectrum,
                                  const qz_options *options) {
    QZ_FN(any) c;
    QZ_FN(findings) found, second;
    qz_problem *p = &c.nest.call.p;
    memset(&c, 0, sizeof c);
    QZ_FN(begin)(&c.nest.call, spectrum, options);
    qz_status status = QZ_FN(open_any)(&c, pencil);
    if (status != QZ_OK) return QZ_FN(finish)(&c.nest.call, status);

    QZ_FN(take_findings)(p, &found, false);
    QZ_FN(take_findings)(p, &second, c.nest.call.spectrum->error != NULL);
    const qz_impl_arena before_shifts = p->arena;
    QZ_FN(scale_any)(&c, p->options->balance);
    status = QZ_FN(find_finite)(&c, &found, &second);
    p->arena = before_shifts;
    const bool by_default = !p->options->balance && pencil->tolerance == 0;
    if (status == QZ_OK && by_default && c.doubts == 0 && found.finite < c.given[0].columns)
        status = QZ_FN(check_by_balancing)(&c, &found);
    if (QZ_FN(conclude)(p, status) == QZ_OK) QZ_FN(write_findings)(&c, &found, &second);
    p->report.relaxed = c.doubts;
    return QZ_FN(finish)(&c.nest.call, status);
}
