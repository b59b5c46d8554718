/* Arithmetic on vectors of scalars. A complex scalar takes two neighbouring lanes. */

#if QZ_LANES == 2
#define QZ_PARTNERS 1, 0
#elif QZ_LANES == 4
#define QZ_PARTNERS 1, 0, 3, 2
#elif QZ_LANES == 8
#define QZ_PARTNERS 1, 0, 3, 2, 5, 4, 7, 6
#else
#define QZ_PARTNERS 1, 0, 3, 2, 5, 4, 7, 6, 9, 8, 11, 10, 13, 12, 15, 14
#endif

/* Exchanges real and imaginary parts. */
#ifdef __clang__
QZ_PIECE qz_vector QZ_VEC(exchange)(qz_vector v) {
    return __builtin_shufflevector(v, v, QZ_PARTNERS);
}
#else
QZ_PIECE qz_vector QZ_VEC(exchange)(qz_vector v) {
    const QZ_VEC(vector_bits) partners = {QZ_PARTNERS};
    return __builtin_shuffle(v, partners);
}
#endif

/* Negates the real parts, which are the lanes whose partner is odd. */
QZ_PIECE qz_vector QZ_VEC(alternate)(qz_vector v) {
    const QZ_VEC(vector_bits) partners = {QZ_PARTNERS};
    return (qz_vector)((QZ_VEC(vector_bits))v ^ (partners << (8 * QZ_REAL_BYTES - 1)));
}

#undef QZ_PARTNERS

/* Lanes of a followed by b. `from` must be a constant. */
QZ_PIECE qz_vector QZ_VEC(pick)(qz_vector a, qz_vector b, QZ_VEC(vector_bits) from) {
#ifdef __clang__
    qz_vector picked = a;
    QZ_IMPL_UNROLL
    for (int lane = 0; lane < QZ_LANES; lane++)
        picked[lane] = (from[lane] < QZ_LANES ? a : b)[from[lane] % QZ_LANES];
    return picked;
#else
    return __builtin_shuffle(a, b, from);
#endif
}

static inline size_t QZ_VEC(lanes)(void) { return QZ_LANES / QZ_PARTS; }

QZ_PIECE qz_vector QZ_VEC(splat)(qz_real x) {
    qz_vector zero = {0};
    return x - zero;
}

QZ_PIECE qz_vector QZ_VEC(magnitudes)(qz_vector v) {
    return (qz_vector)((QZ_VEC(vector_bits))v & (~(qz_bits)0 >> 1));
}

/* A vector in a matrix. With memcpy in its place, gcc on Windows would go through the stack. */
typedef qz_real QZ_VEC(unaligned)
    __attribute__((vector_size(QZ_VECTOR_BYTES), aligned(QZ_REAL_BYTES)));

/* `count` is QZ_LANES, a constant, in every loop but a remainder. */
QZ_PIECE qz_vector QZ_VEC(load)(const qz_real *from, size_t count) {
    if (count < QZ_LANES) return QZ_VEC(load_part)(from, count);
    return *(const QZ_VEC(unaligned) *)from;
}

QZ_PIECE void QZ_VEC(store)(qz_real *to, qz_vector v, size_t count) {
    if (count < QZ_LANES)
        QZ_VEC(store_part)(to, v, count);
    else
        *(QZ_VEC(unaligned) *)to = v;
}

/* One scalar, ready to multiply vectors. */
typedef struct {
    qz_vector re, im;
} QZ_VEC(factor);

QZ_PIECE QZ_VEC(factor) QZ_VEC(spread)(qz_scalar x) {
    QZ_VEC(factor) f = {QZ_VEC(splat)(qz_re(x)), QZ_VEC(alternate)(QZ_VEC(splat)(qz_im(x)))};
    return f;
}

/* f x + sum */
QZ_PIECE qz_vector QZ_VEC(times_plus)(QZ_VEC(factor) f, qz_vector x, qz_vector sum) {
    sum = qz_fma(f.re, x, sum);
    return QZ_PARTS == 1 ? sum : qz_fma(f.im, QZ_VEC(exchange)(x), sum);
}

/* One rotation, ready to be applied to vectors. */
typedef struct {
    qz_vector c;
    QZ_VEC(factor) s;
} QZ_VEC(rotation_lanes);

QZ_PIECE QZ_VEC(rotation_lanes) QZ_VEC(spread_rotation)(qz_rotation g) {
    QZ_VEC(rotation_lanes) g_lanes = {QZ_VEC(splat)(g.c), QZ_VEC(spread)(g.s)};
    return g_lanes;
}

QZ_PIECE void QZ_VEC(rotate)(QZ_VEC(rotation_lanes) g, qz_vector *x, qz_vector *y) {
    QZ_VEC(factor) minus_conj_s = {-g.s.re, g.s.im};
    qz_vector new_x = QZ_VEC(times_plus)(g.s, *y, g.c * *x);
    *y = QZ_VEC(times_plus)(minus_conj_s, *x, g.c * *y);
    *x = new_x;
}

/* The narrowest vector, which every target has. */
typedef qz_real QZ_VEC(narrow) __attribute__((vector_size(16)));

/* Piece k of v. For an array of all pieces, gcc on Windows would make a misaligned temporary. */
QZ_PIECE QZ_VEC(narrow) QZ_VEC(narrow_piece)(const qz_vector *v, size_t k) {
    QZ_VEC(narrow) piece;
    memcpy(&piece, (const char *)v + k * sizeof piece, sizeof piece);
    return piece;
}

/* The sum of all lanes, by halves. */
QZ_PIECE qz_real QZ_VEC(total)(qz_vector v) {
    const size_t count = QZ_VECTOR_BYTES / 16, last = 16 / QZ_REAL_BYTES - 1;
    QZ_VEC(narrow) sum = QZ_VEC(narrow_piece)(&v, 0);
    if (count > 1) sum += QZ_VEC(narrow_piece)(&v, count - 1);
    if (count == 4)
        sum += QZ_VEC(narrow_piece)(&v, count / 4) + QZ_VEC(narrow_piece)(&v, count / 2);
    return last == 1 ? sum[0] + sum[1] : (sum[0] + sum[1]) + (sum[last - 1] + sum[last]);
}
