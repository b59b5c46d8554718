/* Arithmetic on one number of each member of a group. Real and imaginary parts lie in separate
 * vectors. A function of scalars serves the complex numbers of a real type too, unless there is
 * another whose name starts with c. The compiler drops the imaginary parts that nothing uses. */

typedef struct {
    qz_vector re, im;
} qz_lanes;

/* `yes` in the lanes of the mask, and `no` in the others. */
QZ_PIECE qz_vector QZ_VEC(where)(qz_mask mask, qz_vector yes, qz_vector no) {
    return (qz_vector)((mask & (qz_mask)yes) | (~mask & (qz_mask)no));
}

/* x in the lanes of the mask, and zero in the others. */
QZ_PIECE qz_vector QZ_VEC(only)(qz_mask mask, qz_vector x) {
    return QZ_VEC(masked)(x, (QZ_VEC(vector_bits))mask);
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

QZ_PIECE qz_lanes QZ_VEC(from_parts)(qz_vector re, qz_vector im) {
    const qz_lanes x = {re, im};
    return x;
}

QZ_PIECE qz_lanes QZ_VEC(real)(qz_vector re) { return QZ_VEC(from_parts)(re, qz_all(0)); }
QZ_PIECE qz_lanes QZ_VEC(negated)(qz_lanes x) { return QZ_VEC(from_parts)(-x.re, -x.im); }
QZ_PIECE qz_lanes QZ_VEC(conjugated)(qz_lanes x) { return QZ_VEC(from_parts)(x.re, -x.im); }

/* `where` and `only`, for both parts. */
QZ_PIECE qz_lanes QZ_VEC(either)(qz_mask mask, qz_lanes yes, qz_lanes no) {
    return QZ_VEC(from_parts)(QZ_VEC(where)(mask, yes.re, no.re),
                              QZ_VEC(where)(mask, yes.im, no.im));
}

QZ_PIECE qz_lanes QZ_VEC(kept)(qz_mask mask, qz_lanes x) {
    return QZ_VEC(from_parts)(QZ_VEC(only)(mask, x.re), QZ_VEC(only)(mask, x.im));
}

QZ_PIECE qz_lanes QZ_VEC(plus)(qz_lanes x, qz_lanes y) {
    return QZ_VEC(from_parts)(x.re + y.re, x.im + y.im);
}

QZ_PIECE qz_lanes QZ_VEC(minus)(qz_lanes x, qz_lanes y) {
    return QZ_VEC(from_parts)(x.re - y.re, x.im - y.im);
}

QZ_PIECE qz_lanes QZ_VEC(scaled)(qz_lanes x, qz_vector factor) {
    return QZ_VEC(from_parts)(x.re * factor, x.im * factor);
}

/* sum + a x, where a has so many parts. */
QZ_PIECE qz_lanes QZ_VEC(accumulate)(qz_lanes sum, qz_lanes a, qz_lanes x, int parts) {
    if (parts == 2)
        sum = QZ_VEC(from_parts)(qz_fma(-a.im, x.im, sum.re), qz_fma(a.im, x.re, sum.im));
    return QZ_VEC(from_parts)(qz_fma(a.re, x.re, sum.re), qz_fma(a.re, x.im, sum.im));
}

QZ_PIECE qz_lanes QZ_VEC(plus_times)(qz_lanes sum, qz_lanes a, qz_lanes x) {
    return QZ_VEC(accumulate)(sum, a, x, QZ_PARTS);
}

QZ_PIECE qz_lanes QZ_VEC(less_times)(qz_lanes sum, qz_lanes a, qz_lanes x) {
    return QZ_VEC(accumulate)(sum, a, QZ_VEC(negated)(x), QZ_PARTS);
}

QZ_PIECE qz_lanes QZ_VEC(cless_times)(qz_lanes sum, qz_lanes a, qz_lanes x) {
    return QZ_VEC(accumulate)(sum, a, QZ_VEC(negated)(x), 2);
}

QZ_PIECE qz_lanes QZ_VEC(ctimes)(qz_lanes a, qz_lanes x) {
    return QZ_VEC(from_parts)(qz_fma(-a.im, x.im, a.re * x.re), qz_fma(a.im, x.re, a.re * x.im));
}

QZ_PIECE qz_lanes QZ_VEC(times)(qz_lanes a, qz_lanes x) {
    return QZ_PARTS == 2 ? QZ_VEC(ctimes)(a, x) : QZ_VEC(scaled)(x, a.re);
}

/* a b - c d */
QZ_PIECE qz_lanes QZ_VEC(minor)(qz_lanes a, qz_lanes b, qz_lanes c, qz_lanes d) {
    return QZ_VEC(less_times)(QZ_VEC(times)(a, b), c, d);
}

QZ_PIECE qz_vector QZ_VEC(csize)(qz_lanes x) {
    return QZ_VEC(magnitudes)(x.re) + QZ_VEC(magnitudes)(x.im);
}

QZ_PIECE qz_vector QZ_VEC(size)(qz_lanes x) {
    return QZ_PARTS == 2 ? QZ_VEC(csize)(x) : QZ_VEC(magnitudes)(x.re);
}

QZ_PIECE qz_mask QZ_VEC(nonzero)(qz_lanes x) {
    return (qz_mask)((QZ_PARTS == 2 ? QZ_VEC(csize)(x) : x.re) != 0);
}

/* sum + |x|^2 */
QZ_PIECE qz_vector QZ_VEC(cplus_square)(qz_vector sum, qz_lanes x) {
    return qz_fma(x.re, x.re, qz_fma(x.im, x.im, sum));
}

QZ_PIECE qz_vector QZ_VEC(plus_square)(qz_vector sum, qz_lanes x) {
    return QZ_PARTS == 2 ? QZ_VEC(cplus_square)(sum, x) : qz_fma(x.re, x.re, sum);
}

QZ_PIECE qz_lanes QZ_VEC(cinverted)(qz_lanes x) {
    return QZ_VEC(scaled)(QZ_VEC(conjugated)(x), 1 / QZ_VEC(cplus_square)(qz_all(QZ_SMALLEST), x));
}

QZ_PIECE qz_lanes QZ_VEC(inverted)(qz_lanes x) {
    return QZ_PARTS == 2 ? QZ_VEC(cinverted)(x) : QZ_VEC(real)(1 / x.re);
}

QZ_PIECE qz_lanes QZ_VEC(cget)(const qz_vector *at) { return QZ_VEC(from_parts)(at[0], at[1]); }

QZ_PIECE void QZ_VEC(cput)(qz_vector *at, qz_lanes x) {
    at[0] = x.re;
    at[1] = x.im;
}

QZ_PIECE qz_lanes QZ_VEC(fetch)(const qz_vector *at) {
    return QZ_PARTS == 2 ? QZ_VEC(cget)(at) : QZ_VEC(real)(*at);
}

/* in_register, for a scalar. */
QZ_PIECE qz_lanes QZ_VEC(held)(qz_lanes x) {
    return QZ_VEC(from_parts)(QZ_VEC(in_register)(x.re),
                              QZ_PARTS == 2 ? QZ_VEC(in_register)(x.im) : x.im);
}

QZ_PIECE void QZ_VEC(put)(qz_vector *at, qz_lanes x) {
    at[0] = x.re;
    if (QZ_PARTS == 2) at[1] = x.im;
}
