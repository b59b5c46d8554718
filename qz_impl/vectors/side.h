/* The eigenvectors of the Schur form itself, on either side.
 *
 * A left vector of (S, T) is, read backward, a right vector of the pertransposed pencil. So one
 * substitution serves both sides. */

/* Where the vectors of one side come from and go to. */
typedef struct {
    bool left;
    qz_matrix basis;  /* Q or Z, or null for the vectors of (S, T) itself. It may lie in `out` */
    qz_real *out;     /* complex and column-major, or null */
    size_t ld;        /* of out */
    qz_real *growth;  /* each entry is multiplied by |x| / |x in its own block|; or null */
    const int *shift; /* balancing's exponents for the rows of out, or null */
} QZ_FN(side);

/* The columns for the vectors of a slice: some neighbouring eigenvalues that are taken together. */
typedef struct {
    qz_matrix x, product, sum;
    size_t width;
} QZ_FN(slice);

/* The conjugate of the eigenvalue that the caller gets. The pertransposed block of a nearly double
 * pair would round to quite another value, so the block is read in its original form. */
static inline qz_eigenvalue QZ_FN(pertransposed_eigenvalue)(const qz_frame *f, qz_range block) {
    if (QZ_PARTS == 2 || qz_impl_length(block) == 1) return QZ_FN(eigenvalue_of)(f, block);
    QZ_FN(pertranspose_block)(f, block);
    qz_eigenvalue value = QZ_FN(eigenvalue_of)(f, block);
    QZ_FN(pertranspose_block)(f, block);
    value.alpha = QZ_FN(cconj)(value.alpha);
    return value;
}

/* The rows that a block has in the caller's pencil. For left vectors the frame is pertransposed. */
static inline qz_range QZ_FN(original_rows)(const qz_problem *p, const QZ_FN(side) *side,
                                            qz_range rows) {
    return side->left ? qz_span(p->n - rows.end, p->n - rows.first) : rows;
}

static inline qz_real QZ_FN(square_norm)(qz_matrix x, size_t parts, qz_range rows) {
    qz_real sum = 0;
    for (size_t part = 0; part < parts; part++)
        sum +=
            QZ_FN(sum_of_squares)(qz_at(x, rows.first, part), QZ_PARTS * qz_impl_length(rows), 1);
    return sum;
}

static inline void QZ_FN(record_growth)(const qz_problem *p, const QZ_FN(side) *side,
                                        qz_range block, qz_matrix x) {
    size_t parts = qz_impl_length(block);
    qz_real all = qz_sqrt(QZ_FN(square_norm)(x, parts, qz_span(0, block.end)));
    qz_real own = qz_sqrt(QZ_FN(square_norm)(x, parts, block));
    qz_real *growth = side->growth + QZ_FN(original_rows)(p, side, block).first;
    *growth = own > all / QZ_LARGEST * *growth ? *growth * (all / own) : QZ_LARGEST;
}

static inline qz_eigenvalue QZ_FN(eigenvalue_for)(const qz_problem *p, const QZ_FN(side) *side,
                                                  qz_range block) {
    return side->left ? QZ_FN(pertransposed_eigenvalue)(&p->frame, block)
                      : QZ_FN(eigenvalue_of)(&p->frame, block);
}

/* After the substitution: brings the rows of x into the caller's order. */
static inline void QZ_FN(complete_vector)(const qz_problem *p, const QZ_FN(side) *side,
                                          qz_range block, qz_matrix x) {
    if (side->growth) QZ_FN(record_growth)(p, side, block, x);
    for (size_t i = 0; side->left && i < p->n / 2; i++)
        QZ_FN(swap_rows)(x, i, p->n - 1 - i, qz_span(0, qz_impl_length(block)));
}

/* The vector of one block, in the columns at x. */
static inline void QZ_FN(schur_vector)(const qz_problem *p, const QZ_FN(side) *side, qz_range block,
                                       qz_matrix x, qz_matrix sum) {
    QZ_FN(substitute)(p, block, QZ_FN(eigenvalue_for)(p, side, block), x, sum);
    QZ_FN(complete_vector)(p, side, block, x);
}

/* The vectors of as many blocks above row `end` as fit the slice, the last block's first. Returns
 * where it stopped. */
static inline size_t QZ_FN(schur_vectors_singly)(const qz_problem *p, const QZ_FN(side) *side,
                                                 const QZ_FN(slice) *slice, size_t end) {
    size_t first = end;
    while (first > 0 && end - QZ_FN(block_before)(p, first).first <= slice->width) {
        qz_range block = QZ_FN(block_before)(p, first);
        QZ_FN(schur_vector)(p, side, block, QZ_FN(corner)(slice->x, 0, end - block.end),
                            slice->sum);
        first = block.first;
    }
    return first;
}
