/* The staircase reduction of any pencil (Van Dooren), which splits off its infinite eigenvalues and
 * its right singular blocks. A stair takes the null columns of T, and gathers them in as few rows
 * of H as it can. The rest of T stays triangular (Beelen and Van Dooren), so that the whole costs
 * O(n^3) however long the chains are.
 *
 *          H                T
 *     x x x x x        . x x x x      One row and one column are split off.
 *     . x x x x        . . . x x      The rest has two null columns, a triangle R of order
 *     . x x x x        . . . . x      `rank` in its top right corner, and a zero row.
 *     . x x x x        . . . . .
 */

typedef struct {
    qz_matrix h, t; /* no entry may be far above 1 */
    qz_matrix q, z; /* optional: they are set, so that the pencil was Q (H, T) Z^H */
    size_t rows, columns;
    qz_real h_tolerance, t_tolerance; /* a column or singular value up to this counts as zero */
    bool (*progress)(void *context, size_t done, size_t total); /* optional; false stops it */
    void *context;

    size_t top, left;          /* the rows and the columns that are split off */
    size_t rank;               /* of the rest of T */
    size_t infinite, singular; /* eigenvalues with their multiplicity, and right singular blocks */
    qz_real dropped, kept;     /* over their tolerances: the largest zero, and the least nonzero */
    /* The logarithm of the product of the sizes in H that count as nonzero, and the sum of that
     * over the stairs. The sum is the logarithm of the volume that the chains would span if their
     * vectors were not made orthonormal. Both wrap around, so only differences mean anything. */
    uint32_t log_product, log_volume;
} QZ_FN(stairs);

/* The length of part of column j. */
static inline qz_real QZ_FN(length_in_rows)(qz_matrix m, size_t j, size_t first, size_t end) {
    const qz_real lift = QZ_FN(power)(QZ_MAX_EXPONENT / 8); /* so that small squares survive */
    return qz_sqrt(QZ_FN(sum_of_squares)(qz_at(m, first, j), QZ_PARTS * (end - first), lift)) /
           lift;
}

enum { QZ_FN(logarithm_bits) = 20 };

/* About log2 x plus a constant, with so many bits after the point. */
static inline uint32_t QZ_FN(fixed_logarithm)(qz_real x) {
    return (uint32_t)(QZ_FN(bits_of)(x) >> (QZ_DIGITS - 1 - QZ_FN(logarithm_bits)));
}

/* Makes a rank decision, and notes how close it was. */
static inline bool QZ_FN(counts_as_zero)(QZ_FN(stairs) *s, qz_real size, qz_real tolerance) {
    const qz_real ratio = size / QZ_FN(larger)(tolerance, QZ_TINY);
    if (size <= tolerance) s->dropped = QZ_FN(larger)(ratio, s->dropped);
    if (size > tolerance) s->kept = QZ_FN(smaller)(ratio, s->kept);
    return size <= tolerance;
}

static inline void QZ_FN(zero_in_rows)(qz_matrix m, size_t j, size_t first, size_t end) {
    memset(qz_at(m, first, j), 0, (end - first) * sizeof(qz_scalar));
}

static inline void QZ_FN(swap_stair_columns)(const QZ_FN(stairs) *s, size_t j, size_t k) {
    QZ_FN(swap_reals)(qz_at(s->h, 0, j), qz_at(s->h, 0, k), QZ_PARTS * s->rows);
    QZ_FN(swap_reals)(qz_at(s->t, 0, j), qz_at(s->t, 0, k), QZ_PARTS * s->top);
    if (s->z.data) QZ_FN(swap_reals)(qz_at(s->z, 0, j), qz_at(s->z, 0, k), QZ_PARTS * s->columns);
}

/* Rotates columns j and j + 1, those of T above row t_end. */
static inline void QZ_FN(rotate_stair_columns)(const QZ_FN(stairs) *s, size_t j, size_t t_end,
                                               qz_rotation g) {
    QZ_FN(rotate_columns)(s->h, j, qz_span(0, s->rows), g);
    QZ_FN(rotate_columns)(s->t, j, qz_span(0, t_end), g);
    QZ_FN(rotate_columns)(s->z, j, qz_span(0, s->columns), g);
}

/* Rotates entry (i + 1, j) of m, which is H or T, into the one above it. */
static inline void QZ_FN(clear_in_stair)(const QZ_FN(stairs) *s, qz_matrix m, size_t i, size_t j) {
    if (qz_is_zero(qz_get(m, i + 1, j))) return;
    const qz_rotation g = QZ_FN(clear_lower)(qz_at(m, i, j), qz_at(m, i + 1, j));
    const bool in_h = m.data == s->h.data;
    const size_t diagonal = qz_impl_min(s->columns - s->rank + i - s->top, s->columns);
    QZ_FN(rotate_rows)(s->h, i, qz_span(s->left + in_h, s->columns), g);
    QZ_FN(rotate_rows)(s->t, i, qz_span(in_h ? diagonal : j + 1, s->columns), g);
    QZ_FN(rotate_columns)(s->q, i, qz_span(0, s->rows), QZ_FN(conjugate)(g));
}

/* Makes R from a trapezoid that starts `excess` columns to its left. */
static inline void QZ_FN(narrow_trapezoid)(const QZ_FN(stairs) *s, size_t excess) {
    for (size_t k = s->rank; k-- > 0;) {
        const size_t i = s->top + k, diagonal = s->columns - s->rank + k;
        for (size_t j = diagonal - excess; j < diagonal; j++)
            if (!qz_is_zero(qz_get(s->t, i, j)))
                QZ_FN(rotate_stair_columns)(s, j, i, QZ_FN(clear_left)(s->t, i, j));
    }
}

/* Brings T to the form in the picture, with nothing split off, and starts Q and Z. */
static inline void QZ_FN(begin_stairs)(QZ_FN(stairs) *s, qz_impl_arena arena) {
    QZ_FN(qr) qr;
    QZ_FN(factor_qr)(&qr, s->t, s->rows, s->columns, s->t_tolerance, &arena);
    QZ_FN(apply_q_adjoint)(&qr, s->h, qz_span(0, s->columns));
    QZ_FN(set_identity)(s->z, s->columns);
    if (s->q.data) {
        QZ_FN(set_identity)(s->q, s->rows);
        QZ_FN(apply_q_adjoint)(&qr, s->q, qz_span(0, s->rows));
        QZ_FN(transpose)(s->q.data, s->q.ld, s->rows, QZ_PARTS);
        for (size_t j = 0; QZ_PARTS == 2 && j < s->rows; j++)
            for (size_t i = 0; i < s->rows; i++) qz_set(s->q, i, j, qz_conj(qz_get(s->q, i, j)));
    }
    s->rank = qr.rank;
    for (size_t j = 0; j < s->columns; j++) {
        if (j <= qr.rank && j < qz_impl_min(s->rows, s->columns))
            QZ_FN(swap_stair_columns)(s, j, qr.steps[j].column);
        if (j == qr.rank)
            (void)QZ_FN(counts_as_zero)(s, QZ_FN(length_in_rows)(s->t, j, j, s->rows),
                                        s->t_tolerance);
        QZ_FN(zero_in_rows)(s->t, j, qz_impl_min(j + 1, qr.rank), s->rows);
    }
    QZ_FN(narrow_trapezoid)(s, s->columns - s->rank);
}

/* Overwrites x by a multiple of R^-1 x, or of R^-H x, with no entry above 1. Returns the length of
 * x over that of the solution, which is no less than the least singular value of R. */
static inline qz_real QZ_FN(inverse_step)(qz_matrix r, size_t n, qz_matrix x, bool adjoint) {
    qz_real length = QZ_FN(length_in_rows)(x, 0, 0, n);
    QZ_FN(scale_column)(x, 0, n, qz_from_real(1 / length));
    length = 1;
    for (size_t step = 0; step < n; step++) {
        const size_t i = adjoint ? step : n - 1 - step;
        qz_scalar sum = qz_get(x, i, 0);
        for (size_t k = adjoint ? 0 : i + 1; k < (adjoint ? i : n); k++)
            sum = qz_sub(
                sum, qz_mul(adjoint ? qz_conj(qz_get(r, k, i)) : qz_get(r, i, k), qz_get(x, k, 0)));
        const qz_scalar phase = QZ_FN(phase)(qz_get(r, i, i));
        const qz_real pivot = QZ_FN(larger)(qz_modulus(qz_get(r, i, i)), QZ_TINY);
        const qz_real divisor = QZ_FN(larger)(qz_abs1(sum), pivot);
        if (divisor > pivot) QZ_FN(scale_column)(x, 0, n, qz_from_real(pivot / divisor));
        length *= pivot / divisor;
        qz_set(x, i, 0, qz_over(qz_mul(sum, adjoint ? phase : qz_conj(phase)), divisor));
    }
    return length / QZ_FN(length_in_rows)(x, 0, 0, n);
}

/* The next of a fixed sequence of numbers between -1 and 1, which stand for random ones. */
static inline qz_scalar QZ_FN(generic_scalar)(uint32_t *seed) {
    qz_real parts[2];
    for (size_t k = 0; k < 2; k++) {
        *seed = *seed * 1664525U + 1013904223U;
        parts[k] = (qz_real)(*seed >> 8) / (1 << 23) - 1;
    }
    return QZ_FN(part)(QZ_FN(cmake)(parts[0], parts[1]), 0);
}

/* Looks for a null vector of R by inverse iteration. If there is one, rotates it into the first
 * column of R, which becomes a null column, as the last row becomes a zero row (Stewart). */
static inline bool QZ_FN(find_null_column)(QZ_FN(stairs) *s, qz_impl_arena arena) {
    const size_t n = s->rank, first = s->columns - n;
    if (n == 0) return false;
    const qz_matrix x = QZ_FN(take_packed)(&arena, n, 1), r = QZ_FN(corner)(s->t, s->top, first);
    uint32_t seed = 1;
    qz_real least = 0;
    for (size_t i = 0; i < n; i++) qz_set(x, i, 0, QZ_FN(generic_scalar)(&seed));
    for (int step = 0; step < 3; step++) least = QZ_FN(inverse_step)(r, n, x, step == 1);
    if (!QZ_FN(counts_as_zero)(s, least, s->t_tolerance)) return false;
    for (size_t k = n - 1; k-- > 0;) {
        const qz_rotation g = QZ_FN(clear_lower)(qz_at(x, k, 0), qz_at(x, k + 1, 0));
        QZ_FN(rotate_stair_columns)(s, first + k, s->top + k + 2, QZ_FN(conjugate)(g));
        QZ_FN(clear_in_stair)(s, s->t, s->top + k, first + k);
    }
    QZ_FN(set_zero)(r, 0, 0);
    for (size_t k = 0; k + 1 < n; k++) QZ_FN(clear_in_stair)(s, s->t, s->top + k, first + k + 1);
    s->rank--;
    return true;
}

/* Splits off the null column before `end` that is longest in H, with one row, unless it counts as
 * zero. If it is zero beside the zero rows of T, R loses a row, and its chain goes on. */
static inline bool QZ_FN(split_null_column)(QZ_FN(stairs) *s, size_t end) {
    const qz_real clearly = (qz_real)1.03125; /* so that rounding errors do not break a tie */
    size_t column = s->left;
    qz_real longest = 0;
    for (size_t j = s->left; j < end; j++) {
        const qz_real length = QZ_FN(length_in_rows)(s->h, j, s->top, s->rows);
        if (length <= clearly * longest) continue;
        column = j;
        longest = length;
    }
    if (QZ_FN(counts_as_zero)(s, longest, s->h_tolerance)) return false;
    QZ_FN(swap_stair_columns)(s, s->left, column);
    const size_t zero_rows = s->top + s->rank;
    const qz_real link = QZ_FN(length_in_rows)(s->h, s->left, zero_rows, s->rows);
    const bool goes_on = s->rank > 0 && QZ_FN(counts_as_zero)(s, link, s->h_tolerance);
    if (goes_on) QZ_FN(zero_in_rows)(s->h, s->left, zero_rows, s->rows);
    s->log_product +=
        QZ_FN(fixed_logarithm)(longest) + (goes_on ? 0 : QZ_FN(fixed_logarithm)(link));
    for (size_t i = s->rows - 1; i-- > s->top;) QZ_FN(clear_in_stair)(s, s->h, i, s->left);
    s->top++;
    s->left++;
    s->rank -= goes_on;
    QZ_FN(narrow_trapezoid)(s, goes_on);
    return true;
}

/* Afterward the rest of T is R over zero rows, so the rest of the pencil has only finite
 * eigenvalues and left singular blocks. The columns that stair k splits off without a row each end
 * a right singular block of k rows. All other rows that are split off belong to infinite
 * eigenvalues. Takes 16 bytes a row or column, whichever are fewer, from the arena. */
static inline void QZ_FN(split_stairs)(QZ_FN(stairs) *s, qz_impl_arena arena) {
    size_t chains = s->columns, singular_rows = 0; /* no stair is wider than the last was high */
    s->top = s->left = s->singular = 0;
    s->dropped = 0;
    s->kept = QZ_LARGEST;
    s->log_product = s->log_volume = 0;
    QZ_FN(begin_stairs)(s, arena);
    for (size_t k = 0; chains > 0; k++) {
        if (s->progress && !s->progress(s->context, s->left, s->columns)) break;
        while (s->columns - s->rank - s->left < chains && QZ_FN(find_null_column)(s, arena)) {
        }
        const size_t end = s->columns - s->rank;
        for (chains = 0; s->left < end && QZ_FN(split_null_column)(s, end);) chains++;
        s->log_volume += s->log_product;
        s->singular += end - s->left;
        singular_rows += k * (end - s->left);
        for (; s->left < end; s->left++) QZ_FN(zero_in_rows)(s->h, s->left, s->top, s->rows);
    }
    s->infinite = s->top - singular_rows;
}
