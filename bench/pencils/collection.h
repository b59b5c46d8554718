/* Reads a pencil from a folder that holds A.mtx, B.mtx, about.txt and perhaps eigenvalues.txt. */
#ifndef PENCILS_COLLECTION_H
#define PENCILS_COLLECTION_H

#include "../common/dense.h"

typedef struct {
    dense_pencil pencil;
    size_t n;
    const number_type *type;
    number *truth;    /* null where the eigenvalues are not known */
    size_t listed;    /* how many are in `truth`: n, unless the pencil is singular */
    size_t infinite;  /* the exact count, for those in real/ */
    double tolerance; /* on the chordal distance to the truth, for those in hard/ */
    bool singular;
    const char *failure; /* null, or why the folder could not be read */
} collected;

/* A pencil of an order above `max_order` is a failure. */
collected read_collected(const char *path, size_t max_order);

/* `type`, or its complex counterpart if the pencil's own type is complex. */
const number_type *type_to_hold(const number_type *type, const number_type *own);

#endif
