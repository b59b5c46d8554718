/* Corrects a slice of eigenvalues, each by itself as correction.h describes. Their vectors go
 * through the substitutions and the matrix products together, and each leaves the slice when its
 * correction is known. */

/* An eigenvalue of the slice. It is active while it takes Newton steps. */
typedef struct {
    QZ_FN(correction) c;
    size_t column;    /* of its vectors, while it is active */
    qz_real y_length; /* ||y|| */
    bool active, corrected;
    bool exact; /* to the last digit, as far as rounding errors allow */
} QZ_FN(candidate);

typedef struct {
    const QZ_FN(refinement) *r;
    QZ_FN(candidate) *candidates;
    QZ_FN(substitution) *systems; /* one for each active candidate */
    size_t count;
    size_t width, columns; /* the columns of the slice, and those of the active candidates */
} QZ_FN(corrections);

/* What the fastest path takes beyond the four square matrices. */
static inline size_t QZ_FN(refinement_bytes)(size_t n) {
    const size_t width = QZ_FN(tuning_for)(n).vectors;
    if (width == 2) return 0;
    return 5 * QZ_FN(matrix_bytes)(n, width) + width * sizeof(QZ_FN(candidate)) +
           QZ_IMPL_ALIGNMENT + QZ_FN(panel_solve_bytes)(width) +
           QZ_FN(team_limit)(n) * QZ_FN(pack_bytes)();
}

/* Takes zeroed columns: `width` each for the residuals, the images and the steps, and then `rest`
 * spare ones. */
static inline void QZ_FN(take_refinement_columns)(QZ_FN(refinement) *r, size_t width, size_t rest) {
    qz_problem *p = r->p;
    const size_t ld = QZ_FN(slice_width)(p) > 2 ? QZ_FN(good_ld)(p->n) : p->frame.padded_n;
    r->residual =
        QZ_FN(view)(qz_impl_take_zeros(&p->arena, (3 * width + rest) * ld * sizeof(qz_scalar)), ld);
    r->image = QZ_FN(corner)(r->residual, 0, width);
    r->step = QZ_FN(corner)(r->image, 0, width);
    r->spare = QZ_FN(corner)(r->step, 0, width);
}

/* Takes the columns of a slice. One of width 2 keeps its two lists, which are on the caller's
 * stack, since the least workspace has no room for them. */
static inline void QZ_FN(open_corrections)(QZ_FN(corrections) *all, QZ_FN(refinement) *r) {
    qz_impl_arena *arena = &r->p->arena;
    const size_t width = QZ_FN(slice_width)(r->p);
    all->r = r;
    all->width = width;
    QZ_FN(take_refinement_columns)(r, width, 2 * width);
    r->y = QZ_FN(corner)(r->spare, 0, width);
    if (width == 2) return;
    all->candidates = (QZ_FN(candidate) *)qz_impl_take(arena, width * sizeof *all->candidates);
    all->systems = (QZ_FN(substitution) *)qz_impl_take(arena, width * sizeof *all->systems);
}

/* Fills the slice with the eigenvalues above row `end`, and returns where it stopped. */
static inline size_t QZ_FN(choose_candidates)(QZ_FN(corrections) *all, size_t end) {
    const qz_problem *p = all->r->p;
    for (all->count = all->columns = 0; end > 0;) {
        const qz_range block = QZ_FN(block_before)(p, end);
        if (all->columns + qz_impl_length(block) > all->width) break;
        QZ_FN(candidate) *next = all->candidates + all->count;
        end = block.first;
        if (!QZ_FN(begin_correction)(p, &next->c, block)) continue;
        next->column = all->columns;
        next->active = true;
        next->corrected = next->exact = false;
        all->columns += qz_impl_length(block);
        all->count++;
    }
    return end;
}

/* Solves the first `count` systems, whose sums are in the columns of the steps. */
static inline void QZ_FN(solve_systems)(const QZ_FN(corrections) *all, size_t count, bool newton) {
    const qz_problem *p = all->r->p;
    size_t end = newton ? p->n : 0;
    for (size_t k = 0; k < count; k++) end = qz_impl_max(end, all->systems[k].block.end);
    QZ_FN(fill_zero)(all->r->spare, all->columns);
    if (all->width > 2 && end >= QZ_FN(tuning_for)(p->n).substitute_from)
        QZ_FN(solve_in_panels)(all->systems, count, end, all->width, newton, p->arena);
    else
        for (size_t k = 0; k < count; k++)
            QZ_FN(solve_rows)(all->systems + k, qz_span(0, end), newton);
}

/* Computes the starting vectors of one side: y, or the right ones, which are the first steps. */
static inline void QZ_FN(start_side)(const QZ_FN(corrections) *all, bool left) {
    const QZ_FN(refinement) *r = all->r;
    const qz_problem *p = r->p;
    const QZ_FN(side) side = {left, {NULL, 0}, NULL, 0, NULL, NULL};
    const qz_range rows = left ? qz_span(all->candidates[all->count - 1].c.block.first, p->n)
                               : qz_span(0, all->candidates[0].c.block.end);
    if (left) QZ_FN(pertranspose)(p);
    for (size_t k = 0; k < all->count; k++) {
        const QZ_FN(candidate) *one = all->candidates + k;
        QZ_FN(begin_vector)(
            all->systems + k, p, &side, QZ_FN(original_rows)(p, &side, one->c.block),
            QZ_FN(corner)(r->spare, 0, one->column), QZ_FN(corner)(r->step, 0, one->column));
    }
    QZ_FN(fill_zero)(r->step, all->columns);
    QZ_FN(solve_systems)(all, all->count, false);
    for (size_t k = 0; k < all->count; k++) {
        QZ_FN(candidate) *one = all->candidates + k;
        const QZ_FN(substitution) *s = all->systems + k;
        const qz_real length = QZ_FN(length_of)(p, s->x, qz_impl_length(s->block));
        if (left) one->y_length = length;
        one->c.slope_noise *= length;
        QZ_FN(complete_vector)(p, &side, s->block, s->x);
    }
    if (left) QZ_FN(pertranspose)(p);
    QZ_FN(transform_back)(p, left ? r->y : r->step, left ? p->frame.q : p->frame.z, rows, r->spare,
                          all->columns);
}

/* Adds the steps of a thread's candidates. Two of one column each share a tile. */
static inline void QZ_FN(add_own_steps)(void *context, qz_impl_thread me) {
    const QZ_FN(corrections) *all = (const QZ_FN(corrections) *)context;
    const size_t n = all->r->p->n, height = QZ_FN(panel_height)();
    const qz_range own = {all->count * me.index / me.count, all->count * (me.index + 1) / me.count};
    for (size_t i = 0; i < n; i += height)
        for (size_t k = own.first; k < own.end; k++) {
            const QZ_FN(candidate) *one = all->candidates + k;
            if (!one->active) break;
            QZ_FN(tile_vectors) g;
            g.column = one->column;
            g.parts = qz_impl_length(one->c.block);
            g.coupled = false;
            g.count = 1;
            g.lambda[0][0] = one->c.lambda;
            if (g.parts == 1 && k + 1 < own.end && one[1].active &&
                qz_impl_length(one[1].c.block) == 1) {
                g.lambda[1][1] = all->candidates[++k].c.lambda;
                g.count = 2;
            }
            QZ_FN(add_step_rows)(all->r, &g, qz_impl_piece(i, height, n));
        }
}

/* Moves the active candidates to the front, and their columns too. Returns their number. */
static inline size_t QZ_FN(pack_active)(QZ_FN(corrections) *all) {
    const QZ_FN(refinement) *r = all->r;
    const qz_matrix sets[4] = {r->y, r->residual, r->image, r->spare};
    size_t active = 0;
    all->columns = 0;
    for (size_t k = 0; k < all->count; k++) {
        if (!all->candidates[k].active) continue;
        QZ_FN(candidate) moved = all->candidates[k];
        const size_t parts = qz_impl_length(moved.c.block);
        for (size_t m = 0; m < 4 && moved.column > all->columns; m++)
            QZ_FN(copy)(QZ_FN(corner)(sets[m], 0, all->columns),
                        QZ_FN(corner)(sets[m], 0, moved.column), r->p->n, parts);
        moved.column = all->columns;
        all->columns += parts;
        all->candidates[k] = all->candidates[active];
        all->candidates[active++] = moved;
    }
    return active;
}

/* Writes the defect into the spare columns, and returns |y|^T |defect|. */
static inline qz_real QZ_FN(find_defect)(const QZ_FN(refinement) *r, const QZ_FN(candidate) *one) {
    const size_t j = one->column, parts = QZ_FN(parts_of)(&one->c);
    const qz_matrix y = QZ_FN(corner)(r->y, 0, j), defect = QZ_FN(corner)(r->spare, 0, j);
    const qz_matrix image = QZ_FN(corner)(r->image, 0, j),
                    residual = QZ_FN(corner)(r->residual, 0, j);
    qz_real size = 0;
    for (size_t i = 0; i < r->p->n; i++) {
        const qz_complex entry =
            QZ_FN(csub)(QZ_FN(cmul)(one->c.value, QZ_FN(get_parts)(image, i, parts)),
                        QZ_FN(get_parts)(residual, i, parts));
        QZ_FN(set_parts)(defect, i, parts, entry);
        size += QZ_FN(cabs1)(QZ_FN(get_parts)(y, i, parts)) * QZ_FN(cabs1)(entry);
    }
    return size;
}

/* Updates the correction after a step, and ends it if another step would not help. */
static inline void QZ_FN(judge_step)(const QZ_FN(refinement) *r, QZ_FN(candidate) *one) {
    QZ_FN(correction) *c = &one->c;
    const size_t j = one->column;
    const qz_matrix y = QZ_FN(corner)(r->y, 0, j);
    QZ_FN(projected) sums;
    QZ_FN(project_residual)(r, y, QZ_FN(parts_of)(c), j, j, &sums);
    c->terms += sums.terms;
    c->residuals += sums.residuals;
    one->active = QZ_FN(update_correction)(c, sums.slope, sums.residual);
    if (!one->active) return;
    one->active = QZ_FN(needs_newton_step)(c, QZ_FN(find_defect)(r, one));
    if (one->active) return;
    const qz_real gap = QZ_FN(gap)(r->p, c);
    one->corrected = QZ_FN(make_correction)(c, gap);
    one->exact = one->corrected && QZ_FN(has_settled)(c) && QZ_FN(cabs1)(c->value) <= gap / 8;
}

/* Replaces the defects by Newton's steps in the Schur basis, (S - lambda T)^-1 Q^H defect. */
static inline void QZ_FN(find_newton_steps)(const QZ_FN(corrections) *all, size_t active) {
    const QZ_FN(refinement) *r = all->r;
    const qz_problem *p = r->p;
    for (size_t k = 0; k < active; k++) {
        const QZ_FN(correction) *c = &all->candidates[k].c;
        const size_t j = all->candidates[k].column;
        QZ_FN(substitution) *s = all->systems + k;
        QZ_FN(begin_newton_step)(s, p, c->lambda, c->block, QZ_FN(corner)(r->spare, 0, j),
                                 QZ_FN(corner)(r->step, 0, j));
        if (all->width == 2) QZ_FN(enter_schur_basis)(p, s->sum, s->x, QZ_FN(parts_of)(c));
    }
    const QZ_FN(product) m = {r->step, p->frame.q, r->spare, p->n, all->columns, p->n, true, 0};
    const QZ_FN(products) list = {&m, 1, 0, p->arena};
    if (all->width > 2) QZ_FN(multiply_all)(list, p->n);
    QZ_FN(solve_systems)(all, active, true);
}

/* The error of a correction is y^H (A - true lambda B) step / y^H B x, and so of second order: the
 * first factor is no more than the backward error of y, plus what the correction adds to that. If
 * this bound is far from noticeable, the step need not be taken. A first correction that passes is
 * also small beside the gap, since a close neighbour would have made the step long. */
static inline void QZ_FN(skip_needless_step)(const QZ_FN(refinement) *r, QZ_FN(candidate) *one) {
    const qz_problem *p = r->p;
    QZ_FN(correction) *c = &one->c;
    const qz_real size = p->h_norm + QZ_FN(cabs1)(c->lambda) * p->t_norm;
    const qz_real left = QZ_FN(backward_error)(p) * size + QZ_FN(cabs1)(c->value) * p->t_norm;
    const qz_matrix step = QZ_FN(corner)(r->spare, 0, one->column);
    const qz_real length = QZ_FN(length_of)(p, step, QZ_FN(parts_of)(c)) +
                           qz_sqrt(QZ_TINY); /* its squares may have underflowed */
    const qz_real error = left * (length * one->y_length / c->slope) + c->noise;
    if (!QZ_FN(is_finite)(error) || error > c->unnoticeable / 4) return;
    c->change = error - c->noise;
    c->converging = true;
    one->active = false;
    one->exact = one->corrected =
        QZ_FN(make_correction)(c, c->steps == 1 ? QZ_LARGEST / 2 : QZ_FN(gap)(p, c));
}

/* Works on the eigenvalues above row `end` that fit the slice, and returns where it stopped. */
static inline size_t QZ_FN(correct_slice)(QZ_FN(corrections) *all, size_t end) {
    const QZ_FN(refinement) *r = all->r;
    const qz_problem *p = r->p;
    const size_t first = QZ_FN(choose_candidates)(all, end);
    if (all->count == 0) return first;
    QZ_FN(start_side)(all, true);
    QZ_FN(start_side)(all, false);
    QZ_FN(fill_zero)(r->residual, all->columns);
    QZ_FN(fill_zero)(r->image, all->columns);
    for (size_t active = all->count; active > 0;) {
        QZ_FN(in_team)(QZ_FN(add_own_steps), all, p->n, p->n);
        for (size_t k = 0; k < active; k++) QZ_FN(judge_step)(r, all->candidates + k);
        active = QZ_FN(pack_active)(all);
        if (active == 0) break;
        QZ_FN(find_newton_steps)(all, active);
        for (size_t k = 0; k < active; k++) QZ_FN(skip_needless_step)(r, all->candidates + k);
        active = QZ_FN(pack_active)(all);
        QZ_FN(transform_back)(p, r->step, p->frame.z, qz_span(0, p->n), r->spare, all->columns);
    }
    return first;
}
