/* Where a group keeps its entries and the state of its lanes, and how it rejects a lane. */

/* A place in H. The same place in T follows it. */
typedef struct {
    qz_vector *data;
    size_t ld; /* in vectors */
} qz_place;

/* The vectors from an entry of H to the one below. */
enum { QZ_VEC(down) = 2 * QZ_PARTS };

QZ_PIECE qz_vector *QZ_VEC(address)(qz_place p, size_t i, size_t j) {
    return p.data + i * QZ_VEC(down) + j * p.ld;
}

QZ_PIECE qz_place QZ_VEC(moved)(qz_place p, size_t i, size_t j) {
    p.data = QZ_VEC(address)(p, i, j);
    return p;
}

QZ_PIECE qz_place QZ_VEC(top_left)(const qz_group *g) {
    const qz_place p = {(qz_vector *)(void *)g->corner, g->ld / QZ_LANES};
    return p;
}

QZ_PIECE qz_lanes qz_h(qz_place p, size_t i, size_t j) {
    return QZ_VEC(fetch)(QZ_VEC(address)(p, i, j));
}

QZ_PIECE qz_lanes qz_t(qz_place p, size_t i, size_t j) {
    return QZ_VEC(fetch)(QZ_VEC(address)(p, i, j) + QZ_PARTS);
}

QZ_PIECE qz_vector *QZ_VEC(state)(const qz_group *g) { return (qz_vector *)(void *)g->state; }

/* The lanes that are not rejected. */
QZ_PIECE qz_mask QZ_VEC(remaining)(const qz_group *g) {
    qz_mask lane_bits = {0};
    QZ_IMPL_UNROLL
    for (int lane = 0; lane < QZ_LANES; lane++) lane_bits[lane] = 1 << lane;
    return (qz_mask)((lane_bits & (int)g->rejected) == 0);
}

/* Leaves the pencil (0, I) in the rejected lanes. They are then idle, and divide by no zero. */
QZ_KERNEL void QZ_VEC(clear_rejected)(const qz_group *g) {
    const qz_place p = QZ_VEC(top_left)(g);
    const qz_mask remaining = QZ_VEC(remaining)(g);
    for (size_t j = 0; j <= g->n; j++) {
        qz_vector *column = QZ_VEC(address)(p, 0, j), *pivot = QZ_VEC(address)(p, j, j) + QZ_PARTS;
        for (size_t k = 0; k < (g->n + 1) * QZ_VEC(down); k++)
            column[k] = QZ_VEC(only)(remaining, column[k]);
        *pivot = QZ_VEC(where)(remaining, *pivot, qz_all(1));
    }
}

/* Returns whether any lane is left. */
QZ_PIECE bool QZ_VEC(reject)(qz_group *g, qz_mask lanes) {
    const unsigned all = (1U << QZ_LANES) - 1, fresh = QZ_VEC(mask_bits)(lanes) & ~g->rejected;
    g->rejected |= fresh;
    if (fresh && g->rejected != all) QZ_VEC(clear_rejected)(g);
    return g->rejected != all;
}
