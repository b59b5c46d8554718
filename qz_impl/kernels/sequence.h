/* Sequences of rotations. Rotation g[i] acts on rows or columns i and i + 1, for each i in
 * `planes`. The one with the highest i is applied first. */

typedef struct {
    qz_rotation *g;
    qz_range planes;
} QZ_FN(sequence);

/* The rotations g[first] to g[end - 1] of a sequence, as far as it has them. */
static inline QZ_FN(sequence)
    QZ_FN(part_of_sequence)(QZ_FN(sequence) sequence, size_t first, size_t end) {
    sequence.planes.first = qz_impl_max(sequence.planes.first, first);
    sequence.planes.end = qz_impl_max(qz_impl_min(sequence.planes.end, end), sequence.planes.first);
    return sequence;
}

static inline void QZ_FN(sequence_on_columns)(qz_matrix m, qz_range rows,
                                              QZ_FN(sequence) sequence) {
    if (rows.first < rows.end)
        QZ_IMPL_BEST(sequence_on_columns)(m, rows, sequence.g, sequence.planes);
}

static inline void QZ_FN(sequence_on_rows)(qz_matrix m, qz_range columns,
                                           QZ_FN(sequence) sequence) {
    if (sequence.planes.first < sequence.planes.end)
        QZ_IMPL_BEST(sequence_on_rows)(m, columns, sequence.g, sequence.planes);
}

static inline void QZ_FN(conjugate_sequence)(QZ_FN(sequence) sequence) {
    for (size_t i = sequence.planes.first; i < sequence.planes.end; i++)
        sequence.g[i] = QZ_FN(conjugate)(sequence.g[i]);
}

/* Rotates the given rows of column j into the first of them. Returns the sequence that did it,
 * which is stored in g. The lengths come from a running sum of squares, so that no square root has
 * to wait for another. */
static inline QZ_FN(sequence)
    QZ_FN(make_sequence)(qz_matrix m, size_t j, qz_range rows, qz_rotation *g) {
    size_t last = QZ_FN(end_of_nonzeros)(m, j, qz_span(rows.first + 1, rows.end)) - 1;
    qz_scalar r = qz_get(m, last, j);
    qz_real square = qz_abs2(r);
    for (size_t i = last; i-- > rows.first;) {
        qz_scalar x = qz_get(m, i, j);
        square += qz_abs2(x);
        g[i] = QZ_FN(is_safe)(square) ? QZ_FN(rotation_in_range)(x, r, square, &r)
                                      : QZ_FN(make_rotation)(x, r, &r);
        QZ_FN(set_zero)(m, i + 1, j);
    }
    qz_set(m, rows.first, j, r);
    QZ_FN(sequence) sequence = {g, {rows.first, last}};
    return sequence;
}
