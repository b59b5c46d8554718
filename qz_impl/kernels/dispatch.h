/* The kernels as the steps see them: each runs the best version that the processor has. */

/* Rotates rows i and i + 1. */
static inline void QZ_FN(rotate_rows)(qz_matrix m, size_t i, qz_range columns, qz_rotation g) {
    if (columns.first < columns.end) QZ_IMPL_BEST(rotate_rows)(m, i, columns, g);
}

/* Rotates columns j and j + 1. */
static inline void QZ_FN(rotate_columns)(qz_matrix m, size_t j, qz_range rows, qz_rotation g) {
    if (m.data && rows.first < rows.end) QZ_IMPL_BEST(rotate_columns)(m, j, rows, g);
}

/* y += a u + b v, over `count` scalars. */
static inline void QZ_FN(combine)(qz_real *y, const qz_real *a, qz_scalar u, const qz_real *b,
                                  qz_scalar v, size_t count) {
    QZ_IMPL_BEST_FOR(combine, count)(y, a, u, b, v, count);
}

/* m -= tau v (v^H m), where v is a column whose rows are numbered as those of m. */
static inline void QZ_FN(reflect)(qz_matrix m, qz_range rows, qz_range columns, qz_matrix v,
                                  qz_real tau) {
    QZ_IMPL_BEST_FOR(reflect, rows.end)(m, rows, columns, v, tau);
}

/* Does a whole push at once. Returns false, and changes nothing, if a product in it would leave the
 * safe range. The bulge and the block of T must not be far above 1. */
static inline bool QZ_FN(try_push)(const qz_frame *f, const QZ_FN(push) *push) {
    return QZ_IMPL_BEST_FOR(try_push, f->padded_n)(f, push);
}
