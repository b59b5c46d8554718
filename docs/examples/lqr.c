/* Designs a linear-quadratic regulator that balances a pendulum on a cart. It finds the gain K for
 * which the force u = -K x minimizes the integral of x' Q x + r u^2, where x' = A x + B u. The
 * states are the cart's position and speed, and the pendulum's angle and angular speed. */
#include "qz.h"

#include "parts.h"

#include <math.h>
#include <stdio.h>

enum { STATES = 4 };

int main(void) {
    const double cart = 1, bob = 0.2, length = 0.5, gravity = 9.81; /* kg, kg, m, m/s^2 */
    const double a[STATES][STATES] = {{0, 1, 0, 0},
                                      {0, 0, -bob * gravity / cart, 0},
                                      {0, 0, 0, 1},
                                      {0, 0, (cart + bob) * gravity / (cart * length), 0}};
    const double b[STATES] = {0, 1 / cart, 0, -1 / (cart * length)};
    const double q[STATES][STATES] = {{9, 0, 0, 0}, {0}, {0, 0, 100, 0}, {0}}, r = 0.25;

    double k[STATES];
    qz_cdouble poles[STATES];
    qz_report report;
    const qz_d_regulator regulator = {.states = STATES,
                                      .inputs = 1,
                                      .layout = QZ_ROW_MAJOR,
                                      .time = QZ_CONTINUOUS,
                                      .a = *a,
                                      .b = b,
                                      .q = *q,
                                      .r = &r,
                                      .k = k};
    const qz_d_spectrum spectrum = {.lambda = poles};
    const qz_options options = {.refine = true, .report = &report};
    if (qz_riccati(&regulator, &spectrum, &options) != QZ_OK) {
        fprintf(stderr, "%s\n", report.cause);
        return 1;
    }
    printf("K = [%.6f %.6f %.6f %.6f]\n", k[0], k[1], k[2], k[3]);
    for (int j = 0; j < STATES; j++)
        printf("pole %.4f %+.4fi\n", parts_of(poles[j]).re, parts_of(poles[j]).im);

    /* No state depends on the position, so the equation's first entry says r k[0]^2 = q[0][0]. */
    return fabs(k[0] + 6) < 1e-13 ? 0 : 1;
}
