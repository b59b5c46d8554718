/* qz-speed: times this library beside its peers. Meson builds it, and so does this command:
 *
 *     cc -O2 $(find bench/speed bench/common bench/pencils bench/read bench/scores -name '*.c') \
 *         -lopenblas -llapacke -lm -o qz-speed
 *
 * Add -DONLY_TYPE=d (or s, c, z) to compile one type only, -fopenmp for --threads, and
 * -DWITH_GSL -lgsl for GSL. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "../common/arguments.h"
#include "../common/count_of.h"
#include "../common/pencil_file.h"
#include "../pencils/family.h"
#include "balancing.h"
#include "table.h"

static const char HELP[] =
    "Usage: qz-speed [OPTION]... [FOLDER]...\n"
    "Time qz beside its peers, on random pencils or on the A.mtx and B.mtx of each FOLDER.\n"
    "\n"
    "  --types LIST    of s, d, c, z. Default: all; for a FOLDER, double or complex double\n"
    "  --jobs LIST     of values, schur (with Q and Z), vectors (right), refined (values\n"
    "                  with balance and refine, beside the peers' vectors). Default: the first "
    "three\n"
    "  --orders LIST   of the random pencils. Default: 4,8,16,32,64,128,256,500,1000\n"
    "  --families LIST in place of random pencils, with qz's sweeps: A=B, ones, multiple, chain,\n"
    "                  double-chain, tridiagonal, or another of bench/pencils/family.c\n"
    "  --spread BITS   scale all rows and columns by random powers of two, up to 2^BITS either "
    "way\n"
    "  --balancing     time balancing in place of the jobs, as a share of a dense solve.\n"
    "                  Default families: random,tridiagonal\n"
    "  --peers LIST    of lapack (the faster driver), lapack1 (xGGEV, xGGES), lapack3 (xGGEV3,\n"
    "                  xGGES3), eigen, gsl; or none. Default: lapack\n"
    "  --threads N     also time qz on N threads (needs a build with OpenMP)\n"
    "  --seconds T     time to spend on a row of the table. Default: 0.3\n"
    "  --rounds N      rounds to run even if they take longer. Default: 1\n"
    "  --csv FILE      also write the results to FILE, for bench/speed/ratio.gp\n"
    "\n"
    "A LIST is separated by commas. The exit code is 1 if qz gave a wrong result.\n";

enum {
    MAX_ORDERS = 64,
    MAX_FAMILIES = 64,
    MAX_SPREAD = 500,
    MAX_THREADS = 1024,
    MAX_ROUNDS = 1000000
};

typedef struct {
    bool types[NUMBER_TYPES], jobs[NAMED_JOBS], types_given, balancing;
    size_t orders[MAX_ORDERS], order_count;
    size_t families[MAX_FAMILIES], family_count;
    int spread;
    const solver *entrants[RUNNERS];
    effort least;
    const char *csv;
    char **folders;
    size_t folder_count;
} plan;

static void add_type(const arguments *line, plan *p, const char *name) {
    const number_type *type = type_named(name);
    if (!type) refuse_usage(line, "'%s' is not a type: s, d, c or z", name);
    if (!type_is_built(type)) refuse_usage(line, "this build leaves out %s", type->name);
    p->types[type - NUMBER_TYPE] = p->types_given = true;
}

static void add_job(const arguments *line, plan *p, const char *name) {
    size_t found = 0;
    while (found < NAMED_JOBS && strcmp(name, JOB_NAME[found]) != 0) found++;
    if (found == NAMED_JOBS)
        refuse_usage(line, "'%s' is not a job: values, schur, vectors or refined", name);
    p->jobs[found] = true;
}

static void add_order(const arguments *line, plan *p, const char *text) {
    if (p->order_count == MAX_ORDERS) refuse_usage(line, "more than %d orders", MAX_ORDERS);
    p->orders[p->order_count++] = parse_count(line, text, 1, QZ_MAX_N);
}

static void add_family(const arguments *line, plan *p, const char *name) {
    const size_t found = family_named(name);
    if (!family_name(found)) refuse_usage(line, "'%s' is not a family", name);
    if (p->family_count == MAX_FAMILIES) refuse_usage(line, "more than %d families", MAX_FAMILIES);
    p->families[p->family_count++] = found;
}

static void add_peer(const arguments *line, plan *p, const char *name) {
    static const struct {
        const char *name;
        int place;
        const solver *solver;
    } PEERS[] = {
        {"lapack", LAPACK, &LAPACK_SOLVER},  {"lapack", LAPACK_BLOCKED, &LAPACK_BLOCKED_SOLVER},
        {"lapack1", LAPACK, &LAPACK_SOLVER}, {"lapack3", LAPACK_BLOCKED, &LAPACK_BLOCKED_SOLVER},
#ifdef WITH_EIGEN
        {"eigen", EIGEN, &EIGEN_SOLVER},
#endif
#ifdef WITH_GSL
        {"gsl", GSL, &GSL_SOLVER},
#endif
    };
    bool known = strcmp(name, "none") == 0;
    for (size_t i = 0; i < COUNT_OF(PEERS); i++) {
        if (strcmp(name, PEERS[i].name) != 0) continue;
        p->entrants[PEERS[i].place] = PEERS[i].solver;
        known = true;
    }
    if (!known) refuse_usage(line, "this build has no peer '%s'", name);
}

static void add_each(const arguments *line, plan *p, char *list,
                     void (*add)(const arguments *, plan *, const char *)) {
    for (char *item = strtok(list, ","); item; item = strtok(NULL, ",")) add(line, p, item);
}

static double parse_seconds(const arguments *line, const char *text) {
    char *end = NULL;
    double seconds = strtod(text, &end);
    if (*end || !(seconds >= 0 && seconds <= 3600))
        refuse_usage(line, "'%s' is not a time from 0 to 3600 seconds", text);
    return seconds;
}

static void add_threads(const arguments *line, plan *p, const char *text) {
    if (!use_threads((int)parse_count(line, text, 2, MAX_THREADS)))
        refuse_usage(line, "--threads needs a build with OpenMP");
    p->entrants[QZ_THREADED] = &QZ_THREADED_SOLVER;
}

static plan read_plan(char **argv) {
    char usual_jobs[] = "values,schur,vectors", usual_orders[] = "4,8,16,32,64,128,256,500,1000";
    char usual_families[] = "random,tridiagonal";
    char lapack[] = "lapack", *jobs = usual_jobs, *orders = usual_orders, *peers = lapack, *value;
    plan p = {.entrants = {[QZ] = &QZ_SOLVER}, .least = {0.3, 1}, .folders = argv};
    arguments line = {"qz-speed", argv + 1, false};
    while (*line.next) {
        if (take_flag(&line, "--help")) exit(fputs(HELP, stdout) == EOF);
        if (take_option(&line, "--jobs", &jobs) || take_option(&line, "--orders", &orders) ||
            take_option(&line, "--peers", &peers))
            continue;
        if (take_option(&line, "--types", &value))
            add_each(&line, &p, value, add_type);
        else if (take_option(&line, "--families", &value))
            add_each(&line, &p, value, add_family);
        else if (take_option(&line, "--spread", &value))
            p.spread = (int)parse_count(&line, value, 0, MAX_SPREAD);
        else if (take_flag(&line, "--balancing"))
            p.balancing = true;
        else if (take_option(&line, "--threads", &value))
            add_threads(&line, &p, value);
        else if (take_option(&line, "--seconds", &value))
            p.least.seconds = parse_seconds(&line, value);
        else if (take_option(&line, "--rounds", &value))
            p.least.rounds = parse_count(&line, value, 1, MAX_ROUNDS);
        else if (take_option(&line, "--csv", &value))
            p.csv = value;
        else if ((value = take_operand(&line)))
            p.folders[p.folder_count++] = value;
    }
    add_each(&line, &p, jobs, add_job);
    add_each(&line, &p, peers, add_peer);
    if (orders != usual_orders || p.folder_count == 0 || p.family_count > 0)
        add_each(&line, &p, orders, add_order);
    if (p.balancing && p.family_count == 0) add_each(&line, &p, usual_families, add_family);
    if (p.balancing && p.csv) refuse_usage(&line, "--balancing writes no CSV");
    if (p.balancing) memset(p.jobs, 0, sizeof p.jobs), p.jobs[VALUES] = true;
    return p;
}

static void time_cell(const plan *p, table *t, const pool *pencils, job wanted, bool blocked_only,
                      runner runners[RUNNERS]) {
    const job of_peers = wanted == REFINED ? VECTORS : wanted;
    for (int i = 0; i < RUNNERS; i++)
        runners[i] = (runner){
            .solver = p->entrants[i], .pencils = pencils, .job = i < LAPACK ? wanted : of_peers};
    if (p->balancing) {
        t->faults += !time_balancing(pencils, p->least);
        return;
    }
    if (blocked_only) runners[LAPACK].solver = NULL;
    race(p->least, runners);
    print_row(t, pencils, wanted, runners);
}

/* The lead of LAPACK's blocked driver grows with the order, so after a clear win at a large order
 * the unblocked one need not run at larger orders. A win at a multiple of 64 does not count,
 * because there the unblocked driver suffers cache conflicts. */
static bool blocked_has_won(size_t n, const runner runners[RUNNERS]) {
    const runner *plain = &runners[LAPACK], *blocked = &runners[LAPACK_BLOCKED];
    return n >= 400 && n % 64 != 0 && plain->ran && blocked->ran && !blocked->failed &&
           plain->seconds > 1.3 * blocked->seconds;
}

/* A null family stands for the random pencils. */
static void time_orders(const plan *p, table *t, const number_type *type, job wanted,
                        const size_t *family) {
    size_t settled_from = SIZE_MAX;
    for (const size_t *n = p->orders; n < p->orders + p->order_count; n++) {
        pool pencils =
            family ? family_pool(type, *family, *n, solves_a_round(*n)) : random_pool(type, *n);
        spread_pool(&pencils, p->spread);
        runner runners[RUNNERS];
        time_cell(p, t, &pencils, wanted, *n > settled_from, runners);
        if (blocked_has_won(*n, runners)) settled_from = *n;
        free_pool(&pencils);
    }
}

static void time_type(const plan *p, table *t, const number_type *type) {
    for (job wanted = VALUES; wanted <= REFINED; wanted++) {
        if (!p->jobs[wanted]) continue;
        if (p->family_count == 0) time_orders(p, t, type, wanted, NULL);
        for (size_t k = 0; k < p->family_count; k++)
            time_orders(p, t, type, wanted, &p->families[k]);
    }
}

static void time_file(const plan *p, table *t, const char *name, const pencil_file *file,
                      const number_type *type) {
    pool pencils = {
        name, type, file->n, 1, convert_matrix(file, 0, type), convert_matrix(file, 1, type)};
    runner runners[RUNNERS];
    const bool is_usable = pencils.a && pencils.b && pencils.n;
    if (is_usable) spread_pool(&pencils, p->spread);
    for (job wanted = VALUES; wanted <= REFINED && is_usable; wanted++)
        if (p->jobs[wanted]) time_cell(p, t, &pencils, wanted, false, runners);
    free_pool(&pencils);
}

static const char *last_name(char *path) {
    for (size_t end = strlen(path); end > 1 && path[end - 1] == '/'; end--) path[end - 1] = '\0';
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static bool time_folder(const plan *p, table *t, char *folder) {
    char path_a[FILENAME_MAX], path_b[FILENAME_MAX];
    snprintf(path_a, sizeof path_a, "%s/A.mtx", folder);
    snprintf(path_b, sizeof path_b, "%s/B.mtx", folder);
    pencil_file file;
    if (!read_pencil_file(path_a, path_b, &file)) return false;
    bool is_complex = has_imaginary_part(&file);
    for (size_t i = 0; i < NUMBER_TYPES; i++) {
        const number_type *type = &NUMBER_TYPE[i];
        bool chosen = p->types_given ? p->types[i] && (type->is_complex || !is_complex)
                                     : type == type_named(is_complex ? "z" : "d");
        if (chosen && type_is_built(type)) time_file(p, t, last_name(folder), &file, type);
    }
    free_pencil_file(&file);
    return true;
}

static int run(const plan *p, table *t) {
    prepare_openblas();
    if (p->balancing)
        print_balancing_heading();
    else
        print_heading(t);
    for (size_t i = 0; i < NUMBER_TYPES; i++)
        if (p->types_given ? p->types[i] : type_is_built(&NUMBER_TYPE[i]))
            time_type(p, t, &NUMBER_TYPE[i]);
    for (size_t i = 0; i < p->folder_count; i++)
        if (!time_folder(p, t, p->folders[i])) return EXIT_USAGE;
    print_summary(t);
    return t->faults > 0;
}

int main(int argc, char **argv) {
    if (argc < 1) return EXIT_USAGE;
    plan p = read_plan(argv);
    table t = {.entrants = p.entrants,
               .shows_sweeps = p.family_count > 0,
               .csv = p.csv ? fopen(p.csv, "w") : NULL};
    bool can_write = !p.csv || t.csv;
    int code = can_write ? run(&p, &t) : EXIT_USAGE;
    if (can_write && (!t.csv || (!ferror(t.csv) && fclose(t.csv) == 0))) return code;
    fprintf(stderr, "%s: cannot write: %s\n", p.csv, strerror(errno));
    return EXIT_USAGE;
}
