/* The kernels of balancing. A lane holds one entry, also a complex one. The portable kernels take
 * the entries after the last whole vector. */

/* Lanes first, first + stride, ... of a followed by b, each `times` over. All are constants. */
QZ_PIECE qz_vector QZ_VEC(pick_evenly)(qz_vector a, qz_vector b, int first, int stride, int times) {
    QZ_VEC(vector_bits) from = {0};
    QZ_IMPL_UNROLL
    for (int lane = 0; lane < QZ_LANES; lane++) {
        const int source = first + lane / times * stride;
        from[lane] = (qz_bits)source;
    }
    return QZ_VEC(pick)(a, b, from);
}

/* The real or the imaginary parts of the entries from x on. */
QZ_PIECE qz_vector QZ_VEC(load_parts)(const qz_real *x, int part) {
    const qz_vector first = QZ_VEC(load)(x, QZ_LANES);
    return QZ_PARTS == 1
               ? first
               : QZ_VEC(pick_evenly)(first, QZ_VEC(load)(x + QZ_LANES, QZ_LANES), part, 2, 1);
}

/* shift[i] + common, in two's complement. */
QZ_PIECE QZ_VEC(vector_bits) QZ_VEC(load_shifts)(const int *shift, int common) {
    QZ_VEC(vector_bits) shifts = {0};
    QZ_IMPL_UNROLL
    for (int lane = 0; lane < QZ_LANES; lane++) shifts[lane] = (qz_bits)shift[lane];
    return shifts + (qz_bits)common;
}

QZ_PIECE qz_vector QZ_VEC(load_factors)(const int *shift, int common) {
    return (qz_vector)(QZ_VEC(load_shifts)(shift, common + QZ_MAX_EXPONENT) << (QZ_DIGITS - 1));
}

QZ_PIECE qz_vector QZ_VEC(scaled_squares)(const qz_real *x, qz_vector factors) {
    const qz_vector re = QZ_VEC(load_parts)(x, 0) * factors,
                    im = QZ_VEC(load_parts)(x, 1) * factors;
    return QZ_PARTS == 1 ? re * re : qz_fma(re, re, im * im);
}

/* v where the mask is set, and zero elsewhere. */
QZ_PIECE qz_vector QZ_VEC(masked)(qz_vector v, QZ_VEC(vector_bits) mask) {
    return (qz_vector)((QZ_VEC(vector_bits))v & mask);
}

/* v in the lanes whose entry is not zero. */
QZ_PIECE qz_vector QZ_VEC(at_nonzeros)(qz_vector v, const qz_real *x) {
    return QZ_VEC(masked)(v, (QZ_VEC(vector_bits))((QZ_VEC(load_parts)(x, 0) != 0) |
                                                   (QZ_VEC(load_parts)(x, 1) != 0)));
}

QZ_KERNEL size_t QZ_VEC(count_nonzeros)(const qz_real *x, size_t count) {
    qz_vector found = QZ_VEC(splat)(0);
    for (; count >= QZ_LANES; count -= QZ_LANES, x += QZ_PARTS * QZ_LANES)
        found += QZ_VEC(at_nonzeros)(QZ_VEC(splat)(1), x);
    return (size_t)(int)QZ_VEC(total)(found) +
           (count ? QZ_FN(count_nonzeros_portable)(x, count) : 0);
}

QZ_KERNEL qz_real QZ_VEC(sum_at_nonzeros)(const qz_real *v, const qz_real *x, size_t count) {
    qz_vector sum = QZ_VEC(splat)(0);
    for (; count >= QZ_LANES; count -= QZ_LANES, x += QZ_PARTS * QZ_LANES, v += QZ_LANES)
        sum += QZ_VEC(at_nonzeros)(QZ_VEC(load)(v, QZ_LANES), x);
    return QZ_VEC(total)(sum) + QZ_FN(sum_at_nonzeros_portable)(v, x, count);
}

QZ_KERNEL void QZ_VEC(add_at_nonzeros)(qz_real *v, qz_real term, const qz_real *x, size_t count) {
    for (; count >= QZ_LANES; count -= QZ_LANES, x += QZ_PARTS * QZ_LANES, v += QZ_LANES)
        QZ_VEC(store)(v, QZ_VEC(load)(v, QZ_LANES) + QZ_VEC(at_nonzeros)(QZ_VEC(splat)(term), x),
                      QZ_LANES);
    QZ_FN(add_at_nonzeros_portable)(v, term, x, count);
}

/* log2 of each size times 2^shift, as in the portable kernel. The exponent becomes a real by way of
 * `big`: an integer that is added to its bits is added to its value. */
QZ_PIECE qz_vector QZ_VEC(logarithms)(qz_vector size, QZ_VEC(vector_bits) shifts) {
    const qz_real big = 3 * QZ_FN(power)(QZ_DIGITS - 2);
    const qz_bits one = QZ_FN(power_bits)(0), fraction = ((qz_bits)1 << (QZ_DIGITS - 1)) - 1;
    const QZ_VEC(vector_bits) bits = (QZ_VEC(vector_bits))size;
    const qz_vector whole = (qz_vector)((bits >> (QZ_DIGITS - 1)) + QZ_PARTS * shifts +
                                        (QZ_FN(bits_of)(big) - QZ_MAX_EXPONENT)) -
                            big;
    const qz_vector f = (qz_vector)((bits & fraction) | one) - 1;
    qz_vector sum = QZ_VEC(splat)(QZ_FN(logarithm_term)(4));
    QZ_IMPL_UNROLL
    for (int degree = 3; degree >= 0; degree--)
        sum = qz_fma(sum, f, QZ_VEC(splat)(QZ_FN(logarithm_term)(degree)));
    return (sum + whole) / QZ_PARTS;
}

QZ_KERNEL size_t QZ_VEC(add_logarithms)(qz_real *sums, qz_real *total, const qz_real *x,
                                        const int *shift, int common, size_t count) {
    const qz_vector one = QZ_VEC(splat)(1);
    qz_vector sum = QZ_VEC(splat)(0), taken = sum;
    size_t i = 0;
    for (; i + QZ_LANES <= count; i += QZ_LANES, x += QZ_PARTS * QZ_LANES) {
        const qz_vector size = QZ_PARTS == 2 ? QZ_VEC(scaled_squares)(x, one)
                                             : QZ_VEC(magnitudes)(QZ_VEC(load)(x, QZ_LANES));
        const QZ_VEC(vector_bits) safe =
            (QZ_VEC(vector_bits))((size >= QZ_TINY) & (size <= 1 / QZ_TINY));
        const qz_vector logarithms =
            QZ_VEC(masked)(QZ_VEC(logarithms)(size, QZ_VEC(load_shifts)(shift + i, common)), safe);
        QZ_VEC(store)(sums + i, QZ_VEC(load)(sums + i, QZ_LANES) + logarithms, QZ_LANES);
        sum += logarithms;
        taken += QZ_VEC(masked)(one, safe);
    }
    *total += QZ_VEC(total)(sum);
    return (size_t)(int)QZ_VEC(total)(taken) +
           (i < count
                ? QZ_FN(add_logarithms_portable)(sums + i, total, x, shift + i, common, count - i)
                : 0);
}

QZ_KERNEL qz_real QZ_VEC(add_squares)(qz_real *sums, bool *negligible, const qz_real *x,
                                      const int *shift, int common, size_t count) {
    qz_vector sum = QZ_VEC(splat)(0);
    QZ_VEC(vector_bits) any = {0};
    size_t i = 0;
    for (; i + QZ_LANES <= count; i += QZ_LANES, x += QZ_PARTS * QZ_LANES) {
        const qz_vector squares =
            QZ_VEC(scaled_squares)(x, QZ_VEC(load_factors)(shift + i, common));
        QZ_VEC(store)(sums + i, QZ_VEC(load)(sums + i, QZ_LANES) + squares, QZ_LANES);
        sum += squares;
        any |= (QZ_VEC(vector_bits))QZ_VEC(at_nonzeros)(
            (qz_vector)(squares < QZ_FN(negligible_square)()), x);
    }
    *negligible = *negligible || QZ_VEC(total)(QZ_VEC(masked)(QZ_VEC(splat)(1), any)) > 0;
    const qz_real total = QZ_VEC(total)(sum);
    if (i == count) return total;
    return total +
           QZ_FN(add_squares_portable)(sums + i, negligible, x, shift + i, common, count - i);
}

QZ_KERNEL void QZ_VEC(scale_entries)(qz_real *x, const int *shift, int common, size_t count) {
    size_t i = 0;
    for (; i + QZ_LANES <= count; i += QZ_LANES) {
        const qz_vector factors = QZ_VEC(load_factors)(shift + i, common);
        QZ_IMPL_UNROLL
        for (int part = 0; part < QZ_PARTS; part++, x += QZ_LANES)
            QZ_VEC(store)(x,
                          QZ_VEC(load)(x, QZ_LANES) * QZ_VEC(pick_evenly)(factors, factors,
                                                                          part * QZ_LANES / 2, 1,
                                                                          QZ_PARTS),
                          QZ_LANES);
    }
    if (i < count) QZ_FN(scale_entries_portable)(x, shift + i, common, count - i);
}
