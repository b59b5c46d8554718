/* The arguments of a call of qz_eig_batch, in the type under test. Include it after typed.h. */
#ifndef SUPPORT_BATCH_H
#define SUPPORT_BATCH_H

typedef struct {
    problem all; /* its arrays hold all members */
    size_t count;
    dense_pencil *inputs;
    qz_status *statuses;
} batch;

static inline size_t leading(size_t ld, size_t n) { return ld ? ld : n; }

/* Member k as a problem of its own, in the batch's arrays. */
static inline problem *member_of(const batch *b, size_t k) {
    problem *p = test_alloc(1, sizeof *p);
    *p = b->all;
    const size_t n = p->pencil.n, first = k * n, ldv = leading(p->spectrum.ldv, n);
    p->input = b->inputs[k];
    p->pencil.a += first * leading(p->pencil.lda, n);
    p->pencil.b += first * leading(p->pencil.ldb, n);
    p->spectrum.lambda += first, p->spectrum.alpha += first, p->spectrum.beta += first;
    if (p->spectrum.error) p->spectrum.error += first;
    if (p->spectrum.right) p->spectrum.right += first * ldv;
    if (p->spectrum.left) p->spectrum.left += first * ldv;
    return p;
}

/* The last row or column of the last member has no padding behind it. */
static inline void *new_matrices(size_t count, size_t n, size_t ld, size_t size) {
    return poisoned(count * n == 0 ? 0 : (count * n - 1) * leading(ld, n) + n, size);
}

/* `wanted` is as for new_problem. Unless the library allocates, the workspace is exactly what
 * QZ_EIG_BATCH_WORK_BYTES gives. */
static inline batch *new_batch(const dense_pencil *inputs, size_t count, unsigned wanted) {
    const size_t n = inputs[0].a.n, size = sizeof(complex_scalar);
    batch *b = test_alloc(1, sizeof *b);
    b->all = *new_problem(inputs[0], wanted);
    b->all.options.report = &b->all.report;
    if (settings.work != WORK_ALLOCATED)
        give_work(&b->all, QZ_EIG_BATCH_WORK_BYTES(n, scalar), n % 16);
    b->count = count;
    b->inputs = test_alloc(count, sizeof *b->inputs);
    b->statuses = poisoned(count, sizeof *b->statuses);
    QZ(pencil) *pencil = &b->all.pencil;
    QZ(spectrum) *spectrum = &b->all.spectrum;
    pencil->a = new_matrices(count, n, pencil->lda, sizeof(scalar));
    pencil->b = new_matrices(count, n, pencil->ldb, sizeof(scalar));
    spectrum->lambda = poisoned(count * n, size);
    spectrum->alpha = poisoned(count * n, size);
    spectrum->beta = poisoned(count * n, sizeof(real));
    if (spectrum->error) spectrum->error = poisoned(count * n, sizeof(real));
    if (spectrum->right) spectrum->right = new_matrices(count, n, spectrum->ldv, size);
    if (spectrum->left) spectrum->left = new_matrices(count, n, spectrum->ldv, size);
    for (size_t k = 0; k < count; k++) {
        b->inputs[k] = (dense_pencil){dense_copy(inputs[k].a), dense_copy(inputs[k].b)};
        round_to_type(TYPE, b->inputs[k].a);
        round_to_type(TYPE, b->inputs[k].b);
        const QZ(pencil) *m = &member_of(b, k)->pencil;
        const bool by_rows = wanted & BY_ROWS;
        store_dense(m->a, (storage){TYPE, by_rows, leading(m->lda, n)}, b->inputs[k].a);
        store_dense(m->b, (storage){TYPE, by_rows, leading(m->ldb, n)}, b->inputs[k].b);
    }
    return b;
}

static inline const outcome *member_outcome(const batch *b, size_t k) {
    return outcome_of(member_of(b, k));
}

static inline qz_status call_batch(batch *b) {
    return qz_eig_batch(&b->all.pencil, b->count, &b->all.spectrum, b->statuses, &b->all.options);
}

/* Members of one family, or with a null name of every family in turn, between random ones. */
static inline dense_pencil *family_members(const char *family, size_t n, size_t count) {
    dense_pencil *members = test_alloc(count, sizeof *members);
    for (size_t k = 0, next = 0; k < count; k++) {
        if (!family_name(next)) next = 0;
        const char *name = family ? family : k % 2 ? "random" : family_name(next++);
        members[k] = family_pencil(TYPE, name, n, settings.seed + 100 * n + k);
    }
    return members;
}

#endif
