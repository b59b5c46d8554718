/* What the compilers' vector types cannot express, on AArch64: fused multiply-add, square roots and
 * partial vectors. Two instructions are written out, since <arm_neon.h> takes longer to read than
 * all of qz. */

#if QZ_REAL_BYTES == 4
#define QZ_NEON(operand) "%" #operand ".4s"
typedef int QZ_VEC(signed_bits) QZ_IMPL_VECTOR(QZ_VECTOR_BYTES);
#else
#define QZ_NEON(operand) "%" #operand ".2d"
typedef long long QZ_VEC(signed_bits) QZ_IMPL_VECTOR(QZ_VECTOR_BYTES);
#endif

QZ_PIECE qz_vector qz_fma(qz_vector a, qz_vector b, qz_vector c) {
    __asm__("fmla " QZ_NEON(0) ", " QZ_NEON(1) ", " QZ_NEON(2) : "+w"(c) : "w"(a), "w"(b));
    return c;
}

QZ_PIECE qz_vector QZ_VEC(root)(qz_vector x) {
    __asm__("fsqrt " QZ_NEON(0) ", " QZ_NEON(0) : "+w"(x));
    return x;
}

#undef QZ_NEON

/* One bit for each lane of a comparison. */
QZ_PIECE unsigned QZ_VEC(mask_bits)(QZ_VEC(signed_bits) mask) {
    unsigned bits = 0;
    QZ_IMPL_UNROLL
    for (int lane = 0; lane < QZ_LANES; lane++) bits |= (unsigned)mask[lane] & 1U << lane;
    return bits;
}

/* No instruction here takes an operand from memory, so a vector stays in its register. */
QZ_PIECE qz_vector QZ_VEC(in_register)(qz_vector v) { return v; }

/* One register of floats, or two of doubles. */
typedef struct {
    qz_vector part[4 / QZ_LANES];
} qz_quad;

QZ_PIECE qz_quad QZ_VEC(quad_of)(qz_real a, qz_real b, qz_real c, qz_real d) {
    const qz_real lanes[4] = {a, b, c, d};
    qz_quad q = {{{0}}};
    QZ_IMPL_UNROLL
    for (int lane = 0; lane < 4; lane++) q.part[lane / QZ_LANES][lane % QZ_LANES] = lanes[lane];
    return q;
}

QZ_PIECE qz_real QZ_VEC(quad_lane)(qz_quad q, int lane) {
    return q.part[lane / QZ_LANES][lane % QZ_LANES];
}

QZ_PIECE qz_quad QZ_VEC(quad_scale)(qz_quad q, qz_real x) {
    QZ_IMPL_UNROLL
    for (int k = 0; k < 4 / QZ_LANES; k++) q.part[k] *= x;
    return q;
}

QZ_PIECE qz_quad QZ_VEC(quad_divide)(qz_quad a, qz_quad b) {
    QZ_IMPL_UNROLL
    for (int k = 0; k < 4 / QZ_LANES; k++) a.part[k] /= b.part[k];
    return a;
}

QZ_PIECE qz_quad QZ_VEC(quad_sqrt)(qz_quad q) {
    QZ_IMPL_UNROLL
    for (int k = 0; k < 4 / QZ_LANES; k++) q.part[k] = QZ_VEC(root)(q.part[k]);
    return q;
}

/* q x + sum */
QZ_PIECE qz_quad QZ_VEC(quad_fma)(qz_quad q, qz_real x, qz_quad sum) {
    qz_vector zero = {0};
    QZ_IMPL_UNROLL
    for (int k = 0; k < 4 / QZ_LANES; k++) sum.part[k] = qz_fma(q.part[k], x - zero, sum.part[k]);
    return sum;
}

/* Are all four sums in the safe range? */
QZ_PIECE bool QZ_VEC(quad_is_safe)(qz_quad q) {
    bool safe = true;
    QZ_IMPL_UNROLL
    for (int lane = 0; lane < 4; lane++) safe &= QZ_FN(is_safe)(QZ_VEC(quad_lane)(q, lane));
    return safe;
}

/* Stores the first 2, 3 or 4 lanes. */
QZ_PIECE void QZ_VEC(quad_store)(qz_real *to, qz_quad q, size_t count) {
    memcpy(to, &q, (count == 4 ? 4 : 2) * sizeof(qz_real));
    if (count == 3) to[2] = QZ_VEC(quad_lane)(q, 2);
}

QZ_PIECE qz_vector QZ_VEC(load_part)(const qz_real *from, size_t count) {
    qz_vector v = {0};
    QZ_IMPL_UNROLL
    for (size_t lane = 0; lane < QZ_LANES - 1; lane++)
        if (lane < count) v[lane] = from[lane];
    return v;
}

QZ_PIECE void QZ_VEC(store_part)(qz_real *to, qz_vector v, size_t count) {
    QZ_IMPL_UNROLL
    for (size_t lane = 0; lane < QZ_LANES - 1; lane++)
        if (lane < count) to[lane] = v[lane];
}
