/* Finds the powers of two that balance a pencil. Least squares on the logarithms of the entries
 * (Ward) make the result independent of how the input was scaled. Equalizing the sums of squares of
 * all rows and columns (Lemonnier and Van Dooren) then makes the norms small. */

/* Equalizes, starting from the present shifts. Returns the merit of the result, which is the growth
 * of the determinant. The norms of A and B are now fixed, so a larger determinant means norms that
 * are smaller relative to it. */
static inline qz_real QZ_FN(equalize_all)(const QZ_FN(scaling) *s, QZ_FN(line_sums) *sums) {
    const size_t lines = QZ_FN(line_count)(s->n);
    const int most_rounds = 32; /* a pencil whose zeros make it singular never settles */
    /* A matrix with entries in few lines never gets its share. Raising it round after round would
     * drown the other's entries in those lines. */
    const int matrix_rounds = 2;
    bool changed = true;
    for (int rounds = 0; changed && rounds < most_rounds; rounds++) {
        changed = false;
        for (size_t kind = QZ_FN(matrix_line) + (rounds < matrix_rounds); kind-- > 0;)
            changed |= QZ_FN(equalize)(s, kind, sums);
    }
    qz_real merit = 0;
    for (size_t l = 0; l < lines; l++)
        merit += (qz_real)s->shift[l] * (l < 2 * s->n ? QZ_FN(row_weight)(s) : 1);
    return merit;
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
    QZ_FN(pattern) nonzeros;
    QZ_FN(find_pattern)(&nonzeros, p, &arena);
    for (int fits = 1; QZ_FN(fit_exponents)(&s, &nonzeros, arena) && fits < most_fits;) fits++;
    QZ_FN(line_sums) *sums = QZ_FN(take_line_sums)(&s, &nonzeros, &arena);
    const qz_real merit = QZ_FN(equalize_all)(&s, sums);
    if (QZ_FN(leaves_negligible_entry)(&s, sums)) {
        const QZ_FN(scaling) as_given = QZ_FN(take_scaling)(p, &arena);
        if (QZ_FN(equalize_all)(&as_given, sums) > merit + clearly)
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
