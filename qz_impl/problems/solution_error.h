/* Estimates the error of the X that the stable subspace gave, and rescales the states where that
 * makes it smaller. The errors of the subspace are about u. In X they become u (1 + |X|)^2, so X
 * has most digits if its diagonal is near 1. Here X is weighted as read_solution leaves it. */

/* The equation that state j enters most. */
static inline size_t QZ_FN(equation_of_state)(const QZ_FN(regulator) *r, size_t j) {
    size_t row = j;
    for (size_t i = 0; i < r->n; i++)
        row = qz_abs1(qz_get(r->e, i, j)) > qz_abs1(qz_get(r->e, row, j)) ? i : row;
    return row;
}

/* X is at least as large as Q, or in continuous time as the square root of Q R, unless it has
 * cancelled. No scaling would help it then. Raises the sizes of its diagonal to those, and returns
 * the largest. */
static inline qz_real QZ_FN(raise_to_cost)(const QZ_FN(regulator) *r, qz_real *size) {
    const qz_range inputs = {r->n, r->n + r->m};
    qz_real largest = QZ_U, least_r = 1;
    for (size_t i = inputs.first; !r->discrete && i < inputs.end; i++)
        least_r = QZ_FN(smaller)(QZ_FN(row_size)(r->w, i, inputs), least_r);
    for (size_t j = 0; j < r->n; j++) {
        qz_real *own = size + QZ_FN(equation_of_state)(r, j);
        *own = QZ_FN(larger)(qz_abs(*qz_at(r->w, j, j)) * qz_sqrt(least_r), *own);
        largest = QZ_FN(larger)(*own, largest);
    }
    return largest;
}

/* The errors are alike in all entries. In the caller's units, an error of this size in a small
 * entry may be the largest one. Returns it relative to the caller's X. */
static inline qz_real QZ_FN(in_given_units)(const QZ_FN(regulator) *r, const qz_real *size,
                                            qz_real error) {
    int noise = INT_MIN, signal = INT_MIN;
    for (size_t i = 0; i < r->n; i++) {
        const int unit = 2 * (r->shift[i] - r->weight[i]);
        noise = qz_impl_max_int(noise, unit);
        signal = qz_impl_max_int(signal, unit + QZ_FN(exponent)(size[i]) + 1);
    }
    return QZ_FN(real_ldexp)(error, qz_impl_min_int(noise - signal, QZ_DIGITS));
}

/* Takes the Hermitian part of X and sets its error. The skew part shows the error, but in a small
 * X it can vanish by chance, so a bound from the condition counts too. Returns the part of the
 * error that scaling can remove. An X that holds only rounding errors is about as large as the
 * cost, and zero if the states cost nothing. */
static inline qz_real QZ_FN(estimate_error)(QZ_FN(regulator) *r, qz_real *size) {
    const size_t n = r->n;
    const qz_real skew = QZ_FN(make_hermitian)(r->x, n), largest = QZ_FN(largest_entry)(r->x, n, n);
    const qz_real top = QZ_FN(larger)(largest, 1), cost = QZ_FN(largest_entry)(r->w, n, n + r->m);
    const bool is_noise = largest <= 16 * QZ_U;
    if (is_noise) QZ_FN(fill_zero)(r->x, n);
    const qz_real least = is_noise && cost > 0 ? QZ_FN(smaller)(cost, QZ_U) : QZ_U * top;
    for (size_t i = 0; i < n; i++) size[i] = QZ_FN(larger)(qz_abs(*qz_at(r->x, i, i)), least);
    const qz_real noise = QZ_FN(larger)(2 * skew, QZ_U * top);
    const qz_real bound = QZ_U * top / QZ_FN(smaller)(r->pivot, 1 / top) / r->margin / 4;
    r->cancelled = QZ_FN(in_given_units)(r, size, QZ_U * cost / r->margin) > qz_sqrt(QZ_U);
    const qz_real norm = QZ_FN(larger)(QZ_FN(raise_to_cost)(r, size), largest);
    const qz_real seen = QZ_FN(larger)(noise, QZ_U * top * top) / norm;
    r->error =
        QZ_FN(larger)(QZ_FN(larger)(seen, bound / norm), QZ_FN(in_given_units)(r, size, noise));
    if (is_noise && cost == 0) r->error = 0;
    return QZ_FN(larger)(seen, QZ_FN(in_given_units)(r, size, QZ_U));
}

/* Sets the error of X, and returns whether it has moved the shifts for another try. If X was too
 * large to be found, they move at least so far that B is no longer small. */
static inline bool QZ_FN(rescale_by_solution)(QZ_FN(regulator) *r, bool last_try) {
    const size_t n = r->n;
    qz_impl_arena arena = r->nest.call.p.arena;
    qz_real *size = (qz_real *)qz_impl_take(&arena, n * sizeof *size);
    const qz_real error = QZ_FN(estimate_error)(r, size);
    int farthest = 0;
    for (size_t i = 0; i < n; i++) {
        const int exponent = QZ_FN(exponent)(size[i]);
        farthest = qz_impl_max_int(farthest, qz_impl_max_int(exponent, -exponent));
    }
    const bool is_good = !r->fault && error <= 4096 * QZ_U && r->error <= QZ_FN(most_error)() / 8;
    if (last_try || is_good || farthest < 4) return false;
    const qz_real input = QZ_FN(largest_entry)(QZ_FN(corner)(r->f, 0, n), n, r->m);
    const int further = r->pivot > QZ_U || input == 0
                            ? 0
                            : qz_impl_max_int(-QZ_FN(exponent)(input) - QZ_DIGITS / 2, 0);
    for (size_t j = 0; j < n; j++) {
        r->shift[j] += QZ_FN(exponent)(size[j]) / 2 + further;
        r->shift[n + j] -= QZ_FN(exponent)(size[QZ_FN(equation_of_state)(r, j)]) / 2 + further;
    }
    return true;
}
