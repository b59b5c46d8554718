/* Solves a Lyapunov or Stein equation L(X) = C by the Schur form of its pencil (A, E), after
 * Bartels and Stewart. L(X) is A^H X E + E^H X A in continuous time, and A^H X A - E^H X E in
 * discrete. */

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
    if (QZ_FN(solve_linear)(l->system, count, 1) == 0) return false;
    QZ_FN(copy)(QZ_FN(corner)(y, rows.first, columns.first),
                QZ_FN(view)(qz_at(l->system, 0, count), height), height, qz_impl_length(columns));
    return true;
}

/* Solves L(Y) = y in place, by forward substitution. */
static inline bool QZ_FN(substitute_lyapunov)(const QZ_FN(lyapunov) *l, qz_matrix y) {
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

/* Replaces the Hermitian C by X. `spare` has room for two matrices. Returns false if L is singular.
 */
static inline bool QZ_FN(solve_lyapunov)(const qz_problem *p, bool discrete, qz_matrix c,
                                         qz_matrix spare) {
    const size_t n = p->n;
    const qz_matrix h = p->frame.h, t = p->frame.t, adjoint = QZ_FN(corner)(spare, 0, n);
    qz_impl_arena arena = p->arena;
    QZ_FN(lyapunov) l = {p, {h, t}, {t, h}, {1, 1}, {h, t}, QZ_FN(take_packed)(&arena, 4, 5)};
    for (size_t k = 0; k < 2; k++) l.known[k] = QZ_FN(take_packed)(&arena, n, 2);
    if (discrete) {
        l.right[0] = h;
        l.right[1] = t;
        l.factor[0] = QZ_FN(real_ldexp)(1, 2 * (p->h_exponent - p->t_exponent));
        l.factor[1] = -1;
    }
    QZ_FN(scale_matrix)(c, n, -p->t_exponent - (discrete ? p->t_exponent : p->h_exponent));
    QZ_FN(change_basis)(c, p->frame.z, n, spare);
    if (!QZ_FN(substitute_lyapunov)(&l, c)) return false;
    QZ_FN(copy_adjoint)(adjoint, p->frame.q, n, n);
    QZ_FN(change_basis)(c, adjoint, n, spare);
    return true;
}
