/* Reads the files of a request, and checks that their shapes fit the problem and each other. */
#ifndef INPUTS_H
#define INPUTS_H

#include "../common/pencil_file.h"
#include "request.h"

typedef struct {
    size_t count;
    matrix_file *files; /* in the order of the paths. A Riccati equation may lack S and E */
} inputs;

/* Gives each file its name, and no matrix yet. */
inputs start_inputs(const request *r);

/* Both print the cause of a failure. */
bool read_inputs(const request *r, inputs *in);
bool check_shapes(const request *r, inputs *in);

library_call call_for(const request *r, const inputs *in);
const number_type *type_for(const request *r, const inputs *in);

void free_inputs(inputs *in);

#endif
