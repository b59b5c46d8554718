/* Structured pencils that a plain iteration solves slowly or not at all. QZ_SMALL has none of the
 * steps that are tested here. */
#include "../support/typed.h"

#include "../../bench/pencils/chain.h"
#include "../../bench/pencils/graded.h"
#include "../../bench/scores/digits.h"

static double all_digits(void) { return -log10(TYPE->epsilon); }

/* The chain with the entries beside its diagonal 2^spread apart. */
static dense_pencil steep_chain(size_t n, int spread, bool oscillates) {
    const double coupling = oscillates ? 0.008 : 0.028;
    const double below = ldexp(oscillates ? -coupling : coupling, -spread / 2);
    const chain constants = {{1, 0}, {0.01, 0}, {below, 0}, {ldexp(coupling, spread / 2), 0}};
    return chain_pencil(TYPE, constants, n);
}

static void check_steep_chain(dense_pencil input, driver *function) {
    const size_t n = input.a.n;
    const number *truth = tridiagonal_spectrum(input);
    problem *p = new_problem(input, WITH_FACTORS);
    if (!CHECK(truth != NULL) || !solved(p, function)) return;
    CHECK_AT_LEAST(worst_digits(n, outcome_of(p)->lambda, truth), all_digits() - 2.5);
    CHECK_AT_MOST(p->report.sweeps, 4 * n + 8);
    CHECK_EQUAL(p->report.relaxed, 0);
    if (function == QZ(schur)) check_schur(outcome_of(p));
}

/* In float the steepest are those with the constants of the standard chain in double. */
TEST(a_chain_whose_bulges_would_underflow_keeps_its_digits) {
    const int steepest = TYPE->max_exponent - TYPE->digits;
    for (size_t n = 3; n <= 60 && n <= settings.max_order; n += 1 + n / 3) {
        for (unsigned long k = 0; k < 8; k++) {
            begin_case("steep chain", n, k);
            const int spread = steepest - (int)(k / 2) * steepest / 8;
            check_steep_chain(steep_chain(n, spread, k % 2), n % 2 ? QZ(eig) : QZ(schur));
        }
    }
}

TEST(a_chain_that_is_too_steep_for_the_type_keeps_its_digits_or_is_reported) {
    const size_t n = settings.max_order < 20 ? settings.max_order : 20;
    for (unsigned long k = 0; k < 24; k++) {
        begin_case("too steep", n, k);
        const int spread = TYPE->max_exponent - TYPE->digits + (int)(k / 2) * TYPE->digits / 6;
        const dense_pencil input = steep_chain(n, spread, k % 2);
        const number *truth = tridiagonal_spectrum(input);
        problem *p = new_problem(input, 0);
        if (!CHECK(truth != NULL) || !solved(p, QZ(eig))) continue;
        const double digits = worst_digits(n, outcome_of(p)->lambda, truth);
        CHECK(digits >= all_digits() - 2.5 || p->report.relaxed > 0);
    }
}

static bool same_below_first_row(dense x, dense y) {
    for (size_t k = 0; k < x.n * x.n; k++)
        if (k % x.n > 0 && !is_zero(minus(x.entries[k], y.entries[k]))) return false;
    return true;
}

/* Row 0 is split off, so its last entry changes nothing below it. But it hides the band. */
static void check_band(dense_pencil input) {
    const outcome *results[2];
    *at(input.a, 1, 0) = real_number(0);
    for (size_t hidden = 0; hidden < 2; hidden++) {
        at(input.a, 0, input.a.n - 1)->re = (double)hidden;
        problem *p = new_problem(input, WITH_FACTORS | UPDATING);
        if (!solved(p, QZ(iterate))) return;
        results[hidden] = outcome_of(p);
        check_schur(results[hidden]);
    }
    CHECK(same_below_first_row(results[0]->s, results[1]->s));
    CHECK(same_below_first_row(results[0]->t, results[1]->t));
    CHECK(same_below_first_row(results[0]->q, results[1]->q));
    CHECK(same_below_first_row(results[0]->z, results[1]->z));
}

TEST(skipping_the_zeros_beyond_a_band_changes_no_entry) {
    const size_t n = settings.max_order < 57 ? settings.max_order : 57;
    for (unsigned long k = 0; k < 12; k++) {
        begin_case("band", n, k);
        const dense_pencil input = steep_chain(n, (int)(1 + k / 4) * TYPE->digits, k % 2);
        for (size_t j = 2; k / 2 % 2 && j < n; j++) at(input.b, j - 2, j)->re = 0.25;
        if (k % 3 == 0) at(input.b, n / 2, n / 2)->re = 0;
        check_band(input);
    }
}

static bool takes_many_shifts(size_t n) {
    const bool allowed = settings.max_order >= n && settings.work != WORK_MINIMAL;
    if (!allowed) skip_test("multishift sweeps need a large order and a full workspace");
    return allowed;
}

/* Single sweeps would number about 1.5 n in the real types, and over 2 n in the complex ones. */
TEST(a_matrix_of_low_rank_is_not_kept_to_single_sweeps) {
    const size_t n = 260;
    if (!takes_many_shifts(n)) return;
    problem *p = new_problem(begin_family_case(TYPE, "ones over random", n, 0), 0);
    if (solved(p, QZ(eig))) CHECK_AT_MOST(p->report.sweeps, (IS_COMPLEX ? 1.6 : 1) * (double)n);
}

/* Bulges of two shifts take more than n sweeps here. */
TEST(many_real_shifts_reach_the_bottom_of_a_graded_pencil) {
    graded_family *const families[] = {graded_rows_family, graded_symmetric_family};
    const size_t n = 125;
    if (!takes_many_shifts(n)) return;
    for (unsigned long k = 0; k < COUNT_OF(families); k++) {
        begin_case("graded", n, k);
        const known_pencil given = families[k](TYPE, n);
        problem *p = new_problem(given.pencil, 0);
        if (!solved(p, QZ(eig))) continue;
        CHECK_AT_LEAST(worst_digits(n, outcome_of(p)->lambda, given.truth), all_digits() - 2.7);
        CHECK_AT_MOST(p->report.sweeps, 0.75 * (double)n);
    }
}

/* Each line that is isolated frees only its neighbour. */
TEST(a_shuffled_bidiagonal_pencil_needs_no_sweep) {
    for (size_t n = 3; n <= 110 && n <= settings.max_order; n += 1 + n / 3) {
        for (unsigned view = 0; view < VIEWS; view++) {
            begin_case("bidiagonal", n, view);
            const chain constants = {{1, 0}, {1, 0}, {3, 0}, {0, 0}};
            const known_pencil given = {chain_pencil(TYPE, constants, n),
                                        test_alloc(n, sizeof(number))};
            for (size_t k = 0; k < n; k++) given.truth[k] = *at(given.pencil.a, k, k);
            const known_pencil seen = in_view(given, view, n);
            problem *p = new_problem(seen.pencil, 0);
            if (!solved(p, QZ(eig))) continue;
            CHECK_EQUAL(p->report.sweeps, 0);
            CHECK_AT_LEAST(worst_digits(n, outcome_of(p)->lambda, seen.truth), all_digits() - 0.5);
        }
    }
}
