/* Keeps the sweeps within the band of H and T, and of Q and Z. band_small.h takes the place of this
 * file under QZ_SMALL.
 *
 * A sweep usually fills the upper triangles. But in a steeply graded band the sines are tiny, each
 * diagonal of the fill-in is smaller by one more of them, and a few diagonals out it underflows to
 * zero. The sweeps skip those zeros, which changes no result. */

typedef struct {
    size_t width;         /* diagonals on each side that may hold nonzeros, or SIZE_MAX */
    bool of_bases;        /* Q and Z lie in the band too */
    qz_range live, basis; /* those of the frame, while a push narrows it */
} QZ_FN(band);

static inline QZ_FN(band) QZ_FN(no_band)(void) {
    const QZ_FN(band) none = {SIZE_MAX, false, {0, 0}, {0, 0}};
    return none;
}

/* Is entry (i, j) or (j, i) nonzero in Q or Z? */
static inline bool QZ_FN(is_in_bases)(const qz_frame *f, size_t i, size_t j) {
    return (f->q.data && qz_abs1(qz_get(f->q, i, j)) + qz_abs1(qz_get(f->q, j, i)) > 0) ||
           (f->z.data && qz_abs1(qz_get(f->z, i, j)) + qz_abs1(qz_get(f->z, j, i)) > 0);
}

/* Measures the band, if enough rows from `first` on are still to converge. */
static inline QZ_FN(band) QZ_FN(band_of)(const qz_problem *p, size_t first) {
    const size_t worth_it = 48, widest = p->n / 4;
    QZ_FN(band) band = {1, p->frame.q.data || p->frame.z.data, {0, 0}, {0, 0}};
    if (p->end - first < worth_it) return QZ_FN(no_band)();
    for (size_t j = p->n; band.width <= widest && j-- > band.width;)
        for (size_t i = 0; i + band.width < j; i++) {
            if (!QZ_FN(is_empty)(&p->frame, i, j)) band.width = j - i;
            if (band.of_bases && QZ_FN(is_in_bases)(&p->frame, i, j)) band.of_bases = false;
        }
    return band.width <= widest ? band : QZ_FN(no_band)();
}

static inline qz_range QZ_FN(within_band)(qz_range lines, size_t width, size_t k, size_t size) {
    return qz_span(qz_impl_max(lines.first + width, k) - width,
                   qz_impl_min(k + size + width, lines.end));
}

/* Narrows the frame for rotations of `size` rows and columns from k on. */
QZ_IMPL_INLINE void QZ_FN(enter_band)(qz_frame *f, QZ_FN(band) *band, size_t k, size_t size) {
    if (band->width == SIZE_MAX) return;
    band->live = f->live;
    band->basis = f->basis;
    f->live = QZ_FN(within_band)(f->live, band->width, k, size);
    if (band->of_bases) f->basis = QZ_FN(within_band)(f->basis, band->width, k, size);
}

static inline bool QZ_FN(is_filled)(const qz_frame *f, const QZ_FN(band) *band, size_t i,
                                    size_t j) {
    if (j >= f->live.end) return false;
    return !QZ_FN(is_empty)(f, i, j) || (band->of_bases && QZ_FN(is_in_bases)(f, i, j));
}

/* Have those rotations put a nonzero beyond the band? */
static inline bool QZ_FN(passes_band)(const qz_frame *f, const QZ_FN(band) *band, size_t k,
                                      size_t size) {
    const size_t width = band->width;
    for (size_t j = k + 1; j < k + size; j++)
        for (size_t i = k; i < j; i++)
            if (QZ_FN(is_filled)(f, band, i, j + width) ||
                (i >= f->live.first + width && QZ_FN(is_filled)(f, band, i - width, j)))
                return true;
    return false;
}

QZ_IMPL_INLINE void QZ_FN(leave_band)(qz_frame *f, QZ_FN(band) *band, size_t k, size_t size) {
    if (band->width == SIZE_MAX) return;
    f->live = band->live;
    f->basis = band->basis;
    if (QZ_FN(passes_band)(f, band, k, size)) band->width += size - 1;
    if (band->width >= f->padded_n) *band = QZ_FN(no_band)();
}
