/* With -fopenmp the number of threads changes no bit. */
#include "../support/typed.h"

#include <omp.h>

#include "../support/batch.h"

static const outcome *with_threads(int count, driver *function, dense_pencil input) {
    problem *p = new_problem(input, WITH_FACTORS | WITH_VECTORS);
    omp_set_num_threads(count);
    solved(p, function);
    return outcome_of(p);
}

TEST(two_threads_give_the_schur_form_of_one) {
    const dense_pencil input = begin_family_case(TYPE, "saddle point", 410, settings.seed);
    const outcome *one = with_threads(1, QZ(schur), input),
                  *two = with_threads(2, QZ(schur), input);
    check_same_factors(one, two);
    check_same_spectrum(one, two);
}

TEST(two_threads_give_the_eigenvectors_of_one) {
    const dense_pencil input = begin_family_case(TYPE, "random", 403, settings.seed);
    const outcome *one = with_threads(1, QZ(eig), input), *two = with_threads(2, QZ(eig), input);
    check_same_spectrum(one, two);
    CHECK_AT_MOST(right_residual(two), RESIDUAL_BOUND);
    CHECK_AT_MOST(normalization_error(TYPE, two->right), RESIDUAL_BOUND);
}

TEST(two_threads_give_the_refined_eigenvalues_of_one) {
    const dense_pencil input = begin_family_case(TYPE, "random", 243, settings.seed);
    problem *p[2];
    for (int k = 0; k < 2; k++) {
        p[k] = new_problem(input, WITH_ERROR);
        p[k]->options.refine = true;
        omp_set_num_threads(k + 1);
        solved(p[k], QZ(eig));
    }
    check_same_spectrum(outcome_of(p[0]), outcome_of(p[1]));
}

/* Three threads cannot be split into equal halves, and with four, several threads share each
 * matrix. */
TEST(larger_teams_give_the_same_bits) {
    const dense_pencil input = begin_family_case(TYPE, "random", 483, settings.seed);
    const outcome *one = with_threads(1, QZ(schur), input);
    for (int count = 3; count <= 4; count++) {
        const outcome *many = with_threads(count, QZ(schur), input);
        check_same_factors(one, many);
        check_same_spectrum(one, many);
    }
}

/* One thread of the user's parallel region calls the library. The other never does, so the call
 * would hang if it waited for that thread at a barrier. */
TEST(one_member_of_the_users_team_may_solve_alone) {
    const dense_pencil input = begin_family_case(TYPE, "random", 250, settings.seed);
    const outcome *outside = with_threads(2, QZ(eig), input);
    for (int count = 1; count <= 2; count++) {
        const outcome *inside = NULL;
#pragma omp parallel num_threads(2)
#pragma omp master
        inside = with_threads(count, QZ(eig), input);
        check_same_spectrum(outside, inside);
    }
}

static batch *batch_with_threads(int count, const dense_pencil *inputs, size_t members) {
    batch *b = new_batch(inputs, members, WITH_RIGHT);
    member_of(b, members - 9)->pencil.a[0] = to_scalar(real_number(NAN));
    member_of(b, members / 2)->pencil.b[0] = to_scalar(real_number(NAN));
    omp_set_num_threads(count);
    CHECK_EQUAL(call_batch(b), QZ_NOT_FINITE);
    CHECK(strcmp(b->all.report.cause, "b holds NaN or infinity") == 0);
    return b;
}

TEST(threads_change_neither_the_bits_nor_the_report_of_a_batch) {
    enum { MEMBERS = 333 };
    begin_case("all families", 8, settings.seed);
    const dense_pencil *inputs = family_members(NULL, 8, MEMBERS);
    const batch *one = batch_with_threads(1, inputs, MEMBERS);
    for (int count = 2; count <= 3; count++) {
        const batch *many = batch_with_threads(count, inputs, MEMBERS);
        CHECK(memcmp(&one->all.report, &many->all.report, sizeof(qz_report)) == 0);
        CHECK(memcmp(one->statuses, many->statuses, MEMBERS * sizeof(qz_status)) == 0);
        for (size_t k = 0; k < MEMBERS; k++)
            check_same_spectrum(member_outcome(one, k), member_outcome(many, k));
    }
}

static bool cancel_at_once(void *calls, size_t done, size_t total) {
    (void)done, (void)total;
    ++*(size_t *)calls;
    return !CHECK_EQUAL(omp_get_thread_num(), 0);
}

TEST(only_the_callers_thread_reports_the_progress_of_a_batch) {
    enum { MEMBERS = 200 };
    size_t calls = 0, done = 0;
    batch *b = new_batch(family_members("random", 8, MEMBERS), MEMBERS, 0);
    b->all.options.progress = cancel_at_once, b->all.options.context = &calls;
    omp_set_num_threads(2);
    const qz_status status = call_batch(b);
    for (size_t k = 0; k < MEMBERS; k++) done += b->statuses[k] == QZ_OK;
    CHECK_EQUAL(calls, 1);
    CHECK_EQUAL(status, done < MEMBERS ? QZ_CANCELLED : QZ_OK);
    CHECK_AT_LEAST(b->all.report.converged, 8 * done);
}
