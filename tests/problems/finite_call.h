/* A call of qz_finite in the type under test, for finite.c and outside/system_zeros.c. */
#ifndef PROBLEMS_FINITE_CALL_H
#define PROBLEMS_FINITE_CALL_H

#include "../../bench/pencils/kronecker.h"
#include "../support/typed.h"

typedef struct {
    QZ(any_pencil) pencil;
    QZ(spectrum) spectrum;
    qz_options options;
    qz_report report;
} finite_call;

/* Each array has exactly the size that the library may touch. `padding` is added to lda, and twice
 * to ldb. */
static inline finite_call *new_stored_call(known_pencil p, bool by_rows, size_t padding) {
    const size_t rows = p.a.rows, columns = p.a.columns, room = rows < columns ? rows : columns;
    const size_t lda = padding ? (by_rows ? columns : rows) + padding : 0, ldb = lda + padding;
    finite_call *c = test_alloc(1, sizeof *c);
    c->pencil = (QZ(any_pencil)){.rows = rows,
                                 .columns = columns,
                                 .layout = by_rows ? QZ_ROW_MAJOR : QZ_COL_MAJOR,
                                 .a = stored_rectangle((storage){TYPE, by_rows, lda}, p.a),
                                 .b = stored_rectangle((storage){TYPE, by_rows, ldb}, p.b),
                                 .lda = lda,
                                 .ldb = ldb};
    c->spectrum.lambda = poisoned(room, sizeof(complex_scalar));
    c->spectrum.alpha = poisoned(room, sizeof(complex_scalar));
    c->spectrum.beta = poisoned(room, sizeof(real));
    c->options.report = &c->report;
    if (settings.work != WORK_ALLOCATED) {
        const size_t offset = (rows + 3 * columns) % 16;
        c->options.work_bytes = QZ_FINITE_WORK_BYTES(rows, columns, scalar);
        if (settings.work == WORK_FULL) c->options.work_bytes += QZ(work_bytes)(room);
        c->options.work = (char *)poisoned(c->options.work_bytes + offset, 1) + offset;
    }
    return c;
}

static inline finite_call *new_call(known_pencil p) { return new_stored_call(p, false, 0); }

static inline qz_status call_finite(const finite_call *c) {
    return qz_finite(&c->pencil, &c->spectrum, &c->options);
}

/* Makes the call, checks what every answer must keep to, and returns what it found. */
static inline known_pencil found_by(const finite_call *c) {
    CHECK_EQUAL(call_finite(c), QZ_OK);
    const qz_report *report = &c->report;
    const known_pencil found = {
        .finite = report->finite,
        .infinite = report->infinite,
        .rank = report->rank,
        .eigenvalues = load_list(complex_type(TYPE), c->spectrum.lambda, report->finite)};
    CHECK(report->converged == report->finite && !report->cause);
    CHECK(report->finite + report->infinite <= report->rank);
    CHECK_EQUAL(report->singular, c->pencil.rows + c->pencil.columns - 2 * report->rank);
    for (size_t j = 0; j < found.finite; j++) {
        const number lambda = found.eigenvalues[j], alpha = from_complex(c->spectrum.alpha[j]);
        const double beta = (double)c->spectrum.beta[j];
        CHECK(beta > 0);
        CHECK_AT_MOST(chordal_distance(lambda, (number){alpha.re / beta, alpha.im / beta}),
                      4 * TYPE->epsilon);
        if (IS_COMPLEX || lambda.im == 0) continue;
        CHECK(lambda.im > 0 && ++j < found.finite &&
              is_zero(minus(found.eigenvalues[j], conjugate(lambda))));
    }
    return found;
}

/* The counts are exact, and the eigenvalues within `bound` of the truth. */
static inline void check_found(const finite_call *c, known_pencil truth,
                               eigenvalue_distance *distance, double bound) {
    const known_pencil found = found_by(c);
    CHECK_EQUAL(found.rank, truth.rank);
    CHECK_EQUAL(found.infinite, truth.infinite);
    if (CHECK_EQUAL(found.finite, truth.finite))
        CHECK_AT_MOST(
            spectrum_distance(truth.finite, found.eigenvalues, truth.eigenvalues, distance), bound);
}

#endif
