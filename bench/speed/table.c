/* Prints the benchmark's results. A ratio is a peer's time over ours, or that of one thread
 * over several, so more is better. */
#include "table.h"

#include <math.h>

const char *const JOB_NAME[NAMED_JOBS] = {"values", "schur", "vectors", "refined"};

static bool has_time(const runner *r) { return r->ran && !r->failed; }

static double ratio_of(const runner *over, const runner *under) {
    return has_time(over) && has_time(under) ? over->seconds / under->seconds : (double)NAN;
}

static const runner *faster_lapack(const runner runners[RUNNERS]) {
    const runner *plain = &runners[LAPACK], *blocked = &runners[LAPACK_BLOCKED];
    if (!has_time(plain)) return blocked;
    return has_time(blocked) && blocked->seconds < plain->seconds ? blocked : plain;
}

static bool has_lapack(const table *t) {
    return t->entrants[LAPACK] || t->entrants[LAPACK_BLOCKED];
}

void print_heading(const table *t) {
    printf("# microseconds a solve; residuals in n u; '!' marks one above %d\n", RESIDUAL_LIMIT);
    printf("%-4s %-7s %-24s %5s %12s %9s", "type", "job", "pencil", "order", "qz", "residual");
    if (t->shows_sweeps) printf(" %7s", "sweeps");
    if (t->entrants[QZ_THREADED]) printf(" %12s %6s ", "threads", "ratio");
    if (has_lapack(t)) printf(" %12s %6s  %-6s", "lapack", "ratio", "driver");
    if (t->entrants[EIGEN]) printf(" %12s %6s ", "eigen", "ratio");
    if (t->entrants[GSL]) printf(" %12s %6s ", "gsl", "ratio");
    printf("\n");
    if (t->csv) fprintf(t->csv, "type,job,pencil,order,solver,seconds,ratio,residual\n");
}

static void print_time(const runner *r) {
    double microseconds = 1e6 * r->seconds;
    if (has_time(r))
        printf(" %12.*f", microseconds < 10 ? 3 : microseconds < 1000 ? 1 : 0, microseconds);
    else
        printf(" %12s", r->ran ? "failed" : "-");
}

static void print_record(const table *t, const pool *pencils, job wanted, const char *name,
                         const runner *r, double ratio) {
    if (!t->csv || !has_time(r)) return;
    fprintf(t->csv, "%s,%s,%s,%zu,%s,%.6g,%.4g,%.3g\n", pencils->type->letter, JOB_NAME[wanted],
            pencils->name, pencils->n, name, r->seconds, ratio, r->residual);
}

static void print_rival(const table *t, const pool *pencils, job wanted, const char *name,
                        const runner *r, double ratio) {
    print_time(r);
    if (!isnan(ratio))
        printf(" %6.2f%c", ratio, is_wrong(r) ? '!' : ' ');
    else
        printf(" %6s ", "-");
    print_record(t, pencils, wanted, name, r, ratio);
}

static void print_lapack(table *t, const pool *pencils, job wanted, const runner runners[RUNNERS]) {
    const runner *best = faster_lapack(runners);
    double ratio = ratio_of(best, &runners[QZ]);
    print_rival(t, pencils, wanted, "lapack", best, ratio);
    printf(" %s%s%c", pencils->type->letter, wanted == SCHUR ? "gges" : "ggev",
           best->solver == &LAPACK_BLOCKED_SOLVER ? '3' : ' ');
    if (isnan(ratio)) return;
    t->lowest = t->ratios++ ? fmin(t->lowest, ratio) : ratio;
    t->log_sum += log(ratio);
}

void print_row(table *t, const pool *pencils, job wanted, const runner runners[RUNNERS]) {
    const runner *ours = &runners[QZ], *threaded = &runners[QZ_THREADED];
    printf("%-4s %-7s %-24s %5zu", pencils->type->letter, JOB_NAME[wanted], pencils->name,
           pencils->n);
    print_time(ours);
    printf(" %8.2g%c", ours->residual, is_wrong(ours) ? '!' : ' ');
    if (t->shows_sweeps) printf(" %7.0f", ours->sweeps);
    print_record(t, pencils, wanted, "qz", ours, 1);
    if (threaded->solver)
        print_rival(t, pencils, wanted, "qz-threads", threaded, ratio_of(ours, threaded));
    if (has_lapack(t)) print_lapack(t, pencils, wanted, runners);
    for (const runner *peer = &runners[EIGEN]; peer <= &runners[GSL]; peer++)
        if (peer->solver)
            print_rival(t, pencils, wanted, peer->solver->name, peer, ratio_of(peer, ours));
    printf("\n");
    fflush(NULL);
    t->faults += is_wrong(ours) || is_wrong(threaded);
}

void print_summary(const table *t) {
    if (t->ratios)
        printf("# against LAPACK in %zu cells: lowest ratio %.2f, geometric mean %.2f\n", t->ratios,
               t->lowest, exp(t->log_sum / (double)t->ratios));
    if (t->faults) printf("# FAILED: qz gave a wrong result in %zu cells\n", t->faults);
}
