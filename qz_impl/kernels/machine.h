/* Decides which extensions and vector instructions the kernels may be built with. */

/* Other compilers define __GNUC__ too. */
#if defined(__GNUC__) && !defined(__clang__) && !defined(__TINYC__) && !defined(__EDG__)
#define QZ_IMPL_GCC
#endif

/* The attributes, pragmas and vector types of GNU C. clang has them also where it stands in for
 * MSVC, and so does not define __GNUC__. */
#if !defined(__TINYC__) && (defined(__clang__) || (defined(__GNUC__) && __GNUC__ >= 8))
#define QZ_IMPL_GNU_C
#endif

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

/* On Windows gcc aligns the stack to 16 bytes only, yet moves a temporary whose type asks for more
 * with an instruction that traps unless it is aligned (gcc bug 54412). So there our vector types
 * ask for no more, and no vector is passed in a call. Without inlining that is not enough. */
#if (defined(_WIN32) || defined(__CYGWIN__)) && defined(__x86_64__) && !defined(__clang__)
#define QZ_IMPL_VECTOR(bytes) __attribute__((vector_size(bytes), aligned(16)))
#ifdef __NO_INLINE__
#define QZ_IMPL_UNSAFE_STACK
#endif
#else
#define QZ_IMPL_VECTOR(bytes) __attribute__((vector_size(bytes)))
#endif

/* For Arm64EC clang claims x86-64. */
#if defined(QZ_IMPL_GNU_C) && !defined(QZ_PORTABLE) && !defined(QZ_SMALL) &&                       \
    !defined(QZ_IMPL_UNSAFE_STACK)
#if defined(__x86_64__) && defined(__SSE2__) && !defined(__arm64ec__)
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
#define QZ_IMPL_HAS_VECTORS 1
#define QZ_IMPL_ALIGNMENT 64
#else
#define QZ_IMPL_HAS_VECTORS 0
#define QZ_IMPL_ALIGNMENT 8
#endif

/* The largest order that is solved in groups, one pencil a lane (group.h), and the bytes of a group
 * of complex pencils in the widest vectors, at order n and below. An entry of H, T and Z
 * takes 3 * 2 * 64 bytes, and three more rows and columns hold the rest. */
#define QZ_IMPL_GROUP_ORDER 32
#define QZ_IMPL_GROUP_SIDE(n)                                                                      \
    (((size_t)(n) < QZ_IMPL_GROUP_ORDER ? (size_t)(n) : QZ_IMPL_GROUP_ORDER) + 3)
#define QZ_IMPL_GROUP_BYTES(n)                                                                     \
    (QZ_IMPL_GROUP_SIDE(n) * QZ_IMPL_GROUP_SIDE(n) * 384 * QZ_IMPL_HAS_VECTORS)
