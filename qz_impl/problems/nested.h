/* A call that solves its problem by calling the drivers on pencils of its own. They get the rest of
 * its workspace and of its sweeps, and their progress counts as a part of its own. */

/* It starts as zeros, with `begin` on its call. */
typedef struct {
    QZ_FN(call) call;   /* p.n is the total of its progress */
    qz_options options; /* for the driver at work */
    qz_report report;   /* of that driver */
    qz_range stage;     /* the part of the progress that the driver makes */
    size_t done;
    bool cancelled;
} QZ_FN(nest);

/* Takes `bytes` of workspace, as the problem's macro gives them. They include the QZ_WORK_BYTES of
 * the largest pencil, of `order`. The problem's own arrays must fit the rest. `size` is the largest
 * side of any of them. */
static inline qz_status QZ_FN(reserve_nest)(QZ_FN(nest) *nest, size_t order, size_t size,
                                            size_t bytes) {
    qz_problem *p = &nest->call.p;
    if (size > 0 && size > SIZE_MAX / 32 / sizeof(qz_scalar) / size)
        return QZ_FN(fail)(p, QZ_NO_WORKSPACE, "the problem is too large for the address space");
    const size_t total = p->n, own = bytes - QZ_WORK_BYTES(order, qz_scalar);
    const bool given = p->options->work != NULL;
    const size_t inner = given ? p->options->work_bytes - own : QZ_ENTRY(work_bytes)(order);
    p->n = order;
    const qz_status status =
        QZ_FN(reserve)(&nest->call, given ? own : own + inner - QZ_FN(fastest_plan)(order).bytes);
    p->n = total;
    nest->options.work_bytes = inner;
    return status;
}

/* Progress never goes back, and reaches the total only when the whole call ends. */
static inline bool QZ_FN(forward_progress)(void *context, size_t done, size_t total) {
    QZ_FN(nest) *nest = (QZ_FN(nest) *)context;
    qz_problem *p = &nest->call.p;
    done = nest->stage.first + done * qz_impl_length(nest->stage) / qz_impl_max(total, 1);
    nest->done = qz_impl_max(nest->done, qz_impl_min(done, qz_impl_max(p->n, 1) - 1));
    nest->cancelled = nest->cancelled || QZ_FN(report_progress)(p, nest->done) != QZ_OK;
    return !nest->cancelled;
}

/* The options for the next driver, whose workspace starts at the arena. `balance`, `refine`,
 * `all_finite` and `first` stay as the problem last set them. */
static inline qz_options *QZ_FN(enter_driver)(QZ_FN(nest) *nest, qz_range stage) {
    const qz_problem *p = &nest->call.p;
    const size_t most = p->options->max_sweeps;
    nest->stage = stage;
    nest->options.work = p->arena.next;
    nest->options.max_sweeps = most ? qz_impl_max(most - p->report.sweeps, 1) : 0;
    nest->options.progress = p->options->progress ? QZ_FN(forward_progress) : NULL;
    nest->options.context = nest;
    nest->options.report = &nest->report;
    return &nest->options;
}

/* Adds the driver's counts to the report, and returns the status of the call so far. */
static inline qz_status QZ_FN(leave_driver)(QZ_FN(nest) *nest, qz_status status) {
    qz_problem *p = &nest->call.p;
    const size_t most = p->options->max_sweeps;
    p->report.sweeps += nest->report.sweeps;
    p->report.relaxed += nest->report.relaxed;
    if (most && p->report.sweeps > most) {
        p->report.sweeps = most;
        return QZ_FN(fail)(p, QZ_NO_CONVERGENCE, "max_sweeps is used up");
    }
    if (nest->cancelled) return QZ_CANCELLED;
    return status == QZ_OK ? QZ_OK : QZ_FN(fail)(p, status, nest->report.cause);
}
