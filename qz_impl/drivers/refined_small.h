/* Writes the refined eigenvalues under QZ_SMALL, which corrects each by itself. */

static inline qz_matrix QZ_FN(basis_to_refine)(QZ_FN(call) *call) {
    return QZ_FN(take_square)(&call->p);
}

static inline qz_status QZ_FN(write_refined)(QZ_FN(call) *call, QZ_FN(refinement) *r) {
    qz_problem *p = &call->p;
    p->h_noise = p->t_noise = 0; /* the starting vectors keep their smallest entries */
    r->vectors = QZ_FN(take_columns)(p, &p->arena, QZ_FN(refinement_columns));
    for (size_t j = 0; j < p->n; j = r->c.block.end) {
        if (QZ_FN(report_progress)(p, p->n - 1) != QZ_OK) return QZ_CANCELLED;
        if (QZ_FN(correct)(r, QZ_FN(block_from)(p, j)))
            QZ_FN(write_corrected)(call, r->c.block, r->c.block, r->c.lambda, r->c.bound);
    }
    return QZ_OK;
}
