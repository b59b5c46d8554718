/* Looks for rows and columns of a table that are probably no part of the matrix. */
#include "doubts.h"

#include <math.h>

/* The real parts of a matrix as `count` parallel lines: its rows, or its columns. */
typedef struct {
    const double *x;
    size_t count, length;
    size_t across, along; /* the step from one line to the next, and that within a line */
} lines;

static lines rows_of(const file_matrix *m) {
    return (lines){m->re, m->rows, m->columns, 1, m->rows};
}

static lines columns_of(const file_matrix *m) {
    return (lines){m->re, m->columns, m->rows, m->rows, 1};
}

static double item(lines l, size_t line, size_t k) { return l.x[line * l.across + k * l.along]; }

/* One table */

/* Is the first line 0, 1, 2, ... or 1, 2, 3, ...? */
static bool starts_with_count(lines l) {
    const double first = l.x[0] == 1;
    for (size_t k = 0; k < l.length; k++)
        if (item(l, 0, k) != first + (double)k) return false;
    return true;
}

/* Is the last line the sum of the others, to the few digits that a sheet may show? */
static bool ends_in_sums(lines l) {
    bool has_nonzero = false;
    for (size_t k = 0; k < l.length; k++) {
        double sum = 0, size = 0;
        for (size_t line = 0; line + 1 < l.count; line++) {
            sum += item(l, line, k);
            size += fabs(item(l, line, k));
        }
        if (fabs(sum - item(l, l.count - 1, k)) > size / 32) return false;
        has_nonzero |= size > 0;
    }
    return has_nonzero && l.count >= 3;
}

/* Totals come with labels or a header, whatever those say. */
static bool may_have_totals(const file_matrix *m) {
    return !m->im && (m->table.has_labels || m->table.has_text_above);
}

bool has_totals(const file_matrix *m) {
    return may_have_totals(m) && m->rows == m->columns && ends_in_sums(rows_of(m)) &&
           ends_in_sums(columns_of(m));
}

const char *advice_on_shape(const file_matrix *m, size_t rows, size_t columns) {
    if (m->size != SIZE_COUNTED) return "";
    if (m->rows == rows + 1 && starts_with_count(rows_of(m)))
        return ". If its first row numbers the columns, delete it (header=False in pandas)";
    if (m->columns == columns + 1 && starts_with_count(columns_of(m)))
        return ". If its first column numbers the rows, delete it (index=False in pandas)";
    if (m->rows == 2 * rows && m->columns == rows)
        return ". If it is A above B, save each in a file of its own";
    if (m->table.has_commas && m->columns == 2 * columns)
        return ". If its commas are decimal commas, separate the entries with semicolons";
    if (m->rows >= rows) return "";
    if (m->table.has_text_above) return ". The text above it was taken for a title or a header";
    if (m->table.has_text_below) return ". The text below it was taken for a note";
    return ". The file may be truncated";
}

/* Either side may be the right one, so each is compared with the other. */
const char *advice_on_square(const file_matrix *m) {
    return advice_on_shape(m, m->columns, m->rows);
}

/* Two tables */

/* Labels are the same in both tables, and none repeats. Two numbers are too often distinct by
 * chance, so they must also rise. One number tells nothing. */
static bool start_with_labels(lines a, lines b) {
    if (a.count < 2 || a.length < 2) return false;
    for (size_t k = 0; k < a.length; k++) {
        if (item(a, 0, k) != item(b, 0, k)) return false;
        for (size_t earlier = 0; earlier < k; earlier++)
            if (item(a, 0, earlier) == item(a, 0, k)) return false;
    }
    return a.length > 2 || item(a, 0, 0) < item(a, 0, 1);
}

/* A line with the size passes for a row only above two columns. */
static bool starts_with_size(const file_matrix *m) {
    return m->columns == 2 && m->re[0] == (double)(m->rows - 1) && m->re[m->rows] == 2;
}

const char *shared_doubt(const file_matrix *a, const file_matrix *b) {
    if (a->size != SIZE_COUNTED || b->size != SIZE_COUNTED) return NULL;
    if (start_with_labels(rows_of(a), rows_of(b)))
        return "Their first rows are the same, and may be a header. If so, delete them "
               "(header=False in pandas)";
    if (start_with_labels(columns_of(a), columns_of(b)))
        return "Their first columns are the same, and may label the rows. If so, delete them "
               "(index=False in pandas)";
    if (starts_with_size(a) && starts_with_size(b))
        return "Their first rows may give the size. If so, delete them";
    if (!may_have_totals(a) || !may_have_totals(b)) return NULL;
    if (ends_in_sums(rows_of(a)) && ends_in_sums(rows_of(b)))
        return "Their last rows are the sums of the others, and may be totals. If so, delete them";
    if (ends_in_sums(columns_of(a)) && ends_in_sums(columns_of(b)))
        return "Their last columns are the sums of the others, and may be totals. If so, delete "
               "them";
    return NULL;
}
