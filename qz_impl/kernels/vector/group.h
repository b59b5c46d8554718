/* The kernels that solve a group of pencils, for one instruction set. See ../group.h. */

#define qz_group QZ_FN(group)
#define qz_lanes QZ_VEC(lanes_type)
#define qz_place QZ_VEC(place_type)
#define qz_mask QZ_VEC(signed_bits)
#define qz_all QZ_VEC(splat)
#define qz_h QZ_VEC(h_entry)
#define qz_t QZ_VEC(t_entry)

#include "../group/numbers.h"
#include "../group/entries.h"
#include "../group/screen.h"
#include "../group/load.h"
#include "../group/reflect.h"
#include "../group/windows.h"
#include "../group/reduce.h"
#include "../group/quadratic.h"
#include "../group/sweep.h"
#include "../group/values.h"
#include "../group/vectors.h"
#include "../group/store.h"

static inline QZ_FN(group_kernels) QZ_VEC(group_kernels)(void) {
    const QZ_FN(group_kernels) kernels = {QZ_LANES,
                                          QZ_VEC(load_group),
                                          QZ_VEC(reduce_group),
                                          QZ_VEC(sweep_group),
                                          QZ_VEC(find_group_values),
                                          QZ_VEC(find_group_vectors),
                                          QZ_VEC(store_group)};
    return kernels;
}

#undef qz_group
#undef qz_lanes
#undef qz_place
#undef qz_mask
#undef qz_all
#undef qz_h
#undef qz_t
