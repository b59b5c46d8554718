/* Reads a matrix that is written row by row, as numpy.savetxt, `save -ascii` and spreadsheets do.
 * Nothing in such a file declares its size or its decimal mark, so both must be beyond doubt. */
#include "doubts.h"
#include "formats.h"
#include "frame.h"
#include "marks.h"
#include "numerals.h"

typedef struct {
    reader *r;
    sheet sheet;
    frame frame;
    decimal_marks marks;
} table;

/* Cells */

static bool refuse_cell(table *t, span cell, const char *cause) {
    return fail(t->r, "'%s' %s", quoted(cell).text, cause);
}

#define SPACES_AND_COMMAS                                                                          \
    "is ambiguous, as the table has both spaces and commas between digits: use decimal points, "   \
    "or separate the entries with semicolons or tabs"

/* Says more than "not a number" where the punctuation is to blame. */
static bool check_bad_cell(table *t, span cell, bool may_be_title) {
    if (count_in(cell, "0123456789+-., ") == cell.length && is_digit(cell.text[cell.length - 1])) {
        if (has_char(cell, ' ') && t->sheet.separator == ',')
            return refuse_cell(t, cell, SPACES_AND_COMMAS);
        if (has_char(cell, ' ') || has_char(cell, ','))
            return refuse_cell(t, cell,
                               "is not a number: use one kind of separator between the entries, "
                               "and none between thousands");
    }
    if (is_bare_unit(cell))
        return refuse_cell(t, cell, "may be a label or the imaginary unit: write the unit as 1i");
    if (may_be_title && !looks_like_entry(cell))
        return refuse_cell(t, cell,
                           "is not a number, but its line looks like a row of the matrix. If the "
                           "line is a title or a header, start it with #");
    return true;
}

/* Between commas, the 05 of 1,05 or the 000 of 1,000 betrays a number that was cut in two. */
static bool is_tail_of_number(const table *t, span cell, size_t column) {
    return t->sheet.separator == ',' && column > 0 && cell.text[-1] == ',' && cell.text[0] == '0' &&
           is_digit(char_at(cell, 1));
}

static bool is_quoted(const table *t, span cell) {
    return cell.text > t->sheet.text && cell.text[-1] == '"';
}

/* Between spaces, a comma belongs only in a complex number such as (1,2). */
static bool parse_spaced_cell_with_comma(table *t, span cell, entry *value) {
    if (cell.text[0] != '(') return refuse_cell(t, cell, SPACES_AND_COMMAS);
    if (may_group_thousands((span){cell.text + 1, cell.length - 2}))
        return refuse_cell(t, cell, "is ambiguous: it may be complex, or a negative amount");
    return parse_real_or_pair(t->r, cell, value);
}

static bool parse_cell(table *t, size_t column, bool may_be_title, entry *value) {
    reader *r = t->r;
    span cell = t->sheet.cells[column];
    if (cell.length == 0 && may_be_title && column == t->frame.left)
        return fail(r,
                    "cell %zu is empty: write 0 if it is an entry. If the line is a header above "
                    "numbered rows, save without both (header=False, index=False in pandas)",
                    column + 1);
    if (cell.length == 0)
        return fail(r, "cell %zu is empty: write 0 for an entry that is zero", column + 1);
    if (t->sheet.cut_at_spaces && has_char(cell, ',') && !is_quoted(t, cell))
        return parse_spaced_cell_with_comma(t, cell, value);
    if (is_tail_of_number(t, cell, column))
        return refuse_cell(t, cell,
                           "has a leading zero, so the comma before it may be part of a number: "
                           "use decimal points, and no thousands separators");
    ungrouped plain;
    if (is_numeral(cell)) {
        note_mark(&t->marks, cell, r->line_number);
    } else if (remove_thousands(cell, t->sheet.separator == ';', &plain)) {
        note_decimal_mark(&t->marks, plain.decimal_mark, cell, r->line_number);
        cell = (span){plain.text, plain.length};
    } else if (!check_bad_cell(t, cell, may_be_title)) {
        return false;
    }
    return parse_complex(r, cell, has_char(cell, ',') ? ',' : '.', value);
}

/* Rows */

static size_t count_entries(const table *t) {
    return t->sheet.cell_count > t->frame.left ? t->sheet.cell_count - t->frame.left : 0;
}

/* With a column of sums beside it, a row of sums would leave the matrix square. */
static bool check_label(table *t) {
    span label = cell_at(&t->sheet, t->frame.left - 1);
    if (!equals(label, "total") && !equals(label, "sum") && !equals(label, "grand total"))
        return true;
    return refuse_cell(t, label, "labels a row of sums: save the matrix without it");
}

/* Names a stray word first: it says more than a wrong count does. */
static bool read_row(table *t, size_t i) {
    const frame *f = &t->frame;
    cut_line(&t->sheet, f->top + i);
    size_t count = count_entries(t), columns = t->r->matrix->columns;
    if (f->has_labels && !check_label(t)) return false;
    for (size_t j = 0; j < count; j++) {
        entry value = {0, 0};
        if (!parse_cell(t, f->left + j, f->top + i == 0, &value)) return false;
        if (j < columns && !add_entry(t->r, i, j, value)) return false;
    }
    if (count == columns) return true;
    return fail(t->r, "this row has %zu entr%s, but the one on line %zu has %zu%s", count,
                count == 1 ? "y" : "ies", t->sheet.lines[f->top].number, columns,
                i == 1 ? ". If that line is a title or a header, start it with #" : "");
}

/* The whole */

static bool is_index(double x, double count) {
    return x >= 1 && x <= count && x <= 1e9 && x == (double)(long)x;
}

/* Is it "rows columns entries", and then that many lines of "row column value"? */
static bool has_form_of_coordinates(const table *t) {
    const file_matrix *m = t->r->matrix;
    if (t->sheet.separator != ' ' || m->columns != 3 || m->rows < 2) return false;
    const double *row = m->re, *column = row + m->rows, *value = column + m->rows;
    for (size_t k = 0; k < m->rows; k++)
        if (!is_index(row[k], row[0]) || !is_index(column[k], column[0])) return false;
    return value[0] == (double)(m->rows - 1);
}

/* A first row of 0, 1, 2 is taken for entries. If it is a header, the size shows it. */
static bool check_shape(table *t, bool follows_percent_comment) {
    reader *r = t->r;
    const file_matrix *m = r->matrix;
    const bool is_square = m->rows == m->columns;
    r->line_number = t->sheet.lines[t->frame.top].number;
    if (has_form_of_coordinates(t) && (!is_square || follows_percent_comment || t->frame.top > 0))
        return fail(r, "this looks like a Matrix Market file without its banner. Start it with "
                       "'%%%%MatrixMarket matrix coordinate real general', or, if it is a table, "
                       "separate its entries with commas");
    return is_square || !r->shape.square ||
           refuse_rectangle(r, m->rows, m->columns, advice_on_square(m));
}

static bool check_totals(table *t) {
    if (!has_totals(t->r->matrix)) return true;
    t->r->line_number = t->sheet.lines[t->frame.bottom - 1].number;
    return fail(t->r, "this row and the last column hold the sums of the others. If they are "
                      "totals, delete them. If not, save the numbers alone");
}

static bool read_rows(table *t) {
    const frame *f = &t->frame;
    size_t rows = f->bottom - f->top;
    cut_line(&t->sheet, f->top);
    if (!start_any_matrix(t->r, rows, count_entries(t))) return false;
    t->r->matrix->size = SIZE_COUNTED;
    t->r->matrix->table = (table_form){.has_text_above = f->top > 0,
                                       .has_text_below = f->bottom < t->sheet.line_count,
                                       .has_labels = f->has_labels,
                                       .has_commas = t->sheet.separator == ','};
    for (size_t i = 0; i < rows; i++)
        if (!read_row(t, i)) return false;
    return true;
}

bool read_table(reader *r, bool follows_percent_comment) {
    table t = {.r = r};
    bool ok = load_sheet(r, &t.sheet) && find_frame(&t.sheet, &t.frame) && read_rows(&t) &&
              check_marks(r, &t.marks, t.sheet.separator) &&
              check_shape(&t, follows_percent_comment) && check_totals(&t);
    free_sheet(&t.sheet);
    return ok;
}
