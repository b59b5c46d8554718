/* Reads the command line of qz-solve. */
#include "request.h"

#include <ctype.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../common/arguments.h"
#include "../common/count_of.h"
#include "../common/scratch.h"

static const char HELP[] =
    "Usage: qz-solve [OPTION]... A-FILE [B-FILE]\n"
    "   or: qz-solve [OPTION]... --polynomial C0-FILE C1-FILE [C2-FILE]...\n"
    "   or: qz-solve [OPTION]... --care|--dare A-FILE B-FILE Q-FILE R-FILE\n"
    "Print the eigenvalues of A x = lambda B x, or solve a problem that leads to them.\n"
    "Without B-FILE, B is the identity. A file named - is standard input.\n"
    "\n"
    "Each file holds one matrix. Its content tells the format:\n"
    "  a table         one row a line, from numpy.savetxt, save -ascii or a spreadsheet.\n"
    "                  Titles, a header, row labels and entries like 1+2i are fine\n"
    "  .npy            from numpy.save\n"
    "  Octave's text   from 'save A.txt A'\n"
    "  Matrix Market   of any format, field and symmetry\n"
    "For a .mat, .npz or .xlsx file, qz-solve prints the line that converts it.\n"
    "\n"
    "Other problems:\n"
    "  --finite        only the finite eigenvalues, where the rank falls: for a singular or\n"
    "                  rectangular pencil or polynomial. Rectangular files imply it\n"
    "  --tolerance T   the relative uncertainty of the matrices; implies --finite\n"
    "  --whole-tables  with --finite: what looks like a header of numbers, an index or\n"
    "                  totals in the tables is part of the matrices\n"
    "  --polynomial    the eigenvalues of C0 + lambda C1 + lambda^2 C2 + ...\n"
    "  --care, --dare  the stabilizing solution X of the continuous or discrete Riccati\n"
    "                  equation, the gain K of u = -K x, and the poles of the closed loop\n"
    "  --cross S       the file of its cross term\n"
    "  --descriptor E  the file of its descriptor matrix\n"
    "\n"
    "How to solve:\n"
    "  --type TYPE     float, double, complex-float or complex-double (or s, d, c, z).\n"
    "                  Default: double, or complex-double if an entry is complex\n"
    "  --balance       scale rows and columns first\n"
    "  --refine        correct the eigenvalues, or X, against the original matrices\n"
    "  --all-finite    B is known to be nonsingular: take no tiny beta for zero\n"
    "  --max-sweeps N  give up after N sweeps\n"
    "\n"
    "What to print:\n"
    "  --errors        a first-order bound on the error of each eigenvalue\n"
    "  --residuals     the relative residual of each eigenpair, and of a Riccati equation\n"
    "  --vectors       the right eigenvectors\n"
    "  --left-vectors  the left eigenvectors\n"
    "  --schur         S, T, Q and Z of the Schur form A = Q S Z^H, B = Q T Z^H\n"
    "  --first REGION  put first the eigenvalues in left-half-plane, right-half-plane,\n"
    "                  inside-unit-circle, outside-unit-circle or finite (the first word\n"
    "                  will do); with --schur this orders the Schur form\n"
    "  --matrix X|K    nothing but that matrix of a Riccati equation, one row a line\n"
    "  --csv           comma-separated values, one line an eigenvalue\n"
    "  --help          this text\n"
    "\n"
    "Exit code: 0 solved, 1 the solver failed, 2 bad command line, 3 bad input file\n"
    "or one too large for the memory, 4 out of memory while solving,\n"
    "5 cannot write the output, 6 no stabilizing solution was found.\n";

static const char *const REGION_NAME[] = {[QZ_UNSORTED] = "",
                                          [QZ_LEFT_HALF_PLANE] = "left-half-plane",
                                          [QZ_RIGHT_HALF_PLANE] = "right-half-plane",
                                          [QZ_INSIDE_UNIT_CIRCLE] = "inside-unit-circle",
                                          [QZ_OUTSIDE_UNIT_CIRCLE] = "outside-unit-circle",
                                          [QZ_FINITE] = "finite"};

const char *region_name(qz_region region) { return REGION_NAME[region]; }

static qz_region parse_region(const arguments *line, const char *text) {
    size_t length = strlen(text);
    for (size_t region = 0; region < COUNT_OF(REGION_NAME); region++) {
        const char *name = REGION_NAME[region];
        if (strncmp(name, text, length) == 0 && (name[length] == '\0' || name[length] == '-'))
            return (qz_region)region;
    }
    refuse_usage(line, "'%s' is not a region: left, right, inside, outside or finite", text);
}

static const number_type *parse_type(const arguments *line, const char *text) {
    const number_type *type = type_named(text);
    if (type) return type;
    refuse_usage(line, "'%s' is not a type: float, double, complex-float or complex-double", text);
}

static double parse_tolerance(const arguments *line, const char *text) {
    char *end = NULL;
    const double tolerance = strtod(text, &end);
    if (!*end && tolerance >= 0 && tolerance < 1) return tolerance;
    refuse_usage(line, "'%s' is not a tolerance: a number of 0 or more, and below 1", text);
}

static char parse_matrix_name(const arguments *line, const char *text) {
    const char name = (char)toupper((unsigned char)text[0]);
    if (!text[1] && (name == 'X' || name == 'K')) return name;
    refuse_usage(line, "'%s' is not a matrix to print: X or K", text);
}

static bool take_switch(arguments *line, request *r) {
    const struct {
        const char *name;
        bool *value;
    } switches[] = {{"--finite", &r->finite},
                    {"--whole-tables", &r->whole_tables},
                    {"--balance", &r->options.balance},
                    {"--refine", &r->options.refine},
                    {"--all-finite", &r->options.all_finite},
                    {"--errors", &r->errors},
                    {"--residuals", &r->residuals},
                    {"--vectors", &r->right},
                    {"--left-vectors", &r->left},
                    {"--schur", &r->schur},
                    {"--csv", &r->csv}};
    for (size_t i = 0; i < COUNT_OF(switches); i++)
        if (take_flag(line, switches[i].name)) return *switches[i].value = true;
    return false;
}

static bool take_kind(arguments *line, request *r) {
    static const struct {
        const char *name;
        problem_kind kind;
        qz_time time;
    } KINDS[] = {{.name = "--polynomial", .kind = POLYNOMIAL},
                 {"--care", RICCATI, QZ_CONTINUOUS},
                 {"--dare", RICCATI, QZ_DISCRETE}};
    for (size_t i = 0; i < COUNT_OF(KINDS); i++) {
        if (!take_flag(line, KINDS[i].name)) continue;
        if (r->kind != PENCIL && (r->kind != KINDS[i].kind || r->time != KINDS[i].time))
            refuse_usage(line, "choose only one of --polynomial, --care and --dare");
        r->kind = KINDS[i].kind;
        r->time = KINDS[i].time;
        return true;
    }
    return false;
}

/* The files that options name. They get their places once the others are counted. */
typedef struct {
    char *cross, *descriptor;
} optional_paths;

static bool take_path_option(arguments *line, const char *name, char **path) {
    const bool was_given = *path != NULL;
    if (!take_option(line, name, path)) return false;
    if (was_given) refuse_usage(line, "%s is given twice", name);
    return true;
}

static void take_path(arguments *line, request *r) {
    const char *path = take_operand(line);
    if (path) r->paths[r->files++] = path;
}

static void take_argument(arguments *line, request *r, optional_paths *optional) {
    char *value = NULL;
    if (take_flag(line, "--help") || take_flag(line, "-h"))
        exit(fputs(HELP, stdout) == EOF || fflush(stdout) == EOF ? EXIT_CANNOT_WRITE : 0);
    if (take_option(line, "--type", &value)) {
        r->type = parse_type(line, value);
    } else if (take_option(line, "--first", &value)) {
        r->options.first = parse_region(line, value);
    } else if (take_option(line, "--max-sweeps", &value)) {
        r->options.max_sweeps = parse_count(line, value, 1, SIZE_MAX);
    } else if (take_option(line, "--matrix", &value)) {
        r->matrix = parse_matrix_name(line, value);
    } else if (take_option(line, "--tolerance", &value)) {
        r->tolerance = parse_tolerance(line, value);
        r->finite = true;
    } else if (!take_path_option(line, "--cross", &optional->cross) &&
               !take_path_option(line, "--descriptor", &optional->descriptor) &&
               !take_kind(line, r) && !take_switch(line, r)) {
        take_path(line, r);
    }
}

/* What fits together */

static void place_paths(const arguments *line, request *r, const optional_paths *optional) {
    if (r->kind == RICCATI) {
        if (r->files != FILE_S)
            refuse_usage(line,
                         "a Riccati equation needs 4 files, of A, B, Q and R, not %zu. Name S "
                         "with --cross, and E with --descriptor",
                         r->files);
        r->paths[FILE_S] = optional->cross;
        r->paths[FILE_E] = optional->descriptor;
        r->files = RICCATI_FILES;
    } else if (optional->cross || optional->descriptor || r->matrix) {
        refuse_usage(line, "--cross, --descriptor and --matrix need --care or --dare");
    } else if (r->kind == POLYNOMIAL) {
        if (r->files < 2) refuse_usage(line, "--polynomial needs the files of C0 and C1 at least");
    } else {
        if (r->files == 0) refuse_usage(line, "name the file of A, and that of B unless B = I");
        if (r->files > 2)
            refuse_usage(line,
                         "'%s' is a third file; a pencil has two. For more, choose --polynomial, "
                         "--care or --dare",
                         r->paths[2]);
        r->files = 2;
    }
}

static void check_standard_input(const arguments *line, const request *r) {
    size_t readers = 0;
    for (size_t k = 0; k < r->files; k++) readers += r->paths[k] && strcmp(r->paths[k], "-") == 0;
    if (readers > 1) refuse_usage(line, "only one file can be standard input");
}

static const char *option_for_vectors(const request *r) {
    if (r->right) return "--vectors";
    if (r->left) return "--left-vectors";
    return r->residuals ? "--residuals" : NULL;
}

const char *option_against_finite(const request *r) {
    if (r->schur) return "--schur";
    if (r->options.refine) return "--refine";
    return r->options.all_finite ? "--all-finite" : option_for_vectors(r);
}

static const char *option_for_poles(const request *r) {
    if (r->errors) return "--errors";
    return r->options.first != QZ_UNSORTED ? "--first" : option_for_vectors(r);
}

static void check_options(const arguments *line, const request *r) {
    if (r->kind == RICCATI && (r->finite || r->whole_tables || r->options.all_finite))
        refuse_usage(line, "--finite, --tolerance, --whole-tables and --all-finite do not apply "
                           "to a Riccati equation");
    if (r->finite && option_against_finite(r))
        refuse_usage(line,
                     "%s does not apply to --finite or --tolerance, since it needs a square, "
                     "regular problem",
                     option_against_finite(r));
    if (r->matrix && option_for_poles(r))
        refuse_usage(line, "%s does not apply to --matrix, which prints nothing but %c",
                     option_for_poles(r), r->matrix);
    if (r->schur && r->kind != PENCIL)
        refuse_usage(line, "--schur applies only to a pencil, not to a %s",
                     r->kind == RICCATI ? "Riccati equation" : "polynomial");
    if (r->schur && (r->options.balance || r->options.refine))
        refuse_usage(line, "--balance and --refine do not apply to --schur, whose Q and Z must "
                           "be unitary and whose eigenvalues are those of S and T");
}

request read_request(char **argv) {
    request r = {.arguments = argv[0] ? argv + 1 : argv};
    size_t words = 0;
    while (r.arguments[words]) words++;
    r.paths = scratch(words + RICCATI_FILES, sizeof *r.paths);
    arguments line = {"qz-solve", r.arguments, false};
    optional_paths optional = {NULL, NULL};
    while (*line.next) take_argument(&line, &r, &optional);
    place_paths(&line, &r, &optional);
    check_standard_input(&line, &r);
    check_options(&line, &r);
    return r;
}
