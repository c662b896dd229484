/* What the kernels on rows share. */
#ifndef TVS_ATV_VROW_H
#define TVS_ATV_VROW_H

#include "core/simd.h"

/* For functions that must be compiled anew for each constant width that they are called with. */
#define V_TEMPLATE static inline __attribute__((always_inline))

static inline float v_first(vfloat v)
{
    return V_LANE(v, 0);
}

/* mask ? v : 0 */
static inline vfloat v_keep(vint mask, vfloat v)
{
#if TVS_LANES == 1
    return mask ? v : 0;
#else
    return (vfloat)(mask & (vint)v);
#endif
}

static inline float v_largest(vfloat v)
{
    return -v_first(v_least(-v));
}

/* Each lane has a value and the place that it came from. Gives the first place of the least. */
static inline size_t v_place_of_least(vfloat values, vfloat places)
{
    const vint is_least = V_MASK(values == v_least(values));
    return (size_t)(int)v_first(v_least(v_select(is_least, places, v_splat(INFINITY))));
}

#endif
