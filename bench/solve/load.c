/* Gives the problem its arrays: the matrices of the files in the solver's type, and the outputs. */
#include "answer.h"

static void **destination(const request *r, problem *p, size_t k) {
    if (r->kind == POLYNOMIAL) return &p->c[k];
    riccati_parts *parts = &p->riccati;
    void **places[RICCATI_FILES] = {&p->a, &p->b, &parts->q, &parts->r, &parts->s, &parts->e};
    return places[k];
}

static bool convert_files(const request *r, const inputs *in, problem *p) {
    double total = 0;
    for (size_t k = 0; k < in->count; k++)
        total += (double)in->files[k].matrix.rows * (double)in->files[k].matrix.columns;
    for (size_t k = 0; k < in->count; k++) {
        if (!in->files[k].name) continue;
        void **array = destination(r, p, k);
        *array = convert_file(&in->files[k], total, p->type);
        if (!*array) return false;
    }
    return true;
}

bool load_problem(const request *r, const inputs *in, answer *found) {
    problem *p = &found->solved;
    found->call = call_for(r, in);
    found->rows = in->files[0].matrix.rows;
    found->columns = in->files[0].matrix.columns;
    found->from_tables = true;
    for (size_t k = 0; k < in->count; k++)
        found->from_tables &= in->files[k].matrix.size == SIZE_COUNTED;
    *p = (problem){.type = type_for(r, in),
                   .n = found->rows,
                   .columns = in->files[FILE_B].matrix.columns,
                   .tolerance = r->tolerance,
                   .riccati.time = r->time};
    if (r->kind == POLYNOMIAL) {
        p->degree = in->count - 1;
        p->c = allocate(in->count, sizeof *p->c);
    }
    if (!convert_files(r, in, p)) return false;
    if (r->kind == POLYNOMIAL && found->call == CALL_FINITE) linearize(p);
    return true;
}

static size_t most_eigenvalues(library_call call, const problem *p) {
    if (call == CALL_POLYEIG) return p->n * p->degree;
    return call == CALL_FINITE && p->columns < p->n ? p->columns : p->n;
}

void allocate_outputs(const request *r, answer *found) {
    problem *p = &found->solved;
    const size_t n = p->n, count = found->count = most_eigenvalues(found->call, p);
    const size_t complex_bytes = complex_type(p->type)->bytes;
    p->lambda = allocate(count, complex_bytes);
    p->alpha = allocate(count, complex_bytes);
    p->beta = allocate(count, real_type(p->type)->bytes);
    if (r->errors) p->error = allocate(count, real_type(p->type)->bytes);
    if (r->right || r->residuals) p->right = allocate(n * count, complex_bytes);
    if (r->left) p->left = allocate(n * count, complex_bytes);
    if (r->schur) p->q = allocate(n * n, p->type->bytes);
    if (r->schur) p->z = allocate(n * n, p->type->bytes);
    if (r->kind != RICCATI) return;
    p->riccati.x = allocate(n * n, p->type->bytes);
    p->riccati.k = allocate(n * p->columns, p->type->bytes);
}
