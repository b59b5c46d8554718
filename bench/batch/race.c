/* The rivals take turns, by the wall clock. Each copies its input, and is given its workspace. */
#define _POSIX_C_SOURCE 200809L // NOLINT(bugprone-reserved-identifier)
#include "race.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>
#ifdef _OPENMP
#include <omp.h>
#endif

#include "../scores/distance.h"

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

#define DEFINE_CALL(x)                                                                             \
    static qz_status call_##x(const problem *p, size_t count, const qz_options *options) {         \
        const qz_##x##_pencil pencil = {.n = p->n, .layout = QZ_COL_MAJOR, .a = p->a, .b = p->b};  \
        const qz_##x##_spectrum spectrum = {                                                       \
            .alpha = p->alpha, .beta = p->beta, .right = p->right};                                \
        return qz_eig_batch(&pencil, count, &spectrum, NULL, options);                             \
    }
DEFINE_CALL(s)
DEFINE_CALL(d)
DEFINE_CALL(c)
DEFINE_CALL(z)

static problem new_arrays(const pool *pencils, size_t count, job wanted) {
    const number_type *type = pencils->type;
    const size_t n = pencils->n, values = count * n, complex_bytes = complex_type(type)->bytes;
    return (problem){.type = type,
                     .n = n,
                     .a = allocate(values * n, type->bytes),
                     .b = allocate(values * n, type->bytes),
                     .alpha = allocate(values, complex_bytes),
                     .beta = allocate(values, real_type(type)->bytes),
                     .right = wanted == VECTORS ? allocate(values * n, complex_bytes) : NULL};
}

static size_t matrix_bytes(const pool *pencils) {
    return pencils->n * pencils->n * pencils->type->bytes;
}

/* Both functions return the seconds that they took, or NaN after a failure. The copy is left out of
 * the time of threads, since it runs on one. */
static double time_batch(const pool *pencils, const problem *all, const qz_options *options,
                         int threads, double *copying) {
    static qz_status (*const CALL[])(const problem *, size_t,
                                     const qz_options *) = {call_s, call_d, call_c, call_z};
#ifdef _OPENMP
    omp_set_num_threads(threads);
#endif
    (void)threads;
    const double start = now();
    memcpy(all->a, pencils->a, pencils->count * matrix_bytes(pencils));
    memcpy(all->b, pencils->b, pencils->count * matrix_bytes(pencils));
    *copying = now() - start;
    const qz_status status = CALL[all->type - NUMBER_TYPE](all, pencils->count, options);
    return status == QZ_OK ? now() - start : (double)NAN;
}

static double time_loop(const pool *pencils, const solver *one, session *s) {
    const double start = now();
    for (size_t k = 0, at = 0; k < pencils->count; k++, at += matrix_bytes(pencils))
        if (!one->solve(s, (char *)pencils->a + at, (char *)pencils->b + at)) return NAN;
    return now() - start;
}

static double worst_residual(const pool *pencils, const problem *all, job wanted) {
    const size_t n = all->n, complex_bytes = complex_type(all->type)->bytes;
    double worst = 0;
    for (size_t k = 0, at = 0; k < pencils->count; k++, at += matrix_bytes(pencils)) {
        session member = {.job = wanted, .out = *all};
        member.out.alpha = (char *)all->alpha + k * n * complex_bytes;
        member.out.beta = (char *)all->beta + k * n * real_type(all->type)->bytes;
        if (all->right) member.out.right = (char *)all->right + k * n * n * complex_bytes;
        worst =
            worse(worst, check_result(&member, (char *)pencils->a + at, (char *)pencils->b + at));
    }
    return worst;
}

batch_result race_batch(const pool *pencils, job wanted, size_t rounds, int threads) {
    const solver *const loops[] = {&QZ_SOLVER, &LAPACK_SOLVER};
    const size_t bytes = (size_t)threads * (QZ_EIG_BATCH_WORK_BYTES(pencils->n, qz_cdouble) +
                                            fastest_work_bytes(pencils->type, pencils->n));
    const qz_options options = {.work = allocate(bytes, 1), .work_bytes = bytes};
    problem all = new_arrays(pencils, pencils->count, wanted);
    session sessions[2];
    for (size_t k = 0; k < 2; k++) {
        sessions[k] = (session){.job = wanted, .out = new_arrays(pencils, 1, wanted)};
        loops[k]->open(sessions + k);
    }
    batch_result result = {.seconds = INFINITY};
    double *ratios = allocate(RIVALS * rounds, sizeof *ratios), copying = 0;
    for (size_t round = 0; round < rounds; round++) {
        const double own = time_batch(pencils, &all, &options, 1, &copying),
                     solving = own - copying;
        result.seconds = fmin(result.seconds, own / (double)pencils->count);
        result.residual += 0 * own; /* keeps a NaN */
        if (threads > 1) {
            const double threaded = time_batch(pencils, &all, &options, threads, &copying);
            ratios[THREADED_BATCH * rounds + round] = (threaded - copying) / solving;
            continue;
        }
        for (size_t k = 0; k < 2; k++)
            ratios[(QZ_LOOP + k) * rounds + round] =
                time_loop(pencils, loops[k], sessions + k) / own;
    }
    for (size_t k = 0; k < RIVALS; k++) result.ratio[k] = median(ratios + k * rounds, rounds);
    result.residual = worse(result.residual, worst_residual(pencils, &all, wanted));
    for (size_t k = 0; k < 2; k++) {
        loops[k]->close(sessions + k);
        free_problem(&sessions[k].out);
    }
    free_problem(&all);
    free(ratios);
    free(options.work);
    return result;
}
