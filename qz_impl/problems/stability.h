/* Tests that the gain stabilizes, from the Schur form of the closed loop. */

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

/* Is beta S - alpha T singular within `noise`? It is if a right side of that size gives a solution
 * of size 1. One back substitution tells, whose right side is chosen on the way so that the
 * solution grows (Cline, Moler, Stewart and Wilkinson). Each diagonal block is solved by Cramer's
 * rule. */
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
        }
        const qz_complex determinant =
            QZ_FN(csub)(QZ_FN(cmul)(m[0][0], m[1][1]), QZ_FN(cmul)(m[0][1], m[1][0]));
        for (size_t k = 0, i = rows.first; i < rows.end; k++, i++) {
            const qz_complex own = m[1 - k][1 - k], other = m[k][1 - k];
            const qz_real right_side = noise * (QZ_FN(cabs1)(own) + QZ_FN(cabs1)(other));
            qz_complex numerator =
                QZ_FN(csub)(QZ_FN(cmul)(own, sum[k]), QZ_FN(cmul)(other, sum[1 - k]));
            numerator.re += numerator.re < 0 ? -right_side : right_side;
            if (QZ_FN(cabs1)(numerator) + QZ_TINY >= QZ_FN(cabs1)(determinant)) return true;
            x[i] = QZ_FN(cmul)(numerator, QZ_FN(cinverse)(determinant));
        }
    }
    return false;
}

/* The rounding errors of A - B K and of its Schur form, in the scale of that form. */
static inline qz_real QZ_FN(closed_loop_error)(const QZ_FN(regulator) *r) {
    const qz_problem *p = &r->inner->p;
    qz_real terms = QZ_FN(largest_entry)(r->f, r->n, r->n);
    for (size_t k = r->n; k < r->n + r->m; k++)
        terms += QZ_FN(largest_entry)(QZ_FN(corner)(r->f, 0, k), r->n, 1) *
                 QZ_FN(row_size)(r->v, k, qz_span(0, r->n));
    return 4 * QZ_U * (p->h_norm + QZ_FN(real_ldexp)(terms, -p->h_exponent));
}

/* Computed poles on the stable side prove little, since they can be far more sensitive than the
 * gain. So no rounding error may be able to move one onto the boundary, or to infinity. */
static inline const char *QZ_FN(fault_in_poles)(const QZ_FN(regulator) *r) {
    const qz_problem *p = &r->inner->p;
    const qz_real h_noise = QZ_FN(closed_loop_error)(r), t_noise = 4 * QZ_U * p->t_norm;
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
            return "rounding errors could make the closed loop unstable";
    }
    return NULL;
}
