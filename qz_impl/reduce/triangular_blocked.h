/* Makes T triangular a panel of reflectors at a time, after Bischof and Van Loan. */

/* The product of a panel's reflectors, last on the left, is I - W V^H in the rows from `top` on. */
typedef struct {
    qz_matrix v, w;
    size_t top, count;
} QZ_FN(panel);

static inline size_t QZ_FN(panel_bytes)(size_t n, size_t count) {
    return 2 * QZ_FN(matrix_bytes)(n, count) + QZ_FN(matrix_bytes)(count, n);
}

static inline QZ_FN(panel) QZ_FN(form_panel)(const qz_problem *p, const QZ_FN(reflectors) *r,
                                             qz_range columns, qz_impl_arena *arena) {
    const size_t rows = p->n - columns.first, count = qz_impl_length(columns);
    QZ_FN(panel) panel = {QZ_FN(take_matrix)(arena, rows, count),
                          QZ_FN(take_matrix)(arena, rows, count), columns.first, count};
    QZ_FN(fill_zero)(panel.w, count);
    for (size_t k = 0; k < count; k++) {
        qz_matrix v = QZ_FN(corner)(panel.v, 0, k);
        qz_real tau = r->tau[panel.top + k];
        QZ_FN(unpack_reflector)(p, panel.top + k, v, panel.top);
        QZ_FN(reflect)(panel.w, QZ_FN(whole_vectors)(k, rows, v.ld), qz_span(0, k), v, tau);
        for (size_t i = k; i < rows; i++) qz_set(panel.w, i, k, qz_scale(qz_get(v, i, 0), tau));
    }
    return panel;
}

/* m -= w (v^H m), in the panel's rows and the columns from `first` on. */
typedef struct {
    QZ_FN(panel) panel;
    qz_matrix m, dots;
    size_t first, n;
    qz_impl_arena arena;
} QZ_FN(reflection);

static inline void QZ_FN(reflect_own_columns)(void *context, qz_impl_thread me) {
    const QZ_FN(reflection) *r = (const QZ_FN(reflection) *)context;
    const qz_range own = QZ_FN(share_of)(qz_span(r->first, r->n), me);
    if (own.first == own.end) return;
    const size_t rows = r->n - r->panel.top, columns = qz_impl_length(own), count = r->panel.count;
    const qz_matrix c = QZ_FN(corner)(r->m, r->panel.top, own.first);
    const qz_matrix dots = QZ_FN(corner)(r->dots, 0, own.first);
    const QZ_FN(product) project = {dots, r->panel.v, c, count, columns, rows, true, 0};
    const QZ_FN(product) subtract = {c, r->panel.w, dots, rows, columns, count, false, -1};
    const qz_impl_arena arena = QZ_FN(own_arena)(r->arena, QZ_FN(pack_bytes)(), me);
    QZ_FN(multiply)(&project, arena);
    QZ_FN(multiply)(&subtract, arena);
}

static inline void QZ_FN(apply_panel)(const qz_problem *p, const QZ_FN(panel) *panel, qz_matrix m,
                                      size_t first, qz_impl_arena arena) {
    const qz_matrix dots = QZ_FN(take_matrix)(&arena, panel->count, p->n);
    QZ_FN(reflection) r = {*panel, m, dots, first, p->n, arena};
    QZ_FN(in_team)(QZ_FN(reflect_own_columns), &r, p->n, p->n);
}

static inline bool QZ_FN(reflects)(const QZ_FN(reflectors) *r, qz_range columns) {
    while (columns.first < columns.end && r->tau[columns.first] == 0) columns.first++;
    return columns.first < columns.end;
}

static inline void QZ_FN(form_q_in_panels)(const qz_problem *p, const QZ_FN(reflectors) *r,
                                           size_t width, qz_impl_arena spare) {
    for (size_t first = qz_impl_round_up(p->n, width); first > 0;) {
        first -= width;
        qz_range columns = qz_impl_piece(first, width, p->n);
        if (!QZ_FN(reflects)(r, columns)) continue;
        qz_impl_arena arena = spare;
        QZ_FN(panel) panel = QZ_FN(form_panel)(p, r, columns, &arena);
        QZ_FN(panel) adjoint = {panel.w, panel.v, panel.top, panel.count};
        QZ_FN(apply_panel)(p, &adjoint, p->frame.q, first, arena);
    }
}

static inline void QZ_FN(make_triangular_in_panels)(const qz_problem *p, size_t width) {
    qz_impl_arena spare = p->arena;
    QZ_FN(reflectors) r = QZ_FN(take_reflectors)(p, &spare);
    for (size_t first = 0; first < p->n; first += width) {
        qz_range columns = qz_impl_piece(first, width, p->n);
        QZ_FN(factor_columns)(p, &r, columns, 0);
        if (!QZ_FN(reflects)(&r, columns)) continue;
        qz_impl_arena arena = spare;
        QZ_FN(panel) panel = QZ_FN(form_panel)(p, &r, columns, &arena);
        QZ_FN(apply_panel)(p, &panel, p->frame.t, columns.end, arena);
        QZ_FN(apply_panel)(p, &panel, p->frame.h, 0, arena);
    }
    if (p->frame.q.data) QZ_FN(form_q_in_panels)(p, &r, width, spare);
    QZ_FN(finish_triangular)(p, &r);
}
