/* One sweep in every lane, over the union of the windows. Its two shifts are the eigenvalues of the
 * last two rows of the window (Francis), also in the complex types. */

/* The last block of order 2 in each lane's window. None ends below row i. */
QZ_PIECE QZ_VEC(block) QZ_VEC(last_block)(qz_place p, qz_vector end, size_t i) {
    QZ_VEC(block) b = QZ_VEC(block_at)(QZ_VEC(moved)(p, i - 2, i - 2));
    while (--i > 2) {
        const QZ_VEC(block) other = QZ_VEC(block_at)(QZ_VEC(moved)(p, i - 2, i - 2));
        const qz_mask here = (qz_mask)((end <= (qz_real)(int)i) & (end > 0));
        if (!QZ_VEC(mask_bits)(here)) break;
        b.h11 = QZ_VEC(either)(here, other.h11, b.h11);
        b.h12 = QZ_VEC(either)(here, other.h12, b.h12);
        b.h21 = QZ_VEC(either)(here, other.h21, b.h21);
        b.h22 = QZ_VEC(either)(here, other.h22, b.h22);
        b.t11 = QZ_VEC(either)(here, other.t11, b.t11);
        b.t12 = QZ_VEC(either)(here, other.t12, b.t12);
        b.t22 = QZ_VEC(either)(here, other.t22, b.t22);
    }
    return b;
}

/* In the lanes whose window starts at p, replaces b by q(M) e1, where M = H inv(T). Subtracting
 * before multiplying keeps the digits that tell close eigenvalues apart. */
QZ_PIECE void QZ_VEC(start_bulge)(qz_place p, const QZ_VEC(quadratic) *q, qz_mask starts,
                                  qz_lanes *b) {
    const qz_lanes first = QZ_VEC(pivot_inverse)(qz_t(p, 0, 0));
    const qz_lanes second = QZ_VEC(pivot_inverse)(qz_t(p, 1, 1)), t01 = qz_t(p, 0, 1);
    const qz_lanes m00 = QZ_VEC(times)(qz_h(p, 0, 0), first);
    const qz_lanes m10 = QZ_VEC(times)(qz_h(p, 1, 0), first);
    const qz_lanes m01 = QZ_VEC(times)(QZ_VEC(less_times)(qz_h(p, 0, 1), m00, t01), second);
    const qz_lanes m11 = QZ_VEC(times)(QZ_VEC(less_times)(qz_h(p, 1, 1), m10, t01), second);
    const qz_lanes from_upper = QZ_VEC(minus)(m00, q->upper);
    const qz_lanes trace = QZ_VEC(plus)(from_upper, QZ_VEC(minus)(m11, q->lower));
    qz_lanes top = QZ_VEC(minus)(QZ_VEC(times)(m01, m10), q->cross);
    top = QZ_VEC(plus_times)(QZ_VEC(plus_times)(top, q->skew, m00), from_upper,
                             QZ_VEC(minus)(m00, q->lower));
    const qz_lanes column[3] = {top, QZ_VEC(times)(m10, QZ_VEC(plus)(trace, q->skew)),
                                QZ_VEC(times)(m10, QZ_VEC(times)(qz_h(p, 2, 1), second))};
    QZ_IMPL_UNROLL
    for (size_t i = 0; i < 3; i++) b[i] = QZ_VEC(either)(starts, column[i], b[i]);
}

/* The conjugate of a multiple of inv(T) b, where T has order 3 and t(1, 0) may be nonzero. This is
 * elimination with partial pivoting, without its divisions. */
QZ_PIECE void QZ_VEC(preimage)(qz_place p, const qz_lanes *b, qz_lanes *x) {
    const qz_lanes t00 = qz_t(p, 0, 0), t01 = qz_t(p, 0, 1), t10 = qz_t(p, 1, 0);
    const qz_lanes t11 = qz_t(p, 1, 1), t22 = qz_t(p, 2, 2);
    const qz_lanes c0 = QZ_VEC(minor)(b[0], t22, b[2], qz_t(p, 0, 2));
    const qz_lanes c1 = QZ_VEC(minor)(b[1], t22, b[2], qz_t(p, 1, 2));
    const qz_lanes determinant = QZ_VEC(minor)(t00, t11, t10, t01);
    const qz_lanes middle = QZ_VEC(minor)(t00, c1, t10, c0);
    const qz_mask swap = (qz_mask)(QZ_VEC(size)(t10) > QZ_VEC(size)(t00));
    const qz_lanes pivot = QZ_VEC(either)(swap, t10, t00);
    x[0] = QZ_VEC(conjugated)(QZ_VEC(minor)(QZ_VEC(either)(swap, c1, c0), determinant,
                                            QZ_VEC(either)(swap, t11, t01), middle));
    x[1] = QZ_VEC(conjugated)(QZ_VEC(times)(pivot, middle));
    x[2] = QZ_VEC(conjugated)(QZ_VEC(times)(QZ_VEC(times)(pivot, determinant), b[2]));
}

/* Applies the reflectors of a push at row k, where the last has order 2. Without vectors the
 * columns that have converged in every lane are left as they are. */
QZ_PIECE void QZ_VEC(reflect_pencil)(const qz_group *g, size_t k, const QZ_VEC(reflector) *left,
                                     const QZ_VEC(reflector) *right, size_t size, bool fills) {
    const qz_place at = QZ_VEC(moved)(QZ_VEC(top_left)(g), k, k);
    QZ_VEC(reflect_rows)(left, size, at, (g->basis ? g->n : g->end) - k);
    if (fills) QZ_VEC(reflect_entries)(right, size, QZ_VEC(address)(at, size, 0), at.ld);
    QZ_VEC(reflect_columns)(right, size, QZ_VEC(moved)(at, size, 0), k + size + g->basis / 2);
    QZ_VEC(clear_below)(at.data + QZ_PARTS, size);
}

/* A bulge shrinks as its window converges, and only its direction counts for the reflectors. This
 * brings it near 1 in the lanes where its squares might underflow, and returns the factor that
 * undoes that. Any direction serves for a bulge that has vanished. */
QZ_PIECE qz_vector QZ_VEC(lift_bulge)(qz_lanes *b, qz_mask busy) {
    const qz_vector size = QZ_VEC(size)(b[0]) + QZ_VEC(size)(b[1]) + QZ_VEC(size)(b[2]);
    /* Above this bound the squares have room for the small pivots by which `preimage` multiplies.
     */
    const qz_mask tiny = busy & (qz_mask)(size < QZ_FN(power)(-QZ_MAX_EXPONENT / 5));
    if (!QZ_VEC(mask_bits)(tiny)) return qz_all(1);
    const qz_mask vanished = tiny & (qz_mask)(size == 0);
    const qz_vector unit = QZ_VEC(where)(tiny, QZ_VEC(power_below)(size + QZ_SMALLEST), qz_all(1));
    QZ_IMPL_UNROLL
    for (size_t i = 0; i < 3; i++) b[i] = QZ_VEC(scaled)(b[i], 1 / unit);
    b[0].re = QZ_VEC(where)(vanished, qz_all(1), b[0].re);
    return QZ_VEC(only)(~vanished, unit);
}

/* Pushes the bulge b from row k to the next. A single reflector of the columns clears the first
 * column of the bulge in T, and the next push takes over the rest (Watkins and Elsner).
 *
 *     x x x .        x x x x
 *     + x x .   ->   . x x x     T, from row and column k on
 *     . . x .        . + x x
 *     . . . x        . . . x
 *
 * Returns the unsafe lanes. */
QZ_PIECE qz_mask QZ_VEC(push_bulges)(const qz_group *g, size_t k, qz_lanes *b, qz_mask starts) {
    const qz_place at = QZ_VEC(moved)(QZ_VEC(top_left)(g), k, k);
    const qz_mask busy =
        QZ_VEC(nonzero)(b[1]) | QZ_VEC(nonzero)(b[2]) | QZ_VEC(nonzero)(qz_t(at, 1, 0));
    const qz_vector unit = QZ_VEC(lift_bulge)(b, busy);
    qz_lanes x[3];
    QZ_VEC(preimage)(at, b, x);
    const QZ_VEC(reflector) left = QZ_VEC(reflector_for)(b, 3, qz_all(0), busy);
    const QZ_VEC(reflector) right = QZ_VEC(reflector_for)(x, 3, qz_all(0), busy);
    if (k > 0) QZ_VEC(put_image)(at.data - at.ld, 3, left.image * unit, busy & ~starts);
    if (k + 2 < g->end)
        QZ_VEC(reflect_pencil)(g, k, &left, &right, 3, k + 3 < g->end);
    else
        QZ_VEC(reflect_pencil)(g, k, &left, &right, 2, false);
    return left.unsafe | right.unsafe;
}

/* The shifts can be equally far from all eigenvalues, as for a cyclic pencil, and stay so. Every
 * eighth sweep of one window moves them, by about the size of the last subdiagonal entry. */
QZ_PIECE QZ_VEC(quadratic) QZ_VEC(choose_shifts)(const qz_group *g) {
    const qz_vector *state = QZ_VEC(state)(g), stalled = state[QZ_FN(lane_stalled)];
    QZ_VEC(block) b = QZ_VEC(last_block)(QZ_VEC(top_left)(g), state[QZ_FN(lane_end)], g->end);
    const qz_vector step = QZ_VEC(size)(b.h21) * (qz_real)0.75;
    b.h22.re += QZ_VEC(only)((qz_mask)((stalled == 8) | (stalled == 16)), step);
    return QZ_VEC(quadratic_of)(&b);
}

/* Returns false, without a sweep, once all lanes have converged or are rejected. */
QZ_KERNEL bool QZ_VEC(sweep_group)(qz_group *g) {
    const qz_place p = QZ_VEC(top_left)(g);
    const qz_vector *state = QZ_VEC(state)(g);
    QZ_VEC(find_windows)(g);
    if (g->end == 0) return false;
    const qz_vector first = state[QZ_FN(lane_first)], end = state[QZ_FN(lane_end)];
    const QZ_VEC(quadratic) shifts = QZ_VEC(choose_shifts)(g);
    qz_mask unusual = (qz_mask)((state[QZ_FN(lane_stalled)] > (qz_real)QZ_FN(lane_patience)) |
                                (state[QZ_FN(lane_sweeps)] > g->most_sweeps));
    for (size_t k = 0; k + 1 < g->end; k++) {
        qz_lanes b[3];
        const qz_mask starts = (qz_mask)((first == (qz_real)(int)k) & (end > 0));
        QZ_IMPL_UNROLL
        for (size_t i = 0; i < 3; i++) b[i] = k ? qz_h(p, k + i, k - 1) : QZ_VEC(real)(qz_all(0));
        if (QZ_VEC(mask_bits)(starts))
            QZ_VEC(start_bulge)(QZ_VEC(moved)(p, k, k), &shifts, starts, b);
        unusual |= QZ_VEC(push_bulges)(g, k, b, starts);
    }
    if (!QZ_VEC(reject)(g, unusual)) return false;
    QZ_VEC(find_candidates)(g);
    return true;
}
