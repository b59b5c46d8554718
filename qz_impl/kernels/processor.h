/* Picks the version of a kernel that this processor can run. On x86-64 it asks the processor and
 * the operating system, since the compilers' builtin for that needs their run-time library. */

#if defined(QZ_IMPL_X86)

/* Each level includes those before it. */
#define QZ_IMPL_UNASKED 0
#define QZ_IMPL_SSE2 1
#define QZ_IMPL_AVX2 2   /* with FMA */
#define QZ_IMPL_AVX512 3 /* F and VL */

/* The level that the compiler's flags promise, and the highest that has kernels. */
#if !defined(__AVX2__) || !defined(__FMA__)
#define QZ_IMPL_PROMISED QZ_IMPL_SSE2
#elif !defined(__AVX512VL__)
#define QZ_IMPL_PROMISED QZ_IMPL_AVX2
#else
#define QZ_IMPL_PROMISED QZ_IMPL_AVX512
#endif
#ifdef QZ_IMPL_NO_AVX512
#define QZ_IMPL_HIGHEST QZ_IMPL_AVX2
#else
#define QZ_IMPL_HIGHEST QZ_IMPL_AVX512
#endif

#if QZ_IMPL_PROMISED < QZ_IMPL_HIGHEST

typedef struct {
    uint32_t a, b, c, d; /* eax to edx */
} qz_impl_registers;

/* Neither instruction names an operand, so they read the same under -masm=intel. */
static inline qz_impl_registers qz_impl_cpuid(uint32_t leaf) {
    qz_impl_registers r;
    __asm__ __volatile__("cpuid" : "=a"(r.a), "=b"(r.b), "=c"(r.c), "=d"(r.d) : "a"(leaf), "c"(0));
    return r;
}

/* The registers that the operating system saves for a thread. The instruction traps unless cpuid
 * shows OSXSAVE, and `volatile` keeps it behind that test. */
static inline uint32_t qz_impl_saved_state(void) {
    uint32_t low;
    __asm__ __volatile__("xgetbv" : "=a"(low) : "c"(0) : "edx");
    return low;
}

static inline bool qz_impl_has_all(uint32_t bits, uint32_t wanted) {
    return (bits & wanted) == wanted;
}

/* macOS does not show the state of AVX-512 until a thread has used it, and so gets AVX2. */
static inline int qz_impl_find_level(void) {
    const uint32_t fma = 1U << 12, osxsave = 1U << 27, avx = 1U << 28;      /* leaf 1, ecx */
    const uint32_t avx2 = 1U << 5, avx512f = 1U << 16, avx512vl = 1U << 31; /* leaf 7, ebx */
    const uint32_t ymm_state = 0x06, zmm_state = 0xe0;
    if (qz_impl_cpuid(0).a < 7 || !qz_impl_has_all(qz_impl_cpuid(1).c, fma | osxsave | avx))
        return QZ_IMPL_SSE2;
    const uint32_t features = qz_impl_cpuid(7).b, state = qz_impl_saved_state();
    if (!qz_impl_has_all(features, avx2) || !qz_impl_has_all(state, ymm_state)) return QZ_IMPL_SSE2;
    return qz_impl_has_all(features, avx512f | avx512vl) && qz_impl_has_all(state, zmm_state)
               ? QZ_IMPL_AVX512
               : QZ_IMPL_AVX2;
}

/* The library's only mutable global: cpuid takes microseconds in a virtual machine. Threads that
 * ask at the same time store the same answer, and nothing else depends on the store. */
static int qz_impl_known_level;

/* Marked as cold, this would make gcc compile some hot loops of its callers for size. */
QZ_IMPL_KERNEL int qz_impl_learn_level(void) {
    const int level = qz_impl_find_level();
    __atomic_store_n(&qz_impl_known_level, level, __ATOMIC_RELAXED);
    return level;
}

/* The levels must be tested in rising order. Then only the first test needs the call, which would
 * cost small orders 3% if both had it. */
QZ_IMPL_INLINE bool qz_impl_has_level(int level) {
    if (level <= QZ_IMPL_PROMISED) return true;
    const int known_level = __atomic_load_n(&qz_impl_known_level, __ATOMIC_RELAXED);
    if (__builtin_expect(known_level >= level, 1)) return true;
    const bool is_first = level == QZ_IMPL_PROMISED + 1;
    return is_first && known_level == QZ_IMPL_UNASKED && qz_impl_learn_level() >= level;
}

#else

static inline bool qz_impl_has_level(int level) { return level <= QZ_IMPL_PROMISED; }

#endif

/* QZ_IMPL_BEST_FOR names the best version of a kernel for columns of so many scalars. Short columns
 * take AVX2, since they would leave a wider vector half empty. */
#ifdef QZ_IMPL_NO_AVX512
#define QZ_IMPL_BEST_FOR(kernel, rows)                                                             \
    (qz_impl_has_level(QZ_IMPL_AVX2) ? QZ_FN(kernel##_avx2) : QZ_FN(kernel##_portable))
#else
#define QZ_IMPL_BEST_FOR(kernel, rows)                                                             \
    (!qz_impl_has_level(QZ_IMPL_AVX2) ? QZ_FN(kernel##_portable)                                   \
     : (rows) * sizeof(qz_scalar) > 128 && qz_impl_has_level(QZ_IMPL_AVX512)                       \
         ? QZ_FN(kernel##_avx512)                                                                  \
         : QZ_FN(kernel##_avx2))
#endif

#elif defined(QZ_IMPL_NEON)
#define QZ_IMPL_BEST_FOR(kernel, rows) QZ_FN(kernel##_neon)
#else
#define QZ_IMPL_BEST_FOR(kernel, rows) QZ_FN(kernel##_portable)
#endif

#define QZ_IMPL_BEST(kernel) QZ_IMPL_BEST_FOR(kernel, QZ_MAX_N)
