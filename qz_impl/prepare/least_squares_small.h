/* The least squares fit of least_squares.h in the least code: conjugate gradients on all lines at
 * once, each step of which reads all of both matrices. */

/* The normal equations N x = b of the least squares problem, in conjugate gradients. */
typedef struct {
    qz_real x, residual, direction, image;
    qz_real count; /* of the line's nonzero entries: the diagonal of N, and the preconditioner */
} QZ_FN(unknown);

/* image = N direction. Returns direction^T image. N is singular, since all rows can grow as all
 * columns shrink. The damping keeps rounding errors from growing in that direction. */
static inline qz_real QZ_FN(apply_normal)(const QZ_FN(scaling) *s, QZ_FN(unknown) *u) {
    const size_t lines = QZ_FN(line_count)(s->n);
    const qz_real damping = 4 * QZ_U;
    qz_real curvature = 0;
    for (size_t l = 0; l < lines; l++) u[l].image = damping * u[l].count * u[l].direction;
    for (QZ_FN(cursor) w = QZ_FN(first_cursor)(s->n); QZ_FN(next_entry)(s, &w);) {
        qz_real sum = u[w.line[0]].direction + u[w.line[1]].direction + u[w.line[2]].direction;
        for (size_t kind = 0; kind < 3; kind++) u[w.line[kind]].image += sum;
    }
    for (size_t l = 0; l < lines; l++) curvature += u[l].direction * u[l].image;
    return curvature;
}

/* Minimizes the sum of the squared logarithms of the scaled entries. A dense pencil takes two or
 * three steps, a narrow band about n. Returns whether some shift moved far. The damping has then
 * shortened that move noticeably, so another fit should follow. */
static inline bool QZ_FN(fit_exponents)(const QZ_FN(scaling) *s, const QZ_FN(pattern) *nonzeros,
                                        qz_impl_arena arena) {
    (void)nonzeros;
    const size_t lines = QZ_FN(line_count)(s->n);
    const qz_real settled = (qz_real)1 / 65536, long_move = 32;
    QZ_FN(unknown) *u = (QZ_FN(unknown) *)qz_impl_take_zeros(&arena, lines * sizeof *u);
    for (QZ_FN(cursor) w = QZ_FN(first_cursor)(s->n); QZ_FN(next_entry)(s, &w);) {
        const qz_real logarithm = QZ_FN(scaled_logarithm)(w.entry, QZ_FN(shift_at)(s, &w));
        for (size_t kind = 0; kind < 3; kind++) {
            u[w.line[kind]].residual -= logarithm;
            u[w.line[kind]].count += 1;
        }
    }
    qz_real before = 1;
    for (size_t steps = 0; steps < 2 * lines; steps++) {
        qz_real misfit = 0;
        for (size_t l = 0; l < lines; l++) {
            u[l].image = u[l].residual / QZ_FN(larger)(u[l].count, 1);
            misfit += u[l].image * u[l].residual;
        }
        if (misfit < settled) break;
        for (size_t l = 0; l < lines; l++)
            u[l].direction = u[l].image + misfit / before * u[l].direction;
        qz_real curvature = QZ_FN(apply_normal)(s, u);
        if (curvature <= QZ_U * misfit) break;
        for (size_t l = 0; l < lines; l++) {
            u[l].x += misfit / curvature * u[l].direction;
            u[l].residual -= misfit / curvature * u[l].image;
        }
        before = misfit;
    }
    bool moved_far = false;
    for (size_t l = 0; l < lines; l++) {
        s->shift[l] += (int)(u[l].x + (qz_real)(u[l].x < 0 ? -0.5 : 0.5));
        moved_far |= qz_abs(u[l].x) > long_move;
    }
    return moved_far;
}
