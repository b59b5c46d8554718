/* Prints the answer of qz-solve as a table or as CSV. Every number reads back exactly. */
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "answer.h"

typedef struct {
    char text[32];
} numeral;

static bool reads_back(const number_type *type, const char *text, double x) {
    return (type->is_single ? (double)strtof(text, NULL) : strtod(text, NULL)) == x;
}

/* Drops the digits that the type does not need, and the sign of a zero or a NaN. */
static numeral spell(const number_type *type, double x) {
    if (isnan(x)) return (numeral){"nan"};
    if (x == 0) return (numeral){"0"};
    numeral spelled;
    for (int digits = type->is_single ? FLT_DIG : DBL_DIG; digits <= DBL_DECIMAL_DIG; digits++) {
        snprintf(spelled.text, sizeof spelled.text, "%.*g", digits, x);
        if (reads_back(type, spelled.text, x)) break;
    }
    return spelled;
}

/* A matrix with a column for each eigenvalue. */
typedef struct {
    const char *name, *title;
    const number_type *type;
    size_t rows;
    const void *entries; /* null unless asked for */
} attachment;

/* The columns of X and K belong to the states, so --first does not move them. */
enum { PLACE_OF_X = 6, PLACE_OF_K, ATTACHMENTS };

static void list_attachments(const request *r, const problem *p, attachment list[ATTACHMENTS]) {
    const number_type *wide = complex_type(p->type);
    list[0] = (attachment){"right", "right eigenvector", wide, p->n, r->right ? p->right : NULL};
    list[1] = (attachment){"left", "left eigenvector", wide, p->n, r->left ? p->left : NULL};
    list[2] = (attachment){"s", "S, column", p->type, p->n, r->schur ? p->a : NULL};
    list[3] = (attachment){"t", "T, column", p->type, p->n, r->schur ? p->b : NULL};
    list[4] = (attachment){"q", "Q, column", p->type, p->n, p->q};
    list[5] = (attachment){"z", "Z, column", p->type, p->n, p->z};
    list[PLACE_OF_X] = (attachment){"x", "X", p->type, p->n, p->riccati.x};
    list[PLACE_OF_K] = (attachment){"k", "K", p->type, p->columns, p->riccati.k};
}

/* A polynomial was solved as a pencil whose added columns each add one to the rank. */
static size_t normal_rank(const answer *found) {
    const size_t added = found->solved.columns - found->columns;
    return found->report.rank > added ? found->report.rank - added : 0;
}

/* The columns of estimates, which need no more than three digits. */
static void print_estimate_names(const answer *found, bool csv) {
    const char *format = csv ? ",%s" : " %13s";
    if (found->solved.error) printf(format, "error");
    if (found->residual) printf(format, "residual");
    if (found->left_residual) printf(format, "left_residual");
}

static void print_estimates(const answer *found, size_t j, bool csv) {
    const char *format = csv ? ",%.2e" : " %13.2e";
    const problem *p = &found->solved;
    if (p->error) printf(format, creal(load(real_type(p->type), p->error, j)));
    if (found->residual) printf(format, found->residual[j]);
    if (found->left_residual) printf(format, found->left_residual[j]);
}

/* Text */

static int column_width(const number_type *type) { return type->is_single ? 16 : 25; }

static void print_line_start(size_t k, const number_type *type, const void *array, size_t at) {
    double complex x = load(type, array, at);
    printf("%6zu %*s", k + 1, column_width(type), spell(type, creal(x)).text);
    if (type->is_complex) printf(" %*s", column_width(type), spell(type, cimag(x)).text);
}

static const char *plural(size_t count) { return count == 1 ? "" : "s"; }

static void print_problem(const request *r, const answer *found) {
    const problem *p = &found->solved;
    if (found->call == CALL_RICCATI)
        printf("%s Riccati equation with %zu state%s and %zu input%s",
               r->time == QZ_CONTINUOUS ? "continuous" : "discrete", p->n, plural(p->n), p->columns,
               plural(p->columns));
    else if (found->call == CALL_FINITE)
        printf("%zu x %zu", found->rows, found->columns);
    else
        printf("order %zu", p->n);
    if (r->kind == POLYNOMIAL) printf(", degree %zu", p->degree);
    printf(" in %s: ", p->type->name);
}

static void print_summary(const request *r, const answer *found) {
    printf("# ");
    print_problem(r, found);
    if (found->call == CALL_FINITE) printf("normal rank %zu, ", normal_rank(found));
    if (found->call == CALL_FINITE || found->call == CALL_POLYEIG)
        printf("%zu finite, ", found->report.finite);
    if (found->call == CALL_RICCATI)
        printf("%zu closed-loop pole%s", found->count, plural(found->count));
    else
        printf("%zu infinite", found->report.infinite);
    if (r->options.first != QZ_UNSORTED)
        printf(", %zu %s (listed first)", found->selected, region_name(r->options.first));
    printf("\n");
    if (found->call == CALL_RICCATI && r->residuals)
        printf("# residual of the equation: %.2e\n", found->equation_residual);
}

static void print_attachment(const answer *found, const attachment *matrix) {
    size_t n = matrix->rows;
    for (size_t k = 0; matrix->entries && k < found->count; k++) {
        printf("\n# %s %zu\n", matrix->title, k + 1);
        for (size_t i = 0; i < n; i++) {
            print_line_start(i, matrix->type, matrix->entries, i + found->order[k] * n);
            printf("\n");
        }
    }
}

/* One row a line, as the readers take it, and NumPy too. A complex entry is written as 1-2j. */
static void print_rows(const attachment *matrix, size_t columns, bool csv) {
    const number_type *type = matrix->type;
    const int width = csv ? 0 : column_width(type) * (type->is_complex ? 2 : 1);
    for (size_t i = 0; i < matrix->rows; i++)
        for (size_t j = 0; j < columns; j++) {
            const double complex x = load(type, matrix->entries, i + j * matrix->rows);
            char text[2 * sizeof(numeral) + 2];
            snprintf(text, sizeof text, type->is_complex ? "%s%c%sj" : "%s",
                     spell(type, creal(x)).text, cimag(x) < 0 ? '-' : '+',
                     spell(type, fabs(cimag(x))).text);
            printf("%*s%c", width, text, j + 1 == columns ? '\n' : csv ? ',' : ' ');
        }
}

void print_matrix_alone(const request *r, const answer *found) {
    attachment list[ATTACHMENTS];
    list_attachments(r, &found->solved, list);
    print_rows(&list[r->matrix == 'X' ? PLACE_OF_X : PLACE_OF_K], found->count, r->csv);
}

void print_text(const request *r, const answer *found) {
    const problem *p = &found->solved;
    print_summary(r, found);
    printf("%-6s %*s %*s", "#", column_width(p->type), "real", column_width(p->type), "imaginary");
    print_estimate_names(found, false);
    printf("\n");
    for (size_t k = 0; k < found->count; k++) {
        print_line_start(k, complex_type(p->type), p->lambda, found->order[k]);
        print_estimates(found, found->order[k], false);
        printf("\n");
    }
    attachment list[ATTACHMENTS];
    list_attachments(r, p, list);
    for (size_t i = 0; i < PLACE_OF_X; i++) print_attachment(found, &list[i]);
    for (size_t i = PLACE_OF_X; i < ATTACHMENTS && list[i].entries; i++) {
        printf("\n# %s\n", list[i].title);
        print_rows(&list[i], found->count, false);
    }
}

/* CSV */

static void print_fields(const number_type *type, const void *array, size_t at) {
    double complex x = load(type, array, at);
    printf(",%s", spell(type, creal(x)).text);
    if (type->is_complex) printf(",%s", spell(type, cimag(x)).text);
}

static void print_csv_heading(const answer *found, const attachment list[ATTACHMENTS]) {
    printf("index,real,imaginary,alpha_real,alpha_imaginary,beta");
    print_estimate_names(found, true);
    if (found->call == CALL_RICCATI && found->residual) printf(",equation_residual");
    if (found->call == CALL_FINITE) printf(",normal_rank,infinite");
    for (const attachment *m = list; m < list + ATTACHMENTS; m++)
        for (size_t i = 1; m->entries && i <= m->rows; i++) {
            printf(",%s_%zu", m->name, i);
            if (m->type->is_complex) printf("_real,%s_%zu_imaginary", m->name, i);
        }
    printf("\n");
}

void print_csv(const request *r, const answer *found) {
    const problem *p = &found->solved;
    attachment list[ATTACHMENTS];
    list_attachments(r, p, list);
    print_csv_heading(found, list);
    for (size_t k = 0; k < found->count; k++) {
        size_t j = found->order[k];
        printf("%zu", k + 1);
        print_fields(complex_type(p->type), p->lambda, j);
        print_fields(complex_type(p->type), p->alpha, j);
        print_fields(real_type(p->type), p->beta, j);
        print_estimates(found, j, true);
        if (found->call == CALL_RICCATI && found->residual)
            printf(",%.2e", found->equation_residual);
        if (found->call == CALL_FINITE)
            printf(",%zu,%zu", normal_rank(found), found->report.infinite);
        for (const attachment *m = list; m < list + ATTACHMENTS; m++)
            for (size_t i = 0; m->entries && i < m->rows; i++)
                print_fields(m->type, m->entries, i + (m < list + PLACE_OF_X ? j : k) * m->rows);
        printf("\n");
    }
}
