/* One tile of a matrix product in twice the working precision, after Rump, Ogita and Oishi.
 *
 * Each sum starts from an offset of three times the size of all its terms. So it changes by less
 * than a factor of two, what a step has added to it is an exact difference, and a fused operation
 * gives what the step has lost. That takes four operations a term, where error-free products and
 * sums take ten. */

/* high + low += a x */
QZ_PIECE void QZ_VEC(add_exactly)(qz_vector *high, qz_vector *low, qz_vector a, qz_vector x) {
    const qz_vector sum = QZ_VEC(in_register)(qz_fma(a, x, *high));
    *low += qz_fma(a, x, QZ_VEC(in_register)(*high - sum));
    *high = sum;
}

/* The four sums of a tile are the upper and the lower vector of each column. This is the vector of
 * A in term k of one of them, times i for the imaginary part of the entry of B. */
QZ_PIECE qz_vector QZ_VEC(twofold_term)(qz_matrix a, size_t k, size_t sum, size_t part) {
    const qz_vector v = QZ_VEC(load)(qz_at(a, 0, k) + sum % 2 * QZ_LANES, QZ_LANES);
    return part ? QZ_VEC(alternate)(QZ_VEC(exchange)(v)) : v;
}

/* Adds the sizes of the products with one part of the entries of B in term k. */
QZ_PIECE void QZ_VEC(add_sizes)(qz_vector *size, qz_matrix a, const qz_real *const *b, size_t k,
                                size_t part) {
    QZ_IMPL_UNROLL
    for (size_t j = 0; j < 4; j++)
        size[j] = qz_fma(QZ_VEC(magnitudes)(QZ_VEC(twofold_term)(a, k, j, 0)),
                         QZ_VEC(magnitudes)(QZ_VEC(splat)(b[j / 2][QZ_PARTS * k + part])), size[j]);
}

/* The sizes of some terms. The even and the odd reals of B have their own sums, so that no addition
 * waits for another. Returns false if all are zero. */
QZ_PIECE bool QZ_VEC(sum_sizes)(qz_vector *size, qz_matrix a, const qz_real *const *b,
                                qz_range terms) {
    qz_vector odd[4];
    QZ_IMPL_UNROLL
    for (size_t j = 0; j < 4; j++) size[j] = odd[j] = QZ_VEC(splat)(0);
    size_t k = terms.first;
    for (; k + 2 / QZ_PARTS <= terms.end; k += 2 / QZ_PARTS) {
        QZ_VEC(add_sizes)(size, a, b, k, 0);
        QZ_VEC(add_sizes)(odd, a, b, QZ_PARTS == 1 ? k + 1 : k, QZ_PARTS - 1);
    }
    if (k < terms.end) QZ_VEC(add_sizes)(size, a, b, k, 0);
    QZ_IMPL_UNROLL
    for (size_t j = 0; j < 4; j++) size[j] += QZ_PARTS == 1 ? odd[j] : QZ_VEC(exchange)(odd[j]);
    return QZ_FN(bits_of)(QZ_VEC(total)((size[0] + size[1]) + (size[2] + size[3]))) != 0;
}

/* Adds some terms to the sums. The old high parts join them as one more. */
QZ_PIECE void QZ_VEC(add_twofold_terms)(qz_vector (*sums)[4], qz_matrix a, const qz_real *const *b,
                                        qz_range terms) {
    qz_vector size[4], offset[4], high[4], low[4];
    if (!QZ_VEC(sum_sizes)(size, a, b, terms)) return;
    QZ_IMPL_UNROLL
    for (size_t j = 0; j < 4; j++) {
        const qz_vector all = size[j] + QZ_VEC(magnitudes)(sums[0][j]);
        low[j] = QZ_VEC(splat)(0);
        high[j] = offset[j] = QZ_VEC(in_register)(qz_fma(all, QZ_VEC(splat)(2), all));
        QZ_VEC(add_exactly)(high + j, low + j, sums[0][j], QZ_VEC(splat)(1));
        sums[2][j] += size[j];
    }
    for (size_t k = terms.first; k < terms.end; k++) {
        QZ_IMPL_UNROLL
        for (size_t j = 0; j < 4 * QZ_PARTS; j++)
            QZ_VEC(add_exactly)(high + j % 4, low + j % 4, QZ_VEC(twofold_term)(a, k, j, j / 4),
                                QZ_VEC(splat)(b[j / 2 % 2][QZ_PARTS * k + j / 4]));
    }
    QZ_IMPL_UNROLL
    for (size_t j = 0; j < 4; j++) {
        sums[0][j] = high[j] - offset[j];
        sums[1][j] += low[j];
    }
}

QZ_KERNEL void QZ_VEC(multiply_twofold)(const QZ_FN(twofold_tile) *tile) {
    const size_t run = 64; /* the error of a run grows with its offset and with its length */
    const QZ_FN(twofold_tile) t = *tile;
    const qz_real *const b[2] = {t.b.data, qz_at(t.b, 0, t.shape.columns - 1)};
    const qz_matrix results[3] = {t.high, t.low, t.size};
    qz_vector sums[3][4];
    QZ_IMPL_UNROLL
    for (size_t j = 0; j < 12; j++) sums[j / 4][j % 4] = QZ_VEC(splat)(0);
    for (size_t k = 0; k < t.terms; k += run)
        QZ_VEC(add_twofold_terms)(sums, t.a, b, qz_impl_piece(k, run, t.terms));
    QZ_IMPL_UNROLL
    for (size_t j = 0; j < 12; j++)
        QZ_VEC(store)(qz_at(results[j / 4], 0, j / 2 % 2 * (t.shape.columns - 1)) +
                          j % 2 * QZ_LANES,
                      sums[j / 4][j % 4], QZ_LANES);
}
