/* The functions that return a form of the pencil: qz_hessenberg, qz_schur, qz_iterate,
 * qz_reorder, and qz_vectors, which returns the one it got. */

/* Takes the workspace and the caller's matrices, unless the checks have failed. */
static inline qz_status QZ_FN(open_form)(QZ_FN(call) *call, qz_status checked,
                                         bool bases_are_input) {
    qz_status status = checked == QZ_OK ? QZ_FN(reserve)(call, 0) : checked;
    if (status != QZ_OK) return status;
    call->p.resumable = true;
    QZ_FN(open_frame)(call, bases_are_input);
    QZ_FN(normalize)(&call->p, call->extents);
    QZ_FN(look_for_chains)(&call->p);
    if (QZ_FN(wants_vectors)(call->spectrum)) QZ_FN(find_noise_ceilings)(&call->p, bases_are_input);
    return QZ_OK;
}

static inline qz_status QZ_FN(close_form)(const QZ_FN(call) *call, qz_status status) {
    QZ_FN(denormalize)(&call->p);
    QZ_FN(close_frame)(call);
    return QZ_FN(finish)(call, status);
}

/* Eigenvectors need their basis even if the caller has not asked for it. It then starts as the
 * identity, in the array of the vectors. */
static inline qz_matrix QZ_FN(borrow_basis)(QZ_FN(call) *call, qz_matrix basis,
                                            qz_user_complex *vectors) {
    if (basis.data || !vectors) return basis;
    call->borrows = true;
    basis = QZ_FN(load_matrix)(call, QZ_FN(basis_in)(call, vectors), false);
    QZ_FN(set_identity)(basis, call->p.n);
    return basis;
}

/* For the functions that end in close_schur. */
static inline qz_status QZ_FN(open_schur)(QZ_FN(call) *call, qz_status checked,
                                          bool bases_are_input) {
    qz_status status = QZ_FN(open_form)(call, checked, bases_are_input);
    if (status != QZ_OK) return status;
    qz_frame *f = &call->p.frame;
    f->q = QZ_FN(borrow_basis)(call, f->q, call->spectrum->left);
    f->z = QZ_FN(borrow_basis)(call, f->z, call->spectrum->right);
    return QZ_OK;
}

/* The spectrum is read before the form is standardized, since the rotations that standardize a pair
 * can cost it the digits that the criterion has kept. It is read afterward if the vectors overwrite
 * a basis that those rotations still need. A complex one is always read afterward, so that alpha is
 * a copy of the diagonal of S. Computed a second time, it might be rounded differently. */
static inline qz_status QZ_FN(close_schur)(QZ_FN(call) *call, qz_status status) {
    const bool read_first = QZ_PARTS == 1 && !call->borrows;
    bool changed;
    if (read_first) QZ_FN(write_spectrum)(call);
    qz_status standardized = QZ_FN(standardize)(&call->p, &changed);
    if (changed || !read_first) QZ_FN(write_spectrum)(call);
    return QZ_FN(close_form)(call, status == QZ_OK ? standardized : status);
}

/* From a Hessenberg form to a Schur form in the order asked for. */
static inline qz_status QZ_FN(find_sorted_schur)(qz_problem *p) {
    qz_status status = QZ_FN(find_schur)(p);
    if (status == QZ_OK && p->options->first != QZ_UNSORTED) status = QZ_FN(sort)(p, NULL);
    return QZ_FN(conclude)(p, status);
}

QZ_API qz_status QZ_ENTRY(hessenberg)(const qz_pencil *pencil, const qz_options *options) {
    QZ_FN(call) call;
    QZ_FN(begin)(&call, NULL, options);
    qz_status status = QZ_FN(check_general)(&call, pencil, QZ_IMPL_TAKES_BASES);
    status = QZ_FN(open_form)(&call, status, false);
    if (status != QZ_OK) return QZ_FN(finish)(&call, status);
    call.p.resumable = false;
    call.p.only_reduces = true;
    return QZ_FN(close_form)(&call, QZ_FN(reduce)(&call.p));
}

QZ_API qz_status QZ_ENTRY(schur)(const qz_pencil *pencil, const qz_spectrum *spectrum,
                                 const qz_options *options) {
    QZ_FN(call) call;
    QZ_FN(begin)(&call, spectrum, options);
    qz_status status =
        QZ_FN(check_general)(&call, pencil, QZ_IMPL_TAKES_BASES | QZ_IMPL_TAKES_FIRST);
    status = QZ_FN(open_schur)(&call, status, false);
    if (status != QZ_OK) return QZ_FN(finish)(&call, status);
    status = QZ_FN(reduce)(&call.p);
    if (status == QZ_OK) status = QZ_FN(find_sorted_schur)(&call.p);
    return QZ_FN(close_schur)(&call, status);
}

QZ_API qz_status QZ_ENTRY(iterate)(const qz_pencil *pencil, const qz_spectrum *spectrum,
                                   const qz_options *options) {
    QZ_FN(call) call;
    QZ_FN(begin)(&call, spectrum, options);
    qz_status status = QZ_FN(check_hessenberg)(&call, pencil, QZ_IMPL_TAKES_FIRST);
    status = QZ_FN(open_schur)(&call, status, true);
    if (status != QZ_OK) return QZ_FN(finish)(&call, status);
    return QZ_FN(close_schur)(&call, QZ_FN(find_sorted_schur)(&call.p));
}

static inline qz_status QZ_FN(check_selection)(QZ_FN(call) *call, const bool *select) {
    const bool by_region = call->p.options->first != QZ_UNSORTED;
    if (select && by_region) return QZ_FN(refuse)(call, "both select and first are given");
    if (select || by_region || call->p.n == 0) return QZ_OK;
    return QZ_FN(refuse)(call, "select is null, and first names no region");
}

QZ_API qz_status QZ_ENTRY(reorder)(const qz_pencil *pencil, const bool *select,
                                   const qz_spectrum *spectrum, const qz_options *options) {
    QZ_FN(call) call;
    QZ_FN(begin)(&call, spectrum, options);
    qz_status status = QZ_FN(check_schur)(&call, pencil, QZ_IMPL_TAKES_FIRST);
    if (status == QZ_OK) status = QZ_FN(check_selection)(&call, select);
    status = QZ_FN(open_schur)(&call, status, true);
    if (status != QZ_OK) return QZ_FN(finish)(&call, status);
    call.p.end = 0;
    call.p.only_reorders = true;
    QZ_FN(compute_norms)(&call.p);
    return QZ_FN(close_schur)(&call, QZ_FN(conclude)(&call.p, QZ_FN(sort)(&call.p, select)));
}

/* S and T are scaled in place and back, which must give the caller the same bits. */
static inline qz_status QZ_FN(check_restorable)(QZ_FN(call) *call) {
    for (size_t k = 0; k < 2; k++) {
        const int largest = QZ_FN(exponent)(QZ_FN(from_bits)(call->extents[k].largest));
        const int smallest = QZ_FN(exponent)(QZ_FN(from_bits)(call->extents[k].smallest));
        const int shrink = largest - (QZ_MAX_EXPONENT - QZ_DIGITS);
        if (shrink > 0 && smallest - shrink < 1 - QZ_MAX_EXPONENT)
            return QZ_FN(refuse)(call, "a matrix has entries near both overflow and underflow");
    }
    return QZ_OK;
}

QZ_API qz_status QZ_ENTRY(vectors)(const qz_pencil *pencil, const qz_spectrum *spectrum,
                                   const qz_options *options) {
    QZ_FN(call) call;
    QZ_FN(begin)(&call, spectrum, options);
    qz_status status = QZ_FN(check_schur)(&call, pencil, 0);
    if (status == QZ_OK) status = QZ_FN(check_restorable)(&call);
    status = QZ_FN(open_form)(&call, status, true);
    if (status != QZ_OK) return QZ_FN(finish)(&call, status);
    call.p.end = 0;
    QZ_FN(compute_norms)(&call.p);
    QZ_FN(write_spectrum)(&call);
    return QZ_FN(close_form)(&call, QZ_OK);
}
