/* The eigenvalues of a 2 by 2 pencil, as the roots of a quadratic. Nothing overflows or underflows
 * on the way. */

/* Brings `count` numbers near 1 by one power of two. */
QZ_IMPL_INLINE void QZ_FN(scale_near_one)(qz_real *x, size_t count) {
    qz_real size = 0;
    for (size_t k = 0; k < count; k++) size += qz_abs(x[k]);
    const qz_real high = QZ_FN(power)(QZ_DIGITS / 4); /* a normalized entry has room for it */
    if (QZ_IMPL_FAST && size < high && size > 1 / high) return;
    const int exponent = QZ_FN(exponent)(size);
    for (size_t k = 0; k < count; k++) x[k] = QZ_FN(real_ldexp)(x[k], -exponent);
}

typedef struct {
    qz_scalar h11, h12, h21, h22, t11, t12, t22;
} qz_block;

/* The block in rows and columns i and j. */
QZ_IMPL_INLINE qz_block QZ_FN(block_at)(const qz_frame *f, size_t i, size_t j) {
    const qz_matrix h = QZ_FN(corner)(f->h, i, i), t = QZ_FN(corner)(f->t, i, i);
    const size_t k = j - i;
    qz_block b = {qz_get(h, 0, 0), qz_get(h, 0, k), qz_get(h, k, 0), qz_get(h, k, k),
                  qz_get(t, 0, 0), qz_get(t, 0, k), qz_get(t, k, k)};
    return b;
}

/* det(H - lambda T) / det(T) = (upper - x) (lower - x) - cross + skew x,  lambda = 2^exponent x.
 * No scaling of the block's rows and columns changes these, and the exponent keeps them near 1. */
typedef struct {
    qz_scalar upper, lower; /* h11 / t11 and h22 / t22 */
    qz_scalar cross, skew;  /* h12 and t12, each times h21 / (t11 t22) */
    int exponent;
} QZ_FN(quadratic);

static inline QZ_FN(quadratic)
    QZ_FN(wide_quadratic)(qz_wide upper, qz_wide lower, qz_wide cross, qz_wide skew) {
    int exponent = qz_impl_max_int(qz_impl_max_int(upper.exponent, lower.exponent),
                                   qz_impl_max_int(cross.exponent / 2, skew.exponent));
    QZ_FN(quadratic) q = {QZ_FN(narrow)(upper, exponent), QZ_FN(narrow)(lower, exponent),
                          QZ_FN(narrow)(cross, 2 * exponent), QZ_FN(narrow)(skew, exponent),
                          exponent};
    return q;
}

/* Are the entries so close to 1 that plain arithmetic loses nothing to the range? */
QZ_IMPL_INLINE bool QZ_FN(is_moderate)(const qz_block *b) {
    const qz_real high = QZ_FN(power)(QZ_MAX_EXPONENT / 12), low = 1 / high;
    qz_real h_diagonal = qz_abs1(b->h11) + qz_abs1(b->h22);
    qz_real rest = qz_abs1(b->h12) + qz_abs1(b->h21) + qz_abs1(b->t12);
    qz_real t11 = qz_abs1(b->t11), t22 = qz_abs1(b->t22);
    return h_diagonal + rest + t11 + t22 < high &&
           QZ_FN(smaller)(QZ_FN(smaller)(t11, t22), h_diagonal) > low;
}

static inline QZ_FN(quadratic) QZ_FN(scaled_quadratic)(const qz_block *b) {
    qz_wide weight = QZ_FN(wide_over)(QZ_FN(wide_quotient)(b->h21, b->t11), b->t22);
    return QZ_FN(wide_quadratic)(
        QZ_FN(wide_quotient)(b->h11, b->t11), QZ_FN(wide_quotient)(b->h22, b->t22),
        QZ_FN(wide_times)(weight, b->h12), QZ_FN(wide_times)(weight, b->t12));
}

/* t11 and t22 must not be zero. */
QZ_IMPL_INLINE QZ_FN(quadratic) QZ_FN(quadratic_of)(const qz_block *b) {
    if (QZ_IMPL_FAST && QZ_FN(is_moderate)(b)) {
        qz_scalar weight = QZ_FN(divide)(QZ_FN(divide)(b->h21, b->t11), b->t22);
        QZ_FN(quadratic) q = {QZ_FN(divide)(b->h11, b->t11), QZ_FN(divide)(b->h22, b->t22),
                              qz_mul(weight, b->h12), qz_mul(weight, b->t12), 0};
        return q;
    }
    return QZ_FN(scaled_quadratic)(b);
}

/* The roots are origin + d, where d^2 = 2 half d + rest. */
typedef struct {
    qz_scalar origin, half, rest;
} QZ_FN(centred);

/* Measuring the roots from a diagonal quotient keeps close roots apart. Taking the smaller quotient
 * keeps the formula backward stable when T is ill conditioned. */
static inline QZ_FN(centred) QZ_FN(centre)(const QZ_FN(quadratic) *q) {
    const qz_scalar diagonal[2] = {q->lower, q->upper}; /* an index saves a branch */
    const bool upper = qz_abs1(q->upper) < qz_abs1(q->lower);
    const qz_scalar origin = diagonal[upper], other = diagonal[!upper];
    QZ_FN(centred) c = {origin, qz_scale(qz_sub(qz_sub(other, origin), q->skew), (qz_real)0.5),
                        qz_sub(q->cross, qz_mul(origin, q->skew))};
    return c;
}

static inline qz_scalar QZ_FN(discriminant)(QZ_FN(centred) c) {
    return qz_add(qz_mul(c.half, c.half), c.rest);
}

/* The square root of z that points along `direction`. */
static inline qz_complex QZ_FN(root_along)(qz_complex z, qz_complex direction) {
    qz_real major = qz_sqrt((QZ_FN(cmodulus)(z) + qz_abs(z.re)) / 2);
    qz_real minor = major > 0 ? z.im / (2 * major) : 0;
    qz_complex root = z.re < 0 ? QZ_FN(cmake)(minor, major) : QZ_FN(cmake)(major, minor);
    return QZ_FN(cscale)(root, root.re * direction.re + root.im * direction.im < 0 ? -1 : 1);
}

/* The root nearer to `target`, given the discriminant's square root that points along `half`. */
static inline qz_scalar QZ_FN(nearer_root)(QZ_FN(centred) c, qz_scalar root, qz_scalar target) {
    qz_scalar long_step = qz_add(c.half, root);
    if (qz_abs1(long_step) < QZ_TINY) return c.origin;
    qz_scalar first = qz_add(c.origin, long_step);
    qz_scalar second = qz_sub(c.origin, QZ_FN(divide)(c.rest, long_step));
    return qz_abs1(qz_sub(first, target)) < qz_abs1(qz_sub(second, target)) ? first : second;
}

/* lambda = alpha / beta, with beta >= 0. A shift is an eigenvalue of a trailing block. */
typedef struct {
    qz_complex alpha;
    qz_real beta;
} qz_eigenvalue;

/* 2^exponent x as a shift, which may multiply entries of H and T without overflow. */
static inline qz_eigenvalue QZ_FN(shift_of)(qz_complex x, int exponent) {
    if (QZ_IMPL_FAST && QZ_FN(cabs1)(x) > 16) { /* only from a moderate block */
        exponent += QZ_FN(cexponent)(x);
        x = QZ_FN(cldexp)(x, -QZ_FN(cexponent)(x));
    }
    qz_eigenvalue shift = {x, 1};
    if (exponent > 0) shift.beta = QZ_FN(real_ldexp)(1, -exponent);
    if (exponent < 0) shift.alpha = QZ_FN(cldexp)(x, exponent);
    return shift;
}
