#include <float.h>

#include "atv/kernels.h"
#include "atv/vrow.h"

/* A sum of k rounded products of rounded factors is off by less than (k + 4) eps times the sum of
 * their sizes. Taking that off each price keeps the bound valid in single precision. */
static float least_price(const tvs_relaxation *relaxation, size_t node)
{
    const tvs_graph *graph = relaxation->problem->graph;
    const size_t begin = graph->first_arc[node], end = graph->first_arc[node + 1];
    const vfloat allowance = v_splat(-FLT_EPSILON * (float)(end - begin + 4));
    const float *costs = tvs_row(relaxation, relaxation->costs, node);
    vfloat lowest = v_splat(TVS_BARRED);
    for (size_t l = 0; l < relaxation->width; l += TVS_LANES) {
        vfloat price = v_load(costs + l), size = v_abs(price);
        for (size_t a = begin; a < end; a++) {
            const vfloat term =
                relaxation->shares[a] *
                v_load(tvs_row(relaxation, relaxation->flow, graph->arcs[a].edge) + l);
            price += term;
            size += v_abs(term);
        }
        lowest = v_min(lowest, v_fma(allowance, size, price));
    }
    return v_first(v_least(lowest));
}

static tvs_verdict judge(const tvs_relaxation *relaxation, size_t node, const float *bias)
{
    const float *phi = tvs_row(relaxation, relaxation->assignment, node);
    vfloat highest = v_splat(0), places = v_splat(0);
    for (size_t l = 0; l < relaxation->width; l += TVS_LANES) {
        const vfloat score = v_load(phi + l) * v_load(bias + l);
        places = v_select(V_MASK(score > highest), v_ramp() + (float)(int)l, places);
        highest = v_max(highest, score);
    }
    const size_t proposal = v_place_of_least(-highest, places);
    return (tvs_verdict){least_price(relaxation, node), (uint16_t)proposal, phi[proposal] < 0.7F};
}

static float relaxed_energy(const tvs_relaxation *relaxation, size_t node)
{
    const tvs_graph *graph = relaxation->problem->graph;
    const float *costs = tvs_row(relaxation, relaxation->costs, node);
    const float *phi = tvs_row(relaxation, relaxation->assignment, node);
    vfloat sum = v_splat(0);
    for (size_t l = 0; l < relaxation->width; l += TVS_LANES)
        sum = v_fma(v_load(costs + l), v_load(phi + l), sum);
    for (size_t a = graph->first_arc[node]; a < graph->first_arc[node + 1]; a++) {
        const float *other = tvs_row(relaxation, relaxation->assignment, graph->arcs[a].node);
        vfloat jump = v_splat(0);
        for (size_t l = 0; l < relaxation->width; l += TVS_LANES)
            jump += v_abs(v_load(phi + l) - v_load(other + l));
        sum += fabsf(relaxation->shares[a]) / 2 * jump;
    }
    return v_sum(sum);
}

const tvs_review_kernels TVS_KERNELS(tvs_review) = {judge, relaxed_energy};
