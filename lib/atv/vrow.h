/* How the kernels see the rows of a relaxation. */
#ifndef TVS_ATV_VROW_H
#define TVS_ATV_VROW_H

#include "atv/relaxation.h"
#include "core/vreduce.h"

/* The arrays, copied out so that the compiler need not load them again after each store. */
typedef struct layout {
    const uint32_t *first_arc;
    const tvs_arc *arcs;
    const float *shares, *costs;
    float *assignment, *flow;
    size_t width;
} layout;

V_INLINE layout layout_of(const tvs_relaxation *relaxation, size_t width)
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

V_INLINE fan fan_at(layout all, size_t first, size_t count)
{
    fan arcs;
    for (size_t k = 0; k < count; k++) {
        arcs.others[k] = all.assignment + all.arcs[first + k].node * all.width;
        arcs.flows[k] = all.flow + all.arcs[first + k].edge * all.width;
        arcs.shares[k] = v_splat(all.shares[first + k]);
    }
    return arcs;
}

#endif
