/* A user's program that meets infinity and NaN, for compilers that are told there are none. It
 * holds the solver itself, so that the compiler can inline it. It reads and writes such numbers by
 * their bits, and prints the claims that do not hold. */
#define QZ_ONLY QZ_DOUBLE
#include "qz.h"

#include <stdio.h>

static const volatile uint64_t infinity = 0x7ff0000000000000;

static uint64_t first_bits(const void *number) {
    uint64_t bits = 0;
    memcpy(&bits, number, sizeof bits);
    return bits;
}

static bool is_infinite(const void *number) { return first_bits(number) == infinity; }
static bool is_nan(const void *number) { return first_bits(number) << 1 >> 1 > infinity; }

static bool a_singular_b_gives_infinity(bool refine) {
    double a[] = {1, 2, 3, 4}, b[] = {1, 0, 0, 0}, beta[2], error[2];
    qz_cdouble lambda[2];
    const qz_d_pencil pencil = {.n = 2, .layout = QZ_ROW_MAJOR, .a = a, .b = b};
    const qz_d_spectrum spectrum = {.lambda = lambda, .beta = beta, .error = error};
    const qz_options options = {.refine = refine};
    if (qz_eig(&pencil, &spectrum, &options) != QZ_OK) return false;
    const size_t j = beta[0] == 0 ? 0 : 1;
    return beta[j] == 0 && is_infinite(&lambda[j]) && is_infinite(&error[j]) &&
           fabs((double)lambda[1 - j] + 0.5) < 1e-14;
}

static bool zero_over_zero_is_nan(void) {
    double a = 0, b = 0;
    qz_cdouble lambda = 1;
    const qz_d_pencil pencil = {.n = 1, .layout = QZ_ROW_MAJOR, .a = &a, .b = &b};
    const qz_d_spectrum spectrum = {.lambda = &lambda};
    return qz_eig(&pencil, &spectrum, NULL) == QZ_OK && is_nan(&lambda);
}

static bool a_missing_degree_gives_infinity(void) {
    const double c[] = {-2, 1, 0};
    qz_cdouble roots[] = {7, 7};
    return qz_roots(2, c, roots, NULL) == QZ_OK && is_infinite(&roots[0]) && roots[1] == 2;
}

static bool is_refused(uint64_t bits) {
    double a = 0, b = 1, c[] = {1, 0};
    memcpy(&a, &bits, sizeof a);
    memcpy(&c[1], &bits, sizeof a);
    qz_cdouble root = 0;
    const qz_d_pencil pencil = {.n = 1, .layout = QZ_ROW_MAJOR, .a = &a, .b = &b};
    return qz_eig(&pencil, NULL, NULL) == QZ_NOT_FINITE &&
           qz_roots(1, c, &root, NULL) == QZ_NOT_FINITE;
}

static int count_false(bool holds, const char *claim) {
    if (!holds) puts(claim);
    return !holds;
}

#define FAILS(claim) count_false(claim, #claim)

int main(void) {
    return FAILS(a_singular_b_gives_infinity(false)) + FAILS(a_singular_b_gives_infinity(true)) +
           FAILS(zero_over_zero_is_nan()) + FAILS(a_missing_degree_gives_infinity()) +
           FAILS(is_refused(infinity)) + FAILS(is_refused(infinity + 1));
}
