/* The blocks that the kernels of the blocked path work on. */

/* A product is computed a tile at a time, from packs of at most `depth` rows and terms of A. */
enum { QZ_FN(depth) = 128, QZ_FN(widest_tile) = 8 };

typedef struct {
    size_t rows, columns;
} QZ_FN(shape);

/* A column of tiles of C, each with its own panel of A. */
typedef struct {
    const qz_real *a;        /* the panels, each of them one short column after another */
    const qz_range *a_terms; /* for each panel, the terms outside which it is zero */
    size_t terms;            /* of a whole panel */
    qz_range b_terms;        /* outside these, B is zero */
    qz_matrix b, c;
    QZ_FN(shape) shape; /* of C */
    size_t ahead;       /* what lies so many scalars after a tile is worth fetching meanwhile */
    int sign;           /* 0 overwrites C, 1 adds to it, -1 subtracts */
} QZ_FN(tiles);

QZ_IMPL_INLINE qz_range QZ_FN(terms_of_tile)(const QZ_FN(tiles) *t, size_t panel) {
    return qz_span(qz_impl_max(t->b_terms.first, t->a_terms[panel].first),
                   qz_impl_min(t->b_terms.end, t->a_terms[panel].end));
}

/* sequence_on_rows is fastest on this many columns. They fit the cache even if they all fall into
 * the same set of it. */
enum { QZ_FN(strip) = 8 };

/* A tile of the product A B in twice the working precision: a panel's height, and one or two
 * columns. Each column of A is read for the whole height, and each column of the results is written
 * for it, whatever the shape. */
typedef struct {
    qz_matrix a, b;
    qz_matrix high, low; /* A B = high + low */
    qz_matrix size;      /* the sum of the moduli of the real products in each real of A B */
    QZ_FN(shape) shape;
    size_t terms;
} QZ_FN(twofold_tile);

/* No panel has more rows than this. */
enum { QZ_FN(tallest_tile) = (QZ_IMPL_HAS_VECTORS ? 128 : 4 * QZ_REAL_BYTES) / sizeof(qz_scalar) };
