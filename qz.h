/* qz: the generalized eigenvalue problem A x = lambda B x, in one C11 header. MIT licence.
 *
 *     double a[] = {1, 2, 3, 4}, b[] = {1, 0, 0, 2};
 *     qz_cdouble lambda[2];
 *     qz_d_pencil pencil = {.n = 2, .layout = QZ_ROW_MAJOR, .a = a, .b = b};
 *     qz_d_spectrum spectrum = {.lambda = lambda};
 *     qz_status status = qz_eig(&pencil, &spectrum, NULL);
 *
 * The prefixes qz_s_, qz_d_, qz_c_ and qz_z_ stand for float, double, complex float and complex
 * double. Names without a letter pick the type from their arguments. Names that start with qz_impl_
 * or QZ_IMPL_ are internal.
 *
 * Define any of these before the first include:
 *
 *     QZ_DEFLATION       QZ_STRICT (default), QZ_TWO_SIDED, QZ_ELEMENTWISE or QZ_NORMWISE
 *     QZ_INFINITE        QZ_NORMWISE (default), QZ_ELEMENTWISE or QZ_EXTRA_STRICT
 *     QZ_ONLY            QZ_FLOAT, QZ_DOUBLE, QZ_COMPLEX_FLOAT or QZ_COMPLEX_DOUBLE: no other type
 *     QZ_NO_MALLOC       never use the heap: a call without options.work returns QZ_NO_WORKSPACE
 *     QZ_PORTABLE        ISO C kernels only
 *     QZ_SMALL           least code: ISO C kernels, no blocked path, no sorting of a graded pencil
 *     QZ_EXTERN          declarations only; one file of the program defines QZ_IMPLEMENTATION
 *
 * Including the header again makes one more solver, with any criteria:
 *
 *     #define QZ_INSTANCE mine                    gives mine_eig, mine_schur, mine_iterate, ...
 *     #define QZ_INSTANCE_TYPE QZ_FLOAT           QZ_DOUBLE, QZ_COMPLEX_FLOAT, QZ_COMPLEX_DOUBLE
 *     #define QZ_INSTANCE_DEFLATION my_test       optional: bool my_test(const qz_s_block *)
 *     #define QZ_INSTANCE_INFINITE my_other_test  optional: bool my_other_test(const qz_s_pivot *)
 *     #include "qz.h"
 *
 * The default criterion is from T. Steel, R. Vandebril and J. Langou, "A new deflation criterion
 * for the QZ algorithm", doi:10.1002/nla.2524.
 */
#ifndef QZ_IMPL_INCLUDED
#define QZ_IMPL_INCLUDED

#define QZ_VERSION_MAJOR 0
#define QZ_VERSION_MINOR 2
#define QZ_VERSION_PATCH 0
#define QZ_VERSION "0.2.0"

/* The values of QZ_DEFLATION and QZ_INFINITE. */
#define QZ_STRICT 101
#define QZ_TWO_SIDED 102
#define QZ_ELEMENTWISE 103
#define QZ_NORMWISE 104
#define QZ_EXTRA_STRICT 105

/* The values of QZ_ONLY and QZ_INSTANCE_TYPE. */
#define QZ_FLOAT 201
#define QZ_DOUBLE 202
#define QZ_COMPLEX_FLOAT 203
#define QZ_COMPLEX_DOUBLE 204

#include "qz_impl/template/configure.h"
#include "qz_impl/template/types.h"

/* ---- Limits and memory ---------------------------------------------------------------------- */

/* A larger order is refused. */
#define QZ_MAX_N 32768

/* Enough for every function on a qz_d_pencil of order n, without `refine`. With qz_d_work_bytes(n)
 * instead, a call is faster. */
#define QZ_WORK_BYTES(n, scalar_type) (12 * (size_t)(n) * sizeof(scalar_type) + 512)

/* All that qz_eig needs with `refine`. Adding qz_d_work_bytes(n) is faster. */
#define QZ_REFINE_WORK_BYTES(n, scalar_type)                                                       \
    (QZ_WORK_BYTES(n, scalar_type) + 4 * (size_t)(n) * ((size_t)(n) + 1) * sizeof(scalar_type) +   \
     512)

/* All that qz_eig_batch needs on one thread, with any options and any count. What qz_eig needs is
 * enough too, but then it solves one pencil at a time. */
#define QZ_EIG_BATCH_WORK_BYTES(n, scalar_type)                                                    \
    (QZ_REFINE_WORK_BYTES(n, scalar_type) + QZ_IMPL_GROUP_BYTES(n))

/* All that qz_roots needs. */
#define QZ_ROOTS_WORK_BYTES(degree, scalar_type)                                                   \
    (QZ_WORK_BYTES(degree, scalar_type) +                                                          \
     2 * (size_t)(degree) * (size_t)(degree) * sizeof(scalar_type))

/* All that qz_finite needs, with any options. */
#define QZ_FINITE_WORK_BYTES(rows, columns, scalar_type)                                           \
    (QZ_WORK_BYTES((size_t)(rows) + (size_t)(columns), scalar_type) + 256 +                        \
     6 * (size_t)(rows) * (size_t)(columns) * sizeof(scalar_type))

/* All that qz_polyeig needs, with any options. */
#define QZ_POLYEIG_WORK_BYTES(n, degree, scalar_type)                                              \
    (QZ_REFINE_WORK_BYTES((size_t)(n) * (size_t)(degree), scalar_type) + 1024 +                    \
     (size_t)(n) * (72 * (size_t)(degree) + 64) +                                                  \
     (size_t)(n) * (size_t)(n) * sizeof(scalar_type) *                                             \
         ((degree) ? (6 * (size_t)(degree) + 1) * (size_t)(degree) + 1 : 3))

/* All that qz_riccati needs, with any options. */
#define QZ_RICCATI_WORK_BYTES(states, inputs, scalar_type)                                         \
    (QZ_WORK_BYTES(3 * (size_t)(states) + (size_t)(inputs), scalar_type) + 1536 +                  \
     ((size_t)(states) * (17 * (size_t)(states) + 14 * (size_t)(inputs)) +                         \
      4 * (size_t)(inputs) * (size_t)(inputs)) *                                                   \
         sizeof(scalar_type))

/* ---- Types that all precisions share -------------------------------------------------------- */

/* qz_cfloat and qz_cdouble are float _Complex and double _Complex in C, std::complex in C++, and
 * struct { re, im } where the compiler has no complex type (__STDC_NO_COMPLEX__, tcc, MSVC). */
#include "qz_impl/template/system.h"

/* After the first three failures nothing but the report has been written. After the others a
 * function that keeps Q and Z leaves a pencil that is equivalent to its input, though not yet in
 * the form that was asked for. Only qz_riccati returns QZ_NO_SOLUTION. In qz_eig_batch
 * QZ_NOT_FINITE concerns one pencil, and the others are still solved. */
typedef enum {
    QZ_OK = 0,
    QZ_BAD_ARGUMENT,
    QZ_NOT_FINITE,
    QZ_NO_WORKSPACE,
    QZ_NO_CONVERGENCE,
    QZ_SWAP_REJECTED,
    QZ_CANCELLED,
    QZ_NO_SOLUTION
} qz_status;

/* There is no default layout, since a wrong guess would transpose silently. */
typedef enum { QZ_ROW_MAJOR = 1, QZ_COL_MAJOR } qz_layout;

/* There is no default either: a wrong guess would give a plausible gain for another equation. */
typedef enum { QZ_CONTINUOUS = 1, QZ_DISCRETE } qz_time;

/* No region holds its boundary. Only QZ_OUTSIDE_UNIT_CIRCLE holds the infinite eigenvalues. */
typedef enum {
    QZ_UNSORTED = 0,
    QZ_LEFT_HALF_PLANE,
    QZ_RIGHT_HALF_PLANE,
    QZ_INSIDE_UNIT_CIRCLE,
    QZ_OUTSIDE_UNIT_CIRCLE,
    QZ_FINITE
} qz_region;

/* What a call has done. qz_eig_batch sums the counts over its pencils. */
typedef struct {
    size_t sweeps;     /* steps of the iteration, of O(n^2) operations each */
    size_t converged;  /* n on success; otherwise the last `converged` eigenvalues are valid */
    size_t infinite;   /* eigenvalues with beta = 0 */
    size_t singular;   /* pairs with alpha and beta both negligible: the pencil may be singular */
    size_t selected;   /* eigenvalues moved to the top left */
    size_t relaxed;    /* entries and blocks that passed only a weaker test than the chosen one */
    const char *cause; /* on failure, a constant text such as "lda is smaller than n" */
    size_t finite;     /* qz_finite, qz_polyeig: the finite eigenvalues */
    size_t rank;       /* qz_finite: the normal rank */
} qz_report;

/* All zero, or a null pointer, gives the defaults. A function refuses a `balance`, `refine` or
 * `first` that it cannot honour. */
typedef struct {
    void *work; /* any alignment. Null: the call allocates once and frees */
    size_t work_bytes;
    bool balance;      /* qz_eig(_batch), qz_finite, qz_polyeig: scale rows and columns first */
    bool refine;       /* qz_eig(_batch), qz_polyeig: correct the eigenvalues. qz_riccati: X */
    bool all_finite;   /* only an exact zero in T gives an infinite eigenvalue */
    qz_region first;   /* qz_schur, qz_iterate, qz_reorder: move these to the top left */
    size_t max_sweeps; /* bounds the time of a call, or of a pencil in a batch. 0: 60 n + 300 */
    bool (*progress)(void *context, size_t done, size_t total); /* return false to cancel */
    void *context;
    qz_report *report;
} qz_options;

static inline const char *qz_status_text(qz_status status) {
    switch (status) {
    case QZ_OK:
        return "success";
    case QZ_BAD_ARGUMENT:
        return "bad argument";
    case QZ_NOT_FINITE:
        return "the input holds NaN or infinity";
    case QZ_NO_WORKSPACE:
        return "not enough workspace";
    case QZ_NO_CONVERGENCE:
        return "the iteration did not converge";
    case QZ_SWAP_REJECTED:
        return "a swap of eigenvalues would have been unstable";
    case QZ_CANCELLED:
        return "cancelled";
    case QZ_NO_SOLUTION:
        return "no stabilizing solution was found";
    }
    return "unknown status";
}

/* ---- Types and functions of each precision --------------------------------------------------
 *
 * Read qz_##p##_eig as qz_s_eig, qz_d_eig, qz_c_eig and qz_z_eig. `spectrum` and `options` may be
 * null. A function that gets a spectrum fills every array in it that is not null. In the real types
 * a complex pair is adjacent, positive imaginary part first, and exactly conjugate.
 */

// clang-format off
// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types
#define QZ_IMPL_DECLARE(p, scalar, real, cplx)                                                     \
    typedef struct {                                                                               \
        size_t n;                  /* the order; 0 is valid */                                     \
        qz_layout layout;                                                                          \
        scalar *a, *b;             /* overwritten */                                               \
        scalar *q, *z;             /* optional: A = Q S Z^H, B = Q T Z^H */                        \
        size_t lda, ldb, ldq, ldz; /* 0 means n */                                                 \
    } qz_##p##_pencil;                                                                             \
                                                                                                   \
    typedef struct {                                                                               \
        cplx *lambda;       /* alpha / beta; real part +inf where beta = 0; NaN for 0 / 0 */       \
        cplx *alpha;                                                                               \
        real *beta;         /* never negative */                                                   \
        cplx *right, *left; /* n by n in the pencil's layout, one vector of 2-norm 1 a column */   \
        size_t ldv;         /* 0 means packed */                                                   \
        real *error;        /* first-order bound on |computed - true lambda|, or +inf */           \
    } qz_##p##_spectrum;                                                                           \
                                                                                                   \
    /* A - lambda B of any shape, regular or singular. */                                          \
    typedef struct {                                                                               \
        size_t rows, columns; /* either may be 0 */                                                \
        qz_layout layout;                                                                          \
        scalar *a, *b;        /* overwritten */                                                    \
        size_t lda, ldb;      /* 0 means packed */                                                 \
        real tolerance;       /* relative uncertainty of A and B, in norm; 0: only rounding */     \
    } qz_##p##_any_pencil;                                                                         \
                                                                                                   \
    /* C[0] + lambda C[1] + ... + lambda^degree C[degree] */                                       \
    typedef struct {                                                                               \
        size_t n, degree;                                                                          \
        qz_layout layout;                                                                          \
        const scalar *const *c; /* degree + 1 matrices of order n, left unchanged */               \
        size_t ld;              /* 0 means n */                                                    \
    } qz_##p##_polynomial;                                                                         \
                                                                                                   \
    /* The system E x' = A x + B u, and the cost x^H Q x + 2 Re x^H S u + u^H R u. */              \
    typedef struct {                                                                               \
        size_t states, inputs;                                                                     \
        qz_layout layout;            /* all matrices are packed */                                 \
        qz_time time;                                                                              \
        const scalar *a, *b, *q, *r; /* left unchanged */                                          \
        const scalar *s, *e;         /* optional: 0 and I */                                       \
        scalar *x, *k;               /* each optional; written only on success */                  \
    } qz_##p##_regulator;                                                                          \
                                                                                                   \
    /* Eigenvalues, and the vectors and bounds asked for. Ignores q and z. */                      \
    QZ_IMPL_API qz_status qz_##p##_eig(const qz_##p##_pencil *pencil,                              \
        const qz_##p##_spectrum *spectrum, const qz_options *options);                             \
                                                                                                   \
    /* qz_eig on `count` pencils, which lie back to back in every array: the k-th A starts at      \
     * a + k n lda. `statuses` is null or gets one status each. Returns the first failure. */      \
    QZ_IMPL_API qz_status qz_##p##_eig_batch(const qz_##p##_pencil *pencil, size_t count,          \
        const qz_##p##_spectrum *spectrum, qz_status *statuses, const qz_options *options);        \
                                                                                                   \
    /* A, B become the Schur form S, T. Sets q and z. */                                           \
    QZ_IMPL_API qz_status qz_##p##_schur(const qz_##p##_pencil *pencil,                            \
        const qz_##p##_spectrum *spectrum, const qz_options *options);                             \
                                                                                                   \
    /* A, B become Hessenberg and triangular: H, T. Sets q and z. */                               \
    QZ_IMPL_API qz_status qz_##p##_hessenberg(const qz_##p##_pencil *pencil,                       \
        const qz_options *options);                                                                \
                                                                                                   \
    /* H, T become S, T. Updates q and z. Goes on from an interrupted iteration too. */            \
    QZ_IMPL_API qz_status qz_##p##_iterate(const qz_##p##_pencil *pencil,                          \
        const qz_##p##_spectrum *spectrum, const qz_options *options);                             \
                                                                                                   \
    /* Moves the eigenvalues of S, T with select[j] set to the top left, in their order. Either    \
     * flag of a pair selects both. A null select takes options.first. Updates q and z. */         \
    QZ_IMPL_API qz_status qz_##p##_reorder(const qz_##p##_pencil *pencil, const bool *select,      \
        const qz_##p##_spectrum *spectrum, const qz_options *options);                             \
                                                                                                   \
    /* The spectrum of S, T, with the vectors transformed back by q and z if given. */             \
    QZ_IMPL_API qz_status qz_##p##_vectors(const qz_##p##_pencil *pencil,                          \
        const qz_##p##_spectrum *spectrum, const qz_options *options);                             \
                                                                                                   \
    /* A, B become diag(rows) (A, B) diag(columns): the same eigenvalues, often better             \
     * conditioned. The n factors a side are powers of two; either array may be null. */           \
    QZ_IMPL_API qz_status qz_##p##_balance(const qz_##p##_pencil *pencil, real *rows,              \
        real *columns, const qz_options *options);                                                 \
                                                                                                   \
    /* The `degree` roots of c[0] + c[1] x + ... + c[degree] x^degree. Each zero at the end of     \
     * c gives a root with real part +inf, and each at its start an exact 0. */                    \
    QZ_IMPL_API qz_status qz_##p##_roots(size_t degree, const scalar *c, cplx *roots,              \
        const qz_options *options);                                                                \
                                                                                                   \
    /* The lambda at which A - lambda B falls below its normal rank. The spectrum has room for     \
     * min(rows, columns), and the first report.finite are filled. */                              \
    QZ_IMPL_API qz_status qz_##p##_finite(const qz_##p##_any_pencil *pencil,                       \
        const qz_##p##_spectrum *spectrum, const qz_options *options);                             \
                                                                                                   \
    /* The n * degree eigenvalues of a matrix polynomial. Its vectors have n rows. */              \
    QZ_IMPL_API qz_status qz_##p##_polyeig(const qz_##p##_polynomial *polynomial,                  \
        const qz_##p##_spectrum *spectrum, const qz_options *options);                             \
                                                                                                   \
    /* The stabilizing solution X of the algebraic Riccati equation, and the gain of u = -K x.     \
     * The spectrum gets the poles of the closed loop (A - B K, E). */                             \
    QZ_IMPL_API qz_status qz_##p##_riccati(const qz_##p##_regulator *regulator,                    \
        const qz_##p##_spectrum *spectrum, const qz_options *options);                             \
                                                                                                   \
    /* The workspace that the fastest path wants. */                                               \
    QZ_IMPL_API size_t qz_##p##_work_bytes(size_t n);                                              \
                                                                                                   \
    /* The deflation criteria: does h21 count as zero in [h11 h12; h21 h22], [t11 t12; 0 t22]? */  \
    typedef struct {                                                                               \
        scalar h11, h12, h21, h22, t11, t12, t22;                                                  \
        real h_norm; /* Frobenius norm of all of H */                                              \
    } qz_##p##_block;                                                                              \
    static inline bool qz_##p##_deflate_normwise(const qz_##p##_block *block);                     \
    static inline bool qz_##p##_deflate_elementwise(const qz_##p##_block *block);                  \
    static inline bool qz_##p##_deflate_strict(const qz_##p##_block *block);                       \
    static inline bool qz_##p##_deflate_two_sided(const qz_##p##_block *block);                    \
                                                                                                   \
    /* The infinite criteria: does this diagonal entry of T count as zero? */                      \
    typedef struct {                                                                               \
        scalar value, above, right; /* a neighbour outside the unreduced block is given as 0 */    \
        real t_norm;                /* Frobenius norm of all of T */                               \
    } qz_##p##_pivot;                                                                              \
    static inline bool qz_##p##_infinite_normwise(const qz_##p##_pivot *pivot);                    \
    static inline bool qz_##p##_infinite_elementwise(const qz_##p##_pivot *pivot);                 \
    static inline bool qz_##p##_infinite_extra_strict(const qz_##p##_pivot *pivot);
// NOLINTEND(bugprone-macro-parentheses)
// clang-format on

#if QZ_IMPL_DEFINES(QZ_FLOAT)
QZ_IMPL_DECLARE(s, float, float, qz_cfloat)
#endif
#if QZ_IMPL_DEFINES(QZ_DOUBLE)
QZ_IMPL_DECLARE(d, double, double, qz_cdouble)
#endif
#if QZ_IMPL_DEFINES(QZ_COMPLEX_FLOAT)
QZ_IMPL_DECLARE(c, qz_cfloat, float, qz_cfloat)
#endif
#if QZ_IMPL_DEFINES(QZ_COMPLEX_DOUBLE)
QZ_IMPL_DECLARE(z, qz_cdouble, double, qz_cdouble)
#endif

/* ---- The implementation --------------------------------------------------------------------- */

#include "qz_impl/template/generic.h"
#include "qz_impl/template/common.h"

#if QZ_IMPL_DEFINES(QZ_FLOAT)
#define QZ_IMPL_TYPE QZ_FLOAT
#include "qz_impl.h"
#endif
#if QZ_IMPL_DEFINES(QZ_DOUBLE)
#define QZ_IMPL_TYPE QZ_DOUBLE
#include "qz_impl.h"
#endif
#if QZ_IMPL_DEFINES(QZ_COMPLEX_FLOAT)
#define QZ_IMPL_TYPE QZ_COMPLEX_FLOAT
#include "qz_impl.h"
#endif
#if QZ_IMPL_DEFINES(QZ_COMPLEX_DOUBLE)
#define QZ_IMPL_TYPE QZ_COMPLEX_DOUBLE
#include "qz_impl.h"
#endif

#else
#include "qz_impl/template/reinclude.h"
#endif

#include "qz_impl/template/instance.h"
