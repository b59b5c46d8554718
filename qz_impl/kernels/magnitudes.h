/* The kernels of balancing, as the steps see them. Each runs over `count` neighbouring entries of a
 * column, and entry i is scaled by 2^(shift[i] + common). */

static inline size_t QZ_FN(count_nonzeros)(const qz_real *x, size_t count) {
    return QZ_IMPL_BEST_FOR(count_nonzeros, count)(x, count);
}

/* The sum of v[i] where entry i is not zero. */
QZ_IMPL_KERNEL qz_real QZ_FN(sum_at_nonzeros)(const qz_real *v, const qz_real *x, size_t count) {
    return QZ_IMPL_BEST_FOR(sum_at_nonzeros, count)(v, x, count);
}

/* v[i] += term where entry i is not zero. */
QZ_IMPL_KERNEL void QZ_FN(add_at_nonzeros)(qz_real *v, qz_real term, const qz_real *x,
                                           size_t count) {
    QZ_IMPL_BEST_FOR(add_at_nonzeros, count)(v, term, x, count);
}

/* Adds log2 of each scaled modulus, less a half, to sums[i] and to *total. It leaves out
 * the entries whose quick_size is not safe, and returns how many it took. */
static inline size_t QZ_FN(add_logarithms)(qz_real *sums, qz_real *total, const qz_real *x,
                                           const int *shift, int common, size_t count) {
    return QZ_IMPL_BEST_FOR(add_logarithms, count)(sums, total, x, shift, common, count);
}

/* Adds the square of each scaled modulus to sums[i], and returns their sum. Sets *negligible if
 * that of a nonzero is below negligible_square. `ordinary` promises that every factor is a normal
 * number. */
static inline qz_real QZ_FN(add_squares)(qz_real *sums, bool *negligible, const qz_real *x,
                                         const int *shift, int common, size_t count,
                                         bool ordinary) {
    const size_t worth_a_vector = 8;
    if (!ordinary || count < worth_a_vector)
        return QZ_FN(add_squares_portable)(sums, negligible, x, shift, common, count);
    return QZ_IMPL_BEST_FOR(add_squares, count)(sums, negligible, x, shift, common, count);
}

/* Scales the entries. `ordinary` promises that every factor is a normal number. */
static inline void QZ_FN(scale_entries)(qz_real *x, const int *shift, int common, size_t count,
                                        bool ordinary) {
    (ordinary ? QZ_IMPL_BEST_FOR(scale_entries, count)
              : QZ_FN(scale_entries_portable))(x, shift, common, count);
}
