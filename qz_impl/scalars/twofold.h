/* Sums of products in twice the working precision, by the error-free transformations of Knuth and
 * Dekker. Every step that must round on its own passes through qz_rounded, so that neither fused
 * multiply-add nor -ffast-math changes it. */

/* The number high + low. */
typedef struct {
    qz_real high, low;
} QZ_FN(twofold);

/* x rounded to half its digits. A product of two such numbers, or of their remainders, is exact. */
static inline qz_real QZ_FN(upper_half)(qz_real x) {
    const qz_bits last = (qz_bits)1 << (QZ_DIGITS + 1) / 2;
    return QZ_FN(from_bits)((QZ_FN(bits_of)(x) + last / 2) & ~(last - 1));
}

/* x y - product, for the rounded product. */
static inline qz_real QZ_FN(product_error)(qz_real x, qz_real y, qz_real product) {
    qz_real x_high = QZ_FN(upper_half)(x), x_low = qz_rounded(x - x_high);
    qz_real y_high = QZ_FN(upper_half)(y), y_low = qz_rounded(y - y_high);
    qz_real error = qz_rounded(x_high * y_high - product);
    error = qz_rounded(error + x_high * y_low);
    return qz_rounded(error + x_low * y_high) + x_low * y_low;
}

/* x + y - sum, for the rounded sum. */
static inline qz_real QZ_FN(sum_error)(qz_real x, qz_real y, qz_real sum) {
    qz_real y_taken = qz_rounded(sum - x), x_taken = qz_rounded(sum - y_taken);
    return qz_rounded(x - x_taken) + qz_rounded(y - y_taken);
}

/* sum += x y. Skipping zeros makes real and sparse data cheap. */
QZ_IMPL_INLINE void QZ_FN(accumulate)(QZ_FN(twofold) *sum, qz_real x, qz_real y) {
    const qz_real product = qz_rounded(x * y);
    if (product == 0) return;
    const qz_real high = qz_rounded(sum->high + product);
    sum->low += QZ_FN(product_error)(x, y, product) + QZ_FN(sum_error)(sum->high, product, high);
    sum->high = high;
}

typedef struct {
    QZ_FN(twofold) re, im;
} QZ_FN(ctwofold);

QZ_IMPL_INLINE void QZ_FN(caccumulate)(QZ_FN(ctwofold) *sum, qz_complex x, qz_complex y) {
    QZ_FN(accumulate)(&sum->re, x.re, y.re);
    QZ_FN(accumulate)(&sum->im, x.re, y.im);
    QZ_FN(accumulate)(&sum->re, x.im, -y.im);
    QZ_FN(accumulate)(&sum->im, x.im, y.re);
}

/* The same for scalars, of which a real one takes only one product. */
QZ_IMPL_INLINE void QZ_FN(accumulate_scalars)(QZ_FN(ctwofold) *sum, qz_scalar x, qz_scalar y) {
    if (QZ_PARTS == 1)
        QZ_FN(accumulate)(&sum->re, qz_re(x), qz_re(y));
    else
        QZ_FN(caccumulate)(sum, QZ_FN(to_complex)(x), QZ_FN(to_complex)(y));
}

static inline qz_complex QZ_FN(high_part)(const QZ_FN(ctwofold) *z) {
    return QZ_FN(cmake)(z->re.high, z->im.high);
}

static inline qz_complex QZ_FN(low_part)(const QZ_FN(ctwofold) *z) {
    return QZ_FN(cmake)(z->re.low, z->im.low);
}
