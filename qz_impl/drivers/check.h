/* Checks the arguments, before anything of the caller's is written. */

/* What a driver accepts beside A and B. It refuses the options that it does not take. */
#define QZ_IMPL_TAKES_BASES 1U
#define QZ_IMPL_TAKES_BALANCE 2U
#define QZ_IMPL_TAKES_REFINE 4U
#define QZ_IMPL_TAKES_FIRST 8U

/* A leading dimension must be at least n, and small enough for an array to have it. */
static inline const char *QZ_FN(fault_in_dimensions)(const QZ_FN(call) *call) {
    static const char too_small[5][22] = {"lda is smaller than n", "ldb is smaller than n",
                                          "ldq is smaller than n", "ldz is smaller than n",
                                          "ldv is smaller than n"};
    const size_t n = call->p.n;
    const qz_spectrum *spectrum = call->spectrum;
    const qz_matrix vectors =
        QZ_FN(view)(spectrum->right ? spectrum->right : spectrum->left, call->ldv);
    for (size_t k = 0; n > 0 && k < 5; k++) {
        const qz_matrix *m = k < 4 ? call->given + k : &vectors;
        if (!m->data) continue;
        if (m->ld < n) return too_small[k];
        if (m->ld > SIZE_MAX / sizeof(qz_complex) / n) return "a leading dimension is too large";
    }
    return NULL;
}

static inline bool QZ_FN(shares_an_array)(const QZ_FN(call) *call) {
    const void *arrays[6] = {call->given[0].data, call->given[1].data,   call->given[2].data,
                             call->given[3].data, call->spectrum->right, call->spectrum->left};
    for (size_t j = 1; j < 6; j++)
        for (size_t i = 0; i < j; i++)
            if (arrays[j] && arrays[j] == arrays[i]) return true;
    return false;
}

static inline const char *QZ_FN(fault_in_layout)(qz_layout layout) {
    if (layout == QZ_ROW_MAJOR || layout == QZ_COL_MAJOR) return NULL;
    return "layout is neither QZ_ROW_MAJOR nor QZ_COL_MAJOR";
}

static inline const char *QZ_FN(fault_in_options)(const qz_options *options, unsigned takes) {
    if (options->balance && !(takes & QZ_IMPL_TAKES_BALANCE)) return "balance is not taken here";
    if (options->refine && !(takes & QZ_IMPL_TAKES_REFINE)) return "refine is not taken here";
    if ((unsigned)options->first > QZ_FINITE) return "first is not a qz_region";
    if (options->first != QZ_UNSORTED && !(takes & QZ_IMPL_TAKES_FIRST))
        return "first is not taken here";
    return NULL;
}

/* Reads the pencil into the call. `takes` is a set of QZ_IMPL_TAKES_ flags. */
static inline const char *QZ_FN(fault_in_arguments)(QZ_FN(call) *call, const qz_pencil *pencil,
                                                    unsigned takes) {
    if (!pencil) return "pencil is null";
    const size_t n = pencil->n;
    if (n > QZ_MAX_N) return "n exceeds QZ_MAX_N";
    if (QZ_FN(fault_in_layout)(pencil->layout)) return QZ_FN(fault_in_layout)(pencil->layout);
    if (n > 0 && (!pencil->a || !pencil->b)) return pencil->a ? "b is null" : "a is null";
    call->p.n = call->p.end = n;
    call->row_major = pencil->layout == QZ_ROW_MAJOR;
    call->given[0] = QZ_FN(view)(pencil->a, pencil->lda ? pencil->lda : n);
    call->given[1] = QZ_FN(view)(pencil->b, pencil->ldb ? pencil->ldb : n);
    if (takes & QZ_IMPL_TAKES_BASES) {
        call->given[2] = QZ_FN(view)(pencil->q, pencil->ldq ? pencil->ldq : n);
        call->given[3] = QZ_FN(view)(pencil->z, pencil->ldz ? pencil->ldz : n);
    }
    call->ldv = call->spectrum->ldv ? call->spectrum->ldv : n;
    if (n > 0 && QZ_FN(shares_an_array)(call)) return "two matrices share an array";
    const char *fault = QZ_FN(fault_in_dimensions)(call);
    return fault ? fault : QZ_FN(fault_in_options)(call->p.options, takes);
}

/* Looks for NaN and infinity in A and B. */
static inline qz_status QZ_FN(check_finite)(QZ_FN(call) *call) {
    for (size_t k = 0; k < 2; k++) {
        call->extents[k] = QZ_FN(extent_of)(call->given[k], call->p.n);
        if (call->extents[k].largest >= QZ_FN(infinity_bits)())
            return QZ_FN(fail)(&call->p, QZ_NOT_FINITE,
                               k ? "b holds NaN or infinity" : "a holds NaN or infinity");
    }
    return QZ_OK;
}

static inline qz_status QZ_FN(check_bases_finite)(QZ_FN(call) *call) {
    for (size_t k = 2; k < 4; k++)
        if (call->given[k].data &&
            QZ_FN(extent_of)(call->given[k], call->p.n).largest >= QZ_FN(infinity_bits)())
            return QZ_FN(fail)(&call->p, QZ_NOT_FINITE,
                               k == 2 ? "q holds NaN or infinity" : "z holds NaN or infinity");
    return QZ_OK;
}

/* For a function that takes any A and B. */
static inline qz_status QZ_FN(check_general)(QZ_FN(call) *call, const qz_pencil *pencil,
                                             unsigned takes) {
    const char *fault = QZ_FN(fault_in_arguments)(call, pencil, takes);
    return fault ? QZ_FN(refuse)(call, fault) : QZ_FN(check_finite)(call);
}

static inline bool QZ_FN(is_banded_below)(const QZ_FN(call) *call, size_t k, size_t subdiagonals) {
    for (size_t j = 0; j < call->p.n; j++)
        for (size_t i = j + subdiagonals + 1; i < call->p.n; i++)
            if (!qz_is_zero(QZ_FN(given_entry)(call, k, i, j))) return false;
    return true;
}

/* For a function that takes H and T, and updates Q and Z. */
static inline qz_status QZ_FN(check_hessenberg)(QZ_FN(call) *call, const qz_pencil *pencil,
                                                unsigned takes) {
    qz_status status = QZ_FN(check_general)(call, pencil, takes | QZ_IMPL_TAKES_BASES);
    if (status == QZ_OK) status = QZ_FN(check_bases_finite)(call);
    if (status != QZ_OK) return status;
    if (!QZ_FN(is_banded_below)(call, 0, 1))
        return QZ_FN(refuse)(call, "a is not upper Hessenberg");
    if (!QZ_FN(is_banded_below)(call, 1, 0))
        return QZ_FN(refuse)(call, "b is not upper triangular");
    return QZ_OK;
}
