/* The residuals A X - B X Lambda of approximate eigenvectors, in twice the working precision. X is
 * the sum of a first approximation and of Newton steps, and is never rounded to one matrix. Only
 * the residuals and B X are stored. */

typedef struct {
    qz_problem *p;
    qz_matrix kept[2]; /* H and T before the reduction, in the panels of the matrix product */
    /* Complex vectors side by side, stored as in substitute.h */
    qz_matrix step, residual, image; /* the image is B X */
    qz_matrix spare; /* the solutions of substitutions, and the sizes that add_step_rows leaves */
    qz_matrix y;     /* left vectors */
} QZ_FN(refinement);

/* One or two vectors that lie side by side and share a tile, and their block of Lambda. */
typedef struct {
    size_t column, count, parts;
    bool coupled; /* otherwise Lambda is diagonal */
    qz_complex lambda[2][2];
} QZ_FN(tile_vectors);

/* The panel of a kept matrix that holds these rows. The last has only as many as are left. */
static inline qz_matrix QZ_FN(kept_panel)(qz_matrix kept, qz_range rows) {
    return QZ_FN(view)(qz_at(kept, 0, rows.first), qz_impl_length(rows));
}

/* Before the reduction: keeps the pencil. */
static inline void QZ_FN(prepare_refinement)(QZ_FN(refinement) *r, qz_problem *p) {
    const size_t n = p->n, whole = n - n % QZ_FN(panel_height)();
    r->p = p;
    for (size_t k = 0; k < 2; k++) {
        const qz_matrix m = k ? p->frame.t : p->frame.h;
        r->kept[k] = QZ_FN(take_square)(p);
        QZ_FN(pack_rows)(r->kept[k].data, m, whole, n);
        if (whole < n)
            QZ_FN(copy)(QZ_FN(kept_panel)(r->kept[k], qz_span(whole, n)),
                        QZ_FN(corner)(m, whole, 0), n - whole, n);
    }
}

/* A panel's rows of A and B times the steps of those vectors. Each column of the steps gives four
 * of `sums`: the high and the low part for A, and the same for B. It gives two of `sizes`. */
typedef struct {
    qz_range rows;
    qz_matrix sums, sizes;
} QZ_FN(step_products);

static inline void QZ_FN(multiply_steps)(const QZ_FN(refinement) *r, const QZ_FN(tile_vectors) *g,
                                         const QZ_FN(step_products) *to) {
    const size_t width = g->count * g->parts, height = to->sums.ld;
    for (size_t j = 0; j < width; j += 2)
        for (size_t k = 0; k < 2; k++) {
            const QZ_FN(twofold_tile) tile = {
                QZ_FN(kept_panel)(r->kept[k], to->rows),
                QZ_FN(corner)(r->step, 0, g->column + j),
                QZ_FN(view)(qz_at(to->sums, 0, 4 * j + 2 * k), 4 * height),
                QZ_FN(view)(qz_at(to->sums, 0, 4 * j + 2 * k + 1), 4 * height),
                QZ_FN(view)(qz_at(to->sizes, 0, 2 * j + k), 2 * height),
                {qz_impl_length(to->rows), qz_impl_min(2, width - j)},
                r->p->n};
            QZ_FN(multiply_twofold)(&tile);
        }
}

/* The vectors that enter the residual of vector l. */
static inline qz_range QZ_FN(coupled_with)(const QZ_FN(tile_vectors) *g, size_t l) {
    return g->coupled ? qz_span(0, g->count) : qz_span(l, l + 1);
}

/* The factors that combine the sums to the residual of vector l, a column for each of its parts. */
static inline void QZ_FN(write_residual_factors)(const QZ_FN(tile_vectors) *g, size_t l,
                                                 qz_matrix factors) {
    const qz_range coupled = QZ_FN(coupled_with)(g, l);
    for (size_t to = 0; to < g->parts; to++)
        for (size_t k = coupled.first, row = 0; k < coupled.end; k++)
            for (size_t from = 0; from < g->parts; from++, row += 4) {
                const qz_scalar of_a = qz_from_real((qz_real)(k == l && from == to));
                const qz_scalar entry = QZ_FN(part)(g->lambda[k][l], from != to);
                const qz_scalar of_b = from > to ? entry : qz_neg(entry);
                for (size_t i = 0; i < 4; i++) qz_set(factors, row + i, to, i < 2 ? of_a : of_b);
            }
}

/* to += high + low, where the low parts are the next column of `halves`. */
static inline void QZ_FN(add_halves)(qz_real *to, qz_matrix halves, size_t rows) {
    const qz_real *high = halves.data, *low = qz_at(halves, 0, 1);
    for (size_t k = 0; k < QZ_PARTS * rows; k++) to[k] += high[k] + low[k];
}

/* A step and B step Lambda nearly cancel, so they are combined by a twofold product too. */
static inline void QZ_FN(add_to_residual)(const QZ_FN(refinement) *r, const QZ_FN(tile_vectors) *g,
                                          size_t l, const QZ_FN(step_products) *products) {
    const size_t height = products->sums.ld, rows = qz_impl_length(products->rows);
    const qz_range coupled = QZ_FN(coupled_with)(g, l);
    qz_real factors[QZ_PARTS * 16 * 2], results[QZ_PARTS * QZ_FN(tallest_tile) * 6];
    const qz_matrix result = QZ_FN(view)(results, height);
    const QZ_FN(twofold_tile) tile = {
        QZ_FN(corner)(products->sums, 0, 4 * coupled.first * g->parts),
        QZ_FN(view)(factors, 16),
        QZ_FN(view)(results, 3 * height),
        QZ_FN(view)(qz_at(result, 0, 1), 3 * height),
        QZ_FN(view)(qz_at(result, 0, 2), 3 * height),
        {rows, g->parts},
        4 * qz_impl_length(coupled) * g->parts};
    QZ_FN(write_residual_factors)(g, l, tile.b);
    QZ_FN(multiply_twofold)(&tile);
    for (size_t part = 0; part < g->parts; part++) {
        const size_t j = l * g->parts + part, i = products->rows.first;
        QZ_FN(add_halves)(qz_at(r->residual, i, g->column + j), QZ_FN(corner)(result, 0, 3 * part),
                          rows);
        QZ_FN(add_halves)(qz_at(r->image, i, g->column + j),
                          QZ_FN(corner)(products->sums, 0, 4 * j + 2), rows);
    }
}

/* Writes |A| |step| + |B| |step| |Lambda| for vector l into spare column g->column + l. */
static inline void QZ_FN(write_term_sizes)(const QZ_FN(refinement) *r, const QZ_FN(tile_vectors) *g,
                                           size_t l, const QZ_FN(step_products) *products) {
    const qz_range coupled = QZ_FN(coupled_with)(g, l);
    const size_t rows = qz_impl_length(products->rows);
    qz_real *to = qz_at(r->spare, products->rows.first, g->column + l);
    memset(to, 0, rows * sizeof(qz_scalar));
    for (size_t k = coupled.first; k < coupled.end; k++)
        for (size_t j = k * g->parts; j < (k + 1) * g->parts; j++)
            QZ_FN(combine)(to, qz_at(products->sizes, 0, 2 * j), qz_from_real((qz_real)(k == l)),
                           qz_at(products->sizes, 0, 2 * j + 1),
                           qz_from_real(QZ_FN(cabs1)(g->lambda[k][l])), rows);
}

/* Adds their steps to the vectors, in the rows of one panel. */
static inline void QZ_FN(add_step_rows)(const QZ_FN(refinement) *r, const QZ_FN(tile_vectors) *g,
                                        qz_range rows) {
    const size_t height = QZ_FN(panel_height)(), widest = 4 / QZ_PARTS;
    qz_real space[QZ_FN(tallest_tile) * 4 * 6];
    const qz_matrix sums = QZ_FN(view)(space, height);
    const QZ_FN(step_products) products = {rows, sums, QZ_FN(corner)(sums, 0, 4 * widest)};
    QZ_FN(multiply_steps)(r, g, &products);
    for (size_t l = 0; l < g->count; l++) {
        QZ_FN(add_to_residual)(r, g, l, &products);
        QZ_FN(write_term_sizes)(r, g, l, &products);
    }
}

/* The products of a left vector y with the image and the residual of a right one. */
typedef struct {
    qz_complex slope, residual; /* y^H B x and y^H residual */
    qz_real terms, residuals;   /* |y|^T times the sizes of the last step, and times |residual| */
} QZ_FN(projected);

/* For the right vector at `column`, whose sizes are in the spare column `sizes`. */
static inline void QZ_FN(project_residual)(const QZ_FN(refinement) *r, qz_matrix y, size_t parts,
                                           size_t column, size_t sizes, QZ_FN(projected) *to) {
    const qz_matrix image = QZ_FN(corner)(r->image, 0, column);
    const qz_matrix residual = QZ_FN(corner)(r->residual, 0, column);
    QZ_FN(projected) sum = {{0, 0}, {0, 0}, 0, 0};
    for (size_t i = 0; i < r->p->n; i++) {
        const qz_complex left = QZ_FN(cconj)(QZ_FN(get_parts)(y, i, parts));
        const qz_complex rest = QZ_FN(get_parts)(residual, i, parts);
        sum.slope = QZ_FN(cadd)(sum.slope, QZ_FN(cmul)(left, QZ_FN(get_parts)(image, i, parts)));
        sum.residual = QZ_FN(cadd)(sum.residual, QZ_FN(cmul)(left, rest));
        sum.terms += QZ_FN(cabs1)(left) * qz_abs1(qz_get(r->spare, i, sizes));
        sum.residuals += QZ_FN(cabs1)(left) * QZ_FN(cabs1)(rest);
    }
    *to = sum;
}

/* to = Q^H from, for one vector. */
static inline void QZ_FN(enter_schur_basis)(const qz_problem *p, qz_matrix to, qz_matrix from,
                                            size_t parts) {
    for (size_t j = 0; j < parts; j++)
        QZ_FN(adjoint_times)(qz_at(to, 0, j), p->frame.q, qz_at(from, 0, j), p->n);
}

/* Sets up the substitution for a Newton step at lambda, from the defect in the columns at x. That
 * is scaled as the system is, and has yet to be brought into the Schur basis, as the sum. */
static inline void QZ_FN(begin_newton_step)(QZ_FN(substitution) *s, const qz_problem *p,
                                            qz_complex lambda, qz_range block, qz_matrix x,
                                            qz_matrix sum) {
    const qz_eigenvalue value = {lambda, 1};
    const QZ_FN(substitution) start = {p, 0, QZ_FN(fit_to_norms)(p, value), block, x, sum, 0};
    *s = start;
    for (size_t part = 0; part < qz_impl_length(block); part++)
        QZ_FN(scale_by_real)(x, part, p->n, s->value.beta);
}
