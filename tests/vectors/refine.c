/* qz_eig with refine, and its error bounds. */
#include "../support/watcher.h"
#include "refining.h"

/* Blocks [0 c; 1 0] over I, mixed: the eigenvalues are the square roots of each c. A square root is
 * correctly rounded, also when it is rounded again to float. */
static dense_pencil pencil_of_square_roots(size_t n, unsigned long seed, number *truth) {
    const dense_pencil pencil = {dense_zero(n), dense_identity(n)};
    for (size_t k = 0; k < n; k += 2) {
        const double c = (double)(2 + seed % 7 + 3 * k), root = (double)(real)sqrt(c);
        const bool imaginary = (k / 2 + seed) % 2;
        *at(pencil.a, k, k + 1) = real_number(imaginary ? -c : c);
        *at(pencil.a, k + 1, k) = real_number(1);
        truth[k] = imaginary ? (number){0, root} : real_number(root);
        truth[k + 1] = scaled(truth[k], -1);
    }
    mix_exactly(pencil, seed);
    return pencil;
}

/* A wrongly rounded result would be at least u / 2 away, so a bound of u / 8 proves correct
 * rounding. It is not zero, because a real or imaginary part that should be zero keeps some
 * noise. */
TEST(refined_eigenvalues_are_correctly_rounded) {
    for (unsigned long seed = 0; seed < 60; seed++) {
        const size_t n = 2 + 2 * (seed % 5);
        begin_case("square roots", n, seed);
        number *truth = test_alloc(n, sizeof *truth);
        const outcome *result = refined(pencil_of_square_roots(n, seed, truth), 0, seed % 2);
        CHECK_AT_MOST(spectrum_distance(n, result->lambda, truth, relative_distance),
                      TYPE->epsilon / 8);
        check_eigenvalues(result);
    }
}

/* These orders fill several slices, and the larger is solved for in panels. */
TEST(refined_eigenvalues_of_large_pencils_are_correctly_rounded) {
    const size_t orders[] = {10, 38, 102};
    for (size_t k = 0; k == 0 || (k < COUNT_OF(orders) && orders[k] <= settings.max_order); k++) {
        const size_t n = orders[k];
        begin_case("square roots", n, k);
        number *truth = test_alloc(n, sizeof *truth);
        const outcome *result = refined(pencil_of_square_roots(n, k, truth), 0, false);
        CHECK_AT_MOST(spectrum_distance(n, result->lambda, truth, relative_distance),
                      TYPE->epsilon / 8);
    }
}

/* The solve leaves less than half of the digits, so these take several Newton steps. */
TEST(ill_conditioned_eigenvalues_are_refined_to_the_last_digits) {
    enum { N = 4 };
    for (unsigned long seed = 0; seed < 40; seed++) {
        begin_case("far from normal", N, seed);
        const dense_pencil input = {dense_zero(N), dense_identity(N)};
        number truth[N];
        for (size_t i = 0; i < N; i++) {
            *at(input.a, i, i) = truth[i] = real_number((double)(i + 1));
            if (i > 0) *at(input.a, i - 1, i) = real_number(IS_SINGLE ? 8 : 64);
        }
        mix_exactly(input, seed);
        CHECK_AT_MOST(
            spectrum_distance(N, refined(input, 0, false)->lambda, truth, relative_distance),
            4 * TYPE->epsilon);
    }
}

TEST(refinement_does_not_depend_on_the_scale_of_a_or_b) {
    const int far = TYPE->max_exponent - 16;
    const int exponents[][2] = {{far, far}, {-far, -far}, {far / 2, -far / 3}, {-far / 2, far / 3}};
    for (unsigned long seed = 0; seed < 2 * COUNT_OF(exponents); seed++) {
        begin_case("square roots", 6, seed);
        const int of_a = exponents[seed / 2][0], of_b = exponents[seed / 2][1];
        number truth[6];
        const dense_pencil unit = pencil_of_square_roots(6, seed, truth);
        const dense_pencil input = {dense_shifted(unit.a, of_a), dense_shifted(unit.b, of_b)};
        for (size_t i = 0; i < 6; i++) truth[i] = shifted(truth[i], of_a - of_b);
        CHECK_AT_MOST(
            spectrum_distance(6, refined(input, 0, seed % 2)->lambda, truth, relative_distance),
            TYPE->epsilon / 8);
    }
}

/* No eigenvalue is farther from the truth than before, and each is within its bound. A first-order
 * bound sees 1 / m of the error in a Jordan block of order m. */
static void check_unspoiled(dense_pencil input, const number *truth, bool balance, size_t jordan) {
    const size_t n = input.a.n;
    const outcome *before = unrefined(input, 0, balance);
    const outcome *after = refined(input, WITH_ERROR, balance);
    const size_t *match = match_eigenvalues(n, before->lambda, truth, chordal_distance);
    for (size_t i = 0; i < n; i++) {
        const size_t j = match[i];
        CHECK_EQUAL(after->beta[j].re == 0, before->beta[j].re == 0);
        if (!is_finite(truth[i]) || !is_finite(before->lambda[j])) continue;
        const double error = absolute_distance(after->lambda[j], truth[i]);
        CHECK_AT_MOST(error, absolute_distance(before->lambda[j], truth[i]) +
                                 TYPE->epsilon * modulus(truth[i]));
        CHECK_AT_MOST(error, (double)jordan * after->error[j].re);
    }
}

TEST(refinement_spoils_no_ill_conditioned_or_infinite_eigenvalue) {
    for (unsigned long seed = 0; seed < 80; seed++) {
        const size_t n = 3 + seed % 18;
        begin_case("exact spectrum", n, seed);
        number *truth = test_alloc(n, sizeof *truth);
        check_unspoiled(pencil_with_exact_spectrum(TYPE, n, seed % 3, seed, truth), truth, seed % 2,
                        1);
    }
}

/* The eigenvalue 1 / 3 `multiple` times, in one Jordan block or in none, and then 2, 3, ... */
static dense_pencil pencil_with_multiple(size_t n, size_t multiple, bool defective,
                                         unsigned long seed, number *truth) {
    const dense_pencil pencil = {dense_identity(n), dense_identity(n)};
    for (size_t i = 0; i < n; i++) {
        if (i < multiple) *at(pencil.b, i, i) = real_number(3);
        if (i >= multiple) *at(pencil.a, i, i) = real_number((double)(2 + i - multiple));
        if (defective && i + 1 < multiple) *at(pencil.a, i, i + 1) = real_number(1);
        truth[i] = real_number(at(pencil.a, i, i)->re / at(pencil.b, i, i)->re);
    }
    mix_exactly(pencil, seed);
    return pencil;
}

TEST(refinement_spoils_no_multiple_eigenvalue) {
    for (unsigned long seed = 0; seed < 120; seed++) {
        const size_t multiple = 2 + seed % 3, n = multiple + seed % 5;
        begin_case(seed % 4 ? "defective" : "semisimple", n, seed);
        number *truth = test_alloc(n, sizeof *truth);
        check_unspoiled(pencil_with_multiple(n, multiple, seed % 4, seed, truth), truth,
                        seed % 7 < 3, seed % 4 ? multiple : 1);
    }
}

/* The Schur form has the defective eigenvalue on a circle around the simple one, so Newton steps
 * for that hardly move, and could pass for settled. */
TEST(refinement_spoils_no_eigenvalue_inside_a_cluster) {
    for (unsigned long seed = 0; seed < 100; seed++) {
        const size_t n = 3 + seed % 4;
        begin_case("beside a Jordan block", n, seed);
        const dense_pencil input = {dense_identity(n), dense_identity(n)};
        number *truth = test_alloc(n, sizeof *truth);
        *at(input.a, 0, 1) = real_number(1);
        *at(input.a, 2, 2) = real_number(1 + ldexp(1, 8 + (int)(seed % 5) - TYPE->digits));
        for (size_t i = 3; i < n; i++) *at(input.a, i, i) = real_number((double)i);
        for (size_t i = 0; i < n; i++) truth[i] = *at(input.a, i, i);
        mix_exactly(input, seed);
        const outcome *before = unrefined(input, 0, false);
        const outcome *after = refined(input, WITH_ERROR, false);
        for (size_t j = 0; j < n; j++) {
            const double error = distance_to_nearest(after->lambda[j], n, truth, absolute_distance);
            CHECK_AT_MOST(error, 2 * after->error[j].re);
            CHECK_AT_MOST(error,
                          distance_to_nearest(before->lambda[j], n, truth, absolute_distance) +
                              TYPE->epsilon * modulus(after->lambda[j]));
        }
    }
}

TEST(a_semisimple_eigenvalue_is_refined_like_a_simple_one) {
    for (unsigned long seed = 0; seed < 60; seed++) {
        const size_t multiple = 2 + seed % 3, n = multiple + 1 + seed % 4;
        begin_case("semisimple", n, seed);
        number *truth = test_alloc(n, sizeof *truth);
        const outcome *result =
            refined(pencil_with_multiple(n, multiple, false, seed, truth), 0, 0);
        CHECK_AT_MOST(spectrum_distance(n, result->lambda, truth, relative_distance),
                      TYPE->epsilon);
    }
}

/* The strict criterion keeps more digits here than a normwise error bound can promise, and
 * refinement must not lose them. */
TEST(refinement_keeps_the_digits_of_a_graded_pencil) {
    for (unsigned long seed = 0; seed < 60; seed++) {
        const size_t n = 2 + seed % 12;
        const int grade = 4 + (int)(seed / 12) * TYPE->digits / 5;
        begin_case("graded tridiagonal", n, seed);
        const dense_pencil input = {dense_zero(n), dense_identity(n)};
        number *truth = test_alloc(n, sizeof *truth);
        for (size_t i = 0; i < n; i++) {
            truth[i] = real_number(1 + cos(acos(-1) * (double)(i + 1) / (double)(n + 1)) / 16);
            *at(input.a, i, i) = real_number(1);
            if (i > 0) *at(input.a, i - 1, i) = real_number(ldexp(1, grade - 5));
            if (i > 0) *at(input.a, i, i - 1) = real_number(ldexp(1, -grade - 5));
        }
        check_unspoiled(input, truth, false, 1);
    }
}

TEST(refined_eig_is_finite_and_has_the_same_bits_whatever_is_asked) {
    for (sample s = samples(TYPE, 12); next_sample(&s);) {
        const bool balance = s.n % 2;
        const outcome *all = refined(s.pencil, WITH_VECTORS | WITH_ERROR, balance);
        check_eigenvalues(all);
        check_same_spectrum(all, refined(s.pencil, 0, balance));
        check_same_spectrum(all, refined(s.pencil, WITH_RIGHT | BY_ROWS | PADDED, balance));
        const outcome *before = unrefined(s.pencil, 0, balance);
        CHECK_EQUAL(count_infinite(all), count_infinite(before));
    }
}

TEST(refinement_keeps_the_vectors_of_simple_eigenvalues) {
    for (size_t n = 1; n <= 11; n++) {
        const dense_pencil input = begin_family_case(TYPE, "random", n, n);
        const outcome *after = refined(input, WITH_VECTORS, n % 2);
        const outcome *before = unrefined(input, WITH_VECTORS, n % 2);
        CHECK(same_matrix(after->right, before->right) && same_matrix(after->left, before->left));
    }
}

TEST(a_cancelled_refinement_leaves_a_whole_and_valid_spectrum) {
    enum { N = 10 };
    for (unsigned long seed = 0; seed < 6; seed++) {
        begin_case("defective", N, seed);
        number truth[N];
        const dense_pencil input = pencil_with_multiple(N, 2, true, seed, truth);
        problem *plain = watched(new_problem(input, 0), 0);
        problem *whole = watched(refining(input, 0, false), 0);
        solved(plain, QZ(eig));
        solved(whole, QZ(eig));
        CHECK(calls_of(whole) > calls_of(plain));
        for (size_t cancel_at = calls_of(plain); cancel_at < calls_of(whole); cancel_at++) {
            problem *p = watched(refining(input, WITH_VECTORS | WITH_ERROR, false), cancel_at);
            CHECK_EQUAL(call(p, QZ(eig)), QZ_CANCELLED);
            CHECK(p->report.converged == N && p->report.cause);
            const outcome *result = outcome_of(p);
            check_eigenvalues(result);
            for (size_t j = 0; j < N; j++)
                CHECK_AT_MOST(distance_to_nearest(result->lambda[j], N, truth, absolute_distance),
                              2 * result->error[j].re);
        }
    }
}

TEST(the_stated_workspace_is_enough_to_balance_and_refine) {
    enum { GUARD = 128 };
    for (size_t n = 1; n <= 70 && n <= settings.max_order; n += 1 + n / 2)
        for (size_t k = 0; k < 4; k++) {
            const bool refine = k % 2, fastest = k / 2;
            const size_t least =
                refine ? QZ_REFINE_WORK_BYTES(n, scalar) : QZ_WORK_BYTES(n, scalar);
            const size_t bytes =
                least + (fastest ? QZ(work_bytes)(n) - QZ_WORK_BYTES(n, scalar) : 0);
            problem *p = refining(begin_family_case(TYPE, "random", n, k), WITH_ALL, true);
            give_work(p, bytes + GUARD, 1 + n % 63);
            p->options.refine = refine;
            p->options.work_bytes = least - 1;
            CHECK_EQUAL(call(p, QZ(eig)), QZ_NO_WORKSPACE);
            CHECK(same_matrix(outcome_of(p)->s, p->input.a));
            p->options.work_bytes = bytes;
            if (solved(p, QZ(eig))) check_eig(outcome_of(p));
            for (size_t i = 0; i < GUARD; i++)
                CHECK(((const unsigned char *)p->options.work)[bytes + i] == POISON);
        }
}
