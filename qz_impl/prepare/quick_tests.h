/* Tests that recognize an ordinary matrix from a few of its entries, and so spare it a closer look.
 * quick_tests_small.h takes the place of this file under QZ_SMALL. */

/* Has every line of the block an entry near the largest of the matrix? In a matrix that is not
 * graded the first few entries tell. */
static inline bool QZ_FN(has_even_lines)(const qz_problem *p, qz_matrix m, qz_range block) {
    const qz_real large = QZ_FN(power)(1 - QZ_FN(even_bits));
    for (size_t k = block.first; k < block.end; k++) {
        size_t i = block.first, j = block.first;
        while (i < block.end && qz_abs1(qz_get(m, i, k)) < large) i++;
        while (j < block.end && qz_abs1(qz_get(m, k, j)) < large) j++;
        if (i == block.end || j == block.end) return false;
    }
    return !p->frame.wide;
}

/* Are the first `lines` rows and columns free of zeros? Then every row and column has at least that
 * many nonzeros. */
static inline bool QZ_FN(starts_dense)(qz_matrix m, size_t n, size_t lines) {
    for (size_t j = 0; j < qz_impl_min(lines, n); j++)
        for (size_t k = j; k < n; k++)
            if (qz_is_zero(qz_get(m, k, j)) || qz_is_zero(qz_get(m, j, k))) return false;
    return true;
}

/* Are all nonzeros of A, and all of B, of about the same size? */
static inline bool QZ_FN(has_even_entries)(const qz_problem *p) { return !p->uneven; }

/* Is h(k - 1, k) the same multiple of t(k - 1, k) as the diagonal entry beside it, up to rounding
 * errors? That happens at a multiple eigenvalue. A shift then cancels it, and however small the
 * subdiagonal is, the shifted pencil is not graded. */
static inline bool QZ_FN(cancels_with_shift)(const qz_frame *f, size_t k) {
    const qz_block b = QZ_FN(block_at)(f, k - 1, k);
    const qz_scalar product = qz_mul(b.h12, b.t11);
    return qz_abs1(qz_sub(product, qz_mul(b.h11, b.t12))) < 1024 * QZ_U * qz_abs1(product);
}

/* How far breakdown.h may move alpha without risk of overflow. A shift of a raised H has an alpha
 * near 1 and a small beta, and so needs more room than one of a normalized H. */
static inline qz_real QZ_FN(largest_radius)(const qz_frame *f) {
    return f->wide ? QZ_FN(power)(QZ_DIGITS / 2) : 1;
}
