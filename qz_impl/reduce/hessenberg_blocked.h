/* Makes H Hessenberg a panel of columns at a time, after Kagstrom, Kressner, Quintana-Orti and
 * Quintana-Orti, "Blocked algorithms for the reduction to Hessenberg-triangular form revisited".
 *
 * A sequence of rotations of the rows clears a column of H, and one of the columns makes T
 * triangular again. Only the updates that the next column needs are made at once. The others are
 * delayed to the end of the panel, and made by matrix products: those of the rows of H, of the top
 * rows of both, and of all of Q and Z. */

typedef struct {
    const qz_problem *p;
    QZ_FN(sequence) *left, *right;
    qz_range columns;
    size_t top;          /* the rows above this one are updated at the end of the panel */
    bool dense_z;        /* Z is no longer the identity */
    qz_impl_arena arena; /* thread_bytes() for each thread */
} QZ_FN(sequences);

static inline size_t QZ_FN(sequences_bytes)(size_t n, size_t count) {
    return 2 *
           (count * (sizeof(QZ_FN(sequence)) + n * sizeof(qz_rotation)) + 2 * QZ_IMPL_ALIGNMENT);
}

static inline size_t QZ_FN(thread_bytes)(size_t count) {
    return QZ_FN(pack_bytes)() + 2 * QZ_FN(matrix_bytes)(2 * count, 2 * count);
}

static inline QZ_FN(sequence) *QZ_FN(take_sequences)(qz_impl_arena *arena, size_t n, size_t count) {
    QZ_FN(sequence) *sequences = (QZ_FN(sequence) *)qz_impl_take(arena, count * sizeof *sequences);
    qz_rotation *g = (qz_rotation *)qz_impl_take(arena, count * n * sizeof *g);
    for (size_t k = 0; k < count; k++) sequences[k].g = g + k * n;
    return sequences;
}

static inline void QZ_FN(clear_panel)(const qz_problem *p, const QZ_FN(sequences) *panel) {
    for (size_t k = 0; k < qz_impl_length(panel->columns); k++) {
        size_t j = panel->columns.first + k;
        for (size_t earlier = 0; earlier < k; earlier++)
            QZ_FN(sequence_on_rows)(p->frame.h, qz_span(j, j + 1), panel->left[earlier]);
        panel->left[k] =
            QZ_FN(make_sequence)(p->frame.h, j, qz_span(j + 1, p->n), panel->left[k].g);
        panel->right[k].planes = panel->left[k].planes;
        QZ_FN(restore_triangular)(p, panel->left[k], panel->right[k], panel->top);
    }
}

/* Multiplies out `count` rotations of each of `count` sequences, each starting one row lower than
 * the one before. They touch only the given rows, and no rotation that must come before them is
 * still delayed. */
static inline qz_matrix QZ_FN(accumulate_rotations)(const QZ_FN(sequence) *sequences, size_t count,
                                                    qz_range rows, qz_impl_arena *arena) {
    const size_t size = qz_impl_length(rows);
    qz_matrix u = QZ_FN(take_matrix)(arena, size, size);
    QZ_FN(fill_zero)(u, size);
    for (size_t j = 0; j < size; j++) *qz_at(u, j, j) = 1;
    for (size_t k = 0; k < count; k++) {
        QZ_FN(sequence) part =
            QZ_FN(part_of_sequence)(sequences[k], rows.first + k, rows.first + k + count);
        QZ_FN(sequence) local = {part.g + rows.first,
                                 {part.planes.first - rows.first, part.planes.end - rows.first}};
        QZ_FN(sequence_on_columns)(u, QZ_FN(whole_vectors)(0, k + count + 1, u.ld), local);
    }
    return u;
}

static inline void QZ_FN(apply_delayed)(const QZ_FN(sequences) *panel, qz_range rows,
                                        qz_impl_thread me) {
    const qz_problem *p = panel->p;
    const qz_frame *f = &p->frame;
    const size_t count = qz_impl_length(panel->columns);
    qz_impl_arena arena = QZ_FN(own_arena)(panel->arena, QZ_FN(thread_bytes)(count), me);
    const qz_range top = {0, panel->top}, rest = {panel->columns.end, p->n};
    /* Where Z starts as the identity, each sequence fills one more diagonal above the main one. So
     * did each step of the staircase, whose column now needs no sequence. */
    const size_t filled = QZ_FN(whole_vectors)(rows.first - panel->columns.first, p->n, p->n).first;
    qz_matrix u = QZ_FN(accumulate_rotations)(panel->left, count, rows, &arena);
    qz_matrix v = QZ_FN(accumulate_rotations)(panel->right, count, rows, &arena);
    const QZ_FN(product) updates[4] = {
        QZ_FN(times_left)(f->h, rows, rest, u), QZ_FN(times_right)(f->h, top, rows, v),
        QZ_FN(times_right)(f->t, top, rows, v), QZ_FN(times_right)(f->q, f->basis, rows, u)};
    for (size_t k = 0; k < 4; k++) QZ_FN(multiply_share)(updates[k], me, arena);
    qz_range own = QZ_FN(share_of)(f->basis, me);
    if (!panel->dense_z) own.first = qz_impl_max(own.first, filled);
    const QZ_FN(product) of_z = QZ_FN(times_right)(f->z, own, rows, v);
    QZ_FN(multiply)(&of_z, arena);
}

/* Makes a thread's part of the delayed updates, from the bottom up. The thread has the same rows or
 * columns of each matrix throughout, and so never waits for another. */
static inline void QZ_FN(finish_panel)(void *context, qz_impl_thread me) {
    const QZ_FN(sequences) *panel = (const QZ_FN(sequences) *)context;
    const size_t count = qz_impl_length(panel->columns), first = panel->columns.first + 1;
    size_t longest = 0, end = 0;
    for (size_t k = 0; k < count; k++) {
        longest = qz_impl_max(longest, qz_impl_length(panel->left[k].planes));
        end = qz_impl_max(end, panel->left[k].planes.end + 1);
    }
    for (size_t offset = qz_impl_round_up(longest, count); offset > 0;) {
        offset -= count;
        QZ_FN(apply_delayed)(panel, qz_impl_piece(first + offset, 2 * count, end), me);
    }
}

static inline qz_status QZ_FN(clear_columns_blocked)(qz_problem *p, size_t count, bool dense_z) {
    QZ_FN(sequences) panel;
    panel.p = p;
    panel.dense_z = dense_z;
    panel.arena = p->arena;
    panel.left = QZ_FN(take_sequences)(&panel.arena, p->n, count);
    panel.right = QZ_FN(take_sequences)(&panel.arena, p->n, count);
    for (size_t first = 0; first + 2 < p->n; first += count) {
        qz_status status = QZ_FN(report_reduced)(p, first);
        if (status != QZ_OK) return status;
        panel.columns = qz_impl_piece(first, count, p->n - 2);
        panel.top = QZ_FN(whole_vectors)(first + 1, p->n, p->n).first;
        QZ_FN(clear_panel)(p, &panel);
        for (size_t k = 0; QZ_PARTS == 2 && k < qz_impl_length(panel.columns); k++)
            QZ_FN(conjugate_sequence)(panel.left[k]); /* for the columns of Q */
        QZ_FN(in_team)(QZ_FN(finish_panel), &panel, p->n, p->n);
    }
    return QZ_OK;
}
