/* Pushes a complex bulge b. As in push_real.h, the rotation of the columns is made from x = inv(T)
 * b. So it does not depend on that of the rows, and all square roots run in one vector. */

QZ_KERNEL bool QZ_VEC(try_push)(const qz_frame *f, const QZ_FN(push) *push) {
    qz_scalar b0 = QZ_FN(load)(push->bulge), b1 = QZ_FN(load)(push->bulge + QZ_PARTS);
    qz_matrix t = QZ_FN(corner)(f->t, push->k, push->k);
    qz_scalar x0 = qz_sub(qz_mul(b0, qz_get(t, 1, 1)), qz_mul(b1, qz_get(t, 0, 1)));
    qz_scalar x1 = qz_mul(b1, qz_get(t, 0, 0));
    qz_quad squares = QZ_VEC(quad_of)(qz_abs2(b0), qz_abs2(b0) + qz_abs2(b1), qz_abs2(x0),
                                      qz_abs2(x0) + qz_abs2(x1));
    qz_scalar b_cross = qz_mul(b0, qz_conj(b1)), x_cross = qz_mul(qz_conj(x0), x1);
    /* A sine would lose digits, or all of them, where its numerator underflows. */
    const qz_real least_cross = QZ_FN(smaller)(qz_abs1(b_cross), qz_abs1(x_cross));
    if (!QZ_VEC(quad_is_safe)(squares) || least_cross < QZ_TINY) return false;

    /* (c, s) = (|b0|^2, b0 conj(b1)) / (|b0| |b|), and likewise for x. */
    qz_quad lengths = QZ_VEC(quad_sqrt)(squares);
    qz_real b_size = QZ_VEC(quad_lane)(lengths, 0) * QZ_VEC(quad_lane)(lengths, 1);
    qz_real x_size = QZ_VEC(quad_lane)(lengths, 2) * QZ_VEC(quad_lane)(lengths, 3);
    qz_quad s = QZ_VEC(quad_divide)(QZ_VEC(quad_of)(b_cross.re, b_cross.im, x_cross.re, x_cross.im),
                                    QZ_VEC(quad_of)(b_size, b_size, x_size, x_size));
    qz_rotation left = {QZ_VEC(quad_lane)(lengths, 0) / QZ_VEC(quad_lane)(lengths, 1),
                        {QZ_VEC(quad_lane)(s, 0), QZ_VEC(quad_lane)(s, 1)}};
    qz_rotation right = {QZ_VEC(quad_lane)(lengths, 2) / QZ_VEC(quad_lane)(lengths, 3),
                         {QZ_VEC(quad_lane)(s, 2), QZ_VEC(quad_lane)(s, 3)}};
    QZ_FN(store)(push->bulge, QZ_FN(rotated_x)(left, b0, b1));
    QZ_FN(store)(push->bulge + QZ_PARTS, qz_from_real(0));
    QZ_VEC(apply_push)(f, push, 2, &left, &right);
    return true;
}
