/* The characteristic polynomial of a block of order 2 in each lane, in the terms of quadratic.h. */

typedef struct {
    qz_lanes h11, h12, h21, h22, t11, t12, t22;
} QZ_VEC(block);

typedef struct {
    qz_lanes upper, lower, cross, skew;
} QZ_VEC(quadratic);

QZ_PIECE QZ_VEC(block) QZ_VEC(block_at)(qz_place p) {
    const QZ_VEC(block) b = {qz_h(p, 0, 0), qz_h(p, 0, 1), qz_h(p, 1, 0), qz_h(p, 1, 1),
                             qz_t(p, 0, 0), qz_t(p, 0, 1), qz_t(p, 1, 1)};
    return b;
}

/* A pivot that has become negligible is rejected in the end. Until then it must not overflow. */
QZ_PIECE qz_lanes QZ_VEC(pivot_inverse)(qz_lanes t) {
    const qz_mask usable = (qz_mask)(QZ_VEC(size)(t) > QZ_FN(least_pivot)());
    return QZ_VEC(inverted)(QZ_VEC(either)(usable, t, QZ_VEC(real)(qz_all(1))));
}

QZ_PIECE QZ_VEC(quadratic) QZ_VEC(quadratic_of)(const QZ_VEC(block) *b) {
    const qz_lanes upper = QZ_VEC(pivot_inverse)(b->t11), lower = QZ_VEC(pivot_inverse)(b->t22);
    const qz_lanes weight = QZ_VEC(times)(QZ_VEC(times)(b->h21, upper), lower);
    const QZ_VEC(quadratic) q = {QZ_VEC(times)(b->h11, upper), QZ_VEC(times)(b->h22, lower),
                                 QZ_VEC(times)(weight, b->h12), QZ_VEC(times)(weight, b->t12)};
    return q;
}
