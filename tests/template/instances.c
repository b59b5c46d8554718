/* QZ_INSTANCE: several solvers of several types in one file, with criteria of the user's. Built
 * with the header alone, and again with QZ_EXTERN. */
#include "../support/typed.h"

#include "../../bench/pencils/paper_pencils.h"
#include "../support/batch.h"

static size_t blocks_seen, pivots_seen;
static bool answer;

/* A criterion that deflates only if `answer` is set and the strict criterion agrees. */
static inline bool reluctant(const qz_s_block *block) {
    blocks_seen++;
    return answer && qz_s_deflate_strict(block);
}

static inline bool below_a_thousandth(const qz_s_pivot *pivot) {
    pivots_seen++;
    return 1000 * fabsf(pivot->value) < pivot->t_norm;
}

#define QZ_INSTANCE mine
#define QZ_INSTANCE_TYPE QZ_FLOAT
#define QZ_INSTANCE_DEFLATION reluctant
#define QZ_INSTANCE_INFINITE below_a_thousandth
#include "qz.h"

#if defined(QZ_INSTANCE) || defined(QZ_INSTANCE_TYPE) || defined(QZ_INSTANCE_DEFLATION) ||         \
    defined(QZ_INSTANCE_INFINITE)
#error "An instance must undefine its four macros"
#endif

#define QZ_INSTANCE plain
#define QZ_INSTANCE_TYPE QZ_FLOAT
#include "qz.h"

#define QZ_INSTANCE classic
#define QZ_INSTANCE_TYPE QZ_COMPLEX_FLOAT
#define QZ_INSTANCE_DEFLATION qz_c_deflate_normwise
#include "qz.h"

static float loosest; /* the share of the norm that `adjustable` drops */

static inline bool adjustable(const qz_s_block *block) {
    return fabsf(block->h21) <= loosest * block->h_norm;
}

#define QZ_INSTANCE adjusted
#define QZ_INSTANCE_TYPE QZ_FLOAT
#define QZ_INSTANCE_DEFLATION adjustable
#include "qz.h"

/* With no macro set, one more include adds nothing. */
#include "qz.h" // NOLINT(readability-duplicate-include)

static double example_digits(const number *lambda) {
    return -log10(spectrum_distance(3, lambda, paper_example_spectrum, relative_distance));
}

TEST(an_instance_that_names_no_criterion_takes_the_defaults_not_those_of_the_one_before) {
    answer = false;
    blocks_seen = pivots_seen = 0;
    problem *p = new_problem(paper_example(), 0);
    if (solved(p, plain_eig)) CHECK_AT_LEAST(example_digits(outcome_of(p)->lambda), 5.8);
    CHECK_EQUAL(blocks_seen + pivots_seen + p->report.relaxed, 0);
}

TEST(an_instance_of_another_type_follows_its_own_criterion) {
    qz_cfloat a[9], b[9], lambda[3];
    const storage format = by_columns(type_named("complex-float"), 3);
    store_dense(a, format, paper_example().a);
    store_dense(b, format, paper_example().b);
    const qz_c_pencil pencil = {.n = 3, .layout = QZ_COL_MAJOR, .a = a, .b = b};
    CHECK_EQUAL(classic_eig(&pencil, &(qz_c_spectrum){.lambda = lambda}, NULL), QZ_OK);
    number found[3];
    for (size_t j = 0; j < 3; j++) found[j] = from_complex(lambda[j]);
    CHECK_AT_MOST(fabs(example_digits(found) - 1.4), 0.1);
}

TEST(the_default_solver_is_unchanged_beside_instances) {
    blocks_seen = 0;
    problem *p = new_problem(paper_example(), 0);
    if (solved(p, QZ(eig))) CHECK_AT_LEAST(example_digits(outcome_of(p)->lambda), 5.8);
    CHECK_EQUAL(blocks_seen, 0);
}

TEST(the_users_infinite_criterion_decides_unless_all_finite_is_set) {
    const double a[] = {1, 2, 3, 4}, b[] = {1, 0, 0, 1e-4};
    answer = true;
    for (int all_finite = 0; all_finite < 2; all_finite++) {
        pivots_seen = 0;
        problem *p = new_problem(pencil_from_rows(2, a, b), 0);
        p->options.all_finite = all_finite;
        solved(p, mine_iterate);
        CHECK_EQUAL(p->report.infinite, !all_finite);
        CHECK_EQUAL(pivots_seen > 0, !all_finite);
    }
}

/* Order 100 takes the blocked path, where the build has it. */
static void check_relaxed(const char *family, size_t n) {
    for (int agrees = 0; agrees < 2; agrees++) {
        answer = agrees;
        blocks_seen = 0;
        problem *p = new_problem(begin_family_case(TYPE, family, n, settings.seed), WITH_FACTORS);
        p->options.all_finite = true;
        if (!solved(p, mine_schur)) continue;
        check_schur(outcome_of(p));
        CHECK(blocks_seen > 0);
        if (!agrees) CHECK_AT_LEAST(p->report.relaxed, floor((double)n / 8));
        if (agrees) CHECK_EQUAL(p->report.relaxed, 0);
    }
}

TEST(a_criterion_that_never_says_yes_still_ends_and_the_report_says_so) {
    const size_t orders[] = {3, 8, 17, 40, 100};
    for (size_t k = 0; k < COUNT_OF(orders); k++) {
        check_relaxed("random", orders[k]);
        check_relaxed("cyclic", orders[k]);
    }
}

TEST(a_criterion_that_never_says_yes_is_backward_stable_in_every_family) {
    answer = false;
    for (sample s = samples(TYPE, 12); next_sample(&s);) {
        problem *p = new_problem(s.pencil, WITH_FACTORS);
        p->options.all_finite = true;
        if (solved(p, mine_schur)) check_schur(outcome_of(p));
    }
}

TEST(an_instance_solves_the_three_problems_under_its_own_criterion) {
    const float full[9] = {2, 1, 1, 1, 3, 1, -1, 1, 5}, identity[9] = {1, 0, 0, 0, 1, 0, 0, 0, 1};
    const float *const c[3] = {full, identity, identity};
    float a[9], b[9];
    memcpy(a, full, sizeof a);
    memcpy(b, identity, sizeof b);
    const qz_s_any_pencil pencil = {
        .rows = 3, .columns = 3, .layout = QZ_ROW_MAJOR, .a = a, .b = b};
    const qz_s_polynomial polynomial = {.n = 3, .degree = 2, .layout = QZ_ROW_MAJOR, .c = c};
    const qz_s_regulator regulator = {.states = 3,
                                      .inputs = 3,
                                      .layout = QZ_ROW_MAJOR,
                                      .time = QZ_DISCRETE,
                                      .a = full,
                                      .b = identity,
                                      .q = identity,
                                      .r = identity};
    answer = true;
    blocks_seen = 0;
    CHECK(mine_finite(&pencil, NULL, NULL) == QZ_OK && blocks_seen > 0);
    blocks_seen = 0;
    CHECK(mine_polyeig(&polynomial, NULL, NULL) == QZ_OK && blocks_seen > 0);
    blocks_seen = 0;
    CHECK(mine_riccati(&regulator, NULL, NULL) == QZ_OK && blocks_seen > 0);
}

TEST(the_users_criteria_govern_a_batch) {
    enum { COUNT = 20 };
    const float shares[] = {1, 1e-3F, 1e-7F, -1};
    const dense_pencil *inputs = family_members("random", 6, COUNT);
    size_t sweeps = 0;
    for (size_t k = 0; k < COUNT_OF(shares); k++) {
        problem *p = &new_batch(inputs, COUNT, 0)->all;
        loosest = shares[k];
        CHECK_EQUAL(adjusted_eig_batch(&p->pencil, COUNT, &p->spectrum, NULL, &p->options), QZ_OK);
        CHECK(k == 0 ? p->report.sweeps == 0 : p->report.sweeps > sweeps);
        CHECK(loosest < 0 ? p->report.relaxed >= COUNT : p->report.relaxed == 0);
        sweeps = p->report.sweeps;
    }
    const double a[] = {1, 2, 3, 7}, b[] = {1, 1, 1, 1.001};
    const dense_pencil nearly_singular = pencil_from_rows(2, a, b);
    problem *p = &new_batch(&nearly_singular, 1, 0)->all;
    CHECK_EQUAL(mine_eig_batch(&p->pencil, 1, &p->spectrum, NULL, &p->options), QZ_OK);
    CHECK_EQUAL(p->report.infinite, 1);
}
