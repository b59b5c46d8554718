/* Finds the modes of vibration of a row of equal masses, springs and dampers between two walls.
 * They solve (lambda^2 M + lambda C + K) x = 0, so [x; lambda x] is an eigenvector of the pencil
 *
 *      0   I               I  0
 *     -K  -C   - lambda    0  M
 *
 * Its entries differ by orders of magnitude, so the call sets `balance`. */
#include "qz.h"

#include "parts.h"

#include <math.h>
#include <stdio.h>

enum { MASSES = 5, ORDER = 2 * MASSES };

static const double mass = 2, damper = 30, spring = 8e4, pi = 3.14159265358979323846;

/* How mass i moves in mode j, relative to the first mass. */
static complex_parts motion(qz_cdouble (*vectors)[ORDER], int i, int j) {
    const complex_parts x = parts_of(vectors[i][j]), first = parts_of(vectors[0][j]);
    const double square = first.re * first.re + first.im * first.im;
    return (complex_parts){(x.re * first.re + x.im * first.im) / square,
                           (x.im * first.re - x.re * first.im) / square};
}

/* The exact mode k has the shape of a sine with k half waves. Finds k from lambda, and returns how
 * far lambda and column j of the vectors are from that mode. */
static double error_of_mode(complex_parts lambda, qz_cdouble (*vectors)[ORDER], int j) {
    const double size = hypot(lambda.re, lambda.im);
    const double k = round(2 * (MASSES + 1) / pi * asin(size / 2 * sqrt(mass / spring)));
    const double angle = k * pi / (MASSES + 1), weight = 2 - 2 * cos(angle);
    const double decay = weight * damper / (2 * mass);
    const double frequency = sqrt(weight * spring / mass - decay * decay);
    double error = 2 * hypot(lambda.re + decay, lambda.im - frequency) / size;
    for (int i = 0; i < MASSES; i++) {
        const complex_parts x = motion(vectors, i, j);
        error += hypot(x.re - sin((i + 1) * angle) / sin(angle), x.im);
    }
    return error;
}

int main(void) {
    double a[ORDER][ORDER] = {{0}}, b[ORDER][ORDER] = {{0}};
    for (int i = 0; i < MASSES; i++) {
        a[i][MASSES + i] = b[i][i] = 1;
        b[MASSES + i][MASSES + i] = mass;
        for (int j = 0; j < MASSES; j++) {
            const double link = i == j ? 2 : i == j + 1 || j == i + 1 ? -1 : 0;
            a[MASSES + i][j] = -spring * link;
            a[MASSES + i][MASSES + j] = -damper * link;
        }
    }

    qz_cdouble lambda[ORDER], vectors[ORDER][ORDER];
    const qz_d_pencil pencil = {.n = ORDER, .layout = QZ_ROW_MAJOR, .a = *a, .b = *b};
    const qz_d_spectrum spectrum = {.lambda = lambda, .right = *vectors};
    const qz_status status = qz_eig(&pencil, &spectrum, &(qz_options){.balance = true});
    if (status != QZ_OK) {
        fprintf(stderr, "%s\n", qz_status_text(status));
        return 1;
    }

    double error = 0;
    for (int j = 0; j < ORDER; j += 2) { /* eigenvalue j + 1 is the conjugate of eigenvalue j */
        const complex_parts mode = parts_of(lambda[j]);
        printf("%7.3f Hz, damping ratio %.4f, shape", mode.im / (2 * pi),
               -mode.re / hypot(mode.re, mode.im));
        for (int i = 0; i < MASSES; i++) printf(" %6.3f", motion(vectors, i, j).re);
        printf("\n");
        error += error_of_mode(mode, vectors, j);
    }
    return error < 1e-11 ? 0 : 1;
}
