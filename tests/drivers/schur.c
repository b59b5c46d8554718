/* qz_schur, and its steps as functions of their own: qz_hessenberg and qz_iterate. */
#include "../support/typed.h"

TEST(schur_is_backward_stable_and_in_standard_form_in_every_family) {
    for (sample s = samples(TYPE, 100); next_sample(&s);) {
        problem *p = new_problem(s.pencil, WITH_FACTORS | (s.n % 2 ? BY_ROWS : PADDED));
        if (solved(p, QZ(schur))) check_schur(outcome_of(p));
    }
}

TEST(schur_with_factors_gives_the_vectors_of_the_input) {
    for (sample s = samples(TYPE, 20); next_sample(&s);) {
        if (strstr(s.family, "subnormal")) continue; /* S and T have lost digits to underflow */
        problem *p = new_problem(s.pencil, WITH_ALL);
        if (solved(p, QZ(schur))) check_eig(outcome_of(p));
    }
}

TEST(the_steps_one_by_one_solve_every_family) {
    for (sample s = samples(TYPE, 40); next_sample(&s);) {
        problem *p = new_problem(s.pencil, WITH_FACTORS | (s.n % 2 ? PADDED : BY_ROWS));
        if (!solved(p, reduce)) continue;
        check_hessenberg_form(outcome_of(p));
        check_equivalent(outcome_of(p));
        if (solved(p, QZ(iterate))) check_schur(outcome_of(p));
    }
}

TEST(iterate_takes_a_reduced_pencil_as_it_is) {
    for (size_t n = 0; n <= 24 && n <= settings.max_order; n++) {
        const dense_pencil input = begin_family_case(TYPE, "Hessenberg", n, settings.seed + n);
        problem *p = new_problem(input, WITH_ALL | UPDATING);
        if (solved(p, QZ(iterate))) check_schur(outcome_of(p));
    }
}

/* All eigenvalues are 1, so rounding errors alone decide which blocks are pairs. The form and the
 * spectrum must come to the same decision. */
TEST(a_block_of_equal_matrices_is_a_pair_in_the_spectrum_too) {
    for (unsigned long k = 0; k < 300 && !IS_COMPLEX; k++) {
        problem *p = new_problem(begin_family_case(TYPE, "A = B", 4 + k % 6, settings.seed + k), 0);
        if (solved(p, QZ(schur))) check_schur(outcome_of(p));
    }
    problem *p = new_problem(begin_family_case(TYPE, "A = B", 9, settings.seed), WITH_ALL);
    if (solved(p, QZ(schur))) check_schur(outcome_of(p));
}

/* Every 2 x 2 pencil with entries from -1, 0, 1, 2 and triangular B: real, double, complex,
 * infinite and indeterminate eigenvalues. Integer arithmetic tells which. */
TEST(a_block_remains_exactly_where_a_real_pencil_has_a_complex_pair) {
    const unsigned long stride = settings.max_order < 30 ? 37 : 3;
    for (unsigned long code = 0; code < 1UL << 14; code += stride) {
        double x[7];
        for (unsigned k = 0; k < 7; k++) x[k] = (double)(code >> 2 * k & 3) - 1;
        const double b[] = {x[4], x[5], 0, x[6]};
        const double middle = x[0] * b[3] + x[3] * b[0] - x[2] * b[1];
        const double discriminant = middle * middle - 4 * b[0] * b[3] * (x[0] * x[3] - x[1] * x[2]);
        begin_case("small integers", 2, code);
        problem *p = new_problem(pencil_from_rows(2, x, b), WITH_ALL);
        if (!solved(p, QZ(schur))) continue;
        const outcome *result = outcome_of(p);
        check_schur(result);
        if (discriminant != 0)
            CHECK_EQUAL(!is_zero(*at(result->s, 1, 0)), !IS_COMPLEX && discriminant < 0);
    }
}
