/* The kernels in ISO C: binds the names that they share with the vector kernels, includes them, and
 * unbinds. dispatch.h, sequence.h, multiply.h and magnitudes.h say what they do. portable_small.h
 * takes the place of this file under QZ_SMALL. */

#define QZ_VEC(name) QZ_FN(name##_portable)
#define QZ_KERNEL QZ_IMPL_KERNEL
#define QZ_PIECE QZ_IMPL_INLINE
#define qz_quad QZ_VEC(quad_type)
#define qz_multiply_add QZ_VEC(multiply_add)

#include "portable/quad.h"
#include "portable/columns.h"
#include "portable/rows.h"
#include "portable/push.h"
#include "portable/tile.h"
#include "portable/magnitudes.h"
#include "portable/twofold.h"
#if QZ_PARTS == 1
#include "push_real.h"
#else
#include "push_complex.h"
#endif

#undef QZ_VEC
#undef QZ_KERNEL
#undef QZ_PIECE
#undef qz_quad
#undef qz_multiply_add
