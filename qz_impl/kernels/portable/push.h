/* Applies a push whose rotations are known: first to the columns, then to the rows. */

QZ_PIECE void QZ_VEC(push_columns)(qz_matrix m, size_t k, qz_range rows, const qz_rotation *g,
                                   size_t size) {
    if (size == 3)
        QZ_VEC(rotate_three_columns)(m, k, rows, g);
    else
        QZ_VEC(rotate_columns)(m, k, rows, g[0]);
}

QZ_PIECE void QZ_VEC(apply_push)(const qz_frame *f, const QZ_FN(push) *push, size_t size,
                                 const qz_rotation *left, const qz_rotation *right) {
    const qz_matrix h = f->h, t = f->t;
    const QZ_VEC(row_rotation) g[2] = {QZ_VEC(row_rotation_of)(left),
                                       QZ_VEC(row_rotation_of)(left + size - 2)};
    const size_t k = push->k, end = f->live.end;
    const bool singular = QZ_FN(pushes_past_zero)(t, k, size);
    QZ_VEC(push_columns)(t, k, qz_span(f->live.first, k + size), right, size);
    QZ_VEC(push_columns)(h, k, qz_span(f->live.first, push->end), right, size);
    for (size_t j = k; j < end; j++) {
        QZ_VEC(rotate_entries)(qz_at(t, k, j), g, size);
        QZ_VEC(rotate_entries)(qz_at(h, k, j), g, size);
    }
    for (size_t j = push->from; j < k; j++) QZ_VEC(rotate_entries)(qz_at(h, k, j), g, size);
    QZ_FN(clear_pushed)(t, k, size, singular);
    if (f->z.data) QZ_VEC(push_columns)(f->z, k, f->basis, right, size);
    const qz_rotation of_q[2] = {QZ_FN(conjugate)(left[0]), QZ_FN(conjugate)(left[size - 2])};
    if (f->q.data) QZ_VEC(push_columns)(f->q, k, f->basis, of_q, size);
}
