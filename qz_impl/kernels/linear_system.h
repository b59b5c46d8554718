/* Solves a small dense linear system by Gaussian elimination with partial pivoting. */

/* Subtracts multiples of row k, which column k holds, from a block of m. */
static inline void QZ_FN(eliminate_row)(qz_matrix m, size_t k, qz_range rows, qz_range columns) {
    for (size_t j = columns.first; j < columns.end; j++) {
        const qz_scalar factor = qz_get(m, k, j);
        if (qz_is_zero(factor)) continue;
        for (size_t i = rows.first; i < rows.end; i++)
            qz_set(m, i, j, qz_sub(qz_get(m, i, j), qz_mul(qz_get(m, i, k), factor)));
    }
}

/* m holds [M C], with M of order n and C of so many columns. C becomes M^-1 C. Returns the size of
 * the least pivot, up to 1, which estimates how far M is from singular. Gives up and returns 0 if
 * one is too small to divide by. */
static inline qz_real QZ_FN(solve_linear)(qz_matrix m, size_t n, size_t columns) {
    const size_t end = n + columns;
    qz_real least = 1;
    for (size_t k = 0; k < n; k++) {
        size_t row = k;
        for (size_t i = k + 1; i < n; i++)
            row = qz_abs1(qz_get(m, i, k)) > qz_abs1(qz_get(m, row, k)) ? i : row;
        least = QZ_FN(smaller)(qz_abs1(qz_get(m, row, k)), least);
        if (least <= QZ_TINY) return 0;
        QZ_FN(swap_rows)(m, k, row, qz_span(k, end));
        const qz_scalar inverse = QZ_FN(divide)(qz_from_real(1), qz_get(m, k, k));
        for (size_t j = k + 1; j < end; j++) qz_set(m, k, j, qz_mul(qz_get(m, k, j), inverse));
        QZ_FN(eliminate_row)(m, k, qz_span(k + 1, n), qz_span(k + 1, end));
    }
    for (size_t k = n; k-- > 1;) QZ_FN(eliminate_row)(m, k, qz_span(0, k), qz_span(n, end));
    return least;
}
