/* X from the stable deflating subspace of the extended pencil, after Van Dooren, "A generalized
 * eigenvalue approach for solving Riccati equations", and Arnold and Laub. It inverts neither A nor
 * R. Its columns stand for the input u, the state x and the costate X E x:
 *
 *     continuous   B   A    0              0  E   0        discrete   B   A    0       0  E   0
 *                  S   Q   A^H   - lambda  0  0 -E^H                  S   Q  -E^H      0  0 -A^H
 *                  R  S^H  B^H             0  0   0                   R  S^H   0       0  0 -B^H
 */

/* The columns of the inputs, then the 2 n others of the first matrix, and those of the second. */
static inline qz_matrix QZ_FN(extended_pencil)(QZ_FN(regulator) *r) {
    const size_t n = r->n, m = r->m;
    const qz_matrix all = QZ_FN(take_own)(r, r->lines, m + 4 * n);
    const qz_matrix h = QZ_FN(corner)(all, n, m + n), t = QZ_FN(corner)(all, n, m + 3 * n);
    QZ_FN(copy)(all, QZ_FN(corner)(r->f, 0, n), r->lines, m);
    QZ_FN(copy)(QZ_FN(corner)(all, 0, m), r->f, r->lines, n);
    QZ_FN(copy)(QZ_FN(corner)(all, 0, m + 2 * n), r->e, n, n);
    QZ_FN(copy_adjoint)(r->discrete ? t : h, r->f, n + m, n);
    QZ_FN(copy_adjoint)(r->discrete ? h : t, r->e, n, n);
    for (size_t j = 0; j < (r->discrete ? 2 * n : n); j++)
        QZ_FN(scale_column)(j < n ? t : h, j % n, n + m, qz_from_real(-1));
    return all;
}

/* X E U1 = U2, where [U1; U2] are the first n columns of Z. `system` has room for [(E U1)^H U2^H].
 * The digits depend on the size of X E, so X is left with its rows and columns times their weights.
 * Where X is too large to be found, it is set to a size that makes the next try scale it down. */
static inline void QZ_FN(read_solution)(QZ_FN(regulator) *r, qz_matrix system) {
    const size_t n = r->n;
    const qz_matrix z = r->inner->p.frame.z, right = QZ_FN(corner)(system, 0, n);
    QZ_FN(fill_zero)(r->x, n);
    QZ_FN(add_product)(r->x, 1, r->e, z, n, n, n);
    for (size_t j = 0; j < n; j++) {
        const qz_real size = QZ_FN(larger)(QZ_FN(row_size)(r->e, j, qz_span(0, n)), QZ_TINY);
        r->weight[j] = QZ_FN(exponent)(size) / 2;
        for (size_t i = 0; i < n; i++)
            qz_set(system, i, j,
                   qz_scale(qz_conj(qz_get(r->x, j, i)), QZ_FN(power)(-2 * r->weight[j])));
    }
    QZ_FN(copy_adjoint)(right, QZ_FN(corner)(z, n, 0), n, n);
    r->pivot = QZ_FN(solve_linear)(system, n, n);
    for (size_t j = 0; j < n; j++)
        for (size_t i = 0; i < n; i++)
            qz_set(r->x, i, j, QZ_FN(ldexp)(qz_get(right, i, j), r->weight[j] - r->weight[i]));
    if (r->pivot > QZ_U * QZ_U && QZ_FN(is_bounded)(r->x, n)) return;
    r->pivot = 0;
    QZ_FN(set_identity)(r->x, n);
    QZ_FN(scale_matrix)(r->x, n, QZ_DIGITS);
    if (!r->fault) r->fault = "X is unbounded: a mode cannot be stabilized, or e is singular";
}

/* The least change of a diagonal block that puts one of the first n eigenvalues on the boundary. */
static inline qz_real QZ_FN(stability_margin)(const QZ_FN(regulator) *r) {
    const qz_problem *p = &r->inner->p;
    qz_real margin = 1;
    for (qz_range block = {0, 0}; block.end < r->n;) {
        block = QZ_FN(block_from)(p, block.end);
        const qz_eigenvalue value =
            QZ_FN(in_given_scale)(p, QZ_FN(eigenvalue_of)(&p->frame, block));
        margin = QZ_FN(smaller)(
            r->discrete ? value.beta - QZ_FN(cmodulus)(value.alpha) : -value.alpha.re, margin);
    }
    return QZ_FN(larger)(margin, QZ_U);
}

/* Makes the columns of the inputs zero below their first m rows, which leaves a pencil of order 2 n
 * there. Returns whether they were independent. */
static inline bool QZ_FN(remove_inputs)(const QZ_FN(regulator) *r, qz_matrix all) {
    qz_impl_arena arena = r->nest.call.p.arena;
    QZ_FN(qr) qr;
    QZ_FN(factor_qr)(&qr, all, r->lines, r->m, 0, &arena);
    QZ_FN(apply_q_adjoint)(&qr, all, qz_span(r->m, r->m + 4 * r->n));
    return qr.rank == r->m;
}

/* Sets X and the fault. */
static inline qz_status QZ_FN(solve_by_subspace)(QZ_FN(regulator) *r) {
    const size_t n = r->n, m = r->m;
    qz_impl_arena *arena = &r->nest.call.p.arena;
    const qz_impl_arena before = *arena;
    const qz_matrix all = QZ_FN(extended_pencil)(r), z = QZ_FN(take_own)(r, 2 * n, 2 * n);
    const bool independent = QZ_FN(remove_inputs)(r, all);
    const QZ_FN(subpencil) pencil = {
        2 * n,
        {QZ_FN(corner)(all, m, m), QZ_FN(corner)(all, m, m + 2 * n), {NULL, 0}, z},
        r->discrete ? QZ_INSIDE_UNIT_CIRCLE : QZ_LEFT_HALF_PLANE,
        false};
    qz_status status = QZ_FN(inner_schur)(r, &pencil, qz_span(0, 3 * n / 4));
    if (status == QZ_SWAP_REJECTED) status = QZ_OK; /* then fewer than n are selected */
    if (status == QZ_OK) r->margin = QZ_FN(stability_margin)(r);
    const bool splits = r->inner->p.report.selected == n && r->margin > QZ_U;
    r->fault = splits ? NULL : "a pole is on the stability boundary, or r or e is singular";
    if (!independent) r->fault = "an input enters neither the system nor the cost";
    if (status == QZ_OK) QZ_FN(read_solution)(r, all);
    *arena = before;
    return status;
}
