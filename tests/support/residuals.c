/* Residuals of factorizations and eigenvectors, and distances between spectra. */
#include "residuals.h"

#include <stdlib.h>

typedef long double wide;

typedef struct {
    wide re, im;
} wide_number;

static wide squared(wide_number x) { return x.re * x.re + x.im * x.im; }

/* Unlike fmax, this keeps a NaN. */
static double worse(double x, double y) { return isnan(x) || x > y ? x : y; }

/* Products */

/* A matrix with its zeros taken out, column by column: most large test pencils are sparse, and
 * half of a Schur form is zero. */
typedef struct {
    size_t *start; /* column j holds the items start[j] to start[j + 1] */
    size_t *row;
    number *value;
    bool is_real;
} packed;

static packed pack(dense m) {
    packed p = {test_alloc(m.n + 1, sizeof(size_t)), test_alloc(m.n * m.n, sizeof(size_t)),
                test_alloc(m.n * m.n, sizeof(number)), true};
    size_t count = 0;
    for (size_t j = 0; j < m.n; j++) {
        for (size_t i = 0; i < m.n; i++) {
            if (is_zero(*at(m, i, j))) continue;
            p.is_real = p.is_real && at(m, i, j)->im == 0;
            p.row[count] = i;
            p.value[count++] = *at(m, i, j);
        }
        p.start[j + 1] = count;
    }
    return p;
}

/* (column j of m)^H x */
static wide_number dot(const packed *m, size_t j, const number *x) {
    wide re = 0, im = 0;
    const size_t end = m->start[j + 1];
    if (m->is_real) {
        for (size_t k = m->start[j]; k < end; k++) {
            re += (wide)m->value[k].re * (wide)x[m->row[k]].re;
            im += (wide)m->value[k].re * (wide)x[m->row[k]].im;
        }
        return (wide_number){re, im};
    }
    for (size_t k = m->start[j]; k < end; k++) {
        const number v = m->value[k], y = x[m->row[k]];
        re += (wide)v.re * (wide)y.re + (wide)v.im * (wide)y.im;
        im += (wide)v.re * (wide)y.im - (wide)v.im * (wide)y.re;
    }
    return (wide_number){re, im};
}

/* Residuals */

static double in_units(const number_type *type, size_t n, wide error, wide size) {
    return error == 0 ? 0 : (double)(error / size) / ((double)n * type->epsilon);
}

/* Below this size a stored number has an absolute error, not a relative one. */
static double underflow_size(const number_type *type) {
    return subnormals_work() ? type->smallest_normal : type->smallest_normal / type->epsilon;
}

double factor_residual(const number_type *type, dense m, dense q, dense r, dense z) {
    const int exponent = dense_exponent(m);
    const dense unit = dense_shifted(m, -exponent), q_rows = dense_adjoint(q);
    const packed m_rows = pack(dense_adjoint(unit)), r_columns = pack(dense_shifted(r, -exponent));
    wide sum = 0;
    for (size_t j = 0; j < m.n; j++) {
        for (size_t i = 0; i < m.n; i++) {
            const wide_number mz = dot(&m_rows, i, at(z, 0, j));
            const wide_number qr_conjugate = dot(&r_columns, j, at(q_rows, 0, i));
            sum += squared((wide_number){mz.re - qr_conjugate.re, mz.im + qr_conjugate.im});
        }
    }
    const wide size = fmaxl(dense_norm(unit), (wide)ldexp(underflow_size(type), -exponent));
    return in_units(type, m.n, sqrtl(sum), size);
}

double orthogonality_loss(const number_type *type, dense q) {
    const packed columns = pack(q);
    wide sum = 0;
    for (size_t j = 0; j < q.n; j++) {
        for (size_t i = 0; i < j; i++) sum += 2 * squared(dot(&columns, i, at(q, 0, j)));
        const wide_number diagonal = dot(&columns, j, at(q, 0, j));
        sum += squared((wide_number){diagonal.re - 1, diagonal.im});
    }
    return in_units(type, q.n, sqrtl(sum), 1);
}

/* A matrix as 2^exponent times one of size one, whose rows are packed. */
typedef struct {
    packed rows;
    int exponent;
    wide norm;
} operand;

static operand operand_of(dense adjoint) {
    const int exponent = dense_exponent(adjoint);
    const dense unit = dense_shifted(adjoint, -exponent);
    return (operand){pack(unit), exponent, dense_norm(unit)};
}

/* The exponent of |weight| |m|, or a very low one where that is zero. */
static int exponent_of_term(number weight, const operand *m) {
    int exponent = 0;
    (void)frexp(fmax(fabs(weight.re), fabs(weight.im)), &exponent);
    return is_zero(weight) || m->norm == 0 ? -10000 : exponent + m->exponent;
}

static wide_number weighted(number weight, wide_number x) {
    const wide re = (wide)weight.re, im = (wide)weight.im;
    return (wide_number){re * x.re - im * x.im, re * x.im + im * x.re};
}

/* The weight that the matrix of size one gets when both terms are divided by 2^top. */
static number unit_weight(number weight, const operand *m, int top) {
    return m->norm == 0 ? real_number(0) : shifted(weight, m->exponent - top);
}

/* |weight| |m|, allowing for a weight that was rounded to the grid of the subnormals. A zero gets
 * that allowance only beside a partner so large that no finite pair could hold their ratio. */
static wide size_of_term(const number_type *type, number weight, number partner, const operand *m,
                         int top) {
    const bool exact = is_zero(weight) && modulus(partner) < type->largest / 4;
    const double size = modulus(unit_weight(weight, m, top));
    const number least = real_number(exact ? 0 : underflow_size(type));
    return (wide)fmax(size, unit_weight(least, m, top).re) * m->norm;
}

static double vector_residual(const number_type *type, size_t n, const operand *a, const operand *b,
                              number alpha, number beta, const number *x) {
    const int of_a = exponent_of_term(beta, a), of_b = exponent_of_term(alpha, b);
    const int top = of_a > of_b ? of_a : of_b;
    const number on_a = unit_weight(beta, a, top), on_b = unit_weight(alpha, b, top);
    wide sum = 0;
    for (size_t i = 0; i < n; i++) {
        const wide_number ax = weighted(on_a, dot(&a->rows, i, x));
        const wide_number bx = weighted(on_b, dot(&b->rows, i, x));
        sum += squared((wide_number){ax.re - bx.re, ax.im - bx.im});
    }
    const wide size =
        size_of_term(type, beta, alpha, a, top) + size_of_term(type, alpha, beta, b, top);
    return in_units(type, n, sqrtl(sum), size);
}

/* A left vector is a right vector of the adjoint pencil, for the conjugate eigenvalue. */
static double worst_vector_residual(const outcome *result, bool left) {
    const operand a = operand_of(left ? result->input.a : dense_adjoint(result->input.a));
    const operand b = operand_of(left ? result->input.b : dense_adjoint(result->input.b));
    double worst = 0;
    for (size_t j = 0; j < result->n; j++) {
        const number alpha = left ? conjugate(result->alpha[j]) : result->alpha[j];
        const number *x = at(left ? result->left : result->right, 0, j);
        worst = worse(worst,
                      vector_residual(result->type, result->n, &a, &b, alpha, result->beta[j], x));
    }
    return worst;
}

double right_residual(const outcome *result) { return worst_vector_residual(result, false); }
double left_residual(const outcome *result) { return worst_vector_residual(result, true); }

double normalization_error(const number_type *type, dense vectors) {
    double worst = 0;
    for (size_t j = 0; j < vectors.n; j++) {
        wide sum = 0;
        for (size_t i = 0; i < vectors.n; i++)
            sum += squared((wide_number){(wide)at(vectors, i, j)->re, (wide)at(vectors, i, j)->im});
        worst = worse(worst, in_units(type, vectors.n, fabsl(sqrtl(sum) - 1), 1));
    }
    return worst;
}

/* Subtracts a multiple of column j from column k, in both matrices. */
static void subtract_column(dense_pencil both, size_t k, size_t j, number factor) {
    for (size_t i = 0; i < both.a.n; i++) {
        *at(both.a, i, k) = minus(*at(both.a, i, k), times(factor, *at(both.a, i, j)));
        *at(both.b, i, k) = minus(*at(both.b, i, k), times(factor, *at(both.b, i, j)));
    }
}

/* Gram and Schmidt make the columns of V W orthogonal. Scaled to length 1, W has the norm of
 * inv(V). */
double condition_number(dense vectors) {
    const size_t n = vectors.n;
    const dense_pencil both = {dense_copy(vectors), dense_identity(n)};
    double sum = 0;
    for (size_t j = 0; j < n; j++) {
        double square = 0;
        for (size_t k = j; k < n; k++) {
            number overlap = {0, 0};
            for (size_t i = 0; i < n; i++)
                overlap = plus(overlap, times(conjugate(*at(both.a, i, j)), *at(both.a, i, k)));
            if (k == j) square = overlap.re;
            if (square == 0) return HUGE_VAL;
            if (k > j) subtract_column(both, k, j, scaled(overlap, 1 / square));
        }
        for (size_t i = 0; i <= j; i++) sum += pow(modulus(*at(both.b, i, j)), 2) / square;
    }
    return (double)dense_norm(vectors) * sqrt(sum);
}

/* Spectra */

static bool is_infinite(number x) { return isinf(x.re) || isinf(x.im); }

double chordal_distance(number computed, number truth) {
    if (is_infinite(computed)) return is_infinite(truth) ? 0 : 1 / hypot(1, modulus(truth));
    if (is_infinite(truth)) return 1 / hypot(1, modulus(computed));
    return modulus(minus(computed, truth)) / hypot(1, modulus(computed)) / hypot(1, modulus(truth));
}

double absolute_distance(number computed, number truth) {
    return is_infinite(computed) && is_infinite(truth) ? 0 : modulus(minus(computed, truth));
}

double relative_distance(number computed, number truth) {
    if (is_zero(truth) || is_infinite(truth)) return chordal_distance(computed, truth);
    return modulus(minus(computed, truth)) / modulus(truth);
}

typedef struct {
    double distance;
    size_t computed, truth;
} candidate;

static int compare_doubles(const void *left, const void *right) {
    const double x = *(const double *)left, y = *(const double *)right;
    return (x > y) - (x < y);
}

static int compare_candidates(const void *left, const void *right) {
    return compare_doubles(&((const candidate *)left)->distance,
                           &((const candidate *)right)->distance);
}

size_t *match_eigenvalues(size_t n, const number *computed, const number *truth,
                          eigenvalue_distance *distance) {
    candidate *pairs = test_alloc(n * n, sizeof *pairs);
    for (size_t k = 0; k < n * n; k++) {
        const double d = distance(computed[k % n], truth[k / n]);
        pairs[k] = (candidate){isnan(d) ? HUGE_VAL : d, k % n, k / n};
    }
    qsort(pairs, n * n, sizeof *pairs, compare_candidates);
    size_t *match = test_alloc(n, sizeof *match);
    bool *taken = test_alloc(n, sizeof *taken), *matched = test_alloc(n, sizeof *matched);
    for (size_t k = 0; k < n * n; k++) {
        if (taken[pairs[k].computed] || matched[pairs[k].truth]) continue;
        taken[pairs[k].computed] = matched[pairs[k].truth] = true;
        match[pairs[k].truth] = pairs[k].computed;
    }
    return match;
}

double spectrum_distance(size_t n, const number *computed, const number *truth,
                         eigenvalue_distance *distance) {
    const size_t *match = match_eigenvalues(n, computed, truth, distance);
    double worst = 0;
    for (size_t i = 0; i < n; i++) worst = worse(worst, distance(computed[match[i]], truth[i]));
    return worst;
}

double median(double *values, size_t count) {
    qsort(values, count, sizeof *values, compare_doubles);
    return count ? (values[(count - 1) / 2] + values[count / 2]) / 2 : (double)NAN;
}
