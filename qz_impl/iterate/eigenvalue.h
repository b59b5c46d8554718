/* Reads eigenvalues off the diagonal blocks of a Schur form, standard or not. */

/* Does a 2 by 2 block of the Schur form start at row j? */
static inline bool QZ_FN(starts_pair)(const qz_problem *p, size_t j) {
    return QZ_PARTS == 1 && j + 1 < p->n && !qz_is_zero(qz_get(p->frame.h, j + 1, j));
}

/* The rows of the diagonal block that starts at row j. */
static inline qz_range QZ_FN(block_from)(const qz_problem *p, size_t j) {
    return qz_span(j, QZ_FN(starts_pair)(p, j) ? j + 2 : j + 1);
}

/* The rows of the diagonal block that ends at row `end`. */
static inline qz_range QZ_FN(block_before)(const qz_problem *p, size_t end) {
    return qz_span(end >= 2 && QZ_FN(starts_pair)(p, end - 2) ? end - 2 : end - 1, end);
}

/* Has the real block at row j a complex pair of eigenvalues? */
static inline bool QZ_FN(is_pair)(const qz_frame *f, size_t j) {
    if (QZ_PARTS == 2) return false;
    qz_block b = QZ_FN(block_at)(f, j, j + 1);
    if (qz_is_zero(b.t11) || qz_is_zero(b.t22)) return false;
    QZ_FN(quadratic) q = QZ_FN(quadratic_of)(&b);
    return qz_re(QZ_FN(discriminant)(QZ_FN(centre)(&q))) < 0;
}

/* The root above the real axis. A nearly double pair may be real by one formula and complex by
 * another, as in a pertransposed block or one from another solver. A block of order 2 is read as a
 * pair all the same. */
static inline qz_complex QZ_FN(upper_root)(const QZ_FN(quadratic) *q) {
    const QZ_FN(centred) c = QZ_FN(centre)(q);
    const qz_real square = qz_rounded(qz_abs1(QZ_FN(discriminant)(c))); /* it may underflow */
    return QZ_FN(cmake)(qz_re(qz_add(c.origin, c.half)),
                        square > 0 ? qz_sqrt(square) : QZ_U * QZ_U);
}

/* Both eigenvalues of a pair share one beta, so that their quotients are exactly conjugate. */
static inline qz_eigenvalue QZ_FN(pair_eigenvalue)(const qz_frame *f, size_t j) {
    qz_block b = QZ_FN(block_at)(f, j, j + 1);
    QZ_FN(quadratic) q = QZ_FN(quadratic_of)(&b);
    qz_real product = qz_abs1(qz_mul(b.t11, b.t22));
    if (q.exponent == 0 && QZ_FN(needs_no_scaling)(product)) {
        qz_eigenvalue plain = {QZ_FN(cscale)(QZ_FN(upper_root)(&q), qz_sqrt(product)),
                               qz_sqrt(product)};
        return plain;
    }
    qz_wide square = QZ_FN(wide_product)(b.t11, b.t22);
    int half = square.exponent / 2;
    qz_real unit = qz_sqrt(qz_abs1(QZ_FN(narrow)(square, 2 * half)));
    qz_eigenvalue value = {
        QZ_FN(cldexp)(QZ_FN(cscale)(QZ_FN(upper_root)(&q), unit), q.exponent + half),
        QZ_FN(real_ldexp)(unit, half)};
    return value;
}

/* The factor that takes t to |t|. For a real t it must be exactly 1 or -1, and under -ffast-math
 * not even t / t is exact. */
static inline qz_scalar QZ_FN(unphase)(qz_scalar t) {
    if (QZ_PARTS == 2 && qz_im(t) == 0) return qz_from_real(qz_re(t) < 0 ? -1 : 1);
    return qz_conj(QZ_FN(phase)(t));
}

/* The eigenvalue of a diagonal block; of a pair, the one above the real axis. */
static inline qz_eigenvalue QZ_FN(eigenvalue_of)(const qz_frame *f, qz_range block) {
    size_t j = block.first;
    if (QZ_PARTS == 1 && qz_impl_length(block) == 2) return QZ_FN(pair_eigenvalue)(f, j);
    qz_scalar t = qz_get(f->t, j, j);
    qz_eigenvalue value = {QZ_FN(to_complex)(qz_mul(qz_get(f->h, j, j), QZ_FN(unphase)(t))),
                           qz_modulus(t)};
    return value;
}

/* The same eigenvalue, with the larger of alpha and beta near 1. */
static inline qz_eigenvalue QZ_FN(unit_eigenvalue)(qz_eigenvalue value) {
    const int size = qz_impl_max_int(QZ_FN(cexponent)(value.alpha), QZ_FN(exponent)(value.beta));
    const qz_eigenvalue unit = {QZ_FN(cldexp)(value.alpha, -size),
                                QZ_FN(real_ldexp)(value.beta, -size)};
    return unit;
}

/* 2^exponent alpha / beta, with no overflow or underflow on the way. */
static inline qz_complex QZ_FN(quotient)(qz_eigenvalue value, int exponent) {
    if (exponent == 0 && QZ_FN(needs_no_scaling)(value.beta))
        return QZ_FN(cover)(value.alpha, value.beta);
    int above = QZ_FN(cexponent)(value.alpha), below = QZ_FN(exponent)(value.beta);
    if (below == QZ_IMPL_NO_EXPONENT)
        return above == below ? QZ_FN(cmake)(QZ_FN(not_a_number)(), QZ_FN(not_a_number)())
                              : QZ_FN(cmake)(QZ_FN(infinity)(), 0);
    qz_complex unit =
        QZ_FN(cover)(QZ_FN(cldexp)(value.alpha, -above), QZ_FN(real_ldexp)(value.beta, -below));
    return QZ_FN(cldexp)(unit, above - below + exponent);
}

/* The eigenvalue in the caller's scale. */
static inline qz_complex QZ_FN(lambda_of)(const qz_problem *p, qz_eigenvalue value) {
    return QZ_FN(quotient)(value, p->h_exponent - p->t_exponent);
}

/* Scales column j, whose rows end at `end`, so that t(j, j) is the beta of eigenvalue_of. */
static inline void QZ_FN(make_positive)(const qz_problem *p, size_t j, size_t end) {
    const qz_frame *f = &p->frame;
    qz_scalar t = qz_get(f->t, j, j), factor = QZ_FN(unphase)(t);
    if (qz_im(t) != 0 || qz_re(factor) < 0) {
        QZ_FN(scale_column)(f->h, j, end, factor);
        QZ_FN(scale_column)(f->t, j, j, factor);
        if (f->z.data) QZ_FN(scale_column)(f->z, j, p->n, factor);
    }
    qz_set(f->t, j, j, qz_from_real(qz_modulus(t)));
}
