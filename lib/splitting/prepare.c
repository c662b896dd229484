/* The steps that come before the m-step, and its objective. */
#include "splitting/iterate.h"

enum { EDGE_GRAIN = 512 };

typedef struct preparation {
    const tvs_iterate *iterate;
    double tolerance;
    tvs_objective *objective;
} preparation;

/* X = shrink(log_m+(m-) + xi, beta / rho) */
static void update_jumps(void *context, tvs_block block)
{
    const preparation *job = context;
    const tvs_iterate *iterate = job->iterate;
    const tvs_problem *problem = iterate->problem;
    const double threshold = problem->beta / iterate->rho;
    for (size_t e = block.begin; e < block.end; e++) {
        tvs_link *link = &iterate->links[e];
        const vec2 wanted = vec2_add(link->log, link->multiplier);
        const double length = vec2_norm(wanted);
        link->jump = vec2_scale(length > threshold ? 1 - threshold / length : 0, wanted);
        job->objective->edges[e] =
            (tvs_edge_term){vec2_sub(link->multiplier, link->jump),
                            tvs_is_opposite(link->log) ? 0 : problem->lengths[e]};
    }
}

/* An edge between opposite centres draws each along the geodesic, in place of its own term. */
static vec3 opposite_pull(const tvs_iterate *iterate, size_t node, tvs_arc arc)
{
    const tvs_link *link = &iterate->links[arc.edge];
    const tvs_frame *plus = &iterate->frames[node < arc.node ? node : arc.node];
    const vec3 centre = iterate->frames[node].centre;
    const vec2 along = vec2_scale(1 / vec2_norm(link->log), link->log);
    const vec2 residual = vec2_add(vec2_sub(link->log, link->jump), link->multiplier);
    const vec3 pull = tvs_frame_tangent(plus, vec2_scale(vec2_dot(along, residual), along));
    if (node < arc.node)
        return vec3_add(centre, pull);
    return vec3_sub(centre, tvs_sphere_transport(plus->centre, centre, pull));
}

/* M = |T| sum_l (g_l - mu_l) exp(Y_l)' */
static tvs_moments find_moments(const tvs_iterate *iterate, size_t node)
{
    const tvs_problem *problem = iterate->problem;
    const tvs_slot *slots = tvs_iterate_slots(iterate, node);
    tvs_moments sum = {0};
    for (size_t l = 0; l < problem->label_count; l++) {
        const vec3 target = vec3_sub(problem->labels[l], slots[l].multiplier);
        sum.x = vec3_add_scaled(sum.x, slots[l].image.x, target);
        sum.y = vec3_add_scaled(sum.y, slots[l].image.y, target);
        sum.z = vec3_add_scaled(sum.z, slots[l].image.z, target);
    }
    const double mass = iterate->masses[node];
    sum = (tvs_moments){vec3_scale(mass, sum.x), vec3_scale(mass, sum.y), vec3_scale(mass, sum.z)};
    const tvs_graph *graph = problem->graph;
    for (size_t a = graph->first_arc[node]; a < graph->first_arc[node + 1]; a++)
        if (tvs_is_opposite(iterate->links[graph->arcs[a].edge].log))
            sum.z = vec3_add_scaled(sum.z, problem->lengths[graph->arcs[a].edge],
                                    opposite_pull(iterate, node, graph->arcs[a]));
    return sum;
}

static void update_nodes(void *context, tvs_block block, double *sums)
{
    (void)sums;
    const preparation *job = context;
    tvs_row row = job->iterate->rows[block.worker];
    for (size_t n = block.begin; n < block.end; n++) {
        tvs_update_tangents(job->iterate, n, job->tolerance, &row);
        tvs_update_assignment(job->iterate, n, &row);
        job->objective->anchors[n] = job->iterate->frames[n];
        job->objective->moments[n] = find_moments(job->iterate, n);
    }
}

/* The steps for X and for Y do not depend on each other, so X can go first. */
void tvs_iterate_prepare_edges(const tvs_iterate *iterate, tvs_objective *objective)
{
    tvs_parallel_for(iterate->threads, iterate->problem->graph->edge_count, EDGE_GRAIN,
                     update_jumps, &(preparation){iterate, 0, objective});
    objective->masses = iterate->masses;
    objective->total_mass = iterate->total_mass;
}

bool tvs_iterate_prepare_nodes(const tvs_iterate *iterate, double tolerance,
                               tvs_objective *objective, tvs_pass *pass)
{
    return tvs_iterate_visit(iterate, pass, update_nodes,
                             &(preparation){iterate, tolerance, objective});
}
