/* The arguments of qz_riccati, in the type under test. Include it after typed.h. */
#ifndef SUPPORT_REGULATOR_H
#define SUPPORT_REGULATOR_H

#include "../../bench/riccati/stored.h"

typedef struct {
    control_problem input;
    storage format;
    QZ(regulator) regulator;
    QZ(spectrum) spectrum;
    qz_options options;
    qz_report report;
} design;

/* The workspace is as --work says, at an odd address. */
static inline design *new_design(const control_problem *input, bool by_rows, bool refine) {
    const size_t n = input->b.rows, m = input->b.columns;
    design *d = test_alloc(1, sizeof *d);
    d->input = *input;
    d->format = (storage){TYPE, by_rows, 0};
    d->regulator = (QZ(regulator))STORED_REGULATOR(input, d->format);
    d->regulator.x = poisoned(n * n, sizeof(scalar));
    d->regulator.k = poisoned(m * n, sizeof(scalar));
    d->spectrum.lambda = poisoned(n, sizeof(complex_scalar));
    d->options = (qz_options){.refine = refine, .report = &d->report};
    if (settings.work == WORK_ALLOCATED) return d;
    d->options.work_bytes = QZ_RICCATI_WORK_BYTES(n, m, scalar);
    if (settings.work == WORK_FULL)
        d->options.work_bytes += QZ(work_bytes)(2 * n) - QZ_WORK_BYTES(2 * n, scalar);
    d->options.work = (char *)poisoned(d->options.work_bytes + n % 16, 1) + n % 16;
    return d;
}

static inline qz_status solve_design(const design *d) {
    return qz_riccati(&d->regulator, &d->spectrum, &d->options);
}

static inline rectangle solution_of(const design *d) {
    return load_rectangle(d->regulator.x, d->format, d->regulator.states, d->regulator.states);
}

static inline rectangle gain_of(const design *d) {
    return load_rectangle(d->regulator.k, d->format, d->regulator.inputs, d->regulator.states);
}

static inline number *poles_of(const design *d) {
    return load_list(complex_type(TYPE), d->spectrum.lambda, d->regulator.states);
}

/* A - B K, for the stored A and B. */
static inline rectangle closed_loop_of(const design *d) {
    return rectangle_sum(rectangle_rounded(TYPE, d->input.a), -1,
                         rectangle_product(rectangle_rounded(TYPE, d->input.b), gain_of(d)));
}

#endif
