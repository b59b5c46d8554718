/* The rank-revealing QR factorization of a rectangular matrix. Columns are pivoted by their norms
 * (Businger and Golub), which reveals the rank. Rows are pivoted by their entries (Powell and
 * Reid), which keeps the digits of small rows. */

typedef struct {
    qz_real tau;
    uint32_t row, column; /* those that were swapped with the step's own */
} QZ_FN(qr_step);

/* M with its columns swapped is Q R. Q is the swaps of the rows and then the reflectors. */
typedef struct {
    qz_matrix m; /* R, and the reflectors below its diagonal in the first `rank` columns */
    size_t rows, columns, rank;
    QZ_FN(qr_step) *steps;
} QZ_FN(qr);

/* Applies reflector j to some columns of c. Its leading 1 takes the place of R's entry meanwhile.
 */
static inline void QZ_FN(apply_qr_step)(const QZ_FN(qr) *qr, size_t j, qz_matrix c,
                                        qz_range columns) {
    if (qr->steps[j].tau == 0) return;
    const qz_scalar diagonal = qz_get(qr->m, j, j);
    qz_set(qr->m, j, j, qz_from_real(1));
    QZ_FN(reflect)(c, qz_span(j, qr->rows), columns, QZ_FN(corner)(qr->m, 0, j), qr->steps[j].tau);
    qz_set(qr->m, j, j, diagonal);
}

/* Swaps the longest remaining column into place j. Returns its length times `factor`. */
static inline qz_real QZ_FN(pivot_column)(const QZ_FN(qr) *qr, size_t j, qz_real factor) {
    qz_real longest = 0;
    size_t column = j;
    for (size_t k = j; k < qr->columns; k++) {
        const qz_real square =
            QZ_FN(sum_of_squares)(qz_at(qr->m, j, k), QZ_PARTS * (qr->rows - j), factor);
        column = square > longest ? k : column;
        longest = QZ_FN(larger)(square, longest);
    }
    QZ_FN(swap_reals)(qz_at(qr->m, 0, j), qz_at(qr->m, 0, column), QZ_PARTS * qr->rows);
    qr->steps[j].column = (uint32_t)column;
    return qz_sqrt(longest);
}

/* Swaps the largest entry of column j onto the diagonal, and clears the column below it. */
static inline void QZ_FN(take_qr_step)(const QZ_FN(qr) *qr, size_t j) {
    size_t row = j;
    for (size_t i = j + 1; i < qr->rows; i++)
        row = qz_abs1(qz_get(qr->m, i, j)) > qz_abs1(qz_get(qr->m, row, j)) ? i : row;
    QZ_FN(swap_rows)(qr->m, j, row, qz_span(0, qr->columns));
    qr->steps[j].row = (uint32_t)row;
    qr->steps[j].tau = 0;
    if (QZ_FN(is_zero_below)(qr->m, j, j + 1, qr->rows)) return;
    qr->steps[j].tau =
        QZ_FN(reflect_column)(qr->m, j, qr->rows, QZ_FN(exponent)(qz_abs1(qz_get(qr->m, j, j))));
    QZ_FN(apply_qr_step)(qr, j, qr->m, qz_span(j + 1, qr->columns));
}

/* Factors m in place until no remaining column is longer than `tolerance`. The entries must not be
 * far above 1. Takes 16 bytes a step from the arena. If it stops early, the longest of the
 * remaining columns stands first among them, and its swap is noted in steps[rank]. */
static inline void QZ_FN(factor_qr)(QZ_FN(qr) *qr, qz_matrix m, size_t rows, size_t columns,
                                    qz_real tolerance, qz_impl_arena *arena) {
    const size_t most = qz_impl_min(rows, columns);
    const qz_real lift = QZ_FN(power)(QZ_MAX_EXPONENT / 8); /* so that small squares survive */
    qr->m = m;
    qr->rows = rows;
    qr->columns = columns;
    qr->steps = (QZ_FN(qr_step) *)qz_impl_take(arena, most * sizeof *qr->steps);
    for (qr->rank = 0; qr->rank < most; qr->rank++) {
        if (QZ_FN(pivot_column)(qr, qr->rank, lift) <= tolerance * lift) return;
        QZ_FN(take_qr_step)(qr, qr->rank);
    }
}

/* c = Q^H c, in some columns of c. */
static inline void QZ_FN(apply_q_adjoint)(const QZ_FN(qr) *qr, qz_matrix c, qz_range columns) {
    for (size_t j = 0; j < qr->rank; j++) QZ_FN(swap_rows)(c, j, qr->steps[j].row, columns);
    for (size_t j = 0; j < qr->rank; j++) QZ_FN(apply_qr_step)(qr, j, c, columns);
}
