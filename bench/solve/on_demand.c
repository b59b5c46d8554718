/* Hands the command back to the script bench/qz-solve when a solver is missing. */
#define _XOPEN_SOURCE 700 // NOLINT(bugprone-reserved-identifier)
#include "on_demand.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "../common/arguments.h"

static char *script(void) { return getenv("QZ_SOLVE_SCRIPT"); }

static _Noreturn void give_up(const char *action, const char *object) {
    fprintf(stderr, "qz-solve: cannot %s %s: %s\n", action, object, strerror(errno));
    exit(EXIT_UNSOLVED);
}

/* The matrices pass in a temporary file without a name, whose descriptor stays open. Each is there
 * as it is in memory. Its pointers only tell which arrays follow. */

static bool write_part(FILE *stream, const double *part, size_t count) {
    return !part || fwrite(part, sizeof *part, count, stream) == count;
}

static bool read_part(FILE *stream, double **part, size_t count) {
    if (!*part) return true;
    *part = allocate(count, sizeof **part);
    return fread(*part, sizeof **part, count, stream) == count;
}

static void leave_inputs(const inputs *in) {
    static char setting[48];
    FILE *stream = tmpfile();
    bool ok = stream != NULL;
    for (size_t k = 0; ok && k < in->count; k++) {
        const file_matrix *m = &in->files[k].matrix;
        ok = fwrite(m, sizeof *m, 1, stream) == 1 &&
             write_part(stream, m->re, m->rows * m->columns) &&
             write_part(stream, m->im, m->rows * m->columns);
    }
    ok = ok && fflush(stream) == 0 && lseek(fileno(stream), 0, SEEK_SET) == 0;
    /* A duplicate stays open in the next program, whatever tmpfile() has asked for. */
    const int descriptor = ok ? dup(fileno(stream)) : -1;
    snprintf(setting, sizeof setting, "QZ_SOLVE_INPUTS=%d", descriptor);
    if (descriptor < 0 || putenv(setting) != 0) give_up("write", "a temporary copy of the input");
}

bool inherit_inputs(inputs *in) {
    const char *descriptor = getenv("QZ_SOLVE_INPUTS");
    if (!descriptor || !script()) return false;
    FILE *stream = fdopen((int)strtol(descriptor, NULL, 10), "rb");
    for (size_t k = 0; k < in->count; k++) {
        file_matrix *m = &in->files[k].matrix;
        if (!stream || fread(m, sizeof *m, 1, stream) != 1 ||
            !read_part(stream, &m->re, m->rows * m->columns) ||
            !read_part(stream, &m->im, m->rows * m->columns))
            give_up("read", "the temporary copy of the input");
    }
    if (stream) fclose(stream);
    return true;
}

/* On some systems /dev/stdin and /dev/fd/3 go on where they were, even in a regular file. */
static bool can_be_read_only_once(const char *path) {
    if (!path) return false;
    if (strcmp(path, "-") == 0 || strncmp(path, "/dev/", strlen("/dev/")) == 0) return true;
    struct stat status;
    return stat(path, &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode);
}

static bool can_be_read_again(const request *r) {
    for (size_t k = 0; k < r->files; k++)
        if (can_be_read_only_once(r->paths[k])) return false;
    return true;
}

static _Noreturn void restart_with_solver(const request *r, const char *kind, const char *letter) {
    static char shell[] = "/bin/sh", missing[48];
    size_t count = 0;
    while (r->arguments[count]) count++;
    char **command = allocate(count + 3, sizeof *command);
    command[0] = shell;
    command[1] = script();
    memcpy(command + 2, r->arguments, count * sizeof *command);
    snprintf(missing, sizeof missing, "QZ_SOLVE_MISSING=%s-%s", kind, letter);
    if (putenv(missing) == 0) execv(shell, command);
    give_up("run", command[1]);
}

void demand_solver(const request *r, const inputs *in) {
    const library_call call = call_for(r, in);
    const number_type *type = type_for(r, in);
    if (solver_is_built(call, type)) return;
    if (script()) {
        if (!can_be_read_again(r)) leave_inputs(in);
        restart_with_solver(r, kind_of_solver(call), type->letter);
    }
    if (call == CALL_FINITE && !r->finite)
        fprintf(stderr, "qz-solve: the matrices are rectangular: pass --finite\n");
    else
        fprintf(stderr, "qz-solve: this program was built without the type %s\n", type->name);
    exit(EXIT_USAGE);
}
