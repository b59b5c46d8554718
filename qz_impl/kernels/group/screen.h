/* Finds the lanes whose pencil would lose digits if it were not permuted first, as qz_eig does it:
 * those that are graded, and those that fall into blocks. Each function takes up to 2 n masks of
 * scratch. */

/* Is an entry near the largest, which is near 1? This is the bound of has_even_lines. */
QZ_PIECE qz_mask QZ_VEC(large)(qz_vector size) { return (qz_mask)(size >= (qz_real)1 / 32); }

/* Divides H or T by `unit`, and sets its norm. On the way it finds the lanes that are graded: a row
 * or a column has no large entry, or the entries span so much that the frame would be wide. */
QZ_PIECE qz_mask QZ_VEC(scale_and_find_graded)(qz_place p, size_t n, const qz_vector *unit,
                                               qz_vector *norm, qz_mask *rows) {
    const qz_real least = QZ_FN(power)(QZ_DIGITS + 2 - QZ_MAX_EXPONENT);
    const qz_vector factor = 1 / *unit;
    qz_vector square = {0};
    qz_mask graded = {0};
    for (size_t i = 0; i < n; i++) rows[i] = graded;
    for (size_t j = 0; j < n; j++) {
        qz_mask column = {0};
        for (size_t i = 0; i < n; i++) {
            const qz_lanes given = qz_h(p, i, j), x = QZ_VEC(scaled)(given, factor);
            const qz_mask is_large = QZ_VEC(large)(QZ_VEC(size)(x));
            QZ_VEC(put)(QZ_VEC(address)(p, i, j), x);
            square = QZ_VEC(plus_square)(square, x);
            graded |= QZ_VEC(nonzero)(given) & (qz_mask)(QZ_VEC(size)(x) < least);
            column |= is_large;
            rows[i] |= is_large;
        }
        graded |= ~column;
    }
    for (size_t i = 0; i < n; i++) graded |= ~rows[i];
    *norm = QZ_VEC(root)(square);
    return graded;
}

/* The size of an entry in H and T together. */
QZ_PIECE qz_vector QZ_VEC(weight)(qz_place p, size_t i, size_t j) {
    return QZ_VEC(size)(qz_h(p, i, j)) + QZ_VEC(size)(qz_t(p, i, j));
}

/* The lanes in which opposite entries are alike in size, and the subdiagonal has no zero. */
QZ_PIECE qz_mask QZ_VEC(symmetric_band)(qz_place p, size_t n, qz_mask lanes) {
    const qz_real alike = (qz_real)0.8; /* a similarity then spans 5 bits at the largest order */
    for (size_t j = 0; j + 1 < n && QZ_VEC(mask_bits)(lanes); j++) {
        lanes &= (qz_mask)(QZ_VEC(weight)(p, j + 1, j) > 0);
        for (size_t i = j + 1; i < n; i++) {
            const qz_vector below = QZ_VEC(weight)(p, i, j), above = QZ_VEC(weight)(p, j, i);
            lanes &= (qz_mask)((below >= alike * above) & (above >= alike * below));
        }
    }
    return lanes;
}

/* Read the pencil as a graph, in which a large entry (i, j) leads from j to i, or `backward` from i
 * to j. Returns the lanes in which three steps lead from 0 to all others, as they do in the
 * companion pencil of a quadratic. */
QZ_PIECE qz_mask QZ_VEC(closely_connected)(qz_place p, size_t n, qz_mask lanes, bool backward,
                                           qz_mask *reached) {
    const qz_mask none = {0};
    qz_mask *before = reached + n;
    for (size_t i = 0; i < n; i++) reached[i] = i ? none : lanes;
    for (int steps = 0; steps < 3; steps++) {
        for (size_t i = 0; i < n; i++) before[i] = reached[i];
        for (size_t j = 0; j < n; j++) {
            if (!QZ_VEC(mask_bits)(before[j])) continue;
            for (size_t i = 0; i < n; i++)
                reached[i] |= before[j] &
                              QZ_VEC(large)(QZ_VEC(weight)(p, backward ? j : i, backward ? i : j));
        }
    }
    for (size_t i = 0; i < n; i++) lanes &= reached[i];
    return lanes;
}

/* A zero on the diagonal may hide blocks whose rows and columns are numbered differently. Without
 * one, qz_eig permutes only a pencil that is sparse in its first row or column. Two kinds of those
 * gain nothing by it, since they have one block and no steep similarity grades them. */
QZ_PIECE qz_mask QZ_VEC(needs_permuting)(qz_place p, size_t n, qz_mask *scratch) {
    qz_mask hollow = {0}, sparse = {0};
    for (size_t k = 0; k < n; k++) {
        hollow |= (qz_mask)(QZ_VEC(weight)(p, k, k) == 0);
        sparse |= (qz_mask)((QZ_VEC(weight)(p, k, 0) == 0) | (QZ_VEC(weight)(p, 0, k) == 0));
    }
    sparse &= ~QZ_VEC(symmetric_band)(p, n, sparse);
    qz_mask connected = sparse & ~hollow;
    for (int backward = 0; backward < 2 && QZ_VEC(mask_bits)(connected); backward++)
        connected = QZ_VEC(closely_connected)(p, n, connected, backward, scratch);
    return hollow | (sparse & ~connected);
}
