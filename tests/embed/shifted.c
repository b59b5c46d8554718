/* The suite's main function, with the stack lowered by as many bytes as the first argument says.
 * Wine starts every program at the same alignment, and Windows does not. */
#include "../support/harness.h"

#include <stdlib.h>

int main(int argc, char **argv) {
    if (argc < 2) return EXIT_FAILURE;
    volatile char *gap = __builtin_alloca(16 + strtoul(argv[1], NULL, 10));
    *gap = 0;
    const int status = run_tests(argc - 1, argv + 1);
    return status + *gap;
}
