/* Finds the workspace, and sets up the column-major frame from the caller's matrices. */

/* `extra` is what the call needs beyond QZ_WORK_BYTES. */
static inline qz_status QZ_FN(reserve)(QZ_FN(call) *call, size_t extra) {
    qz_problem *p = &call->p;
    const QZ_FN(plan) fastest = QZ_FN(fastest_plan)(p->n);
    void *work = p->options->work;
    size_t bytes = p->options->work_bytes;
    if (!work) {
#ifdef QZ_NO_MALLOC
        return QZ_FN(fail)(p, QZ_NO_WORKSPACE, "QZ_NO_MALLOC needs work");
#else
        work = call->allocated = malloc(bytes = fastest.bytes + extra);
        if (!work) return QZ_FN(fail)(p, QZ_NO_WORKSPACE, "the workspace could not be allocated");
#endif
    }
    if (bytes < QZ_WORK_BYTES(p->n, qz_scalar) + extra)
        return QZ_FN(fail)(p, QZ_NO_WORKSPACE, "work_bytes is too small");
    p->arena.next = (unsigned char *)work;
    if (bytes - extra >= fastest.bytes) {
        p->blocked = fastest.blocked;
        call->padded = fastest.padded;
    }
    return QZ_OK;
}

/* Q and Z are either input too, or start as the identity. */
static inline void QZ_FN(open_frame)(QZ_FN(call) *call, bool bases_are_input) {
    const size_t n = call->p.n;
    qz_frame *f = &call->p.frame;
    f->h = QZ_FN(load_matrix)(call, call->given[0], true);
    f->t = QZ_FN(load_matrix)(call, call->given[1], true);
    f->q = QZ_FN(load_matrix)(call, call->given[2], bases_are_input);
    f->z = QZ_FN(load_matrix)(call, call->given[3], bases_are_input);
    f->live = f->basis = qz_span(0, n);
    f->padded_n = call->padded ? f->h.ld : n;
    if (bases_are_input) return;
    QZ_FN(set_identity)(f->q, n);
    QZ_FN(set_identity)(f->z, n);
}

/* Where Q or Z is needed only for eigenvectors, it is stored in the array that those will
 * overwrite. */
static inline qz_matrix QZ_FN(basis_in)(const QZ_FN(call) *call, qz_user_complex *vectors) {
    return QZ_FN(view)(vectors, call->ldv * 2 / QZ_PARTS);
}

static inline void QZ_FN(close_frame)(const QZ_FN(call) *call) {
    const qz_frame *f = &call->p.frame;
    QZ_FN(store_matrix)(call, call->given[0], f->h);
    QZ_FN(store_matrix)(call, call->given[1], f->t);
    QZ_FN(store_matrix)(call, call->given[2], f->q);
    QZ_FN(store_matrix)(call, call->given[3], f->z);
}
