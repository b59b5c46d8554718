/* Complex arithmetic, written out: C's operators call slow helpers, and some compilers lack them.
 * The real types need it too, for their complex pairs. The names are those of the scalars with a c
 * in front, so `cover` is a complex number over a real. */

typedef struct QZ_IMPL_TWO_WORDS {
    qz_real re, im;
} qz_complex;

static inline qz_complex QZ_FN(cmake)(qz_real re, qz_real im) {
    qz_complex z = {qz_narrowed(re), qz_narrowed(im)};
    return z;
}

static inline qz_complex QZ_FN(cadd)(qz_complex x, qz_complex y) {
    return QZ_FN(cmake)(x.re + y.re, x.im + y.im);
}

static inline qz_complex QZ_FN(csub)(qz_complex x, qz_complex y) {
    return QZ_FN(cmake)(x.re - y.re, x.im - y.im);
}

static inline qz_complex QZ_FN(cmul)(qz_complex x, qz_complex y) {
    return QZ_FN(cmake)(x.re * y.re - x.im * y.im, x.re * y.im + x.im * y.re);
}

static inline qz_complex QZ_FN(cscale)(qz_complex z, qz_real factor) {
    return QZ_FN(cmake)(z.re * factor, z.im * factor);
}

static inline qz_complex QZ_FN(cover)(qz_complex z, qz_real divisor) {
    return QZ_FN(cmake)(z.re / divisor, z.im / divisor);
}

static inline qz_complex QZ_FN(cldexp)(qz_complex z, int exponent) {
    return QZ_FN(cmake)(QZ_FN(real_ldexp)(z.re, exponent), QZ_FN(real_ldexp)(z.im, exponent));
}

static inline qz_complex QZ_FN(cconj)(qz_complex z) { return QZ_FN(cmake)(z.re, -z.im); }
static inline qz_real QZ_FN(cabs1)(qz_complex z) { return qz_abs(z.re) + qz_abs(z.im); }
static inline qz_real QZ_FN(cabs2)(qz_complex z) { return z.re * z.re + z.im * z.im; }

static inline int QZ_FN(cexponent)(qz_complex z) {
    return QZ_FN(exponent)(QZ_FN(larger)(qz_abs(z.re), qz_abs(z.im)));
}

static inline qz_real QZ_FN(cmodulus)(qz_complex z) {
    qz_real square = QZ_FN(cabs2)(z);
    if (QZ_FN(needs_no_scaling)(square)) return qz_sqrt(square);
    int exponent = QZ_FN(cexponent)(z);
    return QZ_FN(real_ldexp)(qz_sqrt(QZ_FN(cabs2)(QZ_FN(cldexp)(z, -exponent))), exponent);
}

/* 1 / z, for |z| between QZ_TINY and its inverse. */
static inline qz_complex QZ_FN(cinverse)(qz_complex z) {
    qz_real square = QZ_FN(cabs2)(z);
    if (QZ_FN(needs_no_scaling)(square)) return QZ_FN(cscale)(QZ_FN(cconj)(z), 1 / square);
    qz_real factor = QZ_FN(power)(-QZ_FN(cexponent)(z));
    qz_complex unit = QZ_FN(cscale)(QZ_FN(cconj)(z), factor);
    return QZ_FN(cscale)(unit, factor / QZ_FN(cabs2)(unit));
}

/* The caller's complex numbers are reached as pairs of reals, which aliasing rules allow. */
static inline void QZ_FN(cstore)(qz_real *to, qz_complex z) {
    to[0] = z.re;
    to[1] = z.im;
}

static inline qz_complex QZ_FN(cload)(const qz_real *from) {
    return QZ_FN(cmake)(from[0], from[1]);
}
