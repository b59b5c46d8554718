/* What the command line of qz-solve asks for. */
#ifndef REQUEST_H
#define REQUEST_H

#include "../common/dispatch.h"

enum { EXIT_UNSOLVED = 1, EXIT_BAD_INPUT = 3, EXIT_CANNOT_WRITE = 5, EXIT_NO_SOLUTION = 6 };

typedef enum { PENCIL, POLYNOMIAL, RICCATI } problem_kind;

/* The places of the files of a pencil, which has the first two, and of a Riccati equation. */
enum { FILE_A, FILE_B, FILE_Q, FILE_R, FILE_S, FILE_E, RICCATI_FILES };

typedef struct {
    char **arguments; /* as given, without the name of the program */
    problem_kind kind;
    qz_time time;
    const char **paths; /* in scratch memory; null where a file is not given */
    size_t files;
    const number_type *type; /* null: as the files need */
    bool finite, whole_tables;
    double tolerance;
    bool right, left, schur, residuals, errors, csv;
    char matrix; /* X or K, to print nothing else; or 0 */
    qz_options options;
} request;

/* Ends the program after --help, and on a bad command line. */
request read_request(char **argv);

/* A given option that only a square, regular problem can honour, or null. */
const char *option_against_finite(const request *r);

const char *region_name(qz_region region);

#endif
