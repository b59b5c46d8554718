/* Arithmetic on a quad: four neighbouring reals of a column. A kernel loads whole quads, computes,
 * and only then stores. So a compiler may use whatever vector instructions the target has, and
 * without any the result is an unrolled loop. */

typedef struct {
    qz_real lane[4];
    qz_real padding; /* clang would pass four floats as two pairs, and keep the pairs apart */
} qz_quad;

/* No kernel gains from padded columns. */
static inline size_t QZ_VEC(lanes)(void) { return 1; }

QZ_PIECE qz_quad QZ_VEC(quad_of)(qz_real a, qz_real b, qz_real c, qz_real d) {
    const qz_quad q = {{qz_narrowed(a), qz_narrowed(b), qz_narrowed(c), qz_narrowed(d)}, 0};
    return q;
}

QZ_PIECE qz_quad QZ_VEC(splat)(qz_real x) { return QZ_VEC(quad_of)(x, x, x, x); }
QZ_PIECE qz_real QZ_VEC(quad_lane)(qz_quad q, int lane) { return q.lane[lane]; }

/* Where `count` is a constant, the compiler drops the work on the other lanes. */
QZ_PIECE qz_quad QZ_VEC(load)(const qz_real *from, size_t count) {
    return QZ_VEC(quad_of)(from[0], count > 1 ? from[1] : 0, count > 2 ? from[2] : 0,
                           count > 3 ? from[3] : 0);
}

QZ_PIECE void QZ_VEC(store)(qz_real *to, qz_quad q, size_t count) {
    to[0] = q.lane[0];
    if (count > 1) to[1] = q.lane[1];
    if (count > 2) to[2] = q.lane[2];
    if (count > 3) to[3] = q.lane[3];
}

QZ_PIECE qz_quad QZ_VEC(times)(qz_quad a, qz_quad b) {
    return QZ_VEC(quad_of)(a.lane[0] * b.lane[0], a.lane[1] * b.lane[1], a.lane[2] * b.lane[2],
                           a.lane[3] * b.lane[3]);
}

/* A compiler that fuses across statements picks anew in each copy of a loop which product of a sum
 * to fuse with it. An entry's bits would depend on the copy that it meets, so it is told. */
QZ_PIECE qz_real qz_multiply_add(qz_real a, qz_real b, qz_real sum) {
#if defined(__clang__) && defined(__SSE2__) && !defined(__FMA__) && !defined(__FMA4__)
#pragma STDC FP_CONTRACT OFF /* nothing can fuse, and clang 14 would spill the sums of a tile */
#elif defined(__clang__) && defined(__FAST_MATH__)
#pragma STDC FP_CONTRACT ON
#endif
#if defined(QZ_IMPL_GCC_FUSES) && QZ_REAL_BYTES == 4 && defined(__FP_FAST_FMAF)
    return __builtin_fmaf(a, b, sum);
#elif defined(QZ_IMPL_GCC_FUSES) && QZ_REAL_BYTES == 8 && defined(__FP_FAST_FMA)
    return __builtin_fma(a, b, sum);
#else
    return qz_narrowed(qz_narrowed(a * b) + qz_narrowed(sum));
#endif
}

/* a b + sum */
QZ_PIECE qz_quad QZ_VEC(fused)(qz_quad a, qz_quad b, qz_quad sum) {
    return QZ_VEC(quad_of)(qz_multiply_add(a.lane[0], b.lane[0], sum.lane[0]),
                           qz_multiply_add(a.lane[1], b.lane[1], sum.lane[1]),
                           qz_multiply_add(a.lane[2], b.lane[2], sum.lane[2]),
                           qz_multiply_add(a.lane[3], b.lane[3], sum.lane[3]));
}

QZ_PIECE qz_quad QZ_VEC(quad_divide)(qz_quad a, qz_quad b) {
    return QZ_VEC(quad_of)(a.lane[0] / b.lane[0], a.lane[1] / b.lane[1], a.lane[2] / b.lane[2],
                           a.lane[3] / b.lane[3]);
}

QZ_PIECE qz_quad QZ_VEC(quad_sqrt)(qz_quad q) {
    return QZ_VEC(quad_of)(qz_sqrt(q.lane[0]), qz_sqrt(q.lane[1]), qz_sqrt(q.lane[2]),
                           qz_sqrt(q.lane[3]));
}

/* Are all four sums in the safe range? */
QZ_PIECE bool QZ_VEC(quad_is_safe)(qz_quad q) {
    return QZ_FN(is_safe)(q.lane[0]) && QZ_FN(is_safe)(q.lane[1]) && QZ_FN(is_safe)(q.lane[2]) &&
           QZ_FN(is_safe)(q.lane[3]);
}

/* Exchanges real and imaginary parts. */
QZ_PIECE qz_quad QZ_VEC(exchange)(qz_quad q) {
    return QZ_VEC(quad_of)(q.lane[1], q.lane[0], q.lane[3], q.lane[2]);
}

/* One scalar, ready to multiply quads. */
typedef struct {
    qz_quad re, im;
} QZ_VEC(factor);

QZ_PIECE QZ_VEC(factor) QZ_VEC(spread)(qz_scalar x) {
    const qz_real im = qz_im(x);
    const QZ_VEC(factor) f = {QZ_VEC(splat)(qz_re(x)), QZ_VEC(quad_of)(-im, im, -im, im)};
    return f;
}

/* f x + sum */
QZ_PIECE qz_quad QZ_VEC(times_plus)(QZ_VEC(factor) f, qz_quad x, qz_quad sum) {
    sum = QZ_VEC(fused)(f.re, x, sum);
    return QZ_PARTS == 1 ? sum : QZ_VEC(fused)(f.im, QZ_VEC(exchange)(x), sum);
}

/* One rotation, ready to be applied to quads. */
typedef struct {
    qz_quad c;
    QZ_VEC(factor) s, minus_conj_s;
} QZ_VEC(rotation_lanes);

QZ_PIECE QZ_VEC(rotation_lanes) QZ_VEC(spread_rotation)(const qz_rotation *g) {
    const QZ_VEC(rotation_lanes) g_lanes = {QZ_VEC(splat)(g->c), QZ_VEC(spread)(g->s),
                                            QZ_VEC(spread)(qz_neg(qz_conj(g->s)))};
    return g_lanes;
}

QZ_PIECE void QZ_VEC(rotate)(const QZ_VEC(rotation_lanes) *g, qz_quad *x, qz_quad *y) {
    const qz_quad new_x = QZ_VEC(times_plus)(g->s, *y, QZ_VEC(times)(g->c, *x));
    *y = QZ_VEC(times_plus)(g->minus_conj_s, *x, QZ_VEC(times)(g->c, *y));
    *x = new_x;
}
