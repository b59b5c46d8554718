/* Brings H and T near 1 by powers of two, and back. The result does not depend on the scale of the
 * input, so neither does any later decision. */

/* The magnitude_bits of the largest and of the smallest nonzero real in a matrix. */
typedef struct {
    qz_bits largest, smallest;
} QZ_FN(extent);

/* Subtracting 1 makes a zero the greatest unsigned number, so it never counts as the smallest. */
static inline QZ_FN(extent) QZ_FN(extent_of)(qz_matrix m, size_t n) {
    qz_bits largest = 0, below_smallest = ~(qz_bits)0;
    for (size_t j = 0; j < n; j++) {
        const qz_real *column = qz_at(m, 0, j);
        for (size_t k = 0; k < QZ_PARTS * n; k++) {
            qz_bits bits = QZ_FN(magnitude_bits)(column[k]);
            largest = bits > largest ? bits : largest;
            below_smallest = bits - 1 < below_smallest ? bits - 1 : below_smallest;
        }
    }
    QZ_FN(extent) extent = {largest, below_smallest + 1};
    return extent;
}

static inline void QZ_FN(scale_matrix)(qz_matrix m, size_t n, int exponent) {
    const bool one_factor = QZ_FN(is_one_factor)(exponent);
    const qz_real factor = one_factor ? QZ_FN(power)(exponent) : 0;
    for (size_t j = 0; j < n; j++) {
        qz_real *column = qz_at(m, 0, j);
        if (one_factor) QZ_FN(scale_by_real)(m, j, n, factor);
        for (size_t k = 0; !one_factor && k < QZ_PARTS * n; k++)
            column[k] = QZ_FN(real_ldexp)(column[k], exponent);
    }
}

/* Puts the largest entry between 1 and 2, or as much higher as is needed to keep the smallest from
 * underflow. Scaling must not drop an entry that the criterion would keep. Returns the exponent
 * that undoes the scaling. */
static inline int QZ_FN(normalize_matrix)(qz_problem *p, qz_matrix m, QZ_FN(extent) extent) {
    if (extent.largest == 0) return 0;
    const int even_spread = 8, harmless_spread = QZ_MAX_EXPONENT - 1 - QZ_DIGITS;
    const int highest = QZ_MAX_EXPONENT - QZ_DIGITS; /* leaves room for sums of QZ_MAX_N entries */
    int largest = QZ_FN(exponent)(QZ_FN(from_bits)(extent.largest));
    int spread = largest - QZ_FN(exponent)(QZ_FN(from_bits)(extent.smallest));
    int top = qz_impl_min_int(qz_impl_max_int(spread - harmless_spread, 0), highest);
    if (top > 0) p->frame.wide = true;
    if (spread > even_spread) p->uneven = true;
    QZ_FN(scale_matrix)(m, p->n, top - largest);
    return largest - top;
}

static inline void QZ_FN(normalize)(qz_problem *p, const QZ_FN(extent) *extents) {
    p->h_exponent = QZ_FN(normalize_matrix)(p, p->frame.h, extents[0]);
    p->t_exponent = QZ_FN(normalize_matrix)(p, p->frame.t, extents[1]);
}

static inline void QZ_FN(denormalize)(const qz_problem *p) {
    QZ_FN(scale_matrix)(p->frame.h, p->n, p->h_exponent);
    QZ_FN(scale_matrix)(p->frame.t, p->n, p->t_exponent);
}

/* The Frobenius norm of a normalized matrix that is zero below so many subdiagonals. */
static inline qz_real QZ_FN(banded_norm)(const qz_problem *p, qz_matrix m, size_t subdiagonals) {
    int top = 0;
    if (p->frame.wide) top = QZ_FN(exponent)(QZ_FN(from_bits)(QZ_FN(extent_of)(m, p->n).largest));
    top = qz_impl_max_int(top, 0);
    qz_real sum = 0;
    for (size_t j = 0; j < p->n; j++)
        sum += QZ_FN(sum_of_squares)(
            qz_at(m, 0, j), QZ_PARTS * qz_impl_min(j + 1 + subdiagonals, p->n), QZ_FN(power)(-top));
    return qz_sqrt(sum) * QZ_FN(power)(top);
}

static inline void QZ_FN(compute_norms)(qz_problem *p) {
    p->h_norm = QZ_FN(banded_norm)(p, p->frame.h, 1);
    p->t_norm = QZ_FN(banded_norm)(p, p->frame.t, 1);
}
