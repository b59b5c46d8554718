/* qz_finite on public systems and singular pencils, whose finite eigenvalues are known exactly. */
#include "../problems/finite_call.h"
#include "outside.h"

#include <stdlib.h>

/* Several of these lie within the rounding errors of float of a pencil with other eigenvalues. */
#if !IS_SINGLE

enum { SHUFFLES = 8 };

/* [C1 C0; I 0] - lambda [-C2 0; 0 I], whose rank is that of the polynomial plus its columns. */
static known_pencil linearized(rectangle c0, rectangle c1, rectangle c2) {
    const rectangle identity = rectangle_of(dense_identity(c0.columns));
    known_pencil p = system_pencil(c1, c0, identity, rectangle_zero(c0.columns, c0.columns),
                                   rectangle_sum(c2, -2, c2));
    place_block(p.b, c0.rows, c0.columns, identity);
    p.rank = c0.columns;
    return p;
}

static known_pencil read_pencil(folder *f) {
    if (has_file(f, "C0.mtx"))
        return linearized(read_named_matrix(f, "C0"), read_named_matrix(f, "C1"),
                          read_named_matrix(f, "C2"));
    const rectangle a = read_named_matrix(f, "A"), b = read_named_matrix(f, "B");
    if (!has_file(f, "D.mtx")) return (known_pencil){.a = a, .b = b};
    return system_pencil(a, b, read_named_matrix(f, "C"), read_named_matrix(f, "D"),
                         has_file(f, "E.mtx") ? read_named_matrix(f, "E") : (rectangle){0});
}

/* As given and shuffled. Rows and columns are also rescaled where the call balances. */
static void check_shuffled(known_pencil p, bool balance, double bound) {
    for (unsigned long seed = 0; seed <= SHUFFLES; seed++) {
        finite_call *c = new_call(seed ? shuffled_pencil(p, balance ? 20 : 0, seed) : p);
        c->options.balance = balance;
        if (p.infinite == SIZE_MAX) p.infinite = found_by(c).infinite; /* at least it must stay */
        check_found(c, p, chordal_distance, bound);
    }
}

static void check_collection(const char *collection, size_t count) {
    size_t k = 0;
    for (folder f; begin_problem_case(collection, k, &f); k++) {
        known_pencil p = read_pencil(&f);
        const char *rank = read_fact(&f, "normal rank"), *infinite = read_fact(&f, "infinite");
        if (!CHECK(!f.failure && rank)) continue;
        p.rank += strtoul(rank, NULL, 10);
        p.infinite = infinite ? strtoul(infinite, NULL, 10) : SIZE_MAX;
        p.eigenvalues = read_eigenvalues(&f, p.rank, &p.finite);
        check_shuffled(p, false, 1e-9);
        check_shuffled(p, true, 1e-9);
    }
    if (k > 0) CHECK_EQUAL(k, count);
}

TEST(systems_have_exactly_their_zeros) { check_collection("zeros", 16); }

TEST(singular_pencils_have_exactly_their_eigenvalues) { check_collection("singular", 6); }

static void check_reported(const char *name, size_t rank, size_t infinite) {
    const collected *c = begin_collected_case(name);
    if (!c) return;
    const known_pencil p = {rectangle_of(c->pencil.a),
                            rectangle_of(c->pencil.b),
                            c->truth ? c->listed : 0,
                            infinite,
                            rank,
                            c->truth};
    check_shuffled(p, false, 100 * TYPE->epsilon);
}

TEST(the_reported_singular_pencils_get_no_false_eigenvalue) {
    if (!have_collection()) return;
    check_reported("reported/controlsystems891-rectangular", 4, SIZE_MAX);
    check_reported("reported/scipy21951-semidefinite", 2, 0);
    check_reported("hard/eigen2484-zero", 0, 0);
}

#endif
