/* Seeded matrix polynomials, most with known eigenvalues, and the measures of a solution. Memory
 * comes from scratch(). */
#ifndef PENCILS_MATRIX_POLYNOMIALS_H
#define PENCILS_MATRIX_POLYNOMIALS_H

#include "../common/rectangle.h"
#include "random.h"

typedef struct {
    size_t n, degree;
    rectangle *c;  /* degree + 1 coefficients */
    number *truth; /* n * degree eigenvalues, or null. An infinite one has the real part +inf */
    /* Null, or how far each eigenvalue moves for a backward error of 1, to first order, or +inf. */
    double *condition;
} matrix_polynomial;

matrix_polynomial zero_polynomial(size_t n, size_t degree);

/* U diag(p[0], ..., p[n - 1]) V, for random unitary U and V, rounded to the type. p[i] is monic and
 * has the `degree` roots from roots[i * degree] on, but an infinite root lowers its degree. */
matrix_polynomial polynomial_with_roots(const number_type *type, size_t n, size_t degree,
                                        number *roots, random_source *source);

/* The families of docs/polyeig.md. Each spans a range of about 2^spread. */
typedef enum {
    ROOTS_ON_CIRCLES, /* equal gaps between the circles; heavy damping if the degree is 2 */
    SCATTERED_ROOTS,  /* of any modulus in the range, so that scalings meet among them */
    FEW_DAMPERS,      /* every other mode is heavily damped, and the rest lightly; degree 2 */
    SCATTERED_NORMS,  /* random coefficients of any norm in the range; no truth */
    POLYNOMIAL_FAMILIES
} polynomial_family;

extern const char *const polynomial_family_names[POLYNOMIAL_FAMILIES];

matrix_polynomial family_polynomial(const number_type *type, polynomial_family family, size_t n,
                                    size_t degree, int spread, unsigned long seed);

/* Small integers, so that the truth is exact in every type for n * degree up to 24. The nonzero
 * finite eigenvalues are simple. With `chains` there are Jordan chains at infinity and at 0. */
matrix_polynomial integer_polynomial(size_t n, size_t degree, bool chains, unsigned long seed);

/* The product of two random linear factors of n by rank and rank by n. */
matrix_polynomial singular_polynomial(const number_type *type, size_t n, size_t rank,
                                      unsigned long seed);

/* Permuted at random, transposed if the seed is odd, with the eigenvalues times 2^exponent, and
 * with each row and column scaled by a power of two from 2^-spread to 2^spread. */
matrix_polynomial shuffled_polynomial(matrix_polynomial p, int exponent, int spread,
                                      unsigned long seed);

/* The coefficients in the opposite order, which inverts the eigenvalues. */
matrix_polynomial reversed_polynomial(matrix_polynomial p);

/* What a solver returned. Arrays that were not asked for are null. */
typedef struct {
    number *lambda, *error;
    rectangle right, left;
} polynomial_spectrum;

/* The largest ||P(lambda) x|| / (||x|| sum |lambda|^k ||C[k]||) of the right and the left vectors,
 * in 2-norms and in units of n degree u. */
double polynomial_backward_error(const number_type *type, matrix_polynomial p,
                                 const polynomial_spectrum *found);

size_t count_infinite_in(size_t count, const number *lambda);

#endif
