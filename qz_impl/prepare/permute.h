/* Permutes the rows and columns of H and T before the reduction, and those of Q and Z after it. */

/* Where each row and each column has come from. QZ_MAX_N fits. */
typedef struct {
    uint16_t *rows, *columns;
} QZ_FN(permutation);

static inline QZ_FN(permutation) QZ_FN(take_permutation)(qz_problem *p) {
    uint16_t *from = (uint16_t *)qz_impl_take(&p->arena, 2 * p->n * sizeof *from);
    const QZ_FN(permutation) none = {from, from + p->n};
    for (size_t k = 0; k < p->n; k++) none.rows[k] = none.columns[k] = (uint16_t)k;
    return none;
}

static inline void QZ_FN(swap_indices)(uint16_t *from, size_t i, size_t k) {
    const uint16_t kept = from[i];
    from[i] = from[k];
    from[k] = kept;
}

/* Brings a row and a column to `place`, in exchange for those that were there. */
static inline void QZ_FN(exchange)(const qz_problem *p, QZ_FN(permutation) done, size_t place,
                                   size_t row, size_t column) {
    const qz_matrix h = p->frame.h, t = p->frame.t;
    for (size_t j = 0; row != place && j < p->n; j++) {
        QZ_FN(swap_reals)(qz_at(h, place, j), qz_at(h, row, j), QZ_PARTS);
        QZ_FN(swap_reals)(qz_at(t, place, j), qz_at(t, row, j), QZ_PARTS);
    }
    for (size_t i = 0; column != place && i < p->n; i++) {
        QZ_FN(swap_reals)(qz_at(h, i, place), qz_at(h, i, column), QZ_PARTS);
        QZ_FN(swap_reals)(qz_at(t, i, place), qz_at(t, i, column), QZ_PARTS);
    }
    QZ_FN(swap_indices)(done.rows, place, row);
    QZ_FN(swap_indices)(done.columns, place, column);
}

/* Sorts some rows, and the same columns, by falling key. The first has key[0]. Those with equal
 * keys take the order that the caller's columns had. */
static inline void QZ_FN(sort_lines)(const qz_problem *p, QZ_FN(permutation) done, qz_range lines,
                                     qz_real *key) {
    const uint16_t *origin = done.columns + lines.first;
    for (size_t k = 0; k < qz_impl_length(lines); k++) {
        size_t best = k;
        for (size_t i = k + 1; i < qz_impl_length(lines); i++)
            if (key[i] > key[best] || (key[i] == key[best] && origin[i] < origin[best])) best = i;
        key[best] = key[k];
        QZ_FN(exchange)(p, done, lines.first + k, lines.first + best, lines.first + best);
    }
}

static inline void QZ_FN(reverse_lines)(const qz_problem *p, QZ_FN(permutation) done,
                                        qz_range lines) {
    for (; lines.first + 1 < lines.end; lines.first++, lines.end--)
        QZ_FN(exchange)(p, done, lines.first, lines.end - 1, lines.end - 1);
}

/* Sends each row of a basis back to where it has come from. Overwrites `from`. */
static inline void QZ_FN(unpermute)(qz_matrix basis, size_t n, uint16_t *from) {
    for (size_t k = 0; basis.data && k < n; k++)
        while (from[k] != k) {
            QZ_FN(swap_rows)(basis, k, from[k], qz_span(0, n));
            QZ_FN(swap_indices)(from, k, from[k]);
        }
}

/* Is the entry zero in both H and T? */
static inline bool QZ_FN(is_empty)(const qz_frame *f, size_t i, size_t j) {
    return qz_abs1(qz_get(f->h, i, j)) + qz_abs1(qz_get(f->t, i, j)) == 0;
}
