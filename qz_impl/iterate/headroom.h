/* Raises H for the iteration where its bulges would underflow.
 *
 * A bulge is a subdiagonal entry times one or two sines, and a sine is about such an entry over the
 * diagonal. So in a steeply graded H a bulge can underflow though no entry does. That drops fill-in
 * on which the eigenvalues depend, and the shift never reaches the bottom of the window. */

/* Would the bulge from h(i, i - 1) be below `least`, while the criterion keeps that entry? */
static inline bool QZ_FN(loses_bulge)(const qz_problem *p, size_t i, qz_real least) {
    const qz_block b = QZ_FN(block_at)(&p->frame, i - 1, i);
    const qz_real below = qz_abs1(b.h21), diagonal = qz_abs1(b.h11) + qz_abs1(b.h22);
    if (below >= diagonal / 1024 || below == 0) return false; /* not steep */
    const qz_real sine = below / diagonal;
    if (qz_rounded(below * sine) * sine >= least) return false;
    const QZ_PUBLIC(block) block = QZ_FN(for_criterion)(p, b);
    return !qz_chosen_deflation(&block);
}

static inline size_t QZ_FN(count_lost_bulges)(const qz_problem *p, qz_real least) {
    size_t count = 0;
    for (size_t i = 1; p->n > 2 && i < p->n; i++) count += QZ_FN(loses_bulge)(p, i, least);
    return count;
}

static inline void QZ_FN(scale_h)(qz_problem *p, int exponent) {
    QZ_FN(scale_matrix)(p->frame.h, p->n, exponent);
    p->h_norm = QZ_FN(real_ldexp)(p->h_norm, exponent);
}

/* The bits by which an eigenvalue may exceed the norm of H. The beta of a shift is its inverse, and
 * must not underflow. Unless T is diagonal, the sweeps may bring out smaller pivots. */
static inline int QZ_FN(room_for_shifts)(const qz_problem *p) {
    int least = 0;
    bool diagonal = true;
    for (size_t j = 0; j < p->n; j++) {
        const qz_scalar pivot = qz_get(p->frame.t, j, j);
        if (!qz_is_zero(pivot)) least = qz_impl_min_int(least, QZ_FN(scalar_exponent)(pivot));
        diagonal = diagonal && QZ_FN(is_zero_below)(p->frame.t, j, 0, j);
    }
    return (diagonal ? 0 : 2 * QZ_DIGITS / 3) - least;
}

/* Raises H as far as its eigenvalues allow, and returns the exponent. It stays as it is under a
 * user's own criterion, whose products could overflow. The bulges that still come close to
 * underflow count as relaxed. */
static inline int QZ_FN(raise_h)(qz_problem *p) {
    const int highest = QZ_FN(knows_deflation_criterion)() ? QZ_MAX_EXPONENT - QZ_DIGITS / 2 : 0;
    const int exponent =
        qz_impl_max_int(highest - QZ_FN(exponent)(p->h_norm) - QZ_FN(room_for_shifts)(p), 0);
    QZ_FN(scale_h)(p, exponent);
    p->report.relaxed += QZ_FN(count_lost_bulges)(p, 1024 * QZ_SMALLEST);
    return exponent;
}

/* An entry that would underflow on the way back is dropped, as it would have been before. */
static inline void QZ_FN(lower_h)(qz_problem *p, int exponent) {
    const qz_real least = QZ_FN(real_ldexp)(QZ_SMALLEST, exponent);
    for (size_t i = 1; i < p->n; i++) {
        const qz_real below = qz_abs1(qz_get(p->frame.h, i, i - 1));
        if (below == 0 || below >= least) continue;
        QZ_FN(set_zero)(p->frame.h, i, i - 1);
        p->report.relaxed++;
    }
    QZ_FN(scale_h)(p, -exponent);
}
