/* Gets a solver that this program was built without. If the script bench/qz-solve started the
 * program, it compiles the solver and starts the same command again. Without the script a missing
 * solver ends the program with a message. */
#ifndef ON_DEMAND_H
#define ON_DEMAND_H

#include "inputs.h"

/* Returns only if the program has the solver. */
void demand_solver(const request *r, const inputs *in);

/* A pipe cannot be read twice, so the run that read one leaves its matrices to the next. Returns
 * false if this run was left none. */
bool inherit_inputs(inputs *in);

#endif
