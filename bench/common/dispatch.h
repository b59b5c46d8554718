/* Calls the library in a type chosen at run time. */
#ifndef DISPATCH_H
#define DISPATCH_H

#include "../../qz.h"
#include "number.h"

/* The matrices of a Riccati equation other than A and B. */
typedef struct {
    qz_time time;
    void *q, *r, *s, *e, *x, *k;
} riccati_parts;

/* The arrays of a column-major problem and of its spectrum; null where not wanted. */
typedef struct {
    const number_type *type;
    size_t n;                            /* the rows of A, or of a coefficient */
    void *a, *b, *q, *z;                 /* of the type itself */
    void *lambda, *alpha, *right, *left; /* of its complex type */
    void *beta, *error;                  /* of its real type */

    void *factors;         /* for CALL_BALANCE: n reals for the rows, then n for the columns */
    size_t columns;        /* of B, for CALL_FINITE and CALL_RICCATI */
    double tolerance;      /* for CALL_FINITE */
    size_t degree;         /* for CALL_POLYEIG, */
    void **c;              /* with degree + 1 coefficients */
    riccati_parts riccati; /* for CALL_RICCATI */
} problem;

typedef enum {
    CALL_EIG,
    CALL_SCHUR,
    CALL_BALANCE,
    CALL_FINITE,
    CALL_POLYEIG,
    CALL_RICCATI
} library_call;

qz_status call_library(library_call call, const problem *p, const qz_options *options);
size_t fastest_work_bytes(const number_type *type, size_t n);

/* A solver makes the calls of one kind in one type. The kinds are eig, which also makes CALL_SCHUR
 * and CALL_BALANCE, finite, polyeig and riccati. */
const char *kind_of_solver(library_call call);
bool solver_is_built(library_call call, const number_type *type);

/* False for the types that -DONLY_TYPE left out. */
bool type_is_built(const number_type *type);

void free_problem(problem *p);

#endif
