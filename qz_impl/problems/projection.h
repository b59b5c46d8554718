/* The eigenvalues of a singular pencil, among those of a regular projection of it (after
 * Hochstenbach, Mehl and Plestenjak). Its errors do not grow with the order of the singular blocks.
 *
 * Those authors project at random. Here the null vectors at one generic point are cut off instead.
 * The false eigenvalues of a singular block then lie near a circle, away from infinity and from
 * each other.
 */

/* Factors H - point T in the first columns of s, with H and T at norm 1. `to` may be s->h. */
static inline void QZ_FN(factor_at_point)(const QZ_FN(any) *c, QZ_FN(qr) *qr, qz_matrix to,
                                          const QZ_FN(stairs) *s, size_t columns, qz_real point) {
    qz_impl_arena arena = c->nest.call.p.arena;
    const qz_real h_weight = 1 / QZ_FN(larger)((1 + qz_abs(point)) * c->norm[0], QZ_TINY);
    const qz_real t_weight = point / QZ_FN(larger)((1 + qz_abs(point)) * c->norm[1], QZ_TINY);
    for (size_t j = 0; j < columns; j++)
        for (size_t i = 0; i < s->rows; i++)
            qz_set(to, i, j,
                   qz_sub(qz_scale(qz_get(s->h, i, j), h_weight),
                          qz_scale(qz_get(s->t, i, j), t_weight)));
    QZ_FN(factor_qr)(qr, to, s->rows, columns, c->uncertainty, &arena);
}

/* Sets the normal rank, and returns a point that has it. Near an eigenvalue or a long chain the
 * rank is lower, so it tries ever less central points until it has the `expected` rank. */
static inline qz_real QZ_FN(find_normal_rank)(const QZ_FN(any) *c, size_t expected, size_t *rank) {
    const qz_real points[] = {(qz_real)0.8137, (qz_real)-1.2791, (qz_real)-0.2113,  (qz_real)4.5731,
                              (qz_real)0.0171, (qz_real)-61.37,  (qz_real)-1.93e-4, (qz_real)5317};
    size_t best = *rank = 0;
    for (size_t k = 0; k < sizeof points / sizeof *points && (k == 0 || *rank < expected); k++) {
        QZ_FN(stairs) s;
        QZ_FN(qr) qr;
        QZ_FN(load_any)(c, &s, QZ_FN(free_copy)(c), c->shift);
        QZ_FN(factor_at_point)(c, &qr, s.h, &s, s.columns, points[k]);
        best = qr.rank > *rank ? k : best;
        *rank = qz_impl_max(*rank, qr.rank);
    }
    return points[best];
}

/* Transforms the whole pencil so that its null vectors at the point are its last rows and columns.
 * The projection is the leading block of order `rank`, in the first copy. */
static inline void QZ_FN(project_any)(QZ_FN(any) *c, qz_real point, size_t rank) {
    const QZ_FN(stairs) *s = &c->s;
    QZ_FN(restart_any)(c);
    for (size_t side = 0; side < 2; side++, QZ_FN(transpose_any)(c, 0, 0)) {
        if (rank == s->rows) continue;
        QZ_FN(qr) qr;
        QZ_FN(factor_at_point)(c, &qr, QZ_FN(view)(QZ_FN(free_copy)(c), s->rows), s,
                               side ? rank : s->columns, point);
        QZ_FN(apply_q_adjoint)(&qr, s->h, qz_span(0, 2 * s->columns)); /* and T */
    }
}

/* What an eigenvector of the projection of order n leaves in the rows that were cut off, or a left
 * one in the columns. That is a backward error, and is returned over the uncertainty. */
static inline qz_real QZ_FN(cut_residual)(const QZ_FN(any) *c, size_t n, qz_eigenvalue value,
                                          const qz_real *vector, bool left) {
    const QZ_FN(stairs) *s = &c->s;
    qz_real sum = 0;
    for (size_t cut = n; cut < (left ? s->columns : s->rows); cut++) {
        qz_complex entry = QZ_FN(cmake)(0, 0);
        for (size_t k = 0; k < n; k++) {
            const size_t i = left ? k : cut, j = left ? cut : k;
            const qz_complex x = QZ_FN(cload)(vector + 2 * k);
            const qz_complex m =
                QZ_FN(csub)(QZ_FN(to_complex)(qz_scale(qz_get(s->h, i, j), value.beta)),
                            QZ_FN(ctimes)(value.alpha, qz_get(s->t, i, j)));
            entry = QZ_FN(cadd)(entry, QZ_FN(cmul)(m, left ? QZ_FN(cconj)(x) : x));
        }
        sum += QZ_FN(cabs2)(entry);
    }
    const qz_real size = value.beta * c->norm[0] + QZ_FN(cmodulus)(value.alpha) * c->norm[1];
    return qz_sqrt(sum) / QZ_FN(larger)(c->uncertainty * size, QZ_TINY);
}

/* Keeps the finite eigenvalues whose vectors are those of the whole pencil, and counts the infinite
 * ones among them. The two of a real pair have the same residuals, so the first decides. */
static inline void QZ_FN(keep_true_values)(QZ_FN(any) *c, QZ_FN(findings) *f,
                                           const qz_real *vectors) {
    const qz_real most = 2; /* the false eigenvalues beside it add to a true one's residual */
    const size_t n = f->rank;
    qz_real residual = 0;
    for (size_t j = 0; j < n; j++) {
        const qz_eigenvalue value = QZ_FN(unit_eigenvalue)(QZ_FN(value_among)(f, j));
        if (QZ_PARTS == 2 || value.alpha.im >= 0)
            residual =
                QZ_FN(larger)(QZ_FN(cut_residual)(c, n, value, vectors + 2 * n * j, false),
                              QZ_FN(cut_residual)(c, n, value, vectors + 2 * n * (n + j), true));
        f->infinite += residual <= most && value.beta == 0;
        c->doubts += residual > most && residual < (qz_real)QZ_FN(close_above);
        if (residual > most) f->beta[j] = 0;
    }
    QZ_FN(keep_finite)(f, n);
}

/* Rounding spreads the eigenvalues of a chain around infinity. So the largest one, or pair, is
 * counted as infinite. */
static inline void QZ_FN(count_largest_as_infinite)(QZ_FN(findings) *f) {
    const size_t before = f->finite;
    size_t largest = 0;
    qz_real nearest = 2;
    for (size_t j = 0; j < before; j++) {
        const qz_eigenvalue value = QZ_FN(value_among)(f, j);
        const qz_real distance = value.beta / (value.beta + QZ_FN(cmodulus)(value.alpha));
        if (distance >= nearest || (QZ_PARTS == 1 && value.alpha.im < 0)) continue;
        nearest = distance;
        largest = j;
    }
    f->beta[largest] = 0;
    if (QZ_PARTS == 1 && f->alpha[2 * largest + 1] > 0) f->beta[largest + 1] = 0;
    QZ_FN(keep_finite)(f, before);
    f->infinite += before - f->finite;
}

/* Fills f, whose rank is set. The projection has the chains at infinity of the pencil, and no
 * singular blocks to swallow them, so its staircase counts them. There are at least `infinite`. If
 * the projection proves singular, the rank of f becomes SIZE_MAX. */
static inline qz_status QZ_FN(solve_projected)(QZ_FN(any) *c, qz_real point, size_t infinite,
                                               QZ_FN(findings) *f) {
    const size_t n = f->rank;
    QZ_FN(project_any)(c, point, n);
    QZ_FN(stairs) part = c->s;
    QZ_FN(place_any)(&part, c->copies[1], n, n);
    QZ_FN(copy)(part.h, c->s.h, n, n);
    QZ_FN(copy)(part.t, c->s.t, n, n);
    QZ_FN(split_stairs)(&part, c->nest.call.p.arena);
    if (c->nest.cancelled) return QZ_CANCELLED;
    const qz_status status = QZ_FN(solve_part)(c, c->s.h, c->s.t, n, f, c->copies[1]);
    if (status != QZ_OK) return status;
    QZ_FN(keep_true_values)(c, f, c->copies[1]);
    while (f->finite > 0 && f->infinite < qz_impl_max(part.infinite, infinite))
        QZ_FN(count_largest_as_infinite)(f);
    if (part.singular > 0) f->rank = SIZE_MAX;
    return QZ_OK;
}
