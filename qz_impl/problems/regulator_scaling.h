/* Chooses the shifts of a Riccati equation. Least squares on the logarithms of the entries (Ward)
 * make them independent of the caller's units. Equilibration (Ruiz) then brings the largest entry
 * of each line near 1. */

/* A nonzero entry, its two lines, and whether the unit of time scales it. */
typedef struct {
    uint32_t row, column;
    int16_t level; /* about 16 log2 of its size */
    bool timed;
} QZ_FN(term);

typedef struct {
    QZ_FN(term) *first, *end;
} QZ_FN(terms);

/* The exponent and the first four bits of the fraction are a fine enough logarithm. */
static inline void QZ_FN(list_term)(QZ_FN(terms) *terms, size_t row, size_t column, qz_scalar x,
                                    bool timed) {
    const qz_real size = QZ_FN(larger)(qz_abs(qz_re(x)), qz_abs(qz_im(x)));
    if (size == 0) return;
    const int fraction = (int)(QZ_FN(bits_of)(size) >> (QZ_DIGITS - 5) & 15);
    const QZ_FN(term) term = {(uint32_t)row, (uint32_t)column,
                              (int16_t)(16 * QZ_FN(exponent)(size) + fraction), timed};
    *terms->end++ = term;
}

/* Of Q and R only the upper triangles are listed. */
static inline QZ_FN(terms) QZ_FN(list_terms)(const QZ_FN(regulator) *r, qz_impl_arena *arena) {
    QZ_FN(terms) terms;
    terms.first = terms.end = (QZ_FN(term) *)qz_impl_take(arena, 0);
    for (size_t k = 0; k < QZ_FN(given_count); k++) {
        const QZ_FN(given) *g = r->given + k;
        const size_t top = QZ_FN(first_line)(r, k, 0), left = QZ_FN(first_line)(r, k, 1);
        for (size_t j = 0; j < g->columns; j++)
            for (size_t i = 0; i < g->rows && top + i <= left + j; i++)
                QZ_FN(list_term)(&terms, top + i, left + j, QZ_FN(given_at)(g, i, j),
                                 !r->discrete && k != QZ_FN(given_e));
    }
    for (size_t j = 0; !r->given[QZ_FN(given_e)].data && j < r->n; j++)
        QZ_FN(list_term)(&terms, j, r->n + j, qz_from_real(1), false);
    arena->next = (unsigned char *)terms.end;
    return terms;
}

static inline int QZ_FN(term_level)(const QZ_FN(regulator) *r, const QZ_FN(term) *t) {
    return t->level +
           16 * (r->shift[t->row] + r->shift[t->column] + (t->timed ? r->shift[r->lines] : 0));
}

/* The normal equations are singular wherever the zeros leave some shifts free, hence the damping.
 * Returns whether a shift moved so far that the damping has shortened its move noticeably. */
static inline bool QZ_FN(fit_regulator)(const QZ_FN(regulator) *r, QZ_FN(terms) terms,
                                        qz_impl_arena arena) {
    const size_t time = r->lines, count = time + 1;
    qz_real timed_terms = 0, timed_levels = 0;
    const qz_matrix normal = QZ_FN(take_packed)(&arena, count, count + 1);
    for (const QZ_FN(term) *t = terms.first; t < terms.end; t++) {
        const qz_real level = (qz_real)QZ_FN(term_level)(r, t), timed = t->timed;
        for (size_t k = 0; k < 2; k++) {
            qz_real *column = qz_at(normal, 0, k ? t->column : t->row);
            column[QZ_PARTS * t->row] += 1;
            column[QZ_PARTS * t->column] += 1;
            column[QZ_PARTS * time] += timed;
            *qz_at(normal, k ? t->column : t->row, count) -= level;
        }
        timed_terms += timed;
        timed_levels += timed * level;
    }
    for (size_t l = 0; l < time; l++) *qz_at(normal, l, time) = *qz_at(normal, time, l);
    *qz_at(normal, time, time) = timed_terms;
    *qz_at(normal, time, count) = -timed_levels;
    for (size_t l = 0; l < count; l++)
        *qz_at(normal, l, l) += 128 * QZ_U * (1 + *qz_at(normal, l, l));
    bool moved_far = false;
    if (QZ_FN(solve_linear)(normal, count, 1) == 0) return false;
    for (size_t l = 0; l < count; l++) {
        const qz_real level = *qz_at(normal, l, count);
        r->shift[l] += (int)(level + (qz_real)(level < 0 ? -8 : 8)) / 16;
        moved_far |= qz_abs(level) > 16 * QZ_DIGITS;
    }
    return moved_far;
}

/* Makes the largest entry of A as large as that of E. */
static inline void QZ_FN(choose_unit_of_time)(const QZ_FN(regulator) *r, QZ_FN(terms) terms) {
    int top[2] = {INT_MIN, INT_MIN};
    for (const QZ_FN(term) *t = terms.first; t < terms.end; t++)
        if (t->row < r->n && t->column < 2 * r->n)
            top[t->timed] = qz_impl_max_int(top[t->timed], QZ_FN(term_level)(r, t));
    if (top[0] > INT_MIN && top[1] > INT_MIN) r->shift[r->lines] += (top[0] - top[1]) / 16;
}

/* Each round halves the logarithm of the largest entry of every line from `first` on. */
static inline void QZ_FN(equilibrate)(const QZ_FN(regulator) *r, QZ_FN(terms) terms, size_t first,
                                      qz_impl_arena arena) {
    const int most_rounds = 32;
    int *top = (int *)qz_impl_take(&arena, r->lines * sizeof *top), changed = 1;
    for (int rounds = 0; changed && rounds < most_rounds; rounds++) {
        if (first == 0 && !r->discrete && rounds < most_rounds / 2)
            QZ_FN(choose_unit_of_time)(r, terms);
        for (size_t l = 0; l < r->lines; l++) top[l] = INT_MIN;
        for (const QZ_FN(term) *t = terms.first; t < terms.end; t++) {
            const int level = QZ_FN(term_level)(r, t);
            top[t->row] = qz_impl_max_int(top[t->row], level);
            top[t->column] = qz_impl_max_int(top[t->column], level);
        }
        changed = 0;
        for (size_t l = first; l < r->lines; l++) {
            const int step = top[l] == INT_MIN ? 0 : top[l] / 32;
            r->shift[l] -= step;
            changed |= step;
        }
    }
}

/* The shifts start from the least squares or from 0. After X has moved those of the equations and
 * the states, only those of the inputs follow. */
typedef enum { QZ_FN(from_fit), QZ_FN(from_given), QZ_FN(from_solution) } QZ_FN(start);

static inline void QZ_FN(balance_regulator)(const QZ_FN(regulator) *r, QZ_FN(start) start) {
    const int most_fits = start == QZ_FN(from_fit) ? 4 : 0;
    qz_impl_arena arena = r->nest.call.p.arena;
    const QZ_FN(terms) terms = QZ_FN(list_terms)(r, &arena);
    if (start != QZ_FN(from_solution)) memset(r->shift, 0, (r->lines + 1) * sizeof *r->shift);
    for (int fits = 0; fits < most_fits && QZ_FN(fit_regulator)(r, terms, arena);) fits++;
    QZ_FN(equilibrate)(r, terms, start == QZ_FN(from_solution) ? 2 * r->n : 0, arena);
    QZ_FN(load_regulator)(r);
}

/* Is some scaled entry far below 1? */
static inline bool QZ_FN(has_negligible_term)(const QZ_FN(regulator) *r) {
    const qz_bits negligible = QZ_FN(power_bits)(-QZ_DIGITS / 4);
    for (size_t k = 0; k < QZ_PARTS * r->lines * (r->n + r->m); k++)
        if (r->f.data[k] != 0 && QZ_FN(magnitude_bits)(r->f.data[k]) < negligible) return true;
    return QZ_FN(extent_of)(r->e, r->n).smallest < negligible;
}
