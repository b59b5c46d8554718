/* The right eigenvectors of a group, by back substitution in (H - lambda T) x = 0. A lane with a
 * multiple eigenvalue is rejected. Vector j takes the place of column j of H and T, which the
 * vectors before it do not need. */

/* One equation: left x(i - 1) + right x(i) = sum. */
typedef struct {
    qz_lanes left, right, sum;
} QZ_VEC(equation);

QZ_PIECE qz_lanes QZ_VEC(system_entry)(qz_place p, size_t i, size_t j, qz_lanes lambda) {
    return QZ_VEC(less_times)(qz_h(p, i, j), qz_t(p, i, j), lambda);
}

QZ_PIECE QZ_VEC(equation)
    QZ_VEC(pick_equation)(qz_mask mask, const QZ_VEC(equation) *yes, const QZ_VEC(equation) *no) {
    const QZ_VEC(equation) e = {QZ_VEC(either)(mask, yes->left, no->left),
                                QZ_VEC(either)(mask, yes->right, no->right),
                                QZ_VEC(either)(mask, yes->sum, no->sum)};
    return e;
}

/* Starts x with a null vector of the eigenvalue's own block, from the larger of its rows. That
 * block is rows j - 1 and j, or j and j + 1, or j alone. Returns the size of that row. */
QZ_PIECE qz_vector QZ_VEC(solve_own_block)(qz_place p, size_t j, qz_lanes lambda, qz_vector *x) {
    qz_vector size = qz_all(QZ_LARGEST);
    QZ_VEC(cput)(x + 2 * j, QZ_VEC(real)(qz_all(1)));
    for (size_t i = j ? j - 1 : 0; i <= j; i++) {
        const qz_mask here = QZ_VEC(nonzero)(qz_h(p, i + 1, i));
        const qz_lanes m[4] = {QZ_VEC(system_entry)(p, i, i, lambda),
                               QZ_VEC(system_entry)(p, i, i + 1, lambda), qz_h(p, i + 1, i),
                               QZ_VEC(system_entry)(p, i + 1, i + 1, lambda)};
        const qz_vector upper = QZ_VEC(csize)(m[0]) + QZ_VEC(csize)(m[1]);
        const qz_vector lower = QZ_VEC(csize)(m[2]) + QZ_VEC(csize)(m[3]);
        const qz_mask swap = (qz_mask)(lower > upper);
        const qz_lanes null[2] = {QZ_VEC(either)(swap, m[3], m[1]),
                                  QZ_VEC(negated)(QZ_VEC(either)(swap, m[2], m[0]))};
        for (size_t k = 0; k < 2; k++)
            QZ_VEC(cput)(x + 2 * (i + k),
                         QZ_VEC(either)(here, null[k], QZ_VEC(cget)(x + 2 * (i + k))));
        size = QZ_VEC(where)(here, QZ_VEC(where)(swap, lower, upper), size);
    }
    return size;
}

/* Minus the product of row i with x, over the columns from `first` to before `end`. */
QZ_PIECE qz_lanes QZ_VEC(right_side)(qz_place p, size_t i, qz_range columns, qz_lanes lambda,
                                     const qz_vector *x) {
    qz_lanes of_h = QZ_VEC(real)(qz_all(0)), of_t = of_h;
    for (size_t k = columns.end; k-- > columns.first;) {
        of_h = QZ_VEC(less_times)(of_h, qz_h(p, i, k), QZ_VEC(cget)(x + 2 * k));
        of_t = QZ_VEC(less_times)(of_t, qz_t(p, i, k), QZ_VEC(cget)(x + 2 * k));
    }
    return QZ_VEC(cless_times)(of_h, lambda, of_t);
}

/* sum / pivot. A lane is marked as unusual, and gets zero, if the pivot may be a rounding error or
 * if the quotient would be so large that the length of x could overflow. */
QZ_PIECE qz_lanes QZ_VEC(quotient)(qz_lanes sum, qz_lanes pivot, qz_vector noise, qz_mask wanted,
                                   qz_mask *unusual) {
    const qz_vector least = qz_fma(QZ_VEC(csize)(sum), qz_all(QZ_U * QZ_U), noise);
    const qz_mask usable = (qz_mask)(QZ_VEC(csize)(pivot) > least);
    *unusual |= wanted & ~usable;
    return QZ_VEC(ctimes)(QZ_VEC(kept)(wanted & usable, QZ_VEC(cinverted)(pivot)), sum);
}

/* Solves for the rows of x above the block of row j. Each step takes two rows, and eliminates with
 * partial pivoting in the lanes where they form a block. Returns the unusual lanes. */
QZ_PIECE qz_mask QZ_VEC(substitute)(qz_place p, size_t j, qz_lanes lambda, qz_vector noise,
                                    qz_vector *x) {
    const qz_lanes zero = QZ_VEC(real)(qz_all(0));
    const qz_mask all_lanes = (qz_mask)(zero.re == 0);
    qz_mask unusual = {0}, wanted = j ? ~QZ_VEC(nonzero)(qz_h(p, j, j - 1)) : unusual;
    QZ_VEC(equation) row = {zero, zero, zero};
    if (j > 0) {
        row.right = QZ_VEC(system_entry)(p, j - 1, j - 1, lambda);
        row.sum = QZ_VEC(right_side)(p, j - 1, qz_span(j, j + 2), lambda, x);
    }
    for (size_t i = j; i-- > 0; wanted = all_lanes) {
        QZ_VEC(equation) above = {zero, zero, zero};
        if (i > 0) {
            const QZ_VEC(equation) upper = {
                QZ_VEC(system_entry)(p, i - 1, i - 1, lambda),
                QZ_VEC(system_entry)(p, i - 1, i, lambda),
                QZ_VEC(right_side)(p, i - 1, qz_span(i + 1, j + 2), lambda, x)};
            row.left = qz_h(p, i, i - 1);
            const qz_mask swap = (qz_mask)(QZ_VEC(size)(row.left) > QZ_VEC(csize)(upper.left));
            above = QZ_VEC(pick_equation)(swap, &row, &upper);
            row = QZ_VEC(pick_equation)(swap, &upper, &row);
            const qz_lanes multiplier = QZ_VEC(ctimes)(row.left, QZ_VEC(cinverted)(above.left));
            row.right = QZ_VEC(cless_times)(row.right, multiplier, above.right);
            row.sum = QZ_VEC(cless_times)(row.sum, multiplier, above.sum);
        }
        const qz_lanes solved = QZ_VEC(plus)(
            QZ_VEC(cget)(x + 2 * i), QZ_VEC(quotient)(row.sum, row.right, noise, wanted, &unusual));
        QZ_VEC(cput)(x + 2 * i, solved);
        row.right = above.left;
        row.sum = QZ_VEC(cless_times)(above.sum, above.right, solved);
    }
    return unusual;
}

/* to = Z x / |x|, over the first `columns` of Z. */
QZ_PIECE void QZ_VEC(transform_back)(const qz_group *g, const qz_vector *x, size_t columns,
                                     qz_vector *to) {
    const qz_place p = QZ_VEC(top_left)(g);
    qz_vector square = qz_all(QZ_SMALLEST);
    for (size_t i = 0; i < g->n; i += 2) {
        const qz_vector *z = p.data - (g->basis - i) * QZ_PARTS;
        qz_lanes first = QZ_VEC(real)(qz_all(0)), second = first;
        for (size_t k = 0; k < columns; k++, z += p.ld) {
            first = QZ_VEC(plus_times)(first, QZ_VEC(fetch)(z), QZ_VEC(cget)(x + 2 * k));
            second =
                QZ_VEC(plus_times)(second, QZ_VEC(fetch)(z + QZ_PARTS), QZ_VEC(cget)(x + 2 * k));
        }
        QZ_VEC(cput)(to + 2 * i, first);
        QZ_VEC(cput)(to + 2 * i + 2, second);
        square = QZ_VEC(cplus_square)(square, first);
        if (i + 1 < g->n) square = QZ_VEC(cplus_square)(square, second);
    }
    const qz_vector factor = 1 / QZ_VEC(root)(square);
    for (size_t k = 0; k < 2 * g->n; k++) to[k] *= factor;
}

/* Where the finished vector j lies: two columns further, since vector j - 1 needs column j. */
QZ_PIECE qz_vector *QZ_VEC(vector_at)(const qz_group *g, size_t j) {
    return QZ_VEC(address)(QZ_VEC(top_left)(g), 0, j + 2);
}

/* In a real type the first vector of a pair is exactly the conjugate of the second. */
QZ_PIECE void QZ_VEC(conjugate_next)(const qz_group *g, size_t j, qz_mask pairs) {
    qz_vector *own = QZ_VEC(vector_at)(g, j), *next = QZ_VEC(vector_at)(g, j + 1);
    for (size_t k = 0; k < 2 * g->n; k += 2)
        QZ_VEC(cput)(own + k, QZ_VEC(either)(pairs, QZ_VEC(conjugated)(QZ_VEC(cget)(next + k)),
                                             QZ_VEC(cget)(own + k)));
}

QZ_KERNEL void QZ_VEC(find_group_vectors)(qz_group *g) {
    const qz_place p = QZ_VEC(top_left)(g);
    const qz_vector *state = QZ_VEC(state)(g), rounding = qz_all((qz_real)g->n * QZ_U);
    qz_vector *x = QZ_VEC(result)(g, g->n);
    qz_mask unusual = {0};
    for (size_t j = g->n; j-- > 0;) {
        const qz_lanes lambda = QZ_VEC(lambda_at)(g, j);
        const qz_vector noise = rounding * qz_fma(QZ_VEC(csize)(lambda), state[QZ_FN(lane_t_norm)],
                                                  state[QZ_FN(lane_h_norm)]);
        for (size_t k = 0; k < 2 * (j + 2); k++) x[k] = qz_all(0);
        unusual |= (qz_mask)(QZ_VEC(solve_own_block)(p, j, lambda, x) <= noise);
        unusual |= QZ_VEC(substitute)(p, j, lambda, noise, x);
        QZ_VEC(transform_back)(g, x, j + 2, QZ_VEC(vector_at)(g, j));
        if (QZ_PARTS == 1 && j + 1 < g->n) QZ_VEC(conjugate_next)(g, j, (qz_mask)(lambda.im > 0));
    }
    g->rejected |= QZ_VEC(mask_bits)(unusual);
}
