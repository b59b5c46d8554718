/* qz-riccati-speed: times qz_riccati in double, beside our own ordered Schur form of twice the
 * order and beside a doubling iteration.
 *
 *     qz-riccati-speed [FOLDER...]
 *
 * It times random systems of 5 and 12 states, and the equation in each folder. */
#include "doubling.h"
#include "stored.h"

#include "../pencils/random.h"
#include "../pencils/regulator_folder.h"
#include "../scores/distance.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

/* One system would let the processor learn every branch of its solve. */
enum { SYSTEMS = 16, ROUNDS = 200 };

typedef struct {
    qz_d_regulator regulator;
    double *pencil, *form; /* the two matrices of order 2 n; their copies, Q and Z */
} job;

static qz_options options;

static void require(bool holds, const char *failure) {
    if (holds) return;
    (void)fprintf(stderr, "qz-riccati-speed: %s\n", failure);
    exit(1);
}

static bool by_riccati(const job *j) { return qz_riccati(&j->regulator, NULL, &options) == QZ_OK; }

static bool by_refining(const job *j) {
    qz_options refining = options;
    refining.refine = true;
    return qz_riccati(&j->regulator, NULL, &refining) == QZ_OK;
}

static bool by_schur(const job *j) {
    const size_t n = 2 * j->regulator.states, count = n * n;
    double *m = memcpy(j->form, j->pencil, 2 * count * sizeof *m);
    const qz_d_pencil pencil = {.n = n,
                                .layout = QZ_COL_MAJOR,
                                .a = m,
                                .b = m + count,
                                .q = m + 2 * count,
                                .z = m + 3 * count};
    qz_options ordering = options;
    ordering.first = j->regulator.time == QZ_DISCRETE ? QZ_INSIDE_UNIT_CIRCLE : QZ_LEFT_HALF_PLANE;
    return qz_schur(&pencil, NULL, &ordering) == QZ_OK;
}

static bool by_doubling(const job *j) { return solve_by_doubling(&j->regulator) > 0; }

/* [A -G; -Q -A^T] - lambda I, or in discrete time [A 0; -Q I] - lambda [I G; 0 A^T]. */
static double *pencil_of(const qz_d_regulator *p) {
    const size_t n = p->states, ld = 2 * n;
    double *a = scratch(2 * ld * ld, sizeof *a), *b = a + ld * ld, *g = scratch(n * n, sizeof *g);
    double *costate = p->time == QZ_DISCRETE ? b : a, *other = p->time == QZ_DISCRETE ? a : b;
    const double sign = p->time == QZ_DISCRETE ? 1 : -1;
    find_input_weight(p, g);
    for (size_t j = 0; j < n; j++) {
        b[j + j * ld] = other[n + j + (n + j) * ld] = 1;
        for (size_t i = 0; i < n; i++) {
            a[i + j * ld] = p->a[i + j * n];
            a[n + i + j * ld] = -p->q[i + j * n];
            costate[i + (n + j) * ld] = sign * g[i + j * n];
            costate[n + i + (n + j) * ld] = sign * p->a[j + i * n];
        }
    }
    return a;
}

static job job_of(const control_problem *p) {
    const size_t n = p->b.rows;
    require(n <= MOST_STATES && p->b.columns <= MOST_STATES && !p->s.entries && !p->e.entries,
            "an equation may have neither S nor E, and at most 64 states and inputs");
    job j = {STORED_REGULATOR(p, by_columns(&NUMBER_TYPE[1], 0)), NULL, NULL};
    j.pencil = pencil_of(&j.regulator);
    j.form = scratch(16 * n * n, sizeof *j.form);
    return j;
}

static double digits_after(bool (*solve)(const job *), const job *j) {
    const size_t n = j->regulator.states;
    require(by_refining(j), "there is no solution");
    const rectangle truth = load_rectangle(j->regulator.x, by_columns(&NUMBER_TYPE[1], 0), n, n);
    require(solve(j), "a solver failed");
    return matrix_digits(load_rectangle(j->regulator.x, by_columns(&NUMBER_TYPE[1], 0), n, n),
                         truth);
}

static double microseconds(bool (*solve)(const job *), const job *jobs) {
    const clock_t start = clock();
    for (size_t k = 0; k < SYSTEMS; k++) require(solve(jobs + k), "a solver failed");
    return 1e6 * (double)(clock() - start) / CLOCKS_PER_SEC / SYSTEMS;
}

/* The machine's speed varies, so the solvers take turns, and each ratio is the median of the
 * rounds. */
static void race(const char *name, const job *jobs) {
    static double over_schur[ROUNDS], refining[ROUNDS], over_doubling[ROUNDS];
    const qz_d_regulator *p = &jobs->regulator;
    const bool discrete = p->time == QZ_DISCRETE;
    double best = HUGE_VAL;
    for (size_t k = 0; k < ROUNDS; k++) {
        const double ours = microseconds(by_riccati, jobs);
        over_schur[k] = ours / microseconds(by_schur, jobs);
        refining[k] = microseconds(by_refining, jobs) / ours;
        over_doubling[k] = discrete ? ours / microseconds(by_doubling, jobs) : 0;
        best = fmin(best, ours);
    }
    printf("| %s | %zu, %zu | %.0f | %.2f | %.1f |", name, p->states, p->inputs, best,
           median(over_schur, ROUNDS), median(refining, ROUNDS));
    if (discrete)
        printf(" %.1f | %.1f, %.1f |\n", median(over_doubling, ROUNDS),
               digits_after(by_riccati, jobs), digits_after(by_doubling, jobs));
    else
        printf(" | |\n");
}

/* About half of the modes are unstable, and Q and R are the identity. */
static void race_random(size_t n, size_t m, bool discrete) {
    job jobs[SYSTEMS];
    random_source source = random_seeded(n);
    for (size_t k = 0; k < SYSTEMS; k++) {
        const control_problem p = {.discrete = discrete,
                                   .a = rectangle_zero(n, n),
                                   .b = rectangle_zero(n, m),
                                   .q = rectangle_of(dense_identity(n)),
                                   .r = rectangle_of(dense_identity(m))};
        for (size_t i = 0; i < n * n; i++)
            p.a.entries[i].re = random_normal(&source) * sqrt(2 / (double)n);
        for (size_t i = 0; i < n * m; i++) p.b.entries[i].re = random_normal(&source);
        jobs[k] = job_of(&p);
    }
    race(discrete ? "random, discrete" : "random, continuous", jobs);
}

static void race_folder(const char *path) {
    job jobs[SYSTEMS];
    folder f = {path, MOST_STATES, NULL};
    const control_problem p = read_regulator(&f);
    require(!f.failure, f.failure);
    for (size_t k = 0; k < SYSTEMS; k++) {
        const control_problem permuted = scrambled_regulator(&p, 0, k);
        jobs[k] = job_of(&permuted);
    }
    race(strrchr(path, '/') ? strrchr(path, '/') + 1 : path, jobs);
}

int main(int argc, char **argv) {
    options.work_bytes = QZ_RICCATI_WORK_BYTES(MOST_STATES, MOST_STATES, double) +
                         qz_d_work_bytes((size_t)2 * MOST_STATES);
    options.work = scratch(options.work_bytes, 1);
    printf("| equation | states, inputs | µs | over `qz_schur` | with `refine`, over without | "
           "over doubling | digits: qz, doubling |\n|---|---|--:|--:|--:|--:|---|\n");
    for (size_t k = 0; k < 4; k++) race_random(k % 2 ? 12 : 5, k % 2 ? 4 : 2, k >= 2);
    for (int k = 1; k < argc; k++) race_folder(argv[k]);
    return 0;
}
