/* The standard real Schur form: the diagonal of T is not negative, and the block of T under a
 * complex pair is diagonal. */

/* The rotation by the smaller angle that makes the columns of [f g; 0 h] orthogonal (Jacobi). */
static inline qz_rotation QZ_FN(orthogonalizer)(qz_real f, qz_real g, qz_real h) {
    qz_real t[3] = {f, g, h}, length;
    QZ_FN(scale_near_one)(t, 3);
    qz_real difference = (t[0] - t[2]) * (t[0] + t[2]) - t[1] * t[1];
    qz_rotation twice = QZ_FN(make_rotation)(difference, 2 * t[0] * t[1], &length);
    return QZ_FN(make_rotation)(1 + twice.c, twice.s, &length);
}

/* The singular value decomposition of the block of T at row j. The rotation of the rows is made
 * from the longer column, so what remains off the diagonal is a rounding error of that column. */
static inline void QZ_FN(diagonalize)(const qz_frame *f, size_t j) {
    qz_matrix t = QZ_FN(corner)(f->t, j, j);
    qz_real t11 = qz_get(t, 0, 0), t12 = qz_get(t, 0, 1), t22 = qz_get(t, 1, 1), length;
    /* A rounding error in t12 must not cause a large rotation, which would mix a graded H. */
    if (qz_abs(t12) > QZ_U * QZ_FN(smaller)(qz_abs(t11), qz_abs(t22))) {
        QZ_FN(rotate_pencil_columns)(f, j, QZ_FN(orthogonalizer)(t11, t12, t22), j + 2, j + 2);
        qz_real first = qz_abs(qz_get(t, 0, 0)) + qz_abs(qz_get(t, 1, 0));
        qz_real second = qz_abs(qz_get(t, 0, 1)) + qz_abs(qz_get(t, 1, 1));
        qz_rotation g = first >= second
                            ? QZ_FN(make_rotation)(qz_get(t, 0, 0), qz_get(t, 1, 0), &length)
                            : QZ_FN(make_rotation)(qz_get(t, 1, 1), -qz_get(t, 0, 1), &length);
        QZ_FN(rotate_pencil_rows)(f, j, g, j, j);
    }
    qz_set(t, 0, 1, 0);
    qz_set(t, 1, 0, 0);
}

/* Rounding can make a nearly double pair two real eigenvalues. The iteration then splits the block,
 * so that the criterion decides here too. It starts as if it had made `stalled` sweeps in vain. */
static inline qz_status QZ_FN(split_pair)(qz_problem *p, size_t j, size_t stalled) {
    const qz_options *options = p->options;
    qz_options quiet = *options;
    quiet.progress = NULL;
    const size_t end = p->end;
    p->options = &quiet;
    p->end = j + 2;
    p->window = qz_span(j, j + 2);
    p->stalled = stalled;
    qz_status status = QZ_FN(converge)(p, j);
    p->options = options;
    if (status == QZ_OK) p->end = end;
    return status;
}

/* Leaves blocks of order 2 only for complex pairs. *changed tells whether it has split any. */
static inline qz_status QZ_FN(split_real_pairs)(qz_problem *p, bool *changed) {
    *changed = false;
    for (size_t j = p->n; j-- > 0;) {
        if (!QZ_FN(starts_pair)(p, j) || QZ_FN(is_pair)(&p->frame, j)) continue;
        qz_status status = QZ_FN(split_pair)(p, j, 0);
        if (status != QZ_OK) return status;
        if (!QZ_FN(starts_pair)(p, j)) *changed = true;
    }
    return QZ_OK;
}

/* Rounds the block at row j as scaling it back by 2^exponent will. Only underflow changes it. */
static inline void QZ_FN(round_as_given)(qz_matrix m, size_t j, int exponent) {
    if (exponent >= 0) return;
    QZ_FN(scale_matrix)(QZ_FN(corner)(m, j, j), 2, exponent);
    QZ_FN(scale_matrix)(QZ_FN(corner)(m, j, j), 2, -exponent);
}

/* A block stays only if it is still a complex pair in the caller's scale. An attempt to split it
 * may make it a pair again, so each further attempt takes a weaker test. If the iteration takes the
 * block for a pair without a sweep, that verdict stands: a compiler may round its copy of is_pair
 * differently. */
static inline qz_status QZ_FN(standardize_pair)(qz_problem *p, size_t j, bool *changed) {
    for (size_t tries = 0; QZ_FN(starts_pair)(p, j); tries++) {
        QZ_FN(diagonalize)(&p->frame, j);
        QZ_FN(round_as_given)(p->frame.h, j, p->h_exponent);
        QZ_FN(round_as_given)(p->frame.t, j, p->t_exponent);
        if (QZ_FN(is_pair)(&p->frame, j)) break;
        *changed = true;
        const size_t sweeps = p->report.sweeps;
        qz_status status = QZ_FN(split_pair)(p, j, tries * QZ_FN(try_elementwise));
        if (status != QZ_OK || p->report.sweeps == sweeps) return status;
    }
    return QZ_OK;
}

/* Standardizes the converged blocks. *changed tells whether that moved an eigenvalue. */
static inline qz_status QZ_FN(standardize)(qz_problem *p, bool *changed) {
    *changed = false;
    for (size_t end = p->n; end > p->end;) {
        qz_range block = QZ_FN(block_before)(p, end);
        qz_status status = QZ_FN(standardize_pair)(p, block.first, changed);
        if (status != QZ_OK) return status;
        for (size_t j = block.first; j < end; j++) QZ_FN(make_positive)(p, j, end);
        end = block.first;
    }
    return QZ_OK;
}
