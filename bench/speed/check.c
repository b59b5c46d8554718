/* Checks a timed result, in a small share of the time that it took to compute. */
#include <lapacke.h>

#include "../common/residual.h"
#include "../pencils/random.h"
#include "solver.h"

static number *random_signs(size_t n) {
    random_source random = random_seeded(n);
    number *signs = scratch(n, sizeof *signs);
    for (size_t i = 0; i < n; i++) signs[i].re = random_uniform(&random) < 0.5 ? -1 : 1;
    return signs;
}

/* Signs would often be exactly orthogonal to an eigenvector of a structured pencil. */
static number *random_start(size_t n) {
    random_source random = random_seeded(n);
    number *x = scratch(n, sizeof *x);
    for (size_t i = 0; i < n; i++) x[i].re = random_signed(&random);
    return x;
}

static dense matrix_of(const problem *p, const void *array) {
    return load_dense(array, by_columns(p->type, p->n), p->n);
}

static const number *alpha_of(const problem *p) {
    return load_list(complex_type(p->type), p->alpha, p->n);
}

static const number *beta_of(const problem *p) {
    return load_list(real_type(p->type), p->beta, p->n);
}

/* Clears what a Schur form must not hold: all below the diagonal, except separate 2x2 blocks. */
static dense triangle_of(dense m, bool allows_blocks) {
    bool in_block = false;
    for (size_t j = 0; j + 1 < m.n; j++) {
        in_block = allows_blocks && !in_block && !is_zero(*at(m, j + 1, j));
        for (size_t i = j + 1 + in_block; i < m.n; i++) *at(m, i, j) = real_number(0);
    }
    return m;
}

static double check_schur(const problem *p, dense_pencil input) {
    const dense s = triangle_of(matrix_of(p, p->a), !p->type->is_complex);
    const dense t = triangle_of(matrix_of(p, p->b), false);
    const dense q = matrix_of(p, p->q), z = matrix_of(p, p->z);
    const number *signs = random_signs(p->n);
    return worse(worse(estimate_factor_residual(p->type, input.a, q, s, z, signs),
                       estimate_factor_residual(p->type, input.b, q, t, z, signs)),
                 worse(estimate_orthogonality_loss(p->type, q, signs),
                       estimate_orthogonality_loss(p->type, z, signs)));
}

static double check_vectors(const problem *p, dense_pencil input) {
    const packed_pencil pencil = pack_pencil(p->type, input, RIGHT);
    const dense vectors = load_dense(p->right, by_columns(complex_type(p->type), p->n), p->n);
    return in_units(p->type, p->n,
                    estimate_eigenpair_residuals(&pencil, alpha_of(p), beta_of(p), vectors,
                                                 random_signs(p->n)));
}

/* The backward error of an eigenvalue is the least singular value of beta A - alpha B. A step of
 * inverse iteration bounds it from above. */
static double backward_error(const packed_pencil *pencil, number alpha, number beta) {
    const size_t n = pencil->a.n;
    const scratch_mark mark = mark_scratch();
    lapack_int order = (lapack_int)n, *pivots = scratch(n, sizeof *pivots);
    void *m = residual_matrix(pencil, alpha, beta).entries, *x = random_start(n);
    double bound = 0;
    if (LAPACKE_zgetrf_work(LAPACK_COL_MAJOR, order, order, m, order, pivots) == 0) {
        LAPACKE_zgetrs_work(LAPACK_COL_MAJOR, 'C', order, 1, m, order, pivots, x, order);
        const wide before = vector_length(n, x);
        LAPACKE_zgetrs_work(LAPACK_COL_MAJOR, 'N', order, 1, m, order, pivots, x, order);
        const wide after = vector_length(n, x); /* overflows only if m is as good as singular */
        bound = isfinite(after) ? (double)(before / after) : 0;
    }
    release_scratch(mark);
    return bound;
}

/* Each eigenvalue costs an LU factorization, so large orders check only the first and last. */
static double check_values(const problem *p, dense_pencil input) {
    enum { LARGEST_CHECKED_IN_FULL = 32 };
    const packed_pencil pencil = pack_pencil(p->type, input, RIGHT);
    const number *alpha = alpha_of(p), *beta = beta_of(p);
    double worst = 0;
    for (size_t j = 0; j < p->n; j++) {
        if (!is_finite(alpha[j]) || !is_finite(beta[j])) return NAN;
        if (p->n <= LARGEST_CHECKED_IN_FULL || j == 0 || j == p->n - 1)
            worst = worse(worst, backward_error(&pencil, alpha[j], beta[j]));
    }
    return in_units(p->type, p->n, worst);
}

/* Scaling by powers of two is exact, so only an underflow may leave a difference. */
static double check_factors(const problem *p, dense_pencil input) {
    const number *factors = load_list(real_type(p->type), p->factors, 2 * p->n);
    const dense before[] = {input.a, input.b}, after[] = {matrix_of(p, p->a), matrix_of(p, p->b)};
    for (size_t k = 0; k < 2; k++)
        for (size_t j = 0; j < p->n; j++)
            for (size_t i = 0; i < p->n; i++) {
                const int shift = ilogb(factors[i].re) + ilogb(factors[p->n + j].re);
                const number error =
                    minus(shifted(*at(before[k], i, j), shift), *at(after[k], i, j));
                if (!(modulus(error) <= 2 * p->type->smallest_normal)) return INFINITY;
            }
    return 0;
}

double check_result(session *s, const void *a, const void *b) {
    static double (*const CHECK[JOBS])(const problem *, dense_pencil) = {
        [VALUES] = check_values,  [SCHUR] = check_schur,     [VECTORS] = check_vectors,
        [REFINED] = check_values, [BALANCED] = check_values, [FACTORS] = check_factors};
    const scratch_mark mark = mark_scratch();
    const dense_pencil input = {matrix_of(&s->out, a), matrix_of(&s->out, b)};
    const double residual = CHECK[s->job](&s->out, input);
    release_scratch(mark);
    return residual;
}
