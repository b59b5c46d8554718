/* max_sweeps and progress: a call can be stopped, loses nothing, and can be resumed. */
#include "../support/watcher.h"

static const char *const families[] = {"random", "cyclic", "saddle point", "huge", "tiny"};
static const size_t orders[] = {3, 4, 7, 12, 30, 140};

/* Runs `check` on each family at each order; a large order takes the first family only. */
static void for_each_pencil(void (*check)(dense_pencil)) {
    for (size_t k = 0; k < COUNT_OF(orders) && orders[k] <= settings.max_order; k++)
        for (size_t f = 0; f < (orders[k] > 100 ? 1 : COUNT_OF(families)); f++)
            check(begin_family_case(TYPE, families[f], orders[k], settings.seed + k));
}

static void check_resumes(problem *p) {
    check_hessenberg_form(outcome_of(p));
    check_equivalent(outcome_of(p));
    p->options.max_sweeps = 0;
    p->options.progress = NULL;
    if (solved(p, QZ(iterate))) check_schur(outcome_of(p));
}

static void stop_by_max_sweeps(dense_pencil input) {
    problem *whole = new_problem(input, WITH_FACTORS);
    solved(whole, QZ(schur));
    for (size_t limit = 1; limit < whole->report.sweeps; limit *= 5) {
        problem *p = new_problem(input, WITH_FACTORS | (limit == 5 ? BY_ROWS : 0));
        p->options.max_sweeps = limit;
        const qz_status status = call(p, QZ(schur));
        CHECK_AT_MOST(p->report.sweeps, limit);
        if (!CHECK_EQUAL(status, QZ_NO_CONVERGENCE)) continue;
        CHECK(p->report.converged < input.a.n && p->report.cause);
        check_resumes(p);
    }
}

TEST(iterate_goes_on_after_max_sweeps) { for_each_pencil(stop_by_max_sweeps); }

static void allow_just_enough_sweeps(dense_pencil input) {
    problem *unlimited = new_problem(input, 0), *limited = new_problem(input, 0);
    solved(unlimited, QZ(eig));
    limited->options.max_sweeps = unlimited->report.sweeps;
    if (solved(limited, QZ(eig))) check_same_spectrum(outcome_of(limited), outcome_of(unlimited));
}

TEST(the_reported_sweeps_are_enough) { for_each_pencil(allow_just_enough_sweeps); }

static void cancel_the_iteration(dense_pencil input) {
    problem *whole = new_problem(input, WITH_FACTORS);
    solved(whole, reduce);
    solved(watched(whole, 0), QZ(iterate));
    CHECK(calls_of(whole) > 0 || whole->report.sweeps == 0);
    for (size_t cancel_at = 1; cancel_at < calls_of(whole); cancel_at *= 5) {
        problem *p = new_problem(input, WITH_FACTORS | (cancel_at == 5 ? BY_ROWS : 0));
        solved(p, reduce);
        CHECK_EQUAL(call(watched(p, cancel_at), QZ(iterate)), QZ_CANCELLED);
        CHECK(p->report.cause != NULL);
        check_resumes(p);
    }
}

TEST(iterate_goes_on_after_a_cancel) { for_each_pencil(cancel_the_iteration); }

static void cancel_schur(dense_pencil input) {
    problem *whole = watched(new_problem(input, WITH_FACTORS), 0);
    solved(whole, QZ(schur));
    for (size_t cancel_at = 1; cancel_at < calls_of(whole); cancel_at *= 4) {
        problem *p = watched(new_problem(input, WITH_FACTORS), cancel_at);
        CHECK_EQUAL(call(p, QZ(schur)), QZ_CANCELLED);
        if (is_hessenberg_form(outcome_of(p)))
            check_resumes(p);
        else
            check_equivalent(outcome_of(p));
    }
}

TEST(a_cancelled_schur_leaves_an_equivalent_pencil) { for_each_pencil(cancel_schur); }

static void only_watch(dense_pencil input) {
    problem *plain = new_problem(input, WITH_RIGHT);
    problem *p = watched(new_problem(input, WITH_RIGHT), 0);
    solved(plain, QZ(eig));
    solved(p, QZ(eig));
    check_same_spectrum(outcome_of(p), outcome_of(plain));
    if (p->report.sweeps > 0)
        CHECK_EQUAL(call(watched(new_problem(input, WITH_RIGHT), 1), QZ(eig)), QZ_CANCELLED);
}

TEST(watching_eig_changes_nothing_unless_it_cancels) { for_each_pencil(only_watch); }

TEST(one_sweep_a_call_still_ends) {
    const size_t n = 10;
    problem *p = new_problem(begin_family_case(TYPE, "random", n, 1), WITH_FACTORS);
    solved(p, reduce);
    p->options.max_sweeps = 1;
    size_t calls = 1;
    while (call(p, QZ(iterate)) == QZ_NO_CONVERGENCE && calls < 30 * n) calls++;
    CHECK_EQUAL(p->report.converged, n);
    check_schur(outcome_of(p));
}

TEST(the_last_converged_eigenvalues_are_valid) {
    enum { N = 12 };
    size_t seen = 0;
    for (size_t limit = 1; limit < 2 * (size_t)N; limit++) {
        begin_case("known spectrum", N, limit);
        number truth[N];
        problem *p = new_problem(pencil_with_known_spectrum(TYPE, N, 0, limit, truth), 0);
        p->options.max_sweeps = limit;
        if (call(p, limit % 2 ? QZ(eig) : QZ(schur)) != QZ_NO_CONVERGENCE) continue;
        const outcome *result = outcome_of(p);
        for (size_t j = N - p->report.converged; j < N; j++, seen++)
            CHECK_AT_MOST(distance_to_nearest(result->lambda[j], N, truth, relative_distance),
                          RESIDUAL_BOUND * N * TYPE->epsilon);
    }
    CHECK(seen > 0);
}
