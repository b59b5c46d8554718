/* Under QZ_SMALL the sweeps do not look for a band. This file takes the place of band.h. */

typedef char QZ_FN(band);

static inline QZ_FN(band) QZ_FN(no_band)(void) { return 0; }

static inline QZ_FN(band) QZ_FN(band_of)(const qz_problem *p, size_t first) {
    return (void)p, (void)first, 0;
}

static inline void QZ_FN(enter_band)(const qz_frame *f, const QZ_FN(band) *band, size_t k,
                                     size_t size) {
    (void)f, (void)band, (void)k, (void)size;
}

static inline void QZ_FN(leave_band)(const qz_frame *f, const QZ_FN(band) *band, size_t k,
                                     size_t size) {
    (void)f, (void)band, (void)k, (void)size;
}
