/* Prints the least time, in microseconds, of qz_eig on random pencils of each order given: without
 * vectors, and with right vectors. It is given its workspace, so that no allocator is timed. */
#include "qz.h"

#include "../pencils/random.h"

#include <stdio.h>
#include <time.h>

#ifdef _WIN32
#include <windows.h>
#endif

#if QZ_ONLY == QZ_FLOAT
typedef float real;
typedef qz_s_pencil pencil_type;
typedef qz_s_spectrum spectrum_type;
#elif QZ_ONLY == QZ_COMPLEX_FLOAT
typedef float real;
typedef qz_c_pencil pencil_type;
typedef qz_c_spectrum spectrum_type;
#elif QZ_ONLY == QZ_COMPLEX_DOUBLE
typedef double real;
typedef qz_z_pencil pencil_type;
typedef qz_z_spectrum spectrum_type;
#else
typedef double real;
typedef qz_d_pencil pencil_type;
typedef qz_d_spectrum spectrum_type;
#endif

/* Small pencils take turns, so that the processor cannot learn the branches of one. */
enum { MAX_ORDER = 512, POOL = 2 * 2 * MAX_ORDER * MAX_ORDER, ROUNDS = 3 };

static real pool[POOL], matrices[POOL], lambda[2 * MAX_ORDER], right[POOL / 2];

/* No less than qz_d_work_bytes gives at any of the orders. */
static unsigned char work[QZ_WORK_BYTES(MAX_ORDER, qz_cdouble) + sizeof right + (1 << 20)];

static double seconds(void) {
#ifdef _WIN32 /* whose C library may lack timespec_get */
    LARGE_INTEGER count, frequency;
    QueryPerformanceCounter(&count);
    QueryPerformanceFrequency(&frequency);
    return (double)count.QuadPart / (double)frequency.QuadPart;
#else
    struct timespec now;
    (void)timespec_get(&now, TIME_UTC);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
#endif
}

/* The mean time of a solve, over enough of them to last some milliseconds. */
static double time_solves(size_t n, bool with_vectors) {
    pencil_type pencil = {.n = n, .layout = QZ_COL_MAJOR, .a = (void *)matrices};
    pencil.b = pencil.a + n * n;
    const spectrum_type spectrum = {.lambda = (void *)lambda,
                                    .right = with_vectors ? (void *)right : NULL};
    const size_t bytes = 2 * n * n * sizeof *pencil.a, count = 1 + 100000 / (n * n);
    const qz_options options = {.work = work, .work_bytes = sizeof work};
    const double start = seconds();
    for (size_t k = 0; k < count; k++) {
        memcpy(matrices, (char *)pool + k % (sizeof pool / bytes) * bytes, bytes);
        if (qz_eig(&pencil, &spectrum, &options) != QZ_OK) exit(EXIT_FAILURE);
    }
    return (seconds() - start) / (double)count;
}

static double least_microseconds(size_t n, bool with_vectors) {
    double least = HUGE_VAL;
    for (int k = 0; k < ROUNDS; k++) least = fmin(least, time_solves(n, with_vectors));
    return 1e6 * least;
}

int main(int argc, char **argv) {
    random_source source = random_seeded(1);
    for (size_t k = 0; k < POOL; k++) pool[k] = (real)random_signed(&source);
    for (int k = 1; k < argc; k++) {
        const unsigned long n = strtoul(argv[k], NULL, 10);
        if (n < 1 || n > MAX_ORDER) {
            (void)fprintf(stderr, "An order must be from 1 to %d.\n", MAX_ORDER);
            return EXIT_FAILURE;
        }
        printf("%lu %.3f %.3f\n", n, least_microseconds(n, false), least_microseconds(n, true));
    }
    return EXIT_SUCCESS;
}
