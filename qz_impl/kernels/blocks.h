/* The blocks that the kernels of the blocked path work on. */

/* A product is computed a tile at a time, from packs of at most `depth` rows and terms of A. */
enum { QZ_FN(depth) = 128, QZ_FN(widest_tile) = 8 };

typedef struct {
    size_t rows, columns;
} QZ_FN(shape);

typedef struct {
    const qz_real *a;   /* the tile's rows of A, one short column after another */
    qz_matrix b, c;     /* its columns of B, and its place in C */
    qz_matrix ahead;    /* a tile of C that is worth fetching into the cache meanwhile */
    qz_range terms;     /* outside these, A or B is zero */
    QZ_FN(shape) shape; /* the part of the tile that lies inside C */
    int sign;           /* 0 overwrites C, 1 adds to it, -1 subtracts */
} QZ_FN(tile);

/* sequence_on_rows is fastest on this many columns. They fit the cache even if they all fall into
 * the same set of it. */
enum { QZ_FN(strip) = 8 };
