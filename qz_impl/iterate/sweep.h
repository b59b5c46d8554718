/* One implicit QZ sweep. It always starts at the top of the window: starting lower, below two small
 * subdiagonal entries, would drop fill-in that no criterion has seen. */

/* The ordinary shift can be equally far from all eigenvalues, as for a cyclic pencil, and stay so.
 * This one is h22 / t22, moved in a pseudo-random direction by the size of a subdiagonal entry in
 * the last rows. */
static inline qz_eigenvalue QZ_FN(exceptional_shift)(const qz_problem *p, qz_range window) {
    const qz_frame *f = &p->frame;
    size_t last = window.end - 1;
    size_t row =
        last - 1 > window.first && p->stalled / QZ_FN(trial_sweeps) % 2 == 0 ? last - 1 : last;
    qz_wide centre = QZ_FN(wide_quotient)(qz_get(f->h, last, last), qz_get(f->t, last, last));
    qz_wide radius =
        QZ_FN(wide_quotient)(qz_get(f->h, row, row - 1), qz_get(f->t, row - 1, row - 1));
    int exponent = qz_impl_max_int(centre.exponent, radius.exponent);
    qz_complex direction = {QZ_FN(pseudo_random)(2 * p->stalled),
                            QZ_FN(pseudo_random)(2 * p->stalled + 1)};
    qz_complex x = QZ_FN(cadd)(QZ_FN(to_complex)(QZ_FN(narrow)(centre, exponent)),
                               QZ_FN(ctimes)(direction, QZ_FN(narrow)(radius, exponent)));
    return QZ_FN(shift_of)(x, exponent);
}

/* Wilkinson's shift: the eigenvalue of the last two rows that is nearer to h22 / t22. */
static inline qz_eigenvalue QZ_FN(choose_shift)(qz_problem *p, qz_range window) {
    if (QZ_FN(count_sweep)(p)) return QZ_FN(exceptional_shift)(p, window);
    qz_block b = QZ_FN(block_at)(&p->frame, window.end - 2, window.end - 1);
    QZ_FN(quadratic) q = QZ_FN(quadratic_of)(&b);
    return QZ_FN(shift_of)(QZ_FN(root_of)(&q), q.exponent);
}

static inline void QZ_FN(sweep)(qz_problem *p, qz_range window, QZ_FN(band) *band) {
    qz_frame *f = &p->frame;
    qz_eigenvalue shift = QZ_FN(choose_shift)(p, window);
    const bool graded = qz_impl_length(window) > 2 && QZ_FN(is_graded_at)(f, window.first + 1) &&
                        !QZ_FN(cancels_with_shift)(f, window.first + 1) &&
                        p->stalled < QZ_FN(try_elementwise);
    if (graded) shift = QZ_FN(avoid_breakdown)(f, window, shift);
    qz_real entering[4], *bulge = entering;
    const size_t size = QZ_FN(start_bulge)(f, window, shift, entering);
    for (size_t k = window.first; k + 1 < window.end; k++) {
        QZ_FN(enter_band)(f, band, k, size);
        if (QZ_PARTS == 1 && graded && size == 3 && k + 2 < window.end)
            QZ_FN(stabilize_bulge)(f, bulge, k);
        QZ_FN(chase)(f, bulge, size, k, window.end);
        QZ_FN(leave_band)(f, band, k, size);
        bulge = qz_at(f->h, k + 1, k);
    }
}
