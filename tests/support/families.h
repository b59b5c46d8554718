/* The seeded families of pencils as test cases, and a loop over a sample of them all. */
#ifndef SUPPORT_FAMILIES_H
#define SUPPORT_FAMILIES_H

#include "../../bench/pencils/family.h"
#include "harness.h"

/* Begins a case, and makes its pencil. bench/pencils/family.c lists the names. */
dense_pencil begin_family_case(const number_type *type, const char *family, size_t n,
                               unsigned long seed);

/* The pencil alone, rounded to the type. */
dense_pencil family_pencil(const number_type *type, const char *family, size_t n,
                           unsigned long seed);

/* Every family at every small order and at a few larger ones, up to max_order. Each is a case.
 *
 *     for (sample s = samples(TYPE, 30); next_sample(&s);) solve(s.pencil);
 */
typedef struct {
    dense_pencil pencil;
    const char *family;
    size_t n;
    unsigned long seed;
    const number_type *type;
    size_t max_order, family_index;
} sample;

sample samples(const number_type *type, size_t max_order);
bool next_sample(sample *s);

#endif
