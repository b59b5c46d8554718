/* Applies a push whose rotations are known. The columns go first, because a processor stalls if it
 * loads a vector from several quads that it has only just stored; the other order costs nothing. H
 * and T share their loops, since the end of such a short loop is often mispredicted. */

/* The rows of a padded frame, widened to whole vectors and counted in reals. */
QZ_PIECE qz_range QZ_VEC(whole_vectors)(size_t first, size_t end) {
    return qz_span(QZ_PARTS * first / QZ_LANES * QZ_LANES,
                   qz_impl_round_up(QZ_PARTS * end, QZ_LANES));
}

/* Rotates the columns of one matrix, or of two. It works upward, since the next push needs the
 * lowest rows first. */
QZ_PIECE void QZ_VEC(rotate_padded)(qz_matrix m, const qz_matrix *other, size_t j, qz_range reals,
                                    const QZ_VEC(rotation_lanes) *g, size_t size) {
    for (size_t k = reals.end; k > reals.first;) {
        k -= QZ_LANES;
        QZ_VEC(rotate_lanes)(qz_at(m, 0, j) + k, QZ_PARTS * m.ld, g, size, QZ_LANES);
        if (other)
            QZ_VEC(rotate_lanes)(qz_at(*other, 0, j) + k, QZ_PARTS * other->ld, g, size, QZ_LANES);
    }
}

/* Without padding the columns end in partial vectors, which rotate_columns handles. */
QZ_KERNEL void QZ_VEC(push_unpadded)(const qz_frame *f, const QZ_FN(push) *push,
                                     const qz_rotation *left, const qz_rotation *right) {
    const size_t k = push->k, size = push->size;
    for (size_t i = size - 1; i-- > 0;) {
        QZ_VEC(rotate_columns)(f->t, k + i, qz_span(f->live.first, k + size), right[i]);
        QZ_VEC(rotate_columns)(f->h, k + i, qz_span(f->live.first, push->end), right[i]);
        if (f->z.data) QZ_VEC(rotate_columns)(f->z, k + i, f->basis, right[i]);
        if (f->q.data) QZ_VEC(rotate_columns)(f->q, k + i, f->basis, QZ_FN(conjugate)(left[i]));
    }
}

QZ_PIECE void QZ_VEC(push_rows)(const qz_frame *f, const QZ_FN(push) *push, size_t size,
                                const QZ_VEC(row_map) *row_map, bool singular) {
    const qz_matrix h = f->h, t = f->t;
    const size_t k = push->k, end = f->live.end;
    for (size_t j = k; j < end; j++) {
        QZ_VEC(map_rows)(qz_at(t, k, j), row_map, size * QZ_PARTS);
        QZ_VEC(map_rows)(qz_at(h, k, j), row_map, size * QZ_PARTS);
    }
    for (size_t j = push->from; j < k; j++)
        QZ_VEC(map_rows)(qz_at(h, k, j), row_map, size * QZ_PARTS);
    QZ_FN(clear_pushed)(t, k, size, singular);
}

QZ_PIECE void QZ_VEC(apply_push)(const qz_frame *f, const QZ_FN(push) *push, size_t size,
                                 const qz_rotation *left, const qz_rotation *right) {
    const size_t k = push->k;
    const QZ_VEC(row_map) row_map =
        size == 3 ? QZ_VEC(row_map_of_two)(left) : QZ_VEC(row_map_of)(left[0]);
    const bool singular = QZ_FN(pushes_past_zero)(f->t, k, size);
    const bool unpadded = QZ_PARTS * f->padded_n % QZ_LANES != 0;
    const qz_range basis = QZ_VEC(whole_vectors)(f->basis.first, f->basis.end);
    if (unpadded) {
        const qz_rotation copy[4] = {left[0], left[size - 2], right[0], right[size - 2]};
        QZ_VEC(push_unpadded)(f, push, copy, copy + 2);
    } else {
        const qz_matrix t = f->t, h = f->h, z = f->z;
        const qz_range shared =
            QZ_VEC(whole_vectors)(f->live.first, qz_impl_min(push->end, k + size + 1));
        const qz_range below = {shared.end, QZ_VEC(whole_vectors)(0, push->end).end};
        const QZ_VEC(rotation_lanes) g[2] = {QZ_VEC(spread_rotation)(right[0]),
                                             QZ_VEC(spread_rotation)(right[size - 2])};
        QZ_VEC(rotate_padded)(t, &h, k, shared, g, size);
        QZ_VEC(rotate_padded)(h, NULL, k, below, g, size);
        if (z.data) QZ_VEC(rotate_padded)(z, NULL, k, basis, g, size);
    }
    QZ_VEC(push_rows)(f, push, size, &row_map, singular);
    const qz_matrix q = f->q;
    if (unpadded || !q.data) return;
    const QZ_VEC(rotation_lanes) g[2] = {QZ_VEC(spread_rotation)(QZ_FN(conjugate)(left[0])),
                                         QZ_VEC(spread_rotation)(QZ_FN(conjugate)(left[size - 2]))};
    QZ_VEC(rotate_padded)(q, NULL, k, basis, g, size);
}
