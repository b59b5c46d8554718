/* Makes T triangular by Householder reflections I - tau v v^H of the rows, and starts Q. */

/* Each v is stored below the diagonal of T, without its leading 1, until Q is formed. */
typedef struct {
    qz_real *tau;    /* 0 where a column needed no reflection */
    uint16_t *pivot; /* the row that was swapped with each row; QZ_MAX_N fits */
    qz_matrix v;     /* one column: the reflector at hand, with zeros around it */
} QZ_FN(reflectors);

static inline QZ_FN(reflectors) QZ_FN(take_reflectors)(const qz_problem *p, qz_impl_arena *arena) {
    QZ_FN(reflectors) r;
    r.v =
        QZ_FN(view)(qz_impl_take(arena, p->frame.padded_n * sizeof(qz_scalar)), p->frame.padded_n);
    r.tau = (qz_real *)qz_impl_take(arena, p->n * sizeof(qz_real));
    r.pivot = (uint16_t *)qz_impl_take(arena, p->n * sizeof(uint16_t));
    return r;
}

/* A reflection with a small leading entry adds the large rows to the small ones, and fills in exact
 * zeros. So a row with a much larger entry is swapped to the top first (Powell and Reid). Returns
 * the size of the largest entry. */
static inline qz_real QZ_FN(choose_pivot)(const qz_problem *p, const QZ_FN(reflectors) *r,
                                          size_t j) {
    const qz_real much = 16;
    qz_matrix t = p->frame.t;
    qz_real largest = 0;
    size_t row = j;
    for (size_t i = j; i < p->n; i++) {
        const qz_real size = qz_abs1(qz_get(t, i, j));
        row = size > largest ? i : row;
        largest = size > largest ? size : largest;
    }
    if (qz_abs1(qz_get(t, j, j)) * much >= largest) row = j;
    QZ_FN(swap_rows)(t, j, row, qz_span(0, p->n));
    QZ_FN(swap_rows)(p->frame.h, j, row, qz_span(0, p->n));
    r->pivot[j] = (uint16_t)row;
    return largest;
}

/* Clears column j of T below the diagonal, and keeps the reflector there. */
static inline void QZ_FN(make_reflector)(const qz_problem *p, const QZ_FN(reflectors) *r,
                                         size_t j) {
    qz_matrix t = p->frame.t;
    int exponent = QZ_FN(exponent)(QZ_FN(choose_pivot)(p, r, j));
    r->tau[j] = 0;
    if (QZ_FN(is_zero_below)(t, j, j + 1, p->n)) return;
    r->tau[j] = QZ_FN(reflect_column)(t, j, p->n, exponent);
}

/* Writes reflector j into the column v, whose row 0 stands for row `top` of T. */
static inline void QZ_FN(unpack_reflector)(const qz_problem *p, size_t j, qz_matrix v, size_t top) {
    QZ_FN(fill_zero)(v, 1);
    *qz_at(v, j - top, 0) = 1;
    QZ_FN(copy)(QZ_FN(corner)(v, j + 1 - top, 0), QZ_FN(corner)(p->frame.t, j + 1, j), p->n - j - 1,
                1);
}

static inline void QZ_FN(apply_reflector)(const qz_problem *p, const QZ_FN(reflectors) *r, size_t j,
                                          qz_matrix m, qz_range columns) {
    QZ_FN(reflect)(m, QZ_FN(whole_vectors)(j, p->n, p->frame.padded_n), columns, r->v, r->tau[j]);
}

/* Makes some columns of T triangular. The reflections are applied only to them, and to the first
 * h_end columns of H. */
static inline void QZ_FN(factor_columns)(const qz_problem *p, const QZ_FN(reflectors) *r,
                                         qz_range columns, size_t h_end) {
    for (size_t j = columns.first; j < columns.end; j++) {
        QZ_FN(make_reflector)(p, r, j);
        if (r->tau[j] == 0) continue;
        QZ_FN(unpack_reflector)(p, j, r->v, 0);
        QZ_FN(apply_reflector)(p, r, j, p->frame.t, qz_span(j + 1, columns.end));
        QZ_FN(apply_reflector)(p, r, j, p->frame.h, qz_span(0, h_end));
    }
}

/* Undoes the swaps in Q, and clears the reflectors out of T. */
static inline void QZ_FN(finish_triangular)(const qz_problem *p, const QZ_FN(reflectors) *r) {
    for (size_t j = p->n; j-- > 0;) {
        if (p->frame.q.data) QZ_FN(swap_rows)(p->frame.q, j, r->pivot[j], qz_span(0, p->n));
        memset(qz_at(p->frame.t, j + 1, j), 0, (p->n - j - 1) * sizeof(qz_scalar));
    }
}

/* Exchanges the zero columns of T with the same columns of H. This is done before T is made
 * triangular, and again after. So H becomes triangular in those columns, which splits off their
 * infinite eigenvalues and leaves the zero rows of T exact. A constrained system then gets both
 * eigenvalues of each Jordan block, whatever the rounding. */
static inline void QZ_FN(exchange_zero_columns)(const qz_problem *p, qz_range columns) {
    for (size_t j = columns.first; j < columns.end; j++)
        QZ_FN(swap_reals)(qz_at(p->frame.h, columns.first, j), qz_at(p->frame.t, columns.first, j),
                          QZ_PARTS * (p->n - columns.first));
}

/* Q must be the identity. It is formed backward, so that each reflector meets only a corner. */
static inline void QZ_FN(make_triangular)(const qz_problem *p) {
    qz_impl_arena arena = p->arena;
    QZ_FN(reflectors) r = QZ_FN(take_reflectors)(p, &arena);
    QZ_FN(factor_columns)(p, &r, qz_span(0, p->n), p->n);
    for (size_t j = p->n; p->frame.q.data && j-- > 0;) {
        if (r.tau[j] == 0) continue;
        QZ_FN(unpack_reflector)(p, j, r.v, 0);
        QZ_FN(apply_reflector)(p, &r, j, p->frame.q, qz_span(j, p->n));
    }
    QZ_FN(finish_triangular)(p, &r);
}
