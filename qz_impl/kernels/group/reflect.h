/* Reflectors of order 2 or 3, one in each lane. They take half the square roots of rotations, and
 * two thirds of their products. */

/* I + w v^H, where v = (1, v1, v2) and w = w0 v, which takes a vector to `image` times e1. It holds
 * the conjugate of v. */
typedef struct {
    qz_lanes w[3], v[3];
    qz_lanes factor; /* takes the vector to v, below its first entry */
    qz_vector image;
    qz_mask unsafe; /* the square of the length may have lost digits to underflow */
} QZ_VEC(reflector);

/* The reflector for a vector whose first `size` entries are x, and whose others have the square
 * `rest`. It is the identity where the lane is not busy, and there all but x[0] must be zero. */
QZ_PIECE QZ_VEC(reflector)
    QZ_VEC(reflector_for)(const qz_lanes *x, size_t size, qz_vector rest, qz_mask busy) {
    QZ_VEC(reflector) r;
    qz_vector square = rest + QZ_SMALLEST; /* no lane divides by zero */
    QZ_IMPL_UNROLL
    for (size_t i = size; i-- > 0;) square = QZ_VEC(plus_square)(square, x[i]);
    const qz_vector length = QZ_VEC(signed_as)(QZ_VEC(root)(square), x[0].re);
    const qz_vector shrink = QZ_VEC(only)(busy, -1 / length), minus_one = qz_all(-1);
    r.factor = QZ_VEC(inverted)(QZ_VEC(from_parts)(x[0].re + length, x[0].im));
    r.w[0] = QZ_VEC(from_parts)(qz_fma(x[0].re, shrink, QZ_VEC(only)(busy, minus_one)),
                                -x[0].im * shrink);
    QZ_IMPL_UNROLL
    for (size_t i = 1; i < size; i++) {
        const qz_lanes v = QZ_VEC(times)(r.factor, x[i]);
        r.w[i] = QZ_PARTS == 2 ? QZ_VEC(times)(r.w[0], v) : QZ_VEC(scaled)(x[i], shrink);
        r.v[i] = QZ_VEC(conjugated)(v);
    }
    r.image = -length;
    r.unsafe = busy & (qz_mask)(square < 2 * QZ_TINY);
    return r;
}

/* Reflects the entries at x, x + stride, ... */
QZ_PIECE void QZ_VEC(reflect_entries)(const QZ_VEC(reflector) *r, size_t size, qz_vector *x,
                                      size_t stride) {
    qz_lanes old[3], sum = old[0] = QZ_VEC(held)(QZ_VEC(fetch)(x));
    QZ_IMPL_UNROLL
    for (size_t i = 1; i < size; i++) {
        old[i] = QZ_VEC(held)(QZ_VEC(fetch)(x + i * stride));
        sum = QZ_VEC(plus_times)(sum, r->v[i], old[i]);
    }
    QZ_IMPL_UNROLL
    for (size_t i = 0; i < size; i++)
        QZ_VEC(put)(x + i * stride, QZ_VEC(plus_times)(old[i], r->w[i], sum));
}

/* Reflects the first rows of H and T from p on, in so many columns. */
QZ_PIECE void QZ_VEC(reflect_rows)(const QZ_VEC(reflector) *r, size_t size, qz_place p,
                                   size_t columns) {
    for (qz_vector *x = p.data; columns > 0; columns--, x += p.ld) {
        QZ_VEC(reflect_entries)(r, size, x + QZ_PARTS, QZ_VEC(down));
        QZ_VEC(reflect_entries)(r, size, x, QZ_VEC(down));
    }
}

/* Reflects the first columns in so many rows above p. A row holds an entry of H and one of T, or
 * above those two entries of Z. It works upward, since the next reflector needs the lowest rows. */
QZ_PIECE void QZ_VEC(reflect_columns)(const QZ_VEC(reflector) *r, size_t size, qz_place p,
                                      size_t rows) {
    for (qz_vector *x = p.data; rows > 0; rows--) {
        x -= QZ_VEC(down);
        QZ_VEC(reflect_entries)(r, size, x, p.ld);
        QZ_VEC(reflect_entries)(r, size, x + QZ_PARTS, p.ld);
    }
}

QZ_PIECE void QZ_VEC(clear_below)(qz_vector *entry, size_t size) {
    QZ_IMPL_UNROLL
    for (size_t i = 1; i < size; i++)
        QZ_VEC(put)(entry + i * QZ_VEC(down), QZ_VEC(real)(qz_all(0)));
}

/* Writes the result of a reflector over the part of a column that it was made from. */
QZ_PIECE void QZ_VEC(put_image)(qz_vector *to, size_t size, qz_vector image, qz_mask busy) {
    QZ_VEC(put)(to, QZ_VEC(either)(busy, QZ_VEC(real)(image), QZ_VEC(fetch)(to)));
    QZ_VEC(clear_below)(to, size);
}
