/* Pencils of a known Kronecker form, and the pencils of systems. Memory comes from scratch(). */
#ifndef PENCILS_KRONECKER_H
#define PENCILS_KRONECKER_H

#include "../common/rectangle.h"
#include "random.h"

/* A - lambda B, and the truth about it. */
typedef struct {
    rectangle a, b;
    size_t finite, infinite, rank;
    number *eigenvalues; /* the finite ones */
} known_pencil;

/* Each of these returns the pencil with one more block on its diagonal. A zeroed one is empty. */

/* A Jordan block. If `real` is set and lambda is not real, it comes with its conjugate. */
known_pencil with_jordan_block(known_pencil p, number lambda, size_t order, bool real);

/* So many simple eigenvalues, whose parts are normal with this deviation. */
known_pencil with_random_eigenvalues(known_pencil p, size_t count, double deviation, bool real,
                                     random_source *source);

known_pencil with_chain_at_infinity(known_pencil p, size_t index);

/* A right block has `order` rows and one column more. A left block is its transpose. */
known_pencil with_right_block(known_pencil p, size_t order);
known_pencil with_left_block(known_pencil p, size_t order);

/* V (A, B) W, for random V and W whose singular values fall from 1 to 1 / condition. */
known_pencil hidden_pencil(known_pencil p, double condition, bool real, random_source *source);

/* Rows and columns permuted at random and scaled by powers of two from 2^-spread to 2^spread, and
 * transposed if the seed is odd. */
known_pencil shuffled_pencil(known_pencil p, int spread, unsigned long seed);

/* [A B; C D] - lambda [E 0; 0 0], with no truth. An absent E is the identity. */
known_pencil system_pencil(rectangle a, rectangle b, rectangle c, rectangle d, rectangle e);

/* The families of docs/finite.md. Each has one to six simple eigenvalues, and these blocks. */
typedef enum {
    SHORT_CHAINS,      /* two chains at infinity of index 1 to 4 */
    SHORT_BLOCKS,      /* a right block, a left block or both, of order 0 to 3 */
    LONG_BLOCKS,       /* the same of order 7 or 8 */
    SHORT_WITH_CHAINS, /* as SHORT_BLOCKS, with one chain of index 1 to 4 */
    LONG_WITH_CHAINS,  /* as LONG_BLOCKS, with one chain of index 1 to 4 */
    KRONECKER_FAMILIES
} kronecker_family;

extern const char *const kronecker_names[KRONECKER_FAMILIES];

/* A member of the family, hidden by factors of condition 5. */
known_pencil kronecker_pencil(kronecker_family family, double deviation, bool real,
                              unsigned long seed);

/* Are the counts exact, and each eigenvalue within `distance` of the truth, chordally? */
bool matches_pencil(const known_pencil *truth, const known_pencil *found, double distance);

#endif
