/* What the strict criteria cost: processor time and sweeps over those of elementwise. */
#include "experiments.h"

enum { RIVALS = 3 };
static const solver SOLVERS[RIVALS] = {ELEMENTWISE, STRICT, TWO_SIDED};

static dense random_matrix(size_t n, random_source *source) {
    const dense m = dense_zero(n);
    for (size_t k = 0; k < n * n; k++) m.entries[k].re = random_signed(source);
    return m;
}

/* The solvers take turns on each pencil, in an order that rotates. A small solve is too short for
 * the clock, so the time is summed over a round of pencils, and the median over the rounds is
 * reported. */
static void compare(const effort *e, precision type, size_t n, size_t per_round) {
    const size_t rounds = share_of(e, 250), count = rounds * per_round;
    double *seconds[RIVALS], sweeps[RIVALS] = {0};
    for (size_t c = 0; c < RIVALS; c++) seconds[c] = new_sample(rounds);
    progress_bar bar = start_progress("cost");
    for (size_t k = 0; k < count; k++) {
        random_source source = next_pencil(e, &bar, k, count);
        const dense a = random_matrix(n, &source), b = random_matrix(n, &source);
        for (size_t turn = 0; turn < RIVALS; turn++) {
            const size_t c = (k + turn) % RIVALS;
            const solution found = solve(SOLVERS[c], type, (dense_pencil){a, b});
            seconds[c][k / per_round] += found.seconds;
            sweeps[c] += found.sweeps;
        }
    }
    erase_progress(&bar);
    double row[4];
    for (size_t c = 1; c < RIVALS; c++) {
        for (size_t k = 0; k < rounds; k++) seconds[c][k] /= seconds[0][k];
        row[c - 1] = 100 * (median(seconds[c], rounds) - 1);
        row[c + 1] = 100 * (sweeps[c] / sweeps[0] - 1);
    }
    print_row(row, 1, "%s, order %zu", NUMBER_TYPE[type].name, n);
    for (size_t c = 0; c < RIVALS; c++) free(seconds[c]);
}

void run_cost(const effort *e) {
    const size_t orders[] = {4, 8, 16, 50, 200}, per_round[] = {600, 300, 120, 18, 3};
    begin_table("cost", "Per cent more than elementwise, eigenvalues of random pencils",
                (const char *const[]){"strict time", "2-sided time", "strict sweeps",
                                      "2-sided sweeps", NULL});
    for (int type = FLOAT; type <= DOUBLE; type++)
        for (size_t k = 0; k < COUNT_OF(orders) && orders[k] <= e->max_order; k++)
            compare(e, (precision)type, orders[k], per_round[k]);
    end_table();
}
