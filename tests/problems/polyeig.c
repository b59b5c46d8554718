/* qz_polyeig. */
#include "../../bench/pencils/matrix_polynomials.h"
#include "../support/typed.h"

typedef struct {
    matrix_polynomial p;
    size_t count; /* of the eigenvalues */
    QZ(polynomial) polynomial;
    QZ(spectrum) spectrum;
    qz_options options;
    qz_report report;
} job;

/* Further flags for new_job. */
enum { BALANCED = 256, REFINED = 512 };

static storage vector_storage(const job *j) {
    return (storage){complex_type(TYPE), j->polynomial.layout == QZ_ROW_MAJOR, j->spectrum.ldv};
}

/* The entries from the first of the vectors to the last. */
static size_t vector_entries(const job *j) {
    const bool by_rows = j->polynomial.layout == QZ_ROW_MAJOR;
    const size_t length = by_rows ? j->count : j->p.n, lines = by_rows ? j->p.n : j->count;
    return j->spectrum.ldv && j->count ? (lines - 1) * j->spectrum.ldv + length : lines * length;
}

/* Each array has exactly the size that the library may touch. */
static job *new_job(matrix_polynomial p, unsigned flags) {
    job *j = test_alloc(1, sizeof *j);
    const storage format = {TYPE, flags & BY_ROWS, flags & PADDED ? p.n + 2 : 0};
    const scalar **c = test_alloc(p.degree + 1, sizeof *c);
    for (size_t k = 0; k <= p.degree; k++) c[k] = stored_rectangle(format, p.c[k]);
    j->p = p;
    j->count = p.n * p.degree;
    j->polynomial = (QZ(polynomial)){p.n, p.degree, format.row_major ? QZ_ROW_MAJOR : QZ_COL_MAJOR,
                                     c, format.ld};
    if (flags & PADDED) j->spectrum.ldv = (format.row_major ? j->count : p.n) + 3;
    j->spectrum.lambda = poisoned(j->count, sizeof(complex_scalar));
    j->spectrum.alpha = poisoned(j->count, sizeof(complex_scalar));
    j->spectrum.beta = poisoned(j->count, sizeof(real));
    if (flags & WITH_ERROR) j->spectrum.error = poisoned(j->count, sizeof(real));
    if (flags & WITH_RIGHT) j->spectrum.right = poisoned(vector_entries(j), sizeof(complex_scalar));
    if (flags & WITH_LEFT) j->spectrum.left = poisoned(vector_entries(j), sizeof(complex_scalar));
    j->options =
        (qz_options){.balance = flags & BALANCED, .refine = flags & REFINED, .report = &j->report};
    if (settings.work == WORK_ALLOCATED) return j;
    const size_t offset = 1 + j->count % 15;
    j->options.work_bytes = QZ_POLYEIG_WORK_BYTES(p.n, p.degree, scalar);
    if (settings.work == WORK_FULL)
        j->options.work_bytes += QZ(work_bytes)(j->count) - QZ_WORK_BYTES(j->count, scalar);
    j->options.work = (char *)poisoned(j->options.work_bytes + offset, 1) + offset;
    return j;
}

static qz_status solve(const job *j) {
    return qz_polyeig(&j->polynomial, &j->spectrum, &j->options);
}

static polynomial_spectrum spectrum_of(const job *j) {
    return (polynomial_spectrum){
        load_list(complex_type(TYPE), j->spectrum.lambda, j->count),
        load_list(real_type(TYPE), j->spectrum.error, j->count),
        load_rectangle(j->spectrum.right, vector_storage(j), j->p.n, j->count),
        load_rectangle(j->spectrum.left, vector_storage(j), j->p.n, j->count)};
}

static void check_columns(rectangle vectors, const number *lambda) {
    for (size_t k = 0; k < vectors.columns; k++) {
        CHECK_AT_MOST(fabs((double)vector_length(vectors.rows, cell(vectors, 0, k)) - 1),
                      (double)(vectors.rows + 2) * TYPE->epsilon);
        for (size_t i = 0; !IS_COMPLEX && k > 0 && lambda[k].im < 0 && i < vectors.rows; i++)
            CHECK(is_zero(minus(*cell(vectors, i, k), conjugate(*cell(vectors, i, k - 1)))));
    }
}

/* Solves with all outputs, and checks what holds for every polynomial. */
static const job *checked_job(matrix_polynomial p, unsigned flags) {
    const job *j = new_job(p, flags | WITH_ALL);
    CHECK_EQUAL(solve(j), QZ_OK);
    const polynomial_spectrum found = spectrum_of(j);
    const outcome values = {.type = TYPE,
                            .n = j->count,
                            .lambda = found.lambda,
                            .alpha = load_list(complex_type(TYPE), j->spectrum.alpha, j->count),
                            .beta = load_list(real_type(TYPE), j->spectrum.beta, j->count)};
    check_eigenvalues(&values);
    check_columns(found.right, found.lambda);
    check_columns(found.left, found.lambda);
    CHECK_AT_MOST(polynomial_backward_error(TYPE, p, &found), RESIDUAL_BOUND);
    CHECK(j->report.converged == j->count && !j->report.cause);
    CHECK_EQUAL(j->report.infinite, count_infinite(&values));
    CHECK_EQUAL(j->report.finite, j->count - j->report.infinite);
    CHECK_EQUAL(count_infinite_in(j->report.finite, found.lambda), 0);
    return j;
}

/* Each true eigenvalue has its own computed one, as near as its condition allows and within its
 * bound. Unless the report says that some are arbitrary, they come by modulus, and no bound is far
 * above what the condition says. */
static void check_truth(const job *j) {
    const polynomial_spectrum found = spectrum_of(j);
    for (size_t k = 1; !j->report.relaxed && k < j->report.finite; k++)
        CHECK_AT_MOST(modulus(found.lambda[k - 1]), modulus(found.lambda[k]) * 1.001);
    CHECK_EQUAL(j->report.singular, 0);
    if (!j->p.truth) return;
    const size_t *match = match_eigenvalues(j->count, found.lambda, j->p.truth, relative_distance);
    for (size_t k = 0; k < j->count; k++) {
        const double allowed =
            RESIDUAL_BOUND * (double)j->count * TYPE->epsilon * j->p.condition[k];
        if (!(allowed < modulus(j->p.truth[k]) / 1000)) continue; /* not first order */
        const double error = absolute_distance(found.lambda[match[k]], j->p.truth[k]);
        CHECK_AT_MOST(error, allowed);
        CHECK_AT_MOST(error, found.error[match[k]].re);
        if (!j->report.relaxed) CHECK_AT_MOST(found.error[match[k]].re, 100 * allowed);
    }
}

static bool begin_polynomial(const char *label, size_t count, unsigned long seed) {
    if (count <= settings.max_order) begin_case(label, count, seed);
    return count <= settings.max_order;
}

TEST(the_backward_error_sees_a_small_eigenvalue_that_is_slightly_wrong) {
    const double tiny = ldexp(1, -70);
    matrix_polynomial p = zero_polynomial(1, 2);
    p.c[0].entries->re = -tiny, p.c[1].entries->re = 1;
    number lambda[] = {{tiny, 0}, {HUGE_VAL, 0}}, ones[] = {{1, 0}, {1, 0}};
    const polynomial_spectrum found = {lambda, NULL, {1, 2, ones}, {1, 2, ones}};
    CHECK(polynomial_backward_error(TYPE, p, &found) == 0);
    lambda[0].re *= 1 + 64 * TYPE->epsilon;
    CHECK_AT_MOST(fabs(polynomial_backward_error(TYPE, p, &found) - 16), 1e-3);
    lambda[0].re = tiny, lambda[1].re = 1;
    CHECK_AT_LEAST(polynomial_backward_error(TYPE, p, &found), 0.4 / TYPE->epsilon);
}

TEST(every_small_order_and_degree_is_solved) {
    for (size_t k = 0; k < 42; k++) {
        const size_t n = k % 7, degree = k / 7;
        if (!begin_polynomial("plain", n * degree, settings.seed + k)) continue;
        const matrix_polynomial p =
            n ? family_polynomial(TYPE, SCATTERED_ROOTS, n, degree, 2, settings.seed + k)
              : zero_polynomial(0, degree);
        check_truth(checked_job(p, (unsigned)k % 4 * BALANCED | (unsigned)k / 3 % 4 * BY_ROWS));
    }
}

/* From one scaling for all to one for each circle, through every gap at which that changes. */
TEST(no_eigenvalue_is_lost_or_doubled_where_scalings_meet) {
    const int widest = IS_SINGLE ? 36 : 200;
    for (int family = 0; family < POLYNOMIAL_FAMILIES; family++)
        for (int spread = 1; spread <= widest; spread += 1 + spread / 12) {
            const unsigned long seed = settings.seed + (unsigned long)(spread + 1000 * family);
            const size_t n = 1 + seed % 5, degree = 2 + seed / 5 % 3;
            if (!begin_polynomial(polynomial_family_names[family], n * degree, seed)) continue;
            matrix_polynomial p =
                family_polynomial(TYPE, (polynomial_family)family, n, degree, spread, seed);
            p = shuffled_polynomial(seed % 3 ? p : reversed_polynomial(p), spread % 7, 0, seed);
            const job *j = checked_job(p, 0);
            check_truth(j);
            /* Scattered roots make the constant coefficient singular to working precision. */
            if (seed % 3 || family != SCATTERED_ROOTS) CHECK_EQUAL(j->report.infinite, 0);
        }
}

/* All eigenvalues of a group have one modulus, so a cut inside the group would mix them up. */
TEST(a_circle_of_eigenvalues_is_never_cut) {
    for (int step = 0; step < 64 && begin_polynomial("one modulus", 10, (unsigned long)step);
         step++) {
        random_source source = random_seeded((unsigned long)step);
        const double radius = exp2(step / 4.0 - 8);
        number roots[10] = {{-256, 0}, {-1.0 / 256, 0}};
        for (int k = 1; k < 5; k++) {
            roots[2 * k] = (number){radius * cos(0.6 * k), radius * sin(0.6 * k)};
            roots[2 * k + 1] = conjugate(roots[2 * k]);
        }
        const job *j = checked_job(polynomial_with_roots(TYPE, 5, 2, roots, &source), 0);
        check_truth(j);
        CHECK(j->report.infinite == 0 && j->report.relaxed == 0);
    }
}

/* A damper that holds one mass of a chain still leaves the others the modes of a shorter chain. */
TEST(the_modes_beside_one_huge_damper_keep_their_digits) {
    for (int bits = TYPE->digits; bits < TYPE->max_exponent - 8; bits += 1 + bits / 3) {
        const size_t n = 2 + (size_t)bits % 4;
        if (!begin_polynomial("one damper", 2 * n, (unsigned long)bits)) continue;
        matrix_polynomial p = zero_polynomial(n, 2);
        p.truth = test_alloc(2 * n, sizeof *p.truth);
        cell(p.c[1], 0, 0)->re = ldexp(1, bits);
        p.truth[0].re = -ldexp(1, bits);
        p.truth[1].re = -ldexp((double)(n + 1) / (double)n, -bits);
        for (size_t i = 0; i < n; i++) {
            cell(p.c[2], i, i)->re = 1, cell(p.c[0], i, i)->re = 2;
            if (i == 0) continue;
            cell(p.c[0], i, i - 1)->re = cell(p.c[0], i - 1, i)->re = -1;
            p.truth[2 * i].im = 2 * sin(acos(0) * (double)i / (double)n);
            p.truth[2 * i + 1].im = -p.truth[2 * i].im;
        }
        const job *j = checked_job(shuffled_polynomial(p, 0, 0, (unsigned long)bits), 0);
        CHECK_AT_MOST(spectrum_distance(2 * n, spectrum_of(j).lambda, p.truth, relative_distance),
                      100 * TYPE->epsilon);
    }
}

/* The damping has rank 1 and hides the rest, so only the outer two eigenvalues have digits. */
TEST(eigenvalues_that_rounding_hides_keep_their_backward_error_and_spoil_no_other) {
    for (int bits = TYPE->digits + 4; bits < TYPE->digits + 40; bits += 6) {
        begin_case("hidden by the damping", 4, (unsigned long)bits);
        const matrix_polynomial p = zero_polynomial(2, 2);
        for (size_t k = 0; k < 4; k++) {
            p.c[0].entries[k].re = p.c[2].entries[k].re = k % 3 == 0;
            p.c[1].entries[k].re = ldexp(1, bits - 1);
        }
        const job *j = checked_job(p, 0);
        const polynomial_spectrum found = spectrum_of(j);
        CHECK(j->report.relaxed > 0 && j->report.singular == 0);
        for (size_t k = 0; k < 4; k += 3)
            CHECK_AT_MOST(
                relative_distance(found.lambda[k], real_number(-ldexp(1, k ? bits : -bits))),
                40 * TYPE->epsilon);
        for (size_t k = 1; k < 3; k++)
            CHECK_AT_LEAST(found.error[k].re, fabs(modulus(found.lambda[k]) - 1));
    }
}

static size_t count_zeros(size_t count, const number *lambda) {
    size_t zeros = 0;
    for (size_t k = 0; k < count; k++) zeros += is_zero(lambda[k]);
    return zeros;
}

TEST(chains_at_infinity_and_at_zero_are_split_off_exactly) {
    for (unsigned long seed = 0; seed < 48; seed++) {
        const size_t n = 2 + seed % 4, degree = 1 + seed / 4 % 3, count = n * degree;
        if (!begin_polynomial("chains", count, seed)) continue;
        random_source source = random_seeded(seed);
        number *roots = test_alloc(count, sizeof *roots);
        for (size_t k = 0; k < count; k++) {
            const double choices[4] = {0, HUGE_VAL, 1 + (double)k / 16, -1 / (1 + (double)k / 16)};
            roots[k].re = choices[random_below(&source, 4)];
        }
        const job *j = checked_job(polynomial_with_roots(TYPE, n, degree, roots, &source), 0);
        check_truth(j);
        CHECK_EQUAL(j->report.infinite, count_infinite_in(count, roots));
        CHECK_EQUAL(count_zeros(count, spectrum_of(j).lambda), count_zeros(count, roots));
    }
}

TEST(refinement_finds_the_last_digit_whatever_the_staircase_and_the_scaling_did) {
    for (unsigned long seed = 0; seed < 36; seed++) {
        const size_t n = 1 + seed % 4, degree = 1 + seed / 4 % 3;
        const bool balance = seed >= 24;
        if (!begin_polynomial("integers", n * degree, seed)) continue;
        const matrix_polynomial p = shuffled_polynomial(
            integer_polynomial(n, degree, seed >= 12, seed), (int)seed - 18, 15 * balance, seed);
        const job *j = checked_job(p, balance ? REFINED | BALANCED : REFINED);
        const polynomial_spectrum found = spectrum_of(j);
        const size_t *match = match_eigenvalues(j->count, found.lambda, p.truth, relative_distance);
        for (size_t k = 0; k < j->count; k++)
            CHECK_AT_MOST(relative_distance(found.lambda[match[k]], p.truth[k]), TYPE->epsilon);
    }
}

/* The eigenvalues that are near `lambda` must be `count`, and their vectors independent. */
static void check_independent(const job *j, number lambda, size_t count) {
    const polynomial_spectrum found = spectrum_of(j);
    for (int left = 0; left < 2; left++) {
        rectangle basis = rectangle_zero(j->p.n, j->count);
        basis.columns = 0;
        for (size_t k = 0; k < j->count; k++)
            if (chordal_distance(found.lambda[k], lambda) < 1e-3)
                place_block(basis, 0, basis.columns++,
                            (rectangle){j->p.n, 1, cell(left ? found.left : found.right, 0, k)});
        if (!CHECK_EQUAL(basis.columns, count)) continue;
        const rectangle gram = rectangle_product(rectangle_adjoint(basis), basis);
        CHECK_AT_MOST(condition_number(dense_of(gram)), 1000);
    }
}

TEST(a_semisimple_eigenvalue_gets_independent_vectors) {
    const number multiples[] = {{0, 0}, {HUGE_VAL, 0}, {-0.75, 0}, {0.5, 1}};
    for (unsigned long seed = 0; seed < 32; seed++) {
        const size_t n = 3 + seed / 4 % 3, copies = 2 + seed % (n - 1);
        if (!begin_polynomial("semisimple", 2 * n, seed)) continue;
        random_source source = random_seeded(seed);
        const number lambda = multiples[seed % 4];
        number *roots = test_alloc(2 * n, sizeof *roots);
        for (size_t k = 0; k < 2 * n; k++) roots[k].re = (k % 2 ? 1 : -1) * (1 + (double)k / 8);
        for (size_t i = 0; i < copies; i++) {
            roots[2 * i] = lambda;
            if (lambda.im != 0) roots[2 * i + 1] = conjugate(lambda);
        }
        const matrix_polynomial p = polynomial_with_roots(TYPE, n, 2, roots, &source);
        check_independent(checked_job(p, seed < 16 ? 0 : BALANCED | REFINED), lambda, copies);
    }
}

TEST(zero_coefficients_at_the_ends_give_exact_eigenvalues) {
    for (size_t k = 0; k < 18; k++) {
        const size_t zeros = k % 3, infinite = k / 3 % 3, inner = k / 9;
        if (!begin_polynomial("zeros at the ends", 2 * (zeros + inner + infinite), k)) continue;
        const matrix_polynomial core = integer_polynomial(2, inner, false, k);
        const matrix_polynomial p = zero_polynomial(2, zeros + inner + infinite);
        for (size_t i = 0; i <= inner; i++) p.c[zeros + i] = core.c[i];
        const job *j = checked_job(p, k % 2 ? BY_ROWS | PADDED : BALANCED);
        const number *lambda = spectrum_of(j).lambda;
        CHECK(j->report.infinite == 2 * infinite && j->report.singular == 0);
        CHECK_EQUAL(count_zeros(2 * zeros, lambda), 2 * zeros);
        CHECK_AT_MOST(
            spectrum_distance(2 * inner, lambda + 2 * zeros, core.truth, relative_distance),
            200 * TYPE->epsilon);
        if (zeros == 1) check_independent(j, real_number(0), 2);
    }
}

/* diag(1, tiny) is not singular, at either end. Only `all_finite` tells that from a dense one. */
TEST(a_graded_coefficient_is_not_singular) {
    const int bits = TYPE->digits / 2 + 4;
    const matrix_polynomial p = zero_polynomial(2, 2);
    p.c[2].entries[0].re = p.c[2].entries[3].re = p.c[0].entries[0].re = 1;
    p.c[0].entries[3].re = ldexp(1, -2 * bits);
    CHECK_AT_MOST(fabs(ldexp(modulus(spectrum_of(checked_job(p, 0)).lambda[0]), bits) - 1),
                  8 * TYPE->epsilon);
    job *j = new_job(reversed_polynomial(p), 0);
    CHECK(solve(j) == QZ_OK && j->report.infinite > 0 && j->report.relaxed > 0);
    j->options.all_finite = true;
    CHECK(solve(j) == QZ_OK && j->report.infinite == 0);
    CHECK_AT_MOST(fabs(ldexp(modulus(spectrum_of(j).lambda[3]), -bits) - 1), 8 * TYPE->epsilon);
}

/* A massless node has a chain of length 2 at infinity. A damper on it, however weak, makes one of
 * the two finite. A weak damper elsewhere does not, and is no cause for doubt. */
TEST(a_finite_eigenvalue_that_joins_a_chain_is_reported) {
    for (int k = 0; k < 48; k++) {
        const size_t damped = 1 + (size_t)k % 2, reversed = (size_t)k / 2 % 2;
        begin_case("weak damper", 6, (unsigned long)k);
        matrix_polynomial p = zero_polynomial(3, 2);
        for (size_t i = 0; i < 9; i++) p.c[0].entries[i].re = i % 4 ? -1 : 3;
        cell(p.c[2], 0, 0)->re = cell(p.c[2], 1, 1)->re = cell(p.c[1], 0, 0)->re = 1;
        cell(p.c[1], damped, damped)->re = ldexp(1, -TYPE->digits * (2 + k / 4) / 6);
        const job *j = checked_job(reversed ? reversed_polynomial(p) : p, 0);
        const size_t extreme =
            reversed ? count_zeros(6, spectrum_of(j).lambda) : j->report.infinite;
        if (damped == 2) CHECK(extreme == 1 || j->report.relaxed > 0);
        if (damped == 1) CHECK(extreme == 2 && j->report.relaxed == 0);
    }
}

/* The rows and columns are well scaled already, so the norms must not mislead the balancing. */
TEST(balancing_does_not_harm_sparse_coefficients_of_any_norm) {
    for (unsigned long seed = 0; seed < 30; seed++) {
        const size_t n = 3 + seed % 3, degree = 2 + seed / 3 % 2;
        if (!begin_polynomial("sparse", n * degree, seed)) continue;
        random_source source = random_seeded(seed);
        const matrix_polynomial p = zero_polynomial(n, degree);
        for (size_t k = 0; k <= degree; k++) {
            const int exponent = (int)random_below(&source, 4 * (size_t)TYPE->digits);
            for (size_t i = 0; i < n * n; i++)
                if (random_below(&source, 5) < 2)
                    p.c[k].entries[i].re =
                        ldexp(64 + (double)random_below(&source, 64), exponent - 2 * TYPE->digits);
        }
        const qz_report plain = checked_job(p, 0)->report, got = checked_job(p, BALANCED)->report;
        CHECK(plain.relaxed > 0 || got.infinite == plain.infinite);
    }
}

/* The singular values of the constant coefficient fall through the staircase's tolerance, where a
 * middle coefficient that is larger would magnify whatever is dropped. */
TEST(the_staircase_drops_nothing_that_the_backward_error_shows) {
    for (int step = 0; step < 24 && begin_polynomial("fading", 10, (unsigned long)step); step++) {
        random_source source = random_seeded((unsigned long)step);
        number roots[10] = {{0, 0}};
        for (int i = 0; i < 5; i++) {
            roots[2 * i].re = -1 - i / 16.0;
            if (i > 0) roots[2 * i + 1].re = i > 2 ? -0.02 : exp2(step / 4.0 - i) * TYPE->epsilon;
        }
        check_truth(checked_job(polynomial_with_roots(TYPE, 5, 2, roots, &source), 0));
    }
}

/* One entry near underflow makes qz_eig lift the others far above 1, but the staircase must run. */
TEST(a_tiny_entry_does_not_stop_the_staircase) {
    const matrix_polynomial core = integer_polynomial(3, 2, true, 5), p = zero_polynomial(4, 2);
    for (size_t k = 0; k <= 2; k++) {
        place_block(p.c[k], 0, 0, core.c[k]);
        cell(p.c[k], 3, 3)->re = 1;
        cell(p.c[k], 0, 3)->re = 1024 * TYPE->smallest_normal;
    }
    CHECK_AT_LEAST(count_infinite_in(6, core.truth), 1);
    CHECK_EQUAL(checked_job(p, 0)->report.infinite, count_infinite_in(6, core.truth));
}

TEST(a_singular_polynomial_reports_the_rank_that_it_lacks) {
    for (unsigned long seed = 0; seed < 30; seed++) {
        const size_t n = 1 + seed % 5, rank = seed / 5 % n;
        if (!begin_polynomial("singular", 2 * n, seed)) continue;
        const matrix_polynomial p = singular_polynomial(TYPE, n, rank, seed);
        const job *j = checked_job(shuffled_polynomial(p, (int)seed, 0, seed), seed % 4 * BALANCED);
        CHECK_EQUAL(j->report.singular, n - rank);
    }
    const matrix_polynomial zero_line = zero_polynomial(2, 2);
    for (size_t k = 0; k <= 2; k++) zero_line.c[k].entries->re = 1;
    CHECK_EQUAL(checked_job(zero_line, 0)->report.singular, 1);
    zero_line.c[1].entries->re = ldexp(1, TYPE->max_exponent / 2);
    CHECK_EQUAL(checked_job(zero_line, 0)->report.singular, 1);
    const matrix_polynomial constant = zero_polynomial(3, 0);
    constant.c[0].entries[1].re = 1;
    CHECK_EQUAL(checked_job(constant, 0)->report.singular, 2);
}

static void check_same(const job *j, polynomial_spectrum expected) {
    if (!CHECK_EQUAL(solve(j), QZ_OK)) return;
    const polynomial_spectrum found = spectrum_of(j);
    const size_t entries = j->p.n * j->count;
    CHECK(same_bits(found.lambda, expected.lambda, j->count));
    CHECK(!found.error || same_bits(found.error, expected.error, j->count));
    CHECK(!found.right.entries || same_bits(found.right.entries, expected.right.entries, entries));
    CHECK(!found.left.entries || same_bits(found.left.entries, expected.left.entries, entries));
}

TEST(the_bits_depend_on_neither_the_layout_nor_the_outputs) {
    const unsigned variants[] = {0, WITH_LEFT | PADDED, WITH_RIGHT | BY_ROWS, WITH_ERROR,
                                 WITH_ALL | BY_ROWS | PADDED};
    for (unsigned long seed = 0; seed < 8; seed++) {
        begin_case("same bits", 9, seed);
        const matrix_polynomial p = seed < 4
                                        ? integer_polynomial(3, 3, true, seed)
                                        : family_polynomial(TYPE, SCATTERED_NORMS, 3, 3, 40, seed);
        const unsigned options = seed % 4 * BALANCED;
        const polynomial_spectrum expected = spectrum_of(checked_job(p, options));
        for (size_t k = 0; k < COUNT_OF(variants); k++) {
            const job *j = new_job(p, options | variants[k]), *twin = new_job(p, variants[k]);
            check_same(j, expected);
            for (size_t i = 0; i <= p.degree; i++)
                CHECK(!memcmp(j->polynomial.c[i], twin->polynomial.c[i], 9 * sizeof(scalar)));
            if (j->spectrum.ldv && j->spectrum.left)
                CHECK(is_poisoned(j->spectrum.left + j->spectrum.ldv - 3,
                                  3 * sizeof(complex_scalar)));
        }
    }
}

TEST(powers_of_two_change_no_digit_up_to_the_ends_of_the_range) {
    const int most = TYPE->max_exponent - 2 * TYPE->digits;
    for (int k = 0; k < 9; k++) {
        begin_case("magnitudes", 6, (unsigned long)k);
        const int tilt = (k % 3 - 1) * most, lift = tilt ? 0 : (k / 3 - 1) * (most + TYPE->digits);
        const matrix_polynomial p = family_polynomial(TYPE, ROOTS_ON_CIRCLES, 3, 2, 4 * k, 1);
        const matrix_polynomial moved = zero_polynomial(3, 2);
        for (int i = 0; i <= 2; i++)
            moved.c[i] = rectangle_of(dense_shifted(dense_of(p.c[i]), lift + (1 - i) * tilt));
        polynomial_spectrum expected = spectrum_of(checked_job(p, 0));
        for (size_t i = 0; i < 6; i++) expected.lambda[i] = shifted(expected.lambda[i], tilt);
        check_same(new_job(moved, WITH_VECTORS), expected);
    }
}

TEST(an_eigenvalue_past_the_range_overflows_alone_and_is_not_infinite) {
    const matrix_polynomial p = zero_polynomial(1, 3);
    p.c[0].entries->re = p.c[3].entries->re = ldexp(1, -20);
    p.c[1].entries->re = TYPE->largest, p.c[2].entries->re = -TYPE->largest;
    for (unsigned options = 0; options < 4; options++) {
        const job *j = new_job(p, WITH_ALL | options * BALANCED);
        CHECK(solve(j) == QZ_OK && j->report.finite == 3 && j->spectrum.beta[2] > 0);
        const number *lambda = spectrum_of(j).lambda;
        CHECK(modulus(lambda[0]) < TYPE->smallest_normal && lambda[2].re == HUGE_VAL);
        CHECK_AT_MOST(relative_distance(lambda[1], real_number(1)), 8 * TYPE->epsilon);
    }
}

TEST(high_degrees_and_the_blocked_path_are_solved) {
    if (begin_polynomial("high degree", 30, settings.seed))
        check_truth(
            checked_job(family_polynomial(TYPE, SCATTERED_NORMS, 1, 30, 30, settings.seed), 0));
    const size_t n = settings.max_order < 100 ? settings.max_order / 2 : 50;
    begin_case("massless", 2 * n, 0);
    random_source source = random_seeded(0);
    number *roots = test_alloc(2 * n, sizeof *roots);
    for (size_t k = 0; k < 2 * n; k++)
        roots[k].re = k < 3 ? HUGE_VAL : (k % 2 ? 1 : -1) * (1 + (double)k / (double)n);
    const job *j = checked_job(polynomial_with_roots(TYPE, n, 2, roots, &source), BY_ROWS);
    check_truth(j);
    CHECK_EQUAL(j->report.infinite, 3);
}

TEST(a_backward_error_that_a_high_degree_raises_is_reported_without_vectors) {
    const size_t degree = settings.max_order < 180 ? settings.max_order : 180;
    begin_case("roots of unity", degree, 0);
    const matrix_polynomial p = zero_polynomial(1, degree);
    p.c[0].entries->re = -1, p.c[degree].entries->re = 1;
    const job *j = new_job(p, 0);
    CHECK_EQUAL(solve(j), QZ_OK);
    polynomial_spectrum found = spectrum_of(j);
    found.right = rectangle_zero(1, degree);
    for (size_t k = 0; k < degree; k++) found.right.entries[k].re = 1;
    found.left = found.right;
    CHECK(j->report.relaxed > 0 || polynomial_backward_error(TYPE, p, &found) <= RESIDUAL_BOUND);
}

typedef struct {
    size_t calls_left, done;
} watch;

static bool watch_progress(void *context, size_t done, size_t total) {
    watch *w = context;
    CHECK(w->calls_left > 0 && w->done <= done && done <= total && total == 9);
    w->done = done;
    return --w->calls_left > 0;
}

/* The valid eigenvalues are the last, and are among those of the whole call. */
static void check_interrupted(const job *j, const job *whole) {
    const size_t missing = j->count - j->report.converged;
    const number *lambda = spectrum_of(j).lambda, *all = spectrum_of(whole).lambda;
    CHECK(missing > 0 && j->report.cause);
    for (size_t k = 0; k < missing; k++) CHECK(isnan(lambda[k].re) && isinf(j->spectrum.error[k]));
    for (size_t k = missing; k < j->count; k++)
        CHECK(distance_to_nearest(lambda[k], j->count, all, absolute_distance) == 0);
}

TEST(an_interrupted_call_returns_the_eigenvalues_that_it_has) {
    for (int spread = 0; spread <= 30; spread += 30) {
        const matrix_polynomial p = family_polynomial(TYPE, ROOTS_ON_CIRCLES, 3, 3, spread, 1);
        job *whole = new_job(p, 0);
        watch all = {1000, 0};
        whole->options.progress = watch_progress, whole->options.context = &all;
        CHECK(solve(whole) == QZ_OK && all.done == 9);
        size_t most_converged = 0;
        for (size_t limit = 1; limit < whole->report.sweeps; limit++) {
            if (limit % 2 == 0 && limit >= 1000 - all.calls_left) continue; /* no such call */
            const scratch_mark mark = mark_scratch();
            job *j = new_job(p, WITH_ALL);
            watch w = {limit, 0};
            if (limit % 2) j->options.max_sweeps = limit;
            if (limit % 2 == 0) j->options.progress = watch_progress, j->options.context = &w;
            CHECK_EQUAL(solve(j), limit % 2 ? QZ_NO_CONVERGENCE : QZ_CANCELLED);
            CHECK(limit % 2 ? j->report.sweeps <= limit : w.calls_left == 0 && w.done < 9);
            check_interrupted(j, whole);
            if (j->report.converged > most_converged) most_converged = j->report.converged;
            release_scratch(mark);
        }
        CHECK_AT_LEAST(most_converged, 3);
    }
}

static void check_refused(const job *good, const job *spoilt, qz_status status, const char *word) {
    CHECK_EQUAL(solve(spoilt), status);
    CHECK(good->report.cause && strstr(good->report.cause, word));
    CHECK(good->report.converged == 0 && good->report.singular == 0 && good->report.infinite == 0);
    CHECK(is_poisoned(good->spectrum.lambda, 4 * sizeof(complex_scalar)) &&
          is_poisoned(good->spectrum.right, 8 * sizeof(complex_scalar)) &&
          is_poisoned(good->spectrum.error, 4 * sizeof(real)));
}

#define CHECK_REFUSED(field, value, status, word)                                                  \
    do {                                                                                           \
        job *good = new_job(zero_polynomial(2, 2), WITH_ALL | BY_ROWS), spoilt = *good;            \
        spoilt.field = (value);                                                                    \
        check_refused(good, &spoilt, status, word);                                                \
    } while (0)

TEST(bad_matrix_polynomials_are_refused_and_nothing_is_written) {
    scalar fine[4] = {0}, bad[4] = {0};
    bad[3] = to_scalar((number){IS_COMPLEX ? 1 : (double)NAN, HUGE_VAL});
    const scalar *with_null[] = {fine, NULL, fine}, *with_nan[] = {fine, fine, bad};
    CHECK_EQUAL(QZ(polyeig)(NULL, NULL, NULL), QZ_BAD_ARGUMENT);
    CHECK_REFUSED(polynomial.c, NULL, QZ_BAD_ARGUMENT, "c is null");
    CHECK_REFUSED(polynomial.c, with_null, QZ_BAD_ARGUMENT, "coefficient is null");
    CHECK_REFUSED(polynomial.c, with_nan, QZ_NOT_FINITE, "NaN");
    CHECK_REFUSED(polynomial.n, QZ_MAX_N / 2 + 1, QZ_BAD_ARGUMENT, "QZ_MAX_N");
    CHECK_REFUSED(polynomial.degree, SIZE_MAX / 2 + 1, QZ_BAD_ARGUMENT, "QZ_MAX_N");
    CHECK_REFUSED(polynomial.layout, (qz_layout)0, QZ_BAD_ARGUMENT, "layout");
    CHECK_REFUSED(polynomial.ld, 1, QZ_BAD_ARGUMENT, "ld is");
    CHECK_REFUSED(polynomial.ld, SIZE_MAX / 2, QZ_BAD_ARGUMENT, "too large");
    CHECK_REFUSED(spectrum.ldv, 3, QZ_BAD_ARGUMENT, "ldv");
    CHECK_REFUSED(spectrum.ldv, SIZE_MAX / 2, QZ_BAD_ARGUMENT, "too large");
    CHECK_REFUSED(spectrum.left, good->spectrum.right, QZ_BAD_ARGUMENT, "share");
    CHECK_REFUSED(options.first, QZ_FINITE, QZ_BAD_ARGUMENT, "first");
    static char work[QZ_POLYEIG_WORK_BYTES(2, 2, scalar) - 1];
    CHECK_REFUSED(options,
                  ((qz_options){.work = work, .work_bytes = sizeof work, .report = &good->report}),
                  QZ_NO_WORKSPACE, "work_bytes");
}
