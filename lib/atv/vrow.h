/* How the kernels see the rows of a relaxation. */
#ifndef TVS_ATV_VROW_H
#define TVS_ATV_VROW_H

#include "atv/relaxation.h"
#include "core/simd.h"

/* For functions that must be compiled anew for each constant that they are called with. */
#define V_TEMPLATE static inline __attribute__((always_inline))

/* The arrays, copied out so that the compiler need not load them again after each store. */
typedef struct layout {
    const uint32_t *first_arc;
    const tvs_arc *arcs;
    const float *shares, *costs;
    float *assignment, *flow;
    size_t width;
} layout;

V_TEMPLATE layout layout_of(const tvs_relaxation *relaxation, size_t width)
{
    const tvs_graph *graph = relaxation->problem->graph;
    return (layout){graph->first_arc,
                    graph->arcs,
                    relaxation->shares,
                    relaxation->costs,
                    relaxation->assignment,
                    relaxation->flow,
                    width};
}

/* Nearly every node has three arcs. With that as a constant, they stay in registers. */
enum { USUAL_DEGREE = 3 };

static inline bool is_usual(size_t first_arc, size_t end_arc)
{
    return __builtin_expect(end_arc - first_arc == USUAL_DEGREE, true);
}

/* Up to that many arcs of a node: phi at their other ends, their p and their shares. */
typedef struct fan {
    const float *others[USUAL_DEGREE];
    float *flows[USUAL_DEGREE];
    vfloat shares[USUAL_DEGREE];
} fan;

V_TEMPLATE fan fan_at(layout all, size_t first, size_t count)
{
    fan arcs;
    for (size_t k = 0; k < count; k++) {
        arcs.others[k] = all.assignment + all.arcs[first + k].node * all.width;
        arcs.flows[k] = all.flow + all.arcs[first + k].edge * all.width;
        arcs.shares[k] = v_splat(all.shares[first + k]);
    }
    return arcs;
}

static inline float v_first(vfloat v)
{
    return V_LANE(v, 0);
}

/* Each lane has a value and the place that it came from. Gives the first place of the least. */
static inline size_t v_place_of_least(vfloat values, vfloat places)
{
    const vint is_least = V_MASK(values == v_least(values));
    return (size_t)(int)v_first(v_least(v_select(is_least, places, v_splat(INFINITY))));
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

/* A positive vector, with the signs of another. */
static inline vfloat v_with_sign(vfloat size, vfloat sign)
{
#if TVS_LANES == 1
    return copysignf(size, sign);
#else
    return (vfloat)((vint)size | ((vint)sign & INT32_MIN));
#endif
}

/* Lane i is the sum of the lanes of vectors[i]. */
static inline vfloat v_sum_each(const vfloat vectors[TVS_LANES])
{
#if defined(V_NATIVE) && TVS_LANES == 8
    const vfloat low = _mm256_hadd_ps(_mm256_hadd_ps(vectors[0], vectors[1]),
                                      _mm256_hadd_ps(vectors[2], vectors[3]));
    const vfloat high = _mm256_hadd_ps(_mm256_hadd_ps(vectors[4], vectors[5]),
                                       _mm256_hadd_ps(vectors[6], vectors[7]));
    return _mm256_blend_ps(low, high, 0xF0) + _mm256_permute2f128_ps(low, high, 0x21);
#else
    vfloat sums = v_splat(0);
    V_EACH_LANE(i) V_LANE(sums, i) = v_sum(vectors[i]);
    return sums;
#endif
}

#endif
