/* The kernels in ISO C, in the least code. This file takes the place of portable.h under QZ_SMALL.
 * dispatch.h says what they do. */

QZ_IMPL_KERNEL void QZ_FN(rotate_rows_portable)(qz_matrix m, size_t i, qz_range columns,
                                                qz_rotation g) {
    qz_real *x = qz_at(m, i, columns.first);
    QZ_FN(rotate_strided)(x, x + QZ_PARTS, QZ_PARTS * m.ld, qz_impl_length(columns), g);
}

QZ_IMPL_KERNEL void QZ_FN(rotate_columns_portable)(qz_matrix m, size_t j, qz_range rows,
                                                   qz_rotation g) {
    qz_real *x = qz_at(m, rows.first, j);
    QZ_FN(rotate_strided)(x, x + QZ_PARTS * m.ld, QZ_PARTS, qz_impl_length(rows), g);
}

QZ_IMPL_KERNEL void QZ_FN(combine_portable)(qz_real *y, const qz_real *a, qz_scalar u,
                                            const qz_real *b, qz_scalar v, size_t count) {
    for (size_t k = 0; k < QZ_PARTS * count; k += QZ_PARTS) {
        qz_scalar sum = qz_add(qz_mul(QZ_FN(load)(a + k), u), qz_mul(QZ_FN(load)(b + k), v));
        QZ_FN(store)(y + k, qz_add(QZ_FN(load)(y + k), sum));
    }
}

QZ_IMPL_KERNEL void QZ_FN(reflect_portable)(qz_matrix m, qz_range rows, qz_range columns,
                                            qz_matrix v, qz_real tau) {
    for (size_t j = columns.first; j < columns.end; j++) {
        qz_scalar dot = qz_from_real(0);
        for (size_t i = rows.first; i < rows.end; i++)
            dot = qz_add(dot, qz_mul(qz_conj(qz_get(v, i, 0)), qz_get(m, i, j)));
        dot = qz_scale(dot, tau);
        for (size_t i = rows.first; i < rows.end; i++)
            qz_set(m, i, j, qz_sub(qz_get(m, i, j), qz_mul(qz_get(v, i, 0), dot)));
    }
}

/* Every push is left to push_by_rotations, which is needed anyway. */
static inline bool QZ_FN(try_push_portable)(const qz_frame *f, const QZ_FN(push) *push) {
    return (void)f, (void)push, false;
}
