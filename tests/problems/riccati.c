/* qz_riccati: its answers. */
#include "../../bench/pencils/random.h"
#include "../support/typed.h"

#include "../support/regulator.h"

#define ALL_DIGITS (-log10(TYPE->epsilon))

static rectangle from_rows(size_t rows, size_t columns, const double *entries) {
    const rectangle m = rectangle_zero(rows, columns);
    for (size_t k = 0; k < rows * columns; k++) cell(m, k / columns, k % columns)->re = entries[k];
    return m;
}

static rectangle identity(size_t n) { return rectangle_of(dense_identity(n)); }

static control_problem one_state(bool discrete, double a, double b, double q, double r) {
    return (control_problem){discrete, .a = from_rows(1, 1, &a), .b = from_rows(1, 1, &b),
                             .q = from_rows(1, 1, &q), .r = from_rows(1, 1, &r)};
}

/* Returns null unless it was solved. The counts of digits are those that may be lost. */
static const design *check_design(const control_problem *p, bool by_rows, bool refine,
                                  double lost) {
    const design *d = new_design(p, by_rows, refine);
    if (!CHECK_EQUAL(solve_design(d), QZ_OK)) return NULL;
    const rectangle x = solution_of(d);
    CHECK_AT_LEAST(matrix_digits(x, p->x), ALL_DIGITS - lost);
    CHECK(rectangle_norm(rectangle_sum(x, -1, rectangle_adjoint(x))) == 0);
    CHECK(d->report.converged == x.rows && !d->report.cause);
    return d;
}

TEST(planted_solutions_gains_and_poles_come_back) {
    for (size_t n = 0; n <= 16 && 2 * n <= settings.max_order; n++)
        for (unsigned kind = 0; kind < REGULATOR_KINDS; kind++) {
            const unsigned long seed = settings.seed + 100 * n + kind;
            const size_t m = kind & WITH_SINGULAR_R ? (n + 1) / 2 : (n + kind) % 5;
            begin_case("planted", n, seed);
            const control_problem p = planted_regulator(TYPE, n, m, kind, seed);
            const design *d = check_design(&p, seed % 2, false, 3);
            if (!d) continue;
            CHECK_AT_LEAST(matrix_digits(gain_of(d), p.k), ALL_DIGITS - 3);
            CHECK_AT_MOST(spectrum_distance(n, poles_of(d), p.poles, absolute_distance),
                          2 * pow(TYPE->epsilon, 0.25)); /* some are multiple */
            if (kind % 4 == n % 4 && (d = check_design(&p, seed % 2, true, 0)))
                CHECK_AT_LEAST(matrix_digits(gain_of(d), p.k), ALL_DIGITS);
        }
}

TEST(a_large_equation_takes_the_blocked_path) {
    const size_t n = settings.max_order < 128 ? settings.max_order / 2 : 64;
    begin_case("planted", n, settings.seed);
    const control_problem p = planted_regulator(TYPE, n, 3, TEST_TYPE, settings.seed);
    check_design(&p, false, false, 3.5);
}

TEST(the_order_and_the_units_of_states_and_inputs_do_not_matter) {
    for (unsigned long k = 0; k < 32; k++) {
        const size_t n = 1 + k % 5;
        begin_case("scrambled", n, settings.seed + k);
        const control_problem plain = planted_regulator(TYPE, n, 2, k % 4, settings.seed + k);
        const control_problem p = scrambled_regulator(&plain, TYPE->max_exponent / 3, k);
        check_design(&p, false, k % 8 >= 4, k % 8 >= 4 ? 0 : 3);
    }
}

/* Time and cost have units too: A, B, Q, R and S over E, and Q, R and S together. */
TEST(the_units_of_time_and_cost_do_not_matter) {
    for (int k = 0; k < 8; k++) {
        const int far = TYPE->max_exponent / 2 - 8, time = k & 1 ? far : -far,
                  cost = k & 2 ? far : -far;
        begin_case("scaled", 4, (unsigned long)k);
        control_problem p = planted_regulator(TYPE, 4, 2, k & 4 ? WITH_DESCRIPTOR : 0, 1);
        rectangle *const matrices[6] = {&p.a, &p.b, &p.q, &p.r, &p.s, &p.x};
        for (size_t i = 0; i < 6; i++) {
            const int shift = (i < 5 ? time : 0) + (i >= 2 ? cost : 0);
            *matrices[i] =
                rectangle_rescaled(*matrices[i], (int[]){shift, shift, shift, shift}, NULL);
        }
        const design *d = check_design(&p, false, false, 3);
        for (size_t j = 0; d && j < 4; j++)
            CHECK_AT_MOST(
                distance_to_nearest(shifted(poles_of(d)[j], -time), 4, p.poles, absolute_distance),
                0.01);
    }
}

/* x = r (a + sqrt(a^2 + q / r)) for b = 1, written without cancellation. */
TEST(one_state_keeps_its_digits_whatever_the_sizes_of_drift_and_cost) {
    const int step = TYPE->max_exponent / 7;
    for (int k = 0; k < 50; k++) {
        const double a = ldexp(k % 2 ? 1.25 : -1.25, (k / 2 % 5 - 2) * step);
        const double r = ldexp(1.5, (k / 10 - 2) * step), root = sqrt(a * a + 1 / r);
        const double x = a > 0 ? r * (a + root) : 1 / (root - a);
        begin_case("one state", 1, (unsigned long)k);
        control_problem p = one_state(false, a, 1, 1, r);
        p.x = from_rows(1, 1, &x);
        check_design(&p, false, false, 4);
        check_design(&p, false, true, 0.5);
    }
}

/* x'' = u with the cost x^2 + u^2 has X = [s 1; 1 s] for s^2 = 2, and a tiny entry changes nothing.
 */
TEST(a_negligible_entry_does_not_spoil_the_scaling) {
    const double s = sqrt(2);
    for (int bits = 2 * TYPE->digits; bits < TYPE->max_exponent; bits += TYPE->max_exponent / 16)
        for (size_t place = 0; place < 4; place++) {
            double tiny[4] = {0};
            tiny[place] = ldexp(1, -bits);
            begin_case("negligible entry", place, (unsigned long)bits);
            const control_problem p = {false,
                                       .a = from_rows(2, 2, (double[]){0, 1, tiny[0], -tiny[1]}),
                                       .b = from_rows(2, 1, (double[]){tiny[2], 1}),
                                       .q = from_rows(2, 2, (double[]){1, 0, 0, tiny[3]}),
                                       .r = identity(1),
                                       .x = from_rows(2, 2, (double[]){s, 1, 1, s})};
            check_design(&p, false, false, ALL_DIGITS / 2);
            check_design(&p, false, true, 0.5);
        }
}

/* A = -I, B = (1, 2) and Q = I give K = (sqrt(1 + 5 / r) - 1) / 5 B^T. B^T X is far below X. */
TEST(the_gain_of_a_cheap_input_is_refined_or_else_reported) {
    for (int bits = 0; bits < 3 * TYPE->digits / 2; bits += 4) {
        const double r = ldexp(1, -bits), k = (sqrt(1 + 5 / r) - 1) / 5;
        begin_case("cheap input", 2, (unsigned long)bits);
        const rectangle truth = from_rows(1, 2, (double[]){k, 2 * k});
        const control_problem p = {false, .a = from_rows(2, 2, (double[]){-1, 0, 0, -1}),
                                   .b = from_rows(2, 1, (double[]){1, 2}), .q = identity(2),
                                   .r = from_rows(1, 1, &r)};
        const design *plain = new_design(&p, false, false), *refined = new_design(&p, false, true);
        if (CHECK_EQUAL(solve_design(plain), QZ_OK))
            CHECK_AT_LEAST(matrix_digits(gain_of(plain), truth),
                           plain->report.relaxed ? 1 : ALL_DIGITS / 2 - 1);
        if (CHECK_EQUAL(solve_design(refined), QZ_OK))
            CHECK_AT_LEAST(matrix_digits(gain_of(refined), truth), ALL_DIGITS - 0.5);
    }
}

/* With R = 0 the input cancels the last state at once, and the rest runs out of the chain. */
TEST(a_deadbeat_controller_needs_no_cost_on_the_input) {
    for (size_t n = 1; n <= 12 && 2 * n <= settings.max_order; n++) {
        begin_case("deadbeat", n, 0);
        control_problem p = {true, .a = rectangle_zero(n, n), .b = rectangle_zero(n, 1),
                             .q = identity(n), .r = rectangle_zero(1, 1)};
        p.x = identity(n);
        for (size_t j = 0; j < n; j++) {
            if (j > 0) cell(p.a, j - 1, j)->re = 1;
            cell(p.a, n - 1, j)->re += 0.5;
            cell(p.x, j, j)->re = (double)j + 1;
        }
        cell(p.b, n - 1, 0)->re = 1;
        check_design(&p, true, false, 3);
    }
}

TEST(a_game_has_an_indefinite_r_with_a_zero_diagonal) {
    const control_problem p = {false,
                               from_rows(1, 1, (double[]){-2}),
                               from_rows(1, 2, (double[]){1, -1}),
                               from_rows(1, 1, (double[]){1.5}),
                               from_rows(2, 2, (double[]){0, 1, 1, 0}),
                               .x = from_rows(1, 1, (double[]){0.5})};
    check_design(&p, false, false, 2);
}

TEST(a_stable_system_whose_state_costs_nothing_gets_zero) {
    for (unsigned kind = 0; kind < 4; kind++) {
        begin_case("free", 5, kind);
        control_problem p = planted_regulator(TYPE, 5, 2, kind, settings.seed);
        p.a = rectangle_sum(p.a, -1, rectangle_product(p.b, p.k));
        p.x = p.q = rectangle_zero(5, 5);
        p.s.entries = NULL;
        const design *d = check_design(&p, false, kind == 1, 0);
        CHECK(d && rectangle_norm(gain_of(d)) == 0);
    }
}

static void check_no_solution(const control_problem *p) {
    const size_t n = p->b.rows;
    for (int refine = 0; refine < 2; refine++) {
        const design *d = new_design(p, false, refine);
        CHECK_EQUAL(solve_design(d), QZ_NO_SOLUTION);
        CHECK(d->report.cause && d->report.converged == 0);
        CHECK(is_poisoned(d->regulator.x, n * n * sizeof(scalar)));
        CHECK(is_poisoned(d->regulator.k, n * p->b.columns * sizeof(scalar)));
        CHECK(is_poisoned(d->spectrum.lambda, n * sizeof(complex_scalar)));
    }
}

/* Adds one state to another in A and B, which is exact. */
static void mix_states(control_problem *p, size_t to, size_t from) {
    const rectangle shear = identity(p->a.rows), inverse = identity(p->a.rows);
    cell(shear, to, from)->re = 1;
    cell(inverse, to, from)->re = -1;
    p->a = rectangle_product(rectangle_product(shear, p->a), inverse);
    p->b = rectangle_product(shear, p->b);
}

/* No input reaches the first two states. They grow, grow slowly, drift or oscillate. */
TEST(an_unstabilizable_system_has_no_solution) {
    for (unsigned long k = 0; k < 24; k++) {
        const bool discrete = k % 2;
        const size_t n = 3 + k / 8;
        const double rest = discrete;
        const double modes[4][4] = {
            {1.5, 0, 0, -0.5}, {rest + 0x1p-10, 0, 0, -0.5}, {rest, 1, 0, rest}, {0, 1, -1, 0}};
        begin_case("unstabilizable", n, settings.seed + k);
        control_problem p = planted_regulator(TYPE, n, 2, discrete, settings.seed + k);
        p.q = identity(n);
        p.s.entries = NULL;
        place_block(p.b, 0, 0, rectangle_zero(2, 2));
        place_block(p.a, 0, 0, rectangle_zero(2, n));
        place_block(p.a, 0, 0, from_rows(2, 2, modes[k / 2 % 4]));
        for (size_t i = 0; k >= 8 && i < n; i++) mix_states(&p, i, (i + 2) % n);
        check_no_solution(&p);
    }
}

TEST(other_equations_without_a_stabilizing_solution_are_told_too) {
    control_problem p = one_state(false, 0, 1, 0, 1); /* the best pole is 0 */
    check_no_solution(&p);
    p = one_state(false, 1, 1, -2, 1); /* no real solution */
    check_no_solution(&p);
    p = one_state(false, -1, 1, 1, 0);
    check_no_solution(&p);
    p = one_state(true, 0.5, 0, 1, 0);
    check_no_solution(&p);
    p = one_state(false, 1, 1 / TYPE->largest * 8, 1, 1); /* X overflows */
    check_no_solution(&p);
    p = planted_regulator(TYPE, 3, 2, 0, 1);
    p.e = from_rows(3, 3, (double[]){1, 2, 3, 4, 5, 6, 7, 8, 9});
    check_no_solution(&p);
    p.e.entries = NULL;
    p.r = from_rows(2, 2, (double[]){9, 3, 3, 1});
    check_no_solution(&p);
}

/* Powers of a matrix that is stable in discrete time vanish. */
static bool powers_vanish(rectangle m) {
    for (int k = 0; k < 40 && rectangle_norm(m) < 1e100L; k++) m = rectangle_product(m, m);
    return rectangle_norm(m) < 1;
}

/* With one input, the poles soon become too sensitive for float. */
TEST(a_gain_that_is_returned_stabilizes) {
    size_t solved = 0, tried = 0;
    for (size_t n = 1; n <= 14 && 2 * n <= settings.max_order; n++, tried++) {
        begin_case("one input", n, settings.seed + n);
        random_source source = random_seeded(settings.seed + n);
        const control_problem p = {true, .a = rectangle_zero(n, n), .b = rectangle_zero(n, 1),
                                   .q = identity(n), .r = identity(1)};
        for (size_t k = 0; k < n * n; k++) p.a.entries[k].re = 0.9 * random_signed(&source);
        for (size_t k = 0; k < n; k++) p.b.entries[k].re = random_signed(&source);
        const design *d = new_design(&p, false, n % 2);
        const qz_status status = solve_design(d);
        solved += status == QZ_OK;
        CHECK(status == QZ_OK ? powers_vanish(closed_loop_of(d)) : status == QZ_NO_SOLUTION);
    }
    CHECK_AT_LEAST(solved, IS_SINGLE ? tried / 3 : tried);
}

/* A fast-sampled integrator: x = (1 + sqrt(1 + 4 / h^2)) / 2, whose pole is h from the circle. */
TEST(a_solution_with_few_digits_is_reported_and_one_with_none_refused) {
    for (int bits = 2; bits < TYPE->digits + 4; bits++) {
        const double h = ldexp(1.25, -bits), x = (1 + sqrt(1 + 4 / (h * h))) / 2;
        begin_case("slow pole", 1, (unsigned long)bits);
        const control_problem p = one_state(true, 1, h, 1, 1);
        const design *d = new_design(&p, false, false);
        if (solve_design(d) != QZ_OK) {
            CHECK_AT_LEAST(bits, TYPE->digits - 10);
            continue;
        }
        CHECK_AT_LEAST(matrix_digits(solution_of(d), from_rows(1, 1, &x)),
                       d->report.relaxed ? 1 : ALL_DIGITS / 2 - 1);
        CHECK(bits > TYPE->digits / 3 || d->report.relaxed == 0);
    }
}

static outcome closed_loop_outcome(const control_problem *p, bool by_rows) {
    const size_t n = p->b.rows;
    const storage format = {complex_type(TYPE), by_rows, n + 1};
    design *d = new_design(p, by_rows, false);
    d->spectrum = (QZ(spectrum)){d->spectrum.lambda,
                                 poisoned(n, sizeof(complex_scalar)),
                                 poisoned(n, sizeof(real)),
                                 poisoned(n * (n + 1), sizeof(complex_scalar)),
                                 poisoned(n * (n + 1), sizeof(complex_scalar)),
                                 n + 1,
                                 poisoned(n, sizeof(real))};
    CHECK_EQUAL(solve_design(d), QZ_OK);
    outcome result = {.type = TYPE, .n = n, .lambda = poles_of(d)};
    result.input =
        (dense_pencil){dense_of(closed_loop_of(d)), dense_of(p->e.entries ? p->e : identity(n))};
    result.alpha = load_list(format.type, d->spectrum.alpha, n);
    result.beta = load_list(real_type(TYPE), d->spectrum.beta, n);
    result.error = load_list(real_type(TYPE), d->spectrum.error, n);
    result.right = load_dense(d->spectrum.right, format, n);
    result.left = load_dense(d->spectrum.left, format, n);
    return result;
}

TEST(the_spectrum_is_that_of_the_closed_loop_with_the_same_bits_in_both_layouts) {
    for (unsigned kind = 0; kind < 4; kind++) {
        begin_case("spectrum", 5, settings.seed + kind);
        const control_problem p = planted_regulator(TYPE, 5, 2, kind, settings.seed + kind);
        const outcome by_columns = closed_loop_outcome(&p, false),
                      by_rows = closed_loop_outcome(&p, true);
        check_eig(&by_columns);
        check_same_spectrum(&by_columns, &by_rows);
        CHECK(same_matrix(by_columns.input.a, by_rows.input.a));
        const design *plain = new_design(&p, false, false);
        CHECK(solve_design(plain) == QZ_OK && same_bits(poles_of(plain), by_rows.lambda, 5));
        for (size_t j = 0; j < 5; j++) CHECK(by_rows.error[j].re > 0);
    }
}
