#include "atv/vcell.h"

#include "atv/dense.h"
#include "atv/kernels.h"

V_INLINE uint32_t largest_entry(layout all, size_t node)
{
    vfloat highest = v_splat(0), places = highest;
    TVS_EACH_GROUP (group, node_groups(all, node))
        EACH_VECTOR (l, all) {
            const vfloat phi = v_load(phi_at(all, node, group) + l);
            const float first = (float)(int)(tvs_group_index(group) * all.span + l);
            places = v_select(V_MASK(phi > highest), v_ramp() + first, places);
            highest = v_max(highest, phi);
        }
    return (uint32_t)v_place_of_least(-highest, places);
}

V_INLINE float entry_of(layout all, size_t node, uint32_t slot)
{
    return phi_or_zeros(all, node, (tvs_groups)1 << slot / all.span)[slot % all.span];
}

V_INLINE void round_nodes(layout all, tvs_block nodes, uint32_t *slots, bool *undecided)
{
    for (size_t n = nodes.begin; n < nodes.end; n++, slots++) {
        if (entry_of(all, n, *slots) <= 0.5F)
            *slots = largest_entry(all, n);
        undecided[n] = entry_of(all, n, *slots) < TVS_DECIDED;
    }
}

static void round_phi(const tvs_relaxation *relaxation, tvs_block nodes, uint32_t *slots,
                      bool *undecided)
{
    WITH_LAYOUT(relaxation, round_nodes, nodes, slots, undecided);
}

V_INLINE void find_rooms(layout all, tvs_block edges, float *rooms)
{
    for (size_t e = edges.begin; e < edges.end; e++) {
        vfloat lowest = v_splat(1), highest = v_splat(-1);
        TVS_EACH_GROUP (group, edge_groups(all, e))
            EACH_VECTOR (l, all) {
                const vfloat flow = v_load(flow_at(all, e, group) + l);
                lowest = v_min(lowest, flow);
                highest = v_max(highest, flow);
            }
        *rooms++ = 1 + v_first(v_least(lowest) + v_least(-highest)) / 2;
    }
}

static void rooms(const tvs_relaxation *relaxation, tvs_block edges, float *out)
{
    WITH_LAYOUT(relaxation, find_rooms, edges, out);
}

/* An edge this close to its limit may well be cut, so its nodes stay apart. */
static const float LEAST_ROOM = 0.02F;

V_INLINE void find_affinities(layout all, const tvs_relaxation *relaxation, tvs_block edges,
                              float *affinities)
{
    for (size_t e = edges.begin; e < edges.end; e++) {
        const uint32_t *ends = relaxation->graph->ends[e];
        vfloat largest = v_splat(0), common = largest;
        TVS_EACH_GROUP (group, edge_groups(all, e))
            EACH_VECTOR (l, all) {
                largest = v_max(largest, v_abs(v_load(flow_at(all, e, group) + l)));
                common += v_min(v_load(phi_or_zeros(all, ends[0], group) + l),
                                v_load(phi_or_zeros(all, ends[1], group) + l));
            }
        const float room = 1 + v_first(v_least(-largest));
        const bool joinable = (room > LEAST_ROOM) & any(V_MASK(common > 0));
        affinities[e] = (float)joinable * room * (float)tvs_lesser(relaxation->weights[e], 1e30);
    }
}

static void affinities(const tvs_relaxation *relaxation, tvs_block edges, float *out)
{
    WITH_LAYOUT(relaxation, find_affinities, relaxation, edges, out);
}

static float jump(const tvs_relaxation *relaxation, size_t edge)
{
    const layout all = general_layout(relaxation);
    const uint32_t *ends = relaxation->graph->ends[edge];
    vfloat sum = v_splat(0);
    TVS_EACH_GROUP (group, edge_groups(all, edge))
        EACH_VECTOR (l, all)
            sum += v_abs(v_load(phi_or_zeros(all, ends[0], group) + l) -
                         v_load(phi_or_zeros(all, ends[1], group) + l));
    return v_sum(sum);
}

const tvs_reading_kernels TVS_KERNELS(tvs_reading) = {round_phi, rooms, affinities, jump};
