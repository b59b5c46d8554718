/* The residuals that --residuals prints, measured on the input in at least double precision. */
#include <limits.h>

#include "answer.h"
#include "progress.h"

#include "../common/rectangle.h"
#include "../common/residual.h"

/* Polynomials */

/* A number times 2^exponent, for powers that would overflow or underflow. */
typedef struct {
    number value;
    int exponent;
} power;

static power power_times(power x, number y) {
    int of_y = 0, of_product = 0;
    (void)frexp(fmax(fabs(y.re), fabs(y.im)), &of_y);
    const number product = times(x.value, shifted(y, -of_y));
    (void)frexp(modulus(product), &of_product);
    return (power){shifted(product, -of_product), x.exponent + of_y + of_product};
}

/* alpha^k beta^(degree - k) for the scaled coefficients, times one power of two for all. */
static number *weights_of(const packed *c, size_t degree, number alpha, number beta) {
    power *terms = scratch(degree + 1, sizeof *terms);
    int top = INT_MIN;
    for (size_t k = 0; k <= degree; k++) {
        terms[k] = (power){real_number(c[k].norm != 0), c[k].exponent};
        for (size_t i = 0; i < degree; i++) terms[k] = power_times(terms[k], i < k ? alpha : beta);
        if (!is_zero(terms[k].value) && terms[k].exponent > top) top = terms[k].exponent;
    }
    number *weights = scratch(degree + 1, sizeof *weights);
    for (size_t k = 0; k <= degree; k++)
        if (!is_zero(terms[k].value)) weights[k] = shifted(terms[k].value, terms[k].exponent - top);
    return weights;
}

/* |sum of w_k C_k x| / (sum of |w_k| |C_k| |x|) */
static double polynomial_residual(const packed *c, size_t degree, number alpha, number beta,
                                  const number *x) {
    const scratch_mark mark = mark_scratch();
    const number *w = weights_of(c, degree, alpha, beta);
    wide size = 0, error = 0;
    for (size_t k = 0; k <= degree; k++) size += (wide)modulus(w[k]) * c[k].norm;
    for (size_t i = 0; i < c->n; i++) {
        wide_number sum = {0, 0};
        for (size_t k = 0; k <= degree; k++) {
            const wide_number y = row_times(&c[k], i, x, c->n);
            sum.re += (wide)w[k].re * y.re - (wide)w[k].im * y.im;
            sum.im += (wide)w[k].re * y.im + (wide)w[k].im * y.re;
        }
        error += squared(sum);
    }
    release_scratch(mark);
    return error == 0 ? 0 : (double)(sqrtl(error) / size / vector_length(c->n, x));
}

/* A left vector is a right vector of the adjoint polynomial, for the conjugate eigenvalue. */
static const packed *pack_polynomial(const problem *p, side on) {
    packed *c = scratch(p->degree + 1, sizeof *c);
    for (size_t k = 0; k <= p->degree; k++) {
        const dense m = load_dense(p->c[k], by_columns(p->type, p->n), p->n);
        c[k] = (on == LEFT ? pack_adjoint : pack)(m, dense_exponent(m));
    }
    return c;
}

/* Eigenpairs */

static double *residuals(dense_pencil pencil, const answer *found, side on) {
    const problem *p = &found->solved;
    progress_bar bar = start_progress("residuals");
    const scratch_mark mark = mark_scratch();
    const packed *c = p->c ? pack_polynomial(p, on) : NULL;
    const packed_pencil linear = c ? (packed_pencil){0} : pack_pencil(p->type, pencil, on);
    const number_type *vector_type = complex_type(p->type);
    const number *alpha = load_list(vector_type, p->alpha, found->count);
    const number *x = load_list(vector_type, on == RIGHT ? p->right : p->left, p->n * found->count);
    double *residual = allocate(found->count, sizeof *residual);
    for (size_t j = 0; j < found->count; j++, x += p->n) {
        show_progress(&bar, j, found->count);
        const number beta = real_number(beta_of(p, j));
        residual[j] = c ? polynomial_residual(c, p->degree,
                                              on == LEFT ? conjugate(alpha[j]) : alpha[j], beta, x)
                        : eigenpair_residual(&linear, alpha[j], beta, x);
    }
    erase_progress(&bar);
    release_scratch(mark);
    return residual;
}

/* Riccati equations */

/* A matrix times 2^exponent, and the bound on its norm that the norms of the data give. The bound
 * is scaled likewise, and stays near 1, so that no product overflows. */
typedef struct {
    rectangle m;
    int exponent;
    double bound;
} term;

static rectangle shifted_rectangle(rectangle m, int exponent) {
    const rectangle result = rectangle_zero(m.rows, m.columns);
    for (size_t k = 0; k < m.rows * m.columns; k++)
        result.entries[k] = shifted(m.entries[k], exponent);
    return result;
}

/* A null array is zero. */
static term term_of(const problem *p, const void *array, size_t rows, size_t columns) {
    if (!array) return (term){rectangle_zero(rows, columns), 0, 0};
    const rectangle m = load_rectangle(array, by_columns(p->type, rows), rows, columns);
    double largest = 0;
    for (size_t k = 0; k < rows * columns; k++)
        largest = fmax(largest, fmax(fabs(m.entries[k].re), fabs(m.entries[k].im)));
    const int exponent = largest == 0 ? 0 : ilogb(largest);
    const rectangle unit = shifted_rectangle(m, -exponent);
    return (term){unit, exponent, (double)rectangle_norm(unit)};
}

static term adjoint(term x) { return (term){rectangle_adjoint(x.m), x.exponent, x.bound}; }

static term product(term x, term y) {
    return (term){rectangle_product(x.m, y.m), x.exponent + y.exponent, x.bound * y.bound};
}

/* x + sign y */
static term sum(term x, double sign, term y) {
    if (y.bound == 0) return x;
    const int top = x.bound != 0 && x.exponent > y.exponent ? x.exponent : y.exponent;
    return (term){rectangle_sum(shifted_rectangle(x.m, x.exponent - top), sign,
                                shifted_rectangle(y.m, y.exponent - top)),
                  top, ldexp(x.bound, x.exponent - top) + ldexp(y.bound, y.exponent - top)};
}

static double relative_norm(term x) {
    return x.bound == 0 ? 0 : (double)rectangle_norm(x.m) / x.bound;
}

static dense value_of(term x) { return dense_of(shifted_rectangle(x.m, x.exponent)); }

typedef struct {
    term a, b, q, r, s, e, x, k;
} equation;

static equation equation_of(const problem *p) {
    const riccati_parts *parts = &p->riccati;
    const size_t n = p->n, m = p->columns;
    const term identity = {rectangle_of(dense_identity(n)), 0, 1};
    return (equation){term_of(p, p->a, n, n),     term_of(p, p->b, n, m),
                      term_of(p, parts->q, n, n), term_of(p, parts->r, m, m),
                      term_of(p, parts->s, n, m), parts->e ? term_of(p, parts->e, n, n) : identity,
                      term_of(p, parts->x, n, n), term_of(p, parts->k, m, n)};
}

/* The larger residual of the two equations that hold X and K:
 *
 *     linear - coupling K + Q = 0,    weight K - coupling^H = 0. */
static double equation_residual(const equation *e, qz_time time) {
    const term xa = product(e->x, e->a), xb = product(e->x, e->b), xe = product(e->x, e->e);
    const bool continuous = time == QZ_CONTINUOUS;
    const term linear = sum(product(adjoint(e->a), continuous ? xe : xa), continuous ? 1 : -1,
                            product(adjoint(e->e), continuous ? xa : xe));
    const term coupling = sum(product(adjoint(continuous ? e->e : e->a), xb), 1, e->s);
    const term weight = continuous ? e->r : sum(e->r, 1, product(adjoint(e->b), xb));
    return worse(relative_norm(sum(sum(linear, -1, product(coupling, e->k)), 1, e->q)),
                 relative_norm(sum(product(weight, e->k), -1, adjoint(coupling))));
}

/* All problems */

dense_pencil copy_pencil(const problem *p) {
    const storage format = by_columns(p->type, p->n);
    return (dense_pencil){load_dense(p->a, format, p->n), load_dense(p->b, format, p->n)};
}

void measure_residuals(const request *r, dense_pencil original, answer *found) {
    if (r->kind == RICCATI) {
        const equation e = equation_of(&found->solved);
        found->equation_residual = equation_residual(&e, r->time);
        original = (dense_pencil){value_of(sum(e.a, -1, product(e.b, e.k))), value_of(e.e)};
    }
    found->residual = residuals(original, found, RIGHT);
    if (r->left) found->left_residual = residuals(original, found, LEFT);
}
