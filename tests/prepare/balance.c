/* qz_balance, and qz_eig with balance. */
#include "../../bench/pencils/scramble.h"
#include "../support/typed.h"

typedef struct {
    dense_pencil pencil;
    int *rows, *columns; /* the exponents of the factors */
} balancing;

static int *exponents_of(const real *factors, size_t n) {
    int *exponents = test_alloc(n, sizeof *exponents);
    for (size_t i = 0; i < n; i++) {
        CHECK(frexp((double)factors[i], &exponents[i]) == 0.5);
        exponents[i]--;
    }
    return exponents;
}

static balancing balanced(dense_pencil input, unsigned stored) {
    const size_t n = input.a.n;
    problem *p = new_problem(input, stored);
    real *rows = test_alloc(n, sizeof *rows), *columns = test_alloc(n, sizeof *columns);
    CHECK_EQUAL(qz_balance(&p->pencil, rows, columns, &p->options), QZ_OK);
    const outcome *result = outcome_of(p);
    return (balancing){{result->s, result->t}, exponents_of(rows, n), exponents_of(columns, n)};
}

static const outcome *balanced_eig(dense_pencil input, unsigned wanted) {
    problem *p = new_problem(input, wanted);
    p->options.balance = true;
    solved(p, QZ(eig));
    return outcome_of(p);
}

/* The largest exponent by which rows and columns can both be scaled while entries of size one stay
 * far from overflow and underflow. */
static int wide_spread(void) { return TYPE->max_exponent / 4; }

static dense_pencil badly_scaled(dense_pencil pencil, unsigned long seed) {
    const size_t n = pencil.a.n;
    return rescaled(pencil, random_exponents(n, wide_spread(), 2 * seed),
                    random_exponents(n, wide_spread(), 2 * seed + 1));
}

/* An entry may round only where it underflows, and is then negligible in its matrix. */
static void check_scaled_exactly(dense result, dense expected) {
    for (size_t k = 0; k < result.n * result.n; k++) {
        const double error = modulus(minus(result.entries[k], expected.entries[k]));
        CHECK(is_finite(result.entries[k]) && error <= 2 * TYPE->smallest_normal);
        if (error > 0) CHECK_AT_MOST(error, TYPE->epsilon * dense_norm(expected));
    }
}

TEST(balance_returns_the_powers_of_two_that_it_scaled_by) {
    for (sample s = samples(TYPE, 30); next_sample(&s);) {
        const balancing result = balanced(s.pencil, 0);
        const dense_pencil expected = rescaled(s.pencil, result.rows, result.columns);
        check_scaled_exactly(result.pencil.a, expected.a);
        check_scaled_exactly(result.pencil.b, expected.b);
        const balancing by_rows = balanced(s.pencil, BY_ROWS | PADDED);
        CHECK(same_matrix(result.pencil.a, by_rows.pencil.a));
        CHECK(same_matrix(result.pencil.b, by_rows.pencil.b));
    }
}

/* The largest sum of squares of a row or column, over the smallest. */
static double imbalance(dense_pencil pencil) {
    const size_t n = pencil.a.n;
    const double a_norm = (double)dense_norm(pencil.a), b_norm = (double)dense_norm(pencil.b);
    double least = HUGE_VAL, most = 0;
    for (size_t line = 0; line < 2 * n; line++) {
        double sum = 0;
        for (size_t k = 0; k < n; k++) {
            const size_t index = line < n ? line + k * n : k + (line - n) * n;
            sum += pow(modulus(pencil.a.entries[index]) / a_norm, 2) +
                   pow(modulus(pencil.b.entries[index]) / b_norm, 2);
        }
        least = fmin(least, sum), most = fmax(most, sum);
    }
    return most / least;
}

static const char *const structures[] = {"random", "triangular", "Hessenberg",  "cyclic",
                                         "Jordan", "companion",  "saddle point"};

/* Scaling only by powers of two can leave a factor of 8 between the sums, and another 8 between the
 * weights of A and B. Hence the bound of 64. */
TEST(balance_evens_out_rows_and_columns) {
    for (size_t f = 0; f < COUNT_OF(structures); f++)
        for (size_t n = 2; n <= 60 && n <= settings.max_order; n += 1 + n / 2) {
            const dense_pencil input = begin_family_case(TYPE, structures[f], n, n);
            CHECK_AT_MOST(imbalance(balanced(badly_scaled(input, n), 0).pencil), 64);
        }
}

/* The largest ratio between matching nonzero entries, as a power of two, once both matrices are
 * scaled to the same norm. */
static double disagreement(dense x, dense y) {
    const double level = (double)(dense_norm(y) / dense_norm(x));
    double most = 0;
    for (size_t k = 0; k < x.n * x.n; k++)
        if (!is_zero(x.entries[k]))
            most = fmax(most, fabs(log2(level * modulus(x.entries[k]) / modulus(y.entries[k]))));
    return most;
}

TEST(balance_forgets_how_rows_and_columns_were_scaled) {
    for (size_t f = 0; f < COUNT_OF(structures); f++)
        for (size_t n = 2; n <= 60 && n <= settings.max_order; n += 1 + n / 2) {
            const dense_pencil input = begin_family_case(TYPE, structures[f], n, n);
            const dense_pencil x = balanced(input, 0).pencil;
            const dense_pencil y = balanced(badly_scaled(input, n), 0).pencil;
            CHECK_AT_MOST(disagreement(x.a, y.a), 4);
            CHECK_AT_MOST(disagreement(x.b, y.b), 4);
        }
}

TEST(zero_rows_and_columns_do_not_disturb_the_rest) {
    for (size_t n = 3; n <= 20 && n <= settings.max_order; n++) {
        const dense_pencil input = begin_family_case(TYPE, "unit circle", n, n);
        for (size_t k = 0; k < n; k++) {
            *at(input.a, 1, k) = *at(input.b, 1, k) = real_number(0);
            if (n % 2) *at(input.a, k, 2) = *at(input.b, k, 2) = real_number(0);
        }
        const dense_pencil result = balanced(badly_scaled(input, n), 0).pencil;
        CHECK_AT_MOST(disagreement(input.a, result.a), 4);
        CHECK_AT_MOST(disagreement(input.b, result.b), 4);
    }
}

/* The added entries are far below a rounding error, so they do not move the eigenvalues. A plain
 * least-squares balancing would still try to scale them up. */
TEST(tiny_entries_do_not_mislead_balancing) {
    for (size_t n = 3; n <= 30 && n <= settings.max_order; n += 3) {
        dense_pencil input = begin_family_case(TYPE, "random", n, n);
        input.b = dense_identity(n);
        const outcome *clean = balanced_eig(input, WITH_ERROR);
        for (size_t j = 0; j < n; j++)
            for (size_t i = 0; i < j; i++) *at(input.b, i, j) = real_number(TYPE->smallest_normal);
        CHECK_AT_MOST(
            spectrum_distance(n, balanced_eig(input, 0)->lambda, clean->lambda, chordal_distance),
            20 * (double)n * TYPE->epsilon);
    }
}

/* Turns eigenvectors of the scaled pencil into those of the original one. */
static void scale_back(dense vectors, const int *exponents) {
    for (size_t j = 0; j < vectors.n; j++) {
        double length = 0;
        for (size_t i = 0; i < vectors.n; i++) {
            *at(vectors, i, j) = shifted(*at(vectors, i, j), exponents[i]);
            length = hypot(length, modulus(*at(vectors, i, j)));
        }
        for (size_t i = 0; i < vectors.n; i++)
            *at(vectors, i, j) = scaled(*at(vectors, i, j), 1 / length);
    }
}

TEST(balancing_recovers_the_values_and_vectors_of_a_badly_scaled_pencil) {
    for (size_t n = 1; n <= 100 && n <= settings.max_order; n += 1 + n / 2) {
        begin_case("known spectrum", n, n);
        number *truth = test_alloc(n, sizeof *truth);
        const dense_pencil original = pencil_with_known_spectrum(TYPE, n, 0, n, truth);
        const int *rows = random_exponents(n, wide_spread(), n);
        const int *columns = random_exponents(n, wide_spread(), n + 1000);
        outcome result = *balanced_eig(rescaled(original, rows, columns), WITH_VECTORS);
        CHECK_AT_MOST(spectrum_distance(n, result.lambda, truth, relative_distance),
                      20 * (double)n * TYPE->epsilon);
        scale_back(result.left, rows);
        scale_back(result.right, columns);
        result.input = original;
        check_eig(&result);
    }
}

/* The factors span 2^(10 n), far more than the type holds. */
TEST(balancing_undoes_a_grading_past_the_range_of_the_type) {
    const size_t n = settings.max_order < 120 ? settings.max_order : 120;
    begin_case("graded tridiagonal", n, 0);
    const dense_pencil input = {dense_zero(n), dense_identity(n)};
    number *truth = test_alloc(n, sizeof *truth);
    for (size_t i = 0; i < n; i++) {
        truth[i] = real_number(4 + 2 * cos(acos(-1) * (double)(i + 1) / (double)(n + 1)));
        *at(input.a, i, i) = real_number(4);
        if (i > 0) *at(input.a, i - 1, i) = real_number(0x1p20);
        if (i > 0) *at(input.a, i, i - 1) = real_number(0x1p-20);
    }
    const outcome *result = balanced_eig(input, WITH_VECTORS);
    CHECK_AT_MOST(spectrum_distance(n, result->lambda, truth, relative_distance),
                  10 * (double)n * TYPE->epsilon);
    CHECK_AT_MOST(normalization_error(TYPE, result->right), RESIDUAL_BOUND);
    CHECK_AT_MOST(normalization_error(TYPE, result->left), RESIDUAL_BOUND);
    const balancing factors = balanced(input, 0);
    check_scaled_exactly(factors.pencil.a, rescaled(input, factors.rows, factors.columns).a);
}

/* Bands whose rows and columns are shuffled have more gaps than the least workspace can list. The
 * eigenvalues are those of a Toeplitz matrix, whatever lies in B. */
static dense_pencil shuffled_band(size_t n, bool same_pattern, number *truth) {
    const dense_pencil band = {dense_zero(n), dense_identity(n)};
    const double in_b = same_pattern ? 0.25 : 0;
    for (size_t i = 0; i < n; i++) {
        const double wave = 2 * cos(acos(-1) * (double)(i + 1) / (double)(n + 1));
        truth[i] = real_number((4 - wave) / (1 + in_b * wave));
        at(band.a, i, i)->re = 4;
        if (i == 0) continue;
        at(band.a, i - 1, i)->re = -0x1p6, at(band.a, i, i - 1)->re = -0x1p-6;
        at(band.b, i - 1, i)->re = in_b * 0x1p6, at(band.b, i, i - 1)->re = in_b * 0x1p-6;
    }
    return n % 3 ? scrambled(band, 10, n) : band;
}

TEST(balancing_finds_a_band_in_any_order_and_in_any_workspace) {
    for (size_t n = 2; n <= 70 && n <= settings.max_order; n += 1 + n / 8)
        for (unsigned long kind = 0; kind < 4; kind++) {
            begin_case("shuffled band", n, kind);
            number *truth = test_alloc(n, sizeof *truth);
            problem *p = new_problem(shuffled_band(n, kind % 2, truth), 0);
            p->options.balance = true;
            if (kind / 2) give_work(p, QZ_WORK_BYTES(n, scalar), n % 64);
            if (!solved(p, QZ(eig))) continue;
            CHECK_AT_MOST(spectrum_distance(n, outcome_of(p)->lambda, truth, relative_distance),
                          20 * (double)n * TYPE->epsilon);
        }
}

/* Their squares are out of range, so these entries take the careful path, each in turn in every
 * lane of a vector. */
TEST(a_row_at_either_end_of_the_range_is_balanced_like_the_others) {
    const size_t n = settings.max_order < 19 ? settings.max_order : 19;
    const int ends[] = {TYPE->min_exponent + TYPE->digits / 2, TYPE->max_exponent - 4};
    for (size_t i = 0; i < 2 * n; i++) {
        const dense_pencil input = begin_family_case(TYPE, "signs", n, i);
        int *rows = test_alloc(2 * n, sizeof *rows);
        rows[i / 2] = ends[i % 2];
        const dense_pencil result = balanced(rescaled(input, rows, rows + n), 0).pencil;
        CHECK_AT_MOST(disagreement(input.a, result.a), 1e-6);
        CHECK_AT_MOST(disagreement(input.b, result.b), 1e-6);
    }
}

TEST(balanced_eig_is_finite_and_has_the_same_bits_whatever_is_asked) {
    for (sample s = samples(TYPE, 20); next_sample(&s);) {
        const outcome *all = balanced_eig(s.pencil, WITH_VECTORS | WITH_ERROR);
        check_eigenvalues(all);
        CHECK_AT_MOST(normalization_error(TYPE, all->right), RESIDUAL_BOUND);
        CHECK_AT_MOST(normalization_error(TYPE, all->left), RESIDUAL_BOUND);
        check_same_spectrum(all, balanced_eig(s.pencil, 0));
        check_same_spectrum(all, balanced_eig(s.pencil, WITH_LEFT | BY_ROWS | PADDED));
    }
}

TEST(balancing_tells_a_singular_pencil_from_a_badly_scaled_one) {
    size_t reported = 0;
    for (unsigned long seed = 0; seed < 100; seed++) {
        const bool singular = seed % 2;
        const dense_pencil input =
            begin_family_case(TYPE, singular ? "singular" : "unit circle", 2 + seed % 11, seed);
        problem *p = new_problem(badly_scaled(input, seed), 0);
        p->options.balance = true;
        solved(p, QZ(eig));
        if (!singular) CHECK_EQUAL(p->report.singular, 0);
        reported += p->report.singular > 0;
    }
    begin_case("all of them", 0, 0);
    CHECK_AT_LEAST(reported, 45);
}

TEST(balance_takes_null_factors_and_refuses_without_writing) {
    const dense_pencil input = badly_scaled(begin_family_case(TYPE, "random", 3, 1), 1);
    real factors[3] = {7, 7, 7};
    problem *p = new_problem(input, 0);
    CHECK_EQUAL(QZ(balance)(NULL, factors, NULL, NULL), QZ_BAD_ARGUMENT);
    CHECK_EQUAL(QZ(balance)(&p->pencil, factors, factors, &p->options), QZ_BAD_ARGUMENT);
    p->options.refine = true;
    CHECK_EQUAL(QZ(balance)(&p->pencil, factors, NULL, &p->options), QZ_BAD_ARGUMENT);
    p->options.refine = false;
    give_work(p, QZ_WORK_BYTES(3, scalar) - 1, 0);
    CHECK_EQUAL(QZ(balance)(&p->pencil, factors, NULL, &p->options), QZ_NO_WORKSPACE);
    give_work(p, QZ_WORK_BYTES(3, scalar), 1);
    const scalar kept = p->pencil.b[4];
    p->pencil.b[4] = to_scalar(real_number(NAN));
    CHECK_EQUAL(QZ(balance)(&p->pencil, factors, NULL, &p->options), QZ_NOT_FINITE);
    p->pencil.b[4] = kept;
    CHECK(factors[0] == 7 && same_matrix(outcome_of(p)->s, input.a));

    CHECK_EQUAL(QZ(balance)(&p->pencil, NULL, NULL, &p->options), QZ_OK);
    CHECK(same_matrix(outcome_of(p)->s, balanced(input, 0).pencil.a));
}

/* A has one entry, so it cannot have as large a norm as B while its row and column stay small. */
TEST(a_matrix_with_one_entry_does_not_drown_the_other) {
    for (size_t n = 2; n <= 130 && n <= settings.max_order; n += n / 2)
        for (int reversed = 0; reversed < 2; reversed++) {
            begin_case("one entry", n, (unsigned long)reversed);
            const dense one = dense_zero(n), identity = dense_identity(n);
            at(one, 0, 0)->re = -1;
            problem *p = new_problem(
                reversed ? (dense_pencil){identity, one} : (dense_pencil){one, identity}, 0);
            p->options.balance = true;
            if (!solved(p, QZ(eig))) continue;
            CHECK_EQUAL(p->report.infinite, reversed ? n - 1 : 0);
            CHECK(distance_to_nearest(real_number(-1), n, outcome_of(p)->lambda,
                                      chordal_distance) == 0);
        }
}
