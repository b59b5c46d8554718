/* Tells the entries of H and T that are rounding errors from those that are small by nature.
 *
 * The rounding errors of a solve are some u times the norm, unless the matrix is graded. Then they
 * are graded too, and far smaller entries have all their digits. Only the sizes of the rows and
 * columns of the input tell the two apart, so they are measured before the reduction. */

/* The least nonzero one of n line sizes, over the greatest. With a basis they are the sizes in a
 * form, from which those of the input are estimated. */
static inline qz_real QZ_FN(least_share)(const qz_real *sizes, qz_matrix basis, size_t n) {
    qz_real least = QZ_LARGEST, greatest = 0;
    for (size_t i = 0; i < n; i++) {
        qz_real size = basis.data ? 0 : sizes[i];
        for (size_t k = 0; basis.data && k < n; k++)
            size = QZ_FN(larger)(qz_abs1(qz_get(basis, i, k)) * sizes[k], size);
        if (size > 0 && size < least) least = size;
        greatest = QZ_FN(larger)(size, greatest);
    }
    return least < greatest ? least / greatest : 1;
}

/* A graded matrix has eigenvalues as small as the entry where its least row and column cross. Noise
 * must lie far below that. */
static inline qz_real QZ_FN(noise_ceiling)(const qz_problem *p, qz_matrix m) {
    qz_impl_arena arena = p->arena;
    qz_real *sizes = (qz_real *)qz_impl_take(&arena, 2 * p->n * sizeof *sizes);
    QZ_FN(line_sizes)(m, p->n, sizes);
    return QZ_FN(power)(-QZ_DIGITS / 3) * QZ_FN(least_share)(sizes, p->frame.q, p->n) *
           QZ_FN(least_share)(sizes + p->n, p->frame.z, p->n);
}

/* For eigenvectors, on the normalized input. */
static inline void QZ_FN(find_noise_ceilings)(qz_problem *p) {
    p->h_noise = QZ_FN(noise_ceiling)(p, p->frame.h);
    p->t_noise = QZ_FN(noise_ceiling)(p, p->frame.t);
}

/* Once the norms are known: what a solve leaves of a zero, unless the ceiling is lower. */
static inline void QZ_FN(settle_noise)(qz_problem *p) {
    const qz_real share = 2 * qz_sqrt((qz_real)p->n) * QZ_U;
    p->h_noise = QZ_FN(smaller)(share * p->h_norm, p->h_noise);
    p->t_noise = QZ_FN(smaller)(share * p->t_norm, p->t_noise);
}
