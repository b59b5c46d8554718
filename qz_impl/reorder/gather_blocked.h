/* Moves selected eigenvalues up several at a time, after Kressner, "Block algorithms for reordering
 * standard and generalized Schur forms". They go from the bottom of a window to its top, and the
 * next window ends just below them. */

/* Where the next `count` selected eigenvalues from row `first` on end; `first` if there is none. */
static inline size_t QZ_FN(end_of_next_selected)(const qz_problem *p, const bool *selected,
                                                 size_t first, size_t count) {
    size_t end = first;
    for (size_t j = first, found = 0; j < p->n && found < count; j++) {
        if (!selected[j]) continue;
        found++;
        end = QZ_FN(block_from)(p, j).end;
    }
    return end;
}

/* Brings the selected eigenvalues in these rows to their top. */
static inline qz_status QZ_FN(raise_selected)(qz_problem *p, bool *selected, qz_range rows,
                                              size_t size) {
    for (size_t end = rows.end;;) {
        size_t first = end - qz_impl_min(size, end - rows.first);
        if (first > 0 && QZ_FN(starts_pair)(p, first - 1)) first++;
        QZ_FN(window) w;
        QZ_FN(open_window)(&w, p, qz_span(first, end));
        qz_status status = QZ_FN(gather_by_swaps)(&w.p, selected + first);
        QZ_FN(close_window)(&w, p);
        if (status != QZ_OK || first == rows.first) return status;
        end = QZ_FN(end_of_selected)(p, selected, first);
    }
}

/* Those that move together fill half a window, so even with a pair at each edge they have room. */
static inline qz_status QZ_FN(gather_in_windows)(qz_problem *p, bool *selected, size_t size) {
    qz_status status = QZ_OK;
    while (status == QZ_OK) {
        const size_t first = QZ_FN(end_of_selected)(p, selected, 0);
        const size_t end = QZ_FN(end_of_next_selected)(p, selected, first, size / 2 - 1);
        if (end == first) break;
        status = QZ_FN(report_sorted)(p, end - 1);
        if (status == QZ_OK) status = QZ_FN(raise_selected)(p, selected, qz_span(first, end), size);
    }
    return status;
}
