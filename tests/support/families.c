/* The families of bench/pencils/family.h as test cases. */
#include "families.h"

static size_t family_index(const char *family) {
    const size_t k = family_named(family);
    if (!family_name(k)) CHECK(!"there is a family of this name");
    return k;
}

dense_pencil family_pencil(const number_type *type, const char *family, size_t n,
                           unsigned long seed) {
    return family_member(type, family_index(family), n, seed);
}

dense_pencil begin_family_case(const number_type *type, const char *family, size_t n,
                               unsigned long seed) {
    begin_case(family, n, seed);
    return family_pencil(type, family, n, seed);
}

/* Sampling */

enum { EVERY_ORDER_UP_TO = 9 };

/* The families from this one on have tests of their own. */
static const char FIRST_UNSAMPLED[] = "ones";

sample samples(const number_type *type, size_t max_order) {
    return (sample){.type = type,
                    .max_order = max_order < settings.max_order ? max_order : settings.max_order};
}

/* The order roughly doubles. The steps differ between families, so that together they cover most
 * orders. */
static size_t next_order(const sample *s) {
    if (s->n < EVERY_ORDER_UP_TO) return s->n + 1;
    random_source source = random_seeded(s->seed);
    return s->n + s->n / 4 + random_below(&source, s->n + s->n / 2);
}

bool next_sample(sample *s) {
    if (s->family) s->n = next_order(s);
    if (s->n > s->max_order) s->family_index++, s->n = 0;
    if (s->family_index == family_index(FIRST_UNSAMPLED)) return false;
    s->family = family_name(s->family_index);
    s->seed = settings.seed + 1000 * (unsigned long)s->family_index + (unsigned long)s->n;
    s->pencil = begin_family_case(s->type, s->family, s->n, s->seed);
    return true;
}
