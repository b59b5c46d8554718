/* Lists where the nonzeros of H and T lie, so that each of the many passes of balancing over a
 * sparse pencil takes time only for them. */

/* Some neighbouring rows of column j of matrix k. The first and the last hold nonzeros. */
typedef struct {
    uint16_t column; /* 2 j + k */
    uint16_t first, end, nonzeros;
} QZ_FN(segment);

/* The segments cover all nonzeros, and are sorted by their columns. `end` has another j than the
 * last, which stops a loop over a column. */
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

/* What the list takes beyond QZ_WORK_BYTES on the blocked path: a segment for each entry of a batch
 * of eigenvectors, which has that room anyway. */
static inline size_t QZ_FN(pattern_bytes)(size_t n) {
    const size_t vectors = QZ_FN(tuning_for)(n).vectors;
    return vectors > 2 ? n * vectors * sizeof(QZ_FN(segment)) : 0;
}

/* Appends the segments of a column. A long gap starts a new one, as long as `spare` allows. */
static inline void QZ_FN(add_segments)(QZ_FN(pattern) *list, const qz_real *x, size_t column,
                                       size_t *spare) {
    const size_t rows = list->rows, long_gap = 4;
    QZ_FN(segment) *g = NULL;
    for (size_t i = 0, rest = QZ_FN(count_nonzeros)(x, rows); rest > 0;) {
        while (!QZ_FN(is_nonzero_at)(x, i)) i++;
        const size_t first = i;
        if (first + rest == rows) i = rows;
        while (i < rows && QZ_FN(is_nonzero_at)(x, i)) i++;
        if (!g || (*spare > 0 && first >= g->end + long_gap)) {
            if (g) --*spare;
            g = list->end++;
            g->column = (uint16_t)column;
            g->first = (uint16_t)first;
            g->nonzeros = 0;
        }
        g->end = (uint16_t)i;
        g->nonzeros = (uint16_t)(g->nonzeros + i - first);
        rest -= i - first;
        list->has_full_column |= g->nonzeros == rows;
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
