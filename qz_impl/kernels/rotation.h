/* Makes plane rotations. A rotation takes (x, y) to (c x + s y, c y - conj(s) x), with c real. */

typedef struct {
    qz_real c;
    qz_scalar s;
} qz_rotation;

static inline qz_rotation QZ_FN(rotation_of)(qz_real c, qz_scalar s) {
    qz_rotation g = {c, s};
    return g;
}

/* If g rotates two rows of a pencil, this is the rotation of the same two columns of Q. */
static inline qz_rotation QZ_FN(conjugate)(qz_rotation g) {
    return QZ_FN(rotation_of)(g.c, qz_conj(g.s));
}

QZ_IMPL_INLINE qz_scalar QZ_FN(rotated_x)(qz_rotation g, qz_scalar x, qz_scalar y) {
    return qz_add(qz_scale(x, g.c), qz_mul(g.s, y));
}

QZ_IMPL_INLINE qz_scalar QZ_FN(rotated_y)(qz_rotation g, qz_scalar x, qz_scalar y) {
    return qz_sub(qz_scale(y, g.c), qz_mul(qz_conj(g.s), x));
}

static inline void QZ_FN(rotate_strided)(qz_real *x, qz_real *y, size_t stride, size_t count,
                                         qz_rotation g) {
    for (size_t k = 0; k < count * stride; k += stride) {
        qz_scalar old_x = QZ_FN(load)(x + k), old_y = QZ_FN(load)(y + k);
        QZ_FN(store)(x + k, QZ_FN(rotated_x)(g, old_x, old_y));
        QZ_FN(store)(y + k, QZ_FN(rotated_y)(g, old_x, old_y));
    }
}

/* Takes (x, y) to (*r, 0), given square = |x|^2 + |y|^2 in the safe range. */
QZ_IMPL_INLINE qz_rotation QZ_FN(rotation_in_range)(qz_scalar x, qz_scalar y, qz_real square,
                                                    qz_scalar *r) {
    qz_real length = qz_sqrt(square);
    qz_scalar phase = QZ_FN(phase)(x);
    *r = qz_scale(phase, length);
    return QZ_FN(rotation_of)(qz_modulus(x) / length, qz_over(qz_mul(phase, qz_conj(y)), length));
}

/* Takes any (x, y) to (*r, 0).
 *
 * Where T is the identity, the length of (x, y) is within a rounding error of 1. There the square
 * root always rounds the same way, so Z would grow with every sweep. Taking the length of a
 * multiple of (x, y) avoids that. */
static inline qz_rotation QZ_FN(make_rotation)(qz_scalar x, qz_scalar y, qz_scalar *r) {
    const qz_real multiple = (qz_real)1.25;
    *r = x;
    if (qz_is_zero(y)) return QZ_FN(rotation_of)(1, y);
    int exponent = 0;
    if (!QZ_FN(is_safe)(qz_abs2(x) + qz_abs2(y))) {
        exponent = QZ_FN(exponent)(qz_abs1(x) + qz_abs1(y));
        x = QZ_FN(ldexp)(x, -exponent);
        y = QZ_FN(ldexp)(y, -exponent);
    }
    x = qz_scale(x, multiple);
    y = qz_scale(y, multiple);
    qz_rotation g = QZ_FN(rotation_in_range)(x, y, qz_abs2(x) + qz_abs2(y), r);
    *r = QZ_FN(ldexp)(qz_over(*r, multiple), exponent);
    return g;
}

/* Rotates the scalar at `lower` into the one at `upper`, in place. */
static inline qz_rotation QZ_FN(clear_lower)(qz_real *upper, qz_real *lower) {
    qz_scalar r;
    qz_rotation g = QZ_FN(make_rotation)(QZ_FN(load)(upper), QZ_FN(load)(lower), &r);
    QZ_FN(store)(upper, r);
    QZ_FN(store)(lower, qz_from_real(0));
    return g;
}

/* Rotates m(i, j) into m(i, j + 1), in place. */
static inline qz_rotation QZ_FN(clear_left)(qz_matrix m, size_t i, size_t j) {
    qz_rotation g = QZ_FN(clear_lower)(qz_at(m, i, j + 1), qz_at(m, i, j));
    return QZ_FN(rotation_of)(g.c, qz_neg(qz_conj(g.s)));
}
