/* Prints the benchmark's results as a table, and as CSV. */
#ifndef TABLE_H
#define TABLE_H

#include <stdio.h>

#include "race.h"

typedef struct {
    FILE *csv; /* or null */
    const solver *const *entrants;
    bool shows_sweeps;
    size_t faults; /* cells in which this library failed or left a large residual */
    size_t ratios; /* cells compared with LAPACK */
    double log_sum, lowest;
} table;

enum { NAMED_JOBS = REFINED + 1 };
extern const char *const JOB_NAME[NAMED_JOBS];

void print_heading(const table *t);
void print_row(table *t, const pool *pencils, job wanted, const runner runners[RUNNERS]);
void print_summary(const table *t);

#endif
