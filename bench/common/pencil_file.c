/* Reads matrices from files, and refuses a conversion that would lose an entry. */
#include "pencil_file.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../../qz.h"

/* One matrix */

const char *name_of_path(const char *path) {
    return strcmp(path, "-") == 0 ? "standard input" : path;
}

bool read_path(const char *path, size_t max_order, const char *why_square, matrix_file *file) {
    const matrix_shape shape = {.max_order = max_order, .square = why_square != NULL};
    read_error error;
    file->name = name_of_path(path);
    if (file->name == path ? read_matrix_file(path, shape, &file->matrix, &error)
                           : read_matrix_stream(stdin, file->name, shape, &file->matrix, &error))
        return true;
    fprintf(stderr, "%s\n", error.text);
    if (why_square && error.not_square) fprintf(stderr, "%s\n", why_square);
    return false;
}

matrix_file identity_like(const matrix_file *file) {
    return (matrix_file){file->name, {.rows = file->matrix.rows, .columns = file->matrix.columns}};
}

bool is_complex_file(const matrix_file *file) {
    const file_matrix *m = &file->matrix;
    for (size_t at = 0; m->im && at < m->rows * m->columns; at++)
        if (m->im[at] != 0) return true;
    return false;
}

/* A system may grant more memory than it has, and then kill the program that uses it. */
static bool exceeds_physical_memory(double bytes) {
#ifdef _SC_PHYS_PAGES
    long pages = sysconf(_SC_PHYS_PAGES), page_bytes = sysconf(_SC_PAGESIZE);
    return pages > 0 && page_bytes > 0 && bytes > (double)pages * (double)page_bytes;
#else
    (void)bytes;
    return false;
#endif
}

static void *allocate_matrix(const matrix_file *file, double total, const number_type *type) {
    const size_t rows = file->matrix.rows, columns = file->matrix.columns;
    const double bytes = total * (double)type->bytes;
    void *array = exceeds_physical_memory(bytes) ? NULL : calloc(rows * columns + 1, type->bytes);
    if (!array)
        fprintf(stderr, "%s: not enough memory for %zu x %zu: the matrices take %.0f MB in %s\n",
                file->name, rows, columns, bytes / 1e6, type->name);
    return array;
}

static double complex entry_of(const file_matrix *m, size_t i, size_t j) {
    if (!m->re) return i == j;
    const entry value = entry_at(m, i + j * m->rows);
    return make_complex(value.re, value.im);
}

static const char *damage(double complex original, double complex stored, const number_type *type) {
    if (!type->is_complex && cimag(original) != 0) return "is complex: choose a complex type";
    if (isinf(creal(stored)) || isinf(cimag(stored))) return "is too large for a float";
    return original != 0 && stored == 0 ? "is too small for a float" : NULL;
}

void *convert_file(const matrix_file *file, double total, const number_type *type) {
    const file_matrix *m = &file->matrix;
    void *array = allocate_matrix(file, total, type);
    for (size_t j = 0; array && j < m->columns; j++)
        for (size_t i = 0; i < m->rows; i++) {
            size_t at = i + j * m->rows;
            double complex value = entry_of(m, i, j);
            store(type, array, at, value);
            const char *cause = damage(value, load(type, array, at), type);
            if (!cause) continue;
            fprintf(stderr, "%s: entry (%zu, %zu) %s\n", file->name, i + 1, j + 1, cause);
            free(array);
            return NULL;
        }
    return array;
}

/* A square pencil */

bool orders_agree(const matrix_file *first, const matrix_file *second) {
    if (first->matrix.rows == second->matrix.rows) return true;
    fprintf(stderr, "%s: the order is %zu, but that of %s is %zu\n", second->name,
            second->matrix.rows, first->name, first->matrix.rows);
    return false;
}

bool read_pencil_file(const char *path_a, const char *path_b, pencil_file *file) {
    static const char WHY[] = "This program takes only square pencils.";
    *file = (pencil_file){0};
    matrix_file *a = &file->part[0], *b = &file->part[1];
    if (read_path(path_a, QZ_MAX_N, WHY, a) && read_path(path_b, QZ_MAX_N, WHY, b) &&
        orders_agree(a, b)) {
        file->n = a->matrix.rows;
        return true;
    }
    free_pencil_file(file);
    return false;
}

void *convert_matrix(const pencil_file *file, size_t which, const number_type *type) {
    return convert_file(&file->part[which], 2 * (double)file->n * (double)file->n, type);
}

bool has_imaginary_part(const pencil_file *file) {
    return is_complex_file(&file->part[0]) || is_complex_file(&file->part[1]);
}

void free_pencil_file(pencil_file *file) {
    free_file_matrix(&file->part[0].matrix);
    free_file_matrix(&file->part[1].matrix);
}
