/* Real numbers by their bits: exponents, exact scaling, and the values that are not finite. None of
 * it needs the C library. */

static inline qz_bits QZ_FN(bits_of)(qz_real x) {
    qz_bits bits;
    memcpy(&bits, &x, sizeof bits);
    return bits;
}

static inline qz_real QZ_FN(from_bits)(qz_bits bits) {
    qz_real x;
    memcpy(&x, &bits, sizeof x);
    return x;
}

/* The bits of |x|, which are ordered as the magnitudes are, with infinity and NaN last. */
static inline qz_bits QZ_FN(magnitude_bits)(qz_real x) { return QZ_FN(bits_of)(x) << 1 >> 1; }

static inline qz_bits QZ_FN(power_bits)(int exponent) {
    return (qz_bits)(exponent + QZ_MAX_EXPONENT) << (QZ_DIGITS - 1);
}

/* Under -ffinite-math-only a compiler drops any code that it can see makes infinity or NaN, and any
 * test of a real for them. So their bits pass through a variable that it cannot see into. */
static inline qz_bits QZ_FN(unseen)(qz_bits bits) {
    QZ_IMPL_UNSEEN qz_bits stored = bits;
    return stored;
}

static inline qz_bits QZ_FN(infinity_bits)(void) {
    return QZ_FN(unseen)(QZ_FN(power_bits)(QZ_MAX_EXPONENT + 1));
}

static inline qz_real QZ_FN(infinity)(void) { return QZ_FN(from_bits)(QZ_FN(infinity_bits)()); }

static inline qz_real QZ_FN(not_a_number)(void) {
    return QZ_FN(from_bits)(QZ_FN(unseen)(~(qz_bits)0 >> 1));
}

static inline bool QZ_FN(is_finite)(qz_real x) {
    return QZ_FN(magnitude_bits)(x) < QZ_FN(infinity_bits)();
}

/* 2^exponent, which must be a normal number. */
static inline qz_real QZ_FN(power)(int exponent) {
    return QZ_FN(from_bits)(QZ_FN(power_bits)(exponent));
}

/* floor(log2 |x|) */
static inline int QZ_FN(exponent)(qz_real x) {
    qz_bits bits = QZ_FN(magnitude_bits)(x);
    int biased = (int)(bits >> (QZ_DIGITS - 1));
    if (biased > 0) return biased - QZ_MAX_EXPONENT;
    if (bits == 0) return QZ_IMPL_NO_EXPONENT;
    int subnormal = 1 - QZ_MAX_EXPONENT - (QZ_DIGITS - 1);
    while (bits >>= 1) subnormal++;
    return subnormal;
}

/* Does one multiplication scale by 2^exponent? QZ_SMALL has no such shortcut. */
static inline bool QZ_FN(is_one_factor)(int exponent) {
    return QZ_IMPL_FAST && exponent > -QZ_MAX_EXPONENT && exponent < QZ_MAX_EXPONENT;
}

/* x 2^exponent, for any exponent. Three factors are enough to take any number to any other. */
static inline qz_real QZ_FN(real_ldexp)(qz_real x, int exponent) {
    const int most = QZ_MAX_EXPONENT - 1;
    if (QZ_FN(is_one_factor)(exponent)) return x * QZ_FN(power)(exponent);
    for (int factors = 0; factors < 3 && exponent != 0; factors++) {
        int step = qz_impl_max_int(-most, qz_impl_min_int(exponent, most));
        x = qz_rounded(x * QZ_FN(power)(step)); /* -ffast-math would multiply the factors first */
        exponent -= step;
    }
    return x;
}

static inline qz_real QZ_FN(larger)(qz_real x, qz_real y) { return x > y ? x : y; }
static inline qz_real QZ_FN(smaller)(qz_real x, qz_real y) { return x < y ? x : y; }

/* Is this sum of products in the safe range, where it has not overflowed and has lost no digit to
 * underflow? */
static inline bool QZ_FN(is_safe)(qz_real sum) {
    const qz_bits low = QZ_FN(bits_of)(QZ_TINY), high = QZ_FN(bits_of)(1 / QZ_TINY);
    return QZ_FN(bits_of)(sum) - low <= high - low;
}

/* The same question, for a shortcut past a scaled formula that is always right. QZ_SMALL has no
 * such shortcuts. */
static inline bool QZ_FN(needs_no_scaling)(qz_real sum) {
    return QZ_IMPL_FAST && QZ_FN(is_safe)(sum);
}
