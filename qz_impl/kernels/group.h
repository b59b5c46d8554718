/* A group: small pencils of one order that are solved together, one in each lane of a vector. A
 * single solve waits for its own square roots and divisions, and a group shares that wait.
 *
 * The kernels in group/ take only ordinary pencils: of one block, not graded, with a B that is far
 * from singular. They reject a lane that shows anything else, and its pencil is left to qz_eig. No
 * operation mixes lanes, and a lane that has nothing to do is multiplied by the identity. So the
 * result of a lane does not depend on the others. */

/* The matrices of a group are stored together, by columns:
 *
 *     z(0, j) ... z(n - 1, j)   h(0, j) t(0, j)   h(1, j) t(1, j) ...   h(n, j) t(n, j)
 *
 * Each entry is a vector, or two in a complex type. So one loop updates a column of all three. Row
 * and column n are those of (0, I), so the last rows and columns need no code of their own. */
typedef struct {
    size_t n;
    size_t basis;     /* the rows kept for Z: an even number, or 0 if only eigenvalues are wanted */
    size_t ld;        /* reals from one column to the next */
    qz_real *corner;  /* h(0, 0) */
    qz_real *results; /* see group/values.h */
    qz_real *state;   /* one vector for each of lane_h_norm, ... */
    qz_real most_sweeps;
    qz_real slack;     /* the criterion may drop entries this far above the elementwise bound */
    size_t end;        /* the rows from here on have converged in every lane */
    unsigned rejected; /* one bit a lane */
    unsigned candidates[QZ_IMPL_GROUP_ORDER]; /* the lanes in which h(i, i - 1) may be negligible */
} QZ_FN(group);

/* The caller's arrays, from the first member of a group on. */
typedef struct {
    size_t count; /* the lanes beyond it repeat the last member */
    qz_matrix a, b;
    bool row_major;
    const qz_spectrum *spectrum;
} QZ_FN(members);

/* The vectors in `state`. */
enum {
    QZ_FN(lane_h_norm),
    QZ_FN(lane_t_norm),
    QZ_FN(lane_h_unit), /* the power of two by which A was divided */
    QZ_FN(lane_t_unit),
    QZ_FN(lane_first), /* the active window */
    QZ_FN(lane_end),
    QZ_FN(lane_stalled), /* the sweeps since it last changed */
    QZ_FN(lane_sweeps),
    QZ_FN(lane_states)
};

/* A lane is rejected after so many sweeps of one window. qz_eig has more ways out of a stall. */
enum { QZ_FN(lane_patience) = 24 };

/* The steps of a solve for one instruction set. */
typedef struct {
    size_t lanes;
    void (*load)(QZ_FN(group) *, const QZ_FN(members) *);
    void (*reduce)(QZ_FN(group) *);
    bool (*sweep)(QZ_FN(group) *);
    void (*find_values)(QZ_FN(group) *);
    void (*find_vectors)(QZ_FN(group) *);
    void (*store)(const QZ_FN(group) *, const QZ_FN(members) *);
} QZ_FN(group_kernels);

/* A pivot of T counts as safely nonzero above this share of the norm. No rounding error of a solve
 * reaches it, and neither does the bound of report.singular. */
static inline qz_real QZ_FN(least_pivot)(void) { return 512 * QZ_U; }

static inline QZ_FN(group_kernels) QZ_FN(group_kernels_portable)(void) {
    const QZ_FN(group_kernels) none = {0, NULL, NULL, NULL, NULL, NULL, NULL};
    return none;
}
