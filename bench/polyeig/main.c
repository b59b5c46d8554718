/* The tables of docs/polyeig.md: qz_polyeig on seeded families, and on the collection of problems
 * in the folder that the argument names. Fails if a backward error above 10 n d u is not reported.
 */
#include "problems.h"

#include <stdio.h>

enum { SEEDS = 1000, VARIANTS = 9, MOST_PROBLEMS = 256 };

typedef struct {
    double backward_error;
    int relaxed, silent, miscounted;
} tally;

static void add_score(tally *t, polynomial_score score) {
    t->backward_error = worse(t->backward_error, score.backward_error);
    t->relaxed += score.report.relaxed > 0;
    t->silent += score.status != QZ_OK || !(score.backward_error <= 10 || score.report.relaxed > 0);
}

static bool print_family(polynomial_family family, bool single, int spread) {
    tally t = {0, 0, 0, 0};
    for (unsigned long seed = 0; seed < SEEDS; seed++) {
        const number_type *type = &NUMBER_TYPE[!single + 2 * (seed % 2)];
        release_all_scratch();
        const matrix_polynomial p =
            family_polynomial(type, family, 1 + seed / 2 % 8, 2 + seed / 16 % 5, spread, seed);
        const polynomial_score score = score_polyeig(type, p, (qz_options){0});
        add_score(&t, score);
        t.miscounted += score.report.infinite > 0;
    }
    printf("%-17s %-7s 2^%-4d %14.2g %8d %9d\n", polynomial_family_names[family],
           single ? "float" : "double", spread, t.backward_error, t.relaxed, t.miscounted);
    return t.silent == 0;
}

/* Each problem counts with its worst variant. Those with no truth are solved only as given. */
static bool print_collection(const char *collection, bool single, qz_options options) {
    double digits[MOST_PROBLEMS];
    size_t known = 0, full = 0;
    tally t = {0, 0, 0, 0};
    for (size_t k = 0; k < MOST_PROBLEMS; k++) {
        release_all_scratch();
        const char *name = folder_name(collection, k);
        if (!name) break;
        folder f = {path_in(collection, name), QZ_MAX_N, NULL};
        const matrix_polynomial p = read_polynomial(&f);
        const number_type *type = round_polynomial(&NUMBER_TYPE[!single], &f, p);
        if (f.failure) return fprintf(stderr, "%s\n", f.failure) < 0;
        bool counts_right = true;
        digits[known] = HUGE_VAL;
        for (unsigned long variant = 0; variant < (p.truth ? VARIANTS : 1); variant++) {
            const polynomial_score score = score_variant(type, p, options, variant);
            add_score(&t, score);
            digits[known] = fmin(digits[known], score.digits);
            counts_right = counts_right && score.counts_right;
        }
        if (!p.truth) continue;
        t.miscounted += !counts_right;
        full += digits[known++] >= (single ? 5 : 15);
    }
    if (known == 0) return fprintf(stderr, "%s holds no problem with its truth\n", collection) < 0;
    printf("%-7s %-8s %-7s %14.2g %8d of %zu %14.1f %8zu\n", single ? "float" : "double",
           options.balance ? "balance" : "", options.refine ? "refine" : "", t.backward_error,
           (int)known - t.miscounted, known, median(digits, known), full);
    return t.silent == 0;
}

int main(int argc, char **argv) {
    const int spreads[2][2] = {{40, 200}, {16, 36}};
    bool passed = true;
    printf("%-17s %-7s %-6s %14s %8s %9s\n", "family", "type", "range", "backward error", "relaxed",
           "infinite");
    for (int k = 0; k < 4 * POLYNOMIAL_FAMILIES; k++)
        passed &= print_family((polynomial_family)(k / 4), k / 2 % 2, spreads[k / 2 % 2][k % 2]);
    if (argc < 2) return !passed;
    printf("\n%-7s %-16s %14s %14s %14s %s\n", "type", "options", "backward error", "right count",
           "median digits", "15 digits (float: 5)");
    for (int k = 0; k < 6; k++)
        passed &= print_collection(argv[1], k >= 3,
                                   (qz_options){.balance = k % 3 > 0, .refine = k % 3 > 1});
    return !passed;
}
