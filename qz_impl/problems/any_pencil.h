/* The state of a call of qz_finite, and the steps that its two methods share. */

/* The structure that one method finds, and its finite eigenvalues. */
typedef struct {
    size_t rank, finite, infinite;
    qz_real *alpha, *beta, *error; /* `error` is null where it is not wanted */
} QZ_FN(findings);

typedef struct {
    QZ_FN(nest) nest;
    QZ_FN(given) given[2]; /* A and B, transposed if they have more rows than columns */
    const int *shift;      /* the exponents that make H and T of them, as in prepare/scaling.h */
    qz_real norm[2];       /* of H and T */
    qz_real uncertainty;   /* of H and T, over their norms */
    size_t doubts;         /* close decisions, and disagreements */
    qz_real *copies[2];    /* each has room for H and T, and the second for two sets of vectors */
    QZ_FN(stairs) s;       /* the pencil at hand, in one of the copies */
} QZ_FN(any);

/* A size that counts as nonzero is a close decision up to this many times its tolerance. */
enum { QZ_FN(close_above) = 16 };

/* H and T are packed, one after the other. */
static inline void QZ_FN(place_any)(QZ_FN(stairs) *s, qz_real *copy, size_t rows, size_t columns) {
    s->rows = rows;
    s->columns = columns;
    s->h = QZ_FN(view)(copy, rows);
    s->t = QZ_FN(corner)(s->h, 0, columns);
}

static inline qz_real *QZ_FN(free_copy)(const QZ_FN(any) *c) {
    return c->copies[c->s.h.data == c->copies[0]];
}

/* Makes s the whole pencil: H and T, or A and B themselves if `shift` is null. */
static inline void QZ_FN(load_any)(const QZ_FN(any) *c, QZ_FN(stairs) *s, qz_real *copy,
                                   const int *shift) {
    const size_t n = c->given[0].columns;
    QZ_FN(place_any)(s, copy, c->given[0].rows, n);
    for (size_t k = 0; k < 2; k++)
        for (size_t j = 0; j < n; j++)
            for (size_t i = 0; i < s->rows; i++)
                qz_set(s->h, i, k * n + j,
                       QZ_FN(ldexp)(QZ_FN(given_at)(c->given + k, i, j),
                                    shift ? shift[i] + shift[n + j] + shift[2 * n + k] : 0));
}

static inline void QZ_FN(restart_any)(QZ_FN(any) *c) {
    QZ_FN(load_any)(c, &c->s, c->copies[0], c->shift);
}

/* Goes on with the transpose of the pencil from (top, left) on, which has the same eigenvalues. */
static inline void QZ_FN(transpose_any)(QZ_FN(any) *c, size_t top, size_t left) {
    QZ_FN(stairs) *s = &c->s;
    const qz_matrix h = s->h, t = s->t;
    QZ_FN(place_any)(s, QZ_FN(free_copy)(c), s->columns - left, s->rows - top);
    for (size_t j = 0; j < s->columns; j++)
        for (size_t i = 0; i < s->rows; i++) {
            qz_set(s->h, i, j, qz_get(h, top + j, left + i));
            qz_set(s->t, i, j, qz_get(t, top + j, left + i));
        }
}

/* Calls qz_eig on (h, t) of order n. Afterward f has all its eigenvalues, the infinite ones too.
 * `vectors` is null, or gets the right ones and then the left. A call without them makes the middle
 * half of the progress, and one with them the last quarter. */
static inline qz_status QZ_FN(solve_part)(QZ_FN(any) *c, qz_matrix h, qz_matrix t, size_t n,
                                          const QZ_FN(findings) *f, qz_real *vectors) {
    const size_t total = c->nest.call.p.n;
    const qz_range stage =
        vectors ? qz_span(3 * total / 4, total) : qz_span(total / 4, 3 * total / 4);
    qz_user_scalar *a = (qz_user_scalar *)(void *)h.data, *b = (qz_user_scalar *)(void *)t.data;
    qz_user_complex *alpha = (qz_user_complex *)(void *)f->alpha;
    qz_user_complex *right = (qz_user_complex *)(void *)vectors;
    const qz_pencil pencil = {n, QZ_COL_MAJOR, a, b, NULL, NULL, h.ld, t.ld, 0, 0};
    const qz_spectrum spectrum = {NULL, alpha,   f->beta, right, right ? right + n * n : NULL,
                                  0,    f->error};
    const qz_options *options = QZ_FN(enter_driver)(&c->nest, stage);
    if (n == 0) return QZ_OK;
    return QZ_FN(leave_driver)(&c->nest, QZ_ENTRY(eig)(&pencil, &spectrum, options));
}

/* Has f taken over the findings of the second method? It then shares their arrays. */
static inline bool QZ_FN(has_taken)(const QZ_FN(findings) *f, const QZ_FN(findings) *second) {
    return f->beta == second->beta;
}

static inline qz_eigenvalue QZ_FN(value_among)(const QZ_FN(findings) *f, size_t j) {
    const qz_eigenvalue value = {QZ_FN(cload)(f->alpha + 2 * j), f->beta[j]};
    return value;
}

/* Keeps those of the first n eigenvalues whose beta is not 0. */
static inline void QZ_FN(keep_finite)(QZ_FN(findings) *f, size_t n) {
    f->finite = 0;
    for (size_t j = 0; j < n; j++) {
        if (f->beta[j] == 0) continue;
        QZ_FN(cstore)(f->alpha + 2 * f->finite, QZ_FN(cload)(f->alpha + 2 * j));
        if (f->error) f->error[f->finite] = f->error[j];
        f->beta[f->finite++] = f->beta[j];
    }
}
