/* The pencils that the benchmark times. No random pencil comes twice in a round, so the branch
 * predictor cannot learn the iteration. */
#include "pool.h"

#include <stdlib.h>

#include "../pencils/family.h"
#include "../pencils/scramble.h"

enum { ROUND_ENTRIES = 1 << 15 }; /* a round at order 4 has 2048 solves; from order 129 on, one */

size_t solves_a_round(size_t n) { return n * n < ROUND_ENTRIES ? ROUND_ENTRIES / n / n : 1; }

static pool new_pool(const char *name, const number_type *type, size_t n, size_t count) {
    const size_t entries = count * n * n;
    return (pool){
        name, type, n, count, allocate(entries, type->bytes), allocate(entries, type->bytes)};
}

static void *member_of(const pool *pencils, void *matrices, size_t k) {
    return (char *)matrices + k * pencils->n * pencils->n * pencils->type->bytes;
}

static void store_member(const pool *pencils, size_t k, dense_pencil pencil) {
    const storage format = by_columns(pencils->type, pencils->n);
    store_dense(member_of(pencils, pencils->a, k), format, pencil.a);
    store_dense(member_of(pencils, pencils->b, k), format, pencil.b);
}

pool random_pool(const number_type *type, size_t n) {
    const pool pencils = new_pool("random", type, n, solves_a_round(n));
    random_source random = random_seeded(n);
    for (size_t i = 0; i < 2 * pencils.count * n * n; i++) {
        double re = random_signed(&random), im = random_signed(&random);
        store(type, i % 2 ? pencils.b : pencils.a, i / 2, make_complex(re, im));
    }
    return pencils;
}

pool family_pool(const number_type *type, size_t family, size_t n, size_t count) {
    const pool pencils = new_pool(family_name(family), type, n, count);
    for (size_t k = 0; k < pencils.count; k++) {
        const scratch_mark mark = mark_scratch();
        store_member(&pencils, k, family_member(type, family, n, k));
        release_scratch(mark);
    }
    return pencils;
}

void spread_pool(const pool *pencils, int spread) {
    const size_t n = pencils->n;
    const storage format = by_columns(pencils->type, n);
    for (size_t k = 0; k < pencils->count && spread > 0; k++) {
        const scratch_mark mark = mark_scratch();
        const dense_pencil given = {load_dense(member_of(pencils, pencils->a, k), format, n),
                                    load_dense(member_of(pencils, pencils->b, k), format, n)};
        const int *exponents = random_exponents(2 * n, spread, k);
        store_member(pencils, k, rescaled(given, exponents, exponents + n));
        release_scratch(mark);
    }
}

void free_pool(pool *pencils) {
    free(pencils->a);
    free(pencils->b);
    *pencils = (pool){0};
}
