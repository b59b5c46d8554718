/* Makes a solver with a deflation criterion of your own. This one is the test of Ahues and Tisseur
 * for the QR algorithm. It looks at H and ignores T, so it fails when the rows and columns of the
 * pencil are rescaled, while the strict criterion does not.
 *
 *     cc -I../.. own_criterion.c -lm && ./a.out
 */
#include <float.h>
#include <math.h>
#include <stdio.h>

#include "qz.h"

#include "parts.h"

static inline bool ahues_tisseur(const qz_s_block *b) {
    return qz_s_deflate_elementwise(b) &&
           fabsf(b->h21 * b->h12) <= FLT_EPSILON * fabsf(b->h22 * (b->h11 - b->h22));
}

#define QZ_INSTANCE on_h_alone
#define QZ_INSTANCE_TYPE QZ_FLOAT
#define QZ_INSTANCE_DEFLATION ahues_tisseur
#include "qz.h"

typedef qz_status solver(const qz_s_pencil *, const qz_s_spectrum *, const qz_options *);

/* Solves the 3 by 3 example of Steel, Vandebril and Langou, with row 2 divided by `scale` and
 * column 3 multiplied by it. That changes no eigenvalue. Returns the relative error in the middle
 * eigenvalue, 1.01. */
static double show(const char *name, solver *iterate, float scale) {
    const float eta = 1.1e-8f, c = 1.1e5f, d = 1e-2f;
    const double truth = 1.01;
    float h[] = {1, c, 0, eta / scale, (1 + d) / scale, 1, 0, eta, (1 + 2 * d) * scale / c};
    float t[] = {1, 0, 0, 0, 1 / scale, 0, 0, 0, scale / c};
    qz_cfloat lambda[3];
    qz_s_pencil pencil = {.n = 3, .layout = QZ_ROW_MAJOR, .a = h, .b = t};
    if (iterate(&pencil, &(qz_s_spectrum){.lambda = lambda}, NULL) != QZ_OK) return (double)NAN;

    double error = HUGE_VAL;
    printf("%-14s scale %-7g", name, (double)scale);
    for (int j = 0; j < 3; j++) {
        const complex_parts found = parts_of_float(lambda[j]);
        error = fmin(error, hypot(found.re - truth, found.im) / truth);
        printf("  %.7f", found.re);
    }
    printf("  %.2f is missed by %.0e\n", truth, error);
    return error;
}

int main(void) {
    bool kept = show("Ahues-Tisseur", on_h_alone_iterate, 1) < 1e-5;
    bool lost = show("Ahues-Tisseur", on_h_alone_iterate, 1.1e5f) > 1e-3; /* drops h32 */
    kept &= show("strict", qz_s_iterate, 1) < 1e-5;
    kept &= show("strict", qz_s_iterate, 1.1e5f) < 1e-5;
    return lost && kept ? 0 : 1;
}
