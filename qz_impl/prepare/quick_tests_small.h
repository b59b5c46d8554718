/* Under QZ_SMALL no quick test succeeds, so every matrix gets the closer look. That takes less
 * code. */

static inline bool QZ_FN(has_even_lines)(const qz_problem *p, qz_matrix m, qz_range block) {
    return (void)p, (void)m, (void)block, false;
}

static inline bool QZ_FN(starts_dense)(qz_matrix m, size_t n, size_t lines) {
    return (void)m, (void)n, (void)lines, false;
}

static inline bool QZ_FN(has_even_entries)(const qz_problem *p) { return (void)p, false; }

static inline bool QZ_FN(cancels_with_shift)(const qz_frame *f, size_t k) {
    return (void)f, (void)k, false;
}

static inline qz_real QZ_FN(largest_radius)(const qz_frame *f) { return (void)f, 1; }
