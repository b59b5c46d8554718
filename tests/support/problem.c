/* Lays a pencil out for a call, and reads the results back. Compiled once for each type. */
#include "typed.h"

/* The last row or column has no padding behind it. */
static void *new_matrix(size_t n, size_t ld, size_t size) {
    return poisoned(n == 0 ? 0 : (n - 1) * (ld ? ld : n) + n, size);
}

static storage storage_of(const problem *p, size_t ld, const number_type *type) {
    return (storage){type, p->pencil.layout == QZ_ROW_MAJOR, ld ? ld : p->pencil.n};
}

static void lay_out_pencil(problem *p, unsigned wanted) {
    const size_t n = p->input.a.n;
    QZ(pencil) *pencil = &p->pencil;
    pencil->n = n;
    pencil->layout = wanted & BY_ROWS ? QZ_ROW_MAJOR : QZ_COL_MAJOR;
    if (wanted & PADDED)
        pencil->lda = n + 1, pencil->ldb = n + 3, pencil->ldq = n + 8, pencil->ldz = n + 2;
    pencil->a = new_matrix(n, pencil->lda, sizeof(scalar));
    pencil->b = new_matrix(n, pencil->ldb, sizeof(scalar));
    if (wanted & WITH_Q) pencil->q = new_matrix(n, pencil->ldq, sizeof(scalar));
    if (wanted & WITH_Z) pencil->z = new_matrix(n, pencil->ldz, sizeof(scalar));
    store_dense(pencil->a, storage_of(p, pencil->lda, TYPE), p->input.a);
    store_dense(pencil->b, storage_of(p, pencil->ldb, TYPE), p->input.b);
    if (wanted & UPDATING && pencil->q)
        store_dense(pencil->q, storage_of(p, pencil->ldq, TYPE), dense_identity(n));
    if (wanted & UPDATING && pencil->z)
        store_dense(pencil->z, storage_of(p, pencil->ldz, TYPE), dense_identity(n));
}

static void lay_out_spectrum(QZ(spectrum) * spectrum, size_t n, unsigned wanted) {
    const size_t size = sizeof(complex_scalar);
    spectrum->lambda = poisoned(n, size);
    spectrum->alpha = poisoned(n, size);
    spectrum->beta = poisoned(n, sizeof(real));
    if (wanted & PADDED) spectrum->ldv = n + 5;
    if (wanted & WITH_RIGHT) spectrum->right = new_matrix(n, spectrum->ldv, size);
    if (wanted & WITH_LEFT) spectrum->left = new_matrix(n, spectrum->ldv, size);
    if (wanted & WITH_ERROR) spectrum->error = poisoned(n, sizeof(real));
}

void QZ(test_give_work)(problem *p, size_t bytes, size_t offset) {
    p->options.work = (char *)poisoned(bytes + offset, 1) + offset;
    p->options.work_bytes = bytes;
}

problem *QZ(test_new_problem)(dense_pencil input, unsigned wanted) {
    const size_t n = input.a.n;
    problem *p = test_alloc(1, sizeof *p);
    p->input = (dense_pencil){dense_copy(input.a), dense_copy(input.b)};
    round_to_type(TYPE, p->input.a);
    round_to_type(TYPE, p->input.b);
    lay_out_pencil(p, wanted);
    lay_out_spectrum(&p->spectrum, n, wanted);
    p->options.report = &p->report;
    if (settings.work == WORK_MINIMAL) give_work(p, QZ_WORK_BYTES(n, scalar), n % 16);
    if (settings.work == WORK_FULL) give_work(p, QZ(work_bytes)(n), n % 16);
    return p;
}

static bool padding_is_untouched(const unsigned char *bytes, storage format, size_t n) {
    const size_t size = format.type->bytes;
    for (size_t j = 0; j + 1 < n; j++)
        for (size_t k = n * size; k < format.ld * size; k++)
            if (bytes[j * format.ld * size + k] != POISON) return false;
    return true;
}

static dense read_matrix(const problem *p, const void *array, size_t ld, const number_type *type) {
    const storage format = storage_of(p, ld, type);
    if (array && ld) CHECK(padding_is_untouched(array, format, p->pencil.n));
    return load_dense(array, format, p->pencil.n);
}

const outcome *QZ(test_outcome_of)(const problem *p) {
    outcome *result = test_alloc(1, sizeof *result);
    *result = (outcome){
        .type = TYPE,
        .n = p->pencil.n,
        .input = p->input,
        .s = read_matrix(p, p->pencil.a, p->pencil.lda, TYPE),
        .t = read_matrix(p, p->pencil.b, p->pencil.ldb, TYPE),
        .q = read_matrix(p, p->pencil.q, p->pencil.ldq, TYPE),
        .z = read_matrix(p, p->pencil.z, p->pencil.ldz, TYPE),
        .right = read_matrix(p, p->spectrum.right, p->spectrum.ldv, complex_type(TYPE)),
        .left = read_matrix(p, p->spectrum.left, p->spectrum.ldv, complex_type(TYPE)),
        .lambda = load_list(complex_type(TYPE), p->spectrum.lambda, p->pencil.n),
        .alpha = load_list(complex_type(TYPE), p->spectrum.alpha, p->pencil.n),
        .beta = load_list(real_type(TYPE), p->spectrum.beta, p->pencil.n),
        .error = load_list(real_type(TYPE), p->spectrum.error, p->pencil.n),
    };
    return result;
}
