/* The one file of qz-solve and qz-speed that calls the library, and so the one that is slow to
 * compile. -DONLY_TYPE=d (or s, c, z) leaves the other types out.
 *
 * The script bench/qz-solve compiles the two halves of this file apart: one solver with ONLY_TYPE
 * and ONLY_KIND, and the table of the solvers that it has so far with FOR_LINKED_SOLVERS. */
#define APPLY(macro, kind, x) macro(kind, x)
#define FOR_KINDS(macro, x) macro(eig, x) macro(finite, x) macro(polyeig, x) macro(riccati, x)

#if defined(FOR_LINKED_SOLVERS)
#define FOR_BUILT_SOLVERS(macro) FOR_LINKED_SOLVERS(macro)
#elif defined(ONLY_KIND)
#define FOR_BUILT_SOLVERS(macro) APPLY(macro, ONLY_KIND, ONLY_TYPE)
#elif defined(ONLY_TYPE)
#define FOR_BUILT_SOLVERS(macro) FOR_KINDS(macro, ONLY_TYPE)
#else
#define FOR_BUILT_SOLVERS(macro)                                                                   \
    FOR_KINDS(macro, s) FOR_KINDS(macro, d) FOR_KINDS(macro, c) FOR_KINDS(macro, z)
#endif

#if defined(ONLY_TYPE) && !defined(QZ_ONLY)
#define LIBRARY_TYPE_s QZ_FLOAT
#define LIBRARY_TYPE_d QZ_DOUBLE
#define LIBRARY_TYPE_c QZ_COMPLEX_FLOAT
#define LIBRARY_TYPE_z QZ_COMPLEX_DOUBLE
#define LIBRARY_TYPE(x) LIBRARY_TYPE_##x
#define LIBRARY_TYPE_OF(x) LIBRARY_TYPE(x)
#define QZ_ONLY LIBRARY_TYPE_OF(ONLY_TYPE)
#endif

#include "dispatch.h"

#include <stdlib.h>

#include "count_of.h"

typedef struct {
    qz_status (*call)(library_call, const problem *, const qz_options *);
    size_t (*work_bytes)(size_t);
} entry_points;

#define DECLARE_SOLVER(kind, x) extern const entry_points SOLVER_##kind##_##x;
FOR_BUILT_SOLVERS(DECLARE_SOLVER)

/* The solvers. Each CALL_ macro ends a function that has call, p, spectrum and options. */

#ifndef FOR_LINKED_SOLVERS
typedef float scalar_s, real_s, real_c;
typedef double scalar_d, real_d, real_z;
typedef qz_cfloat scalar_c;
typedef qz_cdouble scalar_z;

#define CALL_eig(letter)                                                                           \
    const qz_##letter##_pencil pencil = {                                                          \
        .n = p->n, .layout = QZ_COL_MAJOR, .a = p->a, .b = p->b, .q = p->q, .z = p->z};            \
    real_##letter *factors = p->factors;                                                           \
    if (call == CALL_BALANCE)                                                                      \
        return qz_##letter##_balance(&pencil, factors, factors + p->n, options);                   \
    return call == CALL_SCHUR ? qz_##letter##_schur(&pencil, &spectrum, options)                   \
                              : qz_##letter##_eig(&pencil, &spectrum, options);

#define CALL_finite(letter)                                                                        \
    const qz_##letter##_any_pencil pencil = {.rows = p->n,                                         \
                                             .columns = p->columns,                                \
                                             .layout = QZ_COL_MAJOR,                               \
                                             .a = p->a,                                            \
                                             .b = p->b,                                            \
                                             .tolerance = (real_##letter)p->tolerance};            \
    return qz_##letter##_finite(&pencil, &spectrum, options);

#define CALL_polyeig(letter)                                                                       \
    const scalar_##letter **c = allocate(p->degree + 1, sizeof *c);                                \
    for (size_t k = 0; k <= p->degree; k++) c[k] = p->c[k];                                        \
    const qz_##letter##_polynomial polynomial = {                                                  \
        .n = p->n, .degree = p->degree, .layout = QZ_COL_MAJOR, .c = c};                           \
    const qz_status status = qz_##letter##_polyeig(&polynomial, &spectrum, options);               \
    free(c);                                                                                       \
    return status;

#define CALL_riccati(letter)                                                                       \
    const qz_##letter##_regulator regulator = {.states = p->n,                                     \
                                               .inputs = p->columns,                               \
                                               .layout = QZ_COL_MAJOR,                             \
                                               .time = p->riccati.time,                            \
                                               .a = p->a,                                          \
                                               .b = p->b,                                          \
                                               .q = p->riccati.q,                                  \
                                               .r = p->riccati.r,                                  \
                                               .s = p->riccati.s,                                  \
                                               .e = p->riccati.e,                                  \
                                               .x = p->riccati.x,                                  \
                                               .k = p->riccati.k};                                 \
    return qz_##letter##_riccati(&regulator, &spectrum, options);

#define DEFINE_SOLVER(kind, x)                                                                     \
    static qz_status call_##kind##_##x(library_call call, const problem *p,                        \
                                       const qz_options *options) {                                \
        (void)call;                                                                                \
        const qz_##x##_spectrum spectrum = {.lambda = p->lambda,                                   \
                                            .alpha = p->alpha,                                     \
                                            .beta = p->beta,                                       \
                                            .right = p->right,                                     \
                                            .left = p->left,                                       \
                                            .error = p->error};                                    \
        CALL_##kind(x)                                                                             \
    }                                                                                              \
    const entry_points SOLVER_##kind##_##x = {call_##kind##_##x, qz_##x##_work_bytes};
FOR_BUILT_SOLVERS(DEFINE_SOLVER)
#endif

/* The choice among them */

#ifndef ONLY_KIND
enum { KIND_eig, KIND_finite, KIND_polyeig, KIND_riccati, KINDS };

static const struct {
    size_t place;
    const char *name;
} KIND_OF[] = {[CALL_EIG] = {KIND_eig, "eig"},
               [CALL_SCHUR] = {KIND_eig, "eig"},
               [CALL_BALANCE] = {KIND_eig, "eig"},
               [CALL_FINITE] = {KIND_finite, "finite"},
               [CALL_POLYEIG] = {KIND_polyeig, "polyeig"},
               [CALL_RICCATI] = {KIND_riccati, "riccati"}};

/* Null for a solver that is not built. */
static const entry_points *solver_of(library_call call, const number_type *type) {
    enum { PLACE_s, PLACE_d, PLACE_c, PLACE_z }; /* in NUMBER_TYPE */
    const entry_points *solvers[KINDS][NUMBER_TYPES] = {{NULL}};
#define LIST_SOLVER(kind, x) solvers[KIND_##kind][PLACE_##x] = &SOLVER_##kind##_##x;
    FOR_BUILT_SOLVERS(LIST_SOLVER)
    return solvers[KIND_OF[call].place][type - NUMBER_TYPE];
}

qz_status call_library(library_call call, const problem *p, const qz_options *options) {
    return solver_of(call, p->type)->call(call, p, options);
}

size_t fastest_work_bytes(const number_type *type, size_t n) {
    return solver_of(CALL_EIG, type)->work_bytes(n);
}

const char *kind_of_solver(library_call call) { return KIND_OF[call].name; }

bool solver_is_built(library_call call, const number_type *type) {
    return solver_of(call, type) != NULL;
}

bool type_is_built(const number_type *type) { return solver_is_built(CALL_EIG, type); }

void free_problem(problem *p) {
    const riccati_parts *r = &p->riccati;
    for (size_t k = 0; p->c && k <= p->degree; k++) free(p->c[k]);
    void *arrays[] = {p->a,     p->b,    p->q,    p->z,     p->lambda, p->alpha,
                      p->right, p->left, p->beta, p->error, p->c,      r->q,
                      r->r,     r->s,    r->e,    r->x,     r->k,      p->factors};
    for (size_t i = 0; i < COUNT_OF(arrays); i++) free(arrays[i]);
    *p = (problem){0};
}
#endif
