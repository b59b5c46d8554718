/* Chooses the shift and the rotations so that a sweep does not break down in a steeply graded
 * window.
 *
 * Where the subdiagonal is tiny, no rotation exchanges rows, and a sweep is in effect a step of
 * Rutishauser's LR algorithm: an elimination of beta H - alpha T without pivoting. A small pivot
 * then makes the diagonal grow and cancel again, which costs digits that no norm shows. The pivots
 * of the tridiagonal part predict that growth. The constants were set on a million random graded
 * tridiagonal pencils. */

/* The diagonal may grow by this many times the coupling, sqrt |h(k, k - 1) h(k - 1, k)|. */
enum { QZ_FN(most_growth) = 4 };

/* Is the subdiagonal so small that even a small pivot stays above it? */
static inline bool QZ_FN(is_graded_at)(const qz_frame *f, size_t k) {
    const qz_matrix h = QZ_FN(corner)(f->h, k - 1, k - 1);
    return qz_abs1(qz_get(h, 1, 0)) * (1 << 12) < qz_abs1(qz_get(h, 0, 1));
}

/* What a real double sweep adds to the diagonal, where its first shift adds `fill` and leaves
 * `pivot`. The part from the conjugate shift depends on the phase of that pivot, which at
 * convergence is a rounding error. */
static inline qz_real QZ_FN(real_fill)(qz_complex fill, qz_complex pivot, qz_real diagonal) {
    const qz_real noise = 256 * QZ_U * diagonal;
    return qz_abs(fill.re) + qz_abs(fill.im) * (qz_abs(pivot.re) + noise) /
                                 QZ_FN(larger)(qz_abs(pivot.im) - noise, QZ_TINY);
}

typedef struct {
    qz_real growth; /* of the diagonal in the worst row, over the coupling there */
    qz_real radius; /* that coupling as a change of alpha; less than largest_radius */
} QZ_FN(prediction);

static inline QZ_FN(prediction)
    QZ_FN(predict_growth)(const qz_frame *f, qz_range window, qz_eigenvalue shift) {
    QZ_FN(prediction) worst = {0, 0};
    qz_complex pivot = QZ_FN(system_entry)(f, shift, window.first, window.first);
    for (size_t k = window.first + 1; k < window.end && QZ_FN(is_graded_at)(f, k); k++) {
        const qz_scalar lower = QZ_FN(shifted)(f, shift, k, k - 1);
        const qz_real below = qz_abs1(lower) + QZ_TINY;
        const qz_complex above = QZ_FN(system_entry)(f, shift, k - 1, k);
        if (QZ_FN(cabs1)(pivot) < below) pivot.re = below;
        const qz_complex fill = QZ_FN(cmul)(QZ_FN(ctimes)(QZ_FN(cinverse)(pivot), lower), above);
        pivot = QZ_FN(csub)(QZ_FN(system_entry)(f, shift, k, k), fill);
        const qz_real size =
            QZ_PARTS == 1 ? QZ_FN(real_fill)(fill, pivot, shift.beta * qz_abs1(qz_get(f->h, k, k)))
                          : QZ_FN(cabs1)(fill);
        const qz_real coupling = qz_sqrt(below) * qz_sqrt(QZ_FN(cabs1)(above));
        const qz_real t = qz_abs1(qz_get(f->t, k, k));
        if (size <= worst.growth * coupling || coupling >= t * QZ_FN(largest_radius)(f)) continue;
        worst.growth = size / coupling;
        worst.radius = coupling / t;
    }
    return worst;
}

/* Tries shifts ever farther from the given one. Returns the first that is safe, or the safest. */
static inline qz_eigenvalue QZ_FN(avoid_breakdown)(const qz_frame *f, qz_range window,
                                                   qz_eigenvalue shift) {
    const size_t most_tries = 32;
    /* The last try moves the shift by up to 17 times the coupling. */
    const qz_real nearest = (qz_real)0.05, widening = (qz_real)1.2;
    qz_eigenvalue best = shift, trial = shift;
    qz_real least = QZ_LARGEST, radius = 0;
    for (size_t tries = 0; tries < most_tries && least > (qz_real)QZ_FN(most_growth); tries++) {
        const QZ_FN(prediction) prediction = QZ_FN(predict_growth)(f, window, trial);
        if (prediction.growth < least) {
            least = prediction.growth;
            best = trial;
        }
        if (tries == 0) radius = nearest * prediction.radius;
        radius *= widening;
        trial.alpha.re = shift.alpha.re + radius * QZ_FN(pseudo_random)(2 * tries + 1);
        if (QZ_PARTS == 2 || shift.alpha.im != 0)
            trial.alpha.im = shift.alpha.im + radius * QZ_FN(pseudo_random)(2 * tries + 2);
    }
    return best;
}

/* A real bulge (b0, b1, b2) at row k is cleared from below, by the angle b2 / b1. If b1 has
 * cancelled, that angle is far above the slope of the grading. The rotation then mixes large rows
 * into small ones, and though the next push undoes that, the digits are lost. So the upper two rows
 * are rotated first, which brings b1 to b2 / slope. */
static inline void QZ_FN(stabilize_bulge)(const qz_frame *f, qz_real *bulge, size_t k) {
    const qz_matrix h = QZ_FN(corner)(f->h, k + 1, k + 1);
    const qz_real below = qz_abs1(qz_get(h, 1, 0)), above = qz_abs1(qz_get(h, 0, 1));
    if (below >= above) return;
    const qz_real slope = qz_sqrt(below) / qz_sqrt(above);
    const qz_real tolerated = 3; /* times the slope; so the new b1 cannot cancel with the old */
    if (tolerated * qz_abs(bulge[1]) * slope >= qz_abs(bulge[2])) return;
    qz_real along[2 * QZ_PARTS] = {bulge[0] * slope, bulge[2]};
    const qz_rotation g = QZ_FN(clear_lower)(along, along + QZ_PARTS);
    QZ_FN(rotate_strided)(bulge, bulge + QZ_PARTS, 1, 1, g);
    QZ_FN(rotate_and_restore)(f, k, g, qz_span(k, k + 3));
}
