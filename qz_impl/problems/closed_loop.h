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

/* to = A - B K */
static inline void QZ_FN(write_closed_loop)(const QZ_FN(regulator) *r, qz_matrix to) {
    const size_t n = r->n;
    QZ_FN(copy)(to, r->f, n, n);
    QZ_FN(add_product)(to, 1, QZ_FN(corner)(r->f, 0, n), QZ_FN(corner)(r->v, n, 0), n, n, r->m);
}

/* Adds 2^shift times each row of `change` to K, and rounds that as the caller will get it. Returns
 * the largest change. */
static inline qz_real QZ_FN(add_to_gain)(const QZ_FN(regulator) *r, qz_matrix change,
                                         const int *shift) {
    const size_t n = r->n;
    qz_real largest = 0;
    for (size_t j = 0; j < n; j++)
        for (size_t i = 0; i < r->m; i++) {
            const int to_given = r->shift[2 * n + i] - r->shift[n + j];
            const qz_scalar step = QZ_FN(ldexp)(qz_get(change, i, j), shift[i]);
            const qz_scalar given = QZ_FN(ldexp)(qz_sub(qz_get(r->v, n + i, j), step), to_given);
            qz_set(r->v, n + i, j, QZ_FN(ldexp)(given, -to_given));
            largest = QZ_FN(larger)(qz_abs1(step), largest);
        }
    return largest;
}

/* The gain solves S^H - R K + B^H X N = 0, where N is E in continuous time and A - B K in discrete.
 * `rest` is the adjoint of that left side before X took its last `step`, and K changes so that it
 * vanishes. At first K is 0, `rest` is S, and the step is all of X.
 *
 * Sets gain_error to the size of the change, or the `first` time to that of its rounding errors.
 * With a cheap input, B^H X N is far smaller than its terms. */
static inline void QZ_FN(update_gain)(QZ_FN(regulator) *r, qz_matrix rest, qz_matrix step,
                                      bool first) {
    const size_t n = r->n, m = r->m;
    qz_impl_arena arena = r->nest.call.p.arena;
    const qz_matrix b = QZ_FN(corner)(r->f, 0, n), system = QZ_FN(take_packed)(&arena, m, m + n);
    const qz_matrix adjoint = QZ_FN(take_packed)(&arena, m, n), right = QZ_FN(corner)(system, 0, m);
    const qz_matrix product = QZ_FN(take_packed)(&arena, n, n + m),
                    xb = QZ_FN(corner)(product, 0, n);
    const qz_matrix next = r->discrete ? QZ_FN(take_packed)(&arena, n, n) : r->e;
    int *shift = (int *)qz_impl_take(&arena, m * sizeof *shift);
    QZ_FN(copy_adjoint)(adjoint, b, m, n);
    QZ_FN(copy)(system, QZ_FN(corner)(r->w, n, n), m, m);
    QZ_FN(copy_adjoint)(right, rest, m, n);
    if (r->discrete) {
        QZ_FN(write_closed_loop)(r, next);
        QZ_FN(add_product)(xb, 1, r->x, b, n, m, n);
        QZ_FN(add_product)(system, 1, adjoint, xb, m, m, n);
    }
    QZ_FN(add_product)(product, 1, step, next, n, n, n);
    QZ_FN(add_product)(right, 1, adjoint, product, m, n, n);
    QZ_FN(scale_gain_system)(system, m, n, shift);
    const qz_real pivot = QZ_FN(solve_linear)(system, m, n);
    if (pivot <= (qz_real)(16 * m) * QZ_U) {
        r->fault = r->discrete ? "r + b^H x b is singular" : "r is singular";
        return;
    }
    const qz_real change = QZ_FN(add_to_gain)(r, right, shift);
    const qz_real noise = 4 * QZ_U * QZ_FN(largest_entry)(product, n, n) / pivot;
    qz_real size = first ? QZ_U * change / pivot : change;
    for (size_t i = 0; i < m; i++)
        size = QZ_FN(larger)(
            QZ_FN(real_ldexp)(noise * QZ_FN(row_size)(adjoint, i, qz_span(0, n)), 2 * shift[i]),
            size);
    r->gain_error = size / QZ_FN(largest_entry)(r->v, n + m, n);
}

/* Leaves the Schur form of (A - B K, E) in the frame of r->inner. */
static inline qz_status QZ_FN(close_loop)(QZ_FN(regulator) *r, bool with_bases, bool vectors) {
    const size_t n = r->n;
    QZ_FN(subpencil) pencil = {
        n, {{NULL, 0}, {NULL, 0}, {NULL, 0}, {NULL, 0}}, QZ_UNSORTED, vectors};
    for (size_t k = 0; k < (with_bases ? 4U : 2U); k++) pencil.m[k] = QZ_FN(take_own)(r, n, n);
    QZ_FN(write_closed_loop)(r, pencil.m[0]);
    QZ_FN(copy)(pencil.m[1], r->e, n, n);
    const qz_status status = QZ_FN(inner_schur)(r, &pencil, qz_span(3 * n / 4, n));
    if (status == QZ_NOT_FINITE) r->fault = "the gain overflows";
    return status == QZ_NOT_FINITE ? QZ_OK : status;
}
