/* Brings a group to Hessenberg-triangular form. It rejects early what would be rejected in the end,
 * so that a hard pencil wastes little. */

/* Applies I + w0 v v^H to the columns of H or T from p on, two at a time. Column n is zero. */
QZ_PIECE void QZ_VEC(reflect_long)(const qz_vector *v, qz_lanes w0, size_t rows, qz_place p,
                                   size_t columns) {
    for (size_t j = 0; j < columns; j += 2, p = QZ_VEC(moved)(p, 0, 2)) {
        qz_lanes sum[2] = {qz_h(p, 0, 0), qz_h(p, 0, 1)};
        for (size_t i = 1; i < rows; i++) {
            const qz_lanes factor = QZ_VEC(conjugated)(QZ_VEC(fetch)(v + i * QZ_VEC(down)));
            QZ_IMPL_UNROLL
            for (size_t k = 0; k < 2; k++)
                sum[k] = QZ_VEC(plus_times)(sum[k], factor, qz_h(p, i, k));
        }
        QZ_IMPL_UNROLL
        for (size_t k = 0; k < 2; k++) {
            sum[k] = QZ_VEC(times)(w0, sum[k]);
            QZ_VEC(put)(QZ_VEC(address)(p, 0, k), QZ_VEC(plus)(qz_h(p, 0, k), sum[k]));
        }
        for (size_t i = 1; i < rows; i++) {
            const qz_lanes factor = QZ_VEC(fetch)(v + i * QZ_VEC(down));
            QZ_IMPL_UNROLL
            for (size_t k = 0; k < 2; k++)
                QZ_VEC(put)(QZ_VEC(address)(p, i, k),
                            QZ_VEC(plus_times)(qz_h(p, i, k), factor, sum[k]));
        }
    }
}

/* The QR factorization of T, which starts at t. Each v stays below the diagonal, and its w0 goes to
 * the list. Returns the unsafe lanes. */
QZ_PIECE qz_mask QZ_VEC(triangularize)(qz_place t, size_t n, qz_vector *list) {
    qz_mask unsafe = {0};
    for (size_t rows = n; rows > 1; rows--, t = QZ_VEC(moved)(t, 1, 1), list += QZ_PARTS) {
        qz_vector rest = {0};
        qz_mask busy = {0};
        for (size_t i = 1; i < rows; i++) {
            rest = QZ_VEC(plus_square)(rest, qz_h(t, i, 0));
            busy |= QZ_VEC(nonzero)(qz_h(t, i, 0));
        }
        const qz_lanes head = qz_h(t, 0, 0);
        const QZ_VEC(reflector) r = QZ_VEC(reflector_for)(&head, 1, rest, busy);
        QZ_VEC(put)(list, r.w[0]);
        if (!QZ_VEC(mask_bits)(busy)) continue;
        QZ_VEC(put_image)(t.data, 1, r.image, busy);
        for (size_t i = 1; i < rows; i++)
            QZ_VEC(put)(QZ_VEC(address)(t, i, 0), QZ_VEC(times)(r.factor, qz_h(t, i, 0)));
        QZ_VEC(reflect_long)(t.data, r.w[0], rows, QZ_VEC(moved)(t, 0, 1), rows - 1);
        unsafe |= r.unsafe;
    }
    return unsafe;
}

/* Applies those reflectors to H, and clears them from T. */
QZ_PIECE void QZ_VEC(update_h)(qz_place p, size_t n, const qz_vector *list) {
    for (size_t j = 0; j + 1 < n; j++) {
        qz_vector *v = QZ_VEC(address)(p, j, j) + QZ_PARTS;
        const qz_lanes w0 = QZ_VEC(fetch)(list + j * QZ_PARTS);
        if (!QZ_VEC(mask_bits)(QZ_VEC(nonzero)(w0))) continue;
        QZ_VEC(reflect_long)(v, w0, n - j, QZ_VEC(moved)(p, j, 0), n);
        for (size_t i = 1; i < n - j; i++)
            QZ_VEC(put)(v + i * QZ_VEC(down), QZ_VEC(real)(qz_all(0)));
    }
}

/* The lanes in which a sweep might bring out a negligible pivot of T. It solves T x = e, and picks
 * each sign in e so that x grows (Cline, Moler, Stewart and Wilkinson). */
QZ_PIECE qz_mask QZ_VEC(nearly_singular)(qz_place p, size_t n, qz_vector t_norm, qz_vector *x) {
    const qz_vector least = t_norm * QZ_FN(least_pivot)();
    qz_mask singular = {0};
    for (size_t i = n; i-- > 0;) {
        qz_lanes sum = QZ_VEC(real)(qz_all(0));
        for (size_t j = n; --j > i;)
            sum = QZ_VEC(less_times)(sum, qz_t(p, i, j), QZ_VEC(fetch)(x + j * QZ_PARTS));
        sum.re += QZ_VEC(signed_as)(least, sum.re);
        const qz_mask grown = (qz_mask)(QZ_VEC(size)(qz_t(p, i, i)) <= QZ_VEC(size)(sum));
        const qz_lanes pivot = QZ_VEC(either)(grown, QZ_VEC(real)(qz_all(1)), qz_t(p, i, i));
        sum = QZ_VEC(times)(QZ_VEC(inverted)(pivot), sum);
        QZ_VEC(put)(x + i * QZ_PARTS, QZ_VEC(kept)(~grown, sum));
        singular |= grown;
    }
    return singular;
}

/* Clears column j of H from the bottom. As in push_real.h, the reflector of the columns is made
 * from inv(T) b, for the two entries b of that column, and so does not wait for that of the rows.
 * Returns the unsafe lanes. */
QZ_PIECE qz_mask QZ_VEC(clear_column)(qz_place p, size_t n, size_t j, size_t basis) {
    qz_mask unsafe = {0};
    for (size_t i = n - 2; i > j; i--) {
        const qz_place at = QZ_VEC(moved)(p, i, i);
        const qz_lanes b[2] = {qz_h(p, i, j), qz_h(p, i + 1, j)};
        const qz_mask busy = QZ_VEC(nonzero)(b[1]);
        if (!QZ_VEC(mask_bits)(busy)) continue;
        const qz_lanes x[2] = {
            QZ_VEC(conjugated)(QZ_VEC(minor)(b[0], qz_t(at, 1, 1), b[1], qz_t(at, 0, 1))),
            QZ_VEC(conjugated)(QZ_VEC(times)(b[1], qz_t(at, 0, 0)))};
        const QZ_VEC(reflector) left = QZ_VEC(reflector_for)(b, 2, qz_all(0), busy);
        const QZ_VEC(reflector) right = QZ_VEC(reflector_for)(x, 2, qz_all(0), busy);
        QZ_VEC(put_image)(QZ_VEC(address)(p, i, j), 2, left.image, busy);
        QZ_VEC(reflect_rows)(&left, 2, at, n - i);
        for (size_t k = j + 1; k < i; k++)
            QZ_VEC(reflect_entries)(&left, 2, QZ_VEC(address)(p, i, k), QZ_VEC(down));
        QZ_VEC(reflect_columns)(&right, 2, QZ_VEC(moved)(at, 2, 0), i + 2 + basis / 2);
        for (size_t k = i + 2; k < n; k++)
            QZ_VEC(reflect_entries)(&right, 2, QZ_VEC(address)(p, k, i), p.ld);
        QZ_VEC(clear_below)(at.data + QZ_PARTS, 2);
        unsafe |= left.unsafe | right.unsafe;
    }
    return unsafe;
}

/* A lane is rejected if H gets a subdiagonal entry far below the usual size of an entry. The block
 * is then graded, or the reduction has cancelled the entry, as it does for a multiple eigenvalue.
 */
QZ_KERNEL void QZ_VEC(reduce_group)(qz_group *g) {
    const qz_place p = QZ_VEC(top_left)(g), t = {p.data + QZ_PARTS, p.ld};
    const size_t n = g->n;
    qz_vector *state = QZ_VEC(state)(g), *list = (qz_vector *)(void *)g->results;
    const int steep = 1 << 12; /* as in is_graded_at */
    const qz_vector least = state[QZ_FN(lane_h_norm)] / (qz_real)(steep * (int)n);
    qz_mask unusual = QZ_VEC(triangularize)(t, n, list);
    unusual |= QZ_VEC(nearly_singular)(p, n, state[QZ_FN(lane_t_norm)], list + QZ_PARTS * n);
    if (!QZ_VEC(reject)(g, unusual)) return;
    QZ_VEC(update_h)(p, n, list);
    for (size_t j = 0; j + 1 < n; j++) {
        unusual = QZ_VEC(clear_column)(p, n, j, g->basis);
        if (!QZ_VEC(reject)(g, unusual | (qz_mask)(QZ_VEC(size)(qz_h(p, j + 1, j)) < least)))
            return;
    }
    state[QZ_FN(lane_first)] = state[QZ_FN(lane_stalled)] = state[QZ_FN(lane_sweeps)] = qz_all(0);
    state[QZ_FN(lane_end)] = qz_all((qz_real)(int)n);
    g->end = n;
    QZ_VEC(find_candidates)(g);
}
