/* Plain products and copies of rectangular matrices, for the work around a QZ iteration. */

static inline qz_matrix QZ_FN(take_packed)(qz_impl_arena *arena, size_t rows, size_t columns) {
    return QZ_FN(view)(qz_impl_take_zeros(arena, rows * columns * sizeof(qz_scalar)), rows);
}

/* to = from^H, where `to` has so many rows and columns. */
static inline void QZ_FN(copy_adjoint)(qz_matrix to, qz_matrix from, size_t rows, size_t columns) {
    for (size_t j = 0; j < columns; j++)
        for (size_t i = 0; i < rows; i++) qz_set(to, i, j, qz_conj(qz_get(from, j, i)));
}

/* c += sign a b, where c has so many rows and columns, and a has `terms` columns. */
static inline void QZ_FN(add_product)(qz_matrix c, qz_real sign, qz_matrix a, qz_matrix b,
                                      size_t rows, size_t columns, size_t terms) {
    for (size_t j = 0; j < columns; j++)
        for (size_t k = 0; k < terms; k += 2) {
            const size_t next = qz_impl_min(k + 1, terms - 1);
            QZ_FN(combine)(qz_at(c, 0, j), qz_at(a, 0, k), qz_scale(qz_get(b, k, j), sign),
                           qz_at(a, 0, next), qz_scale(qz_get(b, next, j), next > k ? sign : 0),
                           rows);
        }
}
