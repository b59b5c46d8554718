/* Seeded families of pencils of any order. */
#ifndef PENCILS_FAMILY_H
#define PENCILS_FAMILY_H

#include "../common/dense.h"
#include "random.h"

/* Parts uniform in (-1, 1); real for a real type. */
number random_number(const number_type *type, random_source *source);

/* Replaces (A, B) by (U A V, U B V) with random unitary U and V, and rounds to the type. */
void disguise(const number_type *type, dense_pencil pencil, random_source *source);

/* The families are numbered from 0. Null after the last. */
const char *family_name(size_t index);

/* The number after the last if there is none of that name. */
size_t family_named(const char *name);

/* Rounded to the type. */
dense_pencil family_member(const number_type *type, size_t index, size_t n, unsigned long seed);

/* A dense pencil whose eigenvalues, written to `truth`, are well conditioned: moduli from 1/2 to 2,
 * about half of them in conjugate pairs in a real type, and the last `infinite` ones infinite. */
dense_pencil pencil_with_known_spectrum(const number_type *type, size_t n, size_t infinite,
                                        unsigned long seed, number *truth);

/* A pencil of small integers, so that no type rounds it, with simple eigenvalues that are exact in
 * `truth`. They grow ill conditioned with the order, which is at most 20. */
dense_pencil pencil_with_exact_spectrum(const number_type *type, size_t n, size_t infinite,
                                        unsigned long seed, number *truth);

#endif
