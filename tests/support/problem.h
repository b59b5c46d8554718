/* The arguments of a call, in the type under test. Included by typed.h. */
#ifndef SUPPORT_PROBLEM_H
#define SUPPORT_PROBLEM_H

typedef struct {
    dense_pencil input;
    QZ(pencil) pencil;
    QZ(spectrum) spectrum;
    qz_options options;
    qz_report report;
} problem;

/* What new_problem provides beside A, B, lambda, alpha and beta, and how it stores them. */
enum {
    WITH_Q = 1,
    WITH_Z = 2,
    WITH_RIGHT = 4,
    WITH_LEFT = 8,
    WITH_ERROR = 16,
    BY_ROWS = 32,
    PADDED = 64,    /* each matrix gets its own leading dimension, larger than n */
    UPDATING = 128, /* Q and Z start as the identity, for the functions that update them */
    WITH_FACTORS = WITH_Q | WITH_Z,
    WITH_VECTORS = WITH_RIGHT | WITH_LEFT,
    WITH_ALL = WITH_FACTORS | WITH_VECTORS | WITH_ERROR
};

/* Fills what the library has no business reading. As a number it is NaN, and so it spreads. */
enum { POISON = 0xff };

static inline void *poisoned(size_t count, size_t size) {
    return memset(test_alloc(count, size), POISON, count * size);
}

static inline bool is_poisoned(const void *array, size_t bytes) {
    while (bytes > 0 && ((const unsigned char *)array)[bytes - 1] == POISON) bytes--;
    return bytes == 0;
}

problem *QZ(test_new_problem)(dense_pencil input, unsigned wanted);
const outcome *QZ(test_outcome_of)(const problem *p);
void QZ(test_give_work)(problem *p, size_t bytes, size_t offset);

/* Each array has exactly the size that the library may touch. The workspace is as --work says. */
static inline problem *new_problem(dense_pencil input, unsigned wanted) {
    return QZ(test_new_problem)(input, wanted);
}

/* A copy of the arrays as they stand. Also checks that their padding is untouched. */
static inline const outcome *outcome_of(const problem *p) { return QZ(test_outcome_of)(p); }

/* Gives the call exactly this much workspace, `offset` bytes past an aligned address. */
static inline void give_work(problem *p, size_t bytes, size_t offset) {
    QZ(test_give_work)(p, bytes, offset);
}

/* qz_eig, qz_schur, qz_iterate or qz_vectors. */
typedef qz_status driver(const QZ(pencil) *, const QZ(spectrum) *, const qz_options *);

/* qz_hessenberg in the shape of a driver. */
static inline qz_status reduce(const QZ(pencil) * pencil, const QZ(spectrum) * spectrum,
                               const qz_options *options) {
    (void)spectrum;
    return QZ(hessenberg)(pencil, options);
}

static inline qz_status call(problem *p, driver *function) {
    return function(&p->pencil, &p->spectrum, &p->options);
}

/* Calls the function, and checks that it returns QZ_OK. */
#define solved(p, function) CHECK_EQUAL(call(p, function), QZ_OK)

static inline scalar to_scalar(number x) {
    const real parts[2] = {(real)x.re, (real)x.im};
    scalar result;
    memcpy(&result, parts, sizeof result);
    return result;
}

static inline number from_complex(complex_scalar x) {
    real parts[2];
    memcpy(parts, &x, sizeof parts);
    return (number){(double)parts[0], (double)parts[1]};
}

#endif
