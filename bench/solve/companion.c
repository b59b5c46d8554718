/* The companion pencil of a matrix polynomial of any shape, for qz_finite. For degree 3 it is
 *
 *     -C2 -C1 -C0            C3 .  .
 *      I   .   .   - lambda  .  I  .
 *      .   I   .             .  .  I
 *
 * qz_finite judges ranks against the norms of A and B, so the blocks must be alike in size. They
 * are those of the polynomial in mu = lambda / 2^shift (Fan, Lin and Van Dooren), and the factor
 * between A and B brings lambda back. */
#include <limits.h>

#include "answer.h"

enum { ALL_ZERO = INT_MIN };

static int exponent_of_coefficient(const problem *p, size_t k) {
    double largest = 0;
    for (size_t at = 0; at < p->n * p->columns; at++) {
        const double complex x = load(p->type, p->c[k], at);
        largest = fmax(largest, fmax(fabs(creal(x)), fabs(cimag(x))));
    }
    return largest == 0 ? ALL_ZERO : ilogb(largest);
}

/* Brings the first and the last coefficient that are not zero to the same size. */
static int choose_shift(const problem *p) {
    size_t low = 0, high = p->degree;
    while (low < high && exponent_of_coefficient(p, low) == ALL_ZERO) low++;
    while (low < high && exponent_of_coefficient(p, high) == ALL_ZERO) high--;
    if (low == high) return 0;
    const double gap = exponent_of_coefficient(p, low) - exponent_of_coefficient(p, high);
    const double limit = p->type->max_exponent;
    return (int)lround(fmax(-limit, fmin(gap / (double)(high - low), limit)));
}

/* The exponent of the largest coefficient of the polynomial in mu. */
static int top_exponent(const problem *p, int shift) {
    int top = ALL_ZERO;
    for (size_t k = 0; k <= p->degree; k++) {
        const int exponent = exponent_of_coefficient(p, k);
        if (exponent != ALL_ZERO && exponent + (int)k * shift > top)
            top = exponent + (int)k * shift;
    }
    return top == ALL_ZERO ? 0 : top;
}

/* Writes sign 2^exponent C_k to the top of a matrix with `rows` rows, from that column on. */
static void place_coefficient(const problem *p, size_t k, double sign, int exponent, void *matrix,
                              size_t rows, size_t column) {
    for (size_t j = 0; j < p->columns; j++)
        for (size_t i = 0; i < p->n; i++) {
            const double complex x = load(p->type, p->c[k], i + j * p->n);
            store(p->type, matrix, i + (column + j) * rows,
                  make_complex(sign * ldexp(creal(x), exponent), sign * ldexp(cimag(x), exponent)));
        }
}

void linearize(problem *p) {
    const size_t degree = p->degree, added = (degree - 1) * p->columns;
    const size_t rows = p->n + added, columns = p->columns + added;
    const int shift = choose_shift(p), top = top_exponent(p, shift);
    const int of_a = shift / 2, of_b = of_a - shift;
    p->a = allocate(rows * columns, p->type->bytes);
    p->b = allocate(rows * columns, p->type->bytes);
    for (size_t k = 0; k < degree; k++)
        place_coefficient(p, k, -1, (int)k * shift - top + of_a, p->a, rows,
                          (degree - 1 - k) * p->columns);
    place_coefficient(p, degree, 1, (int)degree * shift - top + of_b, p->b, rows, 0);
    for (size_t k = 0; k < added; k++) {
        store(p->type, p->a, p->n + k + k * rows, ldexp(1, of_a));
        store(p->type, p->b, p->n + k + (p->columns + k) * rows, ldexp(1, of_b));
    }
    p->n = rows;
    p->columns = columns;
}
