/* Fills the caller's spectrum, and the counts in the report, from the Schur form. */

/* Writes entry j of one of the caller's complex arrays, if they gave it. */
static inline void QZ_FN(put)(qz_user_complex *array, size_t j, qz_complex z) {
    if (array) QZ_FN(cstore)((qz_real *)(void *)array + 2 * j, z);
}

/* Alpha and beta in the caller's scale. Where one would overflow, both shrink. Where one would
 * underflow, both grow, unless they must match the diagonals of an S and T that the caller gets.
 * Those of a pair need not match, and they also grow to keep the imaginary part from underflow. */
static inline qz_eigenvalue QZ_FN(in_given_scale)(const qz_problem *p, qz_eigenvalue value) {
    int alpha = QZ_FN(cexponent)(value.alpha) + p->h_exponent;
    int beta = QZ_FN(exponent)(value.beta) + p->t_exponent;
    int high = qz_impl_max_int(alpha, beta), low = qz_impl_min_int(alpha, beta);
    if (low < QZ_IMPL_NO_EXPONENT / 2) low = high;
    const bool pair = QZ_PARTS == 1 && value.alpha.im != 0;
    if (pair) low = qz_impl_min_int(low, QZ_FN(exponent)(value.alpha.im) + p->h_exponent);
    int lift = p->resumable && !pair ? 0 : qz_impl_max_int(1 - QZ_MAX_EXPONENT - low, 0);
    lift = qz_impl_min_int(lift, QZ_MAX_EXPONENT - high);
    qz_eigenvalue scaled = {QZ_FN(cldexp)(value.alpha, p->h_exponent + lift),
                            QZ_FN(real_ldexp)(value.beta, p->t_exponent + lift)};
    return scaled;
}

/* Writes the eigenvalue of a block, already in the caller's scale, and for a pair its conjugate. */
static inline void QZ_FN(write_value)(const QZ_FN(call) *call, qz_range block,
                                      qz_eigenvalue value) {
    const qz_spectrum *spectrum = call->spectrum;
    qz_complex lambda = QZ_FN(quotient)(value, 0);
    for (size_t j = block.first; j < block.end; j++) {
        QZ_FN(put)(spectrum->lambda, j, lambda);
        QZ_FN(put)(spectrum->alpha, j, value.alpha);
        if (spectrum->beta) spectrum->beta[j] = value.beta;
        lambda = QZ_FN(cconj)(lambda);
        value.alpha = QZ_FN(cconj)(value.alpha);
    }
}

/* Could both be rounding errors, by the bound that the solve's residuals keep? */
static inline bool QZ_FN(is_singular)(const qz_problem *p, qz_eigenvalue value) {
    const qz_real noise = 10 * (qz_real)p->n * QZ_U;
    return QZ_FN(cabs1)(value.alpha) <= noise * p->h_norm && value.beta <= noise * p->t_norm;
}

/* An eigenvalue that has not converged is written as 0 / 0, with no bound. */
static inline void QZ_FN(write_values)(QZ_FN(call) *call) {
    qz_problem *p = &call->p;
    const qz_eigenvalue unknown = {{0, 0}, 0};
    p->report.converged = p->n - p->end;
    p->report.infinite = p->report.singular = 0;
    for (size_t j = 0; j < p->end; j++) QZ_FN(write_value)(call, qz_span(j, j + 1), unknown);
    for (size_t j = p->end; j < p->n;) {
        qz_range block = QZ_FN(block_from)(p, j);
        qz_eigenvalue value = QZ_FN(eigenvalue_of)(&p->frame, block);
        if (QZ_FN(is_singular)(p, value)) p->report.singular += qz_impl_length(block);
        value = QZ_FN(in_given_scale)(p, value);
        if (value.beta == 0) p->report.infinite += qz_impl_length(block);
        QZ_FN(write_value)(call, block, value);
        j = block.end;
    }
}

static inline bool QZ_FN(wants_vectors)(const qz_spectrum *spectrum) {
    return spectrum->right || spectrum->left || spectrum->error;
}

static inline void QZ_FN(write_side)(QZ_FN(call) *call, bool left) {
    qz_problem *p = &call->p;
    qz_real *out = (qz_real *)(void *)(left ? call->spectrum->left : call->spectrum->right);
    QZ_FN(side) side = {left,      left ? p->frame.q : p->frame.z, out,
                        call->ldv, call->spectrum->error,          p->balanced};
    if (p->balanced && !left) side.shift += p->n;
    if (out || side.growth) QZ_FN(find_vectors)(p, &side);
    if (out && call->row_major) QZ_FN(transpose)(out, call->ldv, p->n, 2);
}

/* Vectors and bounds need the whole Schur form. */
static inline void QZ_FN(write_vectors)(QZ_FN(call) *call) {
    qz_problem *p = &call->p;
    qz_real *error = call->spectrum->error;
    for (size_t j = 0; error && j < p->n; j++) error[j] = p->end > 0 ? QZ_FN(infinity)() : 1;
    if (p->end > 0) return;
    QZ_FN(set_noise_levels)(p);
    for (int left = 0; left < 2; left++) QZ_FN(write_side)(call, left);
    if (error) QZ_FN(write_errors)(p, error);
}

static inline void QZ_FN(write_spectrum)(QZ_FN(call) *call) {
    QZ_FN(write_values)(call);
    if (QZ_FN(wants_vectors)(call->spectrum)) QZ_FN(write_vectors)(call);
}

/* Overwrites some places of the spectrum with the refined eigenvalue of a block, and with its bound
 * unless that is 0. Beta becomes a power of two near the old one, so that the quotient is exact. */
static inline void QZ_FN(write_corrected)(const QZ_FN(call) *call, qz_range places, qz_range block,
                                          qz_complex lambda, qz_real bound) {
    const qz_problem *p = &call->p;
    const int exponent = QZ_FN(exponent)(QZ_FN(eigenvalue_of)(&p->frame, block).beta);
    const qz_eigenvalue value = {QZ_FN(cldexp)(lambda, exponent), QZ_FN(real_ldexp)(1, exponent)};
    QZ_FN(write_value)(call, places, QZ_FN(in_given_scale)(p, value));
    qz_real *error = call->spectrum->error;
    if (!error || bound == 0) return;
    for (size_t j = places.first; j < places.end; j++)
        error[j] = QZ_FN(real_ldexp)(bound, p->h_exponent - p->t_exponent);
}
