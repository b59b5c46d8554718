/* Overwrites the eigenvalues that refinement improves, and their bounds: first those that it can
 * correct singly, and then twins, which get new vectors too. refined_small.h takes the place of
 * this file under QZ_SMALL. */

/* Q or Z. A padded frame takes its own, and only needs to know that there is one. */
static inline qz_matrix QZ_FN(basis_to_refine)(QZ_FN(call) *call) {
    return call->padded ? QZ_FN(view)(call->p.arena.next, 0) : QZ_FN(take_square)(&call->p);
}

/* Each row of the Schur form has a mark. Two real twins that become a conjugate pair must be
 * adjacent in the spectrum, so the second moves up, and those between move down by one. */
enum {
    QZ_FN(finished),
    QZ_FN(unsettled), /* it has not been corrected to the last digit */
    QZ_FN(outdated),  /* it has, but its vectors no longer fit it well */
    QZ_FN(first_twin),
    QZ_FN(moved_twin)
};

/* The least workspace has no room for the marks, so they overwrite the zeros in the first column of
 * H, which nothing reads. */
static inline unsigned char *QZ_FN(take_marks)(qz_problem *p) {
    void *room = p->n < 3 ? qz_impl_take(&p->arena, p->n) : qz_at(p->frame.h, 2, 0);
    return (unsigned char *)memset(room, QZ_FN(finished), p->n);
}

/* Would the old vectors have clearly larger residuals with an eigenvalue that has moved so far? */
static inline bool QZ_FN(outdates_vectors)(const qz_problem *p, qz_complex lambda,
                                           qz_real moved_by) {
    const qz_real size = p->h_norm + QZ_FN(cabs1)(lambda) * p->t_norm;
    return moved_by * p->t_norm > 4 * (qz_real)p->n * QZ_U * size;
}

/* Where the eigenvalue of a row that has no mark of a twin now stands in the spectrum. */
static inline size_t QZ_FN(place_of_row)(const unsigned char *marks, size_t row) {
    size_t place = row;
    for (size_t j = 0; j < row; j++) {
        if (marks[j] == QZ_FN(first_twin)) place++;
        if (marks[j] == QZ_FN(moved_twin)) place--;
    }
    return place;
}

/* Moves some entries of an array on by one. Each has so many reals, and they are `stride` apart. */
static inline void QZ_FN(move_entries_on)(void *array, size_t reals, size_t stride,
                                          qz_range moved) {
    qz_real *data = (qz_real *)array;
    for (size_t j = moved.end; data && j-- > moved.first;)
        for (size_t k = 0; k < reals; k++) data[(j + 1) * stride + k] = data[j * stride + k];
}

/* Entry (i, j) of the caller's vectors of one side, or null if they are not wanted. */
static inline qz_real *QZ_FN(vector_entry)(const QZ_FN(call) *call, bool left, size_t i, size_t j) {
    qz_real *all = (qz_real *)(void *)(left ? call->spectrum->left : call->spectrum->right);
    return all ? all + 2 * (call->row_major ? i * call->ldv + j : i + j * call->ldv) : NULL;
}

static inline void QZ_FN(move_spectrum_on)(const QZ_FN(call) *call, qz_range moved) {
    const qz_spectrum *spectrum = call->spectrum;
    QZ_FN(move_entries_on)(spectrum->lambda, 2, 2, moved);
    QZ_FN(move_entries_on)(spectrum->alpha, 2, 2, moved);
    QZ_FN(move_entries_on)(spectrum->beta, 1, 1, moved);
    QZ_FN(move_entries_on)(spectrum->error, 1, 1, moved);
    for (size_t i = 0; i < 2 * call->p.n; i++)
        QZ_FN(move_entries_on)(QZ_FN(vector_entry)(call, i % 2, i / 2, 0), 2,
                               call->row_major ? 2 : 2 * call->ldv, moved);
}

/* Writes x over the caller's vector in the first place, and its conjugate in any second one. */
static inline void QZ_FN(replace_vector)(const QZ_FN(call) *call, qz_matrix x, size_t parts,
                                         qz_range places, bool left) {
    const qz_problem *p = &call->p;
    if (p->balanced) QZ_FN(unbalance)(x, parts, p->n, p->balanced + (left ? 0 : p->n));
    (void)QZ_FN(normalize_vector)(p, x, parts);
    for (size_t j = places.first; j < places.end; j++)
        for (size_t i = 0; i < p->n; i++) {
            const qz_complex entry = QZ_FN(get_parts)(x, i, parts);
            QZ_FN(cstore)(QZ_FN(vector_entry)(call, left, i, j),
                          j == places.first ? entry : QZ_FN(cconj)(entry));
        }
}

/* The vectors of a multiple eigenvalue stay, since new ones could be parallel. */
static inline void QZ_FN(write_single)(const QZ_FN(call) *call, const QZ_FN(refinement) *r,
                                       const QZ_FN(correction) *c) {
    const qz_problem *p = &call->p;
    const qz_real shift = QZ_FN(cabs1)(c->value);
    QZ_FN(write_corrected)(call, c->block, c->block, c->lambda, c->bound);
    if (!QZ_FN(outdates_vectors)(p, c->lambda, shift) || shift > QZ_FN(gap)(p, c) / 4) return;
    for (int left = 0; left < 2; left++) {
        const QZ_FN(side) side = {left == 1, {NULL, 0}, NULL, 0, NULL, NULL};
        if (!QZ_FN(vector_entry)(call, left, 0, 0)) continue;
        if (left) QZ_FN(pertranspose)(p);
        QZ_FN(schur_vector)(p, &side, QZ_FN(original_rows)(p, &side, c->block), r->residual,
                            r->image);
        if (left) QZ_FN(pertranspose)(p);
        if (QZ_FN(refit_vector)(r, c->lambda, QZ_FN(parts_of)(c), left))
            QZ_FN(replace_vector)(call, r->spare, QZ_FN(parts_of)(c), c->block, left);
    }
}

/* Writes the vectors of one side for the roots, at their places in the spectrum. */
static inline void QZ_FN(write_twin_side)(const QZ_FN(call) *call, const QZ_FN(refinement) *r,
                                          const QZ_FN(twin_correction) *w, const qz_range *places,
                                          bool left) {
    const qz_problem *p = &call->p;
    const size_t parts = 2 / QZ_PARTS;
    qz_complex lambda[2][2];
    QZ_FN(find_twin_basis)(r, &w->twins, left, lambda);
    for (size_t k = 0; k < 2 && places[k].first < places[k].end; k++) {
        QZ_FN(find_twin_vector)(r, w, lambda, left, k);
        for (size_t j = 0; j < parts; j++) QZ_IMPL_BEST(adjoint_times)
        (qz_at(r->residual, 0, j), left ? p->frame.q : p->frame.z, qz_at(r->spare, 0, j), p->n);
        (void)QZ_FN(refit_vector)(r, w->roots[k], parts, left);
        QZ_FN(replace_vector)(call, r->spare, parts, places[k], left);
    }
}

static inline void QZ_FN(write_twins)(const QZ_FN(call) *call, const QZ_FN(refinement) *r,
                                      const QZ_FN(twin_correction) *w, unsigned char *marks) {
    const QZ_FN(twins) *t = &w->twins;
    const size_t rows[2] = {t->blocks[0].first, t->blocks[1].end - t->parts};
    qz_real *error = call->spectrum->error;
    qz_range places[2];
    for (size_t k = 0; k < 2; k++) {
        places[k].first = QZ_FN(place_of_row)(marks, rows[k]);
        places[k].end = places[k].first + t->parts;
    }
    const qz_real old_bound =
        error ? QZ_FN(larger)(error[places[0].first], error[places[1].first]) : 0;
    const bool conjugates = QZ_PARTS == 1 && t->parts == 1 && w->roots[0].im != 0;
    if (conjugates) {
        QZ_FN(move_spectrum_on)(call, qz_span(places[0].end, places[1].first));
        marks[rows[0]] = QZ_FN(first_twin);
        marks[rows[1]] = QZ_FN(moved_twin);
        places[0].end++;
        places[1].end = places[1].first;
    }
    for (size_t k = 0; k < 2; k++) {
        for (size_t j = places[k].first; error && j < places[k].end; j++) error[j] = old_bound;
        QZ_FN(write_corrected)(call, places[k], t->blocks[k], w->roots[k], w->bound);
    }
    const bool outdated = conjugates != QZ_FN(share_block)(t) ||
                          QZ_FN(outdates_vectors)(&call->p, t->values[0], w->moved);
    for (int left = 0; outdated && left < 2; left++)
        if (QZ_FN(vector_entry)(call, left, 0, 0)) QZ_FN(write_twin_side)(call, r, w, places, left);
}

/* All eigenvalues are found by now, so the progress stays at n - 1 until the call ends. */
static inline qz_status QZ_FN(write_singles)(QZ_FN(call) *call, QZ_FN(refinement) *r,
                                             unsigned char *marks) {
    qz_problem *p = &call->p;
    QZ_FN(candidate) candidates[2];
    QZ_FN(substitution) systems[2];
    QZ_FN(corrections) all = {r, candidates, systems, 0, 0, 0};
    QZ_FN(open_corrections)(&all, r);
    for (size_t end = p->n; end > 0;) {
        if (QZ_FN(report_progress)(p, p->n - 1) != QZ_OK) return QZ_CANCELLED;
        end = QZ_FN(correct_slice)(&all, end);
        for (size_t k = 0; k < all.count; k++) {
            const QZ_FN(correction) *c = &all.candidates[k].c;
            if (all.candidates[k].corrected) QZ_FN(write_single)(call, r, c);
            if (!all.candidates[k].exact)
                marks[c->block.first] = QZ_FN(unsettled);
            else if (QZ_FN(outdates_vectors)(p, c->lambda, QZ_FN(cabs1)(c->value)))
                marks[c->block.first] = QZ_FN(outdated);
        }
    }
    return QZ_OK;
}

/* The roots of twins have rounding errors of u times their gap. So unless that gap is small, they
 * must not replace an eigenvalue that has all its digits. */
static inline bool QZ_FN(gain_as_twins)(const QZ_FN(twins) *t, const unsigned char *marks) {
    const bool first = marks[t->blocks[0].first] == QZ_FN(unsettled);
    const bool second = marks[t->blocks[1].first] == QZ_FN(unsettled);
    return (first && second) || QZ_FN(twin_gap)(t) <= QZ_FN(cabs1)(t->values[0]) / 64;
}

static inline qz_status QZ_FN(write_all_twins)(QZ_FN(call) *call, QZ_FN(refinement) *r,
                                               unsigned char *marks) {
    qz_problem *p = &call->p;
    QZ_FN(take_twin_columns)(r);
    for (size_t j = 0; j < p->n; j++) {
        QZ_FN(twins) t;
        QZ_FN(twin_correction) w;
        const bool wanted = marks[j] == QZ_FN(unsettled) || marks[j] == QZ_FN(outdated);
        if (!wanted) continue;
        if (!QZ_FN(find_twins)(p, QZ_FN(block_from)(p, j), &t) || !QZ_FN(gain_as_twins)(&t, marks))
            continue;
        if (QZ_FN(report_progress)(p, p->n - 1) != QZ_OK) return QZ_CANCELLED;
        marks[t.blocks[0].first] = marks[t.blocks[1].first] = QZ_FN(finished);
        if (QZ_FN(correct_twins)(r, &t, &w)) QZ_FN(write_twins)(call, r, &w, marks);
    }
    return QZ_OK;
}

static inline qz_status QZ_FN(write_refined)(QZ_FN(call) *call, QZ_FN(refinement) *r) {
    qz_problem *p = &call->p;
    unsigned char *marks = QZ_FN(take_marks)(p);
    const qz_impl_arena start = p->arena;
    p->h_noise = p->t_noise = 0; /* the starting vectors keep their smallest entries */
    const qz_status status = QZ_FN(write_singles)(call, r, marks);
    p->arena = start;
    return status == QZ_OK ? QZ_FN(write_all_twins)(call, r, marks) : status;
}
