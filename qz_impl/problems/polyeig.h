/* qz_polyeig: the eigenvalues and eigenvectors of a matrix polynomial. */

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
    /* 2 n each for the shifts, `largest`, `balanced`, and the copy that take_ranks makes. */
    c->shift = (int *)qz_impl_take_zeros(arena, 8 * n * sizeof(int));
    c->largest = c->shift + 2 * n;
    c->units = QZ_FN(take_packed)(arena, n, order + n);
    l->spare = QZ_FN(view)(qz_impl_take(arena, 4 * order * order * sizeof(qz_scalar)), order);
    qz_real *values = (qz_real *)qz_impl_take(arena, 4 * order * sizeof *values);
    l->found.alpha = (qz_user_complex *)(void *)values;
    l->found.beta = values + 2 * order;
    if (wanted->error) l->found.error = values + 3 * order;
    /* Balancing or a high degree may raise the backward error, and only a vector can show that. */
    if (wanted->right || l->nest.call.p.options->balance || c->degree > 50)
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
    for (int pass = 0; p->options->balance && l->order > 0 && pass < 32; pass++)
        if (!QZ_FN(balance_coefficients)(c, pass, p->arena)) break;
    l->balanced = (const int *)memcpy(c->shift + 4 * c->n, c->shift, 2 * c->n * sizeof(int));
    QZ_FN(load_units)(c);
    for (size_t k = 0; k <= c->degree; k++)
        c->tropical.heights[k] =
            QZ_FN(level_of)(c->sizes[k].norm) + (int64_t)c->sizes[k].exponent * QZ_FN(octave);
    /* The promise is 10 order u. A pencil's own backward error is a few u, or sqrt(order) u. */
    const qz_real order = (qz_real)qz_impl_max(l->order, 4);
    c->tropical.budget = QZ_FN(level_of)(QZ_FN(smaller)(order, 8 * qz_sqrt(order)));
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
    if (l->order == 0) (void)QZ_FN(set_scaling)(l, 0); /* for report.singular */
    qz_status status = QZ_OK;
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
    QZ_FN(begin)(&call.l.nest.call, spectrum, options);
    const char *fault = QZ_FN(fault_in_polynomial)(outer, polynomial);
    if (fault) return QZ_FN(finish)(outer, QZ_FN(refuse)(outer, fault));
    if (polynomial->n == 0) return QZ_FN(finish)(outer, QZ_FN(conclude)(&outer->p, QZ_OK));
    qz_status status = QZ_FN(read_polynomial)(&call.l, polynomial);
    if (status == QZ_OK) status = QZ_FN(open_polynomial)(&call);
    if (status == QZ_OK) status = QZ_FN(find_polynomial_spectrum)(&call);
    return QZ_FN(finish)(outer, status);
}
