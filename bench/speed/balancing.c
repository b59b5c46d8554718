/* The table of --balancing. */
#include "balancing.h"

#include <stdio.h>

void print_balancing_heading(void) {
    printf("# microseconds, and shares of the dense solve; '!' marks a wrong result\n"
           "# extra: qz_eig with balance less qz_eig without, which also differ in their sweeps\n");
    printf("%-4s %-24s %5s %12s %12s %6s %12s %6s\n", "type", "pencil", "order", "dense solve",
           "qz_balance", "share", "extra", "share");
}

bool time_balancing(const pool *pencils, effort least) {
    enum { DENSE, ALONE, WITHOUT, WITH };
    pool dense = random_pool(pencils->type, pencils->n);
    runner r[RUNNERS] = {[DENSE] = {.solver = &QZ_SOLVER, .pencils = &dense, .job = VALUES},
                         [ALONE] = {.solver = &QZ_SOLVER, .pencils = pencils, .job = FACTORS},
                         [WITHOUT] = {.solver = &QZ_SOLVER, .pencils = pencils, .job = VALUES},
                         [WITH] = {.solver = &QZ_SOLVER, .pencils = pencils, .job = BALANCED}};
    race(least, r);
    free_pool(&dense);
    bool right = true;
    for (int i = 0; i < RUNNERS; i++) right &= !is_wrong(&r[i]);
    const double solve = r[DENSE].seconds, alone = r[ALONE].seconds;
    const double extra = r[WITH].seconds - r[WITHOUT].seconds;
    printf("%-4s %-24s %5zu %12.1f %12.1f %6.3f %12.1f %6.3f%s\n", pencils->type->letter,
           pencils->name, pencils->n, 1e6 * solve, 1e6 * alone, alone / solve, 1e6 * extra,
           extra / solve, right ? "" : "!");
    fflush(NULL);
    return right;
}
