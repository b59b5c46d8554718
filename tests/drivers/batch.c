/* qz_eig_batch: its results, against known spectra and by their residuals. */
#include "../support/typed.h"

#include <stdlib.h>

#include "../../bench/pencils/chain.h"
#include "../../bench/scores/digits.h"
#include "../support/batch.h"

/* More than the widest vector has lanes, and a multiple of no vector's. */
enum { FULL_AND_ONE = 17, PAST_THE_LANES = QZ_IMPL_GROUP_ORDER + 2 };

static size_t largest_order(size_t wanted) {
    return wanted < settings.max_order ? wanted : settings.max_order;
}

static bool solved_batch(batch *b) {
    if (!CHECK_EQUAL(call_batch(b), QZ_OK)) return false;
    for (size_t k = 0; k < b->count; k++) CHECK_EQUAL(b->statuses[k], QZ_OK);
    return CHECK_EQUAL(b->all.report.converged, b->count * b->all.pencil.n);
}

/* Member k, solved by qz_eig with the options and the workspace of the batch. */
static const problem *solved_alone(const batch *b, size_t k, unsigned wanted) {
    problem *alone = new_problem(b->inputs[k], wanted);
    alone->options = b->all.options;
    alone->options.report = &alone->report;
    solved(alone, QZ(eig));
    return alone;
}

/* The pencil reversed if bit 0 of `way` is set, and transposed if bit 1 is. */
static dense_pencil turned(dense_pencil pencil, size_t way) {
    const size_t n = pencil.a.n;
    size_t *order = test_alloc(n, sizeof *order);
    for (size_t i = 0; i < n; i++) order[i] = way & 1 ? n - 1 - i : i;
    return (dense_pencil){dense_permuted(pencil.a, order, order, way & 2),
                          dense_permuted(pencil.b, order, order, way & 2)};
}

TEST(a_batch_finds_known_eigenvalues_and_independent_vectors_at_every_order) {
    enum { COUNT = 5 };
    for (size_t n = 1; n <= largest_order(PAST_THE_LANES); n++) {
        begin_case("known spectrum", n, settings.seed + n);
        number *truth = test_alloc(2 * n, sizeof *truth);
        dense_pencil inputs[COUNT];
        inputs[0] = pencil_with_known_spectrum(TYPE, n, 0, settings.seed + n, truth);
        for (size_t k = 1; k < 4; k++) inputs[k] = turned(inputs[0], k);
        inputs[4] = pencil_with_known_spectrum(TYPE, n, n / 3, settings.seed + 1, truth + n);
        batch *b =
            new_batch(inputs, COUNT, WITH_RIGHT | (n % 2 ? BY_ROWS : 0) | (n % 3 ? 0 : PADDED));
        if (!solved_batch(b)) continue;
        CHECK_EQUAL(b->all.report.infinite, n / 3);
        for (size_t k = 0; k < COUNT; k++) {
            const outcome *result = member_outcome(b, k);
            check_eig(result);
            CHECK_AT_MOST(
                spectrum_distance(n, result->lambda, truth + k / 4 * n, relative_distance),
                RESIDUAL_BOUND * (double)n * TYPE->epsilon);
            CHECK_AT_MOST(condition_number(result->right), 100.0 * (double)n);
        }
    }
}

TEST(every_family_keeps_its_residuals_and_the_counts_of_qz_eig) {
    enum { COUNT = 81 };
    const size_t orders[] = {2, 3, 4, 7, 12};
    for (const size_t *n = orders; n < orders + COUNT_OF(orders) && *n <= settings.max_order; n++) {
        begin_case("all families", *n, settings.seed);
        const dense_pencil *inputs = family_members(NULL, *n, COUNT);
        batch *b = new_batch(inputs, COUNT, WITH_RIGHT);
        if (!solved_batch(b)) continue;
        size_t infinite = 0, singular = 0;
        for (size_t k = 0; k < COUNT; k++) {
            const problem *alone = solved_alone(b, k, WITH_RIGHT);
            check_eig(member_outcome(b, k));
            CHECK_EQUAL(count_infinite(member_outcome(b, k)), alone->report.infinite);
            infinite += alone->report.infinite, singular += alone->report.singular;
        }
        CHECK_EQUAL(b->all.report.infinite, infinite);
        CHECK_EQUAL(b->all.report.singular, singular);
    }
}

TEST(a_members_bits_depend_on_neither_place_nor_neighbours_nor_layout) {
    enum { COUNT = 41 };
    const size_t orders[] = {2, 3, 5, 8, 13};
    for (const size_t *n = orders; n < orders + COUNT_OF(orders) && *n <= settings.max_order; n++)
        for (unsigned wanted = 0; wanted <= WITH_RIGHT; wanted += WITH_RIGHT) {
            begin_case("all families", *n, settings.seed);
            const dense_pencil *inputs = family_members(NULL, *n, COUNT);
            dense_pencil moved[COUNT];
            for (size_t k = 0; k < COUNT; k++) moved[k * 7 % COUNT] = inputs[k];
            batch *b = new_batch(inputs, COUNT, wanted);
            batch *other = new_batch(moved, COUNT, wanted | BY_ROWS | PADDED);
            if (!solved_batch(b) || !solved_batch(other)) continue;
            CHECK_EQUAL(b->all.report.sweeps, other->all.report.sweeps);
            for (size_t k = 0; k < COUNT; k++) {
                batch *alone = new_batch(inputs + k, 1, wanted);
                solved_batch(alone);
                check_same_spectrum(member_outcome(b, k), member_outcome(other, k * 7 % COUNT));
                check_same_spectrum(member_outcome(b, k), member_outcome(alone, 0));
            }
        }
}

/* Both eigenvalues of a block of order 2 come from one formula, which must not lose the small one
 * beside a large one, nor a close pair. */
TEST(blocks_of_order_two_are_solved_stably_whatever_their_entries) {
    enum { COUNT = 400 };
    begin_case("entries from 1 to 2^-15", 2, settings.seed);
    dense_pencil *inputs = family_members("random", 2, COUNT);
    random_source source = random_seeded(settings.seed);
    for (size_t k = 0; k < COUNT; k++) {
        const number shift = scaled(random_number(TYPE, &source), (double)(k % 2));
        for (size_t i = 0; i < 4; i++) {
            number *a = inputs[k].a.entries + i, *b = inputs[k].b.entries + i;
            *b = shifted(*b, -(int)random_below(&source, 8));
            *a = plus(shifted(*a, -(int)random_below(&source, 16)), times(shift, *b));
        }
        if (k % 4 < 2) disguise(TYPE, inputs[k], &source);
    }
    batch *b = new_batch(inputs, COUNT, WITH_RIGHT);
    for (size_t k = solved_batch(b) ? 0 : COUNT; k < COUNT; k++) check_eig(member_outcome(b, k));
}

/* The eigenvalues are 1 + 2 sqrt(below above) cos(k pi / (n + 1)). */
static dense_pencil toeplitz(size_t n, double below, double above, number *truth) {
    const dense_pencil pencil = {dense_identity(n), dense_identity(n)};
    for (size_t k = 0; k < n; k++) {
        if (k > 0) at(pencil.a, k, k - 1)->re = below, at(pencil.a, k - 1, k)->re = above;
        const double angle = acos(-1) * (double)(k + 1) / (double)(n + 1);
        truth[k] = real_number(1 + 2 * sqrt(below * above) * cos(angle));
    }
    return pencil;
}

/* Each way of the pencil lies between random ones, and may lose one digit against qz_eig. */
static void check_digits_are_kept(dense_pencil pencil, const number *truth) {
    const size_t n = pencil.a.n;
    dense_pencil *inputs = family_members("random", n, 9);
    for (size_t way = 0; way < 4; way++) inputs[2 * way + 1] = turned(pencil, way);
    batch *b = new_batch(inputs, 9, 0);
    for (size_t k = solved_batch(b) ? 1 : 9; k < 9; k += 2) {
        const problem *alone = solved_alone(b, k, 0);
        const double best = -log10(4 * (double)n * TYPE->epsilon);
        CHECK_AT_LEAST(worst_digits(n, member_outcome(b, k)->lambda, truth),
                       fmin(worst_digits(n, outcome_of(alone)->lambda, truth), best) - 1);
    }
}

TEST(a_graded_band_keeps_its_digits_in_a_batch_at_any_slope) {
    for (size_t n = 2; n <= largest_order(24); n += 1 + n / 6)
        for (int slope = 0; slope <= 16; slope += 1 + slope / 4) {
            begin_case("Toeplitz", n, (unsigned long)slope);
            number *truth = test_alloc(n, sizeof *truth);
            check_digits_are_kept(toeplitz(n, ldexp(0.25, -slope), 0.25, truth), truth);
        }
}

/* Triangular but for a tiny symmetric band, or so dense that only the range shows the grading. */
TEST(a_pencil_that_only_looks_ordinary_keeps_its_digits_in_a_batch) {
    for (size_t n = 4; n <= largest_order(24); n += 4) {
        begin_case("nearly triangular", n, 0);
        const dense_pencil pencil = {dense_zero(n), dense_identity(n)};
        number *truth = test_alloc(n, sizeof *truth);
        for (size_t j = 0; j < n; j++) {
            truth[j] = *at(pencil.a, j, j) = real_number(1 + (double)j / 32);
            for (size_t i = j + 1; i < n; i++) at(pencil.a, i, j)->re = 1;
            if (j == 0) continue;
            at(pencil.a, j, j - 1)->re = at(pencil.a, j - 1, j)->re =
                IS_SINGLE ? 0x1p-60 : 0x1p-200;
        }
        check_digits_are_kept(pencil, truth);
    }
    const size_t n = largest_order(24);
    begin_case("dense similarity", n, 0);
    const dense_pencil pencil = {dense_zero(n), dense_identity(n)};
    for (int j = 0; j < (int)n; j++)
        for (int i = 0; i < (int)n; i++)
            at(pencil.a, (size_t)i, (size_t)j)->re = ldexp(1, i > j ? j - i : 5 * (i - j));
    const dense_pencil symmetric = {dense_zero(n), dense_identity(n)};
    for (size_t k = 0; k < n * n; k++)
        symmetric.a.entries[k].re = ldexp(1, -3 * abs((int)(k / n) - (int)(k % n)));
    problem *easy = new_problem(symmetric, 0);
    if (solved(easy, QZ(eig))) check_digits_are_kept(pencil, outcome_of(easy)->lambda);
}

TEST(the_papers_example_and_the_chain_keep_their_digits_in_a_batch) {
    for (size_t n = 3; n <= largest_order(PAST_THE_LANES); n += 1 + n / 4) {
        begin_case("chain", n, 0);
        dense_pencil *inputs = family_members("random", n, FULL_AND_ONE);
        inputs[1] = inputs[FULL_AND_ONE - 1] = chain_pencil(TYPE, standard_chain(TYPE), n);
        const number *truth = tridiagonal_spectrum(inputs[1]);
        batch *b = new_batch(inputs, FULL_AND_ONE, 0);
        if (solved_batch(b))
            CHECK_AT_LEAST(worst_digits(n, member_outcome(b, 1)->lambda, truth),
                           IS_SINGLE ? 5 : 13);
    }
    const double c = 1.1e5, eta = 1.1e-8, d = 1e-2, root = sqrt(d * d + 2 * c * eta);
    const double a[] = {1, c, 0, eta, 1 + d, 1, 0, eta, (1 + 2 * d) / c};
    const double t[] = {1, 0, 0, 0, 1, 0, 0, 0, 1 / c};
    const number truth[] = {{1 + d - root, 0}, {1 + d, 0}, {1 + d + root, 0}};
    begin_case("the paper's example", 3, 0);
    dense_pencil *inputs = family_members("random", 3, 3);
    inputs[1] = pencil_from_rows(3, a, t);
    batch *b = new_batch(inputs, 3, 0);
    if (solved_batch(b)) CHECK_AT_LEAST(worst_digits(3, member_outcome(b, 1)->lambda, truth), 5.8);
}

TEST(a_permuted_triangular_pencil_keeps_its_exact_eigenvalues_in_a_batch) {
    for (size_t n = 2; n <= largest_order(9); n++) {
        begin_case("triangular", n, settings.seed);
        dense_pencil *inputs = family_members("triangular", n, 6);
        size_t *rows = test_alloc(2 * n, sizeof *rows), *columns = rows + n;
        for (size_t k = 1; k < 6; k++) {
            for (size_t i = 0; i < n; i++)
                rows[i] = (i + k / 2) % n, columns[i] = k % 3 == 1 ? n - 1 - i : (i + k * k) % n;
            inputs[k] = (dense_pencil){dense_permuted(inputs[0].a, rows, columns, k % 2),
                                       dense_permuted(inputs[0].b, rows, columns, k % 2)};
        }
        batch *b = new_batch(inputs, 6, 0);
        for (size_t k = solved_batch(b) ? 1 : 6; k < 6; k++) {
            const problem *alone = solved_alone(b, k, 0);
            check_same_spectrum(member_outcome(b, k), outcome_of(alone));
        }
    }
}

TEST(options_that_the_lanes_lack_give_the_bits_of_qz_eig) {
    const size_t n = largest_order(6);
    for (int option = 0; option < 4; option++) {
        begin_case("option", n, (unsigned long)option);
        const unsigned wanted = option == 0 ? WITH_VECTORS : option == 1 ? WITH_ERROR : PADDED;
        const dense_pencil *inputs = family_members("random", n, 3);
        batch *b = new_batch(inputs, 3, wanted);
        b->all.options.balance = option == 2, b->all.options.refine = option == 3;
        const size_t bytes = QZ_EIG_BATCH_WORK_BYTES(n, scalar);
        give_work(&b->all, bytes, 1);
        for (size_t k = solved_batch(b) ? 0 : 3; k < 3; k++) {
            const problem *alone = solved_alone(b, k, wanted);
            check_same_spectrum(member_outcome(b, k), outcome_of(alone));
        }
    }
}

/* A lane's result differs from that of qz_eig in its last bits, or in its order. */
TEST(ordinary_pencils_are_solved_in_the_lanes) {
    enum { COUNT = 20 };
    const size_t n = largest_order(8);
    size_t taken[4] = {0};
    for (size_t kind = 0; kind < 4; kind++) {
        begin_case("random, B = I, quadratic, symmetric band", n, kind);
        dense_pencil *inputs = family_members("random", n, COUNT);
        for (size_t k = 0; k < COUNT * n * n && kind > 0; k++) {
            const size_t i = k % n, j = k / n % n;
            const dense_pencil pencil = inputs[k / n / n];
            *at(pencil.b, i, j) = real_number(i == j);
            if (kind == 2 && i < n / 2) *at(pencil.a, i, j) = real_number(j == i + n - n / 2);
            if (kind == 3 && i != j) *at(pencil.a, i, j) = real_number(i == j + 1 || j == i + 1);
        }
        batch *b = new_batch(inputs, COUNT, WITH_RIGHT);
        for (size_t k = solved_batch(b) ? 0 : COUNT; k < COUNT; k++) {
            const problem *alone = solved_alone(b, k, WITH_RIGHT);
            check_eig(member_outcome(b, k));
            taken[kind] += !same_bits(member_outcome(b, k)->alpha, outcome_of(alone)->alpha, n);
        }
    }
    if (taken[0] == 0) skip_test("this build or processor has no lanes");
    for (size_t kind = 0; kind < 4 && taken[0] > 0; kind++) CHECK_AT_LEAST(taken[kind], COUNT - 3);
}
