/* The scalar of the real types. scalar_complex.h has the same names. qz_abs1 is |re| + |im|,
 * qz_abs2 the square of the modulus, and qz_scale and qz_over multiply and divide by a real. */

typedef qz_real qz_scalar;

static inline qz_scalar qz_from_real(qz_real x) { return x; }
static inline qz_real qz_re(qz_scalar x) { return x; }
static inline qz_real qz_im(qz_scalar x) { return (void)x, 0; }
static inline qz_scalar qz_add(qz_scalar x, qz_scalar y) { return qz_narrowed(x + y); }
static inline qz_scalar qz_sub(qz_scalar x, qz_scalar y) { return qz_narrowed(x - y); }
static inline qz_scalar qz_mul(qz_scalar x, qz_scalar y) { return qz_narrowed(x * y); }
static inline qz_scalar qz_neg(qz_scalar x) { return -x; }
static inline qz_scalar qz_conj(qz_scalar x) { return x; }
static inline qz_scalar qz_scale(qz_scalar x, qz_real factor) { return qz_narrowed(x * factor); }
static inline qz_scalar qz_over(qz_scalar x, qz_real divisor) { return qz_narrowed(x / divisor); }
static inline qz_real qz_abs1(qz_scalar x) { return qz_abs(x); }
static inline qz_real qz_abs2(qz_scalar x) { return x * x; }
static inline qz_real qz_modulus(qz_scalar x) { return qz_abs(x); }
static inline bool qz_is_zero(qz_scalar x) { return x == 0; }

static inline qz_scalar QZ_FN(divide)(qz_scalar x, qz_scalar y) { return qz_narrowed(x / y); }

/* The sign of x, and 1 for zero. It is made from the bits, since a branch on a sign is mispredicted
 * half the time. */
static inline qz_scalar QZ_FN(phase)(qz_scalar x) {
    const int top = 8 * QZ_REAL_BYTES - 1;
    const qz_bits negative = QZ_FN(bits_of)(x) > (qz_bits)1 << top; /* which -0 is not */
    return QZ_FN(from_bits)(negative << top | QZ_FN(power_bits)(0));
}

static inline qz_scalar QZ_FN(ldexp)(qz_scalar x, int e) { return QZ_FN(real_ldexp)(x, e); }
static inline int QZ_FN(scalar_exponent)(qz_scalar x) { return QZ_FN(exponent)(x); }

static inline qz_scalar QZ_FN(load)(const qz_real *from) { return *from; }
static inline void QZ_FN(store)(qz_real *to, qz_scalar x) { *to = x; }
static inline qz_scalar QZ_FN(field)(const qz_user_scalar *x) { return *x; }

static inline qz_complex QZ_FN(to_complex)(qz_scalar x) { return QZ_FN(cmake)(x, 0); }
static inline qz_complex QZ_FN(ctimes)(qz_complex z, qz_scalar x) { return QZ_FN(cscale)(z, x); }

/* A complex number takes two scalars: part 0 is its real part, part 1 its imaginary part. */
static inline qz_scalar QZ_FN(part)(qz_complex z, size_t part) { return part ? z.im : z.re; }

static inline qz_complex QZ_FN(from_parts)(qz_scalar first, qz_scalar second) {
    return QZ_FN(cmake)(first, second);
}
