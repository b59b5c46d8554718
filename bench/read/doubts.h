/* A table does not declare its size, so a header, an index or totals that consist of numbers are
 * read as entries. These functions look for them. They find nothing in the other formats. */
#ifndef READ_DOUBTS_H
#define READ_DOUBTS_H

#include "read_matrix.h"

/* Why the matrix may not have the size that is wanted. The text starts with ". ", or is empty. */
const char *advice_on_shape(const file_matrix *m, size_t rows, size_t columns);

/* The same for a matrix that should be square. */
const char *advice_on_square(const file_matrix *m);

/* Are the last row and the last column of a square table the sums of the others? */
bool has_totals(const file_matrix *m);

/* Two tables of one size confirm each other's, unless they have the same fault. Returns a sentence
 * that names it, or null. */
const char *shared_doubt(const file_matrix *a, const file_matrix *b);

#endif
