/* The first half of balancing: finds the scaling that minimizes the sum of the squared logarithms
 * of the entries (Ward). The best shift of a column is minus the mean of its logarithms, whatever
 * the other shifts are. So the columns are eliminated from the normal equations, and conjugate
 * gradients solve for the rows and for B relative to A, in half as many steps. */

/* Entries 0 to n - 1 belong to the rows, and entry n to B. */
typedef struct {
    const QZ_FN(scaling) *s;
    const QZ_FN(pattern) *nonzeros;
    qz_real *x, *residual, *direction, *image;
    qz_real *count;     /* of the line's nonzeros: the preconditioner */
    qz_real *of_column; /* for each column the sum of its logarithms, and in the end its move */
} QZ_FN(fit);

/* The sum of v over the rows in which the segment has a nonzero. */
QZ_IMPL_INLINE qz_real QZ_FN(gather_rows)(const QZ_FN(scaling) *s, const QZ_FN(segment) *g,
                                          const qz_real *v) {
    size_t i = g->first;
    if (!QZ_FN(has_no_gap)(g))
        return QZ_FN(sum_at_nonzeros)(v + i, QZ_FN(segment_column)(s, g) + QZ_PARTS * i,
                                      g->end - i);
    qz_real sum = v[i];
    while (++i < g->end) sum += v[i];
    return sum;
}

/* Adds `term` to v in those rows. */
QZ_IMPL_INLINE void QZ_FN(scatter_rows)(const QZ_FN(scaling) *s, const QZ_FN(segment) *g,
                                        qz_real term, qz_real *v) {
    size_t i = g->first;
    if (!QZ_FN(has_no_gap)(g)) {
        QZ_FN(add_at_nonzeros)(v + i, term, QZ_FN(segment_column)(s, g) + QZ_PARTS * i, g->end - i);
        return;
    }
    do v[i] += term;
    while (++i < g->end);
}

/* What apply_normal keeps from column to column. A column without a zero takes no pass over its
 * rows, but only reads and adds to one sum for them all. */
typedef struct {
    const qz_real *v;
    qz_real of_b, of_all_rows; /* sums of v */
    qz_real to_b, to_all_rows; /* still to be added to the image */
} QZ_FN(normal_product);

/* Has this column just two segments, one in A and one in B, with the same rows and no zero? */
static inline bool QZ_FN(has_same_rows_in_b)(const QZ_FN(segment) *g) {
    return g[1].column == (g->column ^ 1) && g[1].first == g->first && g[1].end == g->end &&
           g[2].column != g[1].column && g[1].nonzeros + g->nonzeros == 2 * (g->end - g->first);
}

/* eliminate_column for such a column, in half the time. */
static inline qz_real QZ_FN(eliminate_twins)(const QZ_FN(fit) *f, QZ_FN(normal_product) *m,
                                             const QZ_FN(segment) *g, qz_real logarithms) {
    const qz_real count = (qz_real)g->nonzeros;
    const qz_real of_both = -(logarithms + 2 * QZ_FN(gather_rows)(f->s, g, m->v)) / count;
    m->to_b -= (logarithms + count * m->of_b) / 2;
    QZ_FN(scatter_rows)(f->s, g, of_both, f->image);
    return (of_both - m->of_b) / 2;
}

/* Finds the best shift of the column that starts at *next, adds the shifts of its entries to the
 * image, and moves *next to the following column. */
QZ_IMPL_INLINE qz_real QZ_FN(eliminate_column)(const QZ_FN(fit) *f, QZ_FN(normal_product) *m,
                                               const QZ_FN(segment) **next, qz_real logarithms) {
    const QZ_FN(segment) *g = *next, *end = g;
    const size_t j = g->column / 2, rows = f->nonzeros->rows;
    if (g->nonzeros < rows && QZ_FN(has_same_rows_in_b)(g)) {
        *next = g + 2;
        return QZ_FN(eliminate_twins)(f, m, g, logarithms);
    }
    qz_real in_a = logarithms, in_b = 0;
    int count = 0, count_in_b = 0;
    for (; end->column == 2 * j; count += end++->nonzeros)
        in_a += end->nonzeros == rows ? m->of_all_rows : QZ_FN(gather_rows)(f->s, end, m->v);
    for (; end->column == 2 * j + 1; count_in_b += end++->nonzeros)
        in_b += end->nonzeros == rows ? m->of_all_rows : QZ_FN(gather_rows)(f->s, end, m->v);
    const qz_real own =
        -(in_a + in_b + (qz_real)count_in_b * m->of_b) / (qz_real)(count + count_in_b);
    m->to_b += in_b + (qz_real)count_in_b * own;
    for (; g < end; g++) {
        const qz_real term = g->column % 2 ? own + m->of_b : own;
        if (g->nonzeros == rows)
            m->to_all_rows += term;
        else
            QZ_FN(scatter_rows)(f->s, g, term, f->image);
    }
    *next = end;
    return own;
}

/* Gives the rows and B the shifts v, and each column its best one. `image` gets the sum of the
 * shifts in each line. `logarithms` is null, or has the sums of the columns. `best` is null, or
 * gets the shifts of the columns.
 *
 * The equations are singular, since all rows can grow as all columns shrink. The damping keeps
 * rounding errors from growing in that direction. */
static inline void QZ_FN(apply_normal)(const QZ_FN(fit) *f, const qz_real *v,
                                       const qz_real *logarithms, qz_real *best) {
    const size_t n = f->s->n;
    const qz_real damping = 8 * QZ_U;
    QZ_FN(normal_product) m = {v, v[n], 0, 0, 0};
    for (size_t l = 0; l <= n; l++) f->image[l] = (1 + damping) * f->count[l] * v[l];
    for (size_t i = 0; f->nonzeros->has_full_column && i < n; i++) m.of_all_rows += v[i];
    for (const QZ_FN(segment) *g = f->nonzeros->first; g < f->nonzeros->end;) {
        const size_t j = g->column / 2;
        const qz_real own = QZ_FN(eliminate_column)(f, &m, &g, logarithms ? logarithms[j] : 0);
        if (best) best[j] = own;
    }
    for (size_t i = 0; f->nonzeros->has_full_column && i < f->nonzeros->rows; i++)
        f->image[i] += m.to_all_rows;
    f->image[n] += m.to_b;
}

/* Adds the logarithms of a segment's scaled entries to their rows of `sums`. Returns their sum. */
static inline qz_real QZ_FN(segment_logarithms)(const QZ_FN(scaling) *s, const QZ_FN(segment) *g,
                                                qz_real *sums) {
    const qz_real *x = QZ_FN(segment_column)(s, g);
    const int common = QZ_FN(segment_shift)(s, g);
    const size_t first = g->first;
    qz_real total = 0;
    const size_t done = QZ_FN(add_logarithms)(sums + first, &total, x + QZ_PARTS * first,
                                              s->shift + first, common, g->end - first);
    for (size_t i = first; done < g->nonzeros && i < g->end; i++) {
        if (!QZ_FN(is_nonzero_at)(x, i) || QZ_FN(is_safe)(QZ_FN(quick_size)(x, i))) continue;
        const qz_real logarithm = QZ_FN(scaled_logarithm)(x + QZ_PARTS * i, s->shift[i] + common);
        sums[i] += logarithm;
        total += logarithm;
    }
    return total;
}

/* Counts the nonzeros of each line, and sums their logarithms into `residual` and `of_column`.
 * Entry n + 1 of `count` and `residual` gets those of A. */
static inline void QZ_FN(sum_logarithms)(const QZ_FN(fit) *f) {
    const size_t n = f->s->n, rows = f->nonzeros->rows;
    qz_real full_columns = 0;
    for (const QZ_FN(segment) *g = f->nonzeros->first; g < f->nonzeros->end; g++) {
        const qz_real sum = QZ_FN(segment_logarithms)(f->s, g, f->residual);
        f->of_column[g->column / 2] += sum;
        f->residual[n + 1 - g->column % 2] += sum;
        f->count[n + 1 - g->column % 2] += (qz_real)g->nonzeros;
        if (g->nonzeros == rows)
            full_columns += 1;
        else
            QZ_FN(scatter_rows)(f->s, g, 1, f->count);
    }
    for (size_t i = 0; i < rows; i++) f->count[i] += full_columns;
}

static inline qz_real QZ_FN(over_count)(const QZ_FN(fit) *f, size_t l) {
    return f->residual[l] / QZ_FN(larger)(f->count[l], 1);
}

/* B starts with the mean of A, and each row goes half way to the mean of all. So the rows and the
 * columns share the work, also in parts of the pencil that have no line in common. */
static inline void QZ_FN(start_fit)(const QZ_FN(fit) *f) {
    const size_t n = f->s->n;
    const qz_real mean =
        (f->residual[n] + f->residual[n + 1]) / QZ_FN(larger)(f->count[n] + f->count[n + 1], 1);
    for (size_t i = 0; i < n; i++) f->x[i] = (mean - QZ_FN(over_count)(f, i)) / 2;
    f->x[n] = QZ_FN(over_count)(f, n + 1) - QZ_FN(over_count)(f, n);
    QZ_FN(apply_normal)(f, f->x, f->of_column, NULL);
    for (size_t l = 0; l <= n; l++) f->residual[l] = -f->residual[l] - f->image[l];
}

/* A dense pencil takes one step, a narrow band about n / 2. */
static inline void QZ_FN(converge_fit)(const QZ_FN(fit) *f) {
    const size_t lines = f->s->n + 1;
    const qz_real settled = (qz_real)1 / 65536;
    qz_real before = 1, step = 0;
    for (size_t steps = 0;; steps++) {
        qz_real misfit = 0, curvature = 0;
        for (size_t l = 0; l < lines; l++) {
            const qz_real residual = f->residual[l] - step * f->image[l];
            const qz_real preconditioned = residual / QZ_FN(larger)(f->count[l], 1);
            f->x[l] += step * f->direction[l];
            f->residual[l] = residual;
            f->image[l] = preconditioned;
            misfit += preconditioned * residual;
        }
        if (misfit < settled || steps == 2 * lines) return;
        const qz_real kept = misfit / before;
        for (size_t l = 0; l < lines; l++) f->direction[l] = f->image[l] + kept * f->direction[l];
        QZ_FN(apply_normal)(f, f->direction, NULL, NULL);
        for (size_t l = 0; l < lines; l++) curvature += f->direction[l] * f->image[l];
        if (curvature <= QZ_U * misfit) return;
        step = misfit / curvature;
        before = misfit;
    }
}

/* Adds x + offset to the shifts of the lines that have a nonzero. Returns the longest move. */
static inline qz_real QZ_FN(round_moves)(int *shift, const qz_real *x, const qz_real *count,
                                         size_t lines, qz_real offset) {
    qz_real longest = 0;
    for (size_t l = 0; l < lines; l++) {
        const qz_real move = count[l] > 0 ? x[l] + offset : 0;
        shift[l] += (int)(move + (qz_real)(move < 0 ? -0.5 : 0.5));
        longest = QZ_FN(larger)(qz_abs(move), longest);
    }
    return longest;
}

/* Moves the shifts by the solution, and returns the longest move. The rows, the columns and the
 * matrices get equal shares of its mean, which keeps all shifts small. */
static inline qz_real QZ_FN(finish_fit)(const QZ_FN(fit) *f) {
    const size_t n = f->s->n, lines[3] = {n, n, 2};
    const qz_real of_matrix[2] = {0, f->x[n]}, in_matrix[2] = {f->count[n + 1], f->count[n]};
    const qz_real *x[3] = {f->x, f->of_column, of_matrix},
                  *count[3] = {f->count, f->image, in_matrix};
    QZ_FN(apply_normal)(f, f->x, f->of_column, f->of_column);
    memset(f->image, 0, n * sizeof *f->image);
    for (const QZ_FN(segment) *g = f->nonzeros->first; g < f->nonzeros->end; g++)
        f->image[g->column / 2] += (qz_real)g->nonzeros;
    const qz_real nonzeros = QZ_FN(larger)(in_matrix[0] + in_matrix[1], 1);
    qz_real sum[3] = {0, 0, 0}, longest = 0;
    for (size_t kind = 0; kind < 3; kind++)
        for (size_t l = 0; l < lines[kind]; l++) sum[kind] += count[kind][l] * x[kind][l];
    for (size_t kind = 0; kind < 3; kind++) {
        const qz_real offset = ((sum[0] + sum[1] + sum[2]) / 3 - sum[kind]) / nonzeros;
        longest = QZ_FN(larger)(
            QZ_FN(round_moves)(f->s->shift + kind * n, x[kind], count[kind], lines[kind], offset),
            longest);
    }
    return longest;
}

/* Returns whether another fit should follow. Along a band the damping and the rounding errors
 * shorten a move by up to n^2 u of its length. */
static inline bool QZ_FN(fit_exponents)(const QZ_FN(scaling) *s, const QZ_FN(pattern) *nonzeros,
                                        qz_impl_arena arena) {
    const size_t n = s->n, lines = n + 2;
    const qz_real long_move = 32, noticeable = (qz_real)0.125;
    qz_real *x = (qz_real *)qz_impl_take_zeros(&arena, (5 * lines + n) * sizeof *x);
    const QZ_FN(fit) f = {
        s, nonzeros, x, x + lines, x + 2 * lines, x + 3 * lines, x + 4 * lines, x + 5 * lines};
    QZ_FN(sum_logarithms)(&f);
    QZ_FN(start_fit)(&f);
    QZ_FN(converge_fit)(&f);
    const qz_real longest = QZ_FN(finish_fit)(&f);
    return longest > long_move && longest * (qz_real)(n * n) * QZ_U > noticeable;
}
