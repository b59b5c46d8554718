/* Keeps the sweeps within the band of H and T. band_small.h takes the place of this file under
 * QZ_SMALL.
 *
 * A sweep usually fills the upper triangles. But in a steeply graded band the sines are tiny, each
 * diagonal of the fill-in is smaller by one more of them, and a few diagonals up it underflows to
 * zero. The sweeps skip those zeros, which changes no result. */

typedef struct {
    size_t width;  /* the diagonals above the main one that may hold nonzeros, or SIZE_MAX */
    qz_range live; /* that of the frame, while a push narrows it */
} QZ_FN(band);

static inline void QZ_FN(forget_band)(QZ_FN(band) *band) { band->width = SIZE_MAX; }

/* Measures the band, if enough rows from `first` on are still to converge. */
static inline QZ_FN(band) QZ_FN(band_of)(const qz_problem *p, size_t first) {
    const size_t worth_it = 48, widest = p->n / 4;
    QZ_FN(band) band = {p->end - first < worth_it ? SIZE_MAX : 1, {0, 0}};
    for (size_t j = p->n; band.width <= widest && j-- > band.width;)
        for (size_t i = 0; i + band.width < j; i++)
            if (!QZ_FN(is_empty)(&p->frame, i, j)) band.width = j - i;
    if (band.width > widest) QZ_FN(forget_band)(&band);
    return band;
}

/* Narrows the frame for rotations of `size` rows and columns from k on. */
QZ_IMPL_INLINE void QZ_FN(enter_band)(qz_frame *f, QZ_FN(band) *band, size_t k, size_t size) {
    if (band->width == SIZE_MAX) return;
    band->live = f->live;
    f->live = qz_span(qz_impl_max(f->live.first + band->width, k) - band->width,
                      qz_impl_min(k + size + band->width, f->live.end));
}

/* Have those rotations put a nonzero beyond the band? */
static inline bool QZ_FN(passes_band)(const qz_frame *f, size_t width, size_t k, size_t size) {
    for (size_t later = 1; later < size; later++)
        for (size_t line = k; line < k + later; line++) {
            const size_t column = k + later + width;
            if (column < f->live.end && !QZ_FN(is_empty)(f, line, column)) return true;
            if (line >= f->live.first + width && k + later < f->live.end &&
                !QZ_FN(is_empty)(f, line - width, k + later))
                return true;
        }
    return false;
}

QZ_IMPL_INLINE void QZ_FN(leave_band)(qz_frame *f, QZ_FN(band) *band, size_t k, size_t size) {
    if (band->width == SIZE_MAX) return;
    f->live = band->live;
    if (QZ_FN(passes_band)(f, band->width, k, size)) band->width += size - 1;
    if (band->width >= f->padded_n) QZ_FN(forget_band)(band);
}
