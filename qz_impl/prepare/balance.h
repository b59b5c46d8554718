/* Finds the powers of two that balance a pencil. Least squares on the logarithms of the entries
 * (Ward) make the result independent of how the input was scaled. Equalizing the sums of squares of
 * all rows and columns (Lemonnier and Van Dooren) then makes the norms small. */

/* The weight of a row or column beside that of a whole matrix. */
static inline qz_real QZ_FN(row_weight)(const QZ_FN(scaling) *s) {
    return 2 / (qz_real)qz_impl_max(s->n, 1);
}

/* Brings the sum of squares of each row or column near 1, or that of each matrix near n / 2.
 * Returns whether a shift changed. */
static inline bool QZ_FN(equalize)(const QZ_FN(scaling) *s, size_t kind, qz_wide *sum) {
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
        if (qz_is_zero(sum[l].unit) || sum[l].exponent / 2 == 0) continue;
        s->shift[l] -= sum[l].exponent / 2;
        changed = true;
    }
    return changed;
}

/* Equalizes, starting from the present shifts. Returns the merit of the result, which is the growth
 * of the determinant. The norms of A and B are now fixed, so a larger determinant means norms that
 * are smaller relative to it. */
static inline qz_real QZ_FN(equalize_all)(const QZ_FN(scaling) *s, qz_impl_arena arena) {
    const size_t lines = QZ_FN(line_count)(s->n);
    const int most_rounds = 32; /* a pencil whose zeros make it singular never settles */
    /* A matrix with entries in few lines never gets its share. Raising it round after round would
     * drown the other's entries in those lines. */
    const int matrix_rounds = 2;
    qz_wide *sum = (qz_wide *)qz_impl_take(&arena, lines * sizeof *sum);
    bool changed = true;
    for (int rounds = 0; changed && rounds < most_rounds; rounds++) {
        changed = false;
        for (size_t kind = 3; kind-- > 0;)
            if (kind != QZ_FN(matrix_line) || rounds < matrix_rounds)
                changed |= QZ_FN(equalize)(s, kind, sum);
    }
    qz_real merit = 0;
    for (size_t l = 0; l < lines; l++)
        merit += (qz_real)s->shift[l] * (l < 2 * s->n ? QZ_FN(row_weight)(s) : 1);
    return merit;
}

/* Does the square of some scaled entry vanish beside 1? */
static inline bool QZ_FN(has_negligible_entry)(const QZ_FN(scaling) *s) {
    for (QZ_FN(cursor) w = QZ_FN(first_cursor)(s->n); QZ_FN(next_entry)(s, &w);)
        if (2 * QZ_FN(scaled_exponent)(s, &w) < -QZ_DIGITS) return true;
    return false;
}

/* Finds the shifts for H and T, which stay in the arena. No scaled entry is above 4. Negligible
 * entries can pull the least squares solution so far off that equalizing does not bring it back. So
 * where there are some, equalizing also starts from the caller's own scaling, and that result is
 * taken if it is clearly better. */
static inline QZ_FN(scaling) QZ_FN(find_scaling)(qz_problem *p) {
    const int most_fits = 8;
    const qz_real clearly = 3; /* what rounding to powers of two can do to the merit */
    const QZ_FN(scaling) s = QZ_FN(take_scaling)(p, &p->arena);
    qz_impl_arena arena = p->arena;
    for (int fits = 1; QZ_FN(fit_exponents)(&s, arena) && fits < most_fits;) fits++;
    const qz_real merit = QZ_FN(equalize_all)(&s, arena);
    if (QZ_FN(has_negligible_entry)(&s)) {
        const QZ_FN(scaling) as_given = QZ_FN(take_scaling)(p, &arena);
        if (QZ_FN(equalize_all)(&as_given, arena) > merit + clearly)
            for (size_t l = 0; l < QZ_FN(line_count)(p->n); l++) s.shift[l] = as_given.shift[l];
    }
    return s;
}

/* Takes the place of normalize. The entries are first scaled to the top of the range, so that none
 * underflows before normalize has chosen the final scale. */
static inline void QZ_FN(balance_and_normalize)(qz_problem *p) {
    const int top = QZ_MAX_EXPONENT - QZ_DIGITS;
    const QZ_FN(scaling) s = QZ_FN(find_scaling)(p);
    int *of_matrix = s.shift + 2 * p->n;
    const int apart = of_matrix[1] - of_matrix[0];
    for (size_t k = 0; k < 2; k++) of_matrix[k] += top;
    QZ_FN(apply_scaling)(&s);
    const QZ_FN(extent) extents[2] = {QZ_FN(extent_of)(p->frame.h, p->n),
                                      QZ_FN(extent_of)(p->frame.t, p->n)};
    QZ_FN(normalize)(p, extents);
    p->h_exponent += apart / 2 - top;
    p->t_exponent += apart / 2 - apart - top;
    p->balanced = s.shift;
}
