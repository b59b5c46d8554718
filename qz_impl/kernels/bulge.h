/* Rotates the rows and columns of a frame, and pushes bulges through it. */

/* Rotates rows i and i + 1, from column h_from of H and t_from of T on, and updates Q. */
static inline void QZ_FN(rotate_pencil_rows)(const qz_frame *f, size_t i, qz_rotation g,
                                             size_t h_from, size_t t_from) {
    QZ_FN(rotate_rows)(f->h, i, qz_span(h_from, f->live.end), g);
    QZ_FN(rotate_rows)(f->t, i, qz_span(t_from, f->live.end), g);
    QZ_FN(rotate_columns)(f->q, i, f->basis, QZ_FN(conjugate)(g));
}

/* Rotates columns j and j + 1, above row h_end of H and t_end of T, and updates Z. */
static inline void QZ_FN(rotate_pencil_columns)(const qz_frame *f, size_t j, qz_rotation g,
                                                size_t h_end, size_t t_end) {
    QZ_FN(rotate_columns)(f->h, j, qz_span(f->live.first, h_end), g);
    QZ_FN(rotate_columns)(f->t, j, qz_span(f->live.first, t_end), g);
    QZ_FN(rotate_columns)(f->z, j, f->basis, g);
}

/* Rotates rows i and i + 1 by g, and then the same columns so that T stays triangular. In H the
 * rows are rotated from column of_h.first on, and the columns above row of_h.end. */
static inline void QZ_FN(rotate_and_restore)(const qz_frame *f, size_t i, qz_rotation g,
                                             qz_range of_h) {
    QZ_FN(rotate_pencil_rows)(f, i, g, of_h.first, i);
    QZ_FN(rotate_pencil_columns)(f, i, QZ_FN(clear_left)(f->t, i + 1, i), of_h.end, i + 1);
}

/* Rotates h(k + 1, j) into h(k, j). t(k, k) must be zero, so that T stays triangular. */
static inline void QZ_FN(clear_below)(const qz_frame *f, size_t k, size_t j) {
    const qz_rotation g = QZ_FN(clear_lower)(qz_at(f->h, k, j), qz_at(f->h, k + 1, j));
    QZ_FN(rotate_pencil_rows)(f, k, g, j + 1, k + 1);
}

/* The push as Moler and Stewart do it, which is safe at any scale. Each rotation of two rows leaves
 * fill-in below the diagonal of T, and a rotation of two columns removes it. */
static inline void QZ_FN(push_by_rotations)(const qz_frame *f, const QZ_FN(push) *push) {
    for (size_t offset = push->size - 1; offset-- > 0;) {
        qz_real *upper = push->bulge + QZ_PARTS * offset;
        if (qz_is_zero(QZ_FN(load)(upper + QZ_PARTS))) continue;
        size_t i = push->k + offset;
        const qz_matrix t = QZ_FN(corner)(f->t, i, i);
        bool singular = qz_is_zero(qz_get(t, 1, 1));
        QZ_FN(rotate_and_restore)(f, i, QZ_FN(clear_lower)(upper, upper + QZ_PARTS),
                                  qz_span(push->from, push->end));
        /* A zero on the diagonal of T has moved up a row. Keep it an exact zero. */
        if (singular && qz_abs1(qz_get(t, 0, 0)) <= 4 * QZ_U * qz_abs1(qz_get(t, 0, 1)))
            QZ_FN(set_zero)(t, 0, 0);
    }
}

/* Are the diagonal entries of the block of T near 1, and the others not far above? */
static inline bool QZ_FN(has_moderate_pivots)(const qz_frame *f, const QZ_FN(push) *push) {
    const qz_matrix t = QZ_FN(corner)(f->t, push->k, push->k);
    const qz_real high = QZ_FN(power)(QZ_DIGITS / 4);
    for (size_t j = 0; j < push->size; j++) {
        if (qz_abs1(qz_get(t, j, j)) < 1 / high) return false;
        for (size_t i = 0; i <= j; i++)
            if (qz_abs1(qz_get(t, i, j)) > high) return false;
    }
    return true;
}

/* Only the direction of a bulge counts. So in a wide frame it is brought near 1 for try_push,
 * unless an entry would underflow. */
static inline bool QZ_FN(try_scaled_push)(const qz_frame *f, const QZ_FN(push) *push) {
    const size_t reals = QZ_PARTS * push->size;
    qz_real size = 0, scaled[4];
    for (size_t k = 0; k < reals; k++) size += qz_abs(push->bulge[k]);
    if (size < QZ_SMALLEST || size >= 1 / QZ_SMALLEST || !QZ_FN(has_moderate_pivots)(f, push))
        return false;
    const int exponent = QZ_FN(exponent)(size);
    for (size_t k = 0; k < reals; k++) scaled[k] = push->bulge[k] * QZ_FN(power)(-exponent);
    QZ_FN(push) own = *push;
    own.bulge = scaled;
    if (qz_abs1(QZ_FN(load)(scaled + reals - QZ_PARTS)) < QZ_TINY || !QZ_FN(try_push)(f, &own))
        return false;
    for (size_t k = 0; k < reals; k++) push->bulge[k] = scaled[k] * QZ_FN(power)(exponent);
    return true;
}

QZ_IMPL_KERNEL void QZ_FN(push_at_any_scale)(const qz_frame *f, const QZ_FN(push) *push) {
    if (!QZ_IMPL_FAST || !f->wide || !QZ_FN(try_scaled_push)(f, push))
        QZ_FN(push_by_rotations)(f, push);
}

QZ_IMPL_INLINE void QZ_FN(push_bulge)(const qz_frame *f, const QZ_FN(push) *push) {
    if (f->wide || !QZ_FN(try_push)(f, push)) QZ_FN(push_at_any_scale)(f, push);
}

/* Pushes a bulge of `size` scalars from row k to the next. It shrinks as it leaves the unreduced
 * block, which ends at row `end`. */
static inline void QZ_FN(chase)(const qz_frame *f, qz_real *bulge, size_t size, size_t k,
                                size_t end) {
    const QZ_FN(push) push = {bulge, k, qz_impl_min(size, end - k), k,
                              qz_impl_min(k + size + 1, end)};
    QZ_FN(push_bulge)(f, &push);
}
