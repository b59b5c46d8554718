/* Pushes a real bulge. The rotations of one push are made so that they do not depend on each other,
 * and their square roots then run in one vector.
 *
 * The rotations of the rows take the bulge b to a multiple of e1. T stays triangular exactly when
 * those of the columns take e1 to a multiple of x = inv(T) b. Back substitution gives x with a
 * small backward error in each entry of T. It needs no division, since only the direction of x
 * counts. So all rotations are known from the start. */

QZ_PIECE bool QZ_VEC(push_single)(const qz_frame *f, const QZ_FN(push) *push) {
    qz_real *b = push->bulge;
    qz_matrix t = QZ_FN(corner)(f->t, push->k, push->k);
    qz_real x0 = b[0] * qz_get(t, 1, 1) - b[1] * qz_get(t, 0, 1), x1 = b[1] * qz_get(t, 0, 0);
    qz_real b_square = b[0] * b[0] + b[1] * b[1], x_square = x0 * x0 + x1 * x1;
    qz_quad squares = QZ_VEC(quad_of)(b_square, b_square, x_square, x_square);
    if (!QZ_VEC(quad_is_safe)(squares)) return false;

    qz_quad lengths = QZ_VEC(quad_sqrt)(squares);
    qz_quad g = QZ_VEC(quad_divide)(QZ_VEC(quad_of)(b[0], b[1], x0, x1), lengths);
    qz_rotation left = {QZ_VEC(quad_lane)(g, 0), QZ_VEC(quad_lane)(g, 1)};
    qz_rotation right = {QZ_VEC(quad_lane)(g, 2), QZ_VEC(quad_lane)(g, 3)};
    b[0] = QZ_VEC(quad_lane)(lengths, 0);
    b[1] = 0;
    QZ_VEC(apply_push)(f, push, 2, &left, &right);
    return true;
}

QZ_PIECE bool QZ_VEC(push_double)(const qz_frame *f, const QZ_FN(push) *push) {
    qz_real *b = push->bulge;
    qz_matrix t = QZ_FN(corner)(f->t, push->k, push->k);
    /* x is (x0, t00 x1, t00 x2). */
    qz_real t00 = qz_get(t, 0, 0), t11 = qz_get(t, 1, 1), t22 = qz_get(t, 2, 2);
    qz_real x2 = b[2] * t11, x1 = b[1] * t22 - b[2] * qz_get(t, 1, 2);
    qz_real x0 = (b[0] * t22 - b[2] * qz_get(t, 0, 2)) * t11 - x1 * qz_get(t, 0, 1);
    qz_real b_tail = b[1] * b[1] + b[2] * b[2], x_tail = x1 * x1 + x2 * x2;
    qz_quad squares =
        QZ_VEC(quad_of)(b[0] * b[0] + b_tail, b_tail, x0 * x0 + t00 * x_tail * t00, x_tail);
    if (!QZ_VEC(quad_is_safe)(squares)) return false;

    qz_quad lengths = QZ_VEC(quad_sqrt)(squares);
    qz_quad c = QZ_VEC(quad_divide)(QZ_VEC(quad_of)(b[0], b[1], x0, x1), lengths);
    qz_quad s = QZ_VEC(quad_divide)(QZ_VEC(quad_of)(QZ_VEC(quad_lane)(lengths, 1), b[2],
                                                    t00 * QZ_VEC(quad_lane)(lengths, 3), x2),
                                    lengths);
    qz_rotation g[4];
    QZ_IMPL_UNROLL
    for (int k = 0; k < 4; k++)
        g[k] = QZ_FN(rotation_of)(QZ_VEC(quad_lane)(c, k), QZ_VEC(quad_lane)(s, k));
    b[0] = QZ_VEC(quad_lane)(lengths, 0);
    b[1] = b[2] = 0;
    QZ_VEC(apply_push)(f, push, 3, g, g + 2);
    return true;
}

QZ_KERNEL bool QZ_VEC(try_push)(const qz_frame *f, const QZ_FN(push) *push) {
    return push->size == 3 ? QZ_VEC(push_double)(f, push) : QZ_VEC(push_single)(f, push);
}
