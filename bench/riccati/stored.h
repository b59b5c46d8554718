/* A Riccati equation as the caller of the library stores it, in a type chosen at run time. */
#ifndef RICCATI_STORED_H
#define RICCATI_STORED_H

#include "qz.h"

#include "../pencils/regulators.h"

/* The initializer of a qz_d_regulator, or of its like in the type of `format`, with room for X and
 * K. */
#define STORED_REGULATOR(problem, format)                                                          \
    {                                                                                              \
        .states = (problem)->b.rows, .inputs = (problem)->b.columns,                               \
        .layout = (format).row_major ? QZ_ROW_MAJOR : QZ_COL_MAJOR,                                \
        .time = (problem)->discrete ? QZ_DISCRETE : QZ_CONTINUOUS,                                 \
        .a = stored_rectangle(format, (problem)->a), .b = stored_rectangle(format, (problem)->b),  \
        .q = stored_rectangle(format, (problem)->q), .r = stored_rectangle(format, (problem)->r),  \
        .s = stored_rectangle(format, (problem)->s), .e = stored_rectangle(format, (problem)->e),  \
        .x = scratch((problem)->b.rows * (problem)->b.rows, (format).type->bytes),                 \
        .k = scratch((problem)->b.rows * (problem)->b.columns, (format).type->bytes)               \
    }

#endif
