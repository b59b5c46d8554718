/* The matrix product in twice the working precision. */

/* The matrix high + low. One in the working precision has no low part. */
typedef struct {
    qz_matrix high, low;
} QZ_FN(twofold_matrix);

static inline void QZ_FN(take_twofold)(QZ_FN(twofold_matrix) *m, qz_impl_arena *arena, size_t rows,
                                       size_t columns) {
    m->high = QZ_FN(take_packed)(arena, rows, columns);
    m->low = QZ_FN(take_packed)(arena, rows, columns);
}

static inline qz_scalar QZ_FN(low_entry)(const QZ_FN(twofold_matrix) *m, size_t i, size_t j) {
    return m->low.data ? qz_get(m->low, i, j) : qz_from_real(0);
}

/* c += sign a^H b, where c has so many rows and columns, and a and b have `terms` rows. */
static inline void QZ_FN(add_twofold_product)(const QZ_FN(twofold_matrix) *c, qz_real sign,
                                              const QZ_FN(twofold_matrix) *a,
                                              const QZ_FN(twofold_matrix) *b, size_t rows,
                                              size_t columns, size_t terms) {
    for (size_t j = 0; j < columns; j++)
        for (size_t i = 0; i < rows; i++) {
            const qz_scalar high = qz_get(c->high, i, j);
            qz_scalar low = qz_get(c->low, i, j);
            QZ_FN(ctwofold) sum = {{qz_re(high), 0}, {qz_im(high), 0}};
            for (size_t k = 0; k < terms; k++) {
                const qz_scalar x = qz_scale(qz_conj(qz_get(a->high, k, i)), sign);
                const qz_scalar x_low = qz_scale(qz_conj(QZ_FN(low_entry)(a, k, i)), sign);
                const qz_scalar y = qz_get(b->high, k, j), y_low = QZ_FN(low_entry)(b, k, j);
                QZ_FN(accumulate_scalars)(&sum, x, y);
                low = qz_add(low, qz_add(qz_mul(x, y_low), qz_mul(x_low, qz_add(y, y_low))));
            }
            qz_set(c->high, i, j, QZ_FN(part)(QZ_FN(high_part)(&sum), 0));
            qz_set(c->low, i, j, qz_add(low, QZ_FN(part)(QZ_FN(low_part)(&sum), 0)));
        }
}
