/* Times qz_eig_batch beside loops over qz_eig and xGGEV. */
#ifndef BATCH_RACE_H
#define BATCH_RACE_H

#include "../speed/pool.h"
#include "../speed/solver.h"

enum { BATCH, THREADED_BATCH, QZ_LOOP, LAPACK_LOOP, RIVALS };

typedef struct {
    double seconds;       /* of the batch for one pencil, in its best round */
    double ratio[RIVALS]; /* the median of a rival's time over the batch's in the same round */
    double residual;      /* the worst of the batch, in units of n u; NaN if a solver failed */
} batch_result;

/* THREADED_BATCH runs only if `threads` is above 1. */
batch_result race_batch(const pool *pencils, job wanted, size_t rounds, int threads);

#endif
