/* One tile of a matrix product in twice the working precision. Without a fused multiply-add each
 * term is costly, so the zeros of A are skipped. */

QZ_KERNEL void QZ_VEC(multiply_twofold)(const QZ_FN(twofold_tile) *t) {
    for (size_t j = 0; j < t->shape.columns; j++)
        for (size_t i = 0; i < t->shape.rows; i++) {
            QZ_FN(ctwofold) sum = {{0, 0}, {0, 0}};
            qz_real size = 0;
            for (size_t k = 0; k < t->terms; k++) {
                const qz_scalar a = qz_get(t->a, i, k), b = qz_get(t->b, k, j);
                if (qz_is_zero(a)) continue;
                QZ_FN(accumulate_scalars)(&sum, a, b);
                size += qz_abs1(a) * qz_abs1(b);
            }
            qz_set(t->high, i, j, QZ_FN(part)(QZ_FN(high_part)(&sum), 0));
            qz_set(t->low, i, j, QZ_FN(part)(QZ_FN(low_part)(&sum), 0));
            qz_set(t->size, i, j, qz_from_real(size));
        }
}
