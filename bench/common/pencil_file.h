/* Reads matrices from files into a type chosen at run time. A function that fails prints the cause
 * to standard error. */
#ifndef PENCIL_FILE_H
#define PENCIL_FILE_H

#include "../read/read_matrix.h"
#include "number.h"

/* One matrix */

typedef struct {
    const char *name;
    file_matrix matrix; /* with a size but no entries, it is the identity */
} matrix_file;

/* The path "-" is standard input. */
const char *name_of_path(const char *path);

/* A null `why_square` allows any shape. Any other is a line that follows the refusal of a matrix
 * that is not square. */
bool read_path(const char *path, size_t max_order, const char *why_square, matrix_file *file);

matrix_file identity_like(const matrix_file *file);
bool is_complex_file(const matrix_file *file);

/* Returns the matrix by columns for free(), or null if the type cannot hold it, or the memory not
 * `total` entries: those of all the matrices of the problem. */
void *convert_file(const matrix_file *file, double total, const number_type *type);

/* A square pencil */

typedef struct {
    size_t n;
    matrix_file part[2]; /* A and B */
} pencil_file;

bool read_pencil_file(const char *path_a, const char *path_b, pencil_file *file);
void *convert_matrix(const pencil_file *file, size_t which, const number_type *type);
bool has_imaginary_part(const pencil_file *file);
void free_pencil_file(pencil_file *file);

/* Are two square matrices of one order? If not, the second is blamed. */
bool orders_agree(const matrix_file *first, const matrix_file *second);

#endif
