/* Splits off the infinite eigenvalues that zero rows of T start, before H is made Hessenberg (after
 * Van Dooren). The reduction would mix those rows with the others. Kept apart, they show the next
 * link of a Jordan chain as a zero in H, whatever their scale.
 *
 *       T               H        T             H        T
 *     x x x           x x x    . x x         x x x    . x x      A zero for the + leaves
 *     . x x    ->     x x x    . . x   ->    . x x    . x x      the last row of T zero,
 *     . . .           + x x    . . .         . x x    . . +      and the chain goes on.
 */

/* Drops the first entry of row i of H, if it is a rounding error of that row. */
static inline void QZ_FN(drop_link)(qz_problem *p, size_t i, qz_range columns) {
    const qz_matrix h = p->frame.h;
    const qz_real size = qz_abs1(qz_get(h, i, columns.first));
    if (size > 0 && size < QZ_FN(link_share)() * QZ_FN(row_size)(h, i, columns) &&
        QZ_FN(affords_link)(p, size / p->h_norm))
        QZ_FN(set_zero)(h, i, columns.first);
}

/* Zero rows of B that the zero columns have used up, or that are isolated, start no further link.
 * One that is left shows on the diagonal of T. */
static inline void QZ_FN(end_finished_chains)(qz_problem *p, qz_range rest) {
    while (rest.first < rest.end && !qz_is_zero(qz_get(p->frame.t, rest.first, rest.first)))
        rest.first++;
    if (p->zero_rows && rest.first == rest.end) p->link_tolerance = 0;
}

/* T is triangular, and nothing outside the diagonal block `rest` lies below or left of it. */
static inline void QZ_FN(descend_staircase)(qz_problem *p, qz_range rest) {
    const qz_frame *f = &p->frame;
    if (p->link_tolerance == 0) return;
    QZ_FN(end_finished_chains)(p, rest);
    p->h_norm = QZ_FN(banded_norm)(p, f->h, p->n);
    size_t zero = rest.end; /* the first of the zero rows */
    while (zero > rest.first && QZ_FN(row_size)(f->t, zero - 1, rest) == 0) zero--;
    for (; rest.first < zero && zero < rest.end; rest.first++) {
        for (size_t j = zero; j-- > rest.first;)
            QZ_FN(turn_columns)(f, j, QZ_FN(clear_left)(f->t, j, j), rest.end, j);
        for (size_t i = rest.end - 1; i > rest.first; i--) {
            if (i == zero) QZ_FN(drop_link)(p, i, rest);
            QZ_FN(clear_below)(f, i - 1, rest.first);
        }
        if (QZ_FN(row_size)(f->t, zero, rest) > 0) zero++;
    }
}
