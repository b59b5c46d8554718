/* qz_eig_batch: many pencils of one order. It checks the arguments once, and shares the members out
 * among the threads. */

/* A thread takes several groups at a time while many are left, since a small one takes little more
 * time than passing the count to another core. It leaves its share in its part of the workspace. */
static inline void QZ_FN(solve_share)(void *context, qz_impl_thread me) {
    QZ_FN(batch_call) *batch = (QZ_FN(batch_call) *)context;
    QZ_FN(share) share = {batch, batch->call.p, me.index == 0, SIZE_MAX, QZ_OK};
    const size_t group = qz_impl_max(batch->kernels.lanes, 1);
    share.p.arena.next += me.index * batch->bytes;
    for (size_t left = batch->count; left > 0;) {
        const size_t most_groups = 16, quarter_share = left / group / (4 * me.count);
        const size_t size = group * qz_impl_min(quarter_share + 1, most_groups);
        const size_t first = qz_impl_min(qz_impl_atomic_add(&batch->next, size), batch->count);
        const size_t end = qz_impl_min(first + size, batch->count);
        for (size_t k = first; k < end; k += group)
            QZ_FN(solve_members)(&share, qz_impl_piece(k, group, end));
        left = batch->count - end;
    }
    memcpy(share.p.arena.next, &share, sizeof share);
    if (me.index == 0) batch->threads = me.count;
}

/* Adds up the reports of the threads, and returns the first failure. */
static inline qz_status QZ_FN(collect_shares)(QZ_FN(batch_call) *batch) {
    qz_problem *p = &batch->call.p;
    qz_status status = QZ_OK;
    for (size_t k = 0, first_failure = SIZE_MAX; k < batch->threads; k++) {
        QZ_FN(share) share;
        memcpy(&share, p->arena.next + k * batch->bytes, sizeof share);
        QZ_FN(add_counts)(&p->report, &share.p.report);
        if (share.first_failure >= first_failure) continue;
        first_failure = share.first_failure;
        status = QZ_FN(fail)(p, share.status, share.p.report.cause);
    }
    return status;
}

/* Checks the arguments of the first member, and that the last can exist. */
static inline const char *QZ_FN(fault_in_batch)(QZ_FN(batch_call) *batch, const qz_pencil *pencil) {
    QZ_FN(call) *call = &batch->call;
    qz_pencil empty; /* which needs no arrays */
    if (pencil && batch->count == 0 && pencil->n <= QZ_MAX_N) {
        empty = *pencil;
        empty.n = 0;
        pencil = &empty;
    }
    const char *fault =
        QZ_FN(fault_in_arguments)(call, pencil, QZ_IMPL_TAKES_BALANCE | QZ_IMPL_TAKES_REFINE);
    if (fault) return fault;
    const size_t n = call->p.n, ldv = call->spectrum->right || call->spectrum->left ? call->ldv : n;
    const size_t ld = qz_impl_max(qz_impl_max(call->given[0].ld, call->given[1].ld), ldv);
    const size_t most = SIZE_MAX / sizeof(qz_complex) / (n > 0 ? n * ld : 1);
    return batch->count > most ? "count is too large" : NULL;
}

static inline bool QZ_FN(suits_lanes)(const QZ_FN(call) *call) {
    const qz_options *options = call->p.options;
    return call->p.n >= 2 && call->p.n <= QZ_IMPL_GROUP_ORDER && !options->balance &&
           !options->refine && !call->spectrum->left && !call->spectrum->error &&
           QZ_FN(knows_infinite_criterion)();
}

/* A further thread is used only if each gets all that it wants, so that threads change no bit. */
static inline qz_status QZ_FN(reserve_for_batch)(QZ_FN(batch_call) *batch) {
    QZ_FN(call) *call = &batch->call;
    const qz_options *options = call->p.options;
    const size_t n = call->p.n, given = options->work ? options->work_bytes : SIZE_MAX;
    const size_t for_group = QZ_IMPL_GROUP_BYTES(n);
    if (QZ_FN(suits_lanes)(call) && given >= QZ_EIG_BATCH_WORK_BYTES(n, qz_scalar))
        batch->kernels = QZ_IMPL_BEST(group_kernels)();
    size_t extra = 0;
    const qz_status status = QZ_FN(find_extra_bytes)(&call->p, options->refine, &extra);
    if (status != QZ_OK) return status;
    const size_t fastest = QZ_FN(fastest_plan)(n).bytes;
    const size_t wanted = qz_impl_max(fastest + extra, batch->kernels.lanes > 0 ? for_group : 0);
    /* A thread must get some tens of microseconds of work to repay its start. */
    const size_t per_thread = qz_impl_max(batch->kernels.lanes, 1) * (1 + 256 / (n * n + 1));
    batch->threads = qz_impl_min(qz_impl_threads_offered(), batch->count / per_thread);
    batch->threads = qz_impl_max(qz_impl_min(batch->threads, given / wanted), 1);
    batch->bytes = qz_impl_min(wanted, given);
    return QZ_FN(reserve)(call, options->work ? extra : batch->threads * wanted - fastest);
}

QZ_API qz_status QZ_ENTRY(eig_batch)(const qz_pencil *pencil, size_t count,
                                     const qz_spectrum *spectrum, qz_status *statuses,
                                     const qz_options *options) {
    QZ_FN(batch_call) batch;
    memset(&batch, 0, sizeof batch);
    QZ_FN(call) *call = &batch.call;
    QZ_FN(begin)(call, spectrum, options);
    batch.count = count;
    batch.statuses = statuses;
    const char *fault = QZ_FN(fault_in_batch)(&batch, pencil);
    const qz_status status = fault ? QZ_FN(refuse)(call, fault) : QZ_FN(reserve_for_batch)(&batch);
    if (status != QZ_OK) return QZ_FN(finish)(call, status);

    qz_impl_run_team(QZ_FN(solve_share), &batch, batch.threads);
    if (options && options->progress && !batch.cancelled)
        (void)options->progress(options->context, count, count); /* too late to cancel */
    return QZ_FN(finish)(call, QZ_FN(collect_shares)(&batch));
}
