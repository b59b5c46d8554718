/* Reads the public polynomial problems, and scores qz_polyeig on them in a type chosen at run time.
 */
#ifndef POLYEIG_PROBLEMS_H
#define POLYEIG_PROBLEMS_H

#include "qz.h"

#include "../pencils/folder.h"
#include "../pencils/matrix_polynomials.h"
#include "../scores/digits.h"
#include "../scores/distance.h"

/* C0.mtx, C1.mtx and so on, up to degree 9. eigenvalues.txt lists only the finite eigenvalues. */
static inline matrix_polynomial read_polynomial(folder *f) {
    matrix_polynomial p = zero_polynomial(0, 9);
    for (char k = 0; k <= 9 && has_file(f, (char[]){'C', (char)('0' + k), '.', 'm', 't', 'x', 0});
         k++) {
        p.degree = (size_t)k;
        p.c[p.degree] = read_named_matrix(f, (char[]){'C', (char)('0' + k), 0});
    }
    p.n = p.c[0].rows;
    size_t finite;
    p.truth = read_eigenvalues(f, p.n * p.degree, &finite);
    while (p.truth && finite < p.n * p.degree) p.truth[finite++].re = HUGE_VAL;
    return p;
}

typedef struct {
    qz_status status;
    qz_report report;
    double backward_error; /* in units of n degree u */
    /* Against the truth, where it is known: */
    double digits;      /* of the worst finite eigenvalue that is not 0 */
    bool counts_right;  /* of the infinite ones */
    double bound_usage; /* the largest error over its bound */
} polynomial_score;

#define POLYEIG(letter, scalar)                                                                    \
    do {                                                                                           \
        const scalar **c = scratch(p.degree + 1, sizeof *c);                                       \
        for (size_t k = 0; k <= p.degree; k++) c[k] = stored_rectangle(format, p.c[k]);            \
        score.status = qz_##letter##_polyeig(                                                      \
            &(qz_##letter##_polynomial){p.n, p.degree, QZ_COL_MAJOR, c, 0},                        \
            &(qz_##letter##_spectrum){                                                             \
                .lambda = lambda, .right = right, .left = left, .error = error},                   \
            &options);                                                                             \
    } while (0)

/* The type must hold the coefficients exactly, for the backward error to mean something. */
static inline polynomial_score score_polyeig(const number_type *type, matrix_polynomial p,
                                             qz_options options) {
    const scratch_mark mark = mark_scratch();
    const size_t count = p.n * p.degree, bytes = complex_type(type)->bytes;
    const storage format = {type, false, 0}, vectors = {complex_type(type), false, 0};
    void *lambda = scratch(count, bytes), *error = scratch(count, bytes);
    void *right = scratch(p.n * count, bytes), *left = scratch(p.n * count, bytes);
    polynomial_score score = {0};
    options.report = &score.report;
    if (type->is_single && type->is_complex) POLYEIG(c, qz_cfloat);
    if (type->is_single && !type->is_complex) POLYEIG(s, float);
    if (!type->is_single && type->is_complex) POLYEIG(z, qz_cdouble);
    if (!type->is_single && !type->is_complex) POLYEIG(d, double);
    const polynomial_spectrum found = {
        load_list(complex_type(type), lambda, count), load_list(real_type(type), error, count),
        load_rectangle(right, vectors, p.n, count), load_rectangle(left, vectors, p.n, count)};
    score.backward_error = polynomial_backward_error(type, p, &found);
    if (p.truth) {
        const outcome result = {.n = count, .lambda = found.lambda, .error = found.error};
        double *ratios = scratch(count, sizeof *ratios);
        for (size_t k = bound_ratios(&result, p.truth, ratios); k-- > 0;)
            score.bound_usage = worse(score.bound_usage, 1 / ratios[k]);
        score.digits = fewest_known_digits(count, found.lambda, p.truth);
        score.counts_right = score.report.infinite == count_infinite_in(count, p.truth);
    }
    release_scratch(mark);
    return score;
}

/* The polynomial in the precision of `type`, and the real or complex type that its folder names. */
static inline const number_type *round_polynomial(const number_type *type, folder *f,
                                                  matrix_polynomial p) {
    const char *letter = read_fact(f, "type");
    type = letter && type_named(letter)->is_complex ? complex_type(type) : type;
    for (size_t k = 0; k <= p.degree; k++) p.c[k] = rectangle_rounded(type, p.c[k]);
    return type;
}

/* Variant 0 is the problem as given. The others are shuffled, with lambda rescaled, and with the
 * rows and columns rescaled if the call balances. */
static inline polynomial_score score_variant(const number_type *type, matrix_polynomial p,
                                             qz_options options, unsigned long variant) {
    const scratch_mark mark = mark_scratch();
    const int range = type->is_single ? 5 : 20, exponent = variant % 4 < 2 ? range : -range;
    if (variant > 0) p = shuffled_polynomial(p, exponent, options.balance ? range : 0, variant);
    const polynomial_score score = score_polyeig(type, p, options);
    release_scratch(mark);
    return score;
}

#endif
