/* Makes the compiler emit every vector kernel of x86-64, without the time that the stages take. */
#include "qz.h"

typedef void (*any_function)(void);

#define VERSIONS(name) (any_function) name##_avx2, (any_function)name##_avx512
#define KERNELS(x)                                                                                 \
    VERSIONS(x##_group_kernels), VERSIONS(x##_rotate_rows), VERSIONS(x##_rotate_columns),          \
        VERSIONS(x##_combine), VERSIONS(x##_reflect), VERSIONS(x##_try_push),                      \
        VERSIONS(x##_pack_rows), VERSIONS(x##_pack_adjoint), VERSIONS(x##_nonzero_rows),           \
        VERSIONS(x##_multiply_tiles), VERSIONS(x##_multiply_twofold), VERSIONS(x##_adjoint_times), \
        VERSIONS(x##_sequence_on_rows), VERSIONS(x##_sequence_on_columns),                         \
        VERSIONS(x##_count_nonzeros), VERSIONS(x##_sum_at_nonzeros),                               \
        VERSIONS(x##_add_at_nonzeros), VERSIONS(x##_add_logarithms), VERSIONS(x##_add_squares),    \
        VERSIONS(x##_scale_entries)

#ifdef QZ_IMPL_X86
#define OF_TYPE(x, scalar, real, cplx, unused) KERNELS(qz_impl_##x),
const any_function kernels[] = {QZ_IMPL_EACH_TYPE(OF_TYPE, 0)};
#endif
