/* What the compilers' vector types cannot express, on x86-64: fused multiply-add, square roots and
 * partial vectors. These are the compilers' builtins, since <immintrin.h> takes longer to read than
 * all of qz. */

#if QZ_REAL_BYTES == 4
#define QZ_X86(name, width) __builtin_ia32_##name##ps##width
#define QZ_X86_QUAD(name) __builtin_ia32_##name##ps
typedef int QZ_VEC(signed_bits) QZ_IMPL_VECTOR(QZ_VECTOR_BYTES);
typedef unsigned short QZ_VEC(lane_mask);
#else
#define QZ_X86(name, width) __builtin_ia32_##name##pd##width
#define QZ_X86_QUAD(name) __builtin_ia32_##name##pd256
typedef long long QZ_VEC(signed_bits) QZ_IMPL_VECTOR(QZ_VECTOR_BYTES);
typedef unsigned char QZ_VEC(lane_mask);
#endif

typedef qz_real qz_quad QZ_IMPL_VECTOR(4 * QZ_REAL_BYTES);

#if QZ_IMPL_HAS_BUILTIN(__builtin_elementwise_fma) &&                                              \
    QZ_IMPL_HAS_BUILTIN(__builtin_elementwise_sqrt)
#define QZ_X86_FMA __builtin_elementwise_fma
#define QZ_X86_QUAD_FMA __builtin_elementwise_fma
#define QZ_X86_SQRT __builtin_elementwise_sqrt
#define QZ_X86_QUAD_SQRT __builtin_elementwise_sqrt
#else
#if QZ_VECTOR_BYTES == 64 /* all lanes, in the current rounding mode */
#define QZ_X86_FMA(a, b, c) QZ_X86(vfmadd, 512_mask)(a, b, c, (QZ_VEC(lane_mask))(-1), 4)
#ifdef __clang__
#define QZ_X86_SQRT(x) QZ_X86(sqrt, 512)(x, 4)
#else
#define QZ_X86_SQRT(x) QZ_X86(sqrt, 512_mask)(x, x, (QZ_VEC(lane_mask))(-1), 4)
#endif
#else
#define QZ_X86_SQRT QZ_X86(sqrt, 256)
#define QZ_X86_FMA QZ_X86(vfmadd, 256)
#endif
#define QZ_X86_QUAD_FMA QZ_X86_QUAD(vfmadd)
#define QZ_X86_QUAD_SQRT QZ_X86_QUAD(sqrt)
#endif

/* gcc declares the masks of these two builtins as signed. */
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wsign-conversion"
QZ_PIECE qz_vector qz_fma(qz_vector a, qz_vector b, qz_vector c) { return QZ_X86_FMA(a, b, c); }
QZ_PIECE qz_vector QZ_VEC(root)(qz_vector x) { return QZ_X86_SQRT(x); }
#pragma GCC diagnostic pop

/* One bit for each lane of a comparison. */
QZ_PIECE unsigned QZ_VEC(mask_bits)(QZ_VEC(signed_bits) mask) {
#if QZ_VECTOR_BYTES == 32
    return (unsigned)QZ_X86(movmsk, 256)((qz_vector)mask);
#else
    const QZ_VEC(signed_bits) zero = {0};
#if QZ_REAL_BYTES == 4
    return __builtin_ia32_cmpd512_mask(mask, zero, 4 /* not equal */, 0xffff);
#else
    return __builtin_ia32_cmpq512_mask(mask, zero, 4 /* not equal */, 0xff);
#endif
#endif
}

/* Keeps a vector in its register: the compiler would rather load it again for each use. */
QZ_PIECE qz_vector QZ_VEC(in_register)(qz_vector v) {
    __asm__("" : "+v"(v));
    return v;
}

QZ_PIECE qz_quad QZ_VEC(quad_of)(qz_real a, qz_real b, qz_real c, qz_real d) {
    qz_quad q = {a, b, c, d};
    return q;
}

QZ_PIECE qz_real QZ_VEC(quad_lane)(qz_quad q, int lane) { return q[lane]; }
QZ_PIECE qz_quad QZ_VEC(quad_scale)(qz_quad q, qz_real x) { return q * x; }
QZ_PIECE qz_quad QZ_VEC(quad_divide)(qz_quad a, qz_quad b) { return a / b; }
QZ_PIECE qz_quad QZ_VEC(quad_sqrt)(qz_quad q) { return QZ_X86_QUAD_SQRT(q); }

/* q x + sum */
QZ_PIECE qz_quad QZ_VEC(quad_fma)(qz_quad q, qz_real x, qz_quad sum) {
    return QZ_X86_QUAD_FMA(q, QZ_VEC(quad_of)(x, x, x, x), sum);
}

/* Are all four sums in the safe range? */
QZ_PIECE bool QZ_VEC(quad_is_safe)(qz_quad q) {
    return QZ_X86_QUAD(movmsk)((qz_quad)((q >= QZ_TINY) & (q <= 1 / QZ_TINY))) == 15;
}

/* Stores the first 2, 3 or 4 lanes. */
QZ_PIECE void QZ_VEC(quad_store)(qz_real *to, qz_quad q, size_t count) {
    typedef qz_real half __attribute__((vector_size(2 * QZ_REAL_BYTES)));
    typedef qz_real whole __attribute__((vector_size(4 * QZ_REAL_BYTES), aligned(QZ_REAL_BYTES)));
    half low = {q[0], q[1]};
    if (count == 4) *(whole *)to = q;
    if (count < 4) memcpy(to, &low, sizeof low);
    if (count == 3) to[2] = q[2];
}

#if QZ_VECTOR_BYTES == 64

QZ_PIECE QZ_VEC(lane_mask) QZ_VEC(first_lanes)(size_t count) {
    return (QZ_VEC(lane_mask))((1U << count) - 1);
}

QZ_PIECE qz_vector QZ_VEC(load_part)(const qz_real *from, size_t count) {
    qz_vector zero = {0};
    return QZ_X86(loadu, 512_mask)(from, zero, QZ_VEC(first_lanes)(count));
}

QZ_PIECE void QZ_VEC(store_part)(qz_real *to, qz_vector v, size_t count) {
    QZ_X86(storeu, 512_mask)(to, v, QZ_VEC(first_lanes)(count));
}

#else

QZ_PIECE QZ_VEC(signed_bits) QZ_VEC(first_lanes)(size_t count) {
    QZ_VEC(signed_bits) index = {0};
    QZ_IMPL_UNROLL
    for (int lane = 0; lane < QZ_LANES; lane++) index[lane] = lane;
    return (QZ_VEC(signed_bits))(index < (int)count);
}

QZ_PIECE qz_vector QZ_VEC(load_part)(const qz_real *from, size_t count) {
    return QZ_X86(maskload, 256)((const qz_vector *)(const void *)from, QZ_VEC(first_lanes)(count));
}

QZ_PIECE void QZ_VEC(store_part)(qz_real *to, qz_vector v, size_t count) {
    QZ_X86(maskstore, 256)((qz_vector *)(void *)to, QZ_VEC(first_lanes)(count), v);
}

#endif

#undef QZ_X86
#undef QZ_X86_QUAD
#undef QZ_X86_FMA
#undef QZ_X86_SQRT
#undef QZ_X86_QUAD_FMA
#undef QZ_X86_QUAD_SQRT
