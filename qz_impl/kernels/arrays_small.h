/* The loops of arrays.h in the least code, for QZ_SMALL. A firmware's memcpy is larger than a
 * loop. */

static inline qz_range QZ_FN(whole_vectors)(size_t first, size_t end, size_t padded_n) {
    return (void)padded_n, qz_span(first, end);
}

static inline size_t QZ_FN(end_of_nonzeros)(qz_matrix m, size_t j, qz_range rows) {
    return (void)m, (void)j, rows.end;
}

static inline void QZ_FN(copy)(qz_matrix to, qz_matrix from, size_t rows, size_t columns) {
    for (size_t j = 0; j < columns; j++)
        for (size_t i = 0; i < rows; i++) qz_set(to, i, j, qz_get(from, i, j));
}

static inline void QZ_FN(transpose)(qz_real *data, size_t ld, size_t n, size_t parts) {
    for (size_t j = 0; j < n; j++)
        for (size_t i = j + 1; i < n; i++)
            QZ_FN(swap_reals)(data + parts * (i + j * ld), data + parts * (j + i * ld), parts);
}

static inline void QZ_FN(scale_by_real)(qz_matrix m, size_t j, size_t rows, qz_real factor) {
    QZ_FN(scale_column)(m, j, rows, qz_from_real(factor));
}

static inline qz_real QZ_FN(sum_of_squares)(const qz_real *x, size_t count, qz_real factor) {
    qz_real sum = 0;
    for (size_t k = 0; k < count; k++) sum += (x[k] * factor) * (x[k] * factor);
    return sum;
}

static inline void QZ_FN(combine_columns)(qz_matrix product, qz_matrix basis, size_t rows,
                                          qz_range columns, qz_matrix x, size_t count) {
    QZ_FN(fill_zero)(product, count);
    for (size_t j = columns.first; j < columns.end; j++)
        for (size_t k = 0; k < count; k++)
            QZ_FN(combine)(qz_at(product, 0, k), qz_at(basis, 0, j), qz_get(x, j, k),
                           qz_at(basis, 0, j), qz_from_real(0), rows);
}
