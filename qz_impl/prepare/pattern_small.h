/* Under QZ_SMALL balancing keeps no list of the nonzeros, as pattern.h does. */

typedef struct {
    char nothing;
} QZ_FN(pattern);

static inline void QZ_FN(find_pattern)(QZ_FN(pattern) *nonzeros, const qz_problem *p,
                                       qz_impl_arena *arena) {
    (void)nonzeros, (void)p, (void)arena;
}
