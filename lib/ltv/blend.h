/* Mixtures together with their exact Karcher means. */
#ifndef TVS_LTV_BLEND_H
#define TVS_LTV_BLEND_H

#include "problem/problem.h"
#include "qp/qp.h"

typedef struct tvs_blend {
    tvs_qp_solution mixture;
    vec3 centre;
} tvs_blend;

static inline tvs_blend tvs_blend_of_label(const tvs_problem *problem, uint32_t label)
{
    return (tvs_blend){{1, {label}, {1}}, problem->labels[label]};
}

/* A label as it enters a mixture at this centre. */
static inline vec3 tvs_blend_point(const tvs_problem *problem, vec3 centre, uint32_t label)
{
    const vec3 point = problem->labels[label];
    return problem->unoriented ? tvs_sphere_nearer_sign(centre, point) : point;
}

/* The allowed label that is nearest to the centre. */
static inline uint32_t tvs_blend_label(const tvs_blend *blend, const tvs_problem *problem,
                                       size_t node)
{
    return blend->mixture.count == 1 ? blend->mixture.labels[0]
                                     : tvs_problem_nearest_label(problem, node, blend->centre);
}

/* Adjusts a mixture and a centre that nearly agree, so that the centre is the mixture's true mean.
 * False, with the blend spoilt, if they are not near such a pair. */
bool tvs_blend_close(tvs_blend *blend, const tvs_problem *problem);

#endif
