/* The comparisons of which the criteria are made. Plain arithmetic settles the clear cases, and
 * wide arithmetic the rest. QZ_SMALL leaves out the plain arithmetic where the other will do. */

static inline bool QZ_FN(negligible_exactly)(qz_scalar x, qz_scalar y, qz_scalar z) {
    if (QZ_PARTS == 1) { /* no modulus needs a root, and a sum of halves cannot overflow */
        const qz_real unit = qz_abs1(y) + qz_abs1(z) < 1 ? 1 : (qz_real)0.5;
        return qz_abs1(x) * (unit / QZ_U) <= qz_abs1(y) * unit + qz_abs1(z) * unit;
    }
    qz_wide sum = QZ_FN(wide_add)(QZ_FN(wide_modulus)(y), QZ_FN(wide_modulus)(z));
    return QZ_FN(wide_negligible)(QZ_FN(widen)(x, 0), sum);
}

/* |x| <= u (|y| + |z|). The margin of 2 covers the gap between |re| + |im| and the modulus. */
QZ_IMPL_INLINE bool QZ_FN(negligible)(qz_scalar x, qz_scalar y, qz_scalar z) {
    qz_real size = qz_abs1(x), sum = qz_abs1(y) + qz_abs1(z);
    if (QZ_PARTS == 1 && !QZ_IMPL_FAST) return QZ_FN(negligible_exactly)(x, y, z);
    if (size * (1 / (2 * QZ_U)) > sum) return false;
    if (QZ_IMPL_FAST && size * (2 / QZ_U) < sum) return true;
    return QZ_FN(negligible_exactly)(x, y, z);
}

/* a b - c d, through `volatile` so that no compiler fuses what wide arithmetic rounds twice. */
static inline qz_real QZ_FN(cross_size)(qz_scalar a, qz_scalar b, qz_scalar c, qz_scalar d) {
    qz_scalar ab = qz_mul(a, b), cd = qz_mul(c, d);
    volatile qz_real re[2] = {qz_re(ab), qz_re(cd)};
    if (QZ_PARTS == 1) return qz_abs(re[0] - re[1]);
    volatile qz_real im[2] = {qz_im(ab), qz_im(cd)};
    return qz_abs(re[0] - re[1]) + qz_abs(im[0] - im[1]);
}

/* The number (a b - c d) e. */
typedef struct {
    qz_scalar a, b, c, d, e;
} QZ_FN(cross_product);

static inline qz_wide QZ_FN(wide_cross_product)(const QZ_FN(cross_product) *x) {
    const qz_wide ab = QZ_FN(wide_product)(x->a, x->b);
    return QZ_FN(wide_times)(QZ_FN(wide_add)(ab, QZ_FN(wide_product)(qz_neg(x->c), x->d)), x->e);
}

static inline bool QZ_FN(product_negligible_exactly)(const QZ_FN(cross_product) *x,
                                                     const QZ_FN(cross_product) *y) {
    return QZ_FN(wide_negligible)(QZ_FN(wide_cross_product)(x), QZ_FN(wide_cross_product)(y));
}

/* The exponent of cross |e|, if `cross` has neither overflowed nor lost digits to underflow. */
static inline bool QZ_FN(product_exponent)(qz_real cross, qz_scalar e, int *exponent) {
    *exponent = QZ_FN(exponent)(cross) + QZ_FN(exponent)(qz_abs1(e));
    return QZ_FN(is_finite)(cross) && cross >= QZ_TINY && QZ_FN(is_finite)(qz_abs1(e));
}

/* |x| <= u |y| */
QZ_IMPL_INLINE bool QZ_FN(product_negligible)(const QZ_FN(cross_product) *x,
                                              const QZ_FN(cross_product) *y) {
    if (!QZ_IMPL_FAST) return QZ_FN(product_negligible_exactly)(x, y);
    const qz_real x_cross = QZ_FN(cross_size)(x->a, x->b, x->c, x->d);
    const qz_real y_cross = QZ_FN(cross_size)(y->a, y->b, y->c, y->d);
    const qz_real x_size = x_cross * qz_abs1(x->e), y_size = y_cross * qz_abs1(y->e);
    if (QZ_FN(is_safe)(x_cross) && QZ_FN(is_safe)(y_cross) && QZ_FN(is_safe)(y_size)) {
        if (QZ_PARTS == 1) return x_size * (1 / QZ_U) <= y_size; /* real sizes are true moduli */
        if (x_size * (4 / QZ_U) < y_size) return true;
        if (x_size * (1 / (4 * QZ_U)) > y_size) return false;
    }
    int x_exponent, y_exponent; /* outside the safe range they still settle the clear cases */
    if (QZ_FN(product_exponent)(x_cross, x->e, &x_exponent) &&
        QZ_FN(product_exponent)(y_cross, y->e, &y_exponent) && !qz_is_zero(x->e)) {
        const int excess = x_exponent - y_exponent + (QZ_DIGITS - 1);
        if (excess < -3 || excess > 3) return excess < 0;
    }
    return QZ_FN(product_negligible_exactly)(x, y);
}
