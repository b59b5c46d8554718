/* A scaling of the rows, the columns and the two matrices by powers of two, and a loop over the
 * entries that it scales. */

/* An entry lies on three lines: its row, its column and its matrix. Each line has a shift, and
 * entry (i, j) of matrix k is scaled by 2^(shift[i] + shift[n + j] + shift[2 n + k]). These shifts
 * have nothing to do with those of a sweep. Packed matrices may have fewer than n rows. */
typedef struct {
    qz_matrix matrix[2];
    size_t n;
    int *shift;
} QZ_FN(scaling);

enum { QZ_FN(row_line), QZ_FN(column_line), QZ_FN(matrix_line) };

static inline size_t QZ_FN(line_count)(size_t n) { return 2 * n + 2; }

/* All shifts 0, in the arena. */
static inline QZ_FN(scaling) QZ_FN(take_scaling)(const qz_problem *p, qz_impl_arena *arena) {
    const size_t bytes = QZ_FN(line_count)(p->n) * sizeof(int);
    const QZ_FN(scaling) s = {
        {p->frame.h, p->frame.t}, p->n, (int *)qz_impl_take_zeros(arena, bytes)};
    return s;
}

/* The position of a loop over the nonzero entries of both matrices. */
typedef struct {
    size_t line[3];
    qz_real *entry;
} QZ_FN(cursor);

static inline QZ_FN(cursor) QZ_FN(first_cursor)(size_t n) {
    QZ_FN(cursor) cursor = {{(size_t)-1, n, 2 * n}, NULL};
    return cursor;
}

QZ_IMPL_INLINE bool QZ_FN(next_entry)(const QZ_FN(scaling) *s, QZ_FN(cursor) *cursor) {
    const size_t n = s->n;
    size_t *line = cursor->line;
    for (; line[2] < 2 * n + 2; line[2]++, line[1] = n)
        for (; line[1] < 2 * n; line[1]++, line[0] = (size_t)-1)
            while (++line[0] < qz_impl_min(n, s->matrix[0].ld)) {
                cursor->entry = qz_at(s->matrix[line[2] - 2 * n], line[0], line[1] - n);
                if (!qz_is_zero(QZ_FN(load)(cursor->entry))) return true;
            }
    return false;
}

static inline int QZ_FN(shift_at)(const QZ_FN(scaling) *s, const QZ_FN(cursor) *cursor) {
    return s->shift[cursor->line[0]] + s->shift[cursor->line[1]] + s->shift[cursor->line[2]];
}

static inline int QZ_FN(scaled_exponent)(const QZ_FN(scaling) *s, const QZ_FN(cursor) *cursor) {
    return QZ_FN(scalar_exponent)(QZ_FN(load)(cursor->entry)) + QZ_FN(shift_at)(s, cursor);
}

/* log2 |x 2^shift|, less a half. The exponent alone would be too rough: along a band its errors add
 * up to a steep grading that the pencil never had. */
static inline qz_real QZ_FN(scaled_logarithm)(const qz_real *entry, int shift) {
    const qz_real root_of_2 = (qz_real)1.41421356, two_over_ln_2 = (qz_real)2.88539008;
    const qz_wide wide = QZ_FN(widen)(QZ_FN(load)(entry), shift);
    const qz_real size = qz_modulus(wide.unit), x = (size - root_of_2) / (size + root_of_2);
    return (qz_real)wide.exponent + two_over_ln_2 * x * (1 + x * x / 3);
}

/* Does the square of some scaled entry vanish beside 1? */
static inline bool QZ_FN(has_negligible_entry)(const QZ_FN(scaling) *s) {
    for (QZ_FN(cursor) w = QZ_FN(first_cursor)(s->n); QZ_FN(next_entry)(s, &w);)
        if (2 * QZ_FN(scaled_exponent)(s, &w) < -QZ_DIGITS) return true;
    return false;
}

/* The weight of a row or column beside that of a whole matrix. */
static inline qz_real QZ_FN(row_weight)(const QZ_FN(scaling) *s) {
    return 2 / (qz_real)qz_impl_max(s->n, 1);
}
