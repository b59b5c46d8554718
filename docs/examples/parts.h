/* Reads the library's complex numbers in code that must build with every compiler. They are
 * _Complex, std::complex or a struct, and each of those is two reals with the real part first. */
#ifndef PARTS_H
#define PARTS_H

#include "qz.h"

#include <string.h>

typedef struct {
    double re, im;
} complex_parts;

static inline complex_parts parts_of(qz_cdouble z) {
    complex_parts p;
    memcpy(&p, &z, sizeof p);
    return p;
}

static inline complex_parts parts_of_float(qz_cfloat z) {
    float pair[2];
    memcpy(pair, &z, sizeof pair);
    const complex_parts p = {(double)pair[0], (double)pair[1]};
    return p;
}

#endif
