/* Arithmetic on one number of each member of a group. Real and imaginary parts lie in separate
 * vectors. A function of scalars serves the complex numbers of a real type too, unless it has a
 * twin whose name starts with c. The compiler drops the imaginary parts that nothing uses. */

typedef struct {
    qz_vector re, im;
} qz_each;

QZ_PIECE qz_vector QZ_VEC(where)(qz_mask mask, qz_vector yes, qz_vector no) {
    return (qz_vector)((mask & (qz_mask)yes) | (~mask & (qz_mask)no));
}

QZ_PIECE qz_vector QZ_VEC(only)(qz_mask mask, qz_vector x) {
    return (qz_vector)(mask & (qz_mask)x);
}

QZ_PIECE qz_vector QZ_VEC(magnitude)(qz_vector x) {
    return (qz_vector)((QZ_VEC(vector_bits))x & (~(qz_bits)0 >> 1));
}

/* The power of two at or below a positive normal number. */
QZ_PIECE qz_vector QZ_VEC(power_below)(qz_vector x) {
    return (qz_vector)((QZ_VEC(vector_bits))x >> (QZ_DIGITS - 1) << (QZ_DIGITS - 1));
}

/* x times the sign of y. Both zeros count as positive, since an idle lane may turn one into the
 * other. */
QZ_PIECE qz_vector QZ_VEC(signed_as)(qz_vector x, qz_vector y) {
    return (qz_vector)((QZ_VEC(vector_bits))x ^
                       ((QZ_VEC(vector_bits))(y < 0) & ~(~(qz_bits)0 >> 1)));
}

QZ_PIECE qz_each QZ_VEC(each)(qz_vector re, qz_vector im) {
    const qz_each x = {re, im};
    return x;
}

QZ_PIECE qz_each QZ_VEC(real)(qz_vector re) { return QZ_VEC(each)(re, qz_all(0)); }
QZ_PIECE qz_each QZ_VEC(negated)(qz_each x) { return QZ_VEC(each)(-x.re, -x.im); }
QZ_PIECE qz_each QZ_VEC(conjugated)(qz_each x) { return QZ_VEC(each)(x.re, -x.im); }

QZ_PIECE qz_each QZ_VEC(either)(qz_mask mask, qz_each yes, qz_each no) {
    return QZ_VEC(each)(QZ_VEC(where)(mask, yes.re, no.re), QZ_VEC(where)(mask, yes.im, no.im));
}

QZ_PIECE qz_each QZ_VEC(kept)(qz_mask mask, qz_each x) {
    return QZ_VEC(each)(QZ_VEC(only)(mask, x.re), QZ_VEC(only)(mask, x.im));
}

QZ_PIECE qz_each QZ_VEC(plus)(qz_each x, qz_each y) {
    return QZ_VEC(each)(x.re + y.re, x.im + y.im);
}

QZ_PIECE qz_each QZ_VEC(minus)(qz_each x, qz_each y) {
    return QZ_VEC(each)(x.re - y.re, x.im - y.im);
}

QZ_PIECE qz_each QZ_VEC(scaled)(qz_each x, qz_vector factor) {
    return QZ_VEC(each)(x.re * factor, x.im * factor);
}

/* sum + a x, where a has so many parts. */
QZ_PIECE qz_each QZ_VEC(accumulate)(qz_each sum, qz_each a, qz_each x, int parts) {
    if (parts == 2) sum = QZ_VEC(each)(qz_fma(-a.im, x.im, sum.re), qz_fma(a.im, x.re, sum.im));
    return QZ_VEC(each)(qz_fma(a.re, x.re, sum.re), qz_fma(a.re, x.im, sum.im));
}

QZ_PIECE qz_each QZ_VEC(plus_times)(qz_each sum, qz_each a, qz_each x) {
    return QZ_VEC(accumulate)(sum, a, x, QZ_PARTS);
}

QZ_PIECE qz_each QZ_VEC(less_times)(qz_each sum, qz_each a, qz_each x) {
    return QZ_VEC(accumulate)(sum, a, QZ_VEC(negated)(x), QZ_PARTS);
}

QZ_PIECE qz_each QZ_VEC(cless_times)(qz_each sum, qz_each a, qz_each x) {
    return QZ_VEC(accumulate)(sum, a, QZ_VEC(negated)(x), 2);
}

QZ_PIECE qz_each QZ_VEC(ctimes)(qz_each a, qz_each x) {
    return QZ_VEC(each)(qz_fma(-a.im, x.im, a.re * x.re), qz_fma(a.im, x.re, a.re * x.im));
}

QZ_PIECE qz_each QZ_VEC(times)(qz_each a, qz_each x) {
    return QZ_PARTS == 2 ? QZ_VEC(ctimes)(a, x) : QZ_VEC(scaled)(x, a.re);
}

/* a b - c d */
QZ_PIECE qz_each QZ_VEC(cross)(qz_each a, qz_each b, qz_each c, qz_each d) {
    return QZ_VEC(less_times)(QZ_VEC(times)(a, b), c, d);
}

QZ_PIECE qz_vector QZ_VEC(csize)(qz_each x) {
    return QZ_VEC(magnitude)(x.re) + QZ_VEC(magnitude)(x.im);
}

QZ_PIECE qz_vector QZ_VEC(size)(qz_each x) {
    return QZ_PARTS == 2 ? QZ_VEC(csize)(x) : QZ_VEC(magnitude)(x.re);
}

QZ_PIECE qz_mask QZ_VEC(nonzero)(qz_each x) {
    return (qz_mask)((QZ_PARTS == 2 ? QZ_VEC(csize)(x) : x.re) != 0);
}

/* sum + |x|^2 */
QZ_PIECE qz_vector QZ_VEC(cplus_square)(qz_vector sum, qz_each x) {
    return qz_fma(x.re, x.re, qz_fma(x.im, x.im, sum));
}

QZ_PIECE qz_vector QZ_VEC(plus_square)(qz_vector sum, qz_each x) {
    return QZ_PARTS == 2 ? QZ_VEC(cplus_square)(sum, x) : qz_fma(x.re, x.re, sum);
}

QZ_PIECE qz_each QZ_VEC(cinverted)(qz_each x) {
    return QZ_VEC(scaled)(QZ_VEC(conjugated)(x), 1 / QZ_VEC(cplus_square)(qz_all(QZ_SMALLEST), x));
}

QZ_PIECE qz_each QZ_VEC(inverted)(qz_each x) {
    return QZ_PARTS == 2 ? QZ_VEC(cinverted)(x) : QZ_VEC(real)(1 / x.re);
}

QZ_PIECE qz_each QZ_VEC(cget)(const qz_vector *at) { return QZ_VEC(each)(at[0], at[1]); }

QZ_PIECE void QZ_VEC(cput)(qz_vector *at, qz_each x) {
    at[0] = x.re;
    at[1] = x.im;
}

QZ_PIECE qz_each QZ_VEC(fetch)(const qz_vector *at) {
    return QZ_PARTS == 2 ? QZ_VEC(cget)(at) : QZ_VEC(real)(*at);
}

QZ_PIECE qz_each QZ_VEC(held)(qz_each x) {
    return QZ_VEC(each)(QZ_VEC(in_register)(x.re),
                        QZ_PARTS == 2 ? QZ_VEC(in_register)(x.im) : x.im);
}

QZ_PIECE void QZ_VEC(put)(qz_vector *at, qz_each x) {
    at[0] = x.re;
    if (QZ_PARTS == 2) at[1] = x.im;
}
