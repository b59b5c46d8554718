/* Loops over whole arrays, tuned for speed. arrays_small.h takes the place of this file under
 * QZ_SMALL. */

/* A leading dimension that is a whole number of vectors, and does not put all entries of a row into
 * the same set of the cache. */
static inline size_t QZ_FN(good_ld)(size_t rows) {
    if (QZ_IMPL_ALIGNMENT <= sizeof(qz_scalar)) return rows;
    size_t bytes = qz_impl_round_up(rows * sizeof(qz_scalar), QZ_IMPL_ALIGNMENT);
    return (bytes % 512 ? bytes : bytes + QZ_IMPL_ALIGNMENT) / sizeof(qz_scalar);
}

/* No less than take_matrix takes. */
static inline size_t QZ_FN(matrix_bytes)(size_t rows, size_t columns) {
    return QZ_FN(good_ld)(rows) * columns * sizeof(qz_scalar) + QZ_IMPL_ALIGNMENT;
}

static inline qz_matrix QZ_FN(take_matrix)(qz_impl_arena *arena, size_t rows, size_t columns) {
    size_t ld = QZ_FN(good_ld)(rows);
    return QZ_FN(view)(qz_impl_take(arena, ld * columns * sizeof(qz_scalar)), ld);
}

/* Widens a range of rows to whole vectors, but not past row padded_n. */
QZ_IMPL_INLINE qz_range QZ_FN(whole_vectors)(size_t first, size_t end, size_t padded_n) {
    size_t spare = QZ_IMPL_BEST_FOR(lanes, padded_n)() - 1;
    return qz_span(first & ~spare, qz_impl_min((end + spare) & ~spare, padded_n));
}

/* Where the work on some rows of column j may end: the zeros at their end need none. */
static inline size_t QZ_FN(end_of_nonzeros)(qz_matrix m, size_t j, qz_range rows) {
    while (rows.end > rows.first && qz_is_zero(qz_get(m, rows.end - 1, j))) rows.end--;
    return rows.end;
}

static inline void QZ_FN(copy)(qz_matrix to, qz_matrix from, size_t rows, size_t columns) {
    for (size_t j = 0; j < columns; j++)
        memcpy(qz_at(to, 0, j), qz_at(from, 0, j), rows * sizeof(qz_scalar));
}

/* Transposes in place an array whose entries have `parts` reals. */
static inline void QZ_FN(transpose)(qz_real *data, size_t ld, size_t n, size_t parts) {
    const size_t strip = 8; /* columns at a time, to use whole cache lines */
    for (size_t first = 0; first < n; first += strip)
        for (size_t i = first + 1; i < n; i++)
            for (size_t j = first; j < first + strip && j < i; j++)
                QZ_FN(swap_reals)(data + parts * (i + j * ld), data + parts * (j + i * ld), parts);
}

/* Multiplies the first rows of column j. It works in runs of a fixed length, which compilers turn
 * into vector instructions at plain -O2. */
static inline void QZ_FN(scale_by_real)(qz_matrix m, size_t j, size_t rows, qz_real factor) {
    const size_t run = 8;
    qz_real *x = qz_at(m, 0, j);
    size_t count = QZ_PARTS * rows;
    for (; count >= run; count -= run, x += run) {
        QZ_IMPL_UNROLL
        for (size_t k = 0; k < run; k++) x[k] *= factor;
    }
    for (size_t k = 0; k < count; k++) x[k] *= factor;
}

/* The sum of (factor x[k])^2. */
static inline qz_real QZ_FN(sum_of_squares)(const qz_real *x, size_t count, qz_real factor) {
    qz_real even = 0, odd = 0; /* two sums, so that an addition need not wait for the one before */
    size_t k = 0;
    for (; k + 1 < count; k += 2) {
        even += (x[k] * factor) * (x[k] * factor);
        odd += (x[k + 1] * factor) * (x[k + 1] * factor);
    }
    for (; k < count; k++) even += (x[k] * factor) * (x[k] * factor);
    return even + odd;
}

/* product = basis x, over the given columns of the basis, for `count` columns of x. */
static inline void QZ_FN(combine_columns)(qz_matrix product, qz_matrix basis, size_t rows,
                                          qz_range columns, qz_matrix x, size_t count) {
    QZ_FN(fill_zero)(product, count);
    for (size_t j = columns.first; j < columns.end; j += 2) {
        size_t next = qz_impl_min(j + 1, columns.end - 1);
        for (size_t k = 0; k < count; k++)
            QZ_FN(combine)(qz_at(product, 0, k), qz_at(basis, 0, j), qz_get(x, j, k),
                           qz_at(basis, 0, next), next > j ? qz_get(x, next, k) : qz_from_real(0),
                           rows);
    }
}
