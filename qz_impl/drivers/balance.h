/* qz_balance: the scaling of prepare/balance.h, limited so that the type holds the factors and the
 * scaled entries. */

/* The least and the greatest of some exponents. Empty while low > high. */
typedef struct {
    int low, high;
} QZ_FN(bounds);

static inline QZ_FN(bounds) QZ_FN(no_bounds)(void) {
    QZ_FN(bounds) bounds = {INT_MAX / 2, -(INT_MAX / 2)};
    return bounds;
}

static inline void QZ_FN(include_exponent)(QZ_FN(bounds) *bounds, int exponent) {
    bounds->low = qz_impl_min_int(bounds->low, exponent);
    bounds->high = qz_impl_max_int(bounds->high, exponent);
}

static inline int QZ_FN(middle)(QZ_FN(bounds) bounds) { return (bounds.low + bounds.high) / 2; }

/* The exponents of the largest scaled entry of A, and of B. */
static inline QZ_FN(bounds)
    QZ_FN(matrix_sizes)(const QZ_FN(scaling) *s, const QZ_FN(pattern) *nonzeros) {
    QZ_FN(bounds) sizes = QZ_FN(no_bounds)();
    for (size_t k = 0; k < 2; k++) {
        const int largest = QZ_FN(largest_exponent)(s, nonzeros, k);
        if (largest > INT_MIN) QZ_FN(include_exponent)(&sizes, largest);
    }
    return sizes;
}

/* Moves all rows alike and all columns alike, so that A and B lie as far above 1 as below, and the
 * factors as near to 1 as they can. Returns whether the type then holds them all. */
static inline bool QZ_FN(centre_scaling)(const QZ_FN(scaling) *s, const QZ_FN(pattern) *nonzeros) {
    const size_t n = s->n;
    const QZ_FN(bounds) sizes = QZ_FN(matrix_sizes)(s, nonzeros);
    const int excess = QZ_FN(middle)(sizes);
    QZ_FN(bounds) factors = QZ_FN(no_bounds)();
    for (size_t i = 0; i < n; i++) {
        s->shift[i] -= excess;
        QZ_FN(include_exponent)(&factors, s->shift[i]);
        QZ_FN(include_exponent)(&factors, -s->shift[n + i]);
    }
    const int trade = QZ_FN(middle)(factors);
    for (size_t l = 0; l < 2 * n; l++) s->shift[l] += l < n ? -trade : trade;
    return factors.high - factors.low <= 2 * (QZ_MAX_EXPONENT - 1) &&
           sizes.high - sizes.low <= 2 * (QZ_MAX_EXPONENT - 1 - QZ_DIGITS);
}

/* A and B must share their factors, or the eigenvalues would change. A scaling that the type
 * cannot hold is halved, at worst down to none. */
static inline void QZ_FN(confine_scaling)(const QZ_FN(scaling) *s, qz_problem *p) {
    QZ_FN(pattern) nonzeros;
    QZ_FN(find_pattern)(&nonzeros, p, &p->arena);
    const size_t lines = QZ_FN(line_count)(s->n);
    s->shift[lines - 2] = s->shift[lines - 1] = 0;
    for (int halvings = 0; halvings < 32; halvings++) {
        if (QZ_FN(centre_scaling)(s, &nonzeros)) return;
        for (size_t l = 0; l < lines; l++) s->shift[l] /= 2;
    }
    memset(s->shift, 0, lines * sizeof(int));
}

QZ_API qz_status QZ_ENTRY(balance)(const qz_pencil *pencil, qz_real *rows, qz_real *columns,
                                   const qz_options *options) {
    QZ_FN(call) call;
    QZ_FN(begin)(&call, NULL, options);
    qz_status status = QZ_FN(check_general)(&call, pencil, QZ_IMPL_TAKES_BALANCE);
    if (status == QZ_OK && rows && rows == columns && call.p.n > 0)
        status = QZ_FN(refuse)(&call, "rows and columns are the same array");
    if (status == QZ_OK) status = QZ_FN(reserve)(&call, 0);
    if (status != QZ_OK) return QZ_FN(finish)(&call, status);

    QZ_FN(open_frame)(&call, false);
    const QZ_FN(scaling) s = QZ_FN(find_scaling)(&call.p);
    QZ_FN(confine_scaling)(&s, &call.p);
    QZ_FN(apply_scaling)(&s);
    QZ_FN(close_frame)(&call);
    for (size_t i = 0; i < s.n; i++) {
        if (rows) rows[i] = QZ_FN(power)(s.shift[i]);
        if (columns) columns[i] = QZ_FN(power)(s.shift[s.n + i]);
    }
    return QZ_FN(finish)(&call, QZ_OK);
}
