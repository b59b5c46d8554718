/* A sweep with many shifts, after Kagstrom and Kressner: a chain of small bulges is chased down the
 * diagonal, one window at a time.
 *
 * In a window the lowest bulge goes all the way first, then the next. The bulges are packed as
 * tightly as possible, one row for each shift (Karlsson, Kressner and Lang), which keeps the
 * windows small. The last push of a bulge then rotates the column that holds the bulge ahead, and
 * would spread that one out. So a bulge that has stopped is taken out of H until it moves again. */

typedef struct {
    qz_eigenvalue first, second; /* a bulge with one shift uses the first */
    size_t row;                  /* where the next push starts */
    qz_real entries[4];          /* while it is out of H */
} QZ_FN(bulge);

typedef struct {
    QZ_FN(bulge) *bulges; /* the lowest first */
    size_t count;
    size_t shifts; /* in each bulge: 1 or 2. A bulge has one entry more */
} QZ_FN(bulge_chain);

/* Are the shifts all real, and would a bulge of two blur them? It holds the product of two shifted
 * pencils, and so loses twice as many digits of a shift that is tiny beside the top of the window,
 * or of the difference between two that nearly agree. */
static inline bool QZ_FN(needs_single_bulges)(const qz_frame *f, const QZ_FN(shifts) *shifts,
                                              size_t row) {
    const qz_eigenvalue lowest = shifts->values[0];
    const qz_real top = qz_abs1(qz_get(f->h, row, row)) + qz_abs1(qz_get(f->h, row + 1, row));
    bool blurred =
        qz_abs(lowest.alpha.re) * qz_abs1(qz_get(f->t, row, row)) * 1024 < lowest.beta * top;
    for (size_t k = 0; k < shifts->count; k++) {
        const qz_eigenvalue shift = shifts->values[k];
        const qz_real own = shift.alpha.re * lowest.beta, gap = own - lowest.alpha.re * shift.beta;
        if (shift.alpha.im != 0) return false;
        if (k > 0 && qz_abs(gap) < 1024 * QZ_U * qz_abs(own)) blurred = true;
    }
    return blurred;
}

/* In the real types a bulge usually carries a conjugate pair, or two real shifts. */
static inline QZ_FN(bulge_chain)
    QZ_FN(assign_shifts)(const qz_problem *p, QZ_FN(bulge) *bulges, const QZ_FN(shifts) *shifts) {
    const size_t row = p->window.first;
    const bool single = QZ_PARTS == 2 || QZ_FN(needs_single_bulges)(&p->frame, shifts, row);
    QZ_FN(bulge_chain) chain = {bulges, 0, single ? 1U : 2U};
    QZ_FN(bulge) *half_full = NULL;
    for (size_t k = 0; k < shifts->count; k++) {
        qz_eigenvalue shift = shifts->values[k];
        bool shares = !single && shift.alpha.im == 0;
        if (shares && half_full) {
            half_full->second = shift;
            half_full = NULL;
            continue;
        }
        QZ_FN(bulge) bulge = {shift, shift, row, {0}};
        if (shares) half_full = bulges + chain.count;
        bulges[chain.count++] = bulge;
    }
    return chain;
}

/* Takes a bulge out of column k - 1, and leaves a 1 in place of the entry it will become. */
static inline void QZ_FN(take_bulge_out)(qz_matrix h, size_t k, QZ_FN(bulge) *bulge, size_t size) {
    const size_t bytes = sizeof(qz_scalar) * size;
    memcpy(bulge->entries, qz_at(h, k, k - 1), bytes);
    memset(qz_at(h, k, k - 1), 0, bytes);
    *qz_at(h, k, k - 1) = 1;
}

/* The bulge that was taken out has been pushed, and has become the one entry x. The 1 that stood in
 * for it must be multiplied by x. If there is a bulge behind, its rotations have spread that 1 over
 * several entries of row k, and the first of them has been taken out with it. */
static inline void QZ_FN(put_bulge_back)(qz_matrix h, size_t k, qz_scalar x, QZ_FN(bulge) *behind,
                                         size_t spacing) {
    for (size_t j = k - (behind ? spacing : 1); j < k; j++)
        qz_set(h, k, j, qz_mul(x, qz_get(h, k, j)));
    if (!behind) return;
    qz_real *taken = behind->entries + QZ_PARTS * spacing;
    QZ_FN(store)(taken, qz_mul(x, QZ_FN(load)(taken)));
}

/* Chases a bulge to row `stop` of the window. Each of the bulges ahead has widened the band of q
 * and z. */
static inline void QZ_FN(chase_in_window)(QZ_FN(window) *w, const QZ_FN(bulge_chain) *chain,
                                          size_t ahead, size_t stop) {
    QZ_FN(bulge) *bulge = chain->bulges + ahead;
    QZ_FN(bulge) *behind = ahead + 1 < chain->count ? bulge + 1 : NULL;
    const size_t spacing = chain->shifts, size = spacing + 1, start = bulge->row - w->rows.first;
    qz_frame *f = &w->p.frame;
    if (start == 0 && size == 2) QZ_FN(single_bulge)(f, 0, bulge->first, bulge->entries);
    if (start == 0 && size == 3)
        QZ_FN(full_bulge)(f, 0, bulge->first, bulge->second, bulge->entries);
    for (size_t k = start; k < stop; k++) {
        f->basis = qz_span(start, qz_impl_min(k + size + ahead * spacing, w->p.n));
        QZ_FN(chase)(f, k == start ? bulge->entries : qz_at(f->h, k, k - 1), size, k, w->p.n);
        if (k == start && start > 0)
            QZ_FN(put_bulge_back)(f->h, k, QZ_FN(load)(bulge->entries), behind, spacing);
    }
    bulge->row = w->rows.first + stop;
    if (stop + 1 < w->p.n) QZ_FN(take_bulge_out)(f->h, stop, bulge, size);
}

/* Chases the chain as far as one window allows. In the last window all bulges leave the pencil. */
static inline void QZ_FN(chase_chain)(qz_problem *p, const QZ_FN(bulge_chain) *chain,
                                      size_t chase_length) {
    const size_t top = p->window.first, bottom = p->window.end;
    const size_t first = qz_impl_max(chain->bulges[chain->count - 1].row, top + 1) - 1;
    const size_t length = chain->count * chain->shifts + 2;
    const size_t size = qz_impl_min(length + chase_length, QZ_FN(tuning_for)(p->n).window);
    QZ_FN(window) w;
    QZ_FN(open_window)(&w, p, qz_impl_piece(first, size, bottom));
    const size_t gap = w.rows.end == bottom ? 0 : chain->shifts;
    for (size_t k = 0; k < chain->count; k++)
        QZ_FN(chase_in_window)(&w, chain, k, w.p.n - 1 - gap * (k + 1));
    QZ_FN(close_window)(&w, p);
}

/* Each bulge counts as a sweep, and the caller has counted the first. Those that would pass
 * max_sweeps are left out. */
static inline void QZ_FN(multishift_sweep)(qz_problem *p, QZ_FN(bulge_chain) chain,
                                           size_t chase_length) {
    const size_t allowed = QZ_FN(sweep_budget)(p) - p->report.sweeps + 1;
    chain.count = qz_impl_min(chain.count, allowed);
    p->report.sweeps += chain.count - 1;
    while (chain.bulges[chain.count - 1].row < p->window.end - 1)
        QZ_FN(chase_chain)(p, &chain, chase_length);
}
