/* Newton's method for a Riccati equation (Kleinman, Hewer). With the L of the closed loop (F V, E),
 * as lyapunov.h defines it, the residual is V^H W V + L(X), and a step solves L(step) = -residual.
 * In this form an error of K enters only by its square, so K needs no more than the working
 * precision. The residual is summed in twice that. */

/* sum -= sign left^H middle right, for a Hermitian `middle` of this order. */
static inline void QZ_FN(subtract_term)(const QZ_FN(twofold_matrix) *sum, qz_real sign,
                                        const QZ_FN(twofold_matrix) *left, qz_matrix middle,
                                        const QZ_FN(twofold_matrix) *right, size_t order, size_t n,
                                        qz_impl_arena arena) {
    const QZ_FN(twofold_matrix) plain = {middle, {NULL, 0}};
    QZ_FN(twofold_matrix) product;
    QZ_FN(take_twofold)(&product, &arena, order, n);
    QZ_FN(add_twofold_product)(&product, 1, &plain, right, order, n, order);
    QZ_FN(add_twofold_product)(sum, -sign, left, &product, n, n, order);
}

/* Writes minus the residual into the zero matrix `rest`. */
static inline void QZ_FN(find_residual)(const QZ_FN(regulator) *r, qz_matrix rest) {
    const size_t n = r->n, width = n + r->m;
    qz_impl_arena arena = r->nest.call.p.arena;
    const QZ_FN(twofold_matrix) v = {r->v, {NULL, 0}}, e = {r->e, {NULL, 0}};
    const QZ_FN(twofold_matrix) sum = {rest, QZ_FN(take_packed)(&arena, n, n)};
    const QZ_FN(twofold_matrix) adjoint = {QZ_FN(take_packed)(&arena, width, n), {NULL, 0}};
    QZ_FN(twofold_matrix) loop;
    QZ_FN(take_twofold)(&loop, &arena, n, n);
    QZ_FN(copy_adjoint)(adjoint.high, r->f, width, n);
    QZ_FN(add_twofold_product)(&loop, 1, &adjoint, &v, n, n, width);
    QZ_FN(subtract_term)(&sum, 1, &v, r->w, &v, width, n, arena);
    QZ_FN(subtract_term)(&sum, 1, &loop, r->x, r->discrete ? &loop : &e, n, n, arena);
    QZ_FN(subtract_term)(&sum, r->discrete ? -1 : 1, &e, r->x, r->discrete ? &e : &loop, n, n,
                         arena);
    for (size_t k = 0; k < QZ_PARTS * n * n; k++) rest.data[k] += sum.low.data[k];
}

/* The exponent of the largest entry of m, with `sign` 1 in the caller's units and with 0 in ours.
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
    r->cancelled = false;
    r->error = QZ_FN(real_ldexp)(1, qz_impl_min_int(error, 0));
}

/* Steps until one is a rounding error. Far from the solution a step may be longer than the one
 * before, but close to it that marks the limit of the precision. */
static inline qz_status QZ_FN(refine_solution)(QZ_FN(regulator) *r) {
    qz_impl_arena *arena = &r->nest.call.p.arena;
    const qz_impl_arena before = *arena;
    qz_real last = 1;
    for (size_t steps = 0; steps < QZ_DIGITS; steps++) {
        const qz_matrix step = QZ_FN(take_own)(r, r->n, r->n);
        QZ_FN(find_residual)(r, step);
        const qz_matrix spare = QZ_FN(take_own)(r, r->n, 2 * r->n);
        const qz_status status = QZ_FN(close_loop)(r, true, false);
        if (status != QZ_OK || r->fault) return status;
        const bool solved = QZ_FN(solve_lyapunov)(&r->inner->p, r->discrete, step, spare);
        *arena = before;
        if (!solved || !QZ_FN(is_bounded)(step, r->n)) break;
        QZ_FN(add_step)(r, step);
        QZ_FN(find_gain)(r);
        if (r->fault || r->error <= QZ_U || (r->error >= last && last * last < QZ_U)) break;
        last = r->error;
    }
    return QZ_OK;
}
