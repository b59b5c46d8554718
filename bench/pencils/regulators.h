/* Riccati equations whose solutions are known. */
#ifndef PENCILS_REGULATORS_H
#define PENCILS_REGULATORS_H

#include "../common/rectangle.h"

typedef struct {
    bool discrete;
    rectangle a, b, q, r, s, e; /* s and e may be absent */
    rectangle x, k;             /* the truth; either may be absent */
    number *poles;              /* likewise */
} control_problem;

enum {
    IN_DISCRETE_TIME = 1,
    WITH_DESCRIPTOR = 2,
    WITH_SINGULAR_R = 4, /* in discrete time only */
    REGULATOR_KINDS = 8
};

/* Chooses X, K and the closed loop first, and makes A, S and Q fit them. All entries have so few
 * bits that float holds them exactly, up to about 100 states. */
control_problem planted_regulator(const number_type *type, size_t states, size_t inputs,
                                  unsigned kind, unsigned long seed);

/* The same problem with its states and inputs permuted, and each in a unit from 2^-spread to
 * 2^spread. The equations of a descriptor system get their own order and units. */
control_problem scrambled_regulator(const control_problem *given, int spread, unsigned long seed);

/* -log10 of the relative error in the Frobenius norm, from 0 to 16. */
double matrix_digits(rectangle computed, rectangle truth);

#endif
