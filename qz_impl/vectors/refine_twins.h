/* Corrects twins together. As for one eigenvalue in correction.h, their true values are those of
 *
 *     Lambda + C,    C = (Y^H B X)^-1 Y^H (A X - B X Lambda),
 *
 * once Newton steps have made X exact. The entries of C are as small as rounding errors, so the two
 * terms hold this matrix of order 2 in twice the working precision. A defective eigenvalue loses
 * half of those digits, which leaves nearly all of the working precision. */

typedef struct {
    QZ_FN(twins) twins;
    QZ_FN(tile_vectors) vectors; /* X and Lambda */
    qz_complex c[2][2];
    qz_real terms[2][2], residuals[2][2]; /* as in correction.h, for each two vectors */
    qz_real inverse[2][2];                /* the moduli in (Y^H B X)^-1 */
    qz_real change, noise;                /* of the eigenvalues, as in correction.h */
    qz_complex roots[2];                  /* the corrected values */
    qz_real moved;                        /* the larger of their distances from the old ones */
    qz_real bound;                        /* on their errors, or 0 if it would mean nothing */
    int steps;
} QZ_FN(twin_correction);

/* The eigenvalues of Lambda + C are lambda[0][0] + unit (centre +- sqrt(half^2 + upper lower)). */
typedef struct {
    qz_real unit;
    qz_complex centre, half, upper, lower, discriminant;
} QZ_FN(twin_quadratic);

static inline void QZ_FN(find_twin_quadratic)(const QZ_FN(twin_correction) *w,
                                              QZ_FN(twin_quadratic) *q) {
    const qz_complex *top = w->vectors.lambda[0], *bottom = w->vectors.lambda[1];
    const qz_real size = QZ_FN(cabs1)(w->twins.values[0]) + QZ_FN(cabs1)(w->twins.values[1]);
    const qz_complex gap =
        QZ_FN(cadd)(QZ_FN(csub)(bottom[1], top[0]), QZ_FN(csub)(w->c[1][1], w->c[0][0]));
    q->unit = QZ_FN(power)(QZ_FN(exponent)(size));
    q->half = QZ_FN(cover)(gap, 2 * q->unit);
    q->centre = QZ_FN(cadd)(QZ_FN(cover)(w->c[0][0], q->unit), q->half);
    q->upper = QZ_FN(cover)(QZ_FN(cadd)(top[1], w->c[0][1]), q->unit);
    q->lower = QZ_FN(cover)(QZ_FN(cadd)(bottom[0], w->c[1][0]), q->unit);
    q->discriminant = QZ_FN(cadd)(QZ_FN(cmul)(q->half, q->half), QZ_FN(cmul)(q->upper, q->lower));
}

/* The most that the eigenvalues move if the entries of C, row by row, change by up to e. */
static inline qz_real QZ_FN(twin_movement)(const QZ_FN(twin_correction) *w, const qz_real *e) {
    QZ_FN(twin_quadratic) q;
    QZ_FN(find_twin_quadratic)(w, &q);
    const qz_real half = (e[0] + e[3]) / (2 * q.unit), upper = e[1] / q.unit, lower = e[2] / q.unit;
    const qz_real square = (2 * QZ_FN(cabs1)(q.half) + half) * half +
                           (QZ_FN(cabs1)(q.upper) + upper) * lower + QZ_FN(cabs1)(q.lower) * upper;
    const qz_real larger = QZ_FN(larger)(QZ_FN(cmodulus)(q.discriminant), square + QZ_TINY);
    return q.unit * (half + square / qz_sqrt(larger));
}

/* The same if the residuals change by these shares of their terms and of their own size. Whatever
 * underflows counts as a change too. */
static inline qz_real QZ_FN(twin_sensitivity)(const QZ_FN(twin_correction) *w, qz_real of_terms,
                                              qz_real of_residuals) {
    qz_real e[4] = {0, 0, 0, 0};
    for (size_t k = 0; k < 2; k++)
        for (size_t m = 0; m < 4; m++)
            e[m] += w->inverse[m / 2][k] * (of_terms * w->terms[k][m % 2] +
                                            of_residuals * w->residuals[k][m % 2] + QZ_TINY);
    return QZ_FN(twin_movement)(w, e);
}

/* Columns of Y, from vector k on, in the pertransposed frame: one vector, or both for a conjugate
 * pair. They are those that solve_around_twins gives, since a right side that is orthogonal to
 * these satisfies the dropped equations. The columns of the steps serve as scratch, and may hold y.
 */
static inline void QZ_FN(find_left_twin)(const QZ_FN(refinement) *r, const QZ_FN(twins) *t,
                                         size_t k, qz_matrix y) {
    const qz_problem *p = r->p;
    const QZ_FN(side) side = {true, {NULL, 0}, NULL, 0, NULL, NULL};
    QZ_FN(substitution) s;
    QZ_FN(begin_twin_vector)(&s, p, t, &side, k, r->step);
    const size_t columns = qz_impl_length(s.block);
    QZ_FN(solve_around_twins)(&s, t, &side, qz_span(0, s.block.first));
    QZ_FN(complete_vector)(p, &side, s.block, s.x);
    QZ_FN(times_basis)(p, y, p->frame.q, qz_span(p->n - s.block.end, p->n), s.x, columns);
    for (size_t j = 0; j < columns; j += t->parts)
        (void)QZ_FN(normalize_vector)(p, QZ_FN(corner)(y, 0, j), t->parts);
}

/* Y^H B X and Y^H residual, row by row. Y is found the `first` time. The least workspace has no
 * room to keep a complex Y in a real type, so there each of its vectors is found again. */
static inline void QZ_FN(project_twins)(const QZ_FN(refinement) *r, const QZ_FN(twins) *t,
                                        bool first, QZ_FN(projected) *sums) {
    const bool kept = t->parts == 1 || r->y.data, find = first || !kept;
    const qz_matrix room = t->parts == 1 ? QZ_FN(corner)(r->image, 0, 2) : r->y;
    if (find) QZ_FN(pertranspose)(r->p);
    for (size_t k = 0; k < 2; k++) {
        const qz_matrix y = QZ_FN(corner)(kept ? room : r->step, 0, kept ? k * t->parts : 2);
        if (find && (k == 0 || !QZ_FN(share_block)(t))) QZ_FN(find_left_twin)(r, t, k, y);
        for (size_t l = 0; l < 2; l++)
            QZ_FN(project_residual)(r, y, t->parts, l * t->parts, l, sums + 2 * k + l);
    }
    if (find) QZ_FN(pertranspose)(r->p);
}

static inline qz_real QZ_FN(inverse_size)(const QZ_FN(twin_correction) *w) {
    return w->inverse[0][0] + w->inverse[0][1] + w->inverse[1][0] + w->inverse[1][1];
}

/* (Y^H B X)^-1, row by row. Returns false if there is none. */
static inline bool QZ_FN(invert_slopes)(const QZ_FN(projected) *sums, qz_complex *inverse) {
    qz_real size = 0;
    for (size_t m = 0; m < 4; m++) size += QZ_FN(cabs1)(sums[m].slope);
    if (!QZ_FN(is_safe)(size)) return false;
    for (size_t m = 0; m < 4; m++) /* the adjugate */
        inverse[m] = QZ_FN(cover)(sums[m % 3 ? m : 3 - m].slope, m % 3 ? -size : size);
    const qz_complex determinant =
        QZ_FN(cadd)(QZ_FN(cmul)(inverse[0], sums[0].slope), QZ_FN(cmul)(inverse[1], sums[2].slope));
    if (!QZ_FN(is_safe)(QZ_FN(cabs1)(determinant))) return false;
    for (size_t m = 0; m < 4; m++)
        inverse[m] = QZ_FN(cmul)(inverse[m], QZ_FN(cinverse)(determinant));
    return true;
}

/* Adds the steps to X, and updates C. Returns false as update_correction does. */
static inline bool QZ_FN(take_twin_steps)(const QZ_FN(refinement) *r, QZ_FN(twin_correction) *w) {
    const size_t n = r->p->n, height = QZ_FN(panel_height)();
    QZ_FN(projected) sums[4];
    qz_complex inverse[4];
    qz_real changes[4];
    for (size_t i = 0; i < n; i += height)
        QZ_FN(add_step_rows)(r, &w->vectors, qz_impl_piece(i, height, n));
    QZ_FN(project_twins)(r, &w->twins, w->steps++ == 0, sums);
    if (!QZ_FN(invert_slopes)(sums, inverse)) return false;
    for (size_t m = 0; m < 4; m++) {
        const size_t k = m / 2, l = m % 2;
        const qz_complex entry = QZ_FN(cadd)(QZ_FN(cmul)(inverse[2 * k], sums[l].residual),
                                             QZ_FN(cmul)(inverse[2 * k + 1], sums[2 + l].residual));
        changes[m] = QZ_FN(cabs1)(QZ_FN(csub)(entry, w->c[k][l]));
        w->c[k][l] = entry;
        w->terms[k][l] += sums[m].terms;
        w->residuals[k][l] += sums[m].residuals;
        w->inverse[k][l] = QZ_FN(cabs1)(inverse[m]);
    }
    w->change = QZ_FN(twin_movement)(w, changes);
    w->noise = QZ_FN(twin_sensitivity)(w, QZ_U * QZ_U, QZ_U);
    return QZ_FN(is_finite)(w->change + w->noise) &&
           QZ_U * QZ_U * r->p->t_norm * QZ_FN(inverse_size)(w) <= 1;
}

/* Newton's steps, Z (S - lambda T)^-1 Q^H (B X C - residual), each column at its own lambda. The
 * second should also allow for the step of the first, which it does one round later. */
static inline void QZ_FN(find_twin_steps)(const QZ_FN(refinement) *r,
                                          const QZ_FN(twin_correction) *w) {
    const qz_problem *p = r->p;
    const QZ_FN(twins) *t = &w->twins;
    const QZ_FN(side) side = {false, {NULL, 0}, NULL, 0, NULL, NULL};
    const qz_matrix images[2] = {r->image, QZ_FN(corner)(r->image, 0, t->parts)};
    for (size_t l = 0; l < 2; l++) {
        const qz_matrix residual = QZ_FN(corner)(r->residual, 0, l * t->parts);
        for (size_t i = 0; i < p->n; i++) {
            qz_complex rest = QZ_FN(cscale)(QZ_FN(get_parts)(residual, i, t->parts), -1);
            for (size_t k = 0; k < 2; k++)
                rest = QZ_FN(cadd)(
                    rest, QZ_FN(cmul)(w->c[k][l], QZ_FN(get_parts)(images[k], i, t->parts)));
            QZ_FN(set_parts)(r->spare, i, t->parts, rest);
        }
        QZ_FN(substitution) s;
        const qz_range own = {t->blocks[l].first, t->blocks[l].first + t->parts};
        QZ_FN(begin_newton_step)(&s, p, w->vectors.lambda[l][l], own, r->spare,
                                 QZ_FN(corner)(r->step, 0, l * t->parts));
        QZ_FN(enter_schur_basis)(p, s.sum, s.x, t->parts);
        QZ_FN(fill_zero)(s.x, t->parts);
        QZ_FN(solve_around_twins)(&s, t, &side, qz_span(0, p->n));
        QZ_FN(times_basis)(p, s.sum, p->frame.z, qz_span(0, p->n), s.x, t->parts);
    }
}

/* Sets the roots, each on the side of its old value. Where nothing tells them apart they are made
 * equal, since their mean has all its digits. */
static inline void QZ_FN(find_twin_roots)(QZ_FN(twin_correction) *w) {
    const qz_complex *values = w->twins.values;
    QZ_FN(twin_quadratic) q;
    QZ_FN(find_twin_quadratic)(w, &q);
    qz_complex root =
        QZ_FN(root_along)(q.discriminant, QZ_FN(cover)(QZ_FN(csub)(values[0], values[1]), q.unit));
    if (q.unit * QZ_FN(cabs1)(root) <= w->noise) root = QZ_FN(cmake)(0, 0);
    if (QZ_PARTS == 1 && w->twins.parts == 1) root.im = qz_abs(root.im);
    w->moved = 0;
    for (size_t k = 0; k < 2; k++) {
        const qz_complex offset = k ? QZ_FN(csub)(q.centre, root) : QZ_FN(cadd)(q.centre, root);
        w->roots[k] = QZ_FN(cadd)(w->vectors.lambda[0][0], QZ_FN(cscale)(offset, q.unit));
        w->moved = QZ_FN(larger)(QZ_FN(cabs1)(QZ_FN(csub)(w->roots[k], values[k])), w->moved);
    }
}

/* Sets the bound, or returns false. The tests are those of correction.h. */
static inline bool QZ_FN(make_twin_correction)(const qz_problem *p, QZ_FN(twin_correction) *w) {
    const bool resolved = 8 * QZ_U * p->t_norm * QZ_FN(inverse_size)(w) <= 1;
    const qz_real gap = QZ_FN(cabs1)(QZ_FN(csub)(w->roots[0], w->roots[1]));
    const qz_real uncertainty = w->change + w->noise + 2 * QZ_U * gap;
    for (size_t k = 0; k < 2; k++) {
        const qz_real size = QZ_FN(cabs1)(QZ_FN(csub)(w->roots[k], w->twins.values[k]));
        const qz_real least = QZ_U / 16 * QZ_FN(cabs1)(w->twins.values[k]);
        if (size > w->twins.separation / 8 || uncertainty > least + size / (resolved ? 2 : 64))
            return false;
    }
    w->bound = resolved ? QZ_FN(twin_sensitivity)(w, QZ_U, 0) + 4 * uncertainty : 0;
    return true;
}

/* Takes the columns for twins. The least workspace has 14, and so none for Y. */
static inline void QZ_FN(take_twin_columns)(QZ_FN(refinement) *r) {
    const bool with_y = QZ_FN(slice_width)(r->p) > 2;
    QZ_FN(take_refinement_columns)(r, 4, with_y ? 6 : 2);
    r->y = QZ_FN(view)(with_y ? qz_at(r->spare, 0, 2) : NULL, r->spare.ld);
}

/* A step shows in some entries of C only after the next, so there are at least three. Roots that
 * move as far as a third eigenvalue mark a larger cluster, which ends the attempt. */
static inline bool QZ_FN(correct_twins)(const QZ_FN(refinement) *r, const QZ_FN(twins) *t,
                                        QZ_FN(twin_correction) *w) {
    memset(w, 0, sizeof *w);
    w->twins = *t;
    w->vectors.count = 2;
    w->vectors.parts = t->parts;
    w->vectors.coupled = true;
    QZ_FN(find_twin_basis)(r, t, false, w->vectors.lambda);
    QZ_FN(fill_zero)(r->residual, 2 * t->parts);
    QZ_FN(fill_zero)(r->image, 2 * t->parts);
    for (;;) {
        const qz_real before = w->change, least = QZ_U / 16 * QZ_FN(cabs1)(t->values[0]);
        if (!QZ_FN(take_twin_steps)(r, w)) return false;
        QZ_FN(find_twin_roots)(w);
        if (w->steps > 2 && w->change <= least + w->noise)
            return QZ_FN(make_twin_correction)(r->p, w);
        const bool stalled = w->steps > 4 && w->change >= before;
        if (stalled || w->moved > t->separation || w->steps == QZ_FN(most_newton_steps))
            return false;
        QZ_FN(find_twin_steps)(r, w);
    }
}

/* Is Lambda - root about as small as the correction? The twins may then be semisimple, and only
 * rounding errors couple them in the Schur form. */
static inline bool QZ_FN(may_be_semisimple)(const QZ_FN(twin_correction) *w) {
    qz_real coupling = QZ_FN(twin_gap)(&w->twins), correction = w->moved;
    for (size_t k = 0; k < 2; k++) {
        coupling += QZ_FN(cabs1)(w->vectors.lambda[k][1 - k]);
        correction += QZ_FN(cabs1)(w->c[k][1 - k]);
    }
    return coupling <= 4 * correction;
}

/* The eigenvector of root k on one side, from the basis and the Lambda that find_twin_basis has
 * given. It goes into the spare columns as a complex vector. If Lambda - root is about as small as
 * the correction, any vector of the subspace will do, and the two are chosen independent. */
static inline void QZ_FN(find_twin_vector)(const QZ_FN(refinement) *r,
                                           const QZ_FN(twin_correction) *w, qz_complex (*lambda)[2],
                                           bool left, size_t k) {
    const size_t parts = w->twins.parts;
    const qz_complex root = left ? QZ_FN(cconj)(w->roots[k]) : w->roots[k];
    const bool conjugates = QZ_PARTS == 1 && parts == 1 && root.im != 0;
    qz_complex v[2] = {{(qz_real)(k == 0), 0}, {(qz_real)(k == 1), (qz_real)conjugates}};
    qz_real longest = 4 * w->moved + QZ_TINY;
    for (size_t i = 0; i < 2 && !QZ_FN(may_be_semisimple)(w); i++) {
        qz_complex row[2] = {lambda[i][0], lambda[i][1]};
        row[i] = QZ_FN(csub)(row[i], root);
        const qz_real length = QZ_FN(cabs1)(row[0]) + QZ_FN(cabs1)(row[1]);
        if (length <= longest) continue;
        longest = length;
        v[0] = QZ_FN(cover)(row[1], length);
        v[1] = QZ_FN(cover)(row[0], -length);
    }
    for (size_t i = 0; i < r->p->n; i++) {
        qz_complex sum = {0, 0};
        for (size_t l = 0; l < 2; l++)
            sum = QZ_FN(cadd)(
                sum, QZ_FN(cmul)(v[l],
                                 QZ_FN(get_parts)(QZ_FN(corner)(r->step, 0, l * parts), i, parts)));
        QZ_FN(set_parts)(r->spare, i, 2 / QZ_PARTS, sum);
    }
}
