/* The second half of balancing: the steps that equalize the sums of squares of the lines. One pass
 * over the nonzeros gives all sums, and they serve until a row or column moves. */

/* The sums are kept for each matrix apart, so that they can be rescaled when its shift moves. */
typedef struct {
    const QZ_FN(pattern) *nonzeros;
    const int *shift; /* those that the sums belong to; null after a move */
    qz_real *of_line; /* 2 n for each matrix: its rows, and then its columns */
    bool negligible;  /* some square was negligible when they were summed */
    bool rescaled;    /* a matrix has moved since then */
} QZ_FN(line_sums);

static inline QZ_FN(line_sums) *QZ_FN(take_line_sums)(const QZ_FN(scaling) *s,
                                                      const QZ_FN(pattern) *nonzeros,
                                                      qz_impl_arena *arena) {
    QZ_FN(line_sums) *sums = (QZ_FN(line_sums) *)qz_impl_take(arena, sizeof *sums);
    sums->nonzeros = nonzeros;
    sums->shift = NULL;
    sums->of_line = (qz_real *)qz_impl_take(arena, 4 * s->n * sizeof(qz_real));
    return sums;
}

/* The largest magnitude of the shift of a row. */
static inline int QZ_FN(largest_row_shift)(const QZ_FN(scaling) *s) {
    int row_shift = 0;
    for (size_t i = 0; i < s->n; i++)
        row_shift = qz_impl_max_int(row_shift, qz_impl_max_int(s->shift[i], -s->shift[i]));
    return row_shift;
}

static inline bool QZ_FN(has_normal_factors)(int common, int row_shift) {
    return QZ_FN(is_one_factor)(common - row_shift) && QZ_FN(is_one_factor)(common + row_shift);
}

static inline void QZ_FN(measure_squares)(const QZ_FN(scaling) *s, QZ_FN(line_sums) *sums) {
    const size_t n = s->n;
    if (sums->shift == s->shift) return;
    const int row_shift = QZ_FN(largest_row_shift)(s);
    sums->negligible = sums->rescaled = false;
    memset(sums->of_line, 0, 4 * n * sizeof(qz_real));
    for (const QZ_FN(segment) *g = sums->nonzeros->first; g < sums->nonzeros->end; g++) {
        const size_t k = g->column % 2, first = g->first;
        const int common = QZ_FN(segment_shift)(s, g);
        qz_real *of_line = sums->of_line + 2 * k * n;
        of_line[n + g->column / 2] += QZ_FN(add_squares)(
            of_line + first, &sums->negligible, QZ_FN(segment_column)(s, g) + QZ_PARTS * first,
            s->shift + first, common, g->end - first, QZ_FN(has_normal_factors)(common, row_shift));
    }
    sums->shift = s->shift;
}

/* The exponent of the sum of squares of line l times `weight`, at any scale. 0 for a line of zeros.
 */
static inline int QZ_FN(wide_sum_exponent)(const QZ_FN(scaling) *s, const QZ_FN(pattern) *nonzeros,
                                           size_t l, qz_real weight) {
    const size_t n = s->n;
    qz_wide sum = QZ_FN(widen)(qz_from_real(0), 0);
    for (size_t column = 0; column < 2 * n; column++) {
        const size_t j = column / 2, k = column % 2;
        if (l >= n && l != n + j && l != 2 * n + k) continue;
        for (size_t i = l < n ? l : 0; i < qz_impl_min(l < n ? l + 1 : n, nonzeros->rows); i++) {
            const qz_scalar x = qz_get(s->matrix[k], i, j);
            if (qz_is_zero(x)) continue;
            const qz_wide entry =
                QZ_FN(widen)(x, s->shift[i] + s->shift[n + j] + s->shift[2 * n + k]);
            const qz_wide square = {qz_from_real(weight * qz_abs2(entry.unit)), 2 * entry.exponent};
            sum = QZ_FN(wide_add)(sum, square);
        }
    }
    return qz_is_zero(sum.unit) ? 0 : sum.exponent;
}

/* The move of line l that brings its sum of squares, times `weight`, near 1. A sum that has left
 * the safe range is taken again. */
static inline int QZ_FN(equalizing_move)(const QZ_FN(scaling) *s, const QZ_FN(pattern) *nonzeros,
                                         size_t l, qz_real sum, qz_real weight) {
    if (QZ_FN(is_safe)(sum)) return -QZ_FN(exponent)(weight * sum) / 2;
    return -QZ_FN(wide_sum_exponent)(s, nonzeros, l, weight) / 2;
}

/* Brings the sum of squares of matrix k near n / 2, and returns whether its shift changed. A short
 * move cannot bring back what has underflowed in the sums, so they only need scaling. */
static inline bool QZ_FN(equalize_matrix)(const QZ_FN(scaling) *s, size_t k,
                                          QZ_FN(line_sums) *sums) {
    const size_t n = s->n;
    const int short_move = 10;
    qz_real *of_line = sums->of_line + 2 * k * n, sum = 0;
    for (size_t j = 0; j < n; j++) sum += of_line[n + j];
    const int move =
        QZ_FN(equalizing_move)(s, sums->nonzeros, 2 * n + k, sum, QZ_FN(row_weight)(s));
    s->shift[2 * n + k] += move;
    if (move > short_move || move < -short_move) {
        sums->shift = NULL;
    } else if (move != 0) {
        for (size_t l = 0; l < 2 * n; l++) of_line[l] *= QZ_FN(power)(2 * move);
        sums->rescaled = true;
    }
    return move != 0;
}

/* Brings the sum of squares of each row or column near 1, or that of each matrix near n / 2.
 * Returns whether a shift changed. */
static inline bool QZ_FN(equalize)(const QZ_FN(scaling) *s, size_t kind, QZ_FN(line_sums) *sums) {
    const size_t n = s->n;
    QZ_FN(measure_squares)(s, sums);
    if (kind == QZ_FN(matrix_line)) {
        const bool changed = QZ_FN(equalize_matrix)(s, 0, sums);
        return QZ_FN(equalize_matrix)(s, 1, sums) || changed;
    }
    bool changed = false;
    for (size_t l = kind * n; l < (kind == QZ_FN(row_line) ? sums->nonzeros->rows : 2 * n); l++) {
        const qz_real sum = sums->of_line[l] + sums->of_line[2 * n + l];
        const int move = QZ_FN(equalizing_move)(s, sums->nonzeros, l, sum, 1);
        s->shift[l] += move;
        changed |= move != 0;
    }
    if (changed) sums->shift = NULL;
    return changed;
}

/* has_negligible_entry, from the sums. */
static inline bool QZ_FN(leaves_negligible_entry)(const QZ_FN(scaling) *s, QZ_FN(line_sums) *sums) {
    if (sums->rescaled) sums->shift = NULL;
    QZ_FN(measure_squares)(s, sums);
    return sums->negligible;
}

static inline void QZ_FN(apply_scaling)(const QZ_FN(scaling) *s) {
    const size_t n = s->n;
    const int row_shift = QZ_FN(largest_row_shift)(s);
    for (size_t k = 0; k < 2; k++)
        for (size_t j = 0; j < n; j++) {
            const int common = s->shift[n + j] + s->shift[2 * n + k];
            QZ_FN(scale_entries)(qz_at(s->matrix[k], 0, j), s->shift, common, n,
                                 QZ_FN(has_normal_factors)(common, row_shift));
        }
}

/* The exponent of the largest scaled entry of matrix k, or INT_MIN. */
static inline int QZ_FN(largest_exponent)(const QZ_FN(scaling) *s, const QZ_FN(pattern) *nonzeros,
                                          size_t k) {
    int largest = INT_MIN;
    for (const QZ_FN(segment) *g = nonzeros->first; g < nonzeros->end; g++) {
        if (g->column % 2 != k) continue;
        const qz_real *x = QZ_FN(segment_column)(s, g);
        int in_segment = INT_MIN;
        for (size_t i = g->first; i < g->end; i++) {
            const int own = QZ_FN(scalar_exponent)(QZ_FN(load)(x + QZ_PARTS * i));
            if (own != QZ_IMPL_NO_EXPONENT)
                in_segment = qz_impl_max_int(in_segment, own + s->shift[i]);
        }
        largest = qz_impl_max_int(largest, in_segment + QZ_FN(segment_shift)(s, g));
    }
    return largest;
}
