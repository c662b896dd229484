/* The updates of the multipliers, whose increments are the residuals. */
#include "splitting/iterate.h"

enum { EDGE_GRAIN = 512 };
enum { VIOLATION, ENERGY };

/* lambda += sum_l phi_l Y_l,  mu_l += exp_m(Y_l) - g_l */
static void update_node(const tvs_iterate *iterate, size_t node, double *sums)
{
    const tvs_problem *problem = iterate->problem;
    const tvs_frame frame = iterate->frames[node];
    tvs_site *site = &iterate->sites[node];
    tvs_slot *slots = tvs_iterate_slots(iterate, node);
    site->multiplier = vec2_add(site->multiplier, site->imbalance);
    double violation = vec2_square(site->imbalance), cost = 0;
    for (size_t l = 0; l < problem->label_count; l++) {
        const vec3 miss = vec3_sub(tvs_frame_to_world(&frame, slots[l].image), problem->labels[l]);
        slots[l].multiplier = vec3_add(slots[l].multiplier, miss);
        violation += vec3_dot(miss, miss);
        if (slots[l].weight > 0)
            cost += slots[l].weight * slots[l].cost;
    }
    sums[VIOLATION] += iterate->masses[node] * violation;
    sums[ENERGY] += iterate->masses[node] * cost;
}

static void update_nodes(void *context, tvs_block block, double *sums)
{
    for (size_t n = block.begin; n < block.end; n++)
        update_node(context, n, sums);
}

bool tvs_iterate_update_nodes(tvs_iterate *iterate, tvs_pass *pass)
{
    return tvs_iterate_visit(iterate, pass, update_nodes, iterate);
}

/* Keeps X and xi along the logarithm while that swings round to a new direction. */
static void swing(tvs_link *link, vec2 log)
{
    const double scale = 1 / (vec2_norm(link->log) * vec2_norm(log));
    link->jump = vec2_scale(scale * vec2_dot(link->jump, link->log), log);
    link->multiplier = vec2_scale(scale * vec2_dot(link->multiplier, link->log), log);
}

/* xi += log_m+(m-) - X */
static void update_edges(void *context, tvs_block block, double *sums)
{
    const tvs_iterate *iterate = context;
    const tvs_problem *problem = iterate->problem;
    for (size_t e = block.begin; e < block.end; e++) {
        const uint32_t *ends = problem->graph->ends[e];
        tvs_link *link = &iterate->links[e];
        const vec2 log = tvs_frame_log(&iterate->frames[ends[0]], iterate->frames[ends[1]].centre);
        if (tvs_is_opposite(link->log) && tvs_is_opposite(log))
            swing(link, log);
        link->log = log;
        const vec2 miss = vec2_sub(link->log, link->jump);
        link->multiplier = vec2_add(link->multiplier, miss);
        sums[VIOLATION] += problem->lengths[e] * vec2_square(miss);
        sums[ENERGY] += problem->lengths[e] * vec2_norm(link->log);
    }
}

tvs_standing tvs_iterate_update_edges(tvs_iterate *iterate, tvs_sums nodes)
{
    const tvs_problem *problem = iterate->problem;
    const tvs_sums edges = tvs_parallel_sum(iterate->threads, problem->graph->edge_count,
                                            EDGE_GRAIN, update_edges, iterate);
    return (tvs_standing){
        .residual = sqrt((nodes.of[VIOLATION] + edges.of[VIOLATION]) /
                         (iterate->total_mass + iterate->total_length)),
        .energy = nodes.of[ENERGY] + problem->beta * edges.of[ENERGY],
    };
}
