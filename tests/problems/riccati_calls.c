/* qz_riccati: refusals, optional arguments and interruptions. */
#include "../support/typed.h"

#include "../support/regulator.h"

enum { STATES = 3, INPUTS = 2 };

static design *usual_design(void) {
    const control_problem p = planted_regulator(TYPE, STATES, INPUTS, WITH_DESCRIPTOR, 1);
    return new_design(&p, true, false);
}

static void check_failure(const design *d, qz_status status, const char *cause) {
    const design *untouched = usual_design();
    CHECK_EQUAL(solve_design(d), status);
    CHECK(d->report.cause && strstr(d->report.cause, cause));
    CHECK(same_bits(solution_of(d).entries, solution_of(untouched).entries, 1));
    CHECK(memcmp((const void *)d->spectrum.lambda, (const void *)untouched->spectrum.lambda,
                 STATES * sizeof(complex_scalar)) == 0);
}

#define CHECK_REFUSED(change, status, cause)                                                       \
    do {                                                                                           \
        design *d = usual_design();                                                                \
        change;                                                                                    \
        check_failure(d, status, cause);                                                           \
    } while (0)

TEST(bad_arguments_are_refused) {
    CHECK_EQUAL(QZ(riccati)(NULL, NULL, NULL), QZ_BAD_ARGUMENT);
    CHECK_REFUSED(d->regulator.time = (qz_time)0, QZ_BAD_ARGUMENT, "time");
    CHECK_REFUSED(d->regulator.layout = (qz_layout)0, QZ_BAD_ARGUMENT, "layout");
    CHECK_REFUSED(d->regulator.a = NULL, QZ_BAD_ARGUMENT, "a is null");
    CHECK_REFUSED(d->regulator.b = NULL, QZ_BAD_ARGUMENT, "b is null");
    CHECK_REFUSED(d->regulator.q = NULL, QZ_BAD_ARGUMENT, "q is null");
    CHECK_REFUSED(d->regulator.r = NULL, QZ_BAD_ARGUMENT, "r is null");
    CHECK_REFUSED(d->regulator.k = d->regulator.x, QZ_BAD_ARGUMENT, "share");
    CHECK_REFUSED(d->regulator.q = d->regulator.x, QZ_BAD_ARGUMENT, "share");
    CHECK_REFUSED(d->options.first = QZ_FINITE, QZ_BAD_ARGUMENT, "first");
    CHECK_REFUSED((d->spectrum.right = d->spectrum.lambda, d->spectrum.ldv = 1), QZ_BAD_ARGUMENT,
                  "ldv");
    CHECK_REFUSED((d->options.work = d,
                   d->options.work_bytes = QZ_RICCATI_WORK_BYTES(STATES, INPUTS, scalar) - 1),
                  QZ_NO_WORKSPACE, "work_bytes");
}

TEST(sizes_past_the_limit_are_refused_before_anything_is_read) {
    for (int k = 0; k < 2; k++) {
        design *d = usual_design();
        *(k ? &d->regulator.states : &d->regulator.inputs) = (k ? QZ_MAX_N / 2 : QZ_MAX_N) + 1;
        CHECK(solve_design(d) == QZ_BAD_ARGUMENT && strstr(d->report.cause, "QZ_MAX_N"));
    }
}

TEST(every_matrix_is_searched_for_nan_and_infinity) {
    for (size_t k = 0; k < 12; k++) {
        control_problem p = usual_design()->input;
        const rectangle matrices[6] = {p.a, p.b, p.q, p.r, p.s, p.e}, m = matrices[k % 6];
        number *last = cell(m, m.rows - 1, m.columns - 1);
        *(IS_COMPLEX && k % 2 ? &last->im : &last->re) = k < 6 ? (double)NAN : -HUGE_VAL;
        check_failure(new_design(&p, true, false), QZ_NOT_FINITE,
                      (char[]){"abqrse"[k % 6], ' ', 'h', '\0'});
    }
}

TEST(q_and_r_must_be_hermitian_up_to_rounding) {
    for (size_t k = 0; k < 4; k++) {
        control_problem p = usual_design()->input;
        const rectangle m = k % 2 ? p.r : p.q;
        double *part = IS_COMPLEX ? &cell(m, 0, 0)->im : &cell(m, 0, 1)->re;
        *part += (k < 2 ? 2048 : 8) * TYPE->epsilon * (double)rectangle_norm(m);
        const design *d = new_design(&p, true, false);
        if (k < 2)
            check_failure(d, QZ_BAD_ARGUMENT, k ? "r is not Hermitian" : "q is not Hermitian");
        else
            CHECK_EQUAL(solve_design(d), QZ_OK);
    }
}

TEST(one_triangle_of_q_is_refused_beside_a_far_larger_entry) {
    control_problem p = usual_design()->input;
    p.q = rectangle_of(dense_identity(STATES));
    cell(p.q, 0, 0)->re = 0.01 / TYPE->epsilon;
    cell(p.q, 1, 2)->re = 0.5;
    check_failure(new_design(&p, true, false), QZ_BAD_ARGUMENT, "q is not Hermitian");
}

TEST(every_output_is_optional_and_the_input_stays) {
    const design *all = usual_design(), *fresh = usual_design();
    design *only_gain = usual_design(), *only_solution = usual_design();
    only_gain->regulator.x = only_solution->regulator.k = NULL;
    only_solution->options.balance = true;
    CHECK_EQUAL(solve_design(all), QZ_OK);
    CHECK_EQUAL(qz_riccati(&only_gain->regulator, NULL, &all->options), QZ_OK);
    CHECK_EQUAL(solve_design(only_solution), QZ_OK);
    CHECK(same_bits(gain_of(only_gain).entries, gain_of(all).entries, (size_t)STATES * INPUTS));
    CHECK(same_matrix(dense_of(solution_of(only_solution)), dense_of(solution_of(all))));
    const void *const arrays[2][2] = {{all->regulator.a, fresh->regulator.a},
                                      {all->regulator.q, fresh->regulator.q}};
    for (size_t k = 0; k < 2; k++)
        CHECK(memcmp(arrays[k][0], arrays[k][1], sizeof(scalar) * STATES * STATES) == 0);
}

TEST(max_sweeps_bounds_the_whole_call) {
    design *d = usual_design();
    d->options.refine = true;
    CHECK_EQUAL(solve_design(d), QZ_OK);
    const size_t needed = d->report.sweeps;
    for (size_t most = 1; most <= needed; most++) {
        d = usual_design();
        d->options.refine = true;
        d->options.max_sweeps = most;
        if (most < needed)
            check_failure(d, QZ_NO_CONVERGENCE, "max_sweeps");
        else
            CHECK_EQUAL(solve_design(d), QZ_OK);
        CHECK_AT_MOST(d->report.sweeps, most);
    }
}

typedef struct {
    size_t calls, cancel_at, done;
} watcher;

static bool watch(void *context, size_t done, size_t total) {
    watcher *w = context;
    CHECK(total == STATES && w->done <= done && w->done < total && done <= total);
    w->done = done;
    return ++w->calls != w->cancel_at;
}

TEST(progress_rises_to_the_states_and_any_call_of_it_but_the_last_cancels) {
    size_t calls = 0;
    for (size_t cancel_at = 0; cancel_at == 0 || cancel_at < calls; cancel_at++) {
        watcher w = {0, cancel_at, 0};
        design *d = usual_design();
        d->options.progress = watch;
        d->options.context = &w;
        if (cancel_at > 0) {
            check_failure(d, QZ_CANCELLED, "progress");
            CHECK_EQUAL(w.calls, cancel_at);
        } else {
            CHECK(solve_design(d) == QZ_OK && w.done == STATES);
            calls = w.calls;
        }
    }
}
