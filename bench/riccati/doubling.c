/* The doubling iteration, on packed column-major matrices. */
#include "doubling.h"

enum { ENTRIES = MOST_STATES * MOST_STATES };

/* c += a b, where c has so many rows and columns, and a has `terms` columns. */
static void add_product(double *restrict c, const double *a, const double *b, size_t rows,
                        size_t columns, size_t terms) {
    for (size_t j = 0; j < columns; j++)
        for (size_t k = 0; k < terms; k++)
            for (size_t i = 0; i < rows; i++) c[i + j * rows] += a[i + k * rows] * b[k + j * terms];
}

static double *product(double *c, const double *a, const double *b, size_t rows, size_t columns,
                       size_t terms) {
    add_product(memset(c, 0, rows * columns * sizeof *c), a, b, rows, columns, terms);
    return c;
}

static double *transposed(double *to, const double *from, size_t rows, size_t columns) {
    for (size_t j = 0; j < columns; j++)
        for (size_t i = 0; i < rows; i++) to[j + i * columns] = from[i + j * rows];
    return to;
}

/* m holds [M C], and C becomes M^-1 C, by Gauss and Jordan's elimination. */
static double *solved(double *m, size_t n, size_t columns) {
    for (size_t k = 0; k < n; k++) {
        double *pivots = m + k * n;
        size_t row = k;
        for (size_t i = k + 1; i < n; i++) row = fabs(pivots[i]) > fabs(pivots[row]) ? i : row;
        const double inverse = 1 / pivots[row];
        pivots[row] = pivots[k];
        for (double *column = pivots + n; column < m + (n + columns) * n; column += n) {
            const double factor = column[row] * inverse;
            column[row] = column[k];
            for (size_t i = 0; i < n; i++) column[i] -= factor * pivots[i];
            column[k] = factor;
        }
    }
    return m + n * n;
}

void find_input_weight(const qz_d_regulator *p, double *g) {
    static double system[2 * ENTRIES];
    const size_t n = p->states, m = p->inputs;
    memcpy(system, p->r, m * m * sizeof *system);
    transposed(system + m * m, p->b, n, m);
    product(g, p->b, solved(system, m, n), n, n, m);
}

/* With W = I + G X:  G += A W^-1 G A^T,  X += A^T X W^-1 A,  A = A W^-1 A. Returns the square of
 * the relative change of X. */
static double double_once(size_t n, double *a, double *g, double *x) {
    static double system[3 * ENTRIES], flipped[ENTRIES], first[ENTRIES], second[ENTRIES];
    const size_t count = n * n;
    product(system, g, x, n, n, n);
    for (size_t i = 0; i < n; i++) system[i + i * n] += 1;
    memcpy(system + count, a, count * sizeof *a);
    memcpy(system + 2 * count, g, count * sizeof *g);
    const double *of_a = solved(system, n, 2 * n), *of_g = of_a + count;
    transposed(flipped, a, n, n);
    add_product(g, product(first, a, of_g, n, n, n), flipped, n, n, n);
    product(second, flipped, product(first, x, of_a, n, n, n), n, n, n);
    memcpy(a, product(first, a, of_a, n, n, n), count * sizeof *a);
    double change = 0, size = 0;
    for (size_t k = 0; k < count; k++) {
        x[k] += second[k];
        change += second[k] * second[k];
        size += x[k] * x[k];
    }
    return change / size;
}

static void find_gain(const qz_d_regulator *p) {
    static double system[2 * ENTRIES], flipped[ENTRIES], bx[ENTRIES];
    const size_t n = p->states, m = p->inputs;
    product(bx, transposed(flipped, p->b, n, m), p->x, m, n, n);
    add_product(memcpy(system, p->r, m * m * sizeof *system), bx, p->b, m, m, n);
    product(system + m * m, bx, p->a, m, n, n);
    memcpy(p->k, solved(system, m, n), m * n * sizeof *system);
}

/* The convergence is quadratic, so after a change of sqrt(u) the next would be a rounding error. */
int solve_by_doubling(const qz_d_regulator *p) {
    static double a[ENTRIES], g[ENTRIES];
    const size_t n = p->states;
    memcpy(a, p->a, n * n * sizeof *a);
    memcpy(p->x, p->q, n * n * sizeof *a);
    find_input_weight(p, g);
    for (int steps = 1; steps <= 60; steps++)
        if (double_once(n, a, g, p->x) <= DBL_EPSILON) {
            find_gain(p);
            return steps;
        }
    return 0;
}
