/* Reads a pencil and what is known about it from a folder. */
#include "collection.h"

#include "folder.h"

#include <stdlib.h>
#include <string.h>

static void read_facts(folder *f, collected *c) {
    const char *type = read_fact(f, "type"), *infinite = read_fact(f, "infinite");
    const char *tolerance = read_fact(f, "tolerance"), *singular = read_fact(f, "singular");
    if (type) c->type = type_named((char[]){type[0], '\0'});
    if (infinite) c->infinite = strtoul(infinite, NULL, 10);
    if (tolerance) c->tolerance = strtod(tolerance, NULL);
    c->singular = singular && strncmp(singular, "yes", 3) == 0;
}

static const char *fault_in(const collected *c, rectangle a, rectangle b) {
    if (a.columns != c->n || b.rows != c->n || b.columns != c->n)
        return "A and B are not square and of one order";
    if (!c->type) return "about.txt names no type";
    if (c->truth && !c->singular && c->listed != c->n) return "too few eigenvalues are listed";
    return NULL;
}

collected read_collected(const char *path, size_t max_order) {
    folder f = {path, max_order, NULL};
    const rectangle a = read_named_matrix(&f, "A"), b = read_named_matrix(&f, "B");
    collected c = {.pencil = {dense_of(a), dense_of(b)}, .n = a.rows};
    read_facts(&f, &c);
    c.truth = read_eigenvalues(&f, c.n, &c.listed);
    c.failure = f.failure ? f.failure : fault_in(&c, a, b);
    return c;
}

const number_type *type_to_hold(const number_type *type, const number_type *own) {
    return own->is_complex ? complex_type(type) : type;
}
