/* The operations that must round, or make infinity, exactly as they are written. */

/* Other compilers define __GNUC__ too. */
#if defined(__GNUC__) && !defined(__clang__) && !defined(__TINYC__) && !defined(__EDG__)
#define QZ_IMPL_GCC
#endif

/* Qualifies a variable that holds the bits of infinity or NaN. Only gcc says reliably whether it
 * takes every number to be finite. Where it does not, the qualifier would just cost code. */
#if defined(QZ_IMPL_GCC) && !__FINITE_MATH_ONLY__
#define QZ_IMPL_UNSEEN
#else
#define QZ_IMPL_UNSEEN volatile
#endif

#include "as_written.h"

/* x, rounded to its type. No compiler can merge the operation that made it with one that uses
 * it. */
static inline double qz_impl_rounded(double x) {
    volatile double stored = x;
    return stored;
}

/* a b + c. Where gcc can fuse, it picks the product to fuse anew in each copy of a loop, and an
 * entry's bits would depend on which copy it meets. So it is told. */
#if defined(QZ_IMPL_GCC) && defined(__FP_FAST_FMA)
QZ_IMPL_INLINE double qz_impl_multiply_add(double a, double b, double c) {
    return __builtin_fma(a, b, c);
}
#else
QZ_IMPL_INLINE double qz_impl_multiply_add(double a, double b, double c) { return a * b + c; }
#endif

#if defined(QZ_IMPL_GCC) && defined(__FP_FAST_FMAF)
QZ_IMPL_INLINE float qz_impl_multiply_addf(float a, float b, float c) {
    return __builtin_fmaf(a, b, c);
}
#else
QZ_IMPL_INLINE float qz_impl_multiply_addf(float a, float b, float c) { return a * b + c; }
#endif

#if defined(__GNUC__) && defined(__arm__) && defined(__ARM_FP) && defined(__ARM_PCS_VFP) &&        \
    !defined(QZ_PORTABLE)

/* On a Cortex-M the rounding needs no instruction. */
static inline float qz_impl_roundedf(float x) {
    __asm__("" : "+t"(x));
    return x;
}

/* The square root is one instruction there. sqrtf would be a call, since it must set errno. */
static inline float qz_impl_sqrtf(float x) {
    __asm__("vsqrt.f32 %0, %0" : "+t"(x));
    return x;
}

#else

static inline float qz_impl_roundedf(float x) {
    volatile float stored = x;
    return stored;
}

static inline float qz_impl_sqrtf(float x) { return sqrtf(x); }

#endif

#include "as_written_end.h"
