/* A user's program, in the common part of C and C++: all four types through the names without a
 * letter, or the one that QZ_ONLY names, and one more solver. It returns how many of them gave a
 * wrong answer. */
#ifndef HEADER
#define HEADER "qz.h"
#endif
#include HEADER

#ifdef QZ_ONLY
#define HAS(type) (QZ_ONLY == (type))
#else
#define HAS(type) 1
#endif

#if HAS(QZ_FLOAT)
static bool never_infinite(const qz_s_pivot *pivot) { return (void)pivot, false; }

#define QZ_INSTANCE mine
#define QZ_INSTANCE_TYPE QZ_FLOAT
#define QZ_INSTANCE_DEFLATION qz_s_deflate_two_sided
#define QZ_INSTANCE_INFINITE never_infinite
#include HEADER
#endif

/* A = [1 -2; 2 1] and B = I / 2 have the eigenvalues 2 + 4i and 2 - 4i. Complex numbers are written
 * and read as pairs of reals, which all their three forms are. */
// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types
#define DEFINE_SOLVE(name, function, x, scalar, real, cplx)                                        \
    static int name(void) {                                                                        \
        static unsigned char work[QZ_WORK_BYTES(2, scalar)];                                       \
        static scalar a[4], b[4];                                                                  \
        static cplx lambda[2];                                                                     \
        static qz_##x##_pencil pencil;                                                             \
        static qz_##x##_spectrum spectrum;                                                         \
        static qz_options options;                                                                 \
        const real a_entries[4] = {1, -2, 2, 1}, half = (real)0.5;                                 \
        for (int k = 0; k < 4; k++) memcpy((void *)&a[k], &a_entries[k], sizeof(real));            \
        for (int k = 0; k < 4; k += 3) memcpy((void *)&b[k], &half, sizeof(real));                 \
        pencil.n = 2, pencil.layout = QZ_ROW_MAJOR, pencil.a = a, pencil.b = b;                    \
        spectrum.lambda = lambda;                                                                  \
        options.work = work, options.work_bytes = sizeof work;                                     \
        if (function(&pencil, &spectrum, &options) != QZ_OK) return 1;                             \
        real z[4];                                                                                 \
        memcpy(z, lambda, sizeof z);                                                               \
        const real gap[4] = {z[0] - 2, z[2] - 2, z[1] + z[3], z[1] * z[3] + 16};                   \
        return !(gap[0] * gap[0] + gap[1] * gap[1] + gap[2] * gap[2] + gap[3] * gap[3] <           \
                 (real)1e-9);                                                                      \
    }
// NOLINTEND(bugprone-macro-parentheses)

#if HAS(QZ_FLOAT)
DEFINE_SOLVE(wrong_in_float, qz_eig, s, float, float, qz_cfloat)
DEFINE_SOLVE(wrong_in_instance, mine_eig, s, float, float, qz_cfloat)
#endif
#if HAS(QZ_DOUBLE)
DEFINE_SOLVE(wrong_in_double, qz_schur, d, double, double, qz_cdouble)
#endif
#if HAS(QZ_COMPLEX_FLOAT)
DEFINE_SOLVE(wrong_in_complex_float, qz_iterate, c, qz_cfloat, float, qz_cfloat)
#endif
#if HAS(QZ_COMPLEX_DOUBLE)
DEFINE_SOLVE(wrong_in_complex_double, qz_eig, z, qz_cdouble, double, qz_cdouble)
#endif

#if HAS(QZ_FLOAT)
static bool is_near(const void *number, float value) {
    float first;
    memcpy(&first, number, sizeof first);
    return (first - value) * (first - value) < 1e-9F;
}

/* [6 3] - lambda [2 1] loses its rank at 3, and 2 + lambda / 2 is 0 at -4. For x' = 3 x + u and the
 * cost 16 x^2 + u^2, the gain is 8 and the pole -5. */
static int wrong_in_problems(void) {
    static unsigned char work[QZ_FINITE_WORK_BYTES(1, 2, float) +
                              QZ_POLYEIG_WORK_BYTES(1, 1, float) +
                              QZ_RICCATI_WORK_BYTES(1, 1, float)];
    static float a[2] = {6, 3}, b[2] = {2, 1}, gain;
    static const float numbers[5] = {2, 0.5F, 3, 1, 16}, *const c[2] = {numbers, numbers + 1};
    static qz_cfloat lambda;
    static qz_s_any_pencil pencil;
    static qz_s_polynomial polynomial;
    static qz_s_regulator regulator;
    static qz_s_spectrum spectrum;
    static qz_options options;
    pencil.layout = polynomial.layout = regulator.layout = QZ_ROW_MAJOR;
    pencil.rows = 1, pencil.columns = 2, pencil.a = a, pencil.b = b;
    polynomial.n = polynomial.degree = 1, polynomial.c = c;
    regulator.states = regulator.inputs = 1, regulator.time = QZ_CONTINUOUS, regulator.k = &gain;
    regulator.a = numbers + 2, regulator.b = regulator.r = numbers + 3, regulator.q = numbers + 4;
    spectrum.lambda = &lambda;
    options.work = work, options.work_bytes = sizeof work;
    if (qz_finite(&pencil, &spectrum, &options) != QZ_OK || !is_near(&lambda, 3)) return 1;
    if (qz_polyeig(&polynomial, &spectrum, &options) != QZ_OK || !is_near(&lambda, -4)) return 1;
    if (qz_riccati(&regulator, &spectrum, &options) != QZ_OK) return 1;
    return !is_near(&lambda, -5) || !is_near(&gain, 8);
}
#endif

int main(void) {
    int wrong = 0;
#if HAS(QZ_FLOAT)
    wrong += wrong_in_float() + wrong_in_instance() + wrong_in_problems();
#endif
#if HAS(QZ_DOUBLE)
    wrong += wrong_in_double();
#endif
#if HAS(QZ_COMPLEX_FLOAT)
    wrong += wrong_in_complex_float();
#endif
#if HAS(QZ_COMPLEX_DOUBLE)
    wrong += wrong_in_complex_double();
#endif
    return wrong;
}
