/* The job of the firmware example lqr.c, for a mass of n kilograms. It leaves the gain from the
 * height to one rotor in lambda[0]. */
#include "lqr.h"

#include "job.h"

int solve(size_t n) {
    if (update_gain((float)n)) return 1;
    lambda[0] = gain[0][HEIGHT];
    return 0;
}
