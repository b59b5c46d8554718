/* The matrix product, after Goto and van de Geijn. A is copied into contiguous panels, so the speed
 * does not depend on its leading dimension. Zeros at the ends of the factors' columns are skipped.
 * That saves a quarter of the work where a factor is a banded product of rotations. */

/* C = A B, or C += sign A B. C may be A or B itself, if the other is square and of at most `depth`
 * rows: each part of it is packed before it is written. */
typedef struct {
    qz_matrix c, a, b;
    size_t rows, columns, terms;
    bool adjoint; /* A is given as its conjugate transpose */
    int sign;
} QZ_FN(product);

typedef struct {
    qz_real *a;        /* panels of one tile's height */
    qz_range *a_terms; /* for each panel, the terms that may be nonzero */
    qz_matrix b;       /* one tile's width of columns */
    QZ_FN(shape) shape;
} QZ_FN(packs);

static inline size_t QZ_FN(pack_bytes)(void) {
    const size_t depth = QZ_FN(depth);
    return depth * (depth * sizeof(qz_scalar) + sizeof(qz_range)) +
           QZ_FN(matrix_bytes)(depth, QZ_FN(widest_tile)) + 2 * QZ_IMPL_ALIGNMENT;
}

static inline QZ_FN(packs) QZ_FN(take_packs)(qz_impl_arena arena) {
    const size_t depth = QZ_FN(depth);
    QZ_FN(packs) packs;
    packs.b = QZ_FN(take_matrix)(&arena, depth, QZ_FN(widest_tile));
    packs.a_terms = (qz_range *)qz_impl_take(&arena, depth * sizeof(qz_range));
    packs.a = (qz_real *)qz_impl_take(&arena, depth * depth * sizeof(qz_scalar));
    packs.shape = QZ_IMPL_BEST(tile_shape)();
    return packs;
}

static inline size_t QZ_FN(panel_height)(void) { return QZ_IMPL_BEST(tile_shape)().rows; }

/* Copies some rows of A into panels of one tile's height, with zeros below the last row. */
static inline void QZ_FN(pack_rows)(qz_real *to, qz_matrix a, size_t rows, size_t terms) {
    QZ_IMPL_BEST(pack_rows)(to, a, rows, terms);
}

static inline void QZ_FN(pack_a)(const QZ_FN(product) *m, const QZ_FN(packs) *packs, qz_range rows,
                                 qz_range terms) {
    const size_t height = packs->shape.rows, count = qz_impl_length(terms);
    if (!m->adjoint)
        QZ_FN(pack_rows)(packs->a, QZ_FN(corner)(m->a, rows.first, terms.first),
                         qz_impl_length(rows), count);
    for (size_t i = rows.first, panel = 0; i < rows.end; i += height, panel++) {
        qz_range *nonzero = packs->a_terms + panel;
        *nonzero = qz_span(0, count);
        if (!m->adjoint) continue;
        const qz_matrix from = QZ_FN(corner)(m->a, terms.first, i);
        const size_t inside = qz_impl_min(height, rows.end - i);
        qz_real *to = packs->a + QZ_PARTS * panel * height * count;
        *nonzero = QZ_IMPL_BEST(nonzero_rows)(from, count, inside);
        QZ_IMPL_BEST(pack_adjoint)(to, from, inside, *nonzero);
    }
}

/* The packed rows of C in one tile's width of columns. */
static inline void QZ_FN(multiply_strip)(const QZ_FN(product) *m, const QZ_FN(packs) *packs,
                                         qz_range rows, qz_range columns, qz_range terms) {
    QZ_FN(tiles) t;
    t.a = packs->a;
    t.a_terms = packs->a_terms;
    t.terms = qz_impl_length(terms);
    t.b = QZ_FN(corner)(m->b, terms.first, columns.first);
    t.c = QZ_FN(corner)(m->c, rows.first, columns.first);
    t.shape.rows = qz_impl_length(rows);
    t.shape.columns = qz_impl_length(columns);
    t.sign = m->sign == 0 && terms.first > 0 ? 1 : m->sign;
    /* What the next pack reads, or else the next strip. */
    t.ahead = m->c.data == m->a.data ? t.shape.rows : packs->shape.columns * m->c.ld;
    t.b_terms = QZ_IMPL_BEST(nonzero_rows)(t.b, t.terms, t.shape.columns);
    if (m->c.data == m->b.data) {
        QZ_FN(copy)(packs->b, t.b, t.terms, t.shape.columns);
        t.b = packs->b;
    }
    QZ_IMPL_BEST(multiply_tiles)(&t);
}

/* Takes pack_bytes() from the arena. An entry's bits do not depend on the size of C. */
static inline void QZ_FN(multiply)(const QZ_FN(product) *m, qz_impl_arena arena) {
    const size_t depth = QZ_FN(depth);
    if (m->columns == 0) return;
    QZ_FN(packs) packs = QZ_FN(take_packs)(arena);
    for (size_t i = 0; i < m->rows; i += depth)
        for (size_t k = 0; k < m->terms; k += depth) {
            qz_range rows = qz_impl_piece(i, depth, m->rows),
                     terms = qz_impl_piece(k, depth, m->terms);
            QZ_FN(pack_a)(m, &packs, rows, terms);
            for (size_t j = 0; j < m->columns; j += packs.shape.columns)
                QZ_FN(multiply_strip)(m, &packs, rows,
                                      qz_impl_piece(j, packs.shape.columns, m->columns), terms);
        }
}

/* The product that takes the block of m in `rows` and `columns` to itself times u. */
static inline QZ_FN(product)
    QZ_FN(times_right)(qz_matrix m, qz_range rows, qz_range columns, qz_matrix u) {
    QZ_FN(product) product = {m,     m, u, 0, qz_impl_length(columns), qz_impl_length(columns),
                              false, 0};
    if (!m.data || rows.first >= rows.end) return product;
    product.c = product.a = QZ_FN(corner)(m, rows.first, columns.first);
    product.rows = qz_impl_length(rows);
    return product;
}

/* Likewise to u^H times itself. */
static inline QZ_FN(product)
    QZ_FN(times_left)(qz_matrix m, qz_range rows, qz_range columns, qz_matrix u) {
    QZ_FN(product) product = {m, u, m, qz_impl_length(rows), 0, qz_impl_length(rows), true, 0};
    if (columns.first >= columns.end) return product;
    product.c = product.b = QZ_FN(corner)(m, rows.first, columns.first);
    product.columns = qz_impl_length(columns);
    return product;
}

/* y = m^H x, for a square m of order n. */
static inline void QZ_FN(adjoint_times)(qz_real *y, qz_matrix m, const qz_real *x, size_t n) {
    QZ_IMPL_BEST(adjoint_times)(y, m, x, n);
}

/* One tile of a product in twice the working precision. */
static inline void QZ_FN(multiply_twofold)(const QZ_FN(twofold_tile) *tile) {
    QZ_IMPL_BEST(multiply_twofold)(tile);
}
