/* The state of one call, which the steps share. */

typedef struct {
    qz_frame frame; /* A = 2^h_exponent Q H Z^H and B = 2^t_exponent Q T Z^H */
    int h_exponent, t_exponent;
    const int *balanced;      /* null, or the exponents that scaled the rows, then the columns */
    qz_real h_norm, t_norm;   /* Frobenius norms, from the Hessenberg form on */
    qz_real h_noise, t_noise; /* smaller entries are rounding errors; see noise.h */
    qz_real link_tolerance;   /* for a diagonal entry of T, or 0; see jordan.h */
    qz_real dropped;          /* backward errors beyond those of rounding, over the norms */
    size_t n;
    size_t end;                /* the eigenvalues from this row on have converged */
    qz_range window;           /* the active window: the unreduced block that is swept */
    size_t stalled;            /* its sweeps, without those that made progress */
    size_t decoupling;         /* how far it had converged at its last progress; see stall.h */
    bool values_only;          /* nothing outside the window is kept up to date */
    bool zero_rows;            /* B has some */
    bool uneven;               /* the nonzeros of A, or of B, differ widely in size */
    bool graded_by_similarity; /* a steep diagonal similarity grades the pencil; see sort.h */
    bool pertransposed;        /* of the caller's pencil; see arrange.h */
    bool blocked;              /* the workspace is large enough for the fast path */
    bool only_reduces;         /* progress counts the columns of the reduction, not eigenvalues */
    bool only_reorders;        /* progress counts the rows that are in order */
    bool resumable; /* the caller gets a form that qz_iterate can go on from after a cancel */
    qz_impl_arena arena;
    const qz_options *options; /* never null */
    qz_report report;
} qz_problem;

static inline qz_status QZ_FN(fail)(qz_problem *p, qz_status status, const char *cause) {
    p->report.cause = cause;
    return status;
}

static inline qz_status QZ_FN(report_progress)(qz_problem *p, size_t done) {
    const qz_options *options = p->options;
    if (!options->progress || options->progress(options->context, done, p->n)) return QZ_OK;
    return QZ_FN(fail)(p, QZ_CANCELLED, "progress returned false");
}
