/* What qz-solve found, and the steps that lead to it and away from it. */
#ifndef ANSWER_H
#define ANSWER_H

#include "../common/dense.h"
#include "inputs.h"

typedef struct {
    library_call call;
    size_t rows, columns; /* of the first file */
    bool from_tables;     /* no file declares that size */
    problem solved;
    qz_report report;
    size_t count;                     /* the eigenvalues; before the solve, the room for them */
    size_t *order;                    /* line k shows eigenvalue order[k] */
    size_t selected;                  /* the first lines, which lie in the region of --first */
    double *residual, *left_residual; /* null unless asked for */
    double equation_residual;         /* of a Riccati equation, with those */
} answer;

static inline double beta_of(const problem *p, size_t j) {
    return creal(load(real_type(p->type), p->beta, j));
}

static inline double complex lambda_of(const problem *p, size_t j) {
    return load(complex_type(p->type), p->lambda, j);
}

/* load.c. The first prints the cause of a failure. */
bool load_problem(const request *r, const inputs *in, answer *found);
void allocate_outputs(const request *r, answer *found);

/* companion.c. Sets A and B to a pencil with the finite and infinite eigenvalues of the polynomial.
 * Its normal rank is higher by (degree - 1) times the columns of a coefficient. */
void linearize(problem *p);

/* residuals.c. The solver overwrites a pencil, so a copy is made first, in scratch memory. */
dense_pencil copy_pencil(const problem *p);
void measure_residuals(const request *r, dense_pencil original, answer *found);

/* print.c */
void print_text(const request *r, const answer *found);
void print_csv(const request *r, const answer *found);
void print_matrix_alone(const request *r, const answer *found);

/* messages.c. The second returns the exit code. */
void print_warnings(const request *r, const answer *found);
int report_failure(const request *r, qz_status status, const answer *found);

#endif
