/* What the benchmark needs from a solver, ours or a peer's. */
#ifndef SOLVER_H
#define SOLVER_H

#include "../common/dispatch.h"

/* REFINED is VALUES with `balance` and `refine`. The peers lack that, and do VECTORS beside it. The
 * table of balancing.h has two more: VALUES with `balance`, and qz_balance alone. */
typedef enum { VALUES, SCHUR, VECTORS, REFINED, BALANCED, FACTORS, JOBS } job;

/* One solver at work on pencils of one type and order. */
typedef struct {
    job job;
    problem out;   /* a, b, alpha and beta; q and z for SCHUR; right for VECTORS */
    void *state;   /* the solver's own */
    size_t sweeps; /* of the last solve, if the solver tells */
} session;

typedef struct {
    const char *name;
    bool (*open)(session *); /* allocates; false if the solver lacks this type */
    bool (*solve)(session *, const void *a, const void *b); /* the timed part; copies its input */
    void (*collect)(session *); /* brings the last result into `out`; null if it is there */
    void (*close)(session *);
} solver;

extern const solver QZ_SOLVER, QZ_THREADED_SOLVER, LAPACK_SOLVER, LAPACK_BLOCKED_SOLVER;
extern const solver EIGEN_SOLVER, GSL_SOLVER; /* with -DWITH_EIGEN, -DWITH_GSL */

/* Copies the pencil into out.a and out.b. */
void load_pencil(session *s, const void *a, const void *b);

/* Sets the threads of QZ_THREADED_SOLVER; false without OpenMP. */
bool use_threads(int count);
bool times_threads(void);

/* Limits OpenBLAS to one thread and prints which kernels it chose. */
void prepare_openblas(void);

/* The residual of the session's last result, in units of n u. */
double check_result(session *s, const void *a, const void *b);

#endif
