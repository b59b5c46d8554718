/* qz_riccati on the CAREX and DAREX collections and others, whose solutions are known. */
#include "outside.h"
#include "../../bench/pencils/regulator_folder.h"
#include "../support/typed.h"

#include "../support/regulator.h"

#include <stdlib.h>

enum { PROBLEMS = 48 };

/* The digits of each X, or 0 where there is none. Seed 0 takes the problems as they are. The data
 * are real, so the complex types take only that. Returns false if they are absent. */
static bool find_digits(unsigned long seed, bool refine, double *digits) {
    size_t count = 0;
    for (folder f; count < PROBLEMS && begin_problem_case("riccati", count, &f); count++) {
        control_problem p = read_regulator(&f);
        digits[count] = 0;
        if (!check_that(!f.failure, f.failure, __FILE__, __LINE__)) continue;
        if (seed > 0) p = scrambled_regulator(&p, 12, settings.seed + 100 * seed + count);
        const design *d = new_design(&p, seed % 2, refine);
        const qz_status status = solve_design(d);
        if (status != QZ_OK) {
            CHECK_EQUAL(status, QZ_NO_SOLUTION);
            CHECK(IS_SINGLE || strtod(read_fact(&f, "closed loop margin"), NULL) == 0);
            continue;
        }
        digits[count] = matrix_digits(solution_of(d), p.x);
        CHECK_AT_LEAST(digits[count], d->report.relaxed ? 2 : -log10(TYPE->epsilon) / 2 - 1);
    }
    if (count == 0) return false;
    begin_case("all of them", 0, seed);
    return CHECK_EQUAL(count, PROBLEMS);
}

TEST(the_median_solution_loses_three_digits_and_none_loses_all) {
    double digits[PROBLEMS];
    for (unsigned long seed = 0; seed <= !IS_COMPLEX && find_digits(seed, false, digits); seed++)
        CHECK_AT_LEAST(median(digits, PROBLEMS), IS_SINGLE ? 4.5 : 13);
}

TEST(refined_solutions_have_nearly_every_digit) {
    double digits[PROBLEMS];
    for (unsigned long seed = 0; seed <= !IS_COMPLEX && find_digits(seed, true, digits); seed++) {
        size_t good = 0;
        for (size_t k = 0; k < PROBLEMS; k++) good += digits[k] >= (IS_SINGLE ? 5 : 15);
        CHECK_AT_LEAST(good, IS_SINGLE ? 37 : PROBLEMS - 1);
    }
}
