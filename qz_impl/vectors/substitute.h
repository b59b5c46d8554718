/* One right eigenvector of the Schur form, by back substitution in (beta S - alpha T) x = 0.
 *
 * A complex vector takes as many columns of scalars as its eigenvalue takes rows: two for a pair in
 * a real type, which hold its real and imaginary parts, and otherwise one. */

typedef struct {
    const qz_problem *p;
    size_t first_row;    /* the blocked path leaves the rows above this one for later */
    qz_eigenvalue value; /* scaled so that no entry of beta S - alpha T is much above 1 */
    qz_range block;
    qz_matrix x;
    qz_matrix sum; /* minus the product of the solved columns with their part of x */
    qz_real noise; /* an entry of the system, or a sum, below this is a rounding error */
} QZ_FN(substitution);

static inline qz_complex QZ_FN(get_parts)(qz_matrix x, size_t i, size_t parts) {
    return QZ_FN(from_parts)(qz_get(x, i, 0), parts == 2 ? qz_get(x, i, 1) : qz_from_real(0));
}

static inline void QZ_FN(set_parts)(qz_matrix x, size_t i, size_t parts, qz_complex z) {
    for (size_t part = 0; part < parts; part++) qz_set(x, i, part, QZ_FN(part)(z, part));
}

static inline qz_eigenvalue QZ_FN(fit_to_norms)(const qz_problem *p, qz_eigenvalue value) {
    int h_size = qz_impl_max_int(QZ_FN(exponent)(p->h_norm), 0);
    int t_size = qz_impl_max_int(QZ_FN(exponent)(p->t_norm), 0);
    int excess = qz_impl_max_int(QZ_FN(cexponent)(value.alpha) + t_size,
                                 QZ_FN(exponent)(value.beta) + h_size);
    qz_eigenvalue fitted = {QZ_FN(cldexp)(value.alpha, -excess),
                            QZ_FN(real_ldexp)(value.beta, -excess)};
    return fitted;
}

/* A pivot that is no more than the rounding error of its `terms` marks a multiple eigenvalue. It is
 * replaced by u, which keeps the vectors of a semisimple eigenvalue independent. */
static inline qz_complex QZ_FN(usable_pivot)(qz_complex pivot, qz_real terms) {
    return QZ_FN(cabs1)(pivot) > QZ_U * terms + QZ_TINY ? pivot : QZ_FN(cmake)(QZ_U, 0);
}

/* Only a Newton step solves for the rows of the eigenvalue's own block. Their vanishing pivot would
 * add a multiple of the eigenvector to it, with all the errors of that, so it is replaced by 1. */
static inline qz_complex QZ_FN(last_pivot)(const QZ_FN(substitution) *s, size_t i, qz_complex pivot,
                                           qz_real terms) {
    return i == s->block.first ? QZ_FN(cmake)(1, 0) : QZ_FN(usable_pivot)(pivot, terms);
}

/* The size of the terms that cancel in diagonal entry i. */
static inline qz_real QZ_FN(terms_at)(const QZ_FN(substitution) *s, size_t i) {
    return s->value.beta * qz_abs1(qz_get(s->p->frame.h, i, i));
}

/* Shrinks x and the sums so that dividing `size` by the pivot stays far from overflow. Returns the
 * factor, for what the caller holds. */
static inline qz_real QZ_FN(prevent_overflow)(const QZ_FN(substitution) *s, qz_real size,
                                              qz_complex pivot) {
    qz_real room = QZ_FN(power)(QZ_MAX_EXPONENT / 4) * QZ_FN(cabs1)(pivot);
    if (size <= room) return 1;
    qz_real factor = room / size / 16;
    for (size_t k = 0; k < 2 * qz_impl_length(s->block); k++)
        QZ_FN(scale_by_real)(k % 2 ? s->sum : s->x, k / 2, s->p->n, factor);
    return factor;
}

/* sum / pivot, after shrinking x if the quotient would be too large. `held` shrinks with it. x is
 * shrunk only for a quotient that needs it, so it keeps an entry of at least 1.
 *
 * If both are rounding errors, the eigenvalue is semisimple. Any quotient then solves the row, and
 * 0 keeps the vectors farthest apart. */
static inline qz_complex QZ_FN(divide_safely)(const QZ_FN(substitution) *s, qz_complex sum,
                                              qz_complex pivot, qz_complex *held) {
    if (QZ_FN(cabs1)(pivot) < s->noise && QZ_FN(cabs1)(sum) < s->noise) return QZ_FN(cmake)(0, 0);
    qz_real factor = QZ_FN(prevent_overflow)(s, QZ_FN(cabs1)(sum), pivot);
    *held = QZ_FN(cscale)(*held, factor);
    return QZ_FN(cmul)(QZ_FN(cscale)(sum, factor), QZ_FN(cinverse)(pivot));
}

/* Sets x(i), and adds its column to the right side of the rows above `top`. */
static inline void QZ_FN(set_solution)(const QZ_FN(substitution) *s, size_t i, size_t top,
                                       qz_complex x) {
    const qz_frame *f = &s->p->frame;
    const size_t parts = qz_impl_length(s->block), from = s->first_row;
    const size_t rows = QZ_FN(whole_vectors)(0, top - from, f->padded_n - from).end;
    qz_complex for_h = QZ_FN(cscale)(x, -s->value.beta), for_t = QZ_FN(cmul)(x, s->value.alpha);
    QZ_FN(set_parts)(s->x, i, parts, x);
    for (size_t part = 0; part < parts; part++)
        QZ_FN(combine)(qz_at(s->sum, from, part), qz_at(f->h, from, i), QZ_FN(part)(for_h, part),
                       qz_at(f->t, from, i), QZ_FN(part)(for_t, part), rows);
}

static inline void QZ_FN(solve_row)(const QZ_FN(substitution) *s, size_t i) {
    qz_complex pivot = QZ_FN(last_pivot)(s, i, QZ_FN(system_entry)(&s->p->frame, s->value, i, i),
                                         QZ_FN(terms_at)(s, i));
    qz_complex sum = QZ_FN(get_parts)(s->sum, i, qz_impl_length(s->block));
    QZ_FN(set_solution)(s, i, i, QZ_FN(divide_safely)(s, sum, pivot, &sum));
}

/* The 2 by 2 block of the system at row i, with its rows and columns ordered for complete pivoting:
 * m[0][0] is the largest entry, and lies in `row` and `column`. */
typedef struct {
    qz_complex m[2][2];
    size_t row, column;
} QZ_FN(pivoted);

static inline QZ_FN(pivoted) QZ_FN(pivot_block)(const qz_frame *f, qz_eigenvalue value, size_t i) {
    qz_complex entries[4];
    size_t best = 0;
    qz_real largest = 0;
    for (size_t k = 0; k < 4; k++) {
        entries[k] = QZ_FN(system_entry)(f, value, i + k / 2, i + k % 2);
        const qz_real size = QZ_FN(cabs1)(entries[k]);
        best = size > largest ? k : best;
        largest = QZ_FN(larger)(size, largest);
    }
    QZ_FN(pivoted) b = {
        {{entries[best], entries[best ^ 1]}, {entries[best ^ 2], entries[best ^ 3]}},
        best / 2,
        best % 2};
    b.m[0][0] = QZ_FN(usable_pivot)(b.m[0][0], 0);
    return b;
}

static inline void QZ_FN(solve_two_rows)(const QZ_FN(substitution) *s, size_t i) {
    QZ_FN(pivoted) b = QZ_FN(pivot_block)(&s->p->frame, s->value, i);
    qz_complex multiplier = QZ_FN(cmul)(b.m[1][0], QZ_FN(cinverse)(b.m[0][0]));
    qz_complex pivot = QZ_FN(last_pivot)(
        s, i, QZ_FN(csub)(b.m[1][1], QZ_FN(cmul)(multiplier, b.m[0][1])), QZ_FN(cabs1)(b.m[1][1]));
    qz_complex first = QZ_FN(get_parts)(s->sum, i + b.row, qz_impl_length(s->block));
    qz_complex second = QZ_FN(get_parts)(s->sum, i + 1 - b.row, qz_impl_length(s->block));
    second =
        QZ_FN(divide_safely)(s, QZ_FN(csub)(second, QZ_FN(cmul)(multiplier, first)), pivot, &first);
    first = QZ_FN(divide_safely)(s, QZ_FN(csub)(first, QZ_FN(cmul)(b.m[0][1], second)), b.m[0][0],
                                 &second);
    QZ_FN(set_solution)(s, i + b.column, i, first);
    QZ_FN(set_solution)(s, i + 1 - b.column, i, second);
}

/* Starts x with a null vector of the eigenvalue's own block. If the shifted block of a pair holds
 * only rounding errors, any vector will do. (-i, 1) is taken, since it is orthogonal to its
 * conjugate. */
static inline void QZ_FN(solve_own_rows)(QZ_FN(substitution) *s) {
    s->noise = s->value.beta * s->p->h_noise + QZ_FN(cabs1)(s->value.alpha) * s->p->t_noise;
    size_t i = s->block.first, column = 1;
    if (QZ_PARTS == 1 && qz_impl_length(s->block) == 2) {
        QZ_FN(pivoted) b = QZ_FN(pivot_block)(&s->p->frame, s->value, i);
        column = b.column;
        const qz_complex ratio = QZ_FN(cabs1)(b.m[0][0]) < s->noise
                                     ? QZ_FN(cmake)(0, 1)
                                     : QZ_FN(cmul)(b.m[0][1], QZ_FN(cinverse)(b.m[0][0]));
        QZ_FN(set_solution)(s, i + column, i, QZ_FN(cscale)(ratio, -1));
    }
    QZ_FN(set_solution)(s, i + 1 - column, i, QZ_FN(cmake)(1, 0));
}

static inline void QZ_FN(solve_block)(const QZ_FN(substitution) *s, qz_range rows) {
    if (QZ_PARTS == 1 && qz_impl_length(rows) == 2)
        QZ_FN(solve_two_rows)(s, rows.first);
    else
        QZ_FN(solve_row)(s, rows.first);
}

static inline void QZ_FN(solve_rows_above)(const QZ_FN(substitution) *s, size_t end) {
    while (end > s->first_row) {
        const qz_range rows = QZ_FN(block_before)(s->p, end);
        QZ_FN(solve_block)(s, rows);
        end = rows.first;
    }
}

/* Fills the rows of x down to the end of the block. `sum` is scratch, of frame.padded_n rows. */
static inline void QZ_FN(substitute)(const qz_problem *p, qz_range block, qz_eigenvalue value,
                                     qz_matrix x, qz_matrix sum) {
    QZ_FN(substitution) s = {p, 0, QZ_FN(fit_to_norms)(p, value), block, x, sum, 0};
    QZ_FN(fill_zero)(x, qz_impl_length(block));
    QZ_FN(fill_zero)(sum, qz_impl_length(block));
    QZ_FN(solve_own_rows)(&s);
    QZ_FN(solve_rows_above)(&s, block.first);
}

/* product = basis x, over the given columns of Q or Z, for `count` columns of x. */
static inline void QZ_FN(times_basis)(const qz_problem *p, qz_matrix product, qz_matrix basis,
                                      qz_range columns, qz_matrix x, size_t count) {
    QZ_FN(combine_columns)(product, basis, QZ_FN(whole_vectors)(0, p->n, p->frame.padded_n).end,
                           columns, x, count);
}
