/* Seeded matrix polynomials, and the measures of a solution. */
#include "matrix_polynomials.h"

#include "kronecker.h"

#include <limits.h>

const char *const polynomial_family_names[POLYNOMIAL_FAMILIES] = {
    "roots on circles", "scattered roots", "few dampers", "scattered norms"};

static const double pi = 3.14159265358979323846;

matrix_polynomial zero_polynomial(size_t n, size_t degree) {
    const matrix_polynomial p = {n, degree, scratch(degree + 1, sizeof *p.c), NULL, NULL};
    for (size_t k = 0; k <= degree; k++) p.c[k] = rectangle_zero(n, n);
    return p;
}

/* Entry (i, i) of p is the monic polynomial with the finite ones of its roots. */
static matrix_polynomial diagonal_polynomial(size_t n, size_t degree, number *roots) {
    matrix_polynomial p = zero_polynomial(n, degree);
    p.truth = roots;
    for (size_t i = 0; i < n; i++) {
        *cell(p.c[0], i, i) = real_number(1);
        for (const number *root = roots + i * degree; root < roots + (i + 1) * degree; root++)
            for (size_t k = degree + 1; is_finite(*root) && k-- > 0;)
                *cell(p.c[k], i, i) = minus(k ? *cell(p.c[k - 1], i, i) : real_number(0),
                                            times(*root, *cell(p.c[k], i, i)));
    }
    return p;
}

/* log |p[i](lambda)| at eigenvalue j of a diagonal polynomial, without the factor that vanishes. */
static double log_entry(matrix_polynomial p, size_t i, size_t j) {
    double sum = 0;
    for (size_t k = i * p.degree; k < (i + 1) * p.degree; k++)
        if (k != j && is_finite(p.truth[k])) sum += log(modulus(minus(p.truth[j], p.truth[k])));
    return sum;
}

/* The sum of |lambda|^k ||C[k]|| over |p[i]'(lambda)|, in logarithms since its parts may overflow.
 * First order says nothing where another entry of the diagonal is as small as a rounding error. */
static double root_condition(const number_type *type, matrix_polynomial p, size_t j) {
    const number lambda = p.truth[j];
    if (!is_finite(lambda) || is_zero(lambda)) return HUGE_VAL;
    const double log_slope = log_entry(p, j / p.degree, j);
    double sum = 0;
    for (size_t k = 0; k <= p.degree; k++) {
        double norm = 0;
        for (size_t i = 0; i < p.n; i++) norm = fmax(norm, modulus(*cell(p.c[k], i, i)));
        if (norm > 0) sum += exp(log(norm) + (double)k * log(modulus(lambda)) - log_slope);
    }
    const double log_noise = log(10 * (double)(p.n * p.degree) * type->epsilon * sum) + log_slope;
    for (size_t i = 0; i < p.n; i++)
        if (i != j / p.degree && log_entry(p, i, j) < log_noise) return HUGE_VAL;
    return sum;
}

static rectangle random_unitary(const number_type *type, size_t n, random_source *source) {
    const rectangle identity = rectangle_of(dense_identity(n));
    return hidden_pencil((known_pencil){.a = identity, .b = identity}, 1, !type->is_complex, source)
        .a;
}

matrix_polynomial polynomial_with_roots(const number_type *type, size_t n, size_t degree,
                                        number *roots, random_source *source) {
    matrix_polynomial p = diagonal_polynomial(n, degree, roots);
    p.condition = scratch(n * degree, sizeof *p.condition);
    for (size_t j = 0; j < n * degree; j++) p.condition[j] = root_condition(type, p, j);
    const rectangle u = random_unitary(type, n, source), v = random_unitary(type, n, source);
    for (size_t k = 0; k <= degree; k++)
        p.c[k] = rectangle_rounded(type, rectangle_product(rectangle_product(u, p.c[k]), v));
    return p;
}

static rectangle random_rectangle(const number_type *type, size_t rows, size_t columns,
                                  double factor, random_source *source) {
    const rectangle m = rectangle_zero(rows, columns);
    for (size_t k = 0; k < rows * columns; k++) {
        const double re = random_signed(source), im = random_signed(source);
        m.entries[k] = rounded(type, scaled((number){re, im}, factor));
    }
    return m;
}

/* The roots of diagonal entry i. A real type gets real roots and conjugate pairs. */
static void choose_roots(const number_type *type, polynomial_family family, size_t i, size_t degree,
                         int spread, number *roots, random_source *source) {
    for (size_t k = 0; k < degree; k++) {
        const bool light = family == FEW_DAMPERS && i % 2 == 1;
        const double circle = degree > 1 ? (double)k / (double)(degree - 1) - 0.5 : 0;
        const double place = family == SCATTERED_ROOTS ? random_signed(source) / 2 : circle;
        const double size = exp2(light ? 0 : spread * place) * (1 + random_uniform(source));
        const double angle = pi * random_signed(source);
        roots[k] = (number){size * cos(angle), size * sin(angle)};
        if (type->is_complex) continue;
        if (k + 1 < degree && (light || (family == SCATTERED_ROOTS && angle > 0))) {
            roots[k + 1] = conjugate(roots[k]);
            k++;
        } else {
            roots[k] = real_number(copysign(size, roots[k].re));
        }
    }
}

matrix_polynomial family_polynomial(const number_type *type, polynomial_family family, size_t n,
                                    size_t degree, int spread, unsigned long seed) {
    random_source source = random_seeded(seed);
    if (family == FEW_DAMPERS) degree = 2;
    if (family == SCATTERED_NORMS) {
        const matrix_polynomial p = zero_polynomial(n, degree);
        for (size_t k = 0; k <= degree; k++)
            p.c[k] =
                random_rectangle(type, n, n, exp2(spread * random_signed(&source) / 2), &source);
        return p;
    }
    number *roots = scratch(n * degree, sizeof *roots);
    for (size_t i = 0; i < n; i++)
        choose_roots(type, family, i, degree, spread, roots + i * degree, &source);
    return polynomial_with_roots(type, n, degree, roots, &source);
}

/* A product of two bidiagonal matrices with entries 1 and -1, whose determinant is 1. */
static rectangle random_unimodular(size_t n, random_source *source) {
    const rectangle lower = rectangle_of(dense_identity(n)),
                    upper = rectangle_of(dense_identity(n));
    for (size_t i = 1; i < n; i++) {
        cell(lower, i, i - 1)->re = random_below(source, 2) ? 1 : -1;
        cell(upper, i - 1, i)->re = random_below(source, 2) ? 1 : -1;
    }
    return rectangle_product(lower, upper);
}

matrix_polynomial integer_polynomial(size_t n, size_t degree, bool chains, unsigned long seed) {
    random_source source = random_seeded(seed);
    number *roots = scratch(n * degree, sizeof *roots);
    size_t *order = scratch(n * degree, sizeof *order);
    random_order(&source, n * degree, order);
    for (size_t j = 0; j < n * degree; j++) {
        const size_t size = 1 + order[j] / 2, choice = chains ? random_below(&source, 4) : 2;
        roots[j].re = order[j] % 2 ? (double)size : -(double)size;
        if (choice < 2) roots[j].re = choice ? HUGE_VAL : 0;
    }
    const matrix_polynomial p = diagonal_polynomial(n, degree, roots);
    const rectangle u = random_unimodular(n, &source), v = random_unimodular(n, &source);
    for (size_t k = 0; k <= degree; k++)
        p.c[k] = rectangle_product(rectangle_product(u, p.c[k]), v);
    return p;
}

matrix_polynomial singular_polynomial(const number_type *type, size_t n, size_t rank,
                                      unsigned long seed) {
    random_source source = random_seeded(seed);
    const matrix_polynomial p = zero_polynomial(n, 2);
    rectangle tall[2], wide[2];
    for (size_t k = 0; k < 2; k++) {
        tall[k] = random_rectangle(type, n, rank, 1, &source);
        wide[k] = random_rectangle(type, rank, n, 1, &source);
    }
    for (size_t i = 0; i < 2; i++)
        for (size_t j = 0; j < 2; j++)
            p.c[i + j] = rectangle_sum(p.c[i + j], 1, rectangle_product(tall[i], wide[j]));
    for (size_t k = 0; k <= 2; k++) p.c[k] = rectangle_rounded(type, p.c[k]);
    return p;
}

matrix_polynomial shuffled_polynomial(matrix_polynomial p, int exponent, int spread,
                                      unsigned long seed) {
    const size_t n = p.n, count = n * p.degree;
    matrix_polynomial result = zero_polynomial(n, p.degree);
    random_source source = random_seeded(seed);
    size_t *orders = scratch(2 * n, sizeof *orders);
    int *shifts = scratch(2 * n, sizeof *shifts);
    random_order(&source, n, orders);
    random_order(&source, n, orders + n);
    for (size_t l = 0; l < 2 * n; l++) shifts[l] = random_between(&source, -spread, spread);
    for (size_t k = 0; k <= p.degree; k++) {
        rectangle c = seed % 2 ? rectangle_transposed(p.c[k]) : p.c[k];
        c = rectangle_rescaled(rectangle_permuted(c, orders, orders + n), shifts, shifts + n);
        result.c[k] =
            rectangle_of(dense_shifted(dense_of(c), exponent * ((int)p.degree / 2 - (int)k)));
    }
    if (p.truth) result.truth = scratch(count, sizeof *result.truth);
    if (p.condition) result.condition = scratch(count, sizeof *result.condition);
    for (size_t j = 0; j < count; j++) {
        if (p.truth) result.truth[j] = shifted(p.truth[j], exponent);
        if (p.condition) result.condition[j] = ldexp(p.condition[j], exponent);
    }
    return result;
}

matrix_polynomial reversed_polynomial(matrix_polynomial p) {
    const size_t count = p.n * p.degree;
    matrix_polynomial result = zero_polynomial(p.n, p.degree);
    for (size_t k = 0; k <= p.degree; k++) result.c[k] = p.c[p.degree - k];
    if (p.truth) result.truth = scratch(count, sizeof *result.truth);
    if (p.condition) result.condition = scratch(count, sizeof *result.condition);
    for (size_t j = 0; p.truth && j < count; j++) {
        const double size = modulus(p.truth[j]);
        if (size == 0) result.truth[j].re = HUGE_VAL;
        if (size > 0 && size < HUGE_VAL)
            result.truth[j] = (number){p.truth[j].re / size / size, -p.truth[j].im / size / size};
        if (p.condition) result.condition[j] = p.condition[j] / size / size;
    }
    return result;
}

/* By the power method from the longest column. It errs low, which makes a backward error high. */
static double two_norm(rectangle m) {
    const rectangle adjoint = rectangle_adjoint(m);
    rectangle x = {m.rows, 1, m.entries};
    for (size_t j = 1; j < m.columns; j++)
        if (vector_length(m.rows, cell(m, 0, j)) > rectangle_norm(x)) x.entries = cell(m, 0, j);
    double norm = (double)rectangle_norm(x);
    for (int step = 0; step < 8 && norm > 0; step++) {
        x = rectangle_product(step % 2 ? m : adjoint, x);
        const double length = (double)rectangle_norm(x);
        for (size_t i = 0; i < m.rows; i++) x.entries[i] = scaled(x.entries[i], 1 / norm);
        norm = length / norm;
    }
    return norm;
}

/* The weights lambda^k 2^exponents[k], all over the largest power of two among them. */
static number *term_weights(size_t degree, const int *exponents, number lambda) {
    const int beyond = 10000; /* an exponent for infinity, and its negative for zero */
    number *weights = scratch(degree + 1, sizeof *weights), unit = {1, 0};
    int size = is_zero(lambda) ? -beyond : beyond, top = INT_MIN;
    if (is_finite(lambda) && !is_zero(lambda)) {
        size = (int)lround(log2(modulus(lambda)));
        unit = shifted(lambda, -size);
    }
    for (size_t k = 0; k <= degree; k++) {
        weights[k] = k ? times(weights[k - 1], unit) : real_number(1);
        if (exponents[k] + (int)k * size > top) top = exponents[k] + (int)k * size;
    }
    for (size_t k = 0; k <= degree; k++)
        weights[k] = shifted(weights[k], exponents[k] + (int)k * size - top);
    return weights;
}

static double side_backward_error(matrix_polynomial p, const number *lambda, rectangle vectors,
                                  bool left) {
    rectangle *images = scratch(p.degree + 1, sizeof *images);
    double *norms = scratch(p.degree + 1, sizeof *norms), worst = 0;
    int *exponents = scratch(p.degree + 1, sizeof *exponents);
    for (size_t k = 0; k <= p.degree; k++) {
        exponents[k] = dense_exponent(dense_of(p.c[k]));
        const rectangle c = rectangle_of(dense_shifted(dense_of(p.c[k]), -exponents[k]));
        norms[k] = two_norm(c);
        if (norms[k] == 0) exponents[k] = -5000; /* the largest term only at 0 or infinity */
        images[k] = rectangle_product(left ? rectangle_adjoint(c) : c, vectors);
    }
    for (size_t j = 0; j < vectors.columns; j++) {
        const scratch_mark mark = mark_scratch();
        const number *weights =
            term_weights(p.degree, exponents, left ? conjugate(lambda[j]) : lambda[j]);
        number *residual = scratch(p.n, sizeof *residual);
        double terms = 0;
        for (size_t k = 0; k <= p.degree; k++) {
            terms += modulus(weights[k]) * norms[k];
            for (size_t i = 0; i < p.n; i++)
                residual[i] = plus(residual[i], times(weights[k], *cell(images[k], i, j)));
        }
        const double size =
            (double)(vector_length(p.n, residual) / vector_length(p.n, cell(vectors, 0, j)));
        if (size != 0) worst = worse(worst, size / terms);
        if (isnan(lambda[j].re)) worst = lambda[j].re;
        release_scratch(mark);
    }
    return worst;
}

double polynomial_backward_error(const number_type *type, matrix_polynomial p,
                                 const polynomial_spectrum *found) {
    const scratch_mark mark = mark_scratch();
    const double worst = worse(side_backward_error(p, found->lambda, found->right, false),
                               side_backward_error(p, found->lambda, found->left, true));
    release_scratch(mark);
    return worst == 0 ? 0 : worst / ((double)(p.n * p.degree) * type->epsilon);
}

size_t count_infinite_in(size_t count, const number *lambda) {
    size_t infinite = 0;
    for (size_t j = 0; j < count; j++) infinite += isinf(lambda[j].re) != 0;
    return infinite;
}
