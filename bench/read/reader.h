/* What the readers of all formats share: the bytes of the file, the error and the matrix. */
#ifndef READ_READER_H
#define READ_READER_H

#include "read_matrix.h"
#include "span.h"

enum { BUFFER_BYTES = 4096 };

typedef struct {
    FILE *stream;
    const char *name;
    matrix_shape shape;
    file_matrix *matrix;
    read_error *error;
    bool failed;

    unsigned char buffer[BUFFER_BYTES];
    size_t next, filled; /* the bytes in between are still to be taken */

    /* The rest belongs to lines.c. */
    size_t unit_bytes; /* 1, 2 or 4: UTF-8 or a code page, UTF-16, UTF-32 */
    bool big_endian, after_carriage_return;
    char *line_buffer;
    size_t line_capacity;
    span line;
    size_t line_number; /* the line that an error blames */
} reader;

#if defined(__GNUC__) && !defined(_WIN32)
#define LIKE_PRINTF __attribute__((format(printf, 2, 3)))
#else
#define LIKE_PRINTF
#endif

/* Keeps the first cause, since later ones follow from it. Returns false. */
LIKE_PRINTF bool fail(reader *r, const char *cause, ...);

bool refuse_rectangle(reader *r, size_t rows, size_t columns, const char *advice);

/* The next bytes, without taking them. There are fewer than `count`, which may be at most
 * BUFFER_BYTES, only at the end of the file. */
span peek_bytes(reader *r, size_t count);
bool comes_next(reader *r, const char *bytes);
bool skip_bytes(reader *r, const char *bytes);

unsigned long long decode_unsigned(const char *bytes, size_t count, bool big_endian);

/* Returns the array with room for `count` items, or null. Then the old array is still valid. */
void *with_room(reader *r, void *array, size_t *capacity, size_t count, size_t item_bytes);

/* A size that no size_t holds is given as SIZE_MAX. Each starts a matrix of zeros; only the first
 * insists on a square where the caller does. */
bool start_matrix(reader *r, size_t rows, size_t columns);
bool start_any_matrix(reader *r, size_t rows, size_t columns);

/* Adds to entry (i, j), counted from 0. A zero of either sign leaves it as it is. */
bool add_entry(reader *r, size_t i, size_t j, entry value);

#endif
