/* Finds the workspace, and moves the caller's matrices into the column-major frame and back. */

/* All that the fast path takes stays under n^2 scalars and a megabyte. No order above 256 is
 * staged. */
static inline size_t QZ_FN(stage_limit)(size_t n) {
    const size_t order = qz_impl_min(n, 256);
    return 1000000 + order * order * sizeof(qz_scalar);
}

/* A small pencil is solved in a copy, whose columns are aligned and padded to whole vectors. */
static inline size_t QZ_FN(stage_bytes)(size_t n, size_t blocked_bytes) {
    if (QZ_IMPL_ALIGNMENT < 64 || n > 256) return 0;
    size_t padding = QZ_WORK_BYTES(QZ_FN(good_ld)(n) - n, qz_scalar); /* scratch columns grow too */
    size_t bytes = 4 * QZ_FN(matrix_bytes)(n, n) + padding;
    return bytes + blocked_bytes < QZ_FN(stage_limit)(n) ? bytes : 0;
}

static inline size_t QZ_FN(fastest_bytes)(size_t n, bool *staged) {
    const size_t blocked = QZ_FN(blocked_bytes)(n), stage = QZ_FN(stage_bytes)(n, blocked);
    *staged = stage > 0;
    return QZ_WORK_BYTES(n, qz_scalar) + stage + blocked;
}

/* Enough for every smaller order too, which may be staged where this one is not. */
QZ_API size_t QZ_ENTRY(work_bytes)(size_t n) {
    if (n > QZ_MAX_N) return 0;
    bool staged;
    const size_t fastest = QZ_FN(fastest_bytes)(n, &staged);
    if (QZ_IMPL_ALIGNMENT < 64 || staged) return fastest;
    return qz_impl_max(fastest, QZ_WORK_BYTES(n, qz_scalar) + QZ_FN(stage_limit)(n));
}

/* `extra` is what the call needs beyond QZ_WORK_BYTES. */
static inline qz_status QZ_FN(reserve)(QZ_FN(call) *call, size_t extra) {
    qz_problem *p = &call->p;
    bool staged;
    const size_t fastest = QZ_FN(fastest_bytes)(p->n, &staged) + extra;
    void *work = p->options->work;
    size_t bytes = p->options->work_bytes;
    if (!work) {
#ifdef QZ_NO_MALLOC
        return QZ_FN(fail)(p, QZ_NO_WORKSPACE, "work is null, and QZ_NO_MALLOC is defined");
#else
        work = call->allocated = malloc(bytes = fastest);
        if (!work) return QZ_FN(fail)(p, QZ_NO_WORKSPACE, "the workspace could not be allocated");
#endif
    }
    if (bytes < QZ_WORK_BYTES(p->n, qz_scalar) + extra)
        return QZ_FN(fail)(p, QZ_NO_WORKSPACE, "work_bytes is too small");
    p->arena.next = (unsigned char *)work;
    p->blocked = QZ_IMPL_FAST && bytes >= fastest;
    call->staged = p->blocked && staged;
    return QZ_OK;
}

/* Copies between the caller's layout and the frame's, either way. */
static inline void QZ_FN(copy_across)(const QZ_FN(call) *call, qz_matrix to, qz_matrix from) {
    const size_t n = call->p.n;
    if (!call->row_major) QZ_FN(copy)(to, from, n, n);
    for (size_t j = 0; call->row_major && j < n; j++)
        for (size_t i = 0; i < n; i++) qz_set(to, i, j, qz_get(from, j, i));
}

/* The frame's matrix for one of the caller's, with its entries if they are `input`. */
static inline qz_matrix QZ_FN(bring_in)(QZ_FN(call) *call, qz_matrix given, bool input) {
    const size_t n = call->p.n;
    if (!given.data) return given;
    if (!(QZ_IMPL_FAST && call->staged)) {
        if (input && call->row_major) QZ_FN(transpose)(given.data, given.ld, n, QZ_PARTS);
        return given;
    }
    qz_matrix m = QZ_FN(take_matrix)(&call->p.arena, n, n);
    QZ_FN(wipe)(m, n);
    if (input) QZ_FN(copy_across)(call, m, given);
    return m;
}

static inline void QZ_FN(hand_back)(const QZ_FN(call) *call, qz_matrix given, qz_matrix m) {
    if (!given.data) return;
    if (QZ_IMPL_FAST && call->staged)
        QZ_FN(copy_across)(call, given, m);
    else if (call->row_major)
        QZ_FN(transpose)(given.data, given.ld, call->p.n, QZ_PARTS);
}

/* Q and Z are either input too, or start as the identity. */
static inline void QZ_FN(open_frame)(QZ_FN(call) *call, bool bases_are_input) {
    const size_t n = call->p.n;
    qz_frame *f = &call->p.frame;
    f->h = QZ_FN(bring_in)(call, call->given[0], true);
    f->t = QZ_FN(bring_in)(call, call->given[1], true);
    f->q = QZ_FN(bring_in)(call, call->given[2], bases_are_input);
    f->z = QZ_FN(bring_in)(call, call->given[3], bases_are_input);
    f->live = f->basis = qz_span(0, n);
    f->reach = call->staged ? f->h.ld : n;
    if (bases_are_input) return;
    QZ_FN(set_identity)(f->q, n);
    QZ_FN(set_identity)(f->z, n);
}

/* Where Q or Z is needed only for eigenvectors, it grows in the array that those will take. */
static inline qz_matrix QZ_FN(basis_in)(const QZ_FN(call) *call, qz_user_complex *vectors) {
    return QZ_FN(view)(vectors, call->ldv * 2 / QZ_PARTS);
}

static inline void QZ_FN(close_frame)(const QZ_FN(call) *call) {
    const qz_frame *f = &call->p.frame;
    QZ_FN(hand_back)(call, call->given[0], f->h);
    QZ_FN(hand_back)(call, call->given[1], f->t);
    QZ_FN(hand_back)(call, call->given[2], f->q);
    QZ_FN(hand_back)(call, call->given[3], f->z);
}

/* Every call ends here. */
static inline qz_status QZ_FN(finish)(const QZ_FN(call) *call, qz_status status) {
#ifndef QZ_NO_MALLOC
    free(call->allocated);
#endif
    if (call->p.options->report) *call->p.options->report = call->p.report;
    return status;
}
