/* The steps of equalize.h in the least code: each sums the squares of all entries anew, in wide
 * numbers. */

typedef qz_wide QZ_FN(line_sums);

static inline QZ_FN(line_sums) *QZ_FN(take_line_sums)(const QZ_FN(scaling) *s,
                                                      const QZ_FN(pattern) *nonzeros,
                                                      qz_impl_arena *arena) {
    return (void)nonzeros,
           (qz_wide *)qz_impl_take(arena, QZ_FN(line_count)(s->n) * sizeof(qz_wide));
}

/* Brings the sum of squares of each row or column near 1, or that of each matrix near n / 2.
 * Returns whether a shift changed. */
static inline bool QZ_FN(equalize)(const QZ_FN(scaling) *s, size_t kind, QZ_FN(line_sums) *sum) {
    const size_t lines = QZ_FN(line_count)(s->n);
    const qz_real weight = kind == QZ_FN(matrix_line) ? QZ_FN(row_weight)(s) : 1;
    bool changed = false;
    for (size_t l = 0; l < lines; l++) sum[l] = QZ_FN(widen)(qz_from_real(0), 0);
    for (QZ_FN(cursor) w = QZ_FN(first_cursor)(s->n); QZ_FN(next_entry)(s, &w);) {
        qz_wide entry = QZ_FN(widen)(QZ_FN(load)(w.entry), QZ_FN(shift_at)(s, &w));
        qz_wide square = {qz_from_real(weight * qz_abs2(entry.unit)), 2 * entry.exponent};
        sum[w.line[kind]] = QZ_FN(wide_add)(sum[w.line[kind]], square);
    }
    for (size_t l = 0; l < lines; l++) {
        if (sum[l].exponent == QZ_IMPL_NO_EXPONENT || sum[l].exponent / 2 == 0) continue;
        s->shift[l] -= sum[l].exponent / 2;
        changed = true;
    }
    return changed;
}

static inline bool QZ_FN(leaves_negligible_entry)(const QZ_FN(scaling) *s, QZ_FN(line_sums) *sums) {
    return (void)sums, QZ_FN(has_negligible_entry)(s);
}

static inline void QZ_FN(apply_scaling)(const QZ_FN(scaling) *s) {
    for (QZ_FN(cursor) w = QZ_FN(first_cursor)(s->n); QZ_FN(next_entry)(s, &w);)
        QZ_FN(store)(w.entry, QZ_FN(ldexp)(QZ_FN(load)(w.entry), QZ_FN(shift_at)(s, &w)));
}

static inline int QZ_FN(largest_exponent)(const QZ_FN(scaling) *s, const QZ_FN(pattern) *nonzeros,
                                          size_t k) {
    int largest = INT_MIN;
    for (QZ_FN(cursor) w = QZ_FN(first_cursor)(s->n); QZ_FN(next_entry)(s, &w);)
        if (w.line[2] == 2 * s->n + k)
            largest = qz_impl_max_int(largest, QZ_FN(scaled_exponent)(s, &w));
    return (void)nonzeros, largest;
}
