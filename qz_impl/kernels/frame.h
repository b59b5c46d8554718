/* A frame: the matrices H, T, Q and Z, and the part of them that a transformation must update. */

typedef struct {
    qz_matrix h, t, q, z;
    qz_range live;   /* updates of columns start at this row, of rows end at this column */
    qz_range basis;  /* the rows of q and z that are updated */
    size_t padded_n; /* rows that exist in all four: the order, or more where they are padded */
    bool wide;       /* entries may be far above 1, so no kernel may multiply them unscaled */
} qz_frame;

/* A push moves a bulge down by one row. Rows k and below are rotated so that the `size` scalars at
 * `bulge` become one. The same columns are rotated so that T stays triangular.
 *
 *        H            T                H            T
 *     x x x x      x x x x          x x x x      x x x x
 *     x x x x      . x x x    ->    x x x x      . x x x     k = 1, size = 2
 *     + x x x      . . x x          . x x x      . . x x
 *     . . x x      . . . x          . + x x      . . . x
 */
typedef struct {
    qz_real *bulge; /* in a column of H, or outside it where shifts enter */
    size_t k, size;
    size_t from; /* the rows of H are rotated from this column on */
    size_t end;  /* the columns of H are rotated above this row */
} QZ_FN(push);

/* Is the block of T singular, for a push that makes all its rotations at once? A zero in its first
 * column needs no test. */
QZ_IMPL_INLINE bool QZ_FN(pushes_past_zero)(qz_matrix t, size_t k, size_t size) {
    return qz_is_zero(qz_get(t, k + 1, k + 1)) || qz_is_zero(qz_get(t, k + size - 1, k + size - 1));
}

/* Clears the rounding errors that such a push leaves below the diagonal of T. The new first column
 * of the block is T adj(T) b, and so exactly zero if the block was singular. */
QZ_IMPL_INLINE void QZ_FN(clear_pushed)(qz_matrix t, size_t k, size_t size, bool singular) {
    if (singular) QZ_FN(set_zero)(t, k, k);
    QZ_FN(set_zero)(t, k + 1, k);
    QZ_FN(set_zero)(t, k + size - 1, k);
    QZ_FN(set_zero)(t, k + size - 1, k + size - 2);
}
