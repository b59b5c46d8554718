/* The QZ iteration of Moler and Stewart, one shift or conjugate pair a sweep. */

/* Works upward to row `first`, since eigenvalues converge at the bottom of the window. */
static inline qz_status QZ_FN(converge)(qz_problem *p, size_t first) {
    QZ_FN(band) band = QZ_FN(band_of)(p, first);
    while (p->end > first) {
        qz_range window = QZ_FN(find_window)(p);
        if (QZ_FN(deflate_infinite)(p, window)) {
            band = QZ_FN(no_band)();
            continue;
        }
        if (QZ_FN(accept_block)(p, window)) continue;
        qz_status status = QZ_FN(spend_sweep)(p);
        if (status != QZ_OK) return status;
        QZ_FN(sweep)(p, window, &band);
    }
    return QZ_OK;
}
