/* Reads the files of one folder of a collection: matrices, about.txt and eigenvalues.txt. All
 * memory comes from scratch(). */
#ifndef PENCILS_FOLDER_H
#define PENCILS_FOLDER_H

#include "../common/rectangle.h"

typedef struct {
    const char *path;
    size_t max_order;    /* a matrix with more rows or columns is a failure */
    const char *failure; /* null, or the first reason why a file could not be read */
} folder;

/* "first/second" */
const char *path_in(const char *first, const char *second);

/* The name of entry k of a collection, in alphabetical order. Null past the last, and if the
 * collection is absent. */
const char *folder_name(const char *collection, size_t k);

bool has_file(const folder *f, const char *name);

/* The matrix in NAME.mtx. It is absent after a failure. */
rectangle read_named_matrix(folder *f, const char *name);

/* The value of "key: value" in about.txt, or null if it has no such key. */
const char *read_fact(folder *f, const char *key);

/* Reads up to `most` lines of eigenvalues.txt, and sets *count. Null if there is no such file. */
number *read_eigenvalues(const folder *f, size_t most, size_t *count);

#endif
