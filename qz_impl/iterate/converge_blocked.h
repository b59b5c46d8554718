/* The iteration for large orders: early deflation and many shifts on a large window, and the plain
 * iteration in a copy of a small one. */

static inline qz_status QZ_FN(converge_in_window)(qz_problem *p, qz_range rows) {
    qz_status status = QZ_FN(spend_sweep)(p);
    if (status != QZ_OK) return status;
    QZ_FN(window) w;
    QZ_FN(open_window)(&w, p, rows);
    w.p.report.sweeps = p->report.sweeps - 1; /* the one just counted is the window's first */
    w.options.max_sweeps = QZ_FN(sweep_budget)(p);
    status = QZ_FN(converge)(&w.p, 0);
    QZ_FN(close_window)(&w, p);
    p->end = rows.first + w.p.end;
    p->report.sweeps = w.p.report.sweeps;
    p->report.cause = w.p.report.cause;
    return status;
}

/* One round on a large window. */
static inline qz_status QZ_FN(deflate_and_sweep)(qz_problem *p, QZ_FN(shifts) *shifts,
                                                 QZ_FN(bulge) *bulges) {
    const QZ_FN(tuning) tuning = QZ_FN(tuning_for)(qz_impl_length(p->window));
    qz_status status = QZ_FN(spend_sweep)(p);
    if (status != QZ_OK) return status;
    p->stalled++;
    size_t found = QZ_FN(deflate_early)(p, &tuning, shifts);
    p->window.end = p->end -= found;
    if (found > 0) p->stalled = 0;
    if (shifts->count == 0 || qz_impl_length(p->window) < tuning.multishift_from) return QZ_OK;
    QZ_FN(multishift_sweep)(p, QZ_FN(assign_shifts)(p, bulges, shifts), tuning.chase_length);
    return QZ_OK;
}

/* A large window that has not deflated in this many rounds takes single sweeps until it does. Only
 * they have the exceptional shifts and the weaker tests. */
enum { QZ_FN(fruitless_rounds) = 6 };

static inline qz_status QZ_FN(converge_blocked)(qz_problem *p) {
    const QZ_FN(tuning) tuning = QZ_FN(tuning_for)(p->n);
    const qz_impl_arena before = p->arena;
    QZ_FN(shifts) shifts = {
        (qz_eigenvalue *)qz_impl_take(&p->arena, tuning.window * sizeof(qz_eigenvalue)), 0};
    QZ_FN(bulge) *bulges = (QZ_FN(bulge) *)qz_impl_take(&p->arena, tuning.window * sizeof *bulges);
    QZ_FN(band) full = QZ_FN(no_band)();
    qz_status status = QZ_OK;
    while (status == QZ_OK && p->end > 0) {
        qz_range window = QZ_FN(find_window)(p);
        if (QZ_FN(deflate_infinite)(p, window)) continue;
        if (QZ_FN(accept_block)(p, window)) continue;
        if (qz_impl_length(window) < tuning.multishift_from)
            status = QZ_FN(converge_in_window)(p, window);
        else if (p->stalled < QZ_FN(fruitless_rounds))
            status = QZ_FN(deflate_and_sweep)(p, &shifts, bulges);
        else if ((status = QZ_FN(spend_sweep)(p)) == QZ_OK)
            QZ_FN(sweep)(p, window, &full);
    }
    p->arena = before;
    return status;
}
