/* Chooses the shifts of a Riccati equation. Least squares on the logarithms of the entries (Ward)
 * make them independent of the caller's units. Equilibration (Ruiz) then brings the largest entry
 * of each line near 1. If the X that results is far from 1, it gives the shifts for another try. */

/* A nonzero entry, with its three shifts. Where the unit of time does not scale it, the third is
 * one past the last, and stays 0. */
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
    const int fraction = (int)(QZ_FN(bits_of)(size) >> (QZ_DIGITS - 5) & 15);
    const QZ_FN(term) term = {(uint32_t)row, (uint32_t)column,
                              (int16_t)(16 * QZ_FN(exponent)(size) + fraction), timed};
    if (size > 0) *terms->end++ = term;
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

/* The normal equations are singular wherever the zeros leave some shifts free, hence the damping.
 */
static inline void QZ_FN(fit_regulator)(const QZ_FN(regulator) *r, QZ_FN(terms) terms,
                                        qz_impl_arena arena) {
    const size_t count = r->lines + 1;
    const qz_matrix normal = QZ_FN(take_packed)(&arena, count, count + 1);
    for (const QZ_FN(term) *t = terms.first; t < terms.end; t++) {
        const size_t lines[3] = {t->row, t->column, r->lines}, used = t->timed ? 3 : 2;
        for (size_t i = 0; i < used; i++) {
            *qz_at(normal, lines[i], count) -= (qz_real)t->level;
            for (size_t j = 0; j < used; j++) *qz_at(normal, lines[i], lines[j]) += 1;
        }
    }
    for (size_t l = 0; l < count; l++)
        *qz_at(normal, l, l) += 128 * QZ_U * (1 + *qz_at(normal, l, l));
    if (!QZ_FN(solve_linear)(normal, count, 1, 0)) return;
    for (size_t l = 0; l < count; l++) {
        const qz_real level = *qz_at(normal, l, count);
        r->shift[l] = (int)(level + (qz_real)(level < 0 ? -8 : 8)) / 16;
    }
}

static inline int QZ_FN(term_level)(const QZ_FN(regulator) *r, const QZ_FN(term) *t) {
    return t->level +
           16 * (r->shift[t->row] + r->shift[t->column] + (t->timed ? r->shift[r->lines] : 0));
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

/* Sets all shifts, or after a change of the others only those of the inputs. */
static inline void QZ_FN(balance_regulator)(const QZ_FN(regulator) *r, bool all) {
    qz_impl_arena arena = r->nest.call.p.arena;
    const QZ_FN(terms) terms = QZ_FN(list_terms)(r, &arena);
    if (all) QZ_FN(fit_regulator)(r, terms, arena);
    QZ_FN(equilibrate)(r, terms, all ? 0 : 2 * r->n, arena);
    QZ_FN(load_regulator)(r);
}

/* The equation that state j enters most. */
static inline size_t QZ_FN(equation_of_state)(const QZ_FN(regulator) *r, size_t j) {
    size_t row = j;
    for (size_t i = 0; i < r->n; i++)
        row = qz_abs1(qz_get(r->e, i, j)) > qz_abs1(qz_get(r->e, row, j)) ? i : row;
    return row;
}

/* The errors of the stable subspace are about u. In X they become u (1 + |X|)^2, so it has most
 * digits if its diagonal is near 1. An entry of it that is below Q's has cancelled, and no scaling
 * would help it.
 *
 * Takes the Hermitian part of X, and estimates its error, which the skew part shows. If `may_move`
 * and the caller's X would gain by it, moves the shifts and returns true. */
static inline bool QZ_FN(judge_scaling)(QZ_FN(regulator) *r, bool may_move) {
    const size_t n = r->n;
    const qz_real skew = QZ_FN(make_hermitian)(r->x, n), good_enough = 4096 * QZ_U;
    const qz_real largest = QZ_FN(largest_entry)(r->x, n, n), top = QZ_FN(larger)(largest, 1);
    qz_impl_arena arena = r->nest.call.p.arena;
    qz_real *size = (qz_real *)qz_impl_take(&arena, n * sizeof *size);
    for (size_t i = 0; i < n; i++) size[i] = QZ_FN(larger)(qz_abs(*qz_at(r->x, i, i)), QZ_U * top);
    qz_real norm = QZ_FN(larger)(largest, QZ_U);
    for (size_t j = 0; j < n; j++) {
        const qz_real cost = qz_abs(*qz_at(r->w, j, j));
        qz_real *own = size + QZ_FN(equation_of_state)(r, j);
        *own = QZ_FN(larger)(cost, *own);
        norm = QZ_FN(larger)(cost, norm);
    }
    r->error = QZ_FN(larger)(2 * skew, QZ_U * top * top) / norm;

    int noise = INT_MIN, signal = INT_MIN, farthest = 0; /* exponents, in the caller's scale */
    for (size_t i = 0; i < n; i++) {
        const int exponent = QZ_FN(exponent)(size[i]);
        noise = qz_impl_max_int(noise, 2 * r->shift[i]);
        signal = qz_impl_max_int(signal, 2 * r->shift[i] + exponent);
        farthest = qz_impl_max_int(farthest, qz_impl_max_int(exponent, -exponent));
    }
    const qz_real worst = QZ_FN(larger)(r->error, QZ_FN(real_ldexp)(QZ_U, noise - signal));
    if (!may_move || farthest < 4 || (worst <= good_enough && !r->fault)) return false;
    for (size_t j = 0; j < n; j++) {
        r->shift[j] += QZ_FN(exponent)(size[j]) / 2;
        r->shift[n + j] -= QZ_FN(exponent)(size[QZ_FN(equation_of_state)(r, j)]) / 2;
    }
    return true;
}
