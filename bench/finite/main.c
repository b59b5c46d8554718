/* How often qz_finite finds a hidden Kronecker form: its exact counts, and each eigenvalue to half
 * the digits of the type. Fails if that is below 95% anywhere, or if a miss is not flagged. */
#include "qz.h"

#include "../pencils/kronecker.h"

#include <stdio.h>

enum { COUNT = 1000 };

#define FINITE(letter)                                                                             \
    qz_##letter##_finite(                                                                          \
        &(qz_##letter##_any_pencil){p.a.rows, p.a.columns, QZ_COL_MAJOR, a, b, 0, 0, 0},           \
        &(qz_##letter##_spectrum){.lambda = lambda}, &options)

/* A call that fails has found nothing. */
static known_pencil found_in(const number_type *type, known_pencil p, qz_report *report) {
    const storage format = {type, false, 0};
    void *a = stored_rectangle(format, p.a), *b = stored_rectangle(format, p.b);
    void *lambda = scratch(p.a.rows, complex_type(type)->bytes);
    const qz_options options = {.report = report};
    if (type->is_single)
        (void)(type->is_complex ? FINITE(c) : FINITE(s));
    else
        (void)(type->is_complex ? FINITE(z) : FINITE(d));
    return (known_pencil){.finite = report->finite,
                          .infinite = report->infinite,
                          .rank = report->rank,
                          .eigenvalues = load_list(complex_type(type), lambda, report->finite)};
}

typedef struct {
    int right, flagged, silent;
} tally;

static tally try_family(const number_type *type, kronecker_family family, double deviation) {
    tally t = {0, 0, 0};
    for (unsigned long seed = 0; seed < COUNT; seed++) {
        release_all_scratch();
        qz_report report;
        const known_pencil p = kronecker_pencil(family, deviation, !type->is_complex, seed);
        const known_pencil found = found_in(type, shuffled_pencil(p, 0, seed), &report);
        const bool right = matches_pencil(&p, &found, sqrt(type->epsilon));
        t.right += right;
        t.flagged += report.relaxed > 0;
        t.silent += !right && report.relaxed == 0;
    }
    return t;
}

int main(void) {
    bool reliable = true;
    int silent = 0;
    printf("percent right (percent with relaxed > 0)\n%-36s %9s", "blocks", "deviation");
    for (size_t k = 0; k < NUMBER_TYPES; k++) printf(" %14s", NUMBER_TYPE[k].name);
    for (int row = 0; row < 2 * KRONECKER_FAMILIES; row++) {
        const double deviation = row % 2 ? 10 : 1;
        printf("\n%-36s %9g", kronecker_names[row / 2], deviation);
        for (size_t k = 0; k < NUMBER_TYPES; k++) {
            const tally t = try_family(&NUMBER_TYPE[k], (kronecker_family)(row / 2), deviation);
            printf(" %8.1f (%3.0f)", 100.0 * t.right / COUNT, 100.0 * t.flagged / COUNT);
            reliable = reliable && 100 * t.right >= 95 * COUNT;
            silent += t.silent;
        }
    }
    printf("\nwrong with relaxed = 0: %d\n", silent);
    return !reliable || silent > 0;
}
