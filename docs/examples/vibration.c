/* Finds the modes of vibration of a row of equal masses, springs and dampers between two walls.
 * They solve the quadratic eigenproblem (K + lambda C + lambda^2 M) x = 0. */
#include "qz.h"

#include "parts.h"

#include <math.h>
#include <stdio.h>

enum { MASSES = 5, MODES = 2 * MASSES };

static const double mass = 2, damper = 30, spring = 8e4, pi = 3.14159265358979323846;

/* How mass i moves in mode j, relative to the first mass. */
static complex_parts motion(qz_cdouble (*shapes)[MODES], int i, int j) {
    const complex_parts x = parts_of(shapes[i][j]), first = parts_of(shapes[0][j]);
    const double square = first.re * first.re + first.im * first.im;
    return (complex_parts){(x.re * first.re + x.im * first.im) / square,
                           (x.im * first.re - x.re * first.im) / square};
}

/* How far lambda and column j of the shapes are from the exact mode, a sine with j / 2 + 1 half
 * waves. */
static double error_of_mode(complex_parts lambda, qz_cdouble (*shapes)[MODES], int j) {
    const double angle = (j + 2) * pi / (2 * MASSES + 2), weight = 2 - 2 * cos(angle);
    const double decay = weight * damper / (2 * mass);
    const double frequency = sqrt(weight * spring / mass - decay * decay);
    double error = hypot(lambda.re + decay, lambda.im - frequency) / frequency;
    for (int i = 0; i < MASSES; i++) {
        const complex_parts x = motion(shapes, i, j);
        error += hypot(x.re - sin((i + 1) * angle) / sin(angle), x.im);
    }
    return error;
}

int main(void) {
    double k[MASSES][MASSES], c[MASSES][MASSES], m[MASSES][MASSES];
    for (int i = 0; i < MASSES; i++)
        for (int j = 0; j < MASSES; j++) {
            const double link = i == j ? 2 : i == j + 1 || j == i + 1 ? -1 : 0;
            k[i][j] = spring * link;
            c[i][j] = damper * link;
            m[i][j] = i == j ? mass : 0;
        }

    qz_cdouble lambda[MODES], shapes[MASSES][MODES];
    const double *const coefficients[] = {*k, *c, *m};
    const qz_d_polynomial polynomial = {
        .n = MASSES, .degree = 2, .layout = QZ_ROW_MAJOR, .c = coefficients};
    const qz_d_spectrum spectrum = {.lambda = lambda, .right = *shapes};
    const qz_status status = qz_polyeig(&polynomial, &spectrum, NULL);
    if (status != QZ_OK) {
        fprintf(stderr, "%s\n", qz_status_text(status));
        return 1;
    }

    /* The lowest mode comes first, and eigenvalue j + 1 is the conjugate of eigenvalue j. */
    double error = 0;
    for (int j = 0; j < MODES; j += 2) {
        const complex_parts mode = parts_of(lambda[j]);
        printf("%7.3f Hz, damping ratio %.4f, shape", mode.im / (2 * pi),
               -mode.re / hypot(mode.re, mode.im));
        for (int i = 0; i < MASSES; i++) printf(" %6.3f", motion(shapes, i, j).re);
        printf("\n");
        error += error_of_mode(mode, shapes, j);
    }
    return error < 1e-12 ? 0 : 1;
}
