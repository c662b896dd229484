/* Pricing all labels for a batch of nodes, with one node in each lane. For node_kernels.c. */
#ifndef TVS_LTV_VPRICING_H
#define TVS_LTV_VPRICING_H

#include "ltv/costs.h"
#include "ltv/vmixture.h"

/* Labels this far out of reach of a whole batch are not looked at, so no slack is larger. */
#define MAX_SLACK 0.1F

/* Labels closer than this are one label to single precision. */
#define SAME_COSINE 0.9999997F

/* Copies of scattered nodes, side by side. */
typedef struct batch {
    tvs_mixture_tile tile;
    tvs_vectors normals;
    tvs_floats reach, bridge_costs;
    tvs_ints nodes, bridges;
} batch;

/* The search for the label with the least slack, which enters if that is negative. */
typedef struct vsearch {
    vvec3 centre, residual, members[TVS_SLOTS];
    vfloat softness, reach, opposite;
    vfloat level, extent; /* the price of the support, and the largest angle in the working set */
    bool far_reaching;    /* some lane reaches well past a right angle */
    vint point;
    vfloat cost, slack;
} vsearch;

V_INLINE vint clashes(const vsearch *search, vvec3 point)
{
    const vfloat a = vvec3_dot(point, search->members[0]), b = vvec3_dot(point, search->members[1]),
                 c = vvec3_dot(point, search->members[2]);
    return V_MASK(v_max(v_max(a, b), c) > SAME_COSINE) |
           V_MASK(v_min(v_min(a, b), c) < search->opposite);
}

/* The slack is how far r has to move for the reduced cost s / rho + r.log_m(g) - level to turn
 * negative, or m for the label to come within reach. For each unit that r moves, the reduced cost
 * changes by at most the label's angle from m plus the extent. */
V_INLINE vfloat slack_of(const vsearch *search, vvec3 point, vfloat cost)
{
    const vfloat cosine = vvec3_dot(search->centre, point);
    const vfloat stretch = search->far_reaching ? v_stretch(cosine) : v_acute_stretch(cosine);
    const vfloat reduced = v_fma(stretch, vvec3_dot(search->residual, point),
                                 v_fma(search->softness, cost, -search->level));
    const vfloat angle_bound = v_fma(cosine, v_splat(-1.2F), v_splat(1.65F));
    return v_max(reduced / (angle_bound + search->extent), search->reach - cosine);
}

V_INLINE void consider(vsearch *search, vint index, vvec3 point, vfloat cost, vfloat slack)
{
    const vint better =
        V_MASK(slack < search->slack) & V_MASK(cost < TVS_BARRED) & ~clashes(search, point);
    search->point = v_select_int(better, index, search->point);
    search->cost = v_select(better, cost, search->cost);
    search->slack = v_select(better, slack, search->slack);
}

static vfloat looked_up_costs(const tvs_iterate *it, const batch *nodes, uint32_t label,
                              vfloat costs)
{
    const tvs_problem *problem = it->problem;
    V_EACH_LANE(i)
    {
        const size_t node = (size_t)nodes->nodes[i];
        if (!tvs_problem_allows(problem, node, label))
            V_LANE(costs, i) = TVS_BARRED;
        else if (problem->cost_matrix)
            V_LANE(costs, i) = tvs_ltv_cost(it, node, label);
    }
    return costs;
}

V_INLINE vfloat costs_of(const tvs_iterate *it, const batch *nodes, uint32_t label, vvec3 point)
{
    const tvs_problem *problem = it->problem;
    const vvec3 normal = vvec3_load(&nodes->normals, 0);
    vfloat costs = problem->unoriented ? v_line_angle(normal, point) : v_angle(normal, point);
    if (problem->cost == TVSEG_COST_SQUARED_ANGLE)
        costs *= costs;
    return problem->cost_matrix || problem->forbidden ? looked_up_costs(it, nodes, label, costs)
                                                      : costs;
}

enum { SHORTLIST = 32 };

/* Short loops without branches on the data let the processor overlap the labels. */
V_INLINE void consider_labels(const tvs_iterate *it, const batch *nodes, vsearch *search,
                              size_t begin, size_t end)
{
    const size_t stride = it->problem->unoriented ? 1 : 2;
    int32_t points[SHORTLIST + 1];
    vfloat costs[SHORTLIST], slacks[SHORTLIST];
    size_t count = 0;
    for (size_t p = begin; p < end; p += stride) {
        const vfloat cosine = vvec3_dot(search->centre, vvec3_splat(it->points[p]));
        points[count] = (int32_t)p;
        count += v_bits(V_MASK(cosine > search->reach - MAX_SLACK)) != 0;
    }
    for (size_t i = 0; i < count; i++)
        costs[i] = costs_of(it, nodes, (uint32_t)points[i] / 2, vvec3_splat(it->points[points[i]]));
    for (size_t i = 0; i < count; i++)
        slacks[i] = slack_of(search, vvec3_splat(it->points[points[i]]), costs[i]);
    for (size_t i = 0; i < count; i++)
        consider(search, v_splat_int(points[i]), vvec3_splat(it->points[points[i]]), costs[i],
                 slacks[i]);
}

/* A third label on the far side could only make the centre a saddle. */
V_INLINE vfloat reach_of(const batch *nodes, const vmixture *mix)
{
    vint two_far = v_splat_int(0);
    for (size_t i = 0; i < TVS_SLOTS; i++) {
        const size_t k = (i + 1) % TVS_SLOTS;
        two_far |= V_MASK(v_max(mix->cosines[i], mix->cosines[k]) < FAR_COSINE) &
                   V_MASK(v_load_int(nodes->tile.points[i]) != v_load_int(nodes->tile.points[k]));
    }
    const vfloat reach = v_load(nodes->reach);
    return v_select(two_far, v_max(reach, v_splat(FAR_COSINE)), reach);
}

V_INLINE vsearch search_labels(const tvs_iterate *it, const batch *nodes, const vmixture *mix)
{
    vsearch search = {.centre = mix->centre,
                      .residual = mix->residual,
                      .softness = v_load(nodes->tile.softness),
                      .reach = reach_of(nodes, mix),
                      .opposite = v_splat(opposite_cosine(it->problem->unoriented)),
                      .far_reaching = v_bits(V_MASK(v_load(nodes->reach) < FAR_COSINE)),
                      .level = v_splat(INFINITY),
                      .slack = v_splat(MAX_SLACK)};
    for (size_t i = 0; i < TVS_SLOTS; i++) {
        search.members[i] = vvec3_of(vquad_gather(it->points, nodes->tile.points[i]));
        search.level = v_min(search.level, vqp_price(&mix->qp, mix->residual, i));
        search.extent = v_max(search.extent, vvec3_norm(mix->qp.vectors[i]));
    }
    const size_t count = 2 * it->problem->label_count;
    for (size_t p = 0; p < count; p += SHORTLIST)
        consider_labels(it, nodes, &search, p, count - p > SHORTLIST ? p + SHORTLIST : count);
    const vvec3 bridge = vvec3_of(vquad_gather(it->points, nodes->bridges));
    const vfloat cost = v_load(nodes->bridge_costs);
    consider(&search, v_load_int(nodes->bridges), bridge, cost, slack_of(&search, bridge, cost));
    return search;
}

#endif
