/* The parts that do not depend on the scalar type, and so are read once, before the template. */

#include "../kernels/machine.h"
#include "../kernels/hints.h"
#include "../kernels/processor.h"
#include "../kernels/arithmetic.h"
#include "../kernels/openmp.h"
#include "../scalars/integers.h"
#include "../scalars/arena.h"
