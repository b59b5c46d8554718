/* This library as a solver of the benchmark, on one thread or several. */
#include <stdlib.h>
#include <string.h>
#ifdef _OPENMP
#include <omp.h>
#endif

#include "solver.h"

static int threads = 1;

#ifdef _OPENMP
static const bool HAS_THREADS = true;
static void set_threads(int count) {
    if (omp_get_max_threads() != count) omp_set_num_threads(count);
}
#else
static const bool HAS_THREADS = false;
static void set_threads(int count) { (void)count; }
#endif

bool times_threads(void) { return threads > 1; }

bool use_threads(int count) {
    threads = count;
    return HAS_THREADS;
}

void load_pencil(session *s, const void *a, const void *b) {
    size_t bytes = s->out.n * s->out.n * s->out.type->bytes;
    memcpy(s->out.a, a, bytes);
    memcpy(s->out.b, b, bytes);
}

static size_t refine_work_bytes(const number_type *type, size_t n) {
    if (type->bytes == sizeof(float)) return QZ_REFINE_WORK_BYTES(n, float);
    if (type->bytes == sizeof(double)) return QZ_REFINE_WORK_BYTES(n, double);
    return QZ_REFINE_WORK_BYTES(n, qz_cdouble);
}

static bool open_qz(session *s) {
    qz_options *options = s->state = allocate(1, sizeof *options);
    options->refine = s->job == REFINED;
    options->balance = s->job == REFINED || s->job == BALANCED;
    options->report = allocate(1, sizeof *options->report);
    options->work_bytes = fastest_work_bytes(s->out.type, s->out.n) +
                          (options->refine ? refine_work_bytes(s->out.type, s->out.n) : 0);
    options->work = allocate(options->work_bytes, 1);
    return true;
}

static bool solve_on(int count, session *s, const void *a, const void *b) {
    const qz_options *options = s->state;
    const library_call call = s->job == SCHUR     ? CALL_SCHUR
                              : s->job == FACTORS ? CALL_BALANCE
                                                  : CALL_EIG;
    set_threads(count);
    load_pencil(s, a, b);
    const qz_status status = call_library(call, &s->out, options);
    s->sweeps = options->report->sweeps;
    return status == QZ_OK;
}

static bool solve_alone(session *s, const void *a, const void *b) { return solve_on(1, s, a, b); }

static bool solve_threaded(session *s, const void *a, const void *b) {
    return solve_on(threads, s, a, b);
}

static void close_qz(session *s) {
    qz_options *options = s->state;
    free(options->work);
    free(options->report);
    free(options);
}

const solver QZ_SOLVER = {"qz", open_qz, solve_alone, NULL, close_qz};
const solver QZ_THREADED_SOLVER = {"qz-threads", open_qz, solve_threaded, NULL, close_qz};
