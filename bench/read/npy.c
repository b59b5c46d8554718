/* Reads NumPy's .npy format, versions 1 to 3: a signature, a header such as
 * {'descr': '<f8', 'fortran_order': False, 'shape': (2, 2), }, and the entries. */
#include <math.h>
#include <stdint.h>
#include <string.h>

#include "formats.h"
#include "numerals.h"

#define SIGNATURE "\x93NUMPY"

typedef struct {
    char kind;    /* b, i, u, f or c: bool, signed, unsigned, float or complex */
    size_t bytes; /* of one entry */
    bool big_endian, by_columns;
    size_t dimensions, rows, columns;
} array;

bool is_npy(reader *r) { return comes_next(r, SIGNATURE); }

static bool take_bytes(reader *r, size_t count, span *bytes) {
    *bytes = peek_bytes(r, count);
    r->next += bytes->length;
    return bytes->length == count;
}

/* The header */

static bool take_header(reader *r, span *header) {
    static const char TRUNCATED[] = "the file is truncated: it ends inside its header";
    span bytes;
    skip_bytes(r, SIGNATURE);
    if (!take_bytes(r, 2, &bytes)) return fail(r, TRUNCATED);
    int version = (unsigned char)bytes.text[0];
    if (version < 1 || version > 3) return fail(r, "version %d of .npy is unknown", version);
    if (!take_bytes(r, version == 1 ? 2 : 4, &bytes)) return fail(r, TRUNCATED);
    unsigned long long length = decode_unsigned(bytes.text, bytes.length, false);
    if (length > BUFFER_BYTES) return fail(r, "the header is too long for that of a matrix");
    return take_bytes(r, (size_t)length, header) || fail(r, TRUNCATED);
}

static bool refuse_header(reader *r, const char *key) {
    return fail(r, "the header is damaged: it gives no valid '%s'", key);
}

/* Gives the header from the value of that key on. It is empty if there is no such key. */
static span value_of(span header, const char *key) {
    for (; header.length > 0; header = from(header, 1)) {
        span rest = from(header, 1);
        if (is_one_of(header.text[0], "'\"") && take_prefix(&rest, key))
            return from(rest, count_in(rest, "'\": "));
    }
    return header;
}

static bool is_known_type(char kind, size_t bytes) {
    bool is_power_of_two = bytes == 1 || bytes == 2 || bytes == 4 || bytes == 8;
    if (kind == 'b') return bytes == 1;
    if (kind == 'c') return bytes == 8 || bytes == 16;
    return is_power_of_two && (kind == 'i' || kind == 'u' || (kind == 'f' && bytes > 1));
}

/* A long double is refused, since the file does not say which machine's it is. */
static bool parse_type(reader *r, span value, array *a) {
    if (value.length == 0) return refuse_header(r, "descr");
    span type = before(value, count_not_in(value, "'\""));
    char order = char_at(type, 0);
    a->kind = char_at(type, 1);
    a->big_endian = order == '>';
    bool has_size = type.length > 2 && count_digits(from(type, 2)) == type.length - 2;
    if (has_size && !parse_whole(r, from(type, 2), &a->bytes)) return false;
    if (is_known_type(a->kind, a->bytes) && is_one_of(order, a->bytes == 1 ? "<>|" : "<>"))
        return true;
    return fail(r,
                "the dtype '%s' cannot be read: save a dense array of plain numbers, as in "
                "numpy.save('A.npy', A.astype(complex))",
                order == '[' ? "structured" : quoted(type).text);
}

static bool parse_order(reader *r, span value, array *a) {
    a->by_columns = starts_with(value, "true");
    return a->by_columns || starts_with(value, "false") || refuse_header(r, "fortran_order");
}

/* A scalar is a matrix of order 1, and a vector a column. Python 2 wrote an L after each size. */
static bool parse_shape(reader *r, span value, array *a) {
    size_t size[2] = {1, 1}, dimensions = 0;
    if (!take_prefix(&value, "(")) return refuse_header(r, "shape");
    for (value = trimmed(value); !take_prefix(&value, ")"); dimensions++) {
        span digits = before(value, count_digits(value));
        if (digits.length == 0) return refuse_header(r, "shape");
        if (dimensions < 2 && !parse_whole(r, digits, &size[dimensions])) return false;
        value = from(value, digits.length);
        value = from(value, count_in(value, "L, "));
    }
    a->rows = size[0];
    a->columns = size[1];
    a->dimensions = dimensions;
    return dimensions <= 2 || fail(r, "the array has %zu dimensions, not 2", dimensions);
}

/* The entries */

static double decode_half(unsigned long long bits) {
    int exponent = (int)(bits >> 10 & 31);
    double fraction = (double)(bits & 1023);
    double size = exponent == 0 ? ldexp(fraction, -24) : ldexp(1024 + fraction, exponent - 25);
    if (exponent == 31) size = HUGE_VAL;
    return bits >> 15 ? -size : size;
}

static double decode_float(const char *bytes, size_t count, bool big_endian) {
    uint64_t bits = decode_unsigned(bytes, count, big_endian);
    if (count == 2) return decode_half(bits);
    uint32_t narrow_bits = (uint32_t)bits;
    float narrow;
    double wide;
    memcpy(&narrow, &narrow_bits, sizeof narrow);
    memcpy(&wide, &bits, sizeof wide);
    return count == 4 ? (double)narrow : wide;
}

static double decode_integer(const array *a, const char *bytes) {
    unsigned long long bits = decode_unsigned(bytes, a->bytes, a->big_endian);
    unsigned long long sign = 1ULL << (8 * a->bytes - 1);
    if (a->kind == 'b') return bits != 0;
    if (a->kind == 'u' || !(bits & sign)) return (double)bits;
    return -(double)(sign - (bits - sign));
}

static entry decode_entry(const array *a, const char *bytes) {
    size_t half = a->bytes / 2;
    if (a->kind == 'c')
        return (entry){decode_float(bytes, half, a->big_endian),
                       decode_float(bytes + half, half, a->big_endian)};
    if (a->kind == 'f') return (entry){decode_float(bytes, a->bytes, a->big_endian), 0};
    return (entry){decode_integer(a, bytes), 0};
}

static bool read_entries(reader *r, const array *a) {
    size_t count = a->rows * a->columns;
    for (size_t k = 0; k < count; k++) {
        span bytes;
        if (!take_bytes(r, a->bytes, &bytes))
            return fail(r, "the file is truncated: it ends after %zu of %zu entries", k, count);
        size_t i = a->by_columns ? k % a->rows : k / a->columns;
        size_t j = a->by_columns ? k / a->rows : k % a->columns;
        entry value = decode_entry(a, bytes.text);
        if (!isfinite(value.re) || !isfinite(value.im))
            return fail(r, "entry (%zu, %zu) is not a finite number", i + 1, j + 1);
        if (!add_entry(r, i, j, value)) return false;
    }
    if (is_npy(r)) return fail(r, "the file holds a second array: save each in a file of its own");
    return peek_bytes(r, 1).length == 0 ||
           fail(r, "the file goes on after the %zu entries that its header promises", count);
}

bool read_npy(reader *r) {
    array a = {0};
    span header = {"", 0};
    if (!take_header(r, &header) || !parse_type(r, value_of(header, "descr"), &a) ||
        !parse_order(r, value_of(header, "fortran_order"), &a) ||
        !parse_shape(r, value_of(header, "shape"), &a))
        return false;
    if (a.dimensions == 1 && a.rows != 1 && r->shape.square)
        return refuse_rectangle(r, a.rows, 1, ". The array has 1 dimension, not 2");
    if (!start_matrix(r, a.rows, a.columns)) return false;
    if (a.dimensions == 1) r->matrix->size = SIZE_OF_VECTOR;
    return read_entries(r, &a);
}
