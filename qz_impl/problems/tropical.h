/* Chooses the scaling lambda = gamma mu of a matrix polynomial, after Gaubert and Sharify,
 * "Tropical scaling of polynomial matrices". With M(t) the largest of the terms ||C[k]|| t^k, the
 * backward error of an eigenvalue in the polynomial is that in the scaled companion pencil, times
 *
 *     growth = max(1, |mu|)^degree M(gamma) / M(|lambda|).
 *
 * That is 1 at |lambda| = gamma. The corners of M are the tropical roots, and beyond the outermost
 * ones the growth stays constant.
 *
 * Sizes are held as levels: logarithms in fixed point. They cannot overflow, and a power of two
 * shifts them exactly, so that rescaling the problem by one changes no decision. */

enum {
    QZ_FN(octave) = 1 << 24,     /* the level of 2 */
    QZ_FN(far_octaves) = 1 << 16 /* stands for infinity, and its negative for zero */
};

/* Each squaring gives one more bit of the logarithm. */
static inline int64_t QZ_FN(level_of)(qz_real size) {
    int64_t level = QZ_FN(exponent)(size);
    size = QZ_FN(real_ldexp)(size, -(int)level);
    for (long bit = 1; bit < QZ_FN(octave); bit *= 2) {
        size = qz_rounded(size * size);
        level = 2 * level + (size >= 2);
        if (size >= 2) size /= 2;
    }
    return level;
}

/* The exponent of the nearest power of two. */
static inline int QZ_FN(nearest_exponent)(int64_t level) {
    level += QZ_FN(octave) / 2;
    return (int)((level - (level & (QZ_FN(octave) - 1))) / QZ_FN(octave));
}

static inline int64_t QZ_FN(level_within)(int64_t level, int64_t limit) {
    return level > limit ? limit : level < -limit ? -limit : level;
}

static inline int64_t QZ_FN(far_level)(void) { return QZ_FN(octave) *(int64_t)QZ_FN(far_octaves); }

typedef struct {
    int64_t *heights; /* the levels of the norms. The first and the last norm are not 0 */
    size_t degree;
    int64_t budget; /* the level of the largest growth that is accepted */
} QZ_FN(tropical);

/* M(t) */
static inline int64_t QZ_FN(largest_term)(const QZ_FN(tropical) *m, int64_t t) {
    int64_t largest = m->heights[0];
    for (size_t k = 1; k <= m->degree; k++) {
        const int64_t term = m->heights[k] + (int64_t)k * t;
        largest = term > largest ? term : largest;
    }
    return largest;
}

static inline int64_t QZ_FN(error_growth)(const QZ_FN(tropical) *m, int64_t gamma, int64_t lambda) {
    return (lambda > gamma ? (int64_t)m->degree * (lambda - gamma) : 0) +
           QZ_FN(largest_term)(m, gamma) - QZ_FN(largest_term)(m, lambda);
}

static inline bool QZ_FN(is_in_reach)(const QZ_FN(tropical) *m, int64_t gamma, int64_t lambda) {
    return QZ_FN(error_growth)(m, gamma, lambda) <= m->budget;
}

/* The scaling for the eigenvalues up to `lambda`. If one scaling serves them all, it is that with
 * the same growth at `lambda` as at zero: for an infinite `lambda`, that of Fan, Lin and Van
 * Dooren. Otherwise it stays close to `lambda`, and leaves the small eigenvalues to others. */
static inline int64_t QZ_FN(scaling_up_to)(const QZ_FN(tropical) *m, int64_t lambda) {
    const int64_t zero = -QZ_FN(far_level)();
    for (int64_t allowed = m->budget;; allowed /= 4) {
        int64_t low = zero / 2, high = -low;
        while (high - low > 1) {
            const int64_t gamma = low + (high - low) / 2;
            const int64_t growth = lambda > gamma ? QZ_FN(error_growth)(m, gamma, lambda) : 0;
            *(growth <= allowed && growth < QZ_FN(error_growth)(m, gamma, zero) ? &high : &low) =
                gamma;
        }
        if (allowed < m->budget || QZ_FN(is_in_reach)(m, high, zero)) return high;
    }
}
