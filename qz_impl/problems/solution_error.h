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

/* Writes the sizes of the diagonal of X, none below its rounding errors. An X that holds nothing
 * else becomes zero. Its true size is then about that of the cost. */
static inline void QZ_FN(measure_diagonal)(const QZ_FN(regulator) *r, qz_real largest, qz_real cost,
                                           qz_real *size) {
    qz_real least = QZ_U * QZ_FN(larger)(largest, 1);
    if (largest <= 16 * QZ_U) {
        QZ_FN(fill_zero)(r->x, r->n);
        if (cost > 0) least = QZ_FN(smaller)(cost, least);
    }
    for (size_t i = 0; i < r->n; i++) size[i] = QZ_FN(larger)(qz_abs(*qz_at(r->x, i, i)), least);
}

/* Takes the Hermitian part of X and sets its error. Returns the part of that which a better scaling
 * could remove. */
static inline qz_real QZ_FN(estimate_error)(QZ_FN(regulator) *r, qz_real *size) {
    const size_t n = r->n;
    const qz_real skew = QZ_FN(make_hermitian)(r->x, n), largest = QZ_FN(largest_entry)(r->x, n, n);
    const qz_real top = QZ_FN(larger)(largest, 1), cost = QZ_FN(largest_entry)(r->w, n, n + r->m);
    QZ_FN(measure_diagonal)(r, largest, cost, size);

    /* The rounding errors of the cost reach X over the margin, however small X is. So do those of
     * A, which rescaling can make large. */
    const qz_real data = QZ_FN(larger)(cost, largest * QZ_FN(largest_entry)(r->f, n, n) / 4);
    r->doubtful = QZ_FN(in_given_units)(r, size, QZ_U * data / r->margin) > qz_sqrt(QZ_U);
    const qz_real norm = QZ_FN(larger)(QZ_FN(raise_to_cost)(r, size), largest);

    /* QZ does not keep the structure, so the skew part is about as large as the error. */
    const qz_real seen = QZ_FN(larger)(2 * skew, QZ_U * top);
    const qz_real by_scaling = QZ_FN(larger)(seen, QZ_U * top * top) / norm;

    /* In a small X the skew part can vanish by chance. So a bound counts too: the subspace moves by
     * u over the gap to the unstable eigenvalues, and X by that times |X| / the pivot. The gap is
     * twice the margin, and a rounding error half of u. */
    const qz_real inverse = QZ_FN(larger)(1 / QZ_FN(larger)(r->pivot, QZ_U * QZ_U), top);
    const qz_real bound =
        QZ_FN(larger)(QZ_U / (4 * r->margin) * top * QZ_FN(smaller)(inverse, 1 / QZ_U), seen);
    r->error = QZ_FN(larger)(QZ_FN(larger)(by_scaling, bound / norm),
                             QZ_FN(in_given_units)(r, size, bound));
    if (cost == 0 && largest <= 16 * QZ_U) r->error = 0;
    return QZ_FN(larger)(by_scaling, QZ_FN(in_given_units)(r, size, QZ_U));
}

/* Moves the shifts so that the diagonal of X comes near 1, unless it is there already. If X was too
 * large to be found, they move at least so far that B is no longer small. */
static inline bool QZ_FN(rescale_by_solution)(const QZ_FN(regulator) *r, const qz_real *size) {
    const size_t n = r->n;
    const int least_move = 4,
              input = QZ_FN(exponent)(QZ_FN(largest_entry)(QZ_FN(corner)(r->f, 0, n), n, r->m));
    const int further = r->pivot > QZ_U || input == QZ_IMPL_NO_EXPONENT
                            ? 0
                            : qz_impl_max_int(-input - QZ_DIGITS / 2, 0);
    int farthest = 0;
    for (size_t i = 0; i < n; i++) {
        const int exponent = QZ_FN(exponent)(size[i]);
        farthest = qz_impl_max_int(farthest, qz_impl_max_int(exponent, -exponent));
    }
    for (size_t j = 0; farthest >= least_move && j < n; j++) {
        r->shift[j] += QZ_FN(exponent)(size[j]) / 2 + further;
        r->shift[n + j] -= QZ_FN(exponent)(size[QZ_FN(equation_of_state)(r, j)]) / 2 + further;
    }
    return farthest >= least_move;
}

/* Sets X, unweighted, and the fault. Sets *good if no other scaling could be much better. Nearly
 * all equations take one try. */
static inline qz_status QZ_FN(find_solution)(QZ_FN(regulator) *r, QZ_FN(start) start, bool *good) {
    const int most_tries = 4;
    for (int tries = 1;; tries++, start = QZ_FN(from_solution)) {
        QZ_FN(balance_regulator)(r, start);
        const qz_status status = QZ_FN(solve_by_subspace)(r);
        if (status != QZ_OK) return status;
        qz_impl_arena arena = r->nest.call.p.arena;
        qz_real *size = (qz_real *)qz_impl_take(&arena, r->n * sizeof *size);
        *good = QZ_FN(estimate_error)(r, size) <= 4096 * QZ_U &&
                r->error <= QZ_FN(most_error)() / 8 && !r->fault;
        if (*good || tries == most_tries || !QZ_FN(rescale_by_solution)(r, size)) break;
    }
    QZ_FN(scale_both_sides)(r->x, r->n, r->weight, -1);
    return QZ_OK;
}
