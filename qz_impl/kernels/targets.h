/* Builds the vector kernels once for each instruction set that this machine may have. */

#if defined(QZ_IMPL_X86)

#define QZ_VEC(name) QZ_FN(name##_avx2)
#define QZ_VECTOR_BYTES 32
#define QZ_TARGET __attribute__((target("avx2,fma")))
#include "vector.h"

#ifndef QZ_IMPL_NO_AVX512
#define QZ_VEC(name) QZ_FN(name##_avx512)
#define QZ_VECTOR_BYTES 64
#ifdef QZ_IMPL_EVEX512
#define QZ_TARGET __attribute__((target("avx2,fma,avx512f,avx512vl,evex512")))
#else
#define QZ_TARGET __attribute__((target("avx2,fma,avx512f,avx512vl")))
#endif
#include "vector.h"
#endif

#elif defined(QZ_IMPL_NEON)

#define QZ_VEC(name) QZ_FN(name##_neon)
#define QZ_VECTOR_BYTES 16
#define QZ_TARGET
#include "vector.h"

#endif
