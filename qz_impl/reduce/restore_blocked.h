/* Applies a sequence of rotations to the rows of T, and computes the sequence on the columns that
 * makes T triangular again. That one is applied to H too. With threads, the first works on T while
 * the others update H. */

typedef struct {
    const qz_frame *frame;
    QZ_FN(sequence) left, right;
    qz_range rows; /* those above wait for the end of the panel */
    size_t *made;  /* the rotations of `right` from this one on are known */
} QZ_FN(restoration);

/* Computes the rotations of `right` that clear the subdiagonal of a diagonal block of T, and
 * applies them within that block. */
static inline void QZ_FN(restore_diagonal_block)(qz_matrix t, QZ_FN(sequence) right) {
    for (size_t j = right.planes.end; j-- > right.planes.first;) {
        qz_rotation g = right.g[j] = QZ_FN(clear_left)(t, j + 1, j);
        for (size_t i = j + 1; i-- > right.planes.first;) {
            qz_scalar x = qz_get(t, i, j), y = qz_get(t, i, j + 1);
            qz_set(t, i, j, QZ_FN(rotated_x)(g, x, y));
            qz_set(t, i, j + 1, QZ_FN(rotated_y)(g, x, y));
        }
    }
}

/* Goes a strip of columns at a time, from right to left, so that each is read from memory once. */
static inline void QZ_FN(restore_t)(const QZ_FN(restoration) *job) {
    const size_t strip = QZ_FN(strip), first = job->left.planes.first;
    const size_t publish_every = 32;
    const qz_matrix t = job->frame->t;
    for (size_t end = job->rows.end; end > first;) {
        qz_range columns = qz_span(qz_impl_max((end - 1) / strip * strip, first), end);
        QZ_FN(sequence_on_rows)(t, columns, QZ_FN(part_of_sequence)(job->left, 0, end));
        QZ_FN(sequence) part = QZ_FN(part_of_sequence)(job->right, columns.first, end);
        QZ_FN(restore_diagonal_block)(t, part);
        QZ_FN(sequence_on_columns)(t, qz_span(job->rows.first, columns.first), part);
        end = columns.first;
        if (end % publish_every == 0 || end == first) qz_impl_atomic_store(job->made, end);
    }
}

/* Applies the rotations to some rows of H as they become known, and returns where it stopped. It
 * gives up if none arrives for long, since the first thread may be waiting for this very core. */
static inline size_t QZ_FN(update_h_meanwhile)(const QZ_FN(restoration) *job, qz_range rows) {
    const size_t most_polls = 256 * job->rows.end; /* far longer than a strip takes */
    size_t done = job->rows.end;
    for (size_t idle = 0; done > job->right.planes.first && idle < most_polls; idle++) {
        const size_t made = qz_impl_atomic_load(job->made);
        if (made == done) continue;
        QZ_FN(sequence_on_columns)(job->frame->h, rows,
                                   QZ_FN(part_of_sequence)(job->right, made, done));
        done = made;
        idle = 0;
    }
    return done;
}

static inline void QZ_FN(restore_in_team)(void *context, qz_impl_thread me) {
    const QZ_FN(restoration) *job = (const QZ_FN(restoration) *)context;
    qz_range rows = QZ_FN(whole_vectors)(job->rows.first, job->rows.end, job->frame->padded_n);
    size_t done = job->rows.end;
    if (me.index == 0) {
        QZ_FN(restore_t)(job);
        if (me.count > 1) rows.end = rows.first; /* the other threads have all of H */
    } else {
        const qz_impl_thread helper = {me.index - 1, me.count - 1};
        rows = QZ_FN(share_of)(rows, helper);
        done = QZ_FN(update_h_meanwhile)(job, rows);
    }
    qz_impl_barrier(me);
    QZ_FN(sequence_on_columns)(job->frame->h, rows, QZ_FN(part_of_sequence)(job->right, 0, done));
}

/* Computes `right`, which has the same planes as `left`. The rows above `top` are left as they
 * are. */
static inline void QZ_FN(restore_triangular)(const qz_problem *p, QZ_FN(sequence) left,
                                             QZ_FN(sequence) right, size_t top) {
    if (qz_impl_length(left.planes) == 0) return;
    size_t shared[32]; /* the threads poll its middle, which shares no cache line */
    QZ_FN(restoration) job = {&p->frame, left, right, {top, p->n}, shared + 16};
    *job.made = p->n;
    QZ_FN(in_team)(QZ_FN(restore_in_team), &job, p->n, p->n - left.planes.first);
}
