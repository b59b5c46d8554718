/* What qz-solve says on standard error after a solve. */
#include <string.h>

#include "answer.h"

static const char *noun_of(const request *r) {
    return r->kind == POLYNOMIAL ? "polynomial" : "pencil";
}

static void warn_of_singularity(const request *r, const answer *found) {
    if (!found->report.singular || found->call == CALL_FINITE || found->call == CALL_RICCATI)
        return;
    fprintf(stderr,
            "qz-solve: warning: the %s may be singular: alpha and beta are both negligible in %zu "
            "of %zu pairs, and then any eigenvalue may be arbitrary%s\n",
            noun_of(r), found->report.singular, found->count,
            r->options.balance ? "" : ". If it is only badly scaled, try --balance");
    fprintf(stderr, "qz-solve: --finite finds the true eigenvalues of a singular %s\n", noun_of(r));
}

static void warn_of_overflow(const answer *found) {
    const problem *p = &found->solved;
    size_t overflows = 0;
    for (size_t j = 0; j < found->count; j++) {
        double complex lambda = lambda_of(p, j);
        overflows += beta_of(p, j) != 0 && (isinf(creal(lambda)) || isinf(cimag(lambda)));
    }
    if (overflows)
        fprintf(stderr,
                "qz-solve: warning: alpha / beta overflows in %zu of %zu pairs; --csv shows alpha "
                "and beta\n",
                overflows, found->count);
}

/* Square tables that are damaged alike, say by decimal commas, look like rectangular ones. */
static void warn_of_shape(const request *r, const answer *found) {
    if (found->call != CALL_FINITE || r->finite || r->whole_tables || !found->from_tables) return;
    fprintf(stderr,
            "qz-solve: warning: the tables are %zu x %zu, and were solved as a rectangular %s. "
            "Pass --finite to confirm that\n",
            found->rows, found->columns, noun_of(r));
}

void print_warnings(const request *r, const answer *found) {
    warn_of_shape(r, found);
    warn_of_singularity(r, found);
    warn_of_overflow(found);
}

/* The library starts a cause with the letter of the matrix that is to blame. */
static const char *culprit(const request *r, const char *cause) {
    static const char LETTERS[] = "abqrse"; /* in the order of the paths */
    const char *letter = cause[0] && cause[1] == ' ' ? strchr(LETTERS, cause[0]) : NULL;
    const char *path = letter && r->kind == RICCATI ? r->paths[letter - LETTERS] : NULL;
    return path ? name_of_path(path) : "qz-solve";
}

int report_failure(const request *r, qz_status status, const answer *found) {
    const char *cause = found->report.cause;
    if (status == QZ_BAD_ARGUMENT && cause) {
        fprintf(stderr, "%s: %s\n", culprit(r, cause), cause);
        return EXIT_BAD_INPUT;
    }
    fprintf(stderr, "qz-solve: %s", qz_status_text(status));
    if (cause) fprintf(stderr, ": %s", cause);
    if (status == QZ_NO_CONVERGENCE && (found->call == CALL_EIG || found->call == CALL_SCHUR))
        fprintf(stderr, " (%zu of %zu eigenvalues found)", found->report.converged, found->count);
    fprintf(stderr, "\n");
    if (status == QZ_NO_SOLUTION) return EXIT_NO_SOLUTION;
    return status == QZ_NO_WORKSPACE ? EXIT_NO_MEMORY : EXIT_UNSOLVED;
}
