/* Measures of a result. Sums run in long double, on data scaled to size one, so that they neither
 * overflow nor hide the error that they measure. A residual is in units of n u. */
#ifndef SUPPORT_RESIDUALS_H
#define SUPPORT_RESIDUALS_H

#include "outcome.h"

/* What every residual must stay under. */
#define RESIDUAL_BOUND 10.0

/* |M Z - Q R| / |M| in the Frobenius norm. */
double factor_residual(const number_type *type, dense m, dense q, dense r, dense z);

/* |Q^H Q - I| in the Frobenius norm. */
double orthogonality_loss(const number_type *type, dense q);

/* The worst |beta A x - alpha B x| / (|beta| |A| + |alpha| |B|), and its twin for left vectors. */
double right_residual(const outcome *result);
double left_residual(const outcome *result);

/* The worst distance from 1 of a column's 2-norm. */
double normalization_error(const number_type *type, dense vectors);

/* |V| |inv(V)| in the Frobenius norm, which is no less than in the 2-norm. */
double condition_number(dense vectors);

/* Distances between eigenvalues. An infinite one has real part +inf. */
typedef double eigenvalue_distance(number computed, number truth);
double chordal_distance(number computed, number truth);
double absolute_distance(number computed, number truth);

/* |computed - truth| / |truth|; chordal where the truth is zero or infinite. */
double relative_distance(number computed, number truth);

/* For each true eigenvalue the index of a computed one, none twice, the closest pairs first. */
size_t *match_eigenvalues(size_t n, const number *computed, const number *truth,
                          eigenvalue_distance *distance);

/* The largest distance in that matching. */
double spectrum_distance(size_t n, const number *computed, const number *truth,
                         eigenvalue_distance *distance);

/* Sorts the values. */
double median(double *values, size_t count);

#endif
