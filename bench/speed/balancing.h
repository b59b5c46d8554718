/* The table of --balancing: the time of balancing, as a share of our time for the eigenvalues of a
 * dense random pencil of the same order. */
#ifndef BALANCING_H
#define BALANCING_H

#include "race.h"

void print_balancing_heading(void);

/* Prints a row. Returns whether all results were right. */
bool time_balancing(const pool *pencils, effort least);

#endif
