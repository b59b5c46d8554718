/* Shifts in complex arithmetic: one at a time. */

/* The root nearer to `lower`. */
static inline qz_complex QZ_FN(root_of)(const QZ_FN(quadratic) *q) {
    QZ_FN(centred) c = QZ_FN(centre)(q);
    return QZ_FN(nearer_root)(c, QZ_FN(root_along)(QZ_FN(discriminant)(c), c.half), q->lower);
}

/* The largest bulge that the type has. In the complex types it carries only the first shift. */
static inline size_t QZ_FN(full_bulge)(const qz_frame *f, size_t k, qz_eigenvalue first,
                                       qz_eigenvalue second, qz_real *bulge) {
    return (void)second, QZ_FN(single_bulge)(f, k, first, bulge);
}

static inline size_t QZ_FN(start_bulge)(const qz_frame *f, qz_range window, qz_eigenvalue shift,
                                        qz_real *bulge) {
    return QZ_FN(single_bulge)(f, window.first, shift, bulge);
}
