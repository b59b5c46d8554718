/* A libFuzzer harness for the readers of qz-solve. Any bytes give either a finite matrix or a
 * printable message. A text file gives the same answer after conversion to UTF-16, and the
 * demand for a square changes nothing but that other shapes are refused. */
#define _POSIX_C_SOURCE 200809L // NOLINT(bugprone-reserved-identifier)
#include "../../bench/read/doubts.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_ORDER = 40 };

typedef struct {
    bool ok;
    file_matrix matrix;
    read_error error;
} reading;

static void require(bool holds) {
    if (!holds) abort();
}

static void require_sound(const reading *r, bool square) {
    const file_matrix *m = &r->matrix;
    require(r->ok ? m->re != NULL : !m->re && !m->im && m->rows == 0 && m->columns == 0);
    require(m->rows <= MAX_ORDER && m->columns <= MAX_ORDER && (!square || m->rows == m->columns));
    for (size_t i = 0; i < m->rows * m->columns; i++)
        require(isfinite(m->re[i]) && (!m->im || isfinite(m->im[i])));
    require(r->ok || strncmp(r->error.text, "input:", 6) == 0);
    for (const char *c = r->error.text; *c; c++) require((*c >= ' ' && *c <= '~') || *c == '\n');
}

static reading read_bytes(const uint8_t *bytes, size_t size, bool square) {
    reading r = {0};
    FILE *stream = fmemopen((void *)bytes, size, "rb");
    require(stream != NULL);
    matrix_shape shape = {MAX_ORDER, square};
    r.ok = read_matrix_stream(stream, "input", shape, &r.matrix, &r.error);
    fclose(stream);
    require_sound(&r, square);
    return r;
}

static void require_same(const file_matrix *a, const file_matrix *b) {
    require(a->rows == b->rows && a->columns == b->columns && !a->im == !b->im);
    for (size_t i = 0; i < a->rows * a->columns; i++)
        require(a->re[i] == b->re[i] && (!a->im || a->im[i] == b->im[i]));
}

/* Some binary formats have a signature in ASCII. Their messages blame no line. */
static bool is_ascii_text(const reading *r, const uint8_t *bytes, size_t size) {
    for (size_t i = 0; i < size; i++)
        if (bytes[i] == 0 || bytes[i] > 127) return false;
    return r->ok || r->error.line > 0;
}

static void require_same_in_utf16(const reading *narrow, const uint8_t *bytes, size_t size) {
    uint8_t *units = calloc(size + 1, 2);
    require(units != NULL);
    units[0] = 0xff;
    units[1] = 0xfe;
    for (size_t i = 0; i < size; i++) units[2 * i + 2] = bytes[i];
    reading wide = read_bytes(units, 2 * size + 2, true);
    require(wide.ok == narrow->ok);
    require_same(&wide.matrix, &narrow->matrix);
    free_file_matrix(&wide.matrix);
    free(units);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    if (size == 0) return 0; /* fmemopen may refuse it */
    reading square = read_bytes(bytes, size, true), any = read_bytes(bytes, size, false);
    require(square.ok == (any.ok && any.matrix.rows == any.matrix.columns));
    if (square.ok) require_same(&square.matrix, &any.matrix);
    if (any.ok && shared_doubt(&any.matrix, &any.matrix)) require(any.matrix.size == SIZE_COUNTED);
    if (is_ascii_text(&square, bytes, size)) require_same_in_utf16(&square, bytes, size);
    free_file_matrix(&square.matrix);
    free_file_matrix(&any.matrix);
    return 0;
}
