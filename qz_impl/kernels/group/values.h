/* Reads the eigenvalues off the diagonal blocks, of order 1 or 2, in each lane. */

/* `results` holds a complex alpha and a beta for each row, and then two complex columns of scratch.
 * Alpha and beta are those of the scaled pencil. */
QZ_PIECE qz_vector *QZ_VEC(result)(const qz_group *g, size_t j) {
    return (qz_vector *)(void *)g->results + 3 * j;
}

/* A square root of a scalar. That of a negative real lies above the real axis. */
QZ_PIECE qz_lanes QZ_VEC(croot)(qz_lanes z) {
    const qz_mask negative = (qz_mask)(z.re < 0);
    qz_vector square = QZ_VEC(magnitudes)(z.re), minor = qz_all(0);
    if (QZ_PARTS == 2) { /* the squares of the parts could leave the range */
        const qz_vector size = QZ_VEC(csize)(z) + QZ_SMALLEST;
        const qz_lanes unit = QZ_VEC(scaled)(z, 1 / size);
        square = qz_fma(QZ_VEC(root)(QZ_VEC(cplus_square)(minor, unit)), size, square) / 2;
    }
    const qz_vector major = QZ_VEC(root)(square);
    if (QZ_PARTS == 2) minor = z.im / (2 * major + QZ_SMALLEST);
    return QZ_VEC(either)(negative, QZ_VEC(from_parts)(minor, major),
                          QZ_VEC(from_parts)(major, minor));
}

/* The two roots. They are measured from the smaller diagonal quotient, as in `centre`. If one is
 * far smaller than the other, it would cancel, and is taken from their product instead. */
QZ_PIECE void QZ_VEC(roots_of)(const QZ_VEC(quadratic) *q, qz_lanes *roots) {
    const qz_mask upper = (qz_mask)(QZ_VEC(size)(q->upper) < QZ_VEC(size)(q->lower));
    const qz_lanes origin = QZ_VEC(either)(upper, q->upper, q->lower);
    const qz_lanes step = QZ_VEC(minus)(QZ_VEC(either)(upper, q->lower, q->upper), origin);
    const qz_lanes half = QZ_VEC(scaled)(QZ_VEC(minus)(step, q->skew), qz_all((qz_real)0.5));
    const qz_lanes rest = QZ_VEC(less_times)(q->cross, origin, q->skew);
    qz_lanes root = QZ_VEC(croot)(QZ_VEC(plus_times)(rest, half, half));
    qz_lanes mean = QZ_VEC(plus)(origin, half);
    if (QZ_PARTS == 1) mean.im = qz_all(0);
    const qz_vector along = qz_fma(mean.re, root.re, mean.im * root.im);
    root = QZ_VEC(from_parts)(QZ_VEC(signed_as)(root.re, along), QZ_VEC(signed_as)(root.im, along));
    roots[0] = QZ_VEC(plus)(mean, root);
    roots[1] = QZ_VEC(minus)(mean, root);
    const qz_mask cancels = (qz_mask)(3 * QZ_VEC(csize)(roots[1]) < QZ_VEC(csize)(roots[0]));
    const qz_lanes larger = QZ_VEC(either)(cancels, roots[0], QZ_VEC(real)(qz_all(1)));
    qz_lanes smaller = QZ_VEC(minus)(QZ_VEC(times)(q->upper, q->lower), q->cross);
    smaller = QZ_VEC(times)(smaller, QZ_VEC(inverted)(larger));
    roots[1] = QZ_VEC(either)(cancels, smaller, roots[1]);
}

/* Overwrites the results of rows j and j + 1 in the lanes that have a block of order 2 there. Both
 * eigenvalues get the same beta. Returns the lanes in which T is nearly singular in that block. */
QZ_PIECE qz_mask QZ_VEC(solve_block)(const qz_group *g, size_t j, qz_mask lanes, qz_vector least) {
    const QZ_VEC(block) b = QZ_VEC(block_at)(QZ_VEC(moved)(QZ_VEC(top_left)(g), j, j));
    const QZ_VEC(quadratic) q = QZ_VEC(quadratic_of)(&b);
    const qz_vector product = QZ_VEC(size)(b.t11) * QZ_VEC(size)(b.t22);
    const qz_vector beta = QZ_VEC(root)(QZ_VEC(result)(g, j)[2] * QZ_VEC(result)(g, j + 1)[2]);
    qz_lanes roots[2];
    QZ_VEC(roots_of)(&q, roots);
    QZ_IMPL_UNROLL
    for (size_t k = 0; k < 2; k++) {
        qz_vector *result = QZ_VEC(result)(g, j + k);
        QZ_VEC(cput)(result,
                     QZ_VEC(either)(lanes, QZ_VEC(scaled)(roots[k], beta), QZ_VEC(cget)(result)));
        result[2] = QZ_VEC(where)(lanes, beta, result[2]);
    }
    return lanes & (qz_mask)(product <= least * QZ_VEC(size)(b.t12));
}

QZ_KERNEL void QZ_VEC(find_group_values)(qz_group *g) {
    const qz_place p = QZ_VEC(top_left)(g);
    const qz_vector least = QZ_VEC(state)(g)[QZ_FN(lane_t_norm)] * QZ_FN(least_pivot)();
    qz_mask unusual = {0};
    for (size_t j = 0; j < g->n; j++) {
        const qz_lanes h = qz_h(p, j, j), t = qz_t(p, j, j);
        qz_vector beta = QZ_VEC(magnitudes)(t.re);
        qz_lanes alpha = QZ_VEC(real)(QZ_VEC(signed_as)(h.re, t.re));
        if (QZ_PARTS == 2) {
            beta = QZ_VEC(root)(QZ_VEC(plus_square)(qz_all(QZ_SMALLEST), t));
            alpha = QZ_VEC(scaled)(QZ_VEC(times)(QZ_VEC(conjugated)(t), h), 1 / beta);
        }
        QZ_VEC(cput)(QZ_VEC(result)(g, j), alpha);
        QZ_VEC(result)(g, j)[2] = beta;
        unusual |= (qz_mask)(beta <= least);
    }
    for (size_t j = 0; j + 1 < g->n; j++)
        unusual |= QZ_VEC(solve_block)(g, j, QZ_VEC(nonzero)(qz_h(p, j + 1, j)), least);
    (void)QZ_VEC(reject)(g, unusual);
}

/* Lambda of row j, for the scaled pencil. */
QZ_PIECE qz_lanes QZ_VEC(lambda_at)(const qz_group *g, size_t j) {
    const qz_vector *result = QZ_VEC(result)(g, j);
    const qz_vector beta = QZ_VEC(where)((qz_mask)(result[2] > QZ_U), result[2], qz_all(1));
    return QZ_VEC(from_parts)(result[0] / beta, result[1] / beta);
}
