/* Decides which vector instructions the kernels may be built for. */

/* These calling conventions pass a double in a register that a flag can switch off. gcc would stop
 * at some line of the solver. clang may call the maths library with the wrong registers. */
#if !defined(QZ_EXTERN) || defined(QZ_IMPLEMENTATION)
#if defined(__x86_64__) && !defined(__arm64ec__) &&                                                \
    (defined(__clang__) ? !defined(__SSE2__) : defined(__GNUC__) && !defined(__SSE__))
#error "qz needs SSE2 on x86-64: compile it without -mno-sse, -mno-sse2 and -mgeneral-regs-only"
#elif defined(__aarch64__) && defined(__GNUC__) && !defined(__ARM_FP)
#error "qz needs floating point on AArch64: compile it without +nofp and -mgeneral-regs-only"
#endif
#endif

#if !defined(QZ_PORTABLE) && !defined(QZ_SMALL) && !defined(__TINYC__) && !defined(_MSC_VER) &&    \
    (defined(__clang__) || (defined(__GNUC__) && __GNUC__ >= 8))
/* On Windows gcc does not align the stack for the AVX registers that it spills. */
#if defined(__x86_64__) && defined(__SSE2__) && !defined(_WIN32) && !defined(__CYGWIN__)
#define QZ_IMPL_X86
#elif defined(__aarch64__) && defined(__ARM_NEON)
#define QZ_IMPL_NEON
#endif
#endif

/* In these versions the 64-byte vectors of AVX-512 are a feature of their own, which -mno-evex512
 * switches off. Other versions do not know its name. */
#if defined(__clang__) ? __clang_major__ >= 18 && __clang_major__ <= 21                            \
                       : defined(__GNUC__) && __GNUC__ >= 14 && __GNUC__ <= 15
#define QZ_IMPL_EVEX512
#if defined(__AVX512F__) && !defined(__EVEX512__) && !defined(QZ_IMPL_NO_AVX512)
#define QZ_IMPL_NO_AVX512 /* the flags name a processor with AVX-512 of 32 bytes only */
#endif
#endif

#if defined(QZ_IMPL_X86) || defined(QZ_IMPL_NEON)
#define QZ_IMPL_ALIGNMENT 64
#else
#define QZ_IMPL_ALIGNMENT 8
#endif
