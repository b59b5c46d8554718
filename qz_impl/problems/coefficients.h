/* The coefficients of a matrix polynomial: scales them, writes their companion pencil, and
 * evaluates the polynomial. */

typedef struct {
    qz_real norm; /* that of the longest column, so no more than the 2-norm */
    int exponent;
} QZ_FN(unit_size);

/* The polynomial without the zero coefficients at its ends. */
typedef struct {
    const QZ_PUBLIC(polynomial) *given;
    size_t n, degree, lowest; /* coefficient k is the caller's c[lowest + k] */
    int *shift;               /* the exponents that scale the n rows, and then the columns */
    int *largest;             /* scratch: the exponent of the largest entry in each of those */
    qz_matrix units;          /* the scaled coefficients side by side, each over 2^exponent */
    QZ_FN(unit_size) *sizes;
    QZ_FN(tropical) tropical;
} QZ_FN(coefficients);

static inline void QZ_FN(describe_coefficient)(QZ_FN(given) *g, const QZ_PUBLIC(polynomial) *given,
                                               size_t k) {
    QZ_FN(describe_given)(g, given->c[k], given->n, given->n, given->ld,
                          given->layout == QZ_ROW_MAJOR);
}

/* Writes the scaled coefficient k, times 2^exponent. */
static inline void QZ_FN(copy_coefficient)(const QZ_FN(coefficients) *c, size_t k, int exponent,
                                           qz_matrix to) {
    QZ_FN(given) g;
    QZ_FN(describe_coefficient)(&g, c->given, c->lowest + k);
    for (size_t j = 0; j < c->n; j++)
        for (size_t i = 0; i < c->n; i++)
            qz_set(to, i, j,
                   QZ_FN(ldexp)(QZ_FN(given_at)(&g, i, j),
                                c->shift[i] + c->shift[c->n + j] + exponent));
}

/* Sets c->largest for the entries that copy_coefficient would write. With `merge` it only raises
 * the values that are there. Returns the largest of all. */
static inline int QZ_FN(measure_lines)(const QZ_FN(coefficients) *c, size_t k, int exponent,
                                       bool merge) {
    const size_t n = c->n;
    QZ_FN(given) g;
    QZ_FN(describe_coefficient)(&g, c->given, c->lowest + k);
    int top = QZ_IMPL_NO_EXPONENT;
    for (size_t l = 0; !merge && l < 2 * n; l++) c->largest[l] = top;
    for (size_t j = 0; j < n; j++) {
        for (size_t i = 0; i < n; i++) {
            const int own = QZ_FN(scalar_exponent)(QZ_FN(given_at)(&g, i, j));
            if (own == QZ_IMPL_NO_EXPONENT) continue;
            const int size = own + c->shift[i] + c->shift[n + j] + exponent;
            c->largest[i] = qz_impl_max_int(c->largest[i], size);
            c->largest[n + j] = qz_impl_max_int(c->largest[n + j], size);
        }
        top = qz_impl_max_int(top, c->largest[n + j]);
    }
    return top;
}

/* Sets the units and their sizes for the present shifts. */
static inline void QZ_FN(load_units)(const QZ_FN(coefficients) *c) {
    for (size_t k = 0; k <= c->degree; k++) {
        const qz_matrix unit = QZ_FN(corner)(c->units, 0, k * c->n);
        QZ_FN(unit_size) size = {0, QZ_FN(measure_lines)(c, k, 0, false)};
        QZ_FN(copy_coefficient)(c, k, -size.exponent, unit);
        for (size_t j = 0; j < c->n; j++)
            size.norm = QZ_FN(larger)(QZ_FN(length_in_rows)(unit, j, 0, c->n), size.norm);
        c->sizes[k] = size;
    }
}

/* The exponent of gamma^k / M(gamma), where `top` is the level of M(gamma). */
static inline int QZ_FN(weight_of)(size_t k, int64_t gamma, int64_t top) {
    return QZ_FN(nearest_exponent)((int64_t)k * gamma - top);
}

/* Scales small rows of the weighted coefficients up to the size of the largest, and then small
 * columns. The identity blocks of the pencil would drown them. No norm grows much and no line
 * shrinks, so unlike balancing this keeps the backward error in the polynomial. */
static inline void QZ_FN(raise_small_lines)(const QZ_FN(coefficients) *c, int64_t gamma,
                                            int64_t top) {
    for (size_t first = 0; first <= c->n; first += c->n) {
        int size = 0;
        for (size_t k = 0; k <= c->degree; k++)
            size = QZ_FN(measure_lines)(c, k, QZ_FN(weight_of)(k, gamma, top), k > 0);
        for (size_t l = first; l < first + c->n; l++)
            if (c->largest[l] > QZ_IMPL_NO_EXPONENT) c->shift[l] += size - c->largest[l];
    }
}

/* Writes the pencil whose eigenvalues are lambda / 2^nearest_exponent(gamma). All its factors are
 * powers of two, so it is exact. If gamma is not one, the diagonal of B makes up the difference.
 *
 *          A                  B            vector
 *     C2  C1  C0        -C3   .   .        mu^2 x
 *      I   .   .          .   I   .         mu x
 *      .   I   .          .   .   I           x
 */
static inline void QZ_FN(write_block_companion)(const QZ_FN(coefficients) *c, int64_t gamma,
                                                int64_t top, qz_matrix a, qz_matrix b) {
    const size_t n = c->n, d = c->degree;
    const int unit = QZ_FN(nearest_exponent)(gamma);
    for (size_t k = 0; k < d; k++) {
        const size_t first = (d - 1 - k) * n;
        const int weight = QZ_FN(weight_of)(k, gamma, top);
        QZ_FN(copy_coefficient)(c, k, weight, QZ_FN(corner)(a, 0, first));
        if (first == 0) QZ_FN(copy_coefficient)(c, d, weight + unit, b);
        for (size_t j = first; j < first + n; j++) {
            if (first == 0) {
                QZ_FN(scale_column)(b, j, n, qz_from_real(-1));
            } else {
                *qz_at(a, j, j - n) = 1;
                *qz_at(b, j, j) = QZ_FN(power)(weight + unit - QZ_FN(weight_of)(k + 1, gamma, top));
            }
        }
    }
}

/* Adds to the shifts those that balance the companion pencil, and returns whether to go on. The
 * pencil is made of the units, since with sparse coefficients their different norms would look like
 * a grading of the lines. But the units depend on how the caller has scaled. So unless pass 0 finds
 * that scaling good, pass 1 starts afresh from the coefficients themselves, which undoes any
 * scaling of lambda, the rows and the columns.
 */
static inline bool QZ_FN(balance_coefficients)(const QZ_FN(coefficients) *c, int pass,
                                               qz_impl_arena arena) {
    const size_t n = c->n, d = c->degree;
    qz_problem p;
    memset(&p, 0, sizeof p);
    p.n = n * d;
    p.frame.h = QZ_FN(take_packed)(&arena, p.n, p.n);
    p.frame.t = QZ_FN(take_packed)(&arena, p.n, p.n);
    p.arena = arena;
    if (pass == 1) memset(c->shift, 0, 2 * n * sizeof *c->shift);
    QZ_FN(write_block_companion)(c, 0, 0, p.frame.h, p.frame.t);
    for (size_t k = 0; pass != 1 && k <= d; k++)
        QZ_FN(copy_coefficient)(c, k, -QZ_FN(measure_lines)(c, k, 0, false),
                                k < d ? QZ_FN(corner)(p.frame.h, 0, (d - 1 - k) * n) : p.frame.t);
    const QZ_FN(scaling) s = QZ_FN(find_scaling)(&p);
    bool again = pass == 1 || (pass == 0 && QZ_FN(has_negligible_entry)(&s));
    for (size_t i = 0; i < n; i++) {
        long sum = 0;
        for (size_t j = i; j < p.n; j += n) sum += s.shift[p.n + j] - s.shift[p.n + j - i];
        const int row = s.shift[i] - s.shift[0], column = (int)(sum / (long)d);
        c->shift[i] += row;
        c->shift[n + i] += column;
        again |= qz_impl_max_int(row, column) > 2 || qz_impl_min_int(row, column) < -2;
    }
    return again;
}

/* m += weight times unit k. With two `parts` a complex matrix is held as [Re -Im; Im Re]. */
static inline void QZ_FN(add_term)(const QZ_FN(coefficients) *c, size_t k, qz_complex weight,
                                   qz_matrix m, size_t parts) {
    const size_t n = c->n;
    for (size_t block = 0; block < parts * parts; block++) {
        const size_t row = block % 2, column = block / 2;
        const qz_scalar factor = qz_scale(QZ_FN(part)(weight, row ^ column), column > row ? -1 : 1);
        for (size_t j = 0; j < n; j++) {
            const qz_real *from = qz_at(c->units, 0, k * n + j);
            QZ_FN(combine)(qz_at(m, row * n, column * n + j), from, factor, from, qz_from_real(0),
                           n);
        }
    }
}

/* Takes a matrix from the arena, and makes it a multiple of the scaled polynomial at 2^exponent
 * alpha / beta. Sets *terms to the sum of the norms of its terms, which is near 1. The exponent of
 * zero is so low that 0 and infinity need no formula of their own. */
static inline qz_matrix QZ_FN(evaluate_at)(const QZ_FN(coefficients) *c, qz_eigenvalue value,
                                           int exponent, size_t parts, qz_real *terms,
                                           qz_impl_arena *arena) {
    const qz_matrix m = QZ_FN(take_packed)(arena, parts * c->n, parts * c->n);
    const int size = QZ_FN(cexponent)(value.alpha) - QZ_FN(exponent)(value.beta);
    const bool extreme = value.beta == 0 || QZ_FN(cabs1)(value.alpha) == 0;
    const qz_complex unit = extreme ? QZ_FN(cmake)(1, 0) : QZ_FN(quotient)(value, -size);
    int64_t top = QZ_IMPL_NO_EXPONENT;
    *terms = 0;
    for (int pass = 0; pass < 2; pass++) { /* the first only finds the largest term */
        qz_complex power = {1, 0};         /* lambda^k is this times 2^scale */
        int64_t scale = 0;
        for (size_t k = 0; k <= c->degree; k++) {
            const int64_t term = scale + c->sizes[k].exponent;
            top = term > top ? term : top;
            if (pass == 1 && term > top - QZ_MAX_EXPONENT) {
                const qz_complex weight = QZ_FN(cldexp)(power, (int)(term - top));
                QZ_FN(add_term)(c, k, weight, m, parts);
                *terms += QZ_FN(cmodulus)(weight) * c->sizes[k].norm;
            }
            power = QZ_FN(cmul)(power, unit);
            scale += size + exponent + QZ_FN(cexponent)(power);
            power = QZ_FN(cldexp)(power, -QZ_FN(cexponent)(power));
        }
    }
    return m;
}

/* How many singular values of the scaled polynomial at 2^exponent alpha / beta are no more than
 * `tolerance` times its terms. */
static inline size_t QZ_FN(nullity_at)(const QZ_FN(coefficients) *c, qz_real alpha, qz_real beta,
                                       int exponent, qz_real tolerance, qz_impl_arena arena) {
    const qz_eigenvalue value = {{alpha, 0}, beta};
    QZ_FN(stairs) s;
    memset(&s, 0, sizeof s);
    s.rows = s.columns = c->n;
    s.h = QZ_FN(take_packed)(&arena, c->n, c->n);
    s.t = QZ_FN(evaluate_at)(c, value, exponent, 1, &s.t_tolerance, &arena);
    s.t_tolerance *= tolerance;
    QZ_FN(split_stairs)(&s, arena);
    return s.singular;
}
