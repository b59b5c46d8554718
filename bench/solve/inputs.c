/* Reads the files of a request. A message about a shape names every file that may be to blame. */
#include "inputs.h"

#include <stdlib.h>

#include "../read/doubts.h"

static const char *const RICCATI_NAME[RICCATI_FILES] = {"A", "B", "Q", "R", "S", "E"};

inputs start_inputs(const request *r) {
    inputs in = {r->files, allocate(r->files, sizeof *in.files)};
    for (size_t k = 0; k < in.count; k++)
        if (r->paths[k]) in.files[k].name = name_of_path(r->paths[k]);
    return in;
}

void free_inputs(inputs *in) {
    for (size_t k = 0; k < in->count; k++) free_file_matrix(&in->files[k].matrix);
    free(in->files);
    *in = (inputs){0};
}

/* Reading */

typedef struct {
    char text[128];
} sentence;

/* Why file k must be square. The sentence is empty if it need not be. */
static sentence why_square(const request *r, size_t k) {
    sentence why = {""};
    if (r->kind == RICCATI) {
        if (k != FILE_B && k != FILE_S)
            snprintf(why.text, sizeof why.text,
                     "This file is %s, which must be square. The order of the files is A, B, Q, R.",
                     RICCATI_NAME[k]);
    } else if (!r->paths[1]) {
        return (sentence){"A rectangular pencil needs a file for B too, since it has no identity."};
    } else if (option_against_finite(r)) {
        snprintf(why.text, sizeof why.text,
                 "Rectangular matrices imply --finite, to which %s does not apply.",
                 option_against_finite(r));
    }
    return why;
}

/* The library's limit holds for the pencil that a problem becomes. */
static size_t max_order(const request *r) {
    if (r->kind == POLYNOMIAL) return QZ_MAX_N / (r->files - 1);
    return r->kind == RICCATI ? QZ_MAX_N / 2 : QZ_MAX_N;
}

bool read_inputs(const request *r, inputs *in) {
    for (size_t k = 0; k < in->count; k++) {
        const sentence why = why_square(r, k);
        if (r->paths[k] &&
            !read_path(r->paths[k], max_order(r), *why.text ? why.text : NULL, &in->files[k]))
            return false;
    }
    return true;
}

/* Shapes */

static bool is_square(const matrix_file *file) { return file->matrix.rows == file->matrix.columns; }

/* An array of one dimension becomes a row where one is wanted. Its entries stay in place. */
static void orient_vector(matrix_file *file, size_t rows) {
    file_matrix *m = &file->matrix;
    if (m->size != SIZE_OF_VECTOR || rows != 1 || m->columns != 1) return;
    m->columns = m->rows;
    m->rows = 1;
}

typedef struct {
    const char *role;
    const matrix_file *file;
} operand;

/* Does the matrix have the shape that another one implies? */
static bool fits(operand checked, size_t rows, size_t columns, operand source) {
    const file_matrix *m = &checked.file->matrix, *other = &source.file->matrix;
    if (m->rows == rows && m->columns == columns) return true;
    const char *advice = advice_on_shape(m, rows, columns);
    if (m->rows == columns && m->columns == rows) advice = ". It may be transposed";
    fprintf(stderr, "%s: %s is %zu x %zu, but must be %zu x %zu, since %s in %s is %zu x %zu%s\n",
            checked.file->name, checked.role, m->rows, m->columns, rows, columns, source.role,
            source.file->name, other->rows, other->columns, advice);
    return false;
}

/* The file that set the size may be the wrong one. Returns false. */
static bool add_advice(const matrix_file *source, size_t rows, size_t columns) {
    const char *advice = advice_on_shape(&source->matrix, rows, columns);
    if (*advice) fprintf(stderr, "%s: or else this matrix is wrong%s\n", source->name, advice);
    return false;
}

static bool check_riccati(inputs *in) {
    operand of[RICCATI_FILES];
    for (size_t k = 0; k < RICCATI_FILES; k++) of[k] = (operand){RICCATI_NAME[k], &in->files[k]};
    const size_t n = in->files[FILE_A].matrix.rows, order_of_r = in->files[FILE_R].matrix.rows;
    orient_vector(&in->files[FILE_B], n);
    orient_vector(&in->files[FILE_S], n);
    const file_matrix *b = &in->files[FILE_B].matrix;
    if (!fits(of[FILE_Q], n, n, of[FILE_A])) return false;
    if (b->rows != n) return fits(of[FILE_B], n, order_of_r, of[FILE_A]);
    if (!fits(of[FILE_R], b->columns, b->columns, of[FILE_B]))
        return add_advice(of[FILE_B].file, n, order_of_r);
    return (!of[FILE_S].file->name || fits(of[FILE_S], n, b->columns, of[FILE_B])) &&
           (!of[FILE_E].file->name || fits(of[FILE_E], n, n, of[FILE_A]));
}

static sentence role_of(const request *r, size_t k) {
    sentence role = {{k == FILE_A ? 'A' : 'B'}};
    if (r->kind == POLYNOMIAL) snprintf(role.text, sizeof role.text, "C%zu", k);
    return role;
}

/* A square matrix is the least likely to be wrong, and a vector does not tell its shape. */
static size_t choose_model(const inputs *in) {
    for (size_t k = 0; k < in->count; k++)
        if (is_square(&in->files[k])) return k;
    for (size_t k = 0; k < in->count; k++)
        if (in->files[k].matrix.size != SIZE_OF_VECTOR) return k;
    return 0;
}

static bool check_one_shape(const request *r, inputs *in) {
    const size_t chosen = choose_model(in);
    const matrix_file *model = &in->files[chosen];
    const sentence model_role = role_of(r, chosen);
    for (size_t k = 0; k < in->count; k++) {
        matrix_file *file = &in->files[k];
        const sentence role = role_of(r, k);
        if (is_square(file) && !orders_agree(model, file)) return false;
        orient_vector(file, model->matrix.rows);
        if (fits((operand){role.text, file}, model->matrix.rows, model->matrix.columns,
                 (operand){model_role.text, model}))
            continue;
        return !is_square(model) && add_advice(model, file->matrix.rows, file->matrix.columns);
    }
    return true;
}

/* A header or an index that all the tables have would pass for a part of the problem. Square tables
 * are doubted only under --finite, and only from order 3, below which equal rows are common. */
static bool check_tables(const request *r, const inputs *in) {
    const matrix_file *first = &in->files[0];
    if (r->whole_tables || (is_square(first) && (!r->finite || first->matrix.rows < 3)))
        return true;
    const char *doubt = NULL;
    for (size_t k = 1; k < in->count; k++) {
        doubt = shared_doubt(&first->matrix, &in->files[k].matrix);
        if (!doubt) return true;
    }
    fprintf(stderr,
            "%s: this table and that in %s are %zu x %zu, but ambiguous. %s. If not, pass "
            "--whole-tables\n",
            first->name, in->files[1].name, first->matrix.rows, first->matrix.columns, doubt);
    return false;
}

bool check_shapes(const request *r, inputs *in) {
    if (r->kind == RICCATI) return check_riccati(in);
    if (!r->paths[1]) in->files[FILE_B] = identity_like(&in->files[FILE_A]);
    return check_one_shape(r, in) && check_tables(r, in);
}

/* The solver */

library_call call_for(const request *r, const inputs *in) {
    if (r->kind == RICCATI) return CALL_RICCATI;
    if (r->finite || !is_square(&in->files[0])) return CALL_FINITE;
    if (r->kind == POLYNOMIAL) return CALL_POLYEIG;
    return r->schur ? CALL_SCHUR : CALL_EIG;
}

const number_type *type_for(const request *r, const inputs *in) {
    if (r->type) return r->type;
    for (size_t k = 0; k < in->count; k++)
        if (is_complex_file(&in->files[k])) return type_named("z");
    return type_named("d");
}
