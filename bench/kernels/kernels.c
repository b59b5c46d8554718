/* The rates of the matrix product and the sequences of rotations, as shares of OpenBLAS's xGEMM in
 * the same run. It reaches into the library, so it is built once for each type and instruction set:
 * see run. */

#include "qz.h"

#include <cblas.h>
#include <stdio.h>
#include <time.h>

#ifndef KERNELS_TYPE
#define KERNELS_TYPE QZ_DOUBLE
#define KERNELS_GEMM cblas_dgemm
#endif

#define QZ_IMPL_TYPE KERNELS_TYPE
#include "qz_impl/template/bind.h"

enum { order = 512, strip = QZ_FN(strip), sequence_order = 128, rounds = 9 };

typedef struct {
    qz_matrix a, b, c;
    QZ_FN(sequence) sequence;
    qz_impl_arena arena;
} operands;

static double now(void) {
    struct timespec time;
    (void)timespec_get(&time, TIME_UTC);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

/* Each of these returns its count of floating-point operations. */
static double product_flops(void) { return 2.0 * QZ_PARTS * QZ_PARTS * order * order * order; }
static double sequence_flops(void) {
    return (QZ_PARTS == 1 ? 6.0 : 20.0) * sequence_order * sequence_order;
}

static double peer_product(const operands *m) {
    const int ld = (int)m->a.ld;
#if QZ_PARTS == 1
    const qz_real one = 1, zero = 0;
#else
    const qz_real one[2] = {1, 0}, zero[2] = {0, 0};
#endif
    KERNELS_GEMM(CblasColMajor, CblasNoTrans, CblasNoTrans, order, order, order, one, m->a.data, ld,
                 m->b.data, ld, zero, m->c.data, ld);
    return product_flops();
}

static double our_product(const operands *m) {
    const QZ_FN(product) product = {m->c, m->a, m->b, order, order, order, false, 0};
    QZ_FN(multiply)(&product, m->arena);
    return product_flops();
}

static double sequence_on_columns(const operands *m) {
    for (int k = 0; k < order; k++)
        QZ_FN(sequence_on_columns)(m->c, qz_span(0, sequence_order), m->sequence);
    return order * sequence_flops();
}

static double sequence_on_rows(const operands *m) {
    for (int k = 0; k < order; k++)
        for (size_t j = 0; j < sequence_order; j += strip)
            QZ_FN(sequence_on_rows)(m->c, qz_span(j, j + strip), m->sequence);
    return order * sequence_flops();
}

static qz_matrix filled(qz_impl_arena *arena) {
    qz_matrix m = QZ_FN(take_matrix)(arena, order, order);
    for (size_t k = 0; k < QZ_PARTS * m.ld * order; k++) m.data[k] = QZ_FN(pseudo_random)(k + 1);
    return m;
}

int main(int count, char **arguments) {
    double (*const kernels[4])(const operands *) = {peer_product, our_product, sequence_on_columns,
                                                    sequence_on_rows};
    static qz_rotation rotations[sequence_order];
    unsigned char *memory = malloc(3 * QZ_FN(matrix_bytes)(order, order) + QZ_FN(pack_bytes)());
    if (!memory) return 1;
    operands m = {.sequence = {rotations, {0, sequence_order}}, .arena = {memory}};
    m.a = filled(&m.arena);
    m.b = filled(&m.arena);
    m.c = filled(&m.arena);
    for (size_t k = 0; k < sequence_order; k++)
        rotations[k] = QZ_FN(clear_lower)(qz_at(m.c, k, 0), qz_at(m.c, k, 1));

    openblas_set_num_threads(1);
    double best[4] = {0};
    for (int run = 0; run < 4 * rounds; run++) {
        double start = now(), flops = kernels[run % 4](&m);
        best[run % 4] = fmax(best[run % 4], flops / (now() - start));
    }
    printf("%-24s %12.1f", count > 1 ? arguments[1] : "", 1e-9 * best[0]);
    for (int k = 1; k < 4; k++) printf(" %12.0f%%", 100 * best[k] / best[0]);
    printf("\n");
    free(memory);
    return 0;
}
