/* Finds the zeros of the system x' = F x + G u, y = C x + D u. They are the finite eigenvalues of
 *
 *     F  G              I  0
 *     C  D   - lambda   0  0
 *
 * This system has one input and two outputs, so the pencil is not square. Its transfer functions
 * are (s + 3) (s - 2) (s + 5) and (s + 3) (s - 2), each over (s + 1) (s + 2) (s + 4) (s + 6). The
 * zeros of the system are those that both have. */
#include "qz.h"

#include "parts.h"

#include <math.h>
#include <stdio.h>

enum { STATES = 4, ROWS = STATES + 2, COLUMNS = STATES + 1 };

int main(void) {
    double a[ROWS][COLUMNS] = {{0, 1, 0, 0, 0},         {0, 0, 1, 0, 0},    {0, 0, 0, 1, 0},
                               {-48, -92, -56, -13, 1}, {-30, -1, 6, 1, 0}, {-6, 1, 1, 0, 0}};
    double b[ROWS][COLUMNS] = {{0}};
    for (int i = 0; i < STATES; i++) b[i][i] = 1;

    qz_cdouble zeros[COLUMNS];
    qz_report report;
    const qz_d_any_pencil pencil = {
        .rows = ROWS, .columns = COLUMNS, .layout = QZ_ROW_MAJOR, .a = *a, .b = *b};
    const qz_options options = {.report = &report};
    if (qz_finite(&pencil, &(qz_d_spectrum){.lambda = zeros}, &options) != QZ_OK) {
        fprintf(stderr, "%s\n", report.cause);
        return 1;
    }
    if (report.relaxed > 0) puts("the structure is in doubt: try balance, or a tolerance");
    for (size_t j = 0; j < report.finite; j++)
        printf("zero at %.12f %+.12fi\n", parts_of(zeros[j]).re, parts_of(zeros[j]).im);
    if (report.finite != 2) return 1;

    /* The zeros are 2 and -3. */
    const complex_parts x = parts_of(zeros[0]), y = parts_of(zeros[1]);
    const double error = fabs(x.re + y.re + 1) + fabs(x.re * y.re + 6) + fabs(x.im) + fabs(y.im);
    return error < 1e-12 ? 0 : 1;
}
