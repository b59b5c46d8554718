/* The correction of one eigenvalue against the pencil that the solve started from:
 *
 *     lambda + y^H (A - lambda B) x / y^H B x,
 *
 * with the residual in twice the working precision. That is exact for the true x, whatever y is.
 * So Newton steps through the Schur form improve x until the correction settles. This file decides
 * when it has, and whether it is made. */

typedef struct {
    qz_range block;
    qz_complex lambda;
    qz_complex value;     /* the correction that the present x gives */
    qz_real slope_noise;  /* u ||B|| ||x|| ||y||, the rounding error of y^H B x */
    qz_real terms;        /* |y|^T (|A| + |lambda| |B|) |x| */
    qz_real residuals;    /* |y|^T |(A - lambda B) x|, summed over the steps */
    qz_real slope;        /* the least |y^H B x| so far */
    qz_real change;       /* of the value, in the last step */
    qz_real noise;        /* the rounding errors in the value */
    qz_real unnoticeable; /* a change that will hardly ever alter how lambda is rounded */
    qz_real first_defect; /* see needs_newton_step */
    qz_real bound;        /* on the error of the corrected lambda, or 0 if it would mean nothing */
    int steps;
    bool converging; /* the defect has shrunk far, or is a rounding error */
    bool stalled;    /* the change has not halved */
} QZ_FN(correction);

enum { QZ_FN(most_newton_steps) = 16 };

/* The columns that one of its vectors takes. */
static inline size_t QZ_FN(parts_of)(const QZ_FN(correction) *c) {
    return QZ_PARTS == 2 ? 1 : qz_impl_length(c->block);
}

static inline qz_complex QZ_FN(lambda_in_frame)(const qz_problem *p, qz_range block) {
    return QZ_FN(quotient)(QZ_FN(eigenvalue_of)(&p->frame, block), 0);
}

/* Returns false for an eigenvalue that is left as it is, such as zero or infinity. */
static inline bool QZ_FN(begin_correction)(const qz_problem *p, QZ_FN(correction) *c,
                                           qz_range block) {
    memset(c, 0, sizeof *c);
    c->block = block;
    c->lambda = QZ_FN(lambda_in_frame)(p, block);
    c->slope = QZ_LARGEST;
    c->slope_noise = QZ_U * p->t_norm; /* the lengths follow */
    const qz_real size = QZ_FN(cabs1)(c->lambda);
    c->unnoticeable = QZ_U / 16 * size;
    return QZ_FN(is_safe)(size);
}

/* Takes y^H B x and y^H (A - lambda B) x. Returns false where the first vanishes even in twice the
 * precision, or where overflow or underflow may have falsified the second. A step that mostly
 * lengthens x would make the change look small, so it is taken relative to the least slope. */
static inline bool QZ_FN(update_correction)(QZ_FN(correction) *c, qz_complex slope,
                                            qz_complex residual) {
    const qz_real size = QZ_FN(cabs1)(slope);
    if (size < QZ_U * c->slope_noise) return false;
    if (!QZ_FN(is_safe)(size) || !QZ_FN(is_safe)(c->terms)) return false;
    const qz_complex value = QZ_FN(cmul)(residual, QZ_FN(cinverse)(slope));
    c->slope = QZ_FN(smaller)(c->slope, size);
    const qz_real change = QZ_FN(cabs1)(QZ_FN(csub)(value, c->value)) * (size / c->slope);
    c->stalled = ++c->steps > 2 && change > c->change / 2;
    c->change = change;
    c->noise = QZ_U * (c->residuals + QZ_U * c->terms) / c->slope;
    c->value = value;
    return QZ_FN(is_finite)(c->change + c->noise);
}

static inline bool QZ_FN(has_settled)(const QZ_FN(correction) *c) {
    return c->converging && c->change <= c->unnoticeable + c->noise;
}

/* Takes |y|^T |defect|, where the defect is what a Newton step is to remove: value B x - residual.
 * It is orthogonal to y, so that the nearly singular system for the step is consistent.
 *
 * Beside a cluster of which the Schur form has no digit right, a step does only a tiny part of its
 * work. The correction then seems to have settled, but the defect stays. */
static inline bool QZ_FN(needs_newton_step)(QZ_FN(correction) *c, qz_real defect) {
    if (c->steps == 1) c->first_defect = defect;
    c->converging = defect <= c->first_defect / 64 + 4 * c->noise * c->slope;
    return !(QZ_FN(has_settled)(c) || c->stalled || c->steps == QZ_FN(most_newton_steps));
}

/* The distance from lambda to the eigenvalue of a block. It is not finite if that is not. */
static inline qz_real QZ_FN(distance_to_block)(const qz_problem *p, qz_complex lambda,
                                               qz_range block) {
    return QZ_FN(cabs1)(QZ_FN(csub)(QZ_FN(lambda_in_frame)(p, block), lambda));
}

/* The distance to the nearest other eigenvalue. */
static inline qz_real QZ_FN(gap)(const qz_problem *p, const QZ_FN(correction) *c) {
    qz_real gap = QZ_FN(parts_of)(c) == 2 ? 2 * c->lambda.im : QZ_LARGEST;
    for (qz_range other = {0, 0}; other.end < p->n;) {
        other = QZ_FN(block_from)(p, other.end);
        const qz_real distance = QZ_FN(distance_to_block)(p, c->lambda, other);
        if (other.first != c->block.first && QZ_FN(is_finite)(distance))
            gap = QZ_FN(smaller)(gap, distance);
    }
    return gap;
}

/* The largest uncertainty with which the correction is still made. A correction above an eighth of
 * the gap marks a multiple eigenvalue, and so does an error bound far above the gap. It is then
 * made only if it is as small as a rounding error, which marks a semisimple one. Where y^H B x is a
 * rounding error, and so not `resolved`, the uncertainty is itself uncertain, so less is allowed.
 */
static inline qz_real QZ_FN(tolerated_uncertainty)(const QZ_FN(correction) *c, qz_real gap,
                                                   bool resolved) {
    const qz_real size = QZ_FN(cabs1)(c->value);
    if (size + QZ_U * c->terms / c->slope / 4096 <= gap / 8) return size / (resolved ? 8 : 64);
    const bool semisimple = resolved && size <= 4096 * 16 * c->unnoticeable;
    return semisimple ? size / 64 : -QZ_LARGEST;
}

/* Corrects lambda and sets the bound, or returns false. The bound allows for a rounding error in
 * every entry of A and B, since the caller's data are no more exact than that. */
static inline bool QZ_FN(make_correction)(QZ_FN(correction) *c, qz_real gap) {
    const qz_real uncertainty = c->change + c->noise, least = c->unnoticeable;
    const bool resolved = c->slope >= 8 * c->slope_noise;
    if (!c->converging || gap + least < 64 * QZ_TINY) return false; /* a pivot may underflow */
    if (uncertainty > least + QZ_FN(tolerated_uncertainty)(c, gap, resolved)) return false;
    if (resolved) c->bound = QZ_U * c->terms / c->slope + 4 * uncertainty;
    c->lambda = QZ_FN(cadd)(c->lambda, c->value);
    /* A pair that rounding made of a double real eigenvalue stays a pair, as its vectors do. */
    if (QZ_FN(parts_of)(c) == 2) c->lambda.im = QZ_FN(larger)(qz_abs(c->lambda.im), least);
    return true;
}

static inline qz_real QZ_FN(length_of)(const qz_problem *p, qz_matrix v, size_t parts) {
    return qz_sqrt(QZ_FN(square_norm)(v, parts, qz_span(0, p->n)));
}

static inline qz_matrix QZ_FN(take_square)(qz_problem *p) {
    return QZ_FN(view)(qz_impl_take(&p->arena, p->n * p->n * sizeof(qz_scalar)), p->n);
}
