/* Reads one dense matrix from a Matrix Market file, a table of numbers, Octave's text format or a
 * .npy file. The content tells the format. The readers take whatever has one plain meaning, and
 * name the cause where they would have to guess. */
#ifndef READ_MATRIX_H
#define READ_MATRIX_H

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

typedef enum {
    SIZE_DECLARED,
    SIZE_OF_VECTOR, /* an array of one dimension: it is read as a column, but may mean a row */
    SIZE_COUNTED    /* a table */
} size_source;

typedef struct {
    bool has_text_above, has_text_below, has_labels; /* that were skipped */
    bool has_commas;                                 /* between its entries */
} table_form;

typedef struct {
    size_t rows, columns;
    double *re; /* entry (i, j) is re[i + j * rows]; always finite */
    double *im; /* likewise; null if the file holds no imaginary part */
    size_source size;
    table_form table;
} file_matrix;

typedef struct {
    double re, im;
} entry;

/* Entry (i, j), for at = i + j * rows. */
entry entry_at(const file_matrix *m, size_t at);

/* What the caller demands. A declared size that breaks it is refused before any allocation. A
 * caller that takes tables of any shape must check their size against other files: see doubts.h. */
typedef struct {
    size_t max_order; /* of the rows, and of the columns */
    bool square;
} matrix_shape;

typedef struct {
    size_t line;     /* counted from 1; 0 where no line is to blame */
    bool not_square; /* is the cause */
    char text[4096]; /* "file:line: cause" */
} read_error;

/* Both return true and a matrix for free_file_matrix, or false, an empty matrix and the error. */
bool read_matrix_file(const char *path, matrix_shape shape, file_matrix *matrix, read_error *error);
bool read_matrix_stream(FILE *stream, const char *name, matrix_shape shape, file_matrix *matrix,
                        read_error *error);

void free_file_matrix(file_matrix *matrix);

#endif
