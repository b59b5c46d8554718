/* Puts the pencil into the arrangement in which the reduction and the iteration keep most digits:
 * block triangular, mirrored if it is graded crosswise, and each block sorted by its grading. All
 * of it is exact, and a dense pencil of even entries is left as it is. */

/* Jordan chains at infinity owe more to their pattern of zeros than to a mild grading. */
static inline bool QZ_FN(is_better_mirrored)(const qz_problem *p, qz_range rest) {
    const qz_real by_chance = (qz_real)QZ_FN(even_bits) + (qz_real)qz_impl_length(rest) / 4;
    qz_real bits = p->links.tolerance > 0 ? -QZ_DIGITS : 0;
    for (qz_range block; rest.first < rest.end; rest.first = block.end) {
        block = QZ_FN(leading_block)(&p->frame, rest);
        bits += QZ_FN(crosswise_grading)(p, block);
    }
    return bits > by_chance;
}

/* Q and Z must still be the identity. */
static inline void QZ_FN(trade_bases)(qz_problem *p) {
    const qz_matrix q = p->frame.q;
    p->frame.q = p->frame.z;
    p->frame.z = q;
    p->mirrored = !p->mirrored;
}

/* Goes on as if the caller had given the mirrored pencil. Returns where the rest now lies. */
static inline qz_range QZ_FN(enter_mirror)(qz_problem *p, QZ_FN(permutation) done, qz_range rest) {
    const size_t n = p->n;
    QZ_FN(mirror_matrix)(p->frame.h, n, n);
    QZ_FN(mirror_matrix)(p->frame.t, n, n);
    QZ_FN(trade_bases)(p);
    for (size_t k = 0; k < n; k++) {
        const uint16_t row = done.rows[k];
        done.rows[k] = (uint16_t)(n - 1 - done.columns[n - 1 - k]);
        done.columns[n - 1 - k] = (uint16_t)(n - 1 - row);
    }
    return qz_span(n - rest.end, n - rest.first);
}

/* J basis J */
static inline void QZ_FN(reverse_basis)(qz_matrix basis, size_t n) {
    for (size_t j = 0; basis.data && 2 * j < n; j++)
        for (size_t i = 0; i < (2 * j + 1 < n ? n : n / 2); i++)
            QZ_FN(swap_reals)(qz_at(basis, i, j), qz_at(basis, n - 1 - i, n - 1 - j), QZ_PARTS);
}

/* Turns the form of the mirrored pencil into one of the caller's, after an iteration that has ended
 * with `status`. An interrupted one has its converged eigenvalues on top then, where they count for
 * nothing. So those alone are mirrored if the caller gets no form. */
static inline qz_status QZ_FN(leave_mirror)(qz_problem *p, qz_status status) {
    if (!p->mirrored) return status;
    if (p->end > 0 && p->resumable) p->end = p->n;
    QZ_FN(mirror_block)(&p->frame, qz_span(p->resumable ? 0 : p->end, p->n));
    QZ_FN(reverse_basis)(p->frame.q, p->n);
    QZ_FN(reverse_basis)(p->frame.z, p->n);
    QZ_FN(trade_bases)(p);
    return status;
}

/* Returns the lines that are not isolated. qz_hessenberg leaves those in the caller's order. */
static inline qz_range QZ_FN(arrange)(qz_problem *p, QZ_FN(permutation) done) {
    qz_range rest = QZ_FN(isolate)(p, done);
    if (p->only_reduces) return rest;
    if (QZ_FN(is_sparse)(&p->frame, rest))
        QZ_FN(separate_blocks)(p, done, rest);
    else if (!p->uneven || !QZ_FN(is_graded)(p, rest))
        return rest;
    if (QZ_FN(is_better_mirrored)(p, rest)) rest = QZ_FN(enter_mirror)(p, done, rest);
    for (qz_range block = {0, rest.first}; block.end < rest.end;) {
        block = QZ_FN(leading_block)(&p->frame, qz_span(block.end, rest.end));
        QZ_FN(sort_by_grading)(p, done, block);
    }
    return rest;
}
