/* Reads the eigenvectors of a matrix polynomial from those of its companion pencil, and measures
 * their backward error in the caller's polynomial. Balancing and refinement can leave a vector that
 * does not fit its eigenvalue. Such a one is projected onto the null space of P(lambda). That keeps
 * the vectors of a multiple eigenvalue apart, which inverse iteration would not. */

/* ||m^H x|| / ||x|| */
static inline qz_real QZ_FN(left_residual)(qz_matrix m, size_t n, qz_matrix x) {
    qz_real square = 0;
    for (size_t j = 0; j < n; j++) {
        qz_scalar sum = qz_from_real(0);
        for (size_t i = 0; i < n; i++)
            sum = qz_add(sum, qz_mul(qz_conj(qz_get(m, i, j)), qz_get(x, i, 0)));
        square += qz_abs2(sum);
    }
    return qz_sqrt(square) / QZ_FN(length_in_rows)(x, 0, 0, n);
}

/* Removes from x its part in the range of m, which is overwritten. The rank is found with
 * `tolerance`, but is at most `most`. */
static inline void QZ_FN(project_on_null_space)(qz_matrix m, size_t n, size_t most,
                                                qz_real tolerance, qz_matrix x,
                                                qz_impl_arena arena) {
    const qz_range column = {0, 1};
    QZ_FN(qr) qr;
    QZ_FN(factor_qr)(&qr, m, n, n, tolerance, &arena);
    QZ_FN(apply_q_adjoint)(&qr, x, column);
    QZ_FN(zero_in_rows)(x, 0, 0, qz_impl_min(qr.rank, most));
    if (QZ_FN(length_in_rows)(x, 0, 0, n) < QZ_U) *qz_at(x, n - 1, 0) = 1;
    for (size_t j = qr.rank; j-- > 0;) QZ_FN(apply_qr_step)(&qr, j, x, column);
    for (size_t j = qr.rank; j-- > 0;) QZ_FN(swap_rows)(x, j, qr.steps[j].row, column);
}

/* Makes x, of so many parts, a null vector of the polynomial at `value` if it is none yet. Returns
 * whether its backward error is then under 10 n degree u. */
static inline bool QZ_FN(fit_vector)(const QZ_FN(linearization) *l, qz_eigenvalue value, bool left,
                                     qz_matrix x, size_t parts, qz_impl_arena arena) {
    const size_t n = parts * l->c.n;
    for (int tries = 0;; tries++) {
        qz_impl_arena rest = arena;
        qz_real terms;
        const qz_matrix m = QZ_FN(evaluate_at)(&l->c, value, QZ_FN(nearest_exponent)(l->gamma),
                                               parts, &terms, &rest);
        if (!left) QZ_FN(transpose)(m.data, n, n, QZ_PARTS);
        for (size_t k = 1; !left && QZ_PARTS == 2 && k < 2 * n * n; k += 2) m.data[k] = -m.data[k];
        const qz_real residual = QZ_FN(left_residual)(m, n, x), unit = l->rounding * terms;
        if (residual <= 5 * unit || tries == 1) return residual <= 9 * unit;
        QZ_FN(project_on_null_space)(m, n, n - parts, 4 * unit, x, rest);
    }
}

/* Entry (i, j) of the caller's vectors. */
static inline void QZ_FN(put_in_layout)(const QZ_FN(call) *call, qz_user_complex *vectors, size_t i,
                                        size_t j, qz_complex z) {
    QZ_FN(put)(vectors, call->row_major ? i * call->ldv + j : i + j * call->ldv, z);
}

/* Writes vector j of the pencil into some columns of the caller's: one, or the two of a pair. The
 * left vector is the first block of the pencil's, and the right one the longer of the first and the
 * last. The units must be those of the caller's polynomial, and `shift` that of the pencil. */
static inline bool QZ_FN(write_null_vector)(const QZ_FN(linearization) *l, const int *shift,
                                            qz_eigenvalue value, bool left, size_t j,
                                            qz_range columns) {
    const QZ_FN(call) *call = &l->nest.call;
    const size_t n = l->c.n, parts = qz_impl_length(columns);
    const qz_real *from = (const qz_real *)(void *)(left ? l->found.left : l->found.right);
    qz_user_complex *out = left ? call->spectrum->left : call->spectrum->right;
    if (!from) return true;
    qz_impl_arena arena = call->p.arena;
    const qz_matrix x = QZ_FN(take_packed)(&arena, n, parts);
    from += 2 * j * l->order;
    const qz_real *last = from + 2 * (l->order - n);
    if (!left && QZ_FN(sum_of_squares)(last, 2 * n, 1) > QZ_FN(sum_of_squares)(from, 2 * n, 1))
        from = last;
    for (size_t i = 0; i < n; i++) QZ_FN(set_parts)(x, i, parts, QZ_FN(cload)(from + 2 * i));
    QZ_FN(unbalance)(x, parts, n, left ? shift : shift + n);
    if (QZ_FN(is_zero_below)(x, 0, 0, parts * n)) x.data[0] = 1;
    const bool fits = QZ_FN(fit_vector)(l, value, left, x, parts, arena);
    const qz_real length = QZ_FN(length_in_rows)(x, 0, 0, parts * n);
    for (size_t i = 0; i < n; i++) {
        const qz_complex entry = QZ_FN(cover)(QZ_FN(get_parts)(x, i, parts), length);
        QZ_FN(put_in_layout)(call, out, i, columns.end - 1, QZ_FN(cconj)(entry));
        QZ_FN(put_in_layout)(call, out, i, columns.first, entry);
    }
    return fits;
}
