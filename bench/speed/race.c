/* Times several solvers. They take turns, so that a change in the machine's
 * speed meets them all, and each keeps its best round, since noise only ever adds time. */
#define _POSIX_C_SOURCE 200809L // NOLINT(bugprone-reserved-identifier)
#include "race.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { CHECKED_ROUNDS = 4 }; /* each of them checks a different pencil */

/* The thread's own clock leaves out the time that a shared machine gives to others. */
static double now(void) {
    struct timespec time;
    clock_gettime(times_threads() ? CLOCK_MONOTONIC : CLOCK_THREAD_CPUTIME_ID, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

/* Writes to every page, so that no solver pays for the first touch. */
static void *touched(size_t count, const number_type *type) {
    return memset(allocate(count, type->bytes), 1, count * type->bytes);
}

static session new_session(const pool *pencils, job wanted) {
    const number_type *type = pencils->type;
    size_t n = pencils->n;
    problem out = {.type = type,
                   .n = n,
                   .a = touched(n * n, type),
                   .b = touched(n * n, type),
                   .q = wanted == SCHUR ? touched(n * n, type) : NULL,
                   .z = wanted == SCHUR ? touched(n * n, type) : NULL,
                   .alpha = touched(n, complex_type(type)),
                   .beta = touched(n, real_type(type)),
                   .right = wanted == VECTORS ? touched(n * n, complex_type(type)) : NULL,
                   .factors = touched(2 * n, real_type(type))};
    return (session){wanted, out, NULL, 0};
}

/* Returns the time that it measured. */
static double run_round(runner *r, session *s, size_t round) {
    const pool *pencils = r->pencils;
    size_t bytes = pencils->n * pencils->n * pencils->type->bytes;
    size_t solves = solves_a_round(pencils->n), k = round % pencils->count, sweeps = 0;
    const char *a = pencils->a, *b = pencils->b;
    double start = now();
    for (size_t done = 0; done < solves; done++) {
        k = k + 1 < pencils->count ? k + 1 : 0;
        r->failed |= !r->solver->solve(s, a + k * bytes, b + k * bytes);
        sweeps += s->sweeps;
    }
    double elapsed = now() - start;
    r->sweeps = (double)sweeps / (double)solves;
    r->seconds = fmin(r->seconds, elapsed / (double)solves);
    if (!r->failed && round < CHECKED_ROUNDS && round < pencils->count) {
        if (r->solver->collect) r->solver->collect(s);
        double residual = check_result(s, a + k * bytes, b + k * bytes);
        if (residual > r->residual || isnan(residual)) r->residual = residual;
    }
    return elapsed;
}

/* Only the faster of LAPACK's drivers counts, so one that is far behind needs no more rounds. */
static bool is_beaten(const runner runners[RUNNERS], int which) {
    const solver *own = runners[which].solver;
    if (own != &LAPACK_SOLVER && own != &LAPACK_BLOCKED_SOLVER) return false;
    const runner *rival = &runners[which == LAPACK ? LAPACK_BLOCKED : LAPACK];
    return rival->ran && !rival->failed && runners[which].seconds > 2 * rival->seconds;
}

bool is_wrong(const runner *r) { return r->ran && (r->failed || !(r->residual <= RESIDUAL_LIMIT)); }

void race(effort least, runner runners[RUNNERS]) {
    session sessions[RUNNERS] = {0};
    for (int i = 0; i < RUNNERS; i++) {
        runners[i].seconds = INFINITY;
        if (!runners[i].solver) continue;
        sessions[i] = new_session(runners[i].pencils, runners[i].job);
        runners[i].ran = runners[i].solver->open(&sessions[i]);
    }
    double spent = 0;
    for (size_t round = 0; round < least.rounds || spent < least.seconds; round++)
        for (int i = 0; i < RUNNERS; i++)
            if (runners[i].ran && (round == 0 || !is_beaten(runners, i)))
                spent += run_round(&runners[i], &sessions[i], round);
    for (int i = 0; i < RUNNERS; i++) {
        if (runners[i].ran) runners[i].solver->close(&sessions[i]);
        free_problem(&sessions[i].out);
    }
}
