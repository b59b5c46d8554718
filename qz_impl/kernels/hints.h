/* Hints to the compiler, and the switch for shortcuts. They trade time against code and stack. */

/* False where a shortcut that only saves time is not worth its code. Only the scalars and the
 * kernels test it. A stage that differs under QZ_SMALL has a file of its own. */
#ifdef QZ_SMALL
#define QZ_IMPL_FAST 0
#else
#define QZ_IMPL_FAST 1
#endif

/* These two save a small processor a third of its stack. gcc keeps a struct of two words in
 * registers only if it is aligned as one. And compilers inline a function that is called once, so
 * the local variables of all stages would take room at the same time, unless each is kept apart. */
#if defined(QZ_SMALL) && (defined(__GNUC__) || defined(__clang__)) && defined(__OPTIMIZE__)
#define QZ_IMPL_TWO_WORDS __attribute__((aligned(8)))
#define QZ_IMPL_APART static __attribute__((__noinline__, __unused__))
#else
#define QZ_IMPL_TWO_WORDS
#define QZ_IMPL_APART static inline
#endif

/* The same for a function that is already defined, which only gcc allows. See out_of_line.h. */
#if defined(QZ_SMALL) && defined(__OPTIMIZE__) && defined(QZ_IMPL_GCC) && __GNUC__ >= 8
#define QZ_IMPL_KEEP_APART(name) static __typeof__(name) name __attribute__((__noinline__))
#endif

#if defined(QZ_IMPL_GNU_C) && !defined(QZ_SMALL)
/* A copy of every version of a kernel in each caller would only cost compile time. Without
 * optimization, inlining would give each variable of each copy its own place on the stack. */
#ifdef __OPTIMIZE__
#define QZ_IMPL_KERNEL static __attribute__((__noinline__, __unused__))
#define QZ_IMPL_INLINE static inline __attribute__((__always_inline__))
#else
#define QZ_IMPL_KERNEL static inline
#define QZ_IMPL_INLINE static inline
#endif
#ifdef __clang__
#define QZ_IMPL_UNROLL _Pragma("unroll")
#define QZ_IMPL_UNROLL_TWICE _Pragma("unroll 2")
#else
#define QZ_IMPL_UNROLL _Pragma("GCC unroll 16")
#define QZ_IMPL_UNROLL_TWICE _Pragma("GCC unroll 2")
#endif
#else
#define QZ_IMPL_KERNEL static inline
#if defined(_MSC_VER) && !defined(QZ_SMALL)
#define QZ_IMPL_INLINE static __forceinline
#else
#define QZ_IMPL_INLINE static inline
#endif
#define QZ_IMPL_UNROLL
#endif

/* The place of the lowest bit that is set. */
static inline size_t qz_impl_lowest_bit(unsigned bits) {
#if QZ_IMPL_HAS_VECTORS
    return (size_t)__builtin_ctz(bits);
#else
    size_t place = 0;
    while (!(bits >> place & 1)) place++;
    return place;
#endif
}

#ifdef __has_builtin
#define QZ_IMPL_HAS_BUILTIN(name) __has_builtin(name)
#else
#define QZ_IMPL_HAS_BUILTIN(name) 0
#endif
