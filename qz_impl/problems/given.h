/* Reads the caller's rectangular matrices, in either layout. */

typedef struct {
    const qz_real *data;
    size_t rows, columns;
    size_t down, across; /* the reals from an entry to the next in its column, and in its row */
} QZ_FN(given);

/* An `ld` of 0 means packed. */
static inline void QZ_FN(describe_given)(QZ_FN(given) *g, const qz_user_scalar *data, size_t rows,
                                         size_t columns, size_t ld, bool row_major) {
    if (ld == 0) ld = row_major ? columns : rows;
    g->data = (const qz_real *)(const void *)data;
    g->rows = rows;
    g->columns = columns;
    g->down = QZ_PARTS * (row_major ? ld : 1);
    g->across = QZ_PARTS * (row_major ? 1 : ld);
}

static inline qz_scalar QZ_FN(given_at)(const QZ_FN(given) *g, size_t i, size_t j) {
    return QZ_FN(load)(g->data + i * g->down + j * g->across);
}

/* The exponent of the largest real in the matrix. It is QZ_IMPL_NO_EXPONENT for a zero matrix, and
 * above QZ_MAX_EXPONENT for one that holds NaN or infinity. */
static inline int QZ_FN(given_exponent)(const QZ_FN(given) *g) {
    qz_bits largest = 0;
    for (size_t j = 0; j < g->columns; j++)
        for (size_t i = 0; i < g->rows; i++)
            for (size_t part = 0; part < QZ_PARTS; part++) {
                const qz_bits bits =
                    QZ_FN(magnitude_bits)(g->data[i * g->down + j * g->across + part]);
                largest = bits > largest ? bits : largest;
            }
    if (largest >= QZ_FN(infinity_bits)()) return QZ_MAX_EXPONENT + 1;
    return QZ_FN(exponent)(QZ_FN(from_bits)(largest));
}
