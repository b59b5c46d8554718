/* The template of the vector kernels: binds the names for one instruction set, includes the
 * kernels, and unbinds. Every entry gets the same fused operations wherever it lies in a vector, so
 * its bits do not depend on how many others are updated with it. */

#define QZ_KERNEL QZ_IMPL_KERNEL QZ_TARGET
#define QZ_PIECE QZ_IMPL_INLINE QZ_TARGET
#define QZ_LANES (QZ_VECTOR_BYTES / QZ_REAL_BYTES)
#define qz_vector QZ_VEC(vector_type)
#define qz_quad QZ_VEC(quad_type)
#define qz_fma QZ_VEC(fused)

/* Columns are updated by the vector, rows by the quad: four neighbouring reals of one column. */
typedef qz_real qz_vector QZ_IMPL_VECTOR(QZ_VECTOR_BYTES);
typedef qz_bits QZ_VEC(vector_bits) QZ_IMPL_VECTOR(QZ_VECTOR_BYTES);

#ifdef QZ_IMPL_X86
#include "vector/x86.h"
#else
#include "vector/neon.h"
#endif
#include "vector/lanes.h"
#include "vector/columns.h"
#include "vector/rows.h"
#include "vector/push.h"
#include "vector/sequence.h"
#include "vector/slabs.h"
#include "vector/tile.h"
#include "vector/magnitudes.h"
#include "vector/twofold.h"
#include "vector/group.h"
#if QZ_PARTS == 1
#include "push_real.h"
#else
#include "push_complex.h"
#endif

#undef QZ_VEC
#undef QZ_KERNEL
#undef QZ_PIECE
#undef QZ_LANES
#undef qz_vector
#undef qz_quad
#undef qz_fma
#undef QZ_VECTOR_BYTES
#undef QZ_TARGET
