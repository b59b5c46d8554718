/* Computes the eigenvectors of a slice: by matrix products where the order and the workspace allow
 * it. slice_small.h takes the place of this file under QZ_SMALL. */

static inline size_t QZ_FN(slice_width)(const qz_problem *p) {
    return p->blocked ? QZ_FN(tuning_for)(p->n).vectors : 2;
}

static inline size_t QZ_FN(schur_vectors)(const qz_problem *p, const QZ_FN(side) *side,
                                          const QZ_FN(slice) *slice, size_t end) {
    if (p->blocked && end >= QZ_FN(tuning_for)(p->n).substitute_from)
        return QZ_FN(schur_vectors_in_panels)(p, side, slice, end);
    return QZ_FN(schur_vectors_singly)(p, side, slice, end);
}

static inline void QZ_FN(transform_back)(const qz_problem *p, qz_matrix product, qz_matrix basis,
                                         qz_range columns, qz_matrix x, size_t count) {
    const QZ_FN(product) m = {product,
                              QZ_FN(corner)(basis, 0, columns.first),
                              QZ_FN(corner)(x, columns.first, 0),
                              p->n,
                              count,
                              qz_impl_length(columns),
                              false,
                              0};
    const QZ_FN(products) all = {&m, 1, 0, p->arena};
    if (QZ_FN(slice_width)(p) > 2)
        QZ_FN(multiply_all)(all, p->n);
    else
        QZ_FN(times_basis)(p, product, basis, columns, x, count);
}
