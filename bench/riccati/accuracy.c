/* qz-riccati-accuracy: the correct digits of X on a collection of Riccati equations.
 *
 *     qz-riccati-accuracy COLLECTION [SPREAD [SEED]]
 *
 * With a SPREAD, the states and inputs are permuted and rescaled by up to 2^SPREAD first. */
#include "stored.h"

#include "../pencils/regulator_folder.h"
#include "../scores/distance.h"

#include <stdio.h>
#include <stdlib.h>

enum { COLUMNS = 4, MOST_PROBLEMS = 1000, REFUSED = -1 };

static double digits_of(const control_problem *p, bool single, bool refine) {
    const storage format = {&NUMBER_TYPE[single ? 0 : 1], false, 0};
    const qz_options options = {.refine = refine};
    const qz_s_regulator s = STORED_REGULATOR(p, format);
    const qz_d_regulator d = STORED_REGULATOR(p, format);
    if ((single ? qz_riccati(&s, NULL, &options) : qz_riccati(&d, NULL, &options)) != QZ_OK)
        return REFUSED;
    const void *x = single ? (void *)s.x : (void *)d.x;
    return matrix_digits(load_rectangle(x, format, s.states, s.states), p->x);
}

static void print_summary(double digits[COLUMNS][MOST_PROBLEMS + 1], size_t count) {
    printf(
        "\n| | solved | median | fewest | 15 or more | 5 or more |\n|---|--:|--:|--:|--:|--:|\n");
    for (size_t c = 0; c < COLUMNS; c++) {
        const double middle = median(digits[c], count); /* sorts them */
        size_t refused = 0, five = 0, fifteen = 0;
        for (size_t k = 0; k < count; k++) {
            refused += digits[c][k] == REFUSED;
            five += digits[c][k] >= 5;
            fifteen += digits[c][k] >= 15;
        }
        printf("| %s%s | %zu | %.1f | %.1f | %zu | %zu |\n", c < 2 ? "double" : "float",
               c % 2 ? ", `refine`" : "", count - refused, middle, digits[c][refused], fifteen,
               five);
    }
}

int main(int argc, char **argv) {
    static double digits[COLUMNS][MOST_PROBLEMS + 1];
    if (argc < 2 || !folder_name(argv[1], 0)) {
        (void)fputs("usage: qz-riccati-accuracy COLLECTION [SPREAD [SEED]]\n", stderr);
        return 2;
    }
    const int spread = argc > 2 ? (int)strtol(argv[2], NULL, 10) : 0;
    const unsigned long seed = argc > 3 ? strtoul(argv[3], NULL, 10) : 1;
    size_t count = 0;
    printf("%-36s %7s %7s %7s %7s\n", "", "double", "refine", "float", "refine");
    for (const char *name; count < MOST_PROBLEMS && (name = folder_name(argv[1], count)); count++) {
        folder f = {path_in(argv[1], name), QZ_MAX_N, NULL};
        control_problem p = read_regulator(&f);
        if (f.failure) {
            (void)fprintf(stderr, "qz-riccati-accuracy: %s\n", f.failure);
            return 1;
        }
        if (argc > 2) p = scrambled_regulator(&p, abs(spread), 1000 * seed + count);
        printf("%-36s", name);
        for (size_t c = 0; c < COLUMNS; c++) {
            digits[c][count] = digits_of(&p, c >= 2, c % 2);
            printf(digits[c][count] == REFUSED ? " refused" : " %7.1f", digits[c][count]);
        }
        printf("\n");
        release_all_scratch();
    }
    print_summary(digits, count);
    return 0;
}
