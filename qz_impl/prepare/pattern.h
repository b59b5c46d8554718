/* Lists where the nonzeros of H and T lie, so that each of the many passes of balancing over a
 * sparse pencil takes time only for them. */

/* Some neighbouring rows of column j of matrix k, with at least one nonzero. */
typedef struct {
    uint16_t column; /* 2 j + k */
    uint16_t first, end, nonzeros;
} QZ_FN(segment);

/* The segments cover all nonzeros, and are sorted by their columns. The one at `end` is a sentinel
 * with another j than the last, which stops a loop over a column. */
typedef struct {
    QZ_FN(segment) *first, *end;
    size_t rows;
    bool has_full_column; /* one without a zero, in A or in B */
} QZ_FN(pattern);

static inline qz_real *QZ_FN(segment_column)(const QZ_FN(scaling) *s, const QZ_FN(segment) *g) {
    return qz_at(s->matrix[g->column % 2], 0, g->column / 2);
}

static inline int QZ_FN(segment_shift)(const QZ_FN(scaling) *s, const QZ_FN(segment) *g) {
    return s->shift[s->n + g->column / 2] + s->shift[2 * s->n + g->column % 2];
}

static inline bool QZ_FN(has_no_gap)(const QZ_FN(segment) *g) {
    return g->nonzeros == g->end - g->first;
}

/* What the list takes beyond QZ_WORK_BYTES on the blocked path: a segment for each entry of a slice
 * of eigenvectors, which has that room anyway. */
static inline size_t QZ_FN(pattern_bytes)(size_t n) {
    const size_t vectors = QZ_FN(tuning_for)(n).vectors;
    return vectors > 2 ? n * vectors * sizeof(QZ_FN(segment)) : 0;
}

static inline QZ_FN(segment) *QZ_FN(add_segment)(QZ_FN(pattern) *list, size_t column, qz_range rows,
                                                 size_t nonzeros) {
    const QZ_FN(segment) g = {(uint16_t)column, (uint16_t)rows.first, (uint16_t)rows.end,
                              (uint16_t)nonzeros};
    list->has_full_column |= nonzeros == list->rows;
    *list->end = g;
    return list->end++;
}

/* The next neighbouring nonzeros from row i on. `rest` counts all that are left. */
static inline qz_range QZ_FN(next_run)(const qz_real *x, size_t i, size_t rest, size_t rows) {
    while (!QZ_FN(is_nonzero_at)(x, i)) i++;
    qz_range run = {i, i + rest == rows ? rows : i + 1};
    while (run.end < rows && QZ_FN(is_nonzero_at)(x, run.end)) run.end++;
    return run;
}

/* Appends the segments of a column: one for each run of nonzeros, as long as `spare` allows. A
 * column with many nonzeros and a gap is faster as a whole, in vectors. */
static inline void QZ_FN(add_segments)(QZ_FN(pattern) *list, const qz_real *x, size_t column,
                                       size_t *spare) {
    const size_t rows = list->rows, count = QZ_FN(count_nonzeros)(x, rows);
    if (count == 0) return;
    qz_range run = QZ_FN(next_run)(x, 0, count, rows);
    if (qz_impl_length(run) < count && 4 * count >= rows) {
        (void)QZ_FN(add_segment)(list, column, qz_span(0, rows), count);
        return;
    }
    QZ_FN(segment) *g = QZ_FN(add_segment)(list, column, run, qz_impl_length(run));
    for (size_t rest = count - g->nonzeros; rest > 0; rest -= qz_impl_length(run)) {
        run = QZ_FN(next_run)(x, run.end, rest, rows);
        if (*spare > 0) --*spare, g = QZ_FN(add_segment)(list, column, run, 0);
        g->end = (uint16_t)run.end;
        g->nonzeros = (uint16_t)(g->nonzeros + qz_impl_length(run));
    }
}

/* The list gets what the shifts and the least squares fit leave of QZ_WORK_BYTES, which is one
 * segment for each column of each matrix in float. */
static inline void QZ_FN(find_pattern)(QZ_FN(pattern) *list, const qz_problem *p,
                                       qz_impl_arena *arena) {
    const size_t n = p->n, rows = qz_impl_min(n, p->frame.h.ld);
    const size_t bytes = n * (12 * sizeof(qz_scalar) - 2 * sizeof(int) - 6 * sizeof(qz_real)) +
                         (p->blocked ? QZ_FN(pattern_bytes)(rows) : 0);
    size_t spare = bytes / sizeof *list->first - 2 * n;
    list->first = list->end = (QZ_FN(segment) *)qz_impl_take(arena, bytes + sizeof *list->end);
    list->rows = rows;
    list->has_full_column = false;
    for (size_t column = 0; column < 2 * n; column++)
        QZ_FN(add_segments)(list, qz_at(column % 2 ? p->frame.t : p->frame.h, 0, column / 2),
                            column, &spare);
    if (list->end > list->first) list->end->column = (uint16_t)(list->end[-1].column ^ 2);
}
