/* Twins are two eigenvalues that lie much closer to each other than to any third. Their own
 * eigenvectors may be nearly parallel, but the subspace that belongs to both is well conditioned.
 * This file finds twins in the Schur form, and a basis X of that subspace with S X = T X Lambda.
 *
 * In a real type twins are two real eigenvalues, or the two of one conjugate pair, or one of each
 * of two such pairs. Only in the last case is X complex. */

typedef struct {
    qz_range blocks[2];   /* the upper and the lower one, or the same twice */
    qz_complex values[2]; /* as the Schur form has them */
    size_t parts;         /* of each vector of X */
    qz_real separation;   /* the distance to the nearest third eigenvalue */
} QZ_FN(twins);

static inline bool QZ_FN(share_block)(const QZ_FN(twins) *t) {
    return QZ_PARTS == 1 && t->blocks[0].first == t->blocks[1].first;
}

static inline qz_real QZ_FN(twin_gap)(const QZ_FN(twins) *t) {
    return QZ_FN(cabs1)(QZ_FN(csub)(t->values[0], t->values[1]));
}

/* The distance from lambda to the nearest block but those of the twins, and that block. */
static inline qz_real QZ_FN(nearest_outside)(const qz_problem *p, const QZ_FN(twins) *t,
                                             qz_complex lambda, qz_range *nearest) {
    qz_real least = QZ_LARGEST;
    for (qz_range other = {0, 0}; other.end < p->n;) {
        other = QZ_FN(block_from)(p, other.end);
        if (other.first == t->blocks[0].first || other.first == t->blocks[1].first) continue;
        const qz_real distance = QZ_FN(distance_to_block)(p, lambda, other);
        if (!QZ_FN(is_finite)(distance) || distance >= least) continue;
        least = distance;
        *nearest = other;
    }
    return least;
}

/* Returns false if the eigenvalue of this block has no twin. */
static inline bool QZ_FN(find_twins)(const qz_problem *p, qz_range block, QZ_FN(twins) *t) {
    const qz_complex lambda = QZ_FN(lambda_in_frame)(p, block);
    qz_range other = block;
    t->blocks[0] = t->blocks[1] = block;
    const qz_real distance = QZ_FN(nearest_outside)(p, t, lambda, &other);
    if (qz_impl_length(block) == 1 || distance < 2 * lambda.im) {
        if (other.first == block.first || qz_impl_length(other) != qz_impl_length(block))
            return false;
        t->blocks[other.first > block.first] = other;
    }
    t->parts = QZ_FN(share_block)(t) ? 1 : qz_impl_length(block);
    t->separation = QZ_LARGEST;
    for (size_t k = 0; k < 2; k++) {
        const qz_complex value = QZ_FN(lambda_in_frame)(p, t->blocks[k]);
        if (!QZ_FN(is_safe)(QZ_FN(cabs1)(value))) return false;
        t->values[k] = k && QZ_FN(share_block)(t) ? QZ_FN(cconj)(value) : value;
        t->separation = QZ_FN(smaller)(QZ_FN(nearest_outside)(p, t, value, &other), t->separation);
        if (t->parts == 2) t->separation = QZ_FN(smaller)(2 * value.im, t->separation);
    }
    return QZ_FN(twin_gap)(t) <= t->separation / 2;
}

/* Substitutes in some rows, but leaves out the vanishing pivot of each twin: its equation is
 * dropped, and its unknown stays zero. A block of order 2 with only one twin has another pivot. */
static inline void QZ_FN(solve_around_twins)(const QZ_FN(substitution) *s, const QZ_FN(twins) *t,
                                             const QZ_FN(side) *side, qz_range rows) {
    const qz_problem *p = s->p;
    while (rows.end > rows.first) {
        const qz_range block = QZ_FN(block_before)(p, rows.end);
        const size_t i = rows.end = block.first, row = QZ_FN(original_rows)(p, side, block).first;
        if (row != t->blocks[0].first && row != t->blocks[1].first) {
            QZ_FN(solve_block)(s, block);
        } else if (QZ_PARTS == 1 && t->parts == 2) {
            const QZ_FN(pivoted) b = QZ_FN(pivot_block)(&p->frame, s->value, i);
            qz_complex sum = QZ_FN(get_parts)(s->sum, i + b.row, 2);
            QZ_FN(set_solution)(s, i + b.column, i, QZ_FN(divide_safely)(s, sum, b.m[0][0], &sum));
        }
    }
}

/* What the right side v leaves in the dropped equation of a twin's block. */
static inline qz_complex QZ_FN(dropped_part)(const QZ_FN(substitution) *s, qz_range block,
                                             qz_matrix v) {
    if (QZ_PARTS == 2 || qz_impl_length(block) == 1) return QZ_FN(get_parts)(v, block.first, 1);
    const QZ_FN(pivoted) b = QZ_FN(pivot_block)(&s->p->frame, s->value, block.first);
    const qz_complex multiplier = QZ_FN(cmul)(b.m[1][0], QZ_FN(cinverse)(b.m[0][0]));
    return QZ_FN(csub)(QZ_FN(get_parts)(v, block.first + 1 - b.row, 2),
                       QZ_FN(cmul)(multiplier, QZ_FN(get_parts)(v, block.first + b.row, 2)));
}

/* Starts the vector of twin k in the columns at x, with the two after them as scratch. The twins
 * count from the top of the frame, which for the left side is pertransposed. */
static inline void QZ_FN(begin_twin_vector)(QZ_FN(substitution) *s, const qz_problem *p,
                                            const QZ_FN(twins) *t, const QZ_FN(side) *side,
                                            size_t k, qz_matrix x) {
    const qz_range block = QZ_FN(original_rows)(p, side, t->blocks[side->left ? 1 - k : k]);
    const size_t parts = qz_impl_length(block);
    QZ_FN(begin_vector)(s, p, side, block, x, QZ_FN(corner)(x, 0, parts));
    QZ_FN(fill_zero)(x, 2 * parts);
    QZ_FN(solve_own_rows)(s);
}

/* Finishes the lower twin's vector as a link of a Jordan chain: (S - lambda T) x = coupling T x0,
 * where x0 is the upper twin's eigenvector. Returns the coupling. */
static inline qz_complex QZ_FN(solve_link)(const QZ_FN(substitution) *s, const QZ_FN(twins) *t,
                                           const QZ_FN(side) *side, qz_range upper, qz_matrix x0) {
    const qz_problem *p = s->p;
    const qz_matrix image = QZ_FN(corner)(s->sum, 0, t->parts);
    QZ_FN(times_basis)(p, image, p->frame.t, qz_span(0, upper.end), x0, t->parts);
    QZ_FN(solve_around_twins)(s, t, side, qz_span(upper.end, s->block.first));
    const qz_complex pivot = QZ_FN(usable_pivot)(QZ_FN(dropped_part)(s, upper, image), 0);
    const qz_complex factor = QZ_FN(cscale)(
        QZ_FN(cmul)(QZ_FN(dropped_part)(s, upper, s->sum), QZ_FN(cinverse)(pivot)), -1);
    for (size_t i = 0; i < upper.end; i++)
        QZ_FN(set_parts)(s->sum, i, t->parts,
                         QZ_FN(cadd)(QZ_FN(get_parts)(s->sum, i, t->parts),
                                     QZ_FN(cmul)(factor, QZ_FN(get_parts)(image, i, t->parts))));
    QZ_FN(solve_around_twins)(s, t, side, qz_span(0, upper.end));
    return QZ_FN(cover)(factor, s->value.beta);
}

/* Scales a vector to length 1, and returns the length that it had, or a tiny one. */
static inline qz_real QZ_FN(normalize_vector)(const qz_problem *p, qz_matrix x, size_t parts) {
    const qz_real length = QZ_FN(larger)(QZ_FN(length_of)(p, x, parts), qz_sqrt(QZ_TINY));
    for (size_t j = 0; j < parts; j++) QZ_FN(scale_by_real)(x, j, p->n, 1 / length);
    return length;
}

/* X of one side for the caller's pencil, with columns of length 1, in those of the steps, and
 * Lambda. That of the left side has the conjugate eigenvalues. For one conjugate pair X holds the
 * real and the imaginary part of its eigenvector. The second may be tiny, but has all its digits.
 * The residuals and the images serve as scratch. */
static inline void QZ_FN(find_twin_basis)(const QZ_FN(refinement) *r, const QZ_FN(twins) *t,
                                          bool left, qz_complex (*lambda)[2]) {
    const qz_problem *p = r->p;
    const QZ_FN(side) side = {left, {NULL, 0}, NULL, 0, NULL, NULL};
    const qz_matrix x[2] = {r->residual, QZ_FN(corner)(r->residual, 0, t->parts)};
    QZ_FN(substitution) s;
    if (left) QZ_FN(pertranspose)(p);
    QZ_FN(begin_twin_vector)(&s, p, t, &side, 0, x[0]);
    const qz_range upper = s.block;
    const qz_complex first = QZ_FN(quotient)(QZ_FN(eigenvalue_for)(p, &side, upper), 0);
    QZ_FN(solve_rows_above)(&s, upper.first);
    if (QZ_FN(share_block)(t)) {
        lambda[0][0] = lambda[1][1] = QZ_FN(cmake)(first.re, 0);
        lambda[0][1] = QZ_FN(cmake)(first.im, 0);
        lambda[1][0] = QZ_FN(cmake)(-first.im, 0);
    } else {
        QZ_FN(begin_twin_vector)(&s, p, t, &side, 1, x[1]);
        lambda[0][0] = first;
        lambda[1][1] = QZ_FN(quotient)(QZ_FN(eigenvalue_for)(p, &side, s.block), 0);
        lambda[0][1] = QZ_FN(solve_link)(&s, t, &side, upper, x[0]);
        lambda[1][0] = QZ_FN(cmake)(0, 0);
    }
    if (left) QZ_FN(pertranspose)(p);
    const qz_real ratio =
        QZ_FN(normalize_vector)(p, x[0], t->parts) / QZ_FN(normalize_vector)(p, x[1], t->parts);
    lambda[0][1] = QZ_FN(cscale)(lambda[0][1], ratio);
    lambda[1][0] = QZ_FN(cover)(lambda[1][0], ratio);
    QZ_FN(complete_vector)(p, &side, qz_span(0, 2 * t->parts), x[0]);
    QZ_FN(times_basis)(p, r->step, left ? p->frame.q : p->frame.z, qz_span(0, p->n), x[0],
                       2 * t->parts);
}
