/* Computes eigenvectors under QZ_SMALL: one, or one complex pair, at a time. */

/* How many columns of eigenvectors are transformed back together. A pair needs two. */
static inline size_t QZ_FN(slice_width)(const qz_problem *p) { return (void)p, 2; }

static inline size_t QZ_FN(schur_vectors)(const qz_problem *p, const QZ_FN(side) *side,
                                          const QZ_FN(slice) *slice, size_t end) {
    return QZ_FN(schur_vectors_singly)(p, side, slice, end);
}

static inline void QZ_FN(transform_back)(const qz_problem *p, qz_matrix product, qz_matrix basis,
                                         qz_range columns, qz_matrix x, size_t count) {
    QZ_FN(times_basis)(p, product, basis, columns, x, count);
}
