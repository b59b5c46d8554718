/* Prints which kernels an x86-64 processor gets. Several threads make the first call at once, and
 * it fails if one of them gets a wrong answer, or if the compiler's builtin would choose others. */
#define QZ_ONLY QZ_DOUBLE
#include "qz.h"

#include <pthread.h>
#include <stdio.h>

enum { THREADS = 4, ORDER = 20 };

/* A has 2 on its diagonal and 1 elsewhere, and B = I. The eigenvalues add up to the trace of A. */
static void *solve(void *is_right) {
    double a[ORDER][ORDER], b[ORDER][ORDER], lambda[ORDER][2], sum = 0;
    for (int i = 0; i < ORDER; i++)
        for (int j = 0; j < ORDER; j++) a[i][j] = 1 + (b[i][j] = i == j);
    const qz_d_pencil pencil = {.n = ORDER, .layout = QZ_ROW_MAJOR, .a = *a, .b = *b};
    if (qz_eig(&pencil, &(qz_d_spectrum){.lambda = (qz_cdouble *)lambda}, NULL)) return NULL;
    for (int j = 0; j < ORDER; j++) sum += lambda[j][0];
    *(bool *)is_right = fabs(sum - 2 * ORDER) < 1e-12;
    return NULL;
}

#ifdef QZ_IMPL_X86
static const char *ours(void) {
    if (!qz_impl_has_level(QZ_IMPL_AVX2)) return "portable";
    return qz_impl_has_level(QZ_IMPL_AVX512) ? "avx512" : "avx2";
}

static const char *the_compilers(void) {
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma")) return "portable";
    return __builtin_cpu_supports("avx512vl") ? "avx512" : "avx2";
}
#else
static const char *ours(void) { return "portable"; }
static const char *the_compilers(void) { return "portable"; }
#endif

int main(void) {
    pthread_t threads[THREADS];
    bool is_right[THREADS] = {false};
    for (int k = 0; k < THREADS; k++)
        if (pthread_create(threads + k, NULL, solve, is_right + k)) return 1;
    for (int k = 0; k < THREADS; k++)
        if (pthread_join(threads[k], NULL) || !is_right[k]) return 1;
    puts(ours());
    return strcmp(ours(), the_compilers()) != 0;
}
