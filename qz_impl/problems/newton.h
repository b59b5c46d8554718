/* Newton's method for a Riccati equation (Kleinman, Hewer). With the closed loop C = F V, the
 * residual is V^H W V + L(X), where
 *
 *     L(X) = C^H X E + E^H X C   in continuous time,   C^H X C - E^H X E   in discrete time,
 *
 * and a step solves L(step) = -residual. In this form an error of K enters only by its square, so
 * K needs no more than the working precision. The residual is summed in twice that. */

/* The matrix high + low. One in the working precision has no low part. */
typedef struct {
    qz_matrix high, low;
} QZ_FN(twofold_matrix);

static inline void QZ_FN(take_twofold)(QZ_FN(twofold_matrix) *m, qz_impl_arena *arena, size_t rows,
                                       size_t columns) {
    m->high = QZ_FN(take_packed)(arena, rows, columns);
    m->low = QZ_FN(take_packed)(arena, rows, columns);
}

static inline qz_scalar QZ_FN(low_entry)(const QZ_FN(twofold_matrix) *m, size_t i, size_t j) {
    return m->low.data ? qz_get(m->low, i, j) : qz_from_real(0);
}

/* c += sign a^H b, where c has so many rows and columns, and a and b have `terms` rows. */
static inline void QZ_FN(add_twofold_product)(const QZ_FN(twofold_matrix) *c, qz_real sign,
                                              const QZ_FN(twofold_matrix) *a,
                                              const QZ_FN(twofold_matrix) *b, size_t rows,
                                              size_t columns, size_t terms) {
    for (size_t j = 0; j < columns; j++)
        for (size_t i = 0; i < rows; i++) {
            const qz_scalar high = qz_get(c->high, i, j);
            qz_scalar low = qz_get(c->low, i, j);
            QZ_FN(ctwofold) sum = {{qz_re(high), 0}, {qz_im(high), 0}};
            for (size_t k = 0; k < terms; k++) {
                const qz_scalar x = qz_scale(qz_conj(qz_get(a->high, k, i)), sign);
                const qz_scalar x_low = qz_scale(qz_conj(QZ_FN(low_entry)(a, k, i)), sign);
                const qz_scalar y = qz_get(b->high, k, j), y_low = QZ_FN(low_entry)(b, k, j);
                if (QZ_PARTS == 1)
                    QZ_FN(accumulate)(&sum.re, qz_re(x), qz_re(y));
                else
                    QZ_FN(caccumulate)(&sum, QZ_FN(to_complex)(x), QZ_FN(to_complex)(y));
                low = qz_add(low, qz_add(qz_mul(x, y_low), qz_mul(x_low, qz_add(y, y_low))));
            }
            qz_set(c->high, i, j, QZ_FN(part)(QZ_FN(high_part)(&sum), 0));
            qz_set(c->low, i, j, qz_add(low, QZ_FN(part)(QZ_FN(low_part)(&sum), 0)));
        }
}

/* Writes minus the residual into the zero matrix `rest`. */
static inline void QZ_FN(find_residual)(const QZ_FN(regulator) *r, qz_matrix rest) {
    const size_t n = r->n, wide = n + r->m;
    qz_impl_arena arena = r->nest.call.p.arena;
    const QZ_FN(twofold_matrix) v = {r->v, {NULL, 0}}, w = {r->w, {NULL, 0}}, x = {r->x, {NULL, 0}};
    const QZ_FN(twofold_matrix) sum = {rest, QZ_FN(take_packed)(&arena, n, n)};
    const QZ_FN(twofold_matrix) adjoint = {QZ_FN(take_packed)(&arena, wide, n), {NULL, 0}};
    QZ_FN(twofold_matrix) loop[2] = {{r->e, {NULL, 0}}, {r->e, {NULL, 0}}}, product;
    QZ_FN(take_twofold)(loop, &arena, n, n);
    QZ_FN(copy_adjoint)(adjoint.high, r->f, wide, n);
    QZ_FN(add_twofold_product)(loop, 1, &adjoint, &v, n, n, wide);
    for (size_t k = 0; k < 3; k++) { /* the two terms of L(X), then the cost */
        const size_t order = k < 2 ? n : wide;
        qz_impl_arena rest_of_arena = arena;
        QZ_FN(take_twofold)(&product, &rest_of_arena, order, n);
        QZ_FN(add_twofold_product)(&product, 1, k < 2 ? &x : &w,
                                   k < 2 ? loop + (r->discrete ? k : 1 - k) : &v, order, n, order);
        QZ_FN(add_twofold_product)(&sum, r->discrete && k == 1 ? 1 : -1, k < 2 ? loop + k : &v,
                                   &product, n, n, order);
    }
    for (size_t k = 0; k < QZ_PARTS * n * n; k++) rest.data[k] += sum.low.data[k];
}

/* L in the Schur basis: the sum over k of factor[k] left[k]^H Y right[k]. */
typedef struct {
    const qz_problem *p;
    qz_matrix left[2], right[2];
    qz_real factor[2];
    qz_matrix known[2]; /* the present columns of Y right[k], with the blocks of Y found so far */
    qz_matrix system;
} QZ_FN(lyapunov);

/* Replaces one block of the right side in y by that of the solution. */
static inline bool QZ_FN(solve_lyapunov_block)(const QZ_FN(lyapunov) *l, qz_matrix y, qz_range rows,
                                               qz_range columns) {
    const size_t height = qz_impl_length(rows), count = height * qz_impl_length(columns);
    QZ_FN(fill_zero)(l->system, count);
    for (size_t e = 0; e < count; e++) {
        const size_t i = rows.first + e % height, j = columns.first + e / height;
        qz_scalar rest = qz_get(y, i, j);
        for (size_t k = 0; k < 2; k++)
            for (size_t a = 0; a < rows.end; a++) {
                const qz_scalar left = qz_scale(qz_conj(qz_get(l->left[k], a, i)), l->factor[k]);
                rest = qz_sub(rest, qz_mul(left, qz_get(l->known[k], a, e / height)));
                for (size_t b = columns.first; a >= rows.first && b < columns.end; b++) {
                    const size_t unknown = a - rows.first + height * (b - columns.first);
                    qz_set(l->system, e, unknown,
                           qz_add(qz_get(l->system, e, unknown),
                                  qz_mul(left, qz_get(l->right[k], b, j))));
                }
            }
        qz_set(l->system, e, count, rest);
    }
    if (!QZ_FN(solve_linear)(l->system, count, 1, QZ_TINY)) return false;
    QZ_FN(copy)(QZ_FN(corner)(y, rows.first, columns.first),
                QZ_FN(view)(qz_at(l->system, 0, count), height), height, qz_impl_length(columns));
    return true;
}

/* Solves L(Y) = y in place, by forward substitution (Bartels and Stewart). */
static inline bool QZ_FN(solve_lyapunov)(const QZ_FN(lyapunov) *l, qz_matrix y) {
    const size_t n = l->p->n;
    for (qz_range columns = {0, 0}; columns.end < n;) {
        columns = QZ_FN(block_from)(l->p, columns.end);
        const size_t j = columns.first, width = qz_impl_length(columns);
        for (size_t k = 0; k < 2; k++) {
            QZ_FN(fill_zero)(l->known[k], 2);
            QZ_FN(add_product)(l->known[k], 1, y, QZ_FN(corner)(l->right[k], 0, j), n, width, j);
        }
        for (qz_range rows = {0, 0}; rows.end < n;) {
            rows = QZ_FN(block_from)(l->p, rows.end);
            if (!QZ_FN(solve_lyapunov_block)(l, y, rows, columns)) return false;
            for (size_t k = 0; k < 2; k++)
                QZ_FN(add_product)(
                    QZ_FN(corner)(l->known[k], rows.first, 0), 1, QZ_FN(corner)(y, rows.first, j),
                    QZ_FN(corner)(l->right[k], j, j), qz_impl_length(rows), width, width);
        }
    }
    return true;
}

/* m = u^H m u, for a Hermitian m. */
static inline void QZ_FN(change_basis)(qz_matrix m, qz_matrix u, size_t n, qz_matrix spare) {
    for (size_t side = 0; side < 2; side++) {
        QZ_FN(fill_zero)(spare, n);
        QZ_FN(add_product)(spare, 1, m, u, n, n, n);
        QZ_FN(copy_adjoint)(m, spare, n, n);
    }
}

/* Turns minus the residual into the step, by the Schur form of the closed loop, and adds it to X.
 * Sets the error to its relative size. `spare` has room for two matrices. */
static inline void QZ_FN(take_newton_step)(QZ_FN(regulator) *r, qz_matrix step, qz_matrix spare) {
    const size_t n = r->n;
    const qz_problem *p = &r->inner.p;
    const qz_matrix h = p->frame.h, t = p->frame.t, adjoint = QZ_FN(corner)(spare, 0, n);
    const qz_real h_scale = QZ_FN(real_ldexp)(1, p->h_exponent),
                  t_scale = QZ_FN(real_ldexp)(1, p->t_exponent);
    qz_impl_arena arena = p->arena;
    QZ_FN(lyapunov) l = {p, {h, t}, {t, h}, {h_scale * t_scale, h_scale * t_scale}, {h, t}, h};
    if (r->discrete) {
        l.right[0] = h;
        l.right[1] = t;
        l.factor[0] = h_scale * h_scale;
        l.factor[1] = -t_scale * t_scale;
    }
    for (size_t k = 0; k < 2; k++) l.known[k] = QZ_FN(take_packed)(&arena, n, 2);
    l.system = QZ_FN(take_packed)(&arena, 4, 5);
    QZ_FN(change_basis)(step, p->frame.z, n, spare);
    if (!QZ_FN(solve_lyapunov)(&l, step)) return;
    QZ_FN(copy_adjoint)(adjoint, p->frame.q, n, n);
    QZ_FN(change_basis)(step, adjoint, n, spare);
    if (QZ_FN(extent_of)(step, n).largest >= QZ_FN(bits_of)(1 / (QZ_U * QZ_U))) return;
    for (size_t k = 0; k < QZ_PARTS * n * n; k++) r->x.data[k] += step.data[k];
    (void)QZ_FN(make_hermitian)(r->x, n);
    r->error =
        QZ_FN(largest_entry)(step, n, n) / QZ_FN(larger)(QZ_FN(largest_entry)(r->x, n, n), QZ_U);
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
        QZ_FN(take_newton_step)(r, step, spare);
        *arena = before;
        QZ_FN(find_gain)(r);
        if (r->fault || r->error <= QZ_U || (r->error >= last && last * last < QZ_U)) break;
        last = r->error;
    }
    return QZ_OK;
}
