/* The bytes that go into a reader, and the matrix or the error that comes out. */
#include "reader.h"

#include <errno.h>
#include <float.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

bool fail(reader *r, const char *cause, ...) {
    if (r->failed) return false;
    r->failed = true;
    r->error->not_square = false;
    size_t line = r->error->line = r->line_number, room = sizeof r->error->text;
    char *text = r->error->text;
    int used = line ? snprintf(text, room, "%.700s:%zu: ", r->name, line)
                    : snprintf(text, room, "%.700s: ", r->name);
    va_list arguments;
    va_start(arguments, cause);
    vsnprintf(text + used, room - (size_t)used, cause, arguments);
    va_end(arguments);
    return false;
}

/* Bytes */

static void refill(reader *r) {
    r->filled -= r->next;
    memmove(r->buffer, r->buffer + r->next, r->filled);
    r->next = 0;
    if (feof(r->stream) || ferror(r->stream)) return;
    r->filled += fread(r->buffer + r->filled, 1, BUFFER_BYTES - r->filled, r->stream);
    if (ferror(r->stream)) fail(r, "cannot read: %s", strerror(errno));
}

span peek_bytes(reader *r, size_t count) {
    if (r->filled - r->next < count) refill(r);
    size_t available = r->filled - r->next;
    return (span){(const char *)r->buffer + r->next, available < count ? available : count};
}

bool comes_next(reader *r, const char *bytes) {
    span ahead = peek_bytes(r, strlen(bytes));
    return ahead.length == strlen(bytes) && memcmp(ahead.text, bytes, ahead.length) == 0;
}

bool skip_bytes(reader *r, const char *bytes) {
    if (!comes_next(r, bytes)) return false;
    r->next += strlen(bytes);
    return true;
}

unsigned long long decode_unsigned(const char *bytes, size_t count, bool big_endian) {
    unsigned long long value = 0;
    for (size_t i = 0; i < count; i++)
        value = value << 8 | (unsigned char)bytes[big_endian ? i : count - 1 - i];
    return value;
}

/* Memory */

void *with_room(reader *r, void *array, size_t *capacity, size_t count, size_t item_bytes) {
    if (array && count <= *capacity) return array;
    size_t wanted = count + count / 2 + 1;
    void *larger = count < SIZE_MAX / 2 / item_bytes ? realloc(array, wanted * item_bytes) : NULL;
    if (larger)
        *capacity = wanted;
    else
        fail(r, "not enough memory to read the file");
    return larger;
}

static bool allocate_part(reader *r, double **part) {
    size_t rows = r->matrix->rows, columns = r->matrix->columns;
    if (columns == 0 || rows < SIZE_MAX / sizeof **part / columns)
        *part = calloc(rows * columns + 1, sizeof **part); /* never 0, so null means failure */
    return *part || fail(r, "not enough memory for a %zu x %zu matrix", rows, columns);
}

/* The matrix */

static bool is_within_limit(reader *r, size_t rows, size_t columns) {
    size_t order = rows > columns ? rows : columns, limit = r->shape.max_order;
    if (order == SIZE_MAX) return fail(r, "the order is far above the limit of %zu", limit);
    return order <= limit || fail(r, "order %zu is above the limit of %zu", order, limit);
}

bool start_any_matrix(reader *r, size_t rows, size_t columns) {
    if (!is_within_limit(r, rows, columns)) return false;
    *r->matrix = (file_matrix){.rows = rows, .columns = columns};
    return allocate_part(r, &r->matrix->re);
}

bool refuse_rectangle(reader *r, size_t rows, size_t columns, const char *advice) {
    if (r->failed) return false;
    fail(r, "the matrix is %zu x %zu, not square%s", rows, columns, advice);
    r->error->not_square = true;
    return false;
}

bool start_matrix(reader *r, size_t rows, size_t columns) {
    if (r->shape.square && rows != columns && rows != SIZE_MAX && columns != SIZE_MAX)
        return refuse_rectangle(r, rows, columns, "");
    return start_any_matrix(r, rows, columns);
}

entry entry_at(const file_matrix *m, size_t at) {
    return (entry){m->re[at], m->im ? m->im[at] : 0};
}

static bool add_part(double *sum, double value) {
    if (value != 0) *sum += value;
    return value == 0 || (*sum >= -DBL_MAX && *sum <= DBL_MAX);
}

bool add_entry(reader *r, size_t i, size_t j, entry value) {
    file_matrix *m = r->matrix;
    size_t at = i + j * m->rows;
    if (value.im != 0 && !m->im && !allocate_part(r, &m->im)) return false;
    if (add_part(&m->re[at], value.re) && (!m->im || add_part(&m->im[at], value.im))) return true;
    return fail(r, "the sum of the entries at (%zu, %zu) is too large for a double", i + 1, j + 1);
}
