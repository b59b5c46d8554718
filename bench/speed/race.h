/* Times several solvers in turns. */
#ifndef RACE_H
#define RACE_H

#include "pool.h"
#include "solver.h"

typedef struct {
    const solver *solver; /* null: takes no part */
    const pool *pencils;
    job job;
    bool ran, failed;
    double seconds;  /* for one solve, in the best round */
    double residual; /* the worst seen, in units of n u */
    double sweeps;   /* of one solve, on average */
} runner;

enum { QZ, QZ_THREADED, LAPACK, LAPACK_BLOCKED, EIGEN, GSL, RUNNERS };

/* Rounds run until `seconds` are spent, and at least `rounds` of them. */
typedef struct {
    double seconds;
    size_t rounds;
} effort;

/* Reads the solver, pencils and job of each runner, and fills in the rest. */
void race(effort least, runner runners[RUNNERS]);

/* Did it fail, or leave a residual above RESIDUAL_LIMIT? */
enum { RESIDUAL_LIMIT = 10 };
bool is_wrong(const runner *r);

#endif
