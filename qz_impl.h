/* The template, which is included once for each type and instance. It binds the names, then reads
 * the parts in the order of the algorithm. A part uses only those before it. */

#include "qz_impl/template/bind.h"
#include "qz_impl/kernels/as_written.h"

/* 1. Scalars: real and complex arithmetic behind the same names, and matrix views */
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
#endif

/* 2. Kernels: rotations, reflectors, products, and problems of order 2 */
#include "qz_impl/kernels/compare.h"
#if QZ_WITH_SOLVER
#include "qz_impl/kernels/rotation.h"
#include "qz_impl/kernels/frame.h"
#ifdef QZ_SMALL
#include "qz_impl/kernels/portable_small.h"
#else
#include "qz_impl/kernels/blocks.h"
#include "qz_impl/kernels/portable.h"
#endif
#include "qz_impl/kernels/group.h"
#include "qz_impl/kernels/targets.h"
#include "qz_impl/kernels/dispatch.h"
#ifdef QZ_SMALL
#include "qz_impl/kernels/arrays_small.h"
#else
#include "qz_impl/kernels/arrays.h"
#endif
#include "qz_impl/kernels/reflector.h"
#include "qz_impl/kernels/rectangles.h"
#include "qz_impl/kernels/linear_system.h"
#include "qz_impl/kernels/twofold_product.h"
#include "qz_impl/kernels/bulge.h"
#include "qz_impl/kernels/quadratic.h"
#ifndef QZ_SMALL
#include "qz_impl/kernels/sequence.h"
#include "qz_impl/kernels/multiply.h"
#include "qz_impl/kernels/magnitudes.h"
#include "qz_impl/kernels/team.h"
#include "qz_impl/kernels/tuning.h"
#endif
#endif

/* 3. Criteria: when an entry counts as zero */
#ifndef QZ_IMPL_IS_INSTANCE
#include "qz_impl/criteria.h"
#endif

#if QZ_WITH_SOLVER

/* 4. Prepare: scale, balance and permute */
#include "qz_impl/prepare/problem.h"
#include "qz_impl/prepare/scale.h"
#include "qz_impl/prepare/lines.h"
#ifdef QZ_SMALL
#include "qz_impl/prepare/quick_tests_small.h"
#else
#include "qz_impl/prepare/quick_tests.h"
#endif
#include "qz_impl/prepare/noise.h"
#include "qz_impl/prepare/jordan.h"
#include "qz_impl/prepare/scaling.h"
#ifdef QZ_SMALL
#include "qz_impl/prepare/pattern_small.h"
#include "qz_impl/prepare/least_squares_small.h"
#include "qz_impl/prepare/equalize_small.h"
#else
#include "qz_impl/prepare/pattern.h"
#include "qz_impl/prepare/least_squares.h"
#include "qz_impl/prepare/equalize.h"
#endif
#include "qz_impl/prepare/balance.h"
#include "qz_impl/prepare/pertranspose.h"
#ifndef QZ_SMALL
#include "qz_impl/prepare/permute.h"
#include "qz_impl/prepare/isolate.h"
#include "qz_impl/prepare/irreducible.h"
#include "qz_impl/prepare/grading.h"
#include "qz_impl/prepare/sort.h"
#include "qz_impl/prepare/orient.h"
#include "qz_impl/prepare/arrange.h"
#endif

/* 5. Reduce: to Hessenberg-triangular form */
#include "qz_impl/reduce/triangular.h"
#include "qz_impl/reduce/staircase.h"
#include "qz_impl/reduce/hessenberg.h"
#include "qz_impl/reduce/pivoted_qr.h"
#include "qz_impl/reduce/kronecker.h"
#ifdef QZ_SMALL
#include "qz_impl/reduce/reduce_small.h"
#else
#include "qz_impl/reduce/triangular_blocked.h"
#include "qz_impl/reduce/restore_blocked.h"
#include "qz_impl/reduce/hessenberg_blocked.h"
#include "qz_impl/reduce/reduce.h"
#endif

/* 6. Iterate: to Schur form */
#include "qz_impl/iterate/shifts.h"
#if QZ_PARTS == 1
#include "qz_impl/iterate/shifts_real.h"
#else
#include "qz_impl/iterate/shifts_complex.h"
#endif
#include "qz_impl/iterate/eigenvalue.h"
#include "qz_impl/iterate/budget.h"
#include "qz_impl/iterate/stall.h"
#include "qz_impl/iterate/deflate.h"
#include "qz_impl/iterate/infinite.h"
#include "qz_impl/iterate/breakdown.h"
#ifdef QZ_SMALL
#include "qz_impl/iterate/band_small.h"
#else
#include "qz_impl/iterate/band.h"
#endif
#include "qz_impl/iterate/sweep.h"
#include "qz_impl/iterate/converge.h"
#include "qz_impl/iterate/group.h"
#if QZ_PARTS == 1
#include "qz_impl/iterate/standard_real.h"
#else
#include "qz_impl/iterate/standard_complex.h"
#endif
#ifdef QZ_SMALL
#include "qz_impl/iterate/iterate_small.h"
#else
#include "qz_impl/iterate/cancelled.h"
#include "qz_impl/iterate/headroom.h"
#include "qz_impl/iterate/window.h"
#include "qz_impl/iterate/early_deflation.h"
#include "qz_impl/iterate/multishift.h"
#include "qz_impl/iterate/converge_blocked.h"
#include "qz_impl/iterate/sensitive.h"
#include "qz_impl/iterate/iterate.h"
#endif

/* 7. Reorder: move selected eigenvalues to the top left */
#include "qz_impl/reorder/swap.h"
#if QZ_PARTS == 1
#include "qz_impl/reorder/sylvester.h"
#include "qz_impl/reorder/swap_real.h"
#else
#include "qz_impl/reorder/swap_complex.h"
#endif
#include "qz_impl/reorder/gather.h"
#ifdef QZ_SMALL
#include "qz_impl/reorder/reorder_small.h"
#else
#include "qz_impl/reorder/gather_blocked.h"
#include "qz_impl/reorder/reorder.h"
#endif

/* 8. Vectors: eigenvectors, error bounds and refinement */
#include "qz_impl/vectors/substitute.h"
#include "qz_impl/vectors/side.h"
#ifdef QZ_SMALL
#include "qz_impl/vectors/slice_small.h"
#else
#include "qz_impl/vectors/substitute_blocked.h"
#include "qz_impl/vectors/slice.h"
#endif
#include "qz_impl/vectors/vectors.h"
#include "qz_impl/vectors/error.h"
#include "qz_impl/vectors/correction.h"
#ifdef QZ_SMALL
#include "qz_impl/vectors/refine_small.h"
#else
#include "qz_impl/vectors/residual.h"
#include "qz_impl/vectors/refine.h"
#include "qz_impl/vectors/twins.h"
#include "qz_impl/vectors/refine_twins.h"
#include "qz_impl/vectors/refit.h"
#endif

/* 9. Drivers: the public functions on pencils */
#include "qz_impl/drivers/call.h"
#include "qz_impl/drivers/check.h"
#include "qz_impl/drivers/check_schur.h"
#ifdef QZ_SMALL
#include "qz_impl/drivers/workspace_small.h"
#else
#include "qz_impl/drivers/workspace.h"
#endif
#include "qz_impl/drivers/memory.h"
#include "qz_impl/drivers/spectrum.h"
#ifdef QZ_SMALL
#include "qz_impl/drivers/refined_small.h"
#else
#include "qz_impl/drivers/refined.h"
#endif
#include "qz_impl/drivers/balance.h"
#include "qz_impl/drivers/eig.h"
#ifndef QZ_IMPL_NO_BATCH /* the tests leave it out of some builds, to save time */
#include "qz_impl/drivers/members.h"
#include "qz_impl/drivers/batch.h"
#endif
#include "qz_impl/drivers/select.h"
#include "qz_impl/drivers/schur.h"

/* 10. Problems: the public functions that build a pencil of their own */
#include "qz_impl/problems/companion.h"
#include "qz_impl/problems/separate.h"
#include "qz_impl/problems/roots.h"

/* The tests leave the next three out of some builds, to save time. */
#ifndef QZ_IMPL_NO_PROBLEMS

/* What they share */
#include "qz_impl/problems/given.h"
#include "qz_impl/problems/nested.h"

/* qz_finite */
#include "qz_impl/problems/any_pencil.h"
#include "qz_impl/problems/regular_part.h"
#include "qz_impl/problems/projection.h"
#include "qz_impl/problems/finite.h"

/* qz_polyeig */
#include "qz_impl/problems/tropical.h"
#include "qz_impl/problems/coefficients.h"
#include "qz_impl/problems/linearization.h"
#include "qz_impl/problems/null_vectors.h"
#include "qz_impl/problems/ranks.h"
#include "qz_impl/problems/polyeig.h"

/* qz_riccati */
#include "qz_impl/problems/regulator.h"
#include "qz_impl/problems/regulator_scaling.h"
#include "qz_impl/problems/stable_subspace.h"
#include "qz_impl/problems/solution_error.h"
#include "qz_impl/problems/closed_loop.h"
#include "qz_impl/problems/stability.h"
#include "qz_impl/problems/lyapunov.h"
#include "qz_impl/problems/newton.h"
#include "qz_impl/problems/riccati.h"

#endif

#include "qz_impl/kernels/out_of_line.h"
#endif

#include "qz_impl/kernels/as_written_end.h"
#include "qz_impl/template/unbind.h"
