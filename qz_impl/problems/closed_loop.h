/* The gain that belongs to X, and the test that it stabilizes. */

/* Scales [M C] to [D M D, D C], so that no entry of the Hermitian M is far above 1. Whether M is
 * singular then does not depend on the units of the inputs. */
static inline void QZ_FN(scale_gain_system)(qz_matrix system, size_t m, size_t n, int *shift) {
    for (size_t i = 0; i < m; i++) {
        const qz_real own = qz_abs1(qz_get(system, i, i));
        const qz_real size = QZ_FN(row_size)(system, i, qz_span(0, m));
        shift[i] = -QZ_FN(exponent)(own > QZ_U * size ? own : QZ_FN(larger)(size, QZ_TINY)) / 2;
    }
    for (size_t j = 0; j < m + n; j++)
        for (size_t i = 0; i < m; i++)
            qz_set(system, i, j,
                   QZ_FN(ldexp)(qz_get(system, i, j), shift[i] + (j < m ? shift[j] : 0)));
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
    if (!QZ_FN(solve_linear)(system, m, n, 4 * QZ_U)) {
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

/* The point of the imaginary axis or of the unit circle that is nearest to an eigenvalue, as a
 * quotient of two numbers that are at most about 1. */
static inline qz_eigenvalue QZ_FN(nearest_on_boundary)(const qz_problem *p, qz_eigenvalue value,
                                                       bool discrete) {
    const qz_real modulus = QZ_FN(cmodulus)(value.alpha);
    if (discrete) {
        value.alpha = modulus > QZ_TINY ? QZ_FN(cover)(value.alpha, modulus) : QZ_FN(cmake)(1, 0);
        value.beta = QZ_FN(real_ldexp)(1, p->h_exponent - p->t_exponent);
    } else {
        value.alpha.re = 0;
    }
    return QZ_FN(unit_eigenvalue)(value);
}

/* Is beta S - alpha T singular within `noise`? One back substitution tells, whose right side is
 * chosen on the way so that the solution grows (Cline, Moler, Stewart and Wilkinson). */
static inline bool QZ_FN(is_nearly_singular)(const qz_problem *p, qz_eigenvalue z, qz_real noise,
                                             qz_complex *x) {
    for (qz_range rows = {p->n, p->n}; rows.first > 0;) {
        rows = QZ_FN(block_before)(p, rows.first);
        qz_complex m[2][2] = {{{1, 0}, {0, 0}}, {{0, 0}, {1, 0}}}, sum[2] = {{0, 0}, {0, 0}};
        for (size_t k = 0, i = rows.first; i < rows.end; k++, i++) {
            for (size_t j = rows.first; j < p->n; j++) {
                const qz_complex entry = QZ_FN(system_entry)(&p->frame, z, i, j);
                if (j < rows.end)
                    m[k][j - rows.first] = entry;
                else
                    sum[k] = QZ_FN(csub)(sum[k], QZ_FN(cmul)(entry, x[j]));
            }
            sum[k].re += sum[k].re < 0 ? -noise : noise;
            sum[k].im += sum[k].im < 0 ? -noise : (qz_real)k * noise;
        }
        const qz_complex determinant =
            QZ_FN(csub)(QZ_FN(cmul)(m[0][0], m[1][1]), QZ_FN(cmul)(m[0][1], m[1][0]));
        for (size_t k = 0, i = rows.first; i < rows.end; k++, i++) {
            const qz_complex numerator = QZ_FN(csub)(QZ_FN(cmul)(m[1 - k][1 - k], sum[k]),
                                                     QZ_FN(cmul)(m[k][1 - k], sum[1 - k]));
            if (QZ_FN(cabs1)(numerator) + QZ_TINY >= QZ_FN(cabs1)(determinant)) return true;
            x[i] = QZ_FN(cmul)(numerator, QZ_FN(cinverse)(determinant));
        }
    }
    return false;
}

/* The rounding errors of A - B K and of its Schur form, over the norm of that form. */
static inline qz_real QZ_FN(closed_loop_error)(const QZ_FN(regulator) *r) {
    const qz_problem *p = &r->inner.p;
    qz_real terms = QZ_FN(largest_entry)(r->f, r->n, r->n);
    for (size_t k = r->n; k < r->n + r->m; k++)
        terms += QZ_FN(largest_entry)(QZ_FN(corner)(r->f, 0, k), r->n, 1) *
                 QZ_FN(row_size)(r->v, k, qz_span(0, r->n));
    return QZ_U * (2 * p->h_norm + 2 * QZ_FN(real_ldexp)(terms, -p->h_exponent));
}

/* Computed poles on the stable side prove little, since they can be far more sensitive than the
 * gain. So no rounding error may be able to move one onto the boundary, or to infinity. */
static inline const char *QZ_FN(fault_in_poles)(const QZ_FN(regulator) *r) {
    const qz_problem *p = &r->inner.p;
    const qz_real h_noise = QZ_FN(closed_loop_error)(r), t_noise = 2 * QZ_U * p->t_norm;
    qz_impl_arena arena = p->arena;
    qz_complex *x = (qz_complex *)qz_impl_take(&arena, p->n * sizeof *x);
    qz_eigenvalue tried = {{0, 0}, 0};
    for (qz_range block = {0, 0}; block.end < p->n;) {
        block = QZ_FN(block_from)(p, block.end);
        const qz_eigenvalue value = QZ_FN(eigenvalue_of)(&p->frame, block);
        if (value.beta <= t_noise) return "a pole is infinite to working precision";
        if (!QZ_FN(lies_in)(QZ_FN(in_given_scale)(p, value),
                            r->discrete ? QZ_INSIDE_UNIT_CIRCLE : QZ_LEFT_HALF_PLANE))
            return "the gain does not stabilize";
        const qz_eigenvalue z = QZ_FN(nearest_on_boundary)(p, value, r->discrete);
        if (z.alpha.im == 0 && z.alpha.re == tried.alpha.re && tried.beta > 0) continue;
        if (z.alpha.im == 0) tried = z;
        if (QZ_FN(is_nearly_singular)(p, z, z.beta * h_noise + QZ_FN(cabs1)(z.alpha) * t_noise, x))
            return "the closed loop is unstable within rounding errors";
    }
    return NULL;
}

/* Leaves the Schur form of (A - B K, E) in the frame of r->inner, and sets the fault. */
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
    if (status == QZ_OK) r->fault = QZ_FN(fault_in_poles)(r);
    return status == QZ_NOT_FINITE ? QZ_OK : status;
}
