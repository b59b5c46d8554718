/* qz-batch-speed: times qz_eig_batch, and checks the result of every pencil. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../common/arguments.h"
#include "../pencils/family.h"
#include "race.h"

static const char HELP[] =
    "Usage: qz-batch-speed [OPTION]...\n"
    "Time qz_eig_batch beside loops over qz_eig and xGGEV, for eigenvalues and right vectors.\n"
    "\n"
    "  --types LETTERS  of s, d, c, z. Default: sdcz\n"
    "  --orders LIST    separated by commas. Default: 4,8,16,32\n"
    "  --family NAME    of bench/pencils/family.c, or all. Default: random\n"
    "  --count N        the pencils of a batch. Default: 1000\n"
    "  --rounds N       a ratio is the median of so many. Default: 9\n"
    "  --threads N      time N threads beside one, in place of the loops (needs OpenMP)\n"
    "\n"
    "The exit code is 1 if the batch gave a wrong result.\n";

enum { MAX_ORDERS = 64, MAX_ORDER = 500, MOST = 1000000, MAX_THREADS = 1024, RESIDUAL_LIMIT = 10 };

typedef struct {
    const char *types;
    size_t orders[MAX_ORDERS], order_count;
    size_t first_family, family_end;
    size_t count, rounds;
    int threads;
} plan;

static void choose_families(const arguments *line, plan *p, const char *name) {
    const bool all = strcmp(name, "all") == 0;
    p->first_family = all ? 0 : family_named(name);
    if (!family_name(p->first_family)) refuse_usage(line, "'%s' is not a family", name);
    p->family_end = p->first_family + 1;
    while (all && family_name(p->family_end)) p->family_end++;
}

static plan read_plan(char **argv) {
    char usual_types[] = "sdcz", usual_orders[] = "4,8,16,32", usual_family[] = "random";
    char *types = usual_types, *orders = usual_orders, *family = usual_family, *value = NULL;
    plan p = {.count = 1000, .rounds = 9, .threads = 1};
    arguments line = {"qz-batch-speed", argv + 1, false};
    while (*line.next) {
        if (take_flag(&line, "--help")) exit(fputs(HELP, stdout) == EOF);
        if (take_option(&line, "--types", &types) || take_option(&line, "--orders", &orders) ||
            take_option(&line, "--family", &family))
            continue;
        if (take_option(&line, "--count", &value))
            p.count = parse_count(&line, value, 1, MOST);
        else if (take_option(&line, "--rounds", &value))
            p.rounds = parse_count(&line, value, 1, MOST);
        else if (take_option(&line, "--threads", &value))
            p.threads = (int)parse_count(&line, value, 2, MAX_THREADS);
        else if ((value = take_operand(&line)))
            refuse_usage(&line, "'%s' is not an option", value);
    }
    if (p.threads > 1 && !use_threads(p.threads))
        refuse_usage(&line, "--threads needs a build with OpenMP");
    if (types[strspn(types, "sdcz,")]) refuse_usage(&line, "the types are s, d, c and z");
    p.types = types == usual_types ? "sdcz" : types;
    for (char *item = strtok(orders, ","); item; item = strtok(NULL, ",")) {
        if (p.order_count == MAX_ORDERS) refuse_usage(&line, "more than %d orders", MAX_ORDERS);
        p.orders[p.order_count++] = parse_count(&line, item, 1, MAX_ORDER);
    }
    choose_families(&line, &p, family);
    return p;
}

/* Returns whether the results were right. */
static bool time_pool(const plan *p, const pool *pencils, job wanted) {
    const batch_result r = race_batch(pencils, wanted, p->rounds, p->threads);
    const bool right = r.residual <= RESIDUAL_LIMIT;
    printf("%-4s %-7s %-24s %5zu %9.3f %8.2g%c", pencils->type->letter,
           wanted == VALUES ? "values" : "vectors", pencils->name, pencils->n, 1e6 * r.seconds,
           r.residual, right ? ' ' : '!');
    if (p->threads > 1)
        printf(" %7.2f\n", 1 / r.ratio[THREADED_BATCH]);
    else
        printf(" %7.2f %7.2f\n", r.ratio[QZ_LOOP], r.ratio[LAPACK_LOOP]);
    fflush(stdout);
    return right;
}

int main(int argc, char **argv) {
    if (argc < 1) return EXIT_USAGE;
    const plan p = read_plan(argv);
    bool right = true;
    prepare_openblas();
    printf("# microseconds a pencil; residuals in n u; then how many times as fast the batch is\n");
    printf("%-4s %-7s %-24s %5s %9s %9s %s\n", "type", "job", "pencil", "order", "batch",
           "residual", p.threads > 1 ? "threads" : " qz_eig   xGGEV");
    for (const number_type *type = NUMBER_TYPE; type < NUMBER_TYPE + NUMBER_TYPES; type++)
        for (size_t f = p.first_family; f < p.family_end && strstr(p.types, type->letter); f++)
            for (size_t k = 0; k < p.order_count; k++) {
                pool pencils = family_pool(type, f, p.orders[k], p.count);
                right &= time_pool(&p, &pencils, VALUES);
                right &= time_pool(&p, &pencils, VECTORS);
                free_pool(&pencils);
            }
    return !right;
}
