/* Finds the zeros of the system x' = F x + G u, y = C x + D u. They are the finite eigenvalues of
 *
 *     F  G              I  0
 *     C  D   - lambda   0  0
 *
 * so the call orders those first, ahead of the infinite ones.
 *
 * Here the transfer function is (s^2 + s - 6) / (s^4 + 10 s^3 + 35 s^2 + 50 s + 24). */
#include "qz.h"

#include "parts.h"

#include <math.h>
#include <stdio.h>

enum { STATES = 4, ORDER = STATES + 1 };

int main(void) {
    double a[ORDER][ORDER] = {{0, 1, 0, 0, 0},
                              {0, 0, 1, 0, 0},
                              {0, 0, 0, 1, 0},
                              {-24, -50, -35, -10, 1},
                              {-6, 1, 1, 0, 0}};
    double b[ORDER][ORDER] = {{0}};
    for (int i = 0; i < STATES; i++) b[i][i] = 1;

    qz_cdouble zeros[ORDER];
    qz_report report;
    const qz_d_pencil pencil = {.n = ORDER, .layout = QZ_ROW_MAJOR, .a = *a, .b = *b};
    const qz_options options = {.first = QZ_FINITE, .report = &report};
    const qz_status status = qz_schur(&pencil, &(qz_d_spectrum){.lambda = zeros}, &options);
    if (status != QZ_OK || report.singular > 0) {
        fprintf(stderr, "%s\n", status != QZ_OK ? report.cause : "every number is a zero");
        return 1;
    }
    for (size_t j = 0; j < report.selected; j++)
        printf("zero at %.12f %+.12fi\n", parts_of(zeros[j]).re, parts_of(zeros[j]).im);

    /* The zeros are 2 and -3. */
    const complex_parts x = parts_of(zeros[0]), y = parts_of(zeros[1]);
    const double error = fabs(x.re + y.re + 1) + fabs(x.re * y.re + 6) + fabs(x.im) + fabs(y.im);
    return report.selected == 2 && error < 1e-12 ? 0 : 1;
}
