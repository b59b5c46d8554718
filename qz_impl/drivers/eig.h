/* qz_eig: eigenvalues, vectors and bounds, with no Schur form to return. */

/* From a Hessenberg form to a Schur form. */
static inline qz_status QZ_FN(find_schur)(qz_problem *p) {
    QZ_FN(compute_norms)(p);
    return QZ_FN(iterate)(p);
}

static inline qz_status QZ_FN(conclude)(qz_problem *p, qz_status status) {
    if (status != QZ_OK) return status;
    (void)QZ_FN(report_progress)(p, p->n); /* too late to cancel */
    p->report.cause = NULL;
    return QZ_OK;
}

/* Refinement needs both Q and Z, and needs them after the eigenvectors. */
static inline qz_matrix QZ_FN(basis_for)(QZ_FN(call) *call, qz_user_complex *vectors, bool refine) {
    return refine ? QZ_FN(basis_to_refine)(call) : QZ_FN(basis_in)(call, vectors);
}

/* Sets `extra` to the workspace beyond QZ_WORK_BYTES, unless that would overflow. */
static inline qz_status QZ_FN(find_extra_bytes)(qz_problem *p, bool refine, size_t *extra) {
    const size_t n = refine ? p->n : 0;
    if (n * n > SIZE_MAX / 8 / sizeof(qz_scalar))
        return QZ_FN(fail)(p, QZ_NO_WORKSPACE, "n is too large to refine");
    *extra = refine ? QZ_REFINE_WORK_BYTES(n, qz_scalar) - QZ_WORK_BYTES(n, qz_scalar) : 0;
    return QZ_OK;
}

static inline qz_status QZ_FN(reserve_for_eig)(QZ_FN(call) *call, bool refine) {
    size_t extra = 0;
    const qz_status status = QZ_FN(find_extra_bytes)(&call->p, refine, &extra);
    return status == QZ_OK ? QZ_FN(reserve)(call, extra) : status;
}

/* The three flags are read from the arguments, not from the call, so that a compiler that sees
 * constant arguments drops the code behind them. */
QZ_API qz_status QZ_ENTRY(eig)(const qz_pencil *pencil, const qz_spectrum *spectrum,
                               const qz_options *options) {
    const bool balance = options && options->balance, refine = options && options->refine;
    const bool vectors = spectrum && QZ_FN(wants_vectors)(spectrum);
    QZ_FN(call) call;
    QZ_FN(refinement) refinement;
    QZ_FN(begin)(&call, spectrum, options);
    qz_status status =
        QZ_FN(check_general)(&call, pencil, QZ_IMPL_TAKES_BALANCE | QZ_IMPL_TAKES_REFINE);
    if (status == QZ_OK) status = QZ_FN(reserve_for_eig)(&call, refine);
    if (status != QZ_OK) return QZ_FN(finish)(&call, status);

    call.p.values_only = !vectors && !refine;
    call.given[2] = QZ_FN(basis_for)(&call, call.spectrum->left, refine);
    call.given[3] = QZ_FN(basis_for)(&call, call.spectrum->right, refine);
    QZ_FN(open_frame)(&call, false);
    if (balance)
        QZ_FN(balance_and_normalize)(&call.p);
    else
        QZ_FN(normalize)(&call.p, call.extents);
    QZ_FN(look_for_chains)(&call.p);
    if (vectors) QZ_FN(find_noise_ceilings)(&call.p, false);
    if (refine) QZ_FN(prepare_refinement)(&refinement, &call.p);
    status = QZ_FN(reduce)(&call.p);
    if (status == QZ_OK) status = QZ_FN(find_schur)(&call.p);
    QZ_FN(write_values)(&call);
    if (vectors) QZ_FN(write_vectors)(&call);
    if (refine && status == QZ_OK) status = QZ_FN(write_refined)(&call, &refinement);
    return QZ_FN(finish)(&call, QZ_FN(conclude)(&call.p, status));
}
