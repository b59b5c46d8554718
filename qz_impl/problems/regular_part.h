/* The regular part of any pencil, by the staircase from both sides, and a test of whether to trust
 * it. Each stair of a singular block multiplies the errors by about the largest eigenvalue. Once
 * they pass the tolerance, the block swallows that eigenvalue, or another block. */

/* Splits the stairs off the pencil at hand and off its transpose, until the rest is square with a
 * nonsingular T. Sets the counts of f, and returns the sum of their log_volume. */
static inline uint32_t QZ_FN(find_regular_part)(QZ_FN(any) *c, QZ_FN(findings) *f) {
    const qz_real close_below = (qz_real)0.25; /* rounding errors stay under this */
    QZ_FN(stairs) *s = &c->s;
    uint32_t log_volume = 0;
    f->rank = f->infinite = 0;
    for (;; QZ_FN(transpose_any)(c, s->top, s->left)) {
        QZ_FN(split_stairs)(s, c->nest.call.p.arena);
        f->rank += s->top;
        f->infinite += s->infinite;
        c->doubts += s->dropped > close_below || s->kept < (qz_real)QZ_FN(close_above);
        log_volume += s->log_volume;
        if (s->rows - s->top == s->rank || c->nest.cancelled) break;
    }
    f->finite = s->rank;
    f->rank += s->rank;
    return log_volume;
}

/* Did the staircase take an error for a nonzero? It runs again, with errors of the size that H may
 * have. A true nonzero hardly changes by that, however small it is, but an error changes wholly,
 * and the volume with it. Zeros stay exact, since they are what makes a sparse system's staircase
 * right. */
static inline bool QZ_FN(rests_on_errors)(QZ_FN(any) *c, uint32_t log_volume) {
    const uint32_t noticeable = ((uint32_t)1 << QZ_FN(logarithm_bits)) / 32; /* about 2% */
    const size_t entries = c->given[0].rows * c->given[0].columns;
    const qz_real size = c->s.h_tolerance / 2 / qz_sqrt((qz_real)qz_impl_max(entries, 1));
    uint32_t seed = 1;
    for (int tries = 0; tries < 3; tries++) { /* one set of errors can leave it alone by chance */
        QZ_FN(findings) again;
        QZ_FN(restart_any)(c);
        for (size_t k = 0; k < entries; k++) {
            const qz_scalar x = qz_get(c->s.h, k, 0), error = QZ_FN(generic_scalar)(&seed);
            if (!qz_is_zero(x)) qz_set(c->s.h, k, 0, qz_add(x, qz_scale(error, size)));
        }
        const uint32_t change = QZ_FN(find_regular_part)(c, &again) - log_volume;
        if (change > noticeable && 0 - change > noticeable) return true;
    }
    return false;
}
