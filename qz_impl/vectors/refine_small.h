/* Refinement under QZ_SMALL: one eigenvalue at a time, in scalar arithmetic. This file takes the
 * place of residual.h, refine.h and the files on twins. */

typedef struct {
    QZ_FN(correction) c;
    const qz_problem *p;
    qz_matrix kept[2]; /* H and T before the reduction */
    qz_matrix vectors; /* complex ones, stored as in substitute.h, in two columns each */
} QZ_FN(refinement);

/* The first column of each vector. x is the sum of the steps, and is never rounded to one vector.
 * Only its residual (A - lambda B) x and its image B x are stored. */
enum {
    QZ_FN(step_at) = 0,
    QZ_FN(y_at) = 2,
    QZ_FN(residual_at) = 4,
    QZ_FN(image_at) = 6,
    QZ_FN(solution_at) = 8, /* of a substitution */
    QZ_FN(sum_at) = 10,
    QZ_FN(refinement_columns) = 12
};

static inline qz_matrix QZ_FN(vector_at)(const QZ_FN(refinement) *r, size_t column) {
    return QZ_FN(corner)(r->vectors, 0, column);
}

static inline qz_complex QZ_FN(component)(const QZ_FN(refinement) *r, size_t column, size_t i) {
    return QZ_FN(get_parts)(QZ_FN(vector_at)(r, column), i, QZ_FN(parts_of)(&r->c));
}

static inline void QZ_FN(set_component)(const QZ_FN(refinement) *r, size_t column, size_t i,
                                        qz_complex z) {
    QZ_FN(set_parts)(QZ_FN(vector_at)(r, column), i, QZ_FN(parts_of)(&r->c), z);
}

static inline void QZ_FN(add_to_component)(const QZ_FN(refinement) *r, size_t column, size_t i,
                                           qz_complex z) {
    QZ_FN(set_component)(r, column, i, QZ_FN(cadd)(QZ_FN(component)(r, column, i), z));
}

/* u^H times a vector, for a u of the given parts. */
static inline qz_complex QZ_FN(times_vector)(const QZ_FN(refinement) *r, size_t column, qz_matrix u,
                                             size_t parts) {
    qz_complex sum = {0, 0};
    for (size_t i = 0; i < r->p->n; i++)
        sum = QZ_FN(cadd)(sum, QZ_FN(cmul)(QZ_FN(cconj)(QZ_FN(get_parts)(u, i, parts)),
                                           QZ_FN(component)(r, column, i)));
    return sum;
}

static inline qz_complex QZ_FN(times_y)(const QZ_FN(refinement) *r, size_t column) {
    return QZ_FN(times_vector)(r, column, QZ_FN(vector_at)(r, QZ_FN(y_at)), QZ_FN(parts_of)(&r->c));
}

/* y = Q solution, or step = Z solution. Returns the length. */
static inline qz_real QZ_FN(leave_schur_basis)(const QZ_FN(refinement) *r, bool left) {
    const qz_problem *p = r->p;
    const qz_matrix to = QZ_FN(vector_at)(r, left ? QZ_FN(y_at) : QZ_FN(step_at));
    QZ_FN(times_basis)(p, to, left ? p->frame.q : p->frame.z, qz_span(0, p->n),
                       QZ_FN(vector_at)(r, QZ_FN(solution_at)), QZ_FN(parts_of)(&r->c));
    return QZ_FN(length_of)(p, to, QZ_FN(parts_of)(&r->c));
}

/* The right vector as the first step, and then y. */
static inline void QZ_FN(start_vectors)(QZ_FN(refinement) *r) {
    const qz_problem *p = r->p;
    QZ_FN(side) side = {false, {NULL, 0}, NULL, 0, NULL, NULL};
    QZ_FN(fill_zero)(r->vectors, QZ_FN(refinement_columns));
    do {
        QZ_FN(schur_vector)(p, &side, QZ_FN(original_rows)(p, &side, r->c.block),
                            QZ_FN(vector_at)(r, QZ_FN(solution_at)),
                            QZ_FN(vector_at)(r, QZ_FN(sum_at)));
        r->c.slope_noise *= QZ_FN(leave_schur_basis)(r, side.left);
        QZ_FN(pertranspose)(p);
        side.left = !side.left;
    } while (side.left);
}

/* Adds row i of A or B times the step to a sum. The sizes of its terms count with `weight`. */
static inline void QZ_FN(add_row_times_step)(QZ_FN(refinement) *r, QZ_FN(ctwofold) *sum, size_t k,
                                             size_t i, qz_real weight) {
    for (size_t j = 0; j < r->p->n; j++) {
        const qz_scalar entry = qz_get(r->kept[k], i, j);
        if (qz_is_zero(entry)) continue;
        const qz_complex x = QZ_FN(component)(r, QZ_FN(step_at), j);
        r->c.terms += weight * qz_abs1(entry) * QZ_FN(cabs1)(x);
        QZ_FN(caccumulate)(sum, QZ_FN(to_complex)(entry), x);
    }
}

/* Adds the step to x. */
static inline void QZ_FN(take_step)(QZ_FN(refinement) *r) {
    for (size_t i = 0; i < r->p->n; i++) {
        const qz_real y = QZ_FN(cabs1)(QZ_FN(component)(r, QZ_FN(y_at), i));
        QZ_FN(ctwofold) sums[2] = {{{0, 0}, {0, 0}}, {{0, 0}, {0, 0}}};
        for (size_t k = 0; k < 2; k++)
            QZ_FN(add_row_times_step)(r, sums + k, k, i, k ? y * QZ_FN(cabs1)(r->c.lambda) : y);
        for (size_t k = 0; k < 2; k++) {
            const qz_complex half = k ? QZ_FN(low_part)(sums + 1) : QZ_FN(high_part)(sums + 1);
            QZ_FN(caccumulate)(sums, QZ_FN(cscale)(r->c.lambda, -1), half);
            QZ_FN(add_to_component)(r, QZ_FN(image_at), i, half);
        }
        const qz_complex residual = QZ_FN(cadd)(QZ_FN(high_part)(sums), QZ_FN(low_part)(sums));
        r->c.residuals += y * QZ_FN(cabs1)(residual);
        QZ_FN(add_to_component)(r, QZ_FN(residual_at), i, residual);
    }
}

/* Writes the defect in the place of the step, and returns |y|^T |defect|. */
static inline qz_real QZ_FN(find_defect)(const QZ_FN(refinement) *r) {
    qz_real size = 0;
    for (size_t i = 0; i < r->p->n; i++) {
        const qz_complex entry =
            QZ_FN(csub)(QZ_FN(cmul)(r->c.value, QZ_FN(component)(r, QZ_FN(image_at), i)),
                        QZ_FN(component)(r, QZ_FN(residual_at), i));
        size += QZ_FN(cabs1)(QZ_FN(component)(r, QZ_FN(y_at), i)) * QZ_FN(cabs1)(entry);
        QZ_FN(set_component)(r, QZ_FN(step_at), i, entry);
    }
    return size;
}

/* Replaces the defect by Newton's step, Z (S - lambda T)^-1 Q^H defect. */
static inline void QZ_FN(find_step)(const QZ_FN(refinement) *r) {
    const qz_problem *p = r->p;
    const qz_eigenvalue value = {r->c.lambda, 1};
    QZ_FN(substitution) s = {p,
                             0,
                             QZ_FN(fit_to_norms)(p, value),
                             r->c.block,
                             QZ_FN(vector_at)(r, QZ_FN(solution_at)),
                             QZ_FN(vector_at)(r, QZ_FN(sum_at)),
                             0};
    for (size_t j = 0; j < p->n; j++) {
        const qz_complex entry =
            QZ_FN(times_vector)(r, QZ_FN(step_at), QZ_FN(corner)(p->frame.q, 0, j), 1);
        QZ_FN(set_component)(r, QZ_FN(sum_at), j, QZ_FN(cscale)(entry, s.value.beta));
    }
    QZ_FN(solve_rows_above)(&s, p->n);
    (void)QZ_FN(leave_schur_basis)(r, false);
}

static inline bool QZ_FN(correct)(QZ_FN(refinement) *r, qz_range block) {
    const qz_problem *p = r->p;
    QZ_FN(correction) *c = &r->c;
    if (!QZ_FN(begin_correction)(p, c, block)) return false;
    QZ_FN(start_vectors)(r);
    for (;;) {
        QZ_FN(take_step)(r);
        if (!QZ_FN(update_correction)(c, QZ_FN(times_y)(r, QZ_FN(image_at)),
                                      QZ_FN(times_y)(r, QZ_FN(residual_at))))
            return false;
        if (!QZ_FN(needs_newton_step)(c, QZ_FN(find_defect)(r)))
            return QZ_FN(make_correction)(c, QZ_FN(gap)(p, c));
        QZ_FN(find_step)(r);
    }
}

/* Before the reduction: keeps the pencil. */
static inline void QZ_FN(prepare_refinement)(QZ_FN(refinement) *r, qz_problem *p) {
    r->p = p;
    for (size_t k = 0; k < 2; k++) {
        r->kept[k] = QZ_FN(take_square)(p);
        QZ_FN(copy)(r->kept[k], k ? p->frame.t : p->frame.h, p->n, p->n);
    }
}
