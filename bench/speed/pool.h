/* The pencils that the benchmark times. */
#ifndef POOL_H
#define POOL_H

#include "../common/number.h"

/* `count` pencils of one type and order, stored one after another. */
typedef struct {
    const char *name;
    const number_type *type;
    size_t n, count;
    void *a, *b;
} pool;

size_t solves_a_round(size_t n);

pool random_pool(const number_type *type, size_t n);

/* Members of a family of bench/pencils/family.h. */
pool family_pool(const number_type *type, size_t family, size_t n, size_t count);

/* Scales each row and column by a random power of two, from 2^-spread to 2^spread. */
void spread_pool(const pool *pencils, int spread);

void free_pool(pool *pencils);

#endif
