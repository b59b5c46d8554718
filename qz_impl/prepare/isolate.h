/* Finds the eigenvalues that a permutation alone can isolate (Ward). They then cost no work, and
 * keep all their digits. Descriptor systems have many.
 *
 * A row whose nonzeros in H and T share one column goes to the bottom of the part that is left, and
 * likewise such a column to the top. */

/* The one place in `rest` where a row or column has nonzeros, or rest.end if there are more. */
static inline size_t QZ_FN(sole_nonzero)(const qz_frame *f, size_t line, bool is_row,
                                         qz_range rest) {
    size_t found = rest.end;
    for (size_t k = rest.first; k < rest.end; k++) {
        if (QZ_FN(is_empty)(f, is_row ? line : k, is_row ? k : line)) continue;
        if (found < rest.end) return rest.end;
        found = k;
    }
    return found < rest.end ? found : line;
}

/* Adds `change` to the count of each row in `rest` that has a nonzero in column k, and of each such
 * column for row k. The counts of the n rows, and then of the columns, are in the caller's order.
 */
static inline void QZ_FN(update_counts)(const qz_problem *p, QZ_FN(permutation) done, size_t k,
                                        qz_range rest, int *counts, int change) {
    for (size_t i = rest.first; i < rest.end; i++) {
        if (!QZ_FN(is_empty)(&p->frame, i, k)) counts[done.rows[i]] += change;
        if (!QZ_FN(is_empty)(&p->frame, k, i)) counts[p->n + done.columns[i]] += change;
    }
}

/* Looks once at each row, from the bottom, or at each column, from the top. Returns the rest.
 * `counts` may be null. */
static inline qz_range QZ_FN(isolate_lines)(const qz_problem *p, QZ_FN(permutation) done, bool rows,
                                            qz_range rest, int *counts) {
    const qz_range lines = rest;
    for (size_t k = 0; k < qz_impl_length(lines); k++) {
        size_t line = rows ? lines.end - 1 - k : lines.first + k;
        if (counts && counts[rows ? done.rows[line] : p->n + done.columns[line]] > 1) continue;
        size_t other = QZ_FN(sole_nonzero)(&p->frame, line, rows, rest);
        if (other == rest.end) continue;
        size_t place = rows ? --rest.end : rest.first++;
        QZ_FN(exchange)(p, done, place, rows ? line : other, rows ? other : line);
        if (counts) QZ_FN(update_counts)(p, done, place, rest, counts, -1);
    }
    return rest;
}

/* Returns the rows and columns that are left. A few rounds are usually enough, but a bidiagonal
 * pencil may need one for every other line. So later rounds keep count of the nonzeros in each
 * line, and search only those that have at most one. */
static inline qz_range QZ_FN(isolate)(const qz_problem *p, QZ_FN(permutation) done) {
    const size_t plain_rounds = 2, plain_lines = 48;
    qz_impl_arena arena = p->arena;
    qz_range rest = qz_span(0, p->n);
    int *counts = NULL;
    for (size_t rounds = 0, before = SIZE_MAX; before != qz_impl_length(rest); rounds++) {
        before = qz_impl_length(rest);
        if (rounds == plain_rounds && before > plain_lines) {
            counts = (int *)qz_impl_take_zeros(&arena, 2 * p->n * sizeof *counts);
            for (size_t k = rest.first; k < rest.end; k++)
                QZ_FN(update_counts)(p, done, k, rest, counts, 1);
        }
        rest = QZ_FN(isolate_lines)(p, done, true, rest, counts);
        rest = QZ_FN(isolate_lines)(p, done, false, rest, counts);
    }
    return rest;
}

/* Brings the columns in which the rest of T is zero to its front, and returns them. */
static inline qz_range QZ_FN(gather_zero_columns)(const qz_problem *p, QZ_FN(permutation) done,
                                                  qz_range rest) {
    qz_range zero = {rest.first, rest.first};
    for (size_t j = rest.first; j < rest.end; j++) {
        if (!QZ_FN(is_zero_below)(p->frame.t, j, rest.first, rest.end)) continue;
        QZ_FN(exchange)(p, done, zero.end, zero.end, j);
        zero.end++;
    }
    return zero;
}
