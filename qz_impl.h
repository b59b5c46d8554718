/* The template, included once for each type and instance: binds the names, then includes the parts
 * in order. A part uses only those before it. */

#include "qz_impl/bind.h"
QZ_IMPL_BEGIN_AS_WRITTEN

/* 1. Scalars and matrix views */
#include "qz_impl/scalars/real.h"
#include "qz_impl/scalars/complex_number.h"
#if QZ_PARTS == 1
#include "qz_impl/scalars/scalar_real.h"
#else
#include "qz_impl/scalars/scalar_complex.h"
#endif
#include "qz_impl/scalars/wide.h"

#if QZ_WITH_SOLVER
#include "qz_impl/scalars/matrix.h"
#include "qz_impl/scalars/twofold.h"

/* 2. Kernels */
#include "qz_impl/kernels/rotation.h"
#include "qz_impl/kernels/frame.h"
#include "qz_impl/kernels/portable.h"
#ifndef QZ_SMALL
#include "qz_impl/kernels/portable_blocked.h"
#endif
#include "qz_impl/kernels/targets.h"
#include "qz_impl/kernels/dispatch.h"
#include "qz_impl/kernels/bulge.h"
#ifndef QZ_SMALL
#include "qz_impl/kernels/chain.h"
#include "qz_impl/kernels/multiply.h"
#include "qz_impl/kernels/team.h"
#endif
#endif

/* 3. Criteria */
#ifndef QZ_IMPL_IS_INSTANCE
#include "qz_impl/criteria.h"
#endif

#if QZ_WITH_SOLVER
/* 4. Steps */
#include "qz_impl/steps/problem.h"
#include "qz_impl/steps/scale.h"
#include "qz_impl/steps/lines.h"
#include "qz_impl/steps/noise.h"
#include "qz_impl/steps/jordan.h"
#include "qz_impl/steps/balance.h"
#include "qz_impl/steps/mirror.h"
#include "qz_impl/steps/triangular.h"
#include "qz_impl/steps/hessenberg.h"
#include "qz_impl/steps/block.h"
#if QZ_PARTS == 1
#include "qz_impl/steps/shifts_real.h"
#else
#include "qz_impl/steps/shifts_complex.h"
#endif
#include "qz_impl/steps/eigenvalue.h"
#include "qz_impl/steps/stall.h"
#include "qz_impl/steps/deflate.h"
#include "qz_impl/steps/infinite.h"
#include "qz_impl/steps/staircase.h"
#include "qz_impl/steps/breakdown.h"
#include "qz_impl/steps/sweep.h"
#include "qz_impl/steps/converge.h"
#if QZ_PARTS == 1
#include "qz_impl/steps/standard_real.h"
#else
#include "qz_impl/steps/standard_complex.h"
#endif
#include "qz_impl/steps/swap.h"
#if QZ_PARTS == 1
#include "qz_impl/steps/sylvester.h"
#include "qz_impl/steps/swap_real.h"
#else
#include "qz_impl/steps/swap_complex.h"
#endif
#include "qz_impl/steps/reorder.h"
#include "qz_impl/steps/companion.h"
#include "qz_impl/steps/separate.h"
#include "qz_impl/steps/substitute.h"
#include "qz_impl/steps/side.h"
#ifdef QZ_SMALL
#include "qz_impl/steps/unblocked.h"
#else
#include "qz_impl/steps/permute.h"
#include "qz_impl/steps/isolate.h"
#include "qz_impl/steps/irreducible.h"
#include "qz_impl/steps/grading.h"
#include "qz_impl/steps/sort.h"
#include "qz_impl/steps/orient.h"
#include "qz_impl/steps/arrange.h"
#include "qz_impl/steps/cancelled.h"
#include "qz_impl/blocked/tuning.h"
#include "qz_impl/blocked/window.h"
#include "qz_impl/blocked/triangular.h"
#include "qz_impl/blocked/passage.h"
#include "qz_impl/blocked/hessenberg.h"
#include "qz_impl/blocked/early.h"
#include "qz_impl/blocked/multishift.h"
#include "qz_impl/blocked/delicate.h"
#include "qz_impl/blocked/converge.h"
#include "qz_impl/blocked/reorder.h"
#include "qz_impl/blocked/substitute.h"
#include "qz_impl/blocked/stages.h"
#endif
#include "qz_impl/steps/vectors.h"
#include "qz_impl/steps/error.h"
#include "qz_impl/steps/refine.h"

/* 5. Drivers */
#include "qz_impl/drivers/check.h"
#include "qz_impl/drivers/check_schur.h"
#include "qz_impl/drivers/memory.h"
#include "qz_impl/drivers/spectrum.h"
#include "qz_impl/drivers/balance.h"
#include "qz_impl/drivers/eig.h"
#include "qz_impl/drivers/select.h"
#include "qz_impl/drivers/schur.h"
#include "qz_impl/drivers/roots.h"
#endif

QZ_IMPL_END_AS_WRITTEN
#include "qz_impl/unbind.h"
