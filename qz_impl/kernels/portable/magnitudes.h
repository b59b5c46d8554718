/* The kernels of balancing, an entry at a time. They take any entries and any shifts, and also
 * finish the columns for the vector kernels. */

/* A smaller square vanishes beside 1. */
static inline qz_real QZ_FN(negligible_square)(void) { return QZ_FN(power)(-(QZ_DIGITS / 2 * 2)); }

/* It must agree with the vector kernels, so it adds no parts: the sum might be flushed to zero. */
static inline bool QZ_FN(is_nonzero_at)(const qz_real *x, size_t i) {
    return qz_abs(x[QZ_PARTS * i]) > 0 || qz_abs(x[QZ_PARTS * i + QZ_PARTS - 1]) > 0;
}

/* The modulus of a real entry, and the square of that of a complex one. */
static inline qz_real QZ_FN(quick_size)(const qz_real *x, size_t i) {
    return QZ_PARTS == 1 ? qz_abs(x[i]) : qz_abs2(QZ_FN(load)(x + QZ_PARTS * i));
}

/* The coefficients of a polynomial that is log2 (1 + f) - QZ_PARTS / 2 to within 4e-4, for f from 0
 * to 1. It starts a little high, so that powers of two lead to no ties in rounding. */
static inline qz_real QZ_FN(logarithm_term)(int degree) {
    const qz_real terms[5] = {(qz_real)(-0.4999 * QZ_PARTS), (qz_real)1.4387257,
                              (qz_real)-0.6777838, (qz_real)0.3211887, (qz_real)-0.0821306};
    return terms[degree];
}

QZ_KERNEL size_t QZ_VEC(count_nonzeros)(const qz_real *x, size_t count) {
    size_t found = 0;
    for (size_t i = 0; i < count; i++) found += QZ_FN(is_nonzero_at)(x, i);
    return found;
}

QZ_PIECE qz_real QZ_VEC(sum_at_nonzeros)(const qz_real *v, const qz_real *x, size_t count) {
    qz_real sum = 0;
    for (size_t i = 0; i < count; i++) sum += (qz_real)QZ_FN(is_nonzero_at)(x, i) * v[i];
    return sum;
}

QZ_PIECE void QZ_VEC(add_at_nonzeros)(qz_real *v, qz_real term, const qz_real *x, size_t count) {
    for (size_t i = 0; i < count; i++) v[i] += (qz_real)QZ_FN(is_nonzero_at)(x, i) * term;
}

QZ_KERNEL size_t QZ_VEC(add_logarithms)(qz_real *sums, qz_real *total, const qz_real *x,
                                        const int *shift, int common, size_t count) {
    const qz_bits one = QZ_FN(power_bits)(0), fraction = ((qz_bits)1 << (QZ_DIGITS - 1)) - 1;
    qz_real sum = 0;
    size_t taken = 0;
    for (size_t i = 0; i < count; i++) {
        const qz_real size = QZ_FN(quick_size)(x, i);
        if (!QZ_FN(is_safe)(size)) continue;
        const qz_real f = QZ_FN(from_bits)((QZ_FN(bits_of)(size) & fraction) | one) - 1;
        qz_real logarithm = QZ_FN(logarithm_term)(4);
        QZ_IMPL_UNROLL
        for (int degree = 3; degree >= 0; degree--)
            logarithm = logarithm * f + QZ_FN(logarithm_term)(degree);
        logarithm =
            (logarithm + (qz_real)(QZ_FN(exponent)(size) + QZ_PARTS * (shift[i] + common))) /
            QZ_PARTS;
        sums[i] += logarithm;
        sum += logarithm;
        taken++;
    }
    *total += sum;
    return taken;
}

QZ_KERNEL qz_real QZ_VEC(add_squares)(qz_real *sums, bool *negligible, const qz_real *x,
                                      const int *shift, int common, size_t count) {
    qz_real sum = 0;
    for (size_t i = 0; i < count; i++) {
        if (!QZ_FN(is_nonzero_at)(x, i)) continue;
        const qz_real square =
            qz_abs2(QZ_FN(ldexp)(QZ_FN(load)(x + QZ_PARTS * i), shift[i] + common));
        sums[i] += square;
        sum += square;
        if (square < QZ_FN(negligible_square)()) *negligible = true;
    }
    return sum;
}

QZ_KERNEL void QZ_VEC(scale_entries)(qz_real *x, const int *shift, int common, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (QZ_FN(is_nonzero_at)(x, i))
            QZ_FN(store)(x + QZ_PARTS * i,
                         QZ_FN(ldexp)(QZ_FN(load)(x + QZ_PARTS * i), shift[i] + common));
}
