/* What the tests of refinement share: its calls, and a mixing that keeps a spectrum exact. */
#ifndef VECTORS_REFINING_H
#define VECTORS_REFINING_H

#include "../support/typed.h"

/* Adds what refinement needs to the workspace that the command line chose. */
static inline problem *refining(dense_pencil input, unsigned wanted, bool balance) {
    const size_t n = input.a.n;
    problem *p = new_problem(input, wanted);
    p->options.balance = balance;
    p->options.refine = true;
    if (p->options.work)
        give_work(
            p, p->options.work_bytes + QZ_REFINE_WORK_BYTES(n, scalar) - QZ_WORK_BYTES(n, scalar),
            0);
    return p;
}

static inline const outcome *refined(dense_pencil input, unsigned wanted, bool balance) {
    problem *p = refining(input, wanted, balance);
    solved(p, QZ(eig));
    return outcome_of(p);
}

static inline const outcome *unrefined(dense_pencil input, unsigned wanted, bool balance) {
    problem *p = new_problem(input, wanted);
    p->options.balance = balance;
    solved(p, QZ(eig));
    return outcome_of(p);
}

/* Adds a row to another, or a column. Small integers stay exact, and so do the eigenvalues. */
static inline void shear(dense_pencil pencil, bool rows, size_t to, size_t from, number factor) {
    const size_t n = pencil.a.n, across = rows ? 1 : n, along = rows ? n : 1;
    for (size_t k = 0; k < 2 * n; k++) {
        number *line = k < n ? pencil.a.entries + k * along : pencil.b.entries + (k - n) * along;
        line[to * across] = plus(line[to * across], times(factor, line[from * across]));
    }
}

static inline void mix_exactly(dense_pencil pencil, unsigned long seed) {
    const size_t n = pencil.a.n;
    random_source source = random_seeded(seed);
    for (size_t k = 0; n > 1 && k < 3 * n; k++) {
        const size_t to = k / 2 % n, from = (to + 1 + random_below(&source, n - 1)) % n;
        const double sign = random_below(&source, 2) ? 1 : -1;
        shear(pencil, k % 2, to, from, IS_COMPLEX && k % 3 ? (number){0, sign} : real_number(sign));
    }
}

#endif
