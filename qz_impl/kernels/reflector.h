/* Makes Householder reflectors I - tau v v^H. */

/* Clears column j of m from below the diagonal down to row `end`, and keeps v there, without its
 * leading 1. `exponent` is that of the column's largest entry, which must not be 0. Returns tau. */
static inline qz_real QZ_FN(reflect_column)(qz_matrix m, size_t j, size_t end, int exponent) {
    qz_real factor = QZ_FN(power)(-qz_impl_max_int(exponent, 1 - QZ_MAX_EXPONENT));
    qz_real norm = qz_sqrt(QZ_FN(sum_of_squares)(qz_at(m, j, j), QZ_PARTS * (end - j), factor));
    qz_scalar head = qz_scale(qz_get(m, j, j), factor), phase = QZ_FN(phase)(head);
    qz_real length = qz_modulus(head) + norm;
    qz_scalar inverse = qz_over(qz_conj(phase), length);
    for (size_t i = j + 1; i < end; i++)
        qz_set(m, i, j, qz_mul(qz_scale(qz_get(m, i, j), factor), inverse));
    qz_set(m, j, j, qz_scale(phase, -norm / factor));
    return length / norm;
}
