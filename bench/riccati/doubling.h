/* The rival in embedded control: the structure-preserving doubling iteration for the discrete
 * Riccati equation (Chu, Fan, Lin and Wang). It needs a nonsingular R, and checks nothing. */
#ifndef RICCATI_DOUBLING_H
#define RICCATI_DOUBLING_H

#include "qz.h"

enum { MOST_STATES = 64 };

/* g = B R^-1 B^T. The regulator is column-major, and has at most MOST_STATES states and inputs. */
void find_input_weight(const qz_d_regulator *p, double *g);

/* Sets X and K. Returns the steps that it took, or 0 if it did not converge. */
int solve_by_doubling(const qz_d_regulator *p);

#endif
