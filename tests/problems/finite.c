/* qz_finite. */
#include "finite_call.h"

#define REAL_TYPE (!IS_COMPLEX)

/* For simple eigenvalues behind factors of condition 5. */
#define CLOSE (2000 * TYPE->epsilon)

static const known_pencil nothing;

static known_pencil with_value(known_pencil p, double lambda, size_t order) {
    return with_jordan_block(p, real_number(lambda), order, REAL_TYPE);
}

static known_pencil hidden(known_pencil p, unsigned long seed) {
    random_source source = random_seeded(seed);
    return hidden_pencil(p, 5, REAL_TYPE, &source);
}

/* Three or four eigenvalues, a chain, and the singular blocks whose order is not negative. */
static known_pencil mixed_form(int right, int left) {
    known_pencil p = with_jordan_block(nothing, (number){0.5, 0.75}, 1, REAL_TYPE);
    p = with_chain_at_infinity(with_value(with_value(p, -1.5, 1), 3, 1), 2);
    if (right >= 0) p = with_right_block(p, (size_t)right);
    return left >= 0 ? with_left_block(p, (size_t)left) : p;
}

static void check_default(known_pencil p, double bound) {
    check_found(new_call(p), p, chordal_distance, bound);
}

static known_pencil from_rows(size_t n, const double *a, const double *b) {
    const dense_pencil pencil = pencil_from_rows(n, a, b);
    return (known_pencil){.a = rectangle_of(pencil.a), .b = rectangle_of(pencil.b)};
}

TEST(hidden_kronecker_forms_are_found_or_else_flagged) {
    static const size_t percent[KRONECKER_FAMILIES] = {98, 97, 90, 97, 90};
    for (int family = 0; family < KRONECKER_FAMILIES; family++) {
        const size_t count = percent[family] > 90 ? 50 : 20;
        size_t right = 0;
        for (size_t k = 0; k < count; k++) {
            begin_case(kronecker_names[family], 0, k);
            known_pencil p = kronecker_pencil((kronecker_family)family, 2, REAL_TYPE, k);
            p = shuffled_pencil(p, 0, k);
            const finite_call *c = new_call(p);
            const known_pencil found = found_by(c);
            const bool matches = matches_pencil(&p, &found, sqrt(TYPE->epsilon));
            CHECK(matches || c->report.relaxed > 0);
            right += matches;
        }
        CHECK_AT_LEAST(100 * right, percent[family] * count);
    }
}

TEST(forms_that_are_only_permuted_are_found_without_doubt) {
    for (int k = 0; k < 36; k++) {
        begin_case("permuted form", 0, (unsigned long)k);
        const known_pencil p =
            shuffled_pencil(mixed_form(k % 6 - 1, k / 6 - 1), 0, settings.seed + (unsigned long)k);
        const finite_call *c = new_call(p);
        check_found(c, p, chordal_distance, 8 * TYPE->epsilon);
        CHECK_EQUAL(c->report.relaxed, 0);
    }
}

/* 30^8 times a rounding error is far above the tolerance. */
TEST(an_eigenvalue_that_the_staircase_loses_is_found_and_flagged) {
    for (unsigned long seed = 0; seed < 6; seed++) {
        begin_case("long blocks", 0, seed);
        known_pencil p = with_right_block(with_value(with_value(nothing, 30, 1), -2, 1), 8);
        p = shuffled_pencil(hidden(seed < 2 ? p : with_left_block(p, 7), seed), 0, seed);
        const finite_call *c = new_call(p);
        check_found(c, p, chordal_distance, CLOSE);
        CHECK(c->report.relaxed > 0);
    }
}

TEST(a_chain_of_any_index_is_counted) {
    for (size_t index = 1; index <= 150 && index <= settings.max_order;
         index += 1 + index / 8 * 8) {
        begin_case("long chain", index, index);
        const known_pencil p = with_chain_at_infinity(with_value(nothing, 0.5, 1), index);
        check_default(shuffled_pencil(p, 0, index), 4 * TYPE->epsilon);
        if (index < 20) check_default(hidden(p, index), CLOSE);
    }
}

TEST(multiple_eigenvalues_keep_their_multiplicity) {
    for (unsigned long k = 0; k < 24; k++) {
        begin_case("multiple eigenvalue", 0, k);
        const size_t order = 1 + k % 3;
        const double lambda = k / 3 % 2 ? 0 : -2;
        known_pencil p = mixed_form(k / 6 % 2 ? 7 : 1, k / 12 ? 2 : -1);
        p = with_value(with_value(p, lambda, order), lambda, 1);
        check_default(hidden(p, k), pow(CLOSE, 1 / (double)order));
    }
}

TEST(zero_matrices_and_empty_sides_have_their_structure) {
    for (size_t k = 0; k < 16; k++) {
        const size_t rank = k % 4, right = k / 4 % 2 * 3, left = k / 8 * 2;
        begin_case("zero matrices", rank, k);
        known_pencil zero_a = nothing, zero_b = nothing;
        for (size_t j = 0; j < rank; j++) {
            zero_a = with_value(zero_a, 0, 1);
            zero_b = with_chain_at_infinity(zero_b, 1);
        }
        for (size_t j = 0; j < right + left; j++) {
            zero_a = (j < right ? with_right_block : with_left_block)(zero_a, 0);
            zero_b = (j < right ? with_right_block : with_left_block)(zero_b, 0);
        }
        for (int balance = 0; balance < 2; balance++)
            for (int which = 0; which < 2; which++) {
                const known_pencil p = hidden(which ? zero_a : zero_b, k);
                finite_call *c = new_call(p);
                c->options.balance = balance;
                check_found(c, p, absolute_distance, 0);
            }
    }
    CHECK_EQUAL(QZ(finite)(&(QZ(any_pencil)){.columns = 3, .layout = QZ_ROW_MAJOR}, NULL, NULL),
                QZ_OK);
}

TEST(a_very_flat_pencil_is_solved_in_its_workspace) {
    for (unsigned long k = 0; k < 4; k++) {
        begin_case("flat", 2, k);
        const size_t columns = settings.max_order < 100 ? 60 : 600;
        known_pencil p = with_value(with_value(nothing, 2, 1), -0.25, 1);
        const rectangle mix = rectangle_zero(2, columns);
        for (size_t j = 0; j < 2 * columns; j++) mix.entries[j].re = (double)(j * j % 7) - 2;
        p.a = rectangle_product(p.a, mix);
        p.b = rectangle_product(p.b, mix);
        finite_call *c = new_call(shuffled_pencil(p, 0, k));
        c->options.balance = k / 2;
        check_found(c, p, chordal_distance, CLOSE);
    }
}

TEST(a_regular_pencil_gets_the_bits_of_eig) {
    for (size_t n = 1; n <= 24 && n <= settings.max_order; n++) {
        begin_case("regular", n, n);
        random_source source = random_seeded(n);
        const known_pencil p =
            hidden(with_random_eigenvalues(nothing, n, 1, REAL_TYPE, &source), n);
        finite_call *c = new_call(p), *plain = new_call(p);
        c->options.balance = plain->options.balance = n % 2;
        check_found(c, p, chordal_distance, CLOSE);
        const QZ(pencil)
            square = {.n = n, .layout = QZ_COL_MAJOR, .a = plain->pencil.a, .b = plain->pencil.b};
        if (settings.work == WORK_MINIMAL) plain->options.work_bytes = QZ_WORK_BYTES(n, scalar);
        CHECK_EQUAL(qz_eig(&square, &plain->spectrum, &plain->options), QZ_OK);
        CHECK(same_bits(load_list(complex_type(TYPE), c->spectrum.lambda, n),
                        load_list(complex_type(TYPE), plain->spectrum.lambda, n), n));
    }
}

TEST(layouts_leading_dimensions_and_bounds_change_no_bit) {
    for (unsigned long k = 0; k < 10; k++) {
        begin_case("storage", 0, k);
        const known_pencil p = kronecker_pencil((kronecker_family)(k % 5), 3, REAL_TYPE, k);
        finite_call *calls[] = {new_call(p), new_stored_call(p, true, 0),
                                new_stored_call(p, k % 2, 3)};
        calls[2]->spectrum.error = poisoned(p.rank, sizeof(real));
        known_pencil found[3];
        for (size_t j = 0; j < 3; j++) {
            calls[j]->options.balance = k >= 5;
            found[j] = found_by(calls[j]);
            CHECK(found[j].finite == found[0].finite && found[j].rank == found[0].rank &&
                  same_bits(found[j].eigenvalues, found[0].eigenvalues, found[0].finite));
        }
    }
}

TEST(a_and_b_may_have_any_magnitude) {
    const int high = TYPE->max_exponent - 4, low = TYPE->min_exponent + TYPE->digits;
    const int exponents[][2] = {{high, high}, {low, low}, {high - 4, 0}, {low / 2, high / 2}};
    for (unsigned long k = 0; k < 16; k++) {
        begin_case("magnitudes", 0, k);
        const int *e = exponents[k % 4];
        known_pencil p = hidden(k < 8 ? mixed_form(2, 1) : mixed_form(-1, -1), k);
        for (size_t j = 0; j < p.a.rows * p.a.columns; j++) {
            p.a.entries[j] = shifted(p.a.entries[j], e[0]);
            p.b.entries[j] = shifted(p.b.entries[j], e[1]);
        }
        for (size_t j = 0; j < p.finite; j++)
            p.eigenvalues[j] = shifted(p.eigenvalues[j], e[0] - e[1]);
        finite_call *c = new_call(p);
        c->options.balance = k / 4 % 2;
        check_found(c, p, relative_distance, CLOSE);
    }
}

TEST(a_badly_scaled_pencil_is_solved_with_balance_and_flagged_without) {
    for (int k = 0; k < 18; k++) {
        const unsigned long seed = (unsigned long)k;
        begin_case("badly scaled", 0, seed);
        known_pencil p = hidden(mixed_form(k % 3 - 1, k / 3 % 3 - 1), seed);
        p = shuffled_pencil(p, TYPE->digits, seed);
        finite_call *c = new_call(p);
        const known_pencil found = found_by(c);
        CHECK(matches_pencil(&p, &found, 1) || c->report.relaxed > 0);
        c = new_call(p);
        c->options.balance = true;
        check_found(c, p, chordal_distance, CLOSE);
    }
}

/* The system 1 / (s + 1) + d has a zero at -1 - 1 / d. */
TEST(the_tolerance_decides_whether_a_small_term_counts) {
    const double d = ldexp(1, -12), tolerances[] = {0, d / 200, d / 4, d, 50 * d};
    for (size_t k = 0; k < COUNT_OF(tolerances); k++) {
        begin_case("small feedthrough", 2, k);
        known_pencil p = from_rows(2, (double[]){-1, 1, 1, d}, (double[]){1, 0, 0, 0});
        p.rank = 2, p.finite = k < 3, p.infinite = 2 - p.finite;
        p.eigenvalues = &(number){-1 - 1 / d, 0};
        finite_call *c = new_call(p);
        c->pencil.tolerance = (real)tolerances[k];
        check_found(c, p, relative_distance, 8 * TYPE->epsilon);
        CHECK_EQUAL(c->report.relaxed > 0, k == 2 || k == 3);
    }
}

static rectangle with_noise(rectangle m, double size, random_source *source) {
    const rectangle noise = rectangle_zero(m.rows, m.columns);
    for (size_t k = 0; k < m.rows * m.columns; k++) noise.entries[k].re = random_signed(source);
    return rectangle_sum(m, size * (double)(rectangle_norm(m) / rectangle_norm(noise)), noise);
}

TEST(the_tolerance_finds_the_structure_under_noise) {
    const double noise = IS_SINGLE ? 1e-5 : 1e-9;
    for (unsigned long k = 0; k < 8; k++) {
        begin_case("noise", 0, k);
        random_source source = random_seeded(k);
        known_pencil p = hidden(mixed_form(k % 2 ? 7 : 2, k / 2 % 2 ? 1 : -1), k);
        p.a = with_noise(p.a, noise, &source);
        p.b = with_noise(p.b, noise, &source);
        finite_call *c = new_call(p);
        c->pencil.tolerance = (real)(4 * noise);
        check_found(c, p, chordal_distance, 100 * noise);
        if (!IS_SINGLE) CHECK_EQUAL(found_by(new_call(p)).infinite, 0);
    }
}

TEST(the_bounds_hold_and_are_small) {
    for (unsigned long k = 0; k < 16; k++) {
        begin_case("bounds", 0, k);
        static const int orders[] = {-1, 0, 2, 8};
        known_pencil p = mixed_form(orders[k % 4], orders[k / 4]);
        if (k == 5) p = with_value(with_value(nothing, 1, 1), 3, 1);
        p = hidden(p, k);
        finite_call *c = new_call(p);
        c->spectrum.error = poisoned(p.rank, sizeof(real));
        c->options.balance = k % 2;
        const known_pencil found = found_by(c);
        for (size_t j = 0; CHECK_EQUAL(found.finite, p.finite) && j < p.finite; j++) {
            CHECK_AT_LEAST(c->spectrum.error[j],
                           distance_to_nearest(found.eigenvalues[j], p.finite, p.eigenvalues,
                                               absolute_distance));
            CHECK_AT_MOST(c->spectrum.error[j], 50 * CLOSE);
        }
    }
}

typedef struct {
    size_t calls, limit, done, total;
} watcher;

static bool watch(void *context, size_t done, size_t total) {
    watcher *w = context;
    CHECK(w->done <= done && done <= total && total == w->total && w->calls < w->limit);
    w->done = done;
    return ++w->calls < w->limit;
}

static bool is_untouched(const finite_call *c) {
    const unsigned char first[] = {*(unsigned char *)c->spectrum.lambda,
                                   *(unsigned char *)c->spectrum.alpha,
                                   *(unsigned char *)c->spectrum.beta};
    return first[0] == POISON && first[1] == POISON && first[2] == POISON &&
           c->report.finite == 0 && c->report.converged == 0 && c->report.cause;
}

static void check_interruptions(known_pencil p) {
    finite_call *c = new_call(p);
    watcher whole = {0, SIZE_MAX, 0, p.a.rows < p.a.columns ? p.a.rows : p.a.columns};
    c->options.progress = watch, c->options.context = &whole;
    check_found(c, p, chordal_distance, CLOSE);
    CHECK(whole.done == whole.total && whole.calls > c->report.sweeps);
    const size_t sweeps = c->report.sweeps;
    for (size_t limit = 1; limit < whole.calls; limit += 1 + limit / 8) {
        const scratch_mark mark = mark_scratch();
        watcher w = {0, limit, 0, whole.total};
        c = new_call(p);
        c->options.progress = watch, c->options.context = &w;
        CHECK(call_finite(c) == QZ_CANCELLED && is_untouched(c));
        c = new_call(p);
        c->options.max_sweeps = limit;
        CHECK_EQUAL(call_finite(c), limit < sweeps ? QZ_NO_CONVERGENCE : QZ_OK);
        CHECK(c->report.sweeps <= limit && (limit >= sweeps || is_untouched(c)));
        release_scratch(mark);
    }
}

TEST(an_interrupted_call_returns_no_eigenvalue) {
    check_interruptions(hidden(mixed_form(-1, -1), 1));
    check_interruptions(hidden(mixed_form(1, 2), 2));
    check_interruptions(hidden(with_right_block(with_value(nothing, 30, 1), 8), 3));
    check_interruptions(with_chain_at_infinity(nothing, 5));
}

static void check_refused(const finite_call *c, qz_status status, const char *word) {
    CHECK_EQUAL(call_finite(c), status);
    CHECK(is_untouched(c) && strstr(c->report.cause, word));
}

#define CHECK_REFUSED(field, value, status, word)                                                  \
    do {                                                                                           \
        finite_call *c = new_call(with_left_block(with_value(nothing, 2, 1), 1));                  \
        c->field = (value);                                                                        \
        check_refused(c, status, word);                                                            \
    } while (0)

TEST(bad_pencils_are_refused_and_nothing_is_written) {
    CHECK_EQUAL(QZ(finite)(NULL, NULL, NULL), QZ_BAD_ARGUMENT);
    CHECK_REFUSED(pencil.rows, QZ_MAX_N + 1, QZ_BAD_ARGUMENT, "QZ_MAX_N");
    CHECK_REFUSED(pencil.columns, SIZE_MAX, QZ_BAD_ARGUMENT, "QZ_MAX_N");
    CHECK_REFUSED(pencil.layout, (qz_layout)0, QZ_BAD_ARGUMENT, "layout");
    CHECK_REFUSED(pencil.a, NULL, QZ_BAD_ARGUMENT, "a is null");
    CHECK_REFUSED(pencil.b, NULL, QZ_BAD_ARGUMENT, "b is null");
    CHECK_REFUSED(pencil.b, c->pencil.a, QZ_BAD_ARGUMENT, "share");
    CHECK_REFUSED(pencil.lda, 2, QZ_BAD_ARGUMENT, "lda");
    CHECK_REFUSED(pencil.ldb, 2, QZ_BAD_ARGUMENT, "ldb");
    CHECK_REFUSED(pencil.ldb, SIZE_MAX / 2, QZ_BAD_ARGUMENT, "too large");
    CHECK_REFUSED(pencil.tolerance, -1, QZ_BAD_ARGUMENT, "tolerance");
    CHECK_REFUSED(pencil.tolerance, 1, QZ_BAD_ARGUMENT, "tolerance");
    CHECK_REFUSED(pencil.tolerance, (real)NAN, QZ_BAD_ARGUMENT, "tolerance");
    CHECK_REFUSED(pencil.a[5], to_scalar(real_number((double)NAN)), QZ_NOT_FINITE, "a holds");
    CHECK_REFUSED(pencil.b[5], to_scalar((number){IS_COMPLEX ? 1 : HUGE_VAL, HUGE_VAL}),
                  QZ_NOT_FINITE, "b holds");
    CHECK_REFUSED(spectrum.right, c->spectrum.alpha, QZ_BAD_ARGUMENT, "right");
    CHECK_REFUSED(spectrum.left, c->spectrum.alpha, QZ_BAD_ARGUMENT, "left");
    CHECK_REFUSED(options.refine, true, QZ_BAD_ARGUMENT, "refine");
    CHECK_REFUSED(options.all_finite, true, QZ_BAD_ARGUMENT, "all_finite");
    CHECK_REFUSED(options.first, QZ_FINITE, QZ_BAD_ARGUMENT, "first");
    static char work[QZ_FINITE_WORK_BYTES(3, 2, scalar) - 1];
    CHECK_REFUSED(options,
                  ((qz_options){.work = work, .work_bytes = sizeof work, .report = &c->report}),
                  QZ_NO_WORKSPACE, "work_bytes");
}
