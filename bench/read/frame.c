/* Tells the rows of a matrix from the text around them. Whatever may be a damaged row or column
 * counts as one, so that it is refused rather than dropped. */
#include "frame.h"

#include "numerals.h"

/* Rows */

typedef struct {
    size_t filled, entries, numbers; /* an entry may be damaged or missing; a number is not */
    bool starts_with_entry;
} census;

static size_t first_filled_cell(const sheet *s) {
    size_t column = 0;
    while (column < s->cell_count && s->cells[column].length == 0) column++;
    return column;
}

static census take_census(sheet *s, size_t line) {
    cut_line(s, line);
    census c = {.starts_with_entry = looks_like_entry(cell_at(s, first_filled_cell(s)))};
    for (size_t column = 0; column < s->cell_count; column++) {
        c.filled += s->cells[column].length > 0;
        c.entries += looks_like_entry(s->cells[column]);
        c.numbers += is_numeral(s->cells[column]);
    }
    return c;
}

/* A title may hold numbers, as "Pencil of order 4" does. One that is as wide as the rows may be a
 * badly damaged row instead. It can be skipped because the lack of a row would show: the matrix
 * must be square, or fit another one. */
static bool is_row(sheet *s, size_t line, size_t width) {
    census c = take_census(s, line);
    if (c.filled != width) return 2 * c.numbers > c.filled;
    return c.starts_with_entry || 2 * c.entries >= c.filled;
}

static bool find_rows(sheet *s, frame *f) {
    size_t width = take_census(s, s->typical_line).filled;
    *f = (frame){.bottom = s->line_count};
    while (f->top < f->bottom && !is_row(s, f->top, width)) f->top++;
    while (f->top < f->bottom && !is_row(s, f->bottom - 1, width)) f->bottom--;
    if (f->top < f->bottom) return true;
    s->r->line_number = s->lines[s->typical_line].number;
    return fail(s->r,
                "the file holds no row of numbers: '%s' is not one. The formats are Matrix "
                "Market, a table of numbers, Octave's text and .npy",
                quoted(trimmed(text_of_line(s, s->typical_line))).text);
}

/* Numbering */

static bool is_count(span cell, size_t count) {
    char digits[24];
    snprintf(digits, sizeof digits, "%zu", count);
    return equals(cell, digits);
}

/* Do the cells count 0, 1, 2, ... or 1, 2, 3, ..., as numbered columns and rows do? A lone 1 is
 * more likely an entry. */
static bool line_counts_up(sheet *s, size_t line, size_t left) {
    cut_line(s, line);
    size_t first = is_count(cell_at(s, left), 1);
    for (size_t column = left; column < s->cell_count; column++)
        if (!is_count(s->cells[column], first + column - left)) return false;
    return s->cell_count > left + first;
}

static bool column_counts_up(sheet *s, const frame *f, size_t column) {
    cut_line(s, f->top);
    size_t first = is_count(cell_at(s, column), 1);
    for (size_t line = f->top; line < f->bottom; line++) {
        cut_line(s, line);
        if (!is_count(cell_at(s, column), first + line - f->top)) return false;
    }
    return true;
}

/* Columns */

static size_t count_empty_columns(sheet *s, const frame *f) {
    size_t fewest = (size_t)-1;
    for (size_t line = f->top; line < f->bottom && fewest > 0; line++) {
        cut_line(s, line);
        if (first_filled_cell(s) < fewest) fewest = first_filled_cell(s);
    }
    return fewest;
}

/* A question mark stands for a character outside ASCII, which is most likely a letter. */
static bool is_name(span cell) {
    size_t at = 0;
    while (at < cell.length && !is_letter(cell.text[at]) && cell.text[at] != '?') at++;
    return at < cell.length && !looks_like_entry(cell);
}

/* A lone line such as "order 3" is no matrix with a label. */
static bool column_holds_names(sheet *s, const frame *f) {
    for (size_t line = f->top; line < f->bottom; line++) {
        cut_line(s, line);
        if (!is_name(cell_at(s, f->left))) return false;
    }
    return f->bottom > 1;
}

/* Does the header name every column but the first? pandas and R write their row numbers so. Where
 * spaces separate the cells there is no empty one, and a title of that many words would look the
 * same. But pandas then starts the line with a space, and R with a quote. */
static bool header_skips_first_column(sheet *s, const frame *f) {
    if (f->top == 0) return false;
    cut_line(s, f->top);
    size_t width = s->cell_count;
    span header = text_of_line(s, f->top - 1), row = text_of_line(s, f->top);
    cut_line(s, f->top - 1);
    if (s->cell_count == width) return first_filled_cell(s) == f->left + 1;
    if (s->cell_count + 1 != width || f->left > 0) return false;
    if (equals(header, "\t0")) return true; /* one numbered column, whose tab separates nothing */
    return (header.text[0] == '"' && row.text[0] == '"') ||
           (s->cut_at_spaces && header.text[0] == ' ' && row.text[0] != ' ');
}

static void find_columns(sheet *s, frame *f) {
    f->left = count_empty_columns(s, f);
    f->has_labels = column_holds_names(s, f) ||
                    (header_skips_first_column(s, f) && column_counts_up(s, f, f->left));
    f->left += f->has_labels;
}

/* A first row of 0, 1, 2, ... is a header only if it leaves an empty corner above row labels. */
static bool find_numbered_header(sheet *s, frame *f) {
    frame below = {.top = f->top + 1, .bottom = f->bottom};
    cut_line(s, f->top);
    if (below.top == below.bottom || !line_counts_up(s, f->top, first_filled_cell(s))) return false;
    below.left = count_empty_columns(s, &below);
    if (!header_skips_first_column(s, &below)) return false;
    find_columns(s, &below);
    if (!below.has_labels) return false;
    cut_line(s, below.top); /* the 0 of one column is a header only if the rows count from 0 too */
    if (s->cell_count == below.left + 1 && is_count(cell_at(s, below.left - 1), 1)) return false;
    *f = below;
    return true;
}

bool find_frame(sheet *s, frame *f) {
    if (!find_rows(s, f)) return false;
    if (!find_numbered_header(s, f)) find_columns(s, f);
    return true;
}
