/* qz_eig_batch: statuses, refusals, workspace, max_sweeps and progress. */
#include "../support/typed.h"

#include <stdint.h>

#include "../support/batch.h"

enum { ORDER = 4, COUNT = 37 };

static batch *random_batch(unsigned wanted) {
    return new_batch(family_members("random", ORDER, COUNT), COUNT, wanted);
}

static bool spectrum_is_untouched(const problem *p, size_t count) {
    return is_poisoned(p->spectrum.lambda, count * sizeof(complex_scalar)) &&
           is_poisoned(p->spectrum.beta, count * sizeof(real));
}

TEST(a_member_that_is_not_finite_spoils_no_other) {
    batch *clean = random_batch(WITH_RIGHT), *b = random_batch(WITH_RIGHT);
    member_of(b, 5)->pencil.b[6] = to_scalar(real_number(NAN));
    member_of(b, 6)->pencil.a[15] = to_scalar(real_number(-INFINITY));
    CHECK_EQUAL(call_batch(clean), QZ_OK);
    CHECK_EQUAL(call_batch(b), QZ_NOT_FINITE);
    CHECK(strcmp(b->all.report.cause, "b holds NaN or infinity") == 0);
    CHECK_EQUAL(b->all.report.converged, (COUNT - 2) * ORDER);
    for (size_t k = 0; k < COUNT; k++) {
        CHECK_EQUAL(b->statuses[k], k == 5 || k == 6 ? QZ_NOT_FINITE : QZ_OK);
        if (b->statuses[k] == QZ_OK)
            check_same_spectrum(member_outcome(b, k), member_outcome(clean, k));
        else
            CHECK(spectrum_is_untouched(member_of(b, k), ORDER));
    }
}

TEST(each_member_may_have_its_own_magnitude) {
    const int widest = IS_SINGLE ? 120 : 1000;
    dense_pencil *inputs = family_members("random", ORDER, COUNT);
    for (int k = 0; k < COUNT; k++) {
        const int exponent = widest * (2 * k - COUNT + 1) / (COUNT - 1);
        inputs[k] = (dense_pencil){dense_shifted(inputs[k].a, exponent),
                                   dense_shifted(inputs[k].b, (k % 3 - 1) * exponent)};
    }
    batch *b = new_batch(inputs, COUNT, WITH_RIGHT);
    CHECK_EQUAL(call_batch(b), QZ_OK);
    for (size_t k = 0; k < COUNT; k++) check_eig(member_outcome(b, k));
}

TEST(a_refused_batch_writes_only_the_report) {
    for (int fault = 0; fault < 8; fault++) {
        begin_case("fault", ORDER, (unsigned long)fault);
        batch *b = random_batch(WITH_RIGHT);
        const problem given = b->all;
        if (fault == 0) b->all.pencil.layout = (qz_layout)0;
        if (fault == 1) b->all.pencil.lda = ORDER - 1;
        if (fault == 2) b->all.pencil.b = NULL;
        if (fault == 3) b->all.pencil.n = QZ_MAX_N + 1;
        if (fault == 4) b->all.options.first = QZ_FINITE;
        if (fault == 5) b->count = SIZE_MAX / ORDER / ORDER;
        if (fault == 6) give_work(&b->all, QZ_WORK_BYTES(ORDER, scalar) - 1, 0);
        if (fault == 7) give_work(&b->all, QZ_REFINE_WORK_BYTES(ORDER, scalar) - 1, 0);
        b->all.options.refine = fault == 7;
        CHECK_EQUAL(call_batch(b), fault < 6 ? QZ_BAD_ARGUMENT : QZ_NO_WORKSPACE);
        CHECK(b->all.report.cause != NULL);
        CHECK(is_poisoned(b->statuses, COUNT * sizeof *b->statuses));
        CHECK(spectrum_is_untouched(&given, (size_t)COUNT * ORDER));
        b->all = given;
        CHECK(same_matrix(member_outcome(b, 0)->s, b->inputs[0].a));
    }
    CHECK_EQUAL(QZ(eig_batch)(NULL, 1, NULL, NULL, NULL), QZ_BAD_ARGUMENT);
}

TEST(an_empty_batch_and_empty_members_need_no_arrays) {
    qz_status statuses[2] = {QZ_CANCELLED, QZ_CANCELLED};
    const qz_options *options = &random_batch(0)->all.options;
    QZ(pencil) pencil = {.n = ORDER, .layout = QZ_ROW_MAJOR};
    CHECK_EQUAL(qz_eig_batch(&pencil, 0, NULL, statuses, options), QZ_OK);
    CHECK_EQUAL(statuses[0], QZ_CANCELLED);
    pencil.n = 0;
    CHECK_EQUAL(qz_eig_batch(&pencil, 2, NULL, statuses, options), QZ_OK);
    CHECK(statuses[0] == QZ_OK && statuses[1] == QZ_OK);
}

TEST(each_array_of_a_batch_is_optional) {
    batch *together = random_batch(WITH_RIGHT), *apart = random_batch(WITH_RIGHT);
    const QZ(spectrum) all = apart->all.spectrum;
    const QZ(spectrum) parts[] = {
        {.lambda = all.lambda}, {.alpha = all.alpha}, {.beta = all.beta}, {.right = all.right}};
    CHECK_EQUAL(call_batch(together), QZ_OK);
    for (size_t k = 0; k <= COUNT_OF(parts); k++) {
        const problem *p = &random_batch(0)->all;
        const QZ(spectrum) *spectrum = k < COUNT_OF(parts) ? parts + k : NULL;
        CHECK_EQUAL(qz_eig_batch(&p->pencil, COUNT, spectrum, NULL, &p->options), QZ_OK);
    }
    for (size_t k = 0; k < COUNT; k++)
        check_same_spectrum(member_outcome(together, k), member_outcome(apart, k));
}

TEST(a_batch_keeps_within_any_workspace_that_qz_eig_accepts) {
    for (size_t n = 1; n <= 33 && n <= settings.max_order; n += 1 + n / 3)
        for (int size = 0; size < 3; size++) {
            begin_case("workspace", n, (unsigned long)size);
            const size_t sizes[] = {QZ_WORK_BYTES(n, scalar), QZ_EIG_BATCH_WORK_BYTES(n, scalar),
                                    QZ(work_bytes)(n)};
            enum { GUARD = 256 };
            batch *b = new_batch(family_members(NULL, n, 3), 3, WITH_RIGHT);
            give_work(&b->all, sizes[size] + GUARD, 1);
            b->all.options.work_bytes = sizes[size];
            CHECK_EQUAL(call_batch(b), QZ_OK);
            CHECK(is_poisoned((char *)b->all.options.work + sizes[size], GUARD));
            check_eig(member_outcome(b, 1));
        }
}

TEST(max_sweeps_bounds_each_member) {
    for (size_t most = 1; most <= 21; most += 4) {
        batch *b = random_batch(0);
        b->all.options.max_sweeps = most;
        const qz_status status = call_batch(b);
        size_t failures = 0;
        for (size_t k = 0; k < COUNT; k++) {
            failures += b->statuses[k] == QZ_NO_CONVERGENCE;
            if (b->statuses[k] == QZ_OK) check_eig(member_outcome(b, k));
        }
        CHECK_AT_MOST(b->all.report.sweeps, most * COUNT);
        CHECK_EQUAL(status, failures ? QZ_NO_CONVERGENCE : QZ_OK);
        if (most == 1) CHECK_EQUAL(failures, COUNT);
        if (most == 21) CHECK_EQUAL(failures, 0);
    }
}

typedef struct {
    size_t done, stop_at;
    bool stopped;
} watcher;

static bool watch(void *context, size_t done, size_t total) {
    watcher *w = context;
    CHECK(!w->stopped && done >= w->done && done <= total && total == COUNT);
    w->done = done;
    w->stopped = done >= w->stop_at;
    return !w->stopped;
}

TEST(progress_counts_the_members_and_a_cancelled_batch_keeps_those_done) {
    const size_t stops[] = {0, 10, COUNT, COUNT + 1};
    batch *whole = random_batch(0);
    CHECK_EQUAL(call_batch(whole), QZ_OK);
    for (const size_t *stop = stops; stop < stops + COUNT_OF(stops); stop++) {
        watcher w = {.stop_at = *stop};
        batch *b = random_batch(0);
        b->all.options.progress = watch, b->all.options.context = &w;
        CHECK_EQUAL(call_batch(b), *stop < COUNT ? QZ_CANCELLED : QZ_OK);
        CHECK_EQUAL(b->all.report.converged, w.done * ORDER);
        CHECK_EQUAL(b->all.report.cause != NULL, *stop < COUNT);
        for (size_t k = 0; k < COUNT; k++) {
            const outcome *result = member_outcome(b, k);
            CHECK_EQUAL(b->statuses[k], k < w.done ? QZ_OK : QZ_CANCELLED);
            if (k < w.done)
                check_same_spectrum(result, member_outcome(whole, k));
            else
                CHECK(!is_finite(result->lambda[0]) && same_matrix(result->s, b->inputs[k].a));
        }
    }
}
