/* qz_polyeig on public problems, most with eigenvalues from their exact determinants. */
#include "../../bench/polyeig/problems.h"
#include "../support/typed.h"
#include "outside.h"

/* A complex problem is solved in the complex type of the same precision. */
#if !IS_COMPLEX

/* Checks what holds for any problem, and returns the score. */
static polynomial_score checked_score(const number_type *type, matrix_polynomial p,
                                      qz_options options, unsigned long variant) {
    const polynomial_score score = score_variant(type, p, options, variant);
    CHECK_EQUAL(score.status, QZ_OK);
    CHECK_AT_MOST(score.backward_error, RESIDUAL_BOUND);
    return score;
}

#if IS_SINGLE

TEST(public_polynomials_are_backward_stable_in_float) {
    size_t k = 0, five_digits = 0;
    for (folder f; begin_problem_case("polynomial", k, &f); k++) {
        const matrix_polynomial p = read_polynomial(&f);
        const number_type *type = round_polynomial(TYPE, &f, p);
        if (!CHECK(!f.failure) || !p.truth) continue;
        checked_score(type, p, (qz_options){0}, 1);
        five_digits +=
            checked_score(type, p, (qz_options){.balance = true, .refine = true}, 2).digits >= 5;
    }
    if (k > 0) CHECK_AT_LEAST(five_digits, 26);
}

#else

/* The three largest eigenvalues of relative_pose_6pt are infinite ones that the rounding of its
 * data has moved, so its count is the one that may differ. */
TEST(public_polynomials_have_their_eigenvalues) {
    size_t k = 0, known = 0, full_digits = 0;
    for (folder f; begin_problem_case("polynomial", k, &f); k++) {
        const matrix_polynomial p = read_polynomial(&f);
        const number_type *type = round_polynomial(TYPE, &f, p);
        if (!CHECK(!f.failure) || !p.truth) continue;
        const bool rounded_infinite = strstr(f.path, "relative_pose_6pt") != NULL;
        double digits = HUGE_VAL;
        for (unsigned long run = 0; run < 6; run++) {
            const qz_options options = {.balance = run >= 3, .refine = run >= 3};
            const polynomial_score score = checked_score(type, p, options, run % 3);
            CHECK_EQUAL(score.report.singular, 0);
            CHECK_AT_MOST(score.bound_usage, 1);
            if (rounded_infinite)
                CHECK(score.report.finite >= 15 && score.report.finite <= 18);
            else
                CHECK(score.counts_right && score.digits >= 5);
            if (options.refine) digits = fmin(digits, score.digits);
        }
        known++;
        full_digits += digits >= 15;
    }
    if (k == 0) return;
    CHECK_EQUAL(known, 37);
    CHECK_AT_LEAST(full_digits, 31);
}

/* They need a margin, since other kernels have some times the error of these at such orders. */
TEST(large_public_polynomials_are_backward_stable) {
    size_t k = 0, large = 0;
    for (folder f; begin_problem_case("polynomial", k, &f); k++) {
        if (has_file(&f, "eigenvalues.txt")) continue;
        const matrix_polynomial p = read_polynomial(&f);
        const number_type *type = round_polynomial(TYPE, &f, p);
        if (!CHECK(!f.failure)) continue;
        const polynomial_score score = checked_score(type, p, (qz_options){0}, 0);
        CHECK_AT_MOST(score.backward_error, RESIDUAL_BOUND / 5);
        CHECK(score.report.finite == p.n * p.degree && score.report.singular == 0);
        large++;
    }
    if (k > 0) CHECK_EQUAL(large, 3);
}

#endif

TEST(the_public_singular_polynomial_is_reported) {
    size_t k = 0, square = 0;
    for (folder f; begin_problem_case("singular", k, &f); k++) {
        if (!has_file(&f, "C0.mtx")) continue;
        const matrix_polynomial p = read_polynomial(&f);
        if (!CHECK(!f.failure) || p.c[0].columns != p.n) continue;
        for (unsigned long variant = 0; variant < 16; variant++) {
            const qz_options options = {.balance = variant >= 8};
            CHECK_EQUAL(checked_score(TYPE, p, options, variant % 8).report.singular, 1);
        }
        square++;
    }
    if (k > 0) CHECK_EQUAL(square, 1);
}

#endif
