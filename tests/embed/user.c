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

int main(void) {
    int wrong = 0;
#if HAS(QZ_FLOAT)
    wrong += wrong_in_float() + wrong_in_instance();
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
