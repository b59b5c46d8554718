/* Seeded families of pencils: the ordinary, the structured, and the kinds that break solvers. */
#include "family.h"

#include <ctype.h>
#include <string.h>

#include "../common/count_of.h"
#include "chain.h"

number random_number(const number_type *type, random_source *source) {
    const double re = random_signed(source);
    return (number){re, type->is_complex ? random_signed(source) : 0};
}

/* Unitary transformations */

/* Enough to leave no entry zero and no structure visible, at a cost of O(n^2). */
enum { REFLECTORS = 4 };

static number *random_unit_vector(const number_type *type, size_t n, random_source *source) {
    number *v = scratch(n, sizeof *v);
    double sum = 0;
    for (size_t i = 0; i < n; i++) {
        v[i] = random_number(type, source);
        sum += v[i].re * v[i].re + v[i].im * v[i].im;
    }
    for (size_t i = 0; i < n; i++) v[i] = scaled(v[i], 1 / sqrt(sum));
    return v;
}

/* Applies I - 2 v v^H to each column, or to each row. */
static void reflect(dense m, const number *v, bool rows) {
    const size_t along = rows ? m.n : 1, across = rows ? 1 : m.n;
    for (size_t j = 0; j < m.n; j++) {
        number *x = m.entries + j * across, sum = {0, 0};
        for (size_t i = 0; i < m.n; i++) sum = plus(sum, times(conjugate(v[i]), x[i * along]));
        for (size_t i = 0; i < m.n; i++)
            x[i * along] = minus(x[i * along], times(v[i], scaled(sum, 2)));
    }
}

void disguise(const number_type *type, dense_pencil pencil, random_source *source) {
    for (int k = 0; k < 2 * REFLECTORS; k++) {
        const number *v = random_unit_vector(type, pencil.a.n, source);
        reflect(pencil.a, v, k % 2);
        reflect(pencil.b, v, k % 2);
    }
    round_to_type(type, pencil.a);
    round_to_type(type, pencil.b);
}

/* The families. Each fills in a draft whose matrices start as zero. */

typedef struct {
    const number_type *type;
    random_source source;
    size_t n;
    dense a, b;
} draft;

static number any(draft *d) { return random_number(d->type, &d->source); }
static bool one_in(draft *d, size_t count) { return random_below(&d->source, count) == 0; }
static void hide(draft *d) { disguise(d->type, (dense_pencil){d->a, d->b}, &d->source); }

static void fill(draft *d, dense m) {
    for (size_t k = 0; k < d->n * d->n; k++) m.entries[k] = any(d);
}

static void fill_upper(draft *d, dense m, size_t subdiagonals) {
    for (size_t j = 0; j < d->n; j++)
        for (size_t i = 0; i < d->n && i <= j + subdiagonals; i++) *at(m, i, j) = any(d);
}

static void set_diagonal(dense m, double value) {
    for (size_t i = 0; i < m.n; i++) *at(m, i, i) = real_number(value);
}

static void set_subdiagonal(dense m, double value) {
    for (size_t i = 1; i < m.n; i++) *at(m, i, i - 1) = real_number(value);
}

static void make_random(draft *d) { fill(d, d->a), fill(d, d->b); }
static void make_zero_a(draft *d) { fill(d, d->b); }
static void make_zero_b(draft *d) { fill(d, d->a); }
static void make_zero(draft *d) { (void)d; }
static void make_equal(draft *d) { fill(d, d->a), d->b = dense_copy(d->a); }
static void make_triangular(draft *d) { fill_upper(d, d->a, 0), fill_upper(d, d->b, 0); }

/* Already reduced, with zeros anywhere on the diagonal of T and the subdiagonal of H. */
static void make_hessenberg(draft *d) {
    fill_upper(d, d->a, 1), fill_upper(d, d->b, 0);
    for (size_t i = 0; i < d->n; i++) {
        if (one_in(d, 4)) *at(d->b, i, i) = real_number(0);
        if (i > 0 && one_in(d, 12)) *at(d->a, i, i - 1) = real_number(0);
    }
}

/* The ordinary shifts make no progress on a cyclic permutation. */
static void make_cyclic(draft *d) {
    set_subdiagonal(d->a, 1), set_diagonal(d->b, 1);
    if (d->n > 0) at(d->a, 0, d->n - 1)->re = 1;
}

static void make_permutations(draft *d) {
    set_diagonal(d->a, 1), set_diagonal(d->b, 1);
    for (size_t j = 1; j < d->n; j++) {
        const dense m = one_in(d, 2) ? d->a : d->b;
        const size_t other = random_below(&d->source, j);
        for (size_t i = 0; i < d->n; i++) {
            const number kept = *at(m, i, j);
            *at(m, i, j) = *at(m, i, other);
            *at(m, i, other) = minus(real_number(0), kept);
        }
    }
}

static void make_signs(draft *d) {
    for (size_t k = 0; k < d->n * d->n; k++) {
        d->a.entries[k].re = one_in(d, 2) ? 1 : -1;
        d->b.entries[k].re = one_in(d, 2) ? 1 : -1;
    }
}

/* One Jordan block, transposed so that it is not already triangular. */
static void make_jordan(draft *d) {
    set_diagonal(d->a, 1), set_subdiagonal(d->a, 1), set_diagonal(d->b, 1);
}

static void make_nilpotent(draft *d) { set_subdiagonal(d->a, 1), set_diagonal(d->b, 1); }
static void make_infinite_jordan(draft *d) { set_diagonal(d->a, 1), set_subdiagonal(d->b, 1); }
static void make_hidden_jordan(draft *d) { make_jordan(d), hide(d); }
static void make_hidden_infinite_jordan(draft *d) { make_infinite_jordan(d), hide(d); }

static void make_low_rank_b(draft *d) {
    fill(d, d->a);
    for (size_t i = 0; i < d->n / 3; i++) *at(d->b, i, i) = plus(any(d), real_number(2));
    hide(d);
}

/* A constrained system: each constraint gives an infinite Jordan block of size 2. */
static void make_saddle_point(draft *d) {
    const size_t unconstrained = d->n - d->n / 3;
    for (size_t j = 0; j < d->n; j++) {
        for (size_t i = 0; i < d->n; i++) {
            if (i < unconstrained || j < unconstrained) *at(d->a, i, j) = any(d);
            if (i < unconstrained && j < unconstrained) *at(d->b, i, j) = any(d);
        }
    }
}

/* Entries fall by 1 / u from one corner to the other. */
static void grade(draft *d, bool downward) {
    make_random(d);
    for (size_t j = 0; j < d->n; j++) {
        for (size_t i = 0; i < d->n; i++) {
            const size_t depth = downward ? i + j : 2 * d->n - 2 - i - j;
            const int exponent = -(int)(depth * (size_t)d->type->digits / (2 * d->n));
            *at(d->a, i, j) = shifted(*at(d->a, i, j), exponent);
            *at(d->b, i, j) = shifted(*at(d->b, i, j), exponent);
        }
    }
}

static void make_graded(draft *d) { grade(d, true); }
static void make_graded_upward(draft *d) { grade(d, false); }

static void make_sparse(draft *d) {
    for (size_t k = 0; k < d->n * d->n; k++) {
        if (one_in(d, d->n / 3 + 2)) d->a.entries[k] = any(d);
        if (one_in(d, d->n / 3 + 2)) d->b.entries[k] = any(d);
    }
}

static void make_skew(draft *d) {
    set_diagonal(d->b, 1);
    for (size_t j = 0; j < d->n; j++) {
        for (size_t i = 0; i < j; i++) {
            *at(d->a, i, j) = any(d);
            *at(d->a, j, i) = scaled(conjugate(*at(d->a, i, j)), -1);
        }
    }
}

static void make_companion(draft *d) {
    set_subdiagonal(d->a, 1), set_diagonal(d->b, 1);
    for (size_t j = 0; j < d->n; j++) at(d->a, 0, j)->re = random_between(&d->source, -2, 2);
}

/* [F G; K -F^H] with Hermitian G and K: the spectrum is symmetric about the imaginary axis. */
static void make_hamiltonian(draft *d) {
    const size_t half = d->n / 2;
    set_diagonal(d->b, 1);
    for (size_t j = 0; j < half; j++) {
        for (size_t i = 0; i < half; i++) {
            *at(d->a, i, j) = any(d);
            *at(d->a, half + j, half + i) = scaled(conjugate(*at(d->a, i, j)), -1);
            *at(d->a, i, half + j) = *at(d->a, j, half + i) = real_number(any(d).re);
            *at(d->a, half + i, j) = *at(d->a, half + j, i) = real_number(any(d).re);
        }
    }
}

/* Two unitary matrices: all eigenvalues have modulus one. */
static void make_unit_circle(draft *d) { make_permutations(d), hide(d); }

/* All eigenvalues lie within about sqrt(u) of one. */
static void make_clustered(draft *d) {
    set_diagonal(d->a, 1), set_diagonal(d->b, 1);
    for (size_t k = 0; k < d->n * d->n; k++)
        d->a.entries[k] = plus(d->a.entries[k], shifted(any(d), -d->type->digits / 2 - 3));
}

/* Swaps in a ring, weakly coupled: two tight clusters at 1 and -1. */
static void make_coupled_swaps(draft *d) {
    const double coupling = ldexp(1, -random_between(&d->source, 4, d->type->digits));
    set_diagonal(d->b, 1);
    for (size_t i = 0; i + 1 < d->n; i += 2) {
        at(d->a, i, i + 1)->re = at(d->a, i + 1, i)->re = 1;
        at(d->a, (i + 2) % d->n, i + 1)->re += coupling;
    }
}

/* A and B share a null vector. */
static void make_singular(draft *d) {
    make_random(d);
    for (size_t i = 0; i < d->n; i++) *at(d->a, i, 0) = *at(d->b, i, 0) = real_number(0);
    hide(d);
}

static void make_shifted(draft *d, int of_a, int of_b) {
    make_random(d);
    d->a = dense_shifted(d->a, of_a), d->b = dense_shifted(d->b, of_b);
}

/* The largest exponent of the entries for which the norm, and so the Schur form, stays finite. */
static int top(const draft *d) { return d->type->max_exponent - 2 - ilogb((double)d->n + 1); }

/* The smallest exponent of the entries. Without subnormal numbers it is higher, since a Schur form
 * has entries far below its largest one. */
static int bottom(const draft *d) {
    return d->type->min_exponent + 3 + (subnormals_work() ? 0 : d->type->digits);
}

static int subnormal(const draft *d) { return d->type->min_exponent - d->type->digits / 2; }

static void make_huge(draft *d) { make_shifted(d, top(d), top(d)); }
static void make_tiny(draft *d) { make_shifted(d, bottom(d), bottom(d)); }
static void make_huge_over_tiny(draft *d) { make_shifted(d, top(d), bottom(d)); }
static void make_tiny_over_huge(draft *d) { make_shifted(d, bottom(d), top(d)); }
static void make_subnormal(draft *d) { make_shifted(d, subnormal(d), subnormal(d)); }

/* Each entry has its own exponent, from half of the type's range. */
static void make_wide_range(draft *d) {
    const int reach = d->type->max_exponent / 2;
    make_random(d);
    for (size_t k = 0; k < d->n * d->n; k++) {
        d->a.entries[k] = shifted(d->a.entries[k], random_between(&d->source, -reach, reach));
        d->b.entries[k] = shifted(d->b.entries[k], random_between(&d->source, -reach, reach));
    }
}

static void make_ones(draft *d) {
    for (size_t k = 0; k < d->n * d->n; k++) d->a.entries[k].re = 1;
    set_diagonal(d->b, 1);
}

static void make_ones_over_random(draft *d) { make_ones(d), fill(d, d->b); }

/* The eigenvalues 1, 2 and 3, each with a full set of eigenvectors. */
static void make_multiple(draft *d) {
    for (size_t i = 0; i < d->n; i++) {
        at(d->b, i, i)->re = 1 + random_uniform(&d->source);
        at(d->a, i, i)->re = (double)(1 + i % 3) * at(d->b, i, i)->re;
    }
    hide(d);
}

static void make_chain_of(draft *d, const number_type *constants) {
    const dense_pencil pencil = chain_pencil(d->type, standard_chain(constants), d->n);
    d->a = pencil.a, d->b = pencil.b;
}

static void make_chain(draft *d) { make_chain_of(d, d->type); }
static void make_double_chain(draft *d) { make_chain_of(d, type_named("double")); }

static void make_tridiagonal(draft *d) {
    for (size_t j = 0; j < d->n; j++)
        for (size_t i = j - (j > 0); i < d->n && i <= j + 1; i++)
            *at(d->a, i, j) = any(d), *at(d->b, i, j) = any(d);
}

static const struct {
    const char *name;
    void (*make)(draft *);
} families[] = {
    {"random", make_random},
    {"A = 0", make_zero_a},
    {"B = 0", make_zero_b},
    {"A = B = 0", make_zero},
    {"A = B", make_equal},
    {"triangular", make_triangular},
    {"Hessenberg", make_hessenberg},
    {"cyclic", make_cyclic},
    {"permutations", make_permutations},
    {"signs", make_signs},
    {"Jordan", make_jordan},
    {"nilpotent", make_nilpotent},
    {"infinite Jordan", make_infinite_jordan},
    {"hidden Jordan", make_hidden_jordan},
    {"hidden infinite Jordan", make_hidden_infinite_jordan},
    {"low-rank B", make_low_rank_b},
    {"saddle point", make_saddle_point},
    {"graded", make_graded},
    {"graded upward", make_graded_upward},
    {"sparse", make_sparse},
    {"skew", make_skew},
    {"companion", make_companion},
    {"Hamiltonian", make_hamiltonian},
    {"unit circle", make_unit_circle},
    {"clustered", make_clustered},
    {"coupled swaps", make_coupled_swaps},
    {"singular", make_singular},
    {"huge", make_huge},
    {"tiny", make_tiny},
    {"huge over tiny", make_huge_over_tiny},
    {"tiny over huge", make_tiny_over_huge},
    {"subnormal", make_subnormal},
    {"wide range", make_wide_range},
    {"ones", make_ones},
    {"ones over random", make_ones_over_random},
    {"multiple", make_multiple},
    {"chain", make_chain},
    {"double chain", make_double_chain},
    {"tridiagonal", make_tridiagonal},
};

const char *family_name(size_t index) {
    return index < COUNT_OF(families) ? families[index].name : NULL;
}

dense_pencil family_member(const number_type *type, size_t index, size_t n, unsigned long seed) {
    draft d = {type, random_seeded(seed), n, dense_zero(n), dense_zero(n)};
    if (index < COUNT_OF(families)) families[index].make(&d);
    round_to_type(type, d.a);
    round_to_type(type, d.b);
    return (dense_pencil){d.a, d.b};
}

/* Known spectra */

/* Writes one eigenvalue, or a pair, at row i, and returns how many. */
static size_t place_eigenvalue(draft *d, size_t i, size_t end, number *truth) {
    const double radius = 0.5 + 1.5 * ((double)i + random_uniform(&d->source) / 2) / (double)end;
    const double angle = 0.2 + 2.7 * random_uniform(&d->source);
    const double beta = 1 + random_uniform(&d->source);
    const bool pair = !d->type->is_complex && i + 1 < end && one_in(d, 3);
    truth[i] = (number){radius * cos(angle), radius * sin(angle)};
    if (!d->type->is_complex && !pair) truth[i] = real_number(radius);
    if (!pair && one_in(d, 2)) truth[i] = scaled(truth[i], -1);
    *at(d->a, i, i) = scaled(pair ? real_number(truth[i].re) : truth[i], beta);
    at(d->b, i, i)->re = beta;
    if (!pair) return 1;
    truth[i + 1] = conjugate(truth[i]);
    *at(d->a, i + 1, i + 1) = *at(d->a, i, i);
    at(d->a, i, i + 1)->re = truth[i].im * beta;
    at(d->a, i + 1, i)->re = -truth[i].im * beta;
    at(d->b, i + 1, i + 1)->re = beta;
    return 2;
}

dense_pencil pencil_with_known_spectrum(const number_type *type, size_t n, size_t infinite,
                                        unsigned long seed, number *truth) {
    draft d = {type, random_seeded(seed), n, dense_zero(n), dense_zero(n)};
    for (size_t i = 0; i < n - infinite;) i += place_eigenvalue(&d, i, n - infinite, truth);
    for (size_t i = n - infinite; i < n; i++) {
        at(d.a, i, i)->re = 1 + random_uniform(&d.source);
        truth[i] = real_number(HUGE_VAL);
    }
    hide(&d);
    return (dense_pencil){d.a, d.b};
}

/* Adds or subtracts one row, or one column, to another. The determinant stays as it is. */
static void shear(draft *d, bool rows) {
    const size_t along = rows ? d->n : 1, across = rows ? 1 : d->n;
    const size_t from = random_below(&d->source, d->n), to = random_below(&d->source, d->n);
    const double sign = one_in(d, 2) ? 1 : -1;
    for (size_t k = 0; k < 2 * d->n && from != to; k++) {
        number *x = (k < d->n ? d->a : d->b).entries + k % d->n * along;
        x[to * across] = plus(x[to * across], scaled(x[from * across], sign));
    }
}

static size_t place_exact_eigenvalue(draft *d, size_t i, size_t end, number *truth) {
    const bool pair = !d->type->is_complex && i + 1 < end && one_in(d, 3);
    const double re = (double)(i + 1) * (one_in(d, 2) ? 1 : -1);
    const double im = pair || d->type->is_complex ? random_between(&d->source, 1, 3) : 0;
    truth[i] = (number){re / 2, im / 2};
    *at(d->a, i, i) = (number){re, pair ? 0 : im};
    at(d->b, i, i)->re = 2;
    if (!pair) return 1;
    truth[i + 1] = conjugate(truth[i]);
    at(d->a, i + 1, i + 1)->re = re, at(d->b, i + 1, i + 1)->re = 2;
    at(d->a, i, i + 1)->re = im, at(d->a, i + 1, i)->re = -im;
    return 2;
}

dense_pencil pencil_with_exact_spectrum(const number_type *type, size_t n, size_t infinite,
                                        unsigned long seed, number *truth) {
    draft d = {type, random_seeded(seed), n, dense_zero(n), dense_zero(n)};
    for (size_t j = 0; j < n; j++)
        for (size_t i = 0; i < j; i++) at(d.a, i, j)->re = random_between(&d.source, -2, 2);
    for (size_t i = 0; i < n - infinite;) i += place_exact_eigenvalue(&d, i, n - infinite, truth);
    for (size_t i = n - infinite; i < n; i++) {
        at(d.a, i, i)->re = 3;
        truth[i] = real_number(HUGE_VAL);
    }
    for (size_t k = 0; k < 4 * n; k++) shear(&d, k % 2);
    return (dense_pencil){d.a, d.b};
}

/* Case, spaces and hyphens do not count, so that no name needs quotes in a shell. */
static bool is_same_name(const char *x, const char *y) {
    for (;; x++, y++) {
        x += strspn(x, " -"), y += strspn(y, " -");
        if (tolower((unsigned char)*x) != tolower((unsigned char)*y)) return false;
        if (!*x) return true;
    }
}

size_t family_named(const char *name) {
    size_t found = 0;
    while (family_name(found) && !is_same_name(name, family_name(found))) found++;
    return found;
}
