/* qz-solve: solves a pencil, a polynomial or a Riccati equation whose matrices are in files. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "answer.h"
#include "on_demand.h"
#include "progress.h"

static bool prepare(const request *r, answer *found) {
    inputs in = start_inputs(r);
    bool ok = (inherit_inputs(&in) || read_inputs(r, &in)) && check_shapes(r, &in);
    if (ok) demand_solver(r, &in);
    ok = ok && load_problem(r, &in, found);
    free_inputs(&in);
    if (ok) allocate_outputs(r, found);
    return ok;
}

static qz_status solve(const request *r, answer *found) {
    progress_bar bar = start_progress(r->kind == RICCATI ? "Riccati equation" : "eigenvalues");
    qz_options options = r->options;
    if (!r->schur) options.first = QZ_UNSORTED; /* choose_order sorts the list instead */
    options.progress = show_progress;
    options.context = &bar;
    options.report = &found->report;
    qz_status status = call_library(found->call, &found->solved, &options);
    erase_progress(&bar);
    if (found->call == CALL_FINITE) found->count = found->report.finite;
    return status;
}

/* Judges by lambda, as the reader of the list will. An infinite eigenvalue is in no half plane. */
static bool is_in_region(qz_region region, const problem *p, size_t j) {
    double complex lambda = lambda_of(p, j);
    bool is_finite = beta_of(p, j) != 0;
    switch (region) {
    case QZ_LEFT_HALF_PLANE:
        return is_finite && creal(lambda) < 0;
    case QZ_RIGHT_HALF_PLANE:
        return is_finite && creal(lambda) > 0;
    case QZ_INSIDE_UNIT_CIRCLE:
        return cabs(lambda) < 1;
    case QZ_OUTSIDE_UNIT_CIRCLE:
        return cabs(lambda) > 1;
    case QZ_FINITE:
        return is_finite;
    default:
        return false;
    }
}

/* A Schur form is in order already. */
static void choose_order(const request *r, answer *found) {
    const problem *p = &found->solved;
    qz_region region = r->schur ? QZ_UNSORTED : r->options.first;
    size_t lines = 0;
    found->order = allocate(found->count, sizeof *found->order);
    for (size_t j = 0; j < found->count; j++)
        if (is_in_region(region, p, j)) found->order[lines++] = j;
    found->selected = r->schur ? found->report.selected : lines;
    for (size_t j = 0; j < found->count; j++)
        if (!is_in_region(region, p, j)) found->order[lines++] = j;
}

static int print_answer(const request *r, answer *found) {
    choose_order(r, found);
    if (r->matrix)
        print_matrix_alone(r, found);
    else
        (r->csv ? print_csv : print_text)(r, found);
    if (fflush(stdout) == EOF || ferror(stdout)) {
        fprintf(stderr, "qz-solve: cannot write the output: %s\n", strerror(errno));
        return EXIT_CANNOT_WRITE;
    }
    print_warnings(r, found);
    return EXIT_SUCCESS;
}

static int run(const request *r, answer *found) {
    if (!prepare(r, found)) return EXIT_BAD_INPUT;
    const scratch_mark mark = mark_scratch();
    dense_pencil original = {0};
    if (r->residuals && r->kind == PENCIL) original = copy_pencil(&found->solved);
    qz_status status = solve(r, found);
    if (status == QZ_OK && r->residuals) measure_residuals(r, original, found);
    release_scratch(mark);
    return status == QZ_OK ? print_answer(r, found) : report_failure(r, status, found);
}

int main(int argc, char **argv) {
    (void)argc;
    request r = read_request(argv);
    answer found = {0};
    int code = run(&r, &found);
    free_problem(&found.solved);
    free(found.order);
    free(found.residual);
    free(found.left_residual);
    release_all_scratch();
    return code;
}
