/* The gain that belongs to X, and the closed loop that it makes. */

/* Scales [M C] to [D M D, D C], so that no entry of the Hermitian M is far above 1. Whether M is
 * singular then does not depend on the units of the inputs. */
static inline void QZ_FN(scale_gain_system)(qz_matrix system, size_t m, size_t n, int *shift) {
    for (size_t i = 0; i < m; i++) {
        const qz_real own = qz_abs1(qz_get(system, i, i));
        const qz_real size = QZ_FN(row_size)(system, i, qz_span(0, m));
        shift[i] = -QZ_FN(exponent)(own > QZ_U * size ? own : QZ_FN(larger)(size, QZ_TINY)) / 2;
    }
    QZ_FN(scale_both_sides)(system, m, shift, 1);
    for (size_t j = m; j < m + n; j++)
        for (size_t i = 0; i < m; i++)
            qz_set(system, i, j, QZ_FN(ldexp)(qz_get(system, i, j), shift[i]));
}

/* Sets V = [I; -K], with K rounded as the caller will get it. In continuous time R K = S^H + B^H X
 * E, and in discrete time (R + B^H X B) K = S^H + B^H X A. */
static inline void QZ_FN(find_gain)(QZ_FN(regulator) *r) {
    const size_t n = r->n, m = r->m;
    qz_impl_arena arena = r->nest.call.p.arena;
    const qz_matrix b = QZ_FN(corner)(r->f, 0, n), system = QZ_FN(take_packed)(&arena, m, m + n);
    const qz_matrix xb = QZ_FN(take_packed)(&arena, n, m), bx = QZ_FN(take_packed)(&arena, m, n);
    const qz_matrix right = QZ_FN(corner)(system, 0, m);
    int *shift = (int *)qz_impl_take(&arena, m * sizeof *shift);
    QZ_FN(add_product)(xb, 1, r->x, b, n, m, n);
    QZ_FN(copy_adjoint)(bx, xb, m, n);
    QZ_FN(copy)(system, QZ_FN(corner)(r->w, n, n), m, m);
    QZ_FN(copy)(right, QZ_FN(corner)(r->w, n, 0), m, n);
    if (r->discrete) QZ_FN(add_product)(system, 1, bx, b, m, m, n);
    QZ_FN(add_product)(right, 1, bx, r->discrete ? r->f : r->e, m, n, n);
    QZ_FN(scale_gain_system)(system, m, n, shift);
    r->pivot = QZ_FN(solve_linear)(system, m, n);
    if (r->pivot <= (qz_real)(16 * m) * QZ_U) {
        r->fault = r->discrete ? "r + b^H x b is singular" : "r is singular";
        return;
    }
    QZ_FN(set_identity)(r->v, n);
    for (size_t j = 0; j < n; j++)
        for (size_t i = 0; i < m; i++) {
            const int to_given = r->shift[2 * n + i] - r->shift[n + j];
            const qz_scalar given = QZ_FN(ldexp)(qz_get(right, i, j), shift[i] + to_given);
            qz_set(r->v, n + i, j, qz_neg(QZ_FN(ldexp)(given, -to_given)));
        }
}

/* Leaves the Schur form of (A - B K, E) in the frame of r->inner. */
static inline qz_status QZ_FN(close_loop)(QZ_FN(regulator) *r, bool with_bases, bool vectors) {
    const size_t n = r->n;
    QZ_FN(subpencil) pencil = {
        n, {{NULL, 0}, {NULL, 0}, {NULL, 0}, {NULL, 0}}, QZ_UNSORTED, vectors};
    for (size_t k = 0; k < (with_bases ? 4U : 2U); k++) pencil.m[k] = QZ_FN(take_own)(r, n, n);
    QZ_FN(copy)(pencil.m[0], r->f, n, n);
    QZ_FN(add_product)(pencil.m[0], 1, QZ_FN(corner)(r->f, 0, n), QZ_FN(corner)(r->v, n, 0), n, n,
                       r->m);
    QZ_FN(copy)(pencil.m[1], r->e, n, n);
    const qz_status status = QZ_FN(inner_schur)(r, &pencil, qz_span(3 * n / 4, n));
    if (status == QZ_NOT_FINITE) r->fault = "the gain overflows";
    return status == QZ_NOT_FINITE ? QZ_OK : status;
}
