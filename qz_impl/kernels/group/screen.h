/* Finds the lanes whose pencil would lose digits if it were not permuted first, as qz_eig does it:
 * those that are graded, and those that fall into blocks. Each function takes up to 2 n masks of
 * scratch. */

/* Is an entry near the largest? This is the bound of has_even_lines. */
QZ_PIECE qz_mask QZ_VEC(large)(qz_each x) { return (qz_mask)(QZ_VEC(size)(x) >= (qz_real)1 / 32); }

/* Divides H or T by `unit`, and sets its norm. Returns the lanes in which a row or a column is far
 * smaller than the rest. */
QZ_PIECE qz_mask QZ_VEC(normalize)(qz_place p, size_t n, const qz_vector *unit, qz_vector *norm,
                                   qz_mask *rows) {
    const qz_vector factor = 1 / *unit;
    qz_vector square = {0};
    qz_mask even = (qz_mask)(square == 0);
    for (size_t i = 0; i < n; i++) rows[i] = ~even;
    for (size_t j = 0; j < n; j++) {
        qz_mask column = {0};
        for (size_t i = 0; i < n; i++) {
            const qz_each x = QZ_VEC(scaled)(qz_h(p, i, j), factor);
            const qz_mask is_large = QZ_VEC(large)(x);
            QZ_VEC(put)(QZ_VEC(address)(p, i, j), x);
            square = QZ_VEC(plus_square)(square, x);
            column |= is_large;
            rows[i] |= is_large;
        }
        even &= column;
    }
    for (size_t i = 0; i < n; i++) even &= rows[i];
    *norm = QZ_VEC(root)(square);
    return ~even;
}

/* The lanes with a zero of both H and T in the first row or column, as in is_sparse. */
QZ_PIECE qz_mask QZ_VEC(sparse)(qz_place p, size_t n) {
    qz_mask sparse = {0};
    for (size_t k = 0; k < n; k++) {
        sparse |= ~(QZ_VEC(nonzero)(qz_h(p, k, 0)) | QZ_VEC(nonzero)(qz_t(p, k, 0)));
        sparse |= ~(QZ_VEC(nonzero)(qz_h(p, 0, k)) | QZ_VEC(nonzero)(qz_t(p, 0, k)));
    }
    return sparse;
}

/* The size of an entry in H and T together. `backward` transposes them. */
QZ_PIECE qz_vector QZ_VEC(weight)(qz_place p, size_t i, size_t j, bool backward) {
    const qz_place at = QZ_VEC(moved)(p, backward ? j : i, backward ? i : j);
    return QZ_VEC(size)(qz_h(at, 0, 0)) + QZ_VEC(size)(qz_t(at, 0, 0));
}

/* The lanes in which line 0 leads to every other, through at most three large entries, and then
 * along a band whose opposite entries are alike. If that holds both ways, no permutation splits the
 * pencil, and no steep similarity grades it. The companion pencil of a quadratic passes, and so
 * does a symmetric band. */
QZ_PIECE qz_mask QZ_VEC(connected)(qz_place p, size_t n, bool backward, qz_mask *reached) {
    const qz_mask none = {0};
    qz_mask *before = reached + n, all = ~none;
    for (size_t i = 0; i < n; i++) reached[i] = i ? none : all;
    for (int steps = 0; steps < 3; steps++) {
        for (size_t i = 0; i < n; i++) before[i] = reached[i];
        for (size_t j = 0; j < n; j++)
            for (size_t i = QZ_VEC(mask_bits)(before[j]) ? 0 : n; i < n; i++)
                reached[i] |=
                    before[j] & QZ_VEC(large)(QZ_VEC(real)(QZ_VEC(weight)(p, i, j, backward)));
    }
    for (size_t i = 1; i < n; i++) {
        const qz_vector there = QZ_VEC(weight)(p, i, i - 1, backward);
        const qz_vector back = QZ_VEC(weight)(p, i - 1, i, backward);
        all &= reached[i] |= reached[i - 1] & (qz_mask)(there > back * (qz_real)0.8);
    }
    return all;
}

/* A zero on the diagonal could hide blocks whose rows and columns are numbered differently. */
QZ_PIECE qz_mask QZ_VEC(needs_permuting)(qz_place p, size_t n, qz_mask *scratch) {
    const qz_mask sparse = QZ_VEC(sparse)(p, n);
    qz_mask plain = sparse;
    for (size_t i = 0; i < n; i++) plain &= (qz_mask)(QZ_VEC(weight)(p, i, i, false) > 0);
    for (int backward = 0; backward < 2 && QZ_VEC(mask_bits)(plain); backward++)
        plain &= QZ_VEC(connected)(p, n, backward, scratch);
    return sparse & ~plain;
}
