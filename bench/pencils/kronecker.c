/* Builds Kronecker forms block by block, and hides them. */
#include "kronecker.h"

#include "../scores/distance.h"

const char *const kronecker_names[KRONECKER_FAMILIES] = {
    "two chains of index 1 to 4", "singular blocks of order 0 to 3",
    "singular blocks of order 7 or 8", "blocks of order 0 to 3, and a chain",
    "blocks of order 7 or 8, and a chain"};

static rectangle enlarged(rectangle m, size_t rows, size_t columns) {
    const rectangle larger = rectangle_zero(m.rows + rows, m.columns + columns);
    place_block(larger, 0, 0, m);
    return larger;
}

static known_pencil with_zero_block(known_pencil p, size_t rows, size_t columns) {
    p.a = enlarged(p.a, rows, columns);
    p.b = enlarged(p.b, rows, columns);
    p.rank += rows < columns ? rows : columns;
    return p;
}

static void set_diagonal(rectangle m, size_t row, size_t column, size_t count, number value) {
    for (size_t k = 0; k < count; k++) *cell(m, row + k, column + k) = value;
}

known_pencil with_jordan_block(known_pencil p, number lambda, size_t order, bool real) {
    const size_t i = p.a.rows, j = p.a.columns, step = real && lambda.im != 0 ? 2 : 1;
    const size_t n = step * order;
    p = with_zero_block(p, n, n);
    set_diagonal(p.a, i, j, n, real ? real_number(lambda.re) : lambda);
    set_diagonal(p.a, i, j + step, n - step, real_number(1));
    set_diagonal(p.b, i, j, n, real_number(1));
    for (size_t k = 0; step == 2 && k < n; k += 2) {
        cell(p.a, i + k, j + k + 1)->re = lambda.im;
        cell(p.a, i + k + 1, j + k)->re = -lambda.im;
    }
    number *eigenvalues = scratch(p.finite + n, sizeof *eigenvalues);
    for (size_t k = 0; k < p.finite; k++) eigenvalues[k] = p.eigenvalues[k];
    for (size_t k = 0; k < n; k++) eigenvalues[p.finite++] = k % step ? conjugate(lambda) : lambda;
    p.eigenvalues = eigenvalues;
    return p;
}

static number normal_number(bool real, random_source *source) {
    const double re = random_normal(source);
    return (number){re, real ? 0 : random_normal(source)};
}

known_pencil with_random_eigenvalues(known_pencil p, size_t count, double deviation, bool real,
                                     random_source *source) {
    for (const size_t end = p.finite + count; p.finite < end;) {
        const bool on_axis = real && (p.finite + 1 == end || random_below(source, 2));
        p = with_jordan_block(p, scaled(normal_number(on_axis, source), deviation), 1, real);
    }
    return p;
}

known_pencil with_chain_at_infinity(known_pencil p, size_t index) {
    const size_t i = p.a.rows, j = p.a.columns;
    p = with_zero_block(p, index, index);
    set_diagonal(p.a, i, j, index, real_number(1));
    set_diagonal(p.b, i, j + 1, index - 1, real_number(1));
    p.infinite += index;
    return p;
}

static known_pencil with_singular_block(known_pencil p, size_t order, bool left) {
    const size_t i = p.a.rows, j = p.a.columns;
    p = with_zero_block(p, order + left, order + !left);
    set_diagonal(p.a, i + left, j + !left, order, real_number(1));
    set_diagonal(p.b, i, j, order, real_number(1));
    return p;
}

known_pencil with_right_block(known_pencil p, size_t order) {
    return with_singular_block(p, order, false);
}

known_pencil with_left_block(known_pencil p, size_t order) {
    return with_singular_block(p, order, true);
}

/* Gram-Schmidt twice on normal entries, which is unitary to working precision. */
static rectangle random_unitary(size_t n, bool real, random_source *source) {
    const rectangle q = rectangle_zero(n, n);
    for (size_t j = 0; j < n; j++) {
        number *x = cell(q, 0, j);
        for (size_t i = 0; i < n; i++) x[i] = normal_number(real, source);
        for (size_t k = 0; k < 2 * j; k++) {
            const number *y = cell(q, 0, k % j);
            number dot = real_number(0);
            for (size_t i = 0; i < n; i++) dot = plus(dot, times(conjugate(y[i]), x[i]));
            for (size_t i = 0; i < n; i++) x[i] = minus(x[i], times(dot, y[i]));
        }
        const double length = (double)vector_length(n, x);
        for (size_t i = 0; i < n; i++) x[i] = scaled(x[i], 1 / length);
    }
    return q;
}

static rectangle random_factor(size_t n, double condition, bool real, random_source *source) {
    const rectangle left = random_unitary(n, real, source);
    for (size_t j = 1; j < n; j++) {
        const double value = pow(condition, -(double)j / (double)(n - 1));
        for (size_t i = 0; i < n; i++) *cell(left, i, j) = scaled(*cell(left, i, j), value);
    }
    return rectangle_product(left, random_unitary(n, real, source));
}

known_pencil hidden_pencil(known_pencil p, double condition, bool real, random_source *source) {
    const rectangle v = random_factor(p.a.rows, condition, real, source);
    const rectangle w = random_factor(p.a.columns, condition, real, source);
    p.a = rectangle_product(rectangle_product(v, p.a), w);
    p.b = rectangle_product(rectangle_product(v, p.b), w);
    return p;
}

known_pencil shuffled_pencil(known_pencil p, int spread, unsigned long seed) {
    random_source source = random_seeded(seed);
    size_t *rows = scratch(p.a.rows, sizeof *rows),
           *columns = scratch(p.a.columns, sizeof *columns);
    random_order(&source, p.a.rows, rows);
    random_order(&source, p.a.columns, columns);
    int *of_rows = scratch(p.a.rows + p.a.columns, sizeof(int)), *of_columns = of_rows + p.a.rows;
    for (size_t k = 0; k < p.a.rows + p.a.columns; k++)
        of_rows[k] = random_between(&source, -spread, spread);
    for (size_t k = 0; k < 2; k++) {
        rectangle *m = k ? &p.b : &p.a;
        *m = rectangle_rescaled(rectangle_permuted(*m, rows, columns), of_rows, of_columns);
        if (seed % 2) *m = rectangle_transposed(*m);
    }
    return p;
}

known_pencil system_pencil(rectangle a, rectangle b, rectangle c, rectangle d, rectangle e) {
    const known_pencil p = {.a = enlarged(a, d.rows, d.columns),
                            .b = rectangle_zero(a.rows + d.rows, a.columns + d.columns)};
    place_block(p.a, 0, a.columns, b);
    place_block(p.a, a.rows, 0, c);
    place_block(p.a, a.rows, a.columns, d);
    place_block(p.b, 0, 0, e.entries ? e : rectangle_of(dense_identity(a.rows)));
    return p;
}

known_pencil kronecker_pencil(kronecker_family family, double deviation, bool real,
                              unsigned long seed) {
    random_source source = random_seeded(KRONECKER_FAMILIES * seed + family);
    const bool is_long = family == LONG_BLOCKS || family == LONG_WITH_CHAINS;
    const size_t chains = family == SHORT_CHAINS ? 2 : family >= SHORT_WITH_CHAINS;
    const size_t sides = family == SHORT_CHAINS ? 0 : 1 + random_below(&source, 3);
    known_pencil p = {0};
    p = with_random_eigenvalues(p, 1 + random_below(&source, 6), deviation, real, &source);
    for (size_t k = 0; k < chains; k++) p = with_chain_at_infinity(p, 1 + random_below(&source, 4));
    for (size_t side = 1; side <= 2; side++) {
        const size_t order = is_long ? 7 + random_below(&source, 2) : random_below(&source, 4);
        if (sides & side) p = with_singular_block(p, order, side == 2);
    }
    return hidden_pencil(p, 5, real, &source);
}

bool matches_pencil(const known_pencil *truth, const known_pencil *found, double distance) {
    return found->finite == truth->finite && found->infinite == truth->infinite &&
           found->rank == truth->rank &&
           spectrum_distance(truth->finite, found->eigenvalues, truth->eigenvalues,
                             chordal_distance) <= distance;
}
