/* Rectangular matrices of complex doubles, as dense.h has square ones. Their memory comes from
 * scratch(). */
#ifndef COMMON_RECTANGLE_H
#define COMMON_RECTANGLE_H

#include "dense.h"

typedef struct {
    size_t rows, columns;
    number *entries; /* by columns; null for a matrix that is absent */
} rectangle;

static inline number *cell(rectangle m, size_t row, size_t column) {
    return &m.entries[row + column * m.rows];
}

/* These two share the entries. */
static inline rectangle rectangle_of(dense m) { return (rectangle){m.n, m.n, m.entries}; }
static inline dense dense_of(rectangle m) { return (dense){m.rows, m.entries}; }

rectangle rectangle_zero(size_t rows, size_t columns);
rectangle rectangle_transposed(rectangle m);
rectangle rectangle_adjoint(rectangle m);

/* Each sum is taken in long double. */
rectangle rectangle_product(rectangle a, rectangle b);

/* a + factor b */
rectangle rectangle_sum(rectangle a, double factor, rectangle b);

/* Entry (i, j) is entry (rows[i], columns[j]) of m. A null list leaves that side in its order. */
rectangle rectangle_permuted(rectangle m, const size_t *rows, const size_t *columns);

/* Entry (i, j) is times 2^(rows[i] + columns[j]). A null list stands for zeros. */
rectangle rectangle_rescaled(rectangle m, const int *rows, const int *columns);

rectangle rectangle_rounded(const number_type *type, rectangle m);

/* The Frobenius norm. */
long double rectangle_norm(rectangle m);

/* Writes `block` into m, with its top left corner at (row, column). */
void place_block(rectangle m, size_t row, size_t column, rectangle block);

/* A new array that holds the matrix as the caller of the library stores it, and the way back. An ld
 * of 0 means packed. An absent matrix is a null array. */
void *stored_rectangle(storage format, rectangle m);
rectangle load_rectangle(const void *array, storage format, size_t rows, size_t columns);

#endif
