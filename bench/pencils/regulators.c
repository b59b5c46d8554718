/* Riccati equations whose solutions are known. */
#include "regulators.h"

#include "random.h"

typedef struct {
    random_source source;
    bool is_complex;
} drawer;

/* About three entries a column, whose parts are 0 or plus or minus `size`. */
static rectangle sparse(drawer *d, size_t rows, size_t columns, double size) {
    const rectangle m = rectangle_zero(rows, columns);
    for (size_t j = 0; rows > 0 && j < columns; j++)
        for (size_t k = 0; k < 3; k++) {
            number *entry = cell(m, random_below(&d->source, rows), j);
            entry->re = size * (random_below(&d->source, 2) ? 1 : -1);
            entry->im = d->is_complex ? size * random_between(&d->source, -1, 1) : 0;
        }
    return m;
}

static rectangle identity(size_t n) { return rectangle_of(dense_identity(n)); }

static rectangle adjoint_times(rectangle a, rectangle b) {
    return rectangle_product(rectangle_adjoint(a), b);
}

static rectangle definite(drawer *d, size_t n) {
    const rectangle root = sparse(d, n, n, 0.5);
    return rectangle_sum(identity(n), 1, adjoint_times(root, root));
}

/* Upper triangular, but for a block of order 2 in every third row. Sets the poles. */
static rectangle closed_loop(drawer *d, size_t n, bool discrete, number *poles) {
    const rectangle loop = sparse(d, n, n, 0.125);
    for (size_t j = 0; j < n; j++) {
        for (size_t i = j; i < n; i++) *cell(loop, i, j) = real_number(0);
        const double step = random_between(&d->source, 0, 8) / 8.0;
        *cell(loop, j, j) = poles[j] = real_number(discrete ? step - 0.5 : -0.5 - step);
        if (j % 3 != 1) continue;
        *cell(loop, j, j) = poles[j] = poles[j - 1];
        cell(loop, j, j - 1)->re = poles[j].im = -0.5;
        *cell(loop, j - 1, j) = real_number(poles[j - 1].im = 0.5);
    }
    return loop;
}

/* Unit lower triangular, with its rows in a random order. */
static rectangle descriptor(drawer *d, size_t n) {
    const rectangle e = identity(n);
    size_t *order = scratch(n, sizeof *order);
    for (size_t j = 0; j + 1 < n; j++) *cell(e, j + 1, j) = *cell(sparse(d, 1, 1, 0.25), 0, 0);
    random_order(&d->source, n, order);
    return rectangle_permuted(e, order, NULL);
}

control_problem planted_regulator(const number_type *type, size_t states, size_t inputs,
                                  unsigned kind, unsigned long seed) {
    const size_t n = states, m = inputs;
    drawer d = {random_seeded(seed), type->is_complex};
    control_problem p = {.discrete = kind & IN_DISCRETE_TIME, .poles = scratch(n, sizeof(number))};
    const rectangle e = kind & WITH_DESCRIPTOR ? descriptor(&d, n) : identity(n);
    if (kind & WITH_DESCRIPTOR) p.e = e;
    p.x = definite(&d, n);
    p.r = definite(&d, m);
    p.b = sparse(&d, n, m, 0.5);
    p.k = rectangle_adjoint(sparse(&d, n, m, 0.5));
    for (size_t i = 0; p.discrete && kind & WITH_SINGULAR_R && n > 0 && m > 0 && i < m; i++)
        *cell(p.r, i, 0) = *cell(p.r, 0, i) = real_number(0);
    p.a = rectangle_sum(rectangle_product(e, closed_loop(&d, n, p.discrete, p.poles)), 1,
                        rectangle_product(p.b, p.k));

    const rectangle xa = rectangle_product(p.x, p.a), xb = rectangle_product(p.x, p.b);
    const rectangle weight = p.discrete ? rectangle_sum(p.r, 1, adjoint_times(p.b, xb)) : p.r;
    const rectangle cross = adjoint_times(p.k, weight);
    p.s = rectangle_sum(cross, -1, adjoint_times(p.discrete ? p.a : e, xb));
    p.q = rectangle_sum(rectangle_product(cross, p.k), -1, adjoint_times(p.discrete ? p.a : e, xa));
    p.q = p.discrete ? rectangle_sum(p.q, 1, adjoint_times(e, rectangle_product(p.x, e)))
                     : rectangle_sum(p.q, -1, adjoint_times(xa, e));
    return p;
}

/* New line i is old line order[i], times 2^shift[i]. */
typedef struct {
    size_t *order;
    int *shift;
} renaming;

static renaming random_renaming(random_source *source, size_t n, int spread) {
    const renaming r = {scratch(n, sizeof *r.order), scratch(n, sizeof *r.shift)};
    random_order(source, n, r.order);
    for (size_t i = 0; i < n; i++) r.shift[i] = random_between(source, -spread, spread);
    return r;
}

static renaming inverse_units(renaming r, size_t n) {
    const renaming inverse = {r.order, scratch(n, sizeof *r.shift)};
    for (size_t i = 0; i < n; i++) inverse.shift[i] = -r.shift[i];
    return inverse;
}

static rectangle renamed(rectangle m, renaming rows, renaming columns) {
    if (!m.entries) return m;
    return rectangle_rescaled(rectangle_permuted(m, rows.order, columns.order), rows.shift,
                              columns.shift);
}

control_problem scrambled_regulator(const control_problem *given, int spread, unsigned long seed) {
    const size_t n = given->b.rows, m = given->b.columns;
    random_source source = random_seeded(seed);
    const renaming states = random_renaming(&source, n, spread);
    const renaming inputs = random_renaming(&source, m, spread);
    const renaming equations =
        given->e.entries ? random_renaming(&source, n, spread) : inverse_units(states, n);
    control_problem p = *given;
    p.a = renamed(p.a, equations, states);
    p.e = renamed(p.e, equations, states);
    p.b = renamed(p.b, equations, inputs);
    p.q = renamed(p.q, states, states);
    p.s = renamed(p.s, states, inputs);
    p.r = renamed(p.r, inputs, inputs);
    p.x = renamed(p.x, inverse_units(equations, n), inverse_units(equations, n));
    p.k = renamed(p.k, inverse_units(inputs, m), states);
    return p;
}

double matrix_digits(rectangle computed, rectangle truth) {
    const long double error = rectangle_norm(rectangle_sum(computed, -1, truth));
    if (error == 0) return 16;
    return fmin(16, fmax(0, -log10((double)(error / rectangle_norm(truth)))));
}
