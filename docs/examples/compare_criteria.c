/* Solves one pencil under each of the four deflation criteria, in one program.
 *
 *     cc -I../.. compare_criteria.c -lm && ./a.out
 */
#include <math.h>
#include <stdio.h>

#include "qz.h" /* qz_s_eig uses the default criterion, strict */

#include "parts.h"

#define QZ_INSTANCE normwise
#define QZ_INSTANCE_TYPE QZ_FLOAT
#define QZ_INSTANCE_DEFLATION qz_s_deflate_normwise
#include "qz.h"

#define QZ_INSTANCE elementwise
#define QZ_INSTANCE_TYPE QZ_FLOAT
#define QZ_INSTANCE_DEFLATION qz_s_deflate_elementwise
#include "qz.h"

#define QZ_INSTANCE two_sided
#define QZ_INSTANCE_TYPE QZ_FLOAT
#define QZ_INSTANCE_DEFLATION qz_s_deflate_two_sided
#include "qz.h"

typedef qz_status solver(const qz_s_pencil *, const qz_s_spectrum *, const qz_options *);

/* Solves the 3 by 3 example of Steel, Vandebril and Langou, and prints its eigenvalues. Returns the
 * number of correct digits in the least accurate one. */
static double show(const char *name, solver *eig) {
    const float eta = 1.1e-8f, c = 1.1e5f, d = 1e-2f;
    const double truth[] = {0.95980039841, 1.01, 1.06019960159};
    float a[] = {1, c, 0, eta, 1 + d, 1, 0, eta, (1 + 2 * d) / c};
    float b[] = {1, 0, 0, 0, 1, 0, 0, 0, 1 / c};
    qz_cfloat lambda[3];
    qz_s_pencil pencil = {.n = 3, .layout = QZ_ROW_MAJOR, .a = a, .b = b};
    if (eig(&pencil, &(qz_s_spectrum){.lambda = lambda}, NULL) != QZ_OK) return (double)NAN;

    double worst = 0;
    printf("%-12s", name);
    for (int i = 0; i < 3; i++) {
        double nearest = HUGE_VAL;
        for (int j = 0; j < 3; j++) {
            const complex_parts found = parts_of_float(lambda[j]);
            nearest = fmin(nearest, hypot(found.re - truth[i], found.im));
        }
        worst = fmax(worst, nearest / truth[i]);
        printf("  %.7f", parts_of_float(lambda[i]).re);
    }
    printf("  %.1f digits\n", -log10(worst));
    return -log10(worst);
}

int main(void) {
    bool lost = show("normwise", normwise_eig) < 2;
    lost &= show("elementwise", elementwise_eig) < 2;
    bool kept = show("strict", qz_s_eig) > 5.8;
    kept &= show("two-sided", two_sided_eig) > 5.8;
    return lost && kept ? 0 : 1;
}
