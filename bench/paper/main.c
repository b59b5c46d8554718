/* qz-paper: reruns the experiments of Steel, Vandebril and Langou, and those on our own pencils. */
#include "../common/arguments.h"
#include "experiments.h"

#include <string.h>

static const struct {
    const char *name, *summary;
    void (*run)(const effort *);
} EXPERIMENTS[] = {
    {"example", "the 3 by 3 example", run_example},
    {"well-conditioned", "accuracy and t-test, kappa = 1", run_well_conditioned},
    {"ill-conditioned", "accuracy and t-test, kappa = 1000", run_ill_conditioned},
    {"graded", "accuracy and t-test, scaled rows and columns", run_graded},
    {"infinite", "counts of infinite eigenvalues", run_infinite},
    {"diagonal", "rescaled diagonal pencils", run_diagonal},
    {"chain", "the chain's digits against its order", run_chain},
    {"families", "other graded pencils, in any order", run_families},
    {"random-chains", "chains with other constants", run_random_chains},
    {"small-on-top", "a small eigenvalue above a large one", run_small_on_top},
    {"cost", "the time of strict against elementwise", run_cost},
};

static void print_help(void) {
    puts("usage: qz-paper [OPTION...] [EXPERIMENT...]\n\n"
         "Reruns the experiments of \"A new deflation criterion for the QZ algorithm\"\n"
         "(doi:10.1002/nla.2524), and prints our figures beside the paper's.\n\n"
         "  --quick           500 pencils a class, and orders up to 310\n"
         "  --pencils N       pencils in an accuracy class (10000); the rest follows suit\n"
         "  --max-order N     of the chain and of the timed pencils (1000)\n"
         "  --seed N          (0)\n"
         "  --output FOLDER   for the CSV files and pictures\n\n"
         "Experiments, all by default:");
    for (size_t k = 0; k < COUNT_OF(EXPERIMENTS); k++)
        printf("  %-18s%s\n", EXPERIMENTS[k].name, EXPERIMENTS[k].summary);
}

static unsigned experiment_bit(const arguments *line, const char *name) {
    if (!name) return 0;
    for (size_t k = 0; k < COUNT_OF(EXPERIMENTS); k++)
        if (strcmp(name, EXPERIMENTS[k].name) == 0) return 1U << k;
    refuse_usage(line, "there is no experiment '%s'", name);
}

int main(int argc, char **argv) {
    arguments line = {"qz-paper", argv + (argc > 0), false};
    effort e = {.pencils = 10000, .max_order = 1000};
    unsigned chosen = 0;
    for (char *value; *line.next;) {
        if (take_flag(&line, "--help")) return print_help(), 0;
        if (take_flag(&line, "--quick"))
            e.pencils = 500, e.max_order = 310;
        else if (take_option(&line, "--pencils", &value))
            e.pencils = parse_count(&line, value, 2, 1000000);
        else if (take_option(&line, "--max-order", &value))
            e.max_order = parse_count(&line, value, 4, 1000);
        else if (take_option(&line, "--seed", &value))
            e.seed = parse_count(&line, value, 0, 1000000);
        else if (take_option(&line, "--output", &value))
            set_output_folder(value);
        else
            chosen |= experiment_bit(&line, take_operand(&line));
    }
    for (size_t k = 0; k < COUNT_OF(EXPERIMENTS); k++)
        if (chosen == 0 || chosen >> k & 1) EXPERIMENTS[k].run(&e);
    return 0;
}
