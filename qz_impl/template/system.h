/* The standard headers that the library needs, and the complex types. Firmware often defines macros
 * that would break those headers, so they are set aside meanwhile. */

#if defined(abs) || defined(round) || defined(min) || defined(max) || defined(complex)
#define QZ_IMPL_SET_ASIDE
#pragma push_macro("abs")
#pragma push_macro("round")
#pragma push_macro("min")
#pragma push_macro("max")
#pragma push_macro("complex")
#undef abs
#undef round
#undef min
#undef max
#undef complex
#endif

#include <float.h>
#include <limits.h>
#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>
#ifndef QZ_NO_MALLOC
#include <stdlib.h>
#endif

#if defined(__cplusplus)
extern "C++" { /* in case the user's include stands in extern "C" */
#include <complex>
}
typedef std::complex<float> qz_cfloat;
typedef std::complex<double> qz_cdouble;
#elif defined(__STDC_NO_COMPLEX__) || defined(__TINYC__) || defined(_MSC_VER)
typedef struct {
    float re, im;
} qz_cfloat;
typedef struct {
    double re, im;
} qz_cdouble;
#else
typedef float _Complex qz_cfloat;
typedef double _Complex qz_cdouble;
#endif

#ifdef QZ_IMPL_SET_ASIDE
#pragma pop_macro("abs")
#pragma pop_macro("round")
#pragma pop_macro("min")
#pragma pop_macro("max")
#pragma pop_macro("complex")
#endif

#if INT_MAX < 2147483647 || SIZE_MAX < 4294967295
#error "qz needs int and size_t to have at least 32 bits"
#endif
#if FLT_RADIX != 2 || FLT_MANT_DIG != 24 || DBL_MANT_DIG != 53
#error "qz needs float and double to be the 32-bit and 64-bit formats of IEEE 754"
#endif
