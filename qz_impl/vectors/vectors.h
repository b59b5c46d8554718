/* All eigenvectors of one side, transformed back and normalized. */

/* Makes a vector of the balanced pencil one of the caller's pencil, with its largest entry near
 * 1. */
static inline void QZ_FN(unbalance)(qz_matrix x, size_t parts, size_t n, const int *shift) {
    int top = INT_MIN;
    for (size_t i = 0; i < n; i++) {
        int exponent = QZ_FN(cexponent)(QZ_FN(get_parts)(x, i, parts));
        if (exponent != QZ_IMPL_NO_EXPONENT) top = qz_impl_max_int(top, exponent + shift[i]);
    }
    for (size_t i = 0; top != INT_MIN && i < n; i++)
        QZ_FN(set_parts)(x, i, parts, QZ_FN(cldexp)(QZ_FN(get_parts)(x, i, parts), shift[i] - top));
}

/* Normalizes the vector of one block into its column of the output, and a pair's conjugate into the
 * next. prevent_overflow has kept the sum of squares in range. */
static inline void QZ_FN(write_vector)(const qz_problem *p, const QZ_FN(side) *side, qz_range block,
                                       qz_matrix x) {
    size_t parts = qz_impl_length(block);
    if (side->shift) QZ_FN(unbalance)(x, parts, p->n, side->shift);
    qz_real factor = 1 / qz_sqrt(QZ_FN(square_norm)(x, parts, qz_span(0, p->n)));
    qz_real *column = side->out + 2 * side->ld * QZ_FN(original_rows)(p, side, block).first;
    for (size_t i = 0; i < p->n; i++) {
        qz_complex entry = QZ_FN(cscale)(QZ_FN(get_parts)(x, i, parts), factor);
        QZ_FN(cstore)(column + 2 * i, entry);
        if (parts == 2) QZ_FN(cstore)(column + 2 * (side->ld + i), QZ_FN(cconj)(entry));
    }
}

/* Computes the vectors of as many blocks above row `end` as fit the slice, and returns where it
 * stopped. They need only the columns of the basis that no earlier slice has overwritten. */
static inline size_t QZ_FN(write_slice)(const qz_problem *p, const QZ_FN(side) *side,
                                        const QZ_FN(slice) *slice, size_t end) {
    const size_t first = QZ_FN(schur_vectors)(p, side, slice, end);
    if (!side->out) return first;
    if (side->basis.data)
        QZ_FN(transform_back)(p, slice->product, side->basis,
                              QZ_FN(original_rows)(p, side, qz_span(0, end)), slice->x,
                              end - first);
    qz_matrix result = side->basis.data ? slice->product : slice->x;
    for (size_t row = end; row > first;) {
        qz_range block = QZ_FN(block_before)(p, row);
        QZ_FN(write_vector)(p, side, block, QZ_FN(corner)(result, 0, end - row));
        row = block.first;
    }
    return first;
}

static inline qz_matrix QZ_FN(take_columns)(const qz_problem *p, qz_impl_arena *arena,
                                            size_t count) {
    return QZ_FN(view)(qz_impl_take(arena, count * p->frame.padded_n * sizeof(qz_scalar)),
                       p->frame.padded_n);
}

static inline void QZ_FN(find_vectors)(qz_problem *p, const QZ_FN(side) *side) {
    const qz_impl_arena before = p->arena;
    QZ_FN(slice) slice;
    slice.width = QZ_FN(slice_width)(p);
    slice.x = QZ_FN(take_columns)(p, &p->arena, slice.width);
    slice.product = QZ_FN(take_columns)(p, &p->arena, slice.width);
    slice.sum = QZ_FN(take_columns)(p, &p->arena, 2);
    if (side->left) QZ_FN(pertranspose)(p);
    for (size_t end = p->n; end > 0;) end = QZ_FN(write_slice)(p, side, &slice, end);
    if (side->left) QZ_FN(pertranspose)(p);
    p->arena = before;
}
