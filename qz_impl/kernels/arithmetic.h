/* The operations that must round, or make infinity, exactly as they are written. */

/* gcc may fuse products with sums, unless it compiles ISO C and says that it follows IEEE 754. */
#if defined(QZ_IMPL_GCC) && (defined(__cplusplus) || !defined(__STRICT_ANSI__) ||                  \
                             !defined(__GCC_IEC_559) || !__GCC_IEC_559)
#define QZ_IMPL_GCC_FUSES
#endif

/* Qualifies a variable that holds the bits of infinity or NaN. Only gcc says reliably whether it
 * takes every number to be finite. Where it does not, the qualifier would just cost code. */
#if defined(QZ_IMPL_GCC) && !__FINITE_MATH_ONLY__
#define QZ_IMPL_UNSEEN
#else
#define QZ_IMPL_UNSEEN volatile
#endif

/* An x87 register holds more digits than its variable, and a wider range. A result would then
 * depend on which variables stay in registers, and a number could be nonzero there and zero in
 * memory. A recent gcc can be told to round at every assignment. For the others qz_narrowed rounds.
 */
#if FLT_EVAL_METHOD == 2 && defined(QZ_IMPL_GCC) && __GNUC__ >= 12 &&                              \
    (!defined(__cplusplus) || __GNUC__ >= 13)
#define QZ_IMPL_X87_BY_PRAGMA
#elif FLT_EVAL_METHOD == 2 || (defined(__i386__) && !defined(__SSE2_MATH__))
#define QZ_IMPL_X87_BY_HAND
#endif

#include "as_written.h"

/* x, rounded to its type. No compiler can merge the operation that made it with one that uses
 * it. */
static inline double qz_impl_rounded(double x) {
    volatile double stored = x;
    return stored;
}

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
