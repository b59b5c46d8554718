/* Newton's method for a Riccati equation (Kleinman, Hewer). With the L of the closed loop (F V, E),
 * as lyapunov.h defines it, the residual is V^H W V + L(X), and a step solves L(step) = -residual.
 * In this form an error of K enters only by its square. The residual is summed in twice the working
 * precision. So is that of the gain's equation, so that K belongs to X before it is rounded. */

/* sum += sign left^H middle right, for a Hermitian `middle` of this order. The sum has n rows. */
static inline void QZ_FN(add_twofold_term)(const QZ_FN(regulator) *r,
                                           const QZ_FN(twofold_matrix) *sum, qz_real sign,
                                           const QZ_FN(twofold_matrix) *left, qz_matrix middle,
                                           const QZ_FN(twofold_matrix) *right, size_t order,
                                           size_t columns) {
    qz_impl_arena arena = r->nest.call.p.arena;
    const QZ_FN(twofold_matrix) plain = {middle, {NULL, 0}};
    QZ_FN(twofold_matrix) product;
    QZ_FN(take_twofold)(&product, &arena, order, columns);
    QZ_FN(add_twofold_product)(&product, 1, &plain, right, order, columns, order);
    QZ_FN(add_twofold_product)(sum, sign, left, &product, r->n, columns, order);
}

/* `rest` is zero, and gets minus the residual, and in m more columns what update_gain needs. */
static inline void QZ_FN(find_residuals)(QZ_FN(regulator) *r, qz_matrix rest) {
    const size_t n = r->n, m = r->m;
    qz_impl_arena *arena = &r->nest.call.p.arena;
    const qz_impl_arena before = *arena;
    const QZ_FN(twofold_matrix) v = {r->v, {NULL, 0}}, e = {r->e, {NULL, 0}};
    const QZ_FN(twofold_matrix) b = {QZ_FN(corner)(r->f, 0, n), {NULL, 0}},
                                cost = {QZ_FN(corner)(r->w, 0, n), {NULL, 0}};
    const QZ_FN(twofold_matrix) sum = {rest, QZ_FN(take_own)(r, n, n + m)};
    const QZ_FN(twofold_matrix) of_gain = {QZ_FN(corner)(rest, 0, n), QZ_FN(corner)(sum.low, 0, n)};
    const QZ_FN(twofold_matrix) adjoint = {QZ_FN(take_own)(r, n + m, n), {NULL, 0}};
    QZ_FN(twofold_matrix) loop;
    const QZ_FN(twofold_matrix) *next = r->discrete ? &loop : &e, *other = r->discrete ? &e : &loop;
    QZ_FN(take_twofold)(&loop, arena, n, n);
    QZ_FN(copy_adjoint)(adjoint.high, r->f, n + m, n);
    QZ_FN(add_twofold_product)(&loop, 1, &adjoint, &v, n, n, n + m);
    QZ_FN(add_twofold_term)(r, &sum, -1, &v, r->w, &v, n + m, n);
    QZ_FN(add_twofold_term)(r, &sum, -1, &loop, r->x, next, n, n);
    QZ_FN(add_twofold_term)(r, &sum, r->discrete ? 1 : -1, &e, r->x, other, n, n);
    QZ_FN(add_twofold_product)(&of_gain, 1, &v, &cost, n, m, n + m);
    QZ_FN(add_twofold_term)(r, &of_gain, 1, next, r->x, &b, n, m);
    for (size_t k = 0; k < QZ_PARTS * n * (n + m); k++) rest.data[k] += sum.low.data[k];
    *arena = before;
}

/* The exponent of the largest entry of m: in the caller's units if `sign` is 1, in ours if 0.
 */
static inline int QZ_FN(top_exponent)(const QZ_FN(regulator) *r, qz_matrix m, int sign) {
    int top = INT_MIN;
    for (size_t j = 0; j < r->n; j++)
        for (size_t i = 0; i < r->n; i++)
            top = qz_impl_max_int(top, QZ_FN(scalar_exponent)(qz_get(m, i, j)) +
                                           sign * (r->shift[i] + r->shift[j]));
    return top;
}

/* Sets the error to the relative size of the step, in the units in which that is larger. */
static inline void QZ_FN(add_step)(QZ_FN(regulator) *r, qz_matrix step) {
    for (size_t k = 0; k < QZ_PARTS * r->n * r->n; k++) r->x.data[k] += step.data[k];
    (void)QZ_FN(make_hermitian)(r->x, r->n);
    const int own = QZ_FN(top_exponent)(r, step, 0), size = QZ_FN(top_exponent)(r, r->x, 0);
    const int given = QZ_FN(top_exponent)(r, step, 1) - QZ_FN(top_exponent)(r, r->x, 1);
    const int error = size < -QZ_DIGITS ? own + QZ_DIGITS : qz_impl_max_int(own - size, given);
    r->error = QZ_FN(real_ldexp)(1, qz_impl_min_int(error, 0));
}

/* Takes Newton steps until one is as small as a rounding error. Far from the solution a step may be
 * longer than the one before, but close to it that marks the limit of the precision. Where the best
 * closed loop has a pole on the boundary, each step only halves the error. */
static inline qz_status QZ_FN(refine_solution)(QZ_FN(regulator) *r) {
    const size_t n = r->n, usual_steps = QZ_DIGITS / 4;
    qz_impl_arena *arena = &r->nest.call.p.arena;
    const qz_impl_arena start = *arena;
    qz_real last = 1;
    for (size_t steps = 0; steps < QZ_DIGITS; steps++, *arena = start) {
        const qz_matrix step = QZ_FN(take_own)(r, n, n + r->m);
        const qz_impl_arena after_step = *arena;
        QZ_FN(find_residuals)(r, step);
        const qz_matrix spare = QZ_FN(take_own)(r, n, 2 * n);
        const qz_status status = QZ_FN(close_loop)(r, true, false);
        if (status != QZ_OK || r->fault) return status;
        if (!QZ_FN(solve_lyapunov)(&r->inner->p, r->discrete, step, spare) ||
            !QZ_FN(is_bounded)(step, n))
            break;
        *arena = after_step;
        QZ_FN(add_step)(r, step);
        QZ_FN(update_gain)(r, QZ_FN(corner)(step, 0, n), step, false);
        r->doubtful = steps > usual_steps;
        const qz_real error = QZ_FN(larger)(r->error, r->gain_error);
        if (r->fault || error <= QZ_U || (error >= last && last * last < QZ_U)) break;
        last = error;
    }
    *arena = start;
    return QZ_OK;
}
