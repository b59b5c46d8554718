/* Finds the roots of 1e-20 x^3 + x^2 + x + 1e-20. They span 40 orders of magnitude, and each comes
 * to full precision. The workspace is static, so the call does not use the heap. */
#include "qz.h"

#include "parts.h"

#include <math.h>
#include <stdio.h>

enum { DEGREE = 3 };

int main(void) {
    static char work[QZ_ROOTS_WORK_BYTES(DEGREE, double)];
    const double c[DEGREE + 1] = {1e-20, 1, 1, 1e-20}, truth[DEGREE] = {-1e20, -1, -1e-20};
    qz_cdouble roots[DEGREE];
    const qz_options options = {.work = work, .work_bytes = sizeof work};
    const qz_status status = qz_roots(DEGREE, c, roots, &options);
    if (status != QZ_OK) {
        fprintf(stderr, "%s\n", qz_status_text(status));
        return 1;
    }

    double error = 0;
    for (int j = 0; j < DEGREE; j++) {
        const complex_parts root = parts_of(roots[j]);
        printf("%.15e %+gi\n", root.re, root.im);
        error += hypot(root.re / truth[j] - 1, root.im / truth[j]);
    }
    return error < 1e-14 ? 0 : 1;
}
