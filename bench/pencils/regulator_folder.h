/* Reads a Riccati equation from a folder with A, B, Q, R and X, and perhaps S and E. */
#ifndef PENCILS_REGULATOR_FOLDER_H
#define PENCILS_REGULATOR_FOLDER_H

#include "folder.h"
#include "regulators.h"

#include <string.h>

static inline control_problem read_regulator(folder *f) {
    const char *time = read_fact(f, "time");
    control_problem p = {.discrete = time && strcmp(time, "discrete") == 0};
    p.a = read_named_matrix(f, "A");
    p.b = read_named_matrix(f, "B");
    p.q = read_named_matrix(f, "Q");
    p.r = read_named_matrix(f, "R");
    p.x = read_named_matrix(f, "X");
    if (has_file(f, "S.mtx")) p.s = read_named_matrix(f, "S");
    if (has_file(f, "E.mtx")) p.e = read_named_matrix(f, "E");
    return p;
}

#endif
