/* A parameter sweep in one call: at which load does Ziegler's double pendulum begin to flutter?
 *
 * A force p pushes along the outer link. The angles q obey M q'' + K(p) q = 0, which is
 * B x' = A x for x = (q, q'). The motion grows once an eigenvalue has a positive real part, and
 * the theory puts that at p = 7/2 - sqrt(2). */
#include "parts.h"

#include <math.h>
#include <stdio.h>

enum { N = 4, LOADS = 1000 };

static double load_of(size_t k) { return 3.0 * (double)k / LOADS; }

int main(void) {
    static double a[LOADS][N * N], b[LOADS][N * N];
    static qz_cdouble lambda[LOADS * N];
    for (size_t k = 0; k < LOADS; k++) {
        const double p = load_of(k);
        const double stiffness[N * N] = {0, 0, 1, 0, 0, 0, 0, 1, p - 2, 1 - p, 0, 0, 1, -1, 0, 0};
        const double mass[N * N] = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 3, 1, 0, 0, 1, 1};
        memcpy(a[k], stiffness, sizeof stiffness);
        memcpy(b[k], mass, sizeof mass);
    }

    const qz_d_pencil first = {.n = N, .layout = QZ_ROW_MAJOR, .a = (double *)a, .b = (double *)b};
    const qz_d_spectrum spectra = {.lambda = lambda};
    const qz_status status = qz_eig_batch(&first, LOADS, &spectra, NULL, NULL);
    if (status != QZ_OK) return puts(qz_status_text(status)), 1;

    size_t j = 0;
    while (j < (size_t)LOADS * N && parts_of(lambda[j]).re < 1e-6) j++;
    const double found = load_of(j / N), theory = 3.5 - sqrt(2);
    printf("flutter begins at p = %.3f; the theory gives %.3f\n", found, theory);
    return !(fabs(found - theory) <= load_of(1));
}
