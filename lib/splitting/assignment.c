/* The phi-step, on the labels that may take part. */
#include "qp/two_stage.h"
#include "splitting/iterate.h"

/* The cosine of the angle from m beyond which a label may not enter. Towards -m the exponential
 * is singular, so the multiplier of a label in use there has no bound, and the iteration blows up.
 */
static const double REACH = -0.6;

/* The cosine within which labels count as one cluster with m. */
static const double NEAR = 0.9;

/* Labels near m itself lead nowhere, so with no others in reach the far ones are needed. */
static bool needs_far_labels(const tvs_slot *slots, size_t count)
{
    for (size_t l = 0; l < count; l++)
        if (slots[l].cost < INFINITY && slots[l].image.z > REACH && slots[l].image.z < NEAR)
            return false;
    return true;
}

void tvs_pack_candidates(const tvs_iterate *iterate, size_t node, tvs_row *row)
{
    const tvs_slot *slots = tvs_iterate_slots(iterate, node);
    const size_t count = iterate->problem->label_count;
    const double reach = needs_far_labels(slots, count) ? -INFINITY : REACH;
    size_t packed = 0;
    for (uint32_t l = 0; l < count; l++) { /* without a branch, which could not be predicted */
        row->labels[packed] = l;
        packed += (slots[l].weight > 0) | ((slots[l].image.z > reach) & (slots[l].cost < INFINITY));
    }
    row->count = packed;
    for (size_t i = 0; i < packed; i++) {
        const tvs_slot *slot = &slots[row->labels[i]];
        row->weights[i] = slot->weight;
        row->costs[i] = slot->cost;
        row->tangents[i] = tvs_tangent_of(slot->image);
    }
}

void tvs_update_assignment(const tvs_iterate *iterate, size_t node, tvs_row *row)
{
    tvs_slot *slots = tvs_iterate_slots(iterate, node);
    tvs_site *site = &iterate->sites[node];
    tvs_pack_candidates(iterate, node, row);
    const tvs_two_stage_qp qp = {row->count, row->costs, row->tangents, site->multiplier,
                                 iterate->rho};
    tvs_two_stage_solve(&qp, row->weights, row->scratch);
    vec2 imbalance = {0};
    for (size_t i = 0; i < row->count; i++) {
        slots[row->labels[i]].weight = row->weights[i];
        imbalance = vec2_add_scaled(imbalance, row->weights[i], row->tangents[i]);
    }
    site->imbalance = imbalance;
}
