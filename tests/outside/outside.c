/* Opens the outside pencils as test cases. */
#include "outside.h"

#include "../support/harness.h"

#include <stdio.h>

static const char *path_of(const char *name) { return path_in(settings.pencils, name); }

bool have_collection(void) {
    FILE *file = settings.pencils ? fopen(path_of("README.md"), "r") : NULL;
    if (!file) {
        skip_test("the outside pencils are absent");
        return false;
    }
    (void)fclose(file);
    return true;
}

const collected *begin_collected_case(const char *name) {
    begin_case(name, 0, 0);
    collected *c = test_alloc(1, sizeof *c);
    *c = read_collected(path_of(name), TEST_MAX_ORDER);
    set_case_order(c->n);
    return check_that(!c->failure, c->failure, __FILE__, __LINE__) ? c : NULL;
}

bool begin_problem_case(const char *collection, size_t k, folder *f) {
    static char label[128]; /* it must outlive the memory of the case before */
    const char *name = NULL;
    if (settings.pencils) name = folder_name(path_in(path_of("../problems"), collection), k);
    if (!name) {
        if (k == 0) skip_test("the outside problems are absent");
        return false;
    }
    (void)snprintf(label, sizeof label, "%s/%s", collection, name);
    begin_case(label, 0, 0);
    *f = (folder){path_in(path_of("../problems"), label), TEST_MAX_ORDER, NULL};
    return true;
}
