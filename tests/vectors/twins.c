/* Refinement of two close or defective eigenvalues, which QZ_SMALL leaves alone. */
#include "refining.h"

/* 13.2 digits in double, and 4.5 in float. */
#define TWIN_ERROR (256 * TYPE->epsilon)

typedef enum { COUPLED, TRIANGULAR, UNCOUPLED, KINDS } twin_kind;

/* Writes [M, c I; d I, M + e I] at row k of A, where M is `centre` or, if that is complex and the
 * type is not, its real form of order 2. `offset` is d or e, by the kind. Returns the next row. */
static size_t add_twins(dense a, size_t k, number centre, twin_kind kind, double offset,
                        number *truth) {
    const size_t m = !IS_COMPLEX && centre.im != 0 ? 2 : 1;
    const double root = sqrt(fabs(offset)), e = kind == COUPLED ? 0 : offset;
    const number half = kind != COUPLED ? real_number(0)
                        : offset < 0    ? (number){0, root}
                                        : real_number(root);
    for (size_t i = 0; i < 2 * m; i++) {
        const number own = plus(i % m ? conjugate(centre) : centre, real_number(i < m ? 0 : e));
        *at(a, k + i, k + i) = m == 1 ? own : real_number(own.re);
        if (m == 2) *at(a, k + i, k + (i ^ 1)) = real_number(own.im);
        if (i < m) *at(a, k + i, k + i + m) = real_number(kind != UNCOUPLED);
        if (i < m && kind == COUPLED) *at(a, k + i + m, k + i) = real_number(offset);
        truth[k + i] = i < m ? plus(own, half) : minus(own, half);
    }
    return k + 2 * m;
}

/* Fills the rest with simple eigenvalues, divides all by 3 so that none is exact, and mixes. */
static void finish_pencil(dense_pencil pencil, size_t k, unsigned long seed, number *truth) {
    for (size_t i = 0; i < pencil.a.n; i++) {
        if (i >= k) *at(pencil.a, i, i) = truth[i] = real_number((double)(3 + i - k));
        *at(pencil.b, i, i) = real_number(3);
        truth[i] = (number){truth[i].re / 3, truth[i].im / 3};
    }
    mix_exactly(pencil, seed);
}

static void check_digits_and_bounds(const outcome *result, const number *truth) {
    const size_t n = result->n;
    const size_t *match = match_eigenvalues(n, result->lambda, truth, relative_distance);
    for (size_t i = 0; i < n; i++) {
        const number lambda = result->lambda[match[i]];
        CHECK_AT_MOST(relative_distance(lambda, truth[i]), TWIN_ERROR);
        CHECK_AT_MOST(absolute_distance(lambda, truth[i]), result->error[match[i]].re);
    }
    check_eigenvalues(result);
}

/* The offsets run from where the solve tells the twins apart down to the least that stays exact,
 * and end with 0. */
TEST(twins_at_any_gap_get_nearly_every_digit) {
    const int last = TYPE->digits - 8, stride = IS_SINGLE ? 2 : 5;
    unsigned long seed = 0;
    for (int bits = last % stride + stride; bits <= last + stride; bits += stride)
        for (unsigned k = 0; k < 4 * KINDS; k++, seed++) {
            const size_t n = 4 + seed % 5;
            begin_case("twins", n, seed);
            const dense_pencil input = {dense_zero(n), dense_zero(n)};
            const double offset = bits > last ? 0 : ldexp(k & 1 ? -1 : 1, -bits);
            const number centre = {1, k & 2 ? 2 : 0};
            number *truth = test_alloc(n, sizeof *truth);
            finish_pencil(input, add_twins(input.a, 0, centre, (twin_kind)(k / 4), offset, truth),
                          seed, truth);
            check_digits_and_bounds(refined(input, WITH_ERROR, seed % 5 < 2), truth);
        }
}

/* Three twins: real ones or a conjugate pair, which the solve may take for the other kind, and
 * complex ones. */
static dense_pencil pencil_of_many_twins(size_t n, unsigned long seed, number *truth) {
    const dense_pencil input = {dense_zero(n), dense_zero(n)};
    const double offset = ldexp(seed % 3 ? -1 : 1, 8 - TYPE->digits);
    size_t k = add_twins(input.a, 0, real_number(1), COUPLED, offset, truth);
    k = add_twins(input.a, k, real_number(-1), COUPLED, seed % 2 ? offset : 0, truth);
    k = add_twins(input.a, k, (number){-2, 2}, COUPLED, 0, truth);
    finish_pencil(input, k, seed, truth);
    return input;
}

TEST(twins_get_vectors_that_fit_them_in_either_layout) {
    for (unsigned long seed = 0; seed < 60; seed++) {
        const size_t n = 8 + seed % 4;
        begin_case("many twins", n, seed);
        number *truth = test_alloc(n, sizeof *truth);
        const dense_pencil input = pencil_of_many_twins(n, seed, truth);
        const outcome *result = refined(input, WITH_VECTORS | WITH_ERROR, seed % 2);
        check_digits_and_bounds(result, truth);
        if (seed % 2) /* the residuals are small only in the balanced pencil */
            CHECK_AT_MOST(fmax(right_residual(result), left_residual(result)),
                          RESIDUAL_BOUND / cbrt(TYPE->epsilon));
        else
            check_vectors(result);
        check_same_spectrum(result, refined(input, WITH_ALL | BY_ROWS | PADDED, seed % 2));
        check_same_spectrum(result, refined(input, 0, seed % 2));
    }
}

/* A triangular matrix with two double eigenvalues, and rounding errors below its diagonal. The
 * solve leaves them in rows that are far apart, and in a real type often as real ones. */
static dense_pencil pencil_of_distant_twins(unsigned long seed) {
    const double diagonal[] = {1, -1, 3, 4, 1, -1};
    const size_t n = COUNT_OF(diagonal);
    const dense_pencil input = {dense_zero(n), dense_identity(n)};
    random_source source = random_seeded(seed);
    for (size_t j = 0; j < n; j++)
        for (size_t i = 0; i < n; i++) {
            const double pick = (double)random_below(&source, 64);
            *at(input.a, i, j) = real_number(i < j   ? 1 + fmod(pick, 3)
                                             : i > j ? (pick - 31.5) * TYPE->epsilon / 2048
                                                     : diagonal[i]);
        }
    return input;
}

TEST(distant_real_twins_that_become_a_pair_are_made_adjacent) {
    size_t reordered = 0;
    for (unsigned long seed = 0; seed < 60; seed++) {
        begin_case("distant twins", 6, seed);
        const dense_pencil input = pencil_of_distant_twins(seed);
        const outcome *result = refined(input, WITH_VECTORS | WITH_ERROR, false);
        check_eig(result);
        check_same_spectrum(result, refined(input, WITH_ALL | BY_ROWS | PADDED, false));
        const dense_pencil transposed = {dense_adjoint(input.a), input.b};
        check_digits_and_bounds(result, refined(transposed, 0, false)->lambda);
        const outcome *before = unrefined(input, 0, false);
        for (size_t j = 0; j < 6; j++)
            reordered += absolute_distance(result->lambda[j], before->lambda[j]) > 0.5;
    }
    CHECK_EQUAL(reordered > 0, !IS_COMPLEX);
}

/* |x^H y| for two columns of length 1. */
static double cosine(dense v, size_t j, size_t k) {
    number sum = {0, 0};
    for (size_t i = 0; i < v.n; i++) sum = plus(sum, times(conjugate(*at(v, i, j)), *at(v, i, k)));
    return hypot(sum.re, sum.im);
}

/* A = X diag(1, 2, 2) Y and B = 3 X Y, for small integers. Rounding errors can couple the twins in
 * the Schur form by far more than they move them. */
TEST(semisimple_twins_keep_independent_vectors) {
    for (unsigned long seed = 0; seed < 200; seed++) {
        begin_case("semisimple twins", 3, seed);
        const dense_pencil input = {dense_zero(3), dense_zero(3)};
        for (size_t i = 0; i < 3; i++) {
            *at(input.a, i, i) = real_number(i ? 2 : 1);
            *at(input.b, i, i) = real_number(3);
        }
        mix_exactly(input, seed);
        mix_exactly(input, seed + 1000);
        const outcome *result = refined(input, WITH_VECTORS, false);
        for (size_t j = 0; j < 3; j++)
            CHECK_AT_MOST(
                fmax(cosine(result->right, j, (j + 1) % 3), cosine(result->left, j, (j + 1) % 3)),
                1 - 8 * TYPE->epsilon);
    }
}

/* Rounding splits the block into three simple eigenvalues, and a correction can move one of them by
 * a good part of the cube root of u. */
TEST(a_corrected_member_of_a_jordan_block_gets_vectors_that_fit_it) {
    for (unsigned long seed = 0; seed < 100; seed++) {
        const size_t n = 3 + seed % 3;
        begin_case("perturbed Jordan block", n, seed);
        const dense_pencil input = {dense_zero(n), dense_zero(n)};
        for (size_t i = 0; i < 3; i++) *at(input.a, i, i) = real_number(1);
        *at(input.a, 0, 1) = *at(input.a, 1, 2) = real_number(1);
        *at(input.a, 2, 0) = real_number(256 * TYPE->epsilon);
        finish_pencil(input, 3, seed, test_alloc(n, sizeof(number)));
        check_vectors(refined(input, WITH_VECTORS | (seed % 2 ? BY_ROWS | PADDED : 0), false));
    }
}

TEST(two_complex_twins_fit_the_least_workspace) {
    enum { GUARD = 256 };
    for (size_t n = 8; n == 8 || (n <= 200 && n <= settings.max_order); n *= 5) {
        begin_case("many twins", n, 0);
        number *truth = test_alloc(n, sizeof *truth);
        const size_t bytes = QZ_REFINE_WORK_BYTES(n, scalar);
        problem *p = refining(pencil_of_many_twins(n, 0, truth), WITH_RIGHT | WITH_ERROR, true);
        give_work(p, bytes + GUARD, 1);
        p->options.work_bytes = bytes;
        if (solved(p, QZ(eig))) check_digits_and_bounds(outcome_of(p), truth);
        CHECK(is_poisoned((const unsigned char *)p->options.work + bytes, GUARD));
    }
}
