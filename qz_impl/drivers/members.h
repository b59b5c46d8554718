/* Solves some members of a batch: together in the lanes of a vector where that works, and otherwise
 * one by one with qz_eig. */

typedef struct {
    QZ_FN(call) call; /* with the arrays of the first member */
    size_t count;
    qz_status *statuses;
    QZ_FN(group_kernels) kernels; /* with no lanes if all members go to qz_eig */
    size_t threads, bytes;        /* each thread has so many bytes of the workspace */
    size_t next, done, cancelled; /* atomic */
} QZ_FN(batch_call);

/* The members that one thread has taken. */
typedef struct {
    QZ_FN(batch_call) *batch;
    qz_problem p; /* its part of the workspace, and the sums of its reports */
    bool reports; /* only the caller's thread calls `progress` */
    size_t first_failure;
    qz_status status;
} QZ_FN(share);

/* The progress function of a member. It tells the caller how many members are done. */
static inline bool QZ_FN(batch_goes_on)(void *context, size_t done, size_t total) {
    const QZ_FN(share) *share = (const QZ_FN(share) *)context;
    QZ_FN(batch_call) *batch = share->batch;
    const qz_options *options = share->p.options;
    (void)done, (void)total;
    if (qz_impl_atomic_load(&batch->cancelled)) return false;
    if (!share->reports ||
        options->progress(options->context, qz_impl_atomic_load(&batch->done), batch->count))
        return true;
    qz_impl_atomic_store(&batch->cancelled, 1);
    return false;
}

static inline qz_spectrum QZ_FN(spectrum_of_member)(const QZ_FN(call) *call, size_t k) {
    qz_spectrum s = *call->spectrum;
    const size_t values = k * call->p.n;
    s.ldv = call->ldv;
    if (s.lambda) s.lambda += values;
    if (s.alpha) s.alpha += values;
    if (s.beta) s.beta += values;
    if (s.error) s.error += values;
    if (s.right) s.right += values * s.ldv;
    if (s.left) s.left += values * s.ldv;
    return s;
}

/* A (which = 0) or B of member k. */
static inline qz_matrix QZ_FN(matrix_of_member)(const QZ_FN(call) *call, size_t which, size_t k) {
    const qz_matrix first = call->given[which];
    return call->p.n > 0 ? QZ_FN(corner)(first, 0, k * call->p.n) : first;
}

static inline void QZ_FN(add_counts)(qz_report *sum, const qz_report *part) {
    sum->sweeps += part->sweeps;
    sum->converged += part->converged;
    sum->infinite += part->infinite;
    sum->singular += part->singular;
    sum->relaxed += part->relaxed;
}

static inline void QZ_FN(record_member)(QZ_FN(share) *share, size_t k, qz_status status,
                                        const qz_report *report) {
    if (share->batch->statuses) share->batch->statuses[k] = status;
    QZ_FN(add_counts)(&share->p.report, report);
    if (status == QZ_OK || share->status != QZ_OK) return;
    share->first_failure = k;
    share->status = QZ_FN(fail)(&share->p, status, report->cause);
}

static inline void QZ_FN(solve_member)(QZ_FN(share) *share, size_t k) {
    const QZ_FN(call) *call = &share->batch->call;
    const qz_matrix a = QZ_FN(matrix_of_member)(call, 0, k),
                    b = QZ_FN(matrix_of_member)(call, 1, k);
    const qz_pencil pencil = {call->p.n,
                              call->row_major ? QZ_ROW_MAJOR : QZ_COL_MAJOR,
                              (qz_user_scalar *)(void *)a.data,
                              (qz_user_scalar *)(void *)b.data,
                              NULL,
                              NULL,
                              a.ld,
                              b.ld,
                              0,
                              0};
    const qz_spectrum spectrum = QZ_FN(spectrum_of_member)(call, k);
    qz_options options = *call->p.options;
    qz_report report;
    options.work = share->p.arena.next;
    options.work_bytes = share->batch->bytes;
    options.report = &report;
    options.progress = options.progress ? QZ_FN(batch_goes_on) : NULL;
    options.context = share;
    QZ_FN(record_member)(share, k, QZ_ENTRY(eig)(&pencil, &spectrum, &options), &report);
}

/* A member that was not begun keeps its pencil. As for any eigenvalue that has not converged, its
 * spectrum gets 0 / 0. */
static inline void QZ_FN(skip_member)(QZ_FN(share) *share, size_t k) {
    const qz_spectrum spectrum = QZ_FN(spectrum_of_member)(&share->batch->call, k);
    QZ_FN(call) call;
    QZ_FN(begin)(&call, &spectrum, NULL);
    call.p.n = call.p.end = share->p.n;
    QZ_FN(write_values)(&call);
    for (size_t j = 0; spectrum.error && j < call.p.n; j++) spectrum.error[j] = QZ_FN(infinity)();
    call.p.report.cause = "progress returned false";
    QZ_FN(record_member)(share, k, QZ_CANCELLED, &call.p.report);
}

/* Returns one bit for each member that is solved. */
static inline unsigned QZ_FN(solve_in_lanes)(QZ_FN(share) *share, qz_range part) {
    const QZ_FN(call) *call = &share->batch->call;
    const qz_spectrum spectrum = QZ_FN(spectrum_of_member)(call, part.first);
    const QZ_FN(members) members = {
        qz_impl_length(part), QZ_FN(matrix_of_member)(call, 0, part.first),
        QZ_FN(matrix_of_member)(call, 1, part.first), call->row_major, &spectrum};
    return QZ_FN(solve_group)(&share->batch->kernels, &members, &share->p);
}

static inline void QZ_FN(solve_members)(QZ_FN(share) *share, qz_range part) {
    QZ_FN(batch_call) *batch = share->batch;
    const bool watched = share->p.options->progress != NULL;
    const bool in_lanes = QZ_IMPL_HAS_VECTORS && batch->kernels.lanes > 0 &&
                          (!watched || QZ_FN(batch_goes_on)(share, 0, 0));
    unsigned solved = in_lanes ? QZ_FN(solve_in_lanes)(share, part) : 0;
    for (size_t k = part.first; k < part.end; k++, solved >>= 1) {
        if (solved & 1) {
            share->p.report.converged += share->p.n;
            if (batch->statuses) batch->statuses[k] = QZ_OK;
        } else if (!watched || QZ_FN(batch_goes_on)(share, 0, 0)) {
            QZ_FN(solve_member)(share, k);
        } else {
            QZ_FN(skip_member)(share, k);
        }
    }
    if (watched) (void)qz_impl_atomic_add(&batch->done, qz_impl_length(part));
}
