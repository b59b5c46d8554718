/* Back substitution for the eigenvectors of a slice, a panel of rows at a time. Within a panel each
 * vector is solved for alone. The rows above then take the panel's columns of H and T by matrix
 * products, which read them once for the whole slice. */

typedef struct {
    QZ_FN(substitution) *vectors; /* their columns lie side by side, in this order */
    size_t count;
    size_t end, height;     /* of the rows to solve for, and of a panel */
    bool newton;            /* they are Newton steps, not eigenvectors */
    qz_matrix for_h, for_t; /* a panel's rows of -beta x and of alpha x */
    qz_impl_arena arena;
} QZ_FN(panel_solve);

static inline size_t QZ_FN(panel_solve_bytes)(size_t width) {
    return width * sizeof(QZ_FN(substitution)) + QZ_IMPL_ALIGNMENT +
           2 * QZ_FN(matrix_bytes)(width, width);
}

/* The whole blocks above row `end` that fit in `width` rows. */
static inline qz_range QZ_FN(panel_before)(const qz_problem *p, size_t end, size_t width) {
    const size_t first = end - qz_impl_min(width, end);
    return qz_span(first > 0 && QZ_FN(starts_pair)(p, first - 1) ? first + 1 : first, end);
}

/* Sets up the substitution for the vector of one block. x and the sums must be zeroed too. */
static inline void QZ_FN(begin_vector)(QZ_FN(substitution) *s, const qz_problem *p,
                                       const QZ_FN(side) *side, qz_range block, qz_matrix x,
                                       qz_matrix sum) {
    const QZ_FN(substitution) start = {
        p, 0, QZ_FN(fit_to_norms)(p, QZ_FN(eigenvalue_for)(p, side, block)), block, x, sum, 0};
    *s = start;
}

/* Solves for some rows of an eigenvector, or of a Newton step, and updates no sums above them. */
static inline void QZ_FN(solve_rows)(QZ_FN(substitution) *s, qz_range rows, bool newton) {
    s->first_row = rows.first;
    if (!newton && rows.first <= s->block.first && s->block.end <= rows.end)
        QZ_FN(solve_own_rows)(s);
    QZ_FN(solve_rows_above)(s, newton ? rows.end : qz_impl_min(rows.end, s->block.first));
}

/* The first column of vector k in the slice. */
static inline size_t QZ_FN(column_in_slice)(const QZ_FN(panel_solve) *all, size_t k) {
    const qz_matrix first = all->vectors[0].x;
    return (size_t)(all->vectors[k].x.data - first.data) / (QZ_PARTS * first.ld);
}

/* Solves one vector's rows in the panel, and writes its factors for the products. */
static inline void QZ_FN(solve_in_panel)(const QZ_FN(panel_solve) *all, size_t k, qz_range panel) {
    QZ_FN(substitution) *s = all->vectors + k;
    const size_t parts = qz_impl_length(s->block), column = QZ_FN(column_in_slice)(all, k);
    QZ_FN(solve_rows)(s, panel, all->newton);
    for (size_t i = 0; i < qz_impl_length(panel); i++) {
        const qz_complex x = QZ_FN(get_parts)(s->x, panel.first + i, parts);
        QZ_FN(set_parts)(QZ_FN(corner)(all->for_h, 0, column), i, parts,
                         QZ_FN(cscale)(x, -s->value.beta));
        QZ_FN(set_parts)(QZ_FN(corner)(all->for_t, 0, column), i, parts,
                         QZ_FN(cmul)(x, s->value.alpha));
    }
}

/* Adds m times the factors to the sums above the panel, in some columns of the slice. */
static inline void QZ_FN(pass_upward)(const QZ_FN(panel_solve) *all, qz_matrix m, qz_matrix factors,
                                      qz_range panel, qz_range columns, qz_impl_arena arena) {
    const QZ_FN(product) product = {QZ_FN(corner)(all->vectors[0].sum, 0, columns.first),
                                    QZ_FN(corner)(m, 0, panel.first),
                                    QZ_FN(corner)(factors, 0, columns.first),
                                    panel.first,
                                    qz_impl_length(columns),
                                    qz_impl_length(panel),
                                    false,
                                    1};
    QZ_FN(multiply)(&product, arena);
}

static inline void QZ_FN(solve_own_vectors)(void *context, qz_impl_thread me) {
    const QZ_FN(panel_solve) *all = (const QZ_FN(panel_solve) *)context;
    const qz_problem *p = all->vectors[0].p;
    const qz_range own = {all->count * me.index / me.count, all->count * (me.index + 1) / me.count};
    if (own.first == own.end) return;
    const qz_range columns = {QZ_FN(column_in_slice)(all, own.first),
                              QZ_FN(column_in_slice)(all, own.end - 1) +
                                  qz_impl_length(all->vectors[own.end - 1].block)};
    const qz_impl_arena arena = QZ_FN(own_arena)(all->arena, QZ_FN(pack_bytes)(), me);
    for (qz_range panel = {all->end, all->end}; panel.first > 0;) {
        panel = QZ_FN(panel_before)(p, panel.first, all->height);
        for (size_t k = own.first; k < own.end; k++) QZ_FN(solve_in_panel)(all, k, panel);
        QZ_FN(pass_upward)(all, p->frame.h, all->for_h, panel, columns, arena);
        QZ_FN(pass_upward)(all, p->frame.t, all->for_t, panel, columns, arena);
    }
}

/* Solves for the rows above `end` of some vectors, which take up to `width` columns. */
static inline void QZ_FN(solve_in_panels)(QZ_FN(substitution) *vectors, size_t count, size_t end,
                                          size_t width, bool newton, qz_impl_arena arena) {
    const qz_matrix for_h = QZ_FN(take_matrix)(&arena, width, width);
    const qz_matrix for_t = QZ_FN(take_matrix)(&arena, width, width);
    QZ_FN(panel_solve) all = {vectors, count, end, width, newton, for_h, for_t, arena};
    QZ_FN(in_team)(QZ_FN(solve_own_vectors), &all, vectors[0].p->n, end);
}

/* As schur_vectors_singly. The slice's `product` holds the sums meanwhile. */
static inline size_t QZ_FN(schur_vectors_in_panels)(const qz_problem *p, const QZ_FN(side) *side,
                                                    const QZ_FN(slice) *slice, size_t end) {
    const size_t first = QZ_FN(panel_before)(p, end, slice->width).first;
    qz_impl_arena arena = p->arena;
    QZ_FN(substitution) *vectors =
        (QZ_FN(substitution) *)qz_impl_take(&arena, slice->width * sizeof *vectors);
    size_t count = 0;
    for (size_t row = end; row > first; row = vectors[count++].block.first)
        QZ_FN(begin_vector)(vectors + count, p, side, QZ_FN(block_before)(p, row),
                            QZ_FN(corner)(slice->x, 0, end - row),
                            QZ_FN(corner)(slice->product, 0, end - row));
    QZ_FN(fill_zero)(slice->x, end - first);
    QZ_FN(fill_zero)(slice->product, end - first);
    QZ_FN(solve_in_panels)(vectors, count, end, slice->width, false, arena);
    for (size_t k = 0; k < count; k++)
        QZ_FN(complete_vector)(p, side, vectors[k].block, vectors[k].x);
    return first;
}
