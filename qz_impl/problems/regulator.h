/* The state of one Riccati solve, and the scaled copy of the caller's matrices that it works on.
 *
 * The n equations, the n states and the m inputs are numbered one after the other, and each such
 * line has a shift. An entry is scaled by 2 to the sum of the shifts of its two lines. That keeps Q
 * and R Hermitian, and scales X by the inverse factors of the equations. In continuous time one
 * more shift, the last, scales all matrices but E, and so the poles. */

enum { QZ_FN(given_a), QZ_FN(given_b), QZ_FN(given_q), QZ_FN(given_r), QZ_FN(given_s) };
enum { QZ_FN(given_e) = 5, QZ_FN(given_count) };

typedef struct {
    QZ_FN(nest) nest;
    QZ_FN(call) *inner; /* its frame holds the last Schur form. It is too large for a small stack */
    QZ_FN(given) given[QZ_FN(given_count)];
    size_t n, m, lines;
    bool discrete;
    int *shift;
    int *weight;    /* 2^weight is about the square root of the size of a row of the scaled E */
    qz_matrix f, w; /* [A B], and below it [Q S; S^H R] */
    qz_matrix e, x;
    qz_matrix v;    /* [I; -K], so that the closed loop is F V */
    qz_real margin; /* how far the stable eigenvalues are from the boundary, over the norms */
    qz_real pivot;  /* how far E U1 is from singular; 0 if X was too large to be found */
    qz_real error, gain_error; /* estimates of the relative errors of X and K */
    bool doubtful;     /* X may have lost half of its digits, though its estimate does not say so */
    const char *fault; /* null, or why X is not the stabilizing solution */
} QZ_FN(regulator);

/* The estimate may be several times too low, so an X with a larger one may have no digit. */
static inline qz_real QZ_FN(most_error)(void) { return (qz_real)1 / 64; }

enum { QZ_FN(equation_lines), QZ_FN(state_lines), QZ_FN(input_lines) };

/* What the rows (side 0) or the columns (side 1) of a given matrix stand for. */
static inline size_t QZ_FN(kind_of_lines)(size_t k, size_t side) {
    static const unsigned char kinds[QZ_FN(given_count)][2] = {{0, 1}, {0, 2}, {1, 1},
                                                               {2, 2}, {1, 2}, {0, 1}};
    return kinds[k][side];
}

static inline size_t QZ_FN(first_line)(const QZ_FN(regulator) *r, size_t k, size_t side) {
    return QZ_FN(kind_of_lines)(k, side) * r->n;
}

static inline qz_matrix QZ_FN(take_own)(QZ_FN(regulator) *r, size_t rows, size_t columns) {
    return QZ_FN(take_packed)(&r->nest.call.p.arena, rows, columns);
}

/* Replaces m by its Hermitian part. Returns the largest change. */
static inline qz_real QZ_FN(make_hermitian)(qz_matrix m, size_t n) {
    qz_real change = 0;
    for (size_t j = 0; j < n; j++)
        for (size_t i = 0; i <= j; i++) {
            const qz_scalar upper = qz_get(m, i, j);
            const qz_scalar mean = qz_scale(qz_add(upper, qz_conj(qz_get(m, j, i))), (qz_real)0.5);
            change = QZ_FN(larger)(qz_abs1(qz_sub(upper, mean)), change);
            qz_set(m, j, i, qz_conj(mean));
            qz_set(m, i, j, mean);
        }
    return change;
}

static inline qz_real QZ_FN(largest_entry)(qz_matrix m, size_t rows, size_t columns) {
    qz_real size = 0;
    for (size_t i = 0; i < rows; i++)
        size = QZ_FN(larger)(QZ_FN(row_size)(m, i, qz_span(0, columns)), size);
    return size;
}

/* Is m free of NaN, and far enough from overflow to be worked with? */
static inline bool QZ_FN(is_bounded)(qz_matrix m, size_t n) {
    return QZ_FN(extent_of)(m, n).largest < QZ_FN(power_bits)(2 * QZ_DIGITS);
}

/* Scales row and column i of m by 2^(sign shift[i]). */
static inline void QZ_FN(scale_both_sides)(qz_matrix m, size_t n, const int *shift, int sign) {
    for (size_t j = 0; j < n; j++)
        for (size_t i = 0; i < n; i++)
            qz_set(m, i, j, QZ_FN(ldexp)(qz_get(m, i, j), sign * (shift[i] + shift[j])));
}

/* S is written once and doubled, since taking the Hermitian part halves it. */
static inline void QZ_FN(load_regulator)(const QZ_FN(regulator) *r) {
    const size_t n = r->n;
    QZ_FN(fill_zero)(r->f, n + r->m);
    for (size_t k = 0; k < QZ_FN(given_count); k++) {
        const QZ_FN(given) *g = r->given + k;
        const size_t top = QZ_FN(first_line)(r, k, 0), left = QZ_FN(first_line)(r, k, 1);
        const qz_matrix to = k == QZ_FN(given_e) ? r->e : QZ_FN(corner)(r->f, top, left - n);
        const int common = k == QZ_FN(given_e) ? 0 : r->shift[r->lines] + (k == QZ_FN(given_s));
        for (size_t j = 0; j < g->columns; j++)
            for (size_t i = 0; i < g->rows; i++)
                qz_set(to, i, j,
                       QZ_FN(ldexp)(QZ_FN(given_at)(g, i, j),
                                    common + r->shift[top + i] + r->shift[left + j]));
    }
    for (size_t j = 0; !r->given[QZ_FN(given_e)].data && j < n; j++)
        *qz_at(r->e, j, j) = QZ_FN(real_ldexp)(1, r->shift[j] + r->shift[n + j]);
    (void)QZ_FN(make_hermitian)(r->w, n + r->m);
}

/* A pencil in the workspace, and what is wanted of it. */
typedef struct {
    size_t n;
    qz_matrix m[4]; /* A, B, and where they are wanted Q and Z */
    qz_region first;
    bool vectors; /* will be computed from the form */
} QZ_FN(subpencil);

/* In a balanced pencil a tiny entry may underflow. Keeping it would take a wide frame. */
static inline void QZ_FN(limit_spread)(QZ_FN(extent) *extent) {
    const qz_bits spread = QZ_FN(power_bits)(-QZ_MAX_EXPONENT / 2);
    if (extent->largest - extent->smallest > spread) extent->smallest = extent->largest - spread;
}

/* A dense A leaves no blocks to separate. If no line is small either, the pencil is as well off in
 * its given order, which the reduction keeps when it is told that it only reduces. */
static inline bool QZ_FN(needs_no_sorting)(const QZ_FN(regulator) *r, const qz_problem *p) {
    return QZ_FN(starts_dense)(r->f, r->n, 2) &&
           QZ_FN(has_even_lines)(p, p->frame.h, qz_span(0, p->n)) &&
           QZ_FN(has_even_lines)(p, p->frame.t, qz_span(0, p->n));
}

/* Leaves a Schur form in the frame of r->inner, by the steps of qz_schur. It is neither
 * standardized nor copied back, which saves time and code. */
static inline qz_status QZ_FN(inner_schur)(QZ_FN(regulator) *r, const QZ_FN(subpencil) *pencil,
                                           qz_range stage) {
    QZ_FN(call) *call = r->inner;
    r->nest.options.first = pencil->first;
    QZ_FN(begin)(call, NULL, QZ_FN(enter_driver)(&r->nest, stage));
    call->p.n = call->p.end = pencil->n;
    for (size_t k = 0; k < 4; k++) call->given[k] = pencil->m[k];
    qz_status status = QZ_FN(check_finite)(call);
    if (status == QZ_OK) status = QZ_FN(reserve)(call, 0);
    if (status == QZ_OK) {
        for (size_t k = 0; k < 2; k++) QZ_FN(limit_spread)(call->extents + k);
        QZ_FN(open_frame)(call, false);
        QZ_FN(normalize)(&call->p, call->extents);
        if (pencil->vectors) QZ_FN(find_noise_ceilings)(&call->p, false);
        call->p.only_reduces = QZ_FN(needs_no_sorting)(r, &call->p);
        status = QZ_FN(reduce)(&call->p);
    }
    if (status == QZ_OK) status = QZ_FN(find_sorted_schur)(&call->p);
    return QZ_FN(leave_driver)(&r->nest, QZ_FN(finish)(call, status));
}
