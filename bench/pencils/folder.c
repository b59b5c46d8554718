/* Reads the files of one folder of a collection. */
#include "folder.h"

#include "../read/read_matrix.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_LINE = 4096 };

static char *joined(const char *first, const char *middle, const char *last) {
    const size_t size = strlen(first) + strlen(middle) + strlen(last) + 1;
    char *text = scratch(size, 1);
    (void)snprintf(text, size, "%s%s%s", first, middle, last);
    return text;
}

const char *path_in(const char *first, const char *second) { return joined(first, "/", second); }

const char *folder_name(const char *collection, size_t k) {
    glob_t found;
    char *name = NULL;
    if (glob(path_in(collection, "*/about.txt"), 0, NULL, &found) != 0) return NULL;
    if (k < found.gl_pathc) {
        name = joined(found.gl_pathv[k] + strlen(collection) + 1, "", "");
        name[strcspn(name, "/")] = '\0';
    }
    globfree(&found);
    return name;
}

bool has_file(const folder *f, const char *name) {
    FILE *file = fopen(path_in(f->path, name), "r");
    if (file) (void)fclose(file);
    return file != NULL;
}

rectangle read_named_matrix(folder *f, const char *name) {
    file_matrix matrix;
    read_error error;
    if (!read_matrix_file(path_in(f->path, joined(name, ".", "mtx")),
                          (matrix_shape){f->max_order, false}, &matrix, &error)) {
        if (!f->failure) f->failure = joined(error.text, "", "");
        return (rectangle){0, 0, NULL};
    }
    const rectangle m = rectangle_zero(matrix.rows, matrix.columns);
    for (size_t k = 0; k < m.rows * m.columns; k++) {
        const entry value = entry_at(&matrix, k);
        m.entries[k] = (number){value.re, value.im};
    }
    free_file_matrix(&matrix);
    return m;
}

const char *read_fact(folder *f, const char *key) {
    const char *path = path_in(f->path, "about.txt"), *start = joined(key, ": ", "");
    const char *value = NULL;
    FILE *file = fopen(path, "r");
    if (!file) {
        if (!f->failure) f->failure = joined(path, ": ", "cannot be opened");
        return NULL;
    }
    for (char line[LONGEST_LINE]; !value && fgets(line, sizeof line, file);) {
        line[strcspn(line, "\r\n")] = '\0';
        if (strncmp(line, start, strlen(start)) == 0) value = joined(line + strlen(start), "", "");
    }
    (void)fclose(file);
    return value;
}

number *read_eigenvalues(const folder *f, size_t most, size_t *count) {
    FILE *file = fopen(path_in(f->path, "eigenvalues.txt"), "r");
    *count = 0;
    if (!file) return NULL;
    number *values = scratch(most, sizeof *values);
    for (char line[LONGEST_LINE]; *count < most && fgets(line, sizeof line, file); ++*count) {
        char *rest = NULL;
        values[*count].re = strtod(line, &rest);
        values[*count].im = strtod(rest, NULL);
    }
    (void)fclose(file);
    return values;
}
