#include "splitting/feasible.h"

#include "core/parallel.h"
#include "karcher/mean.h"
#include "qp/qp.h"

enum { WIDTH = TVS_QP_SUPPORT, GRAIN = 64 };

/* Times the size of the costs, a penalty that acts as a constraint. */
static const double STIFFENING = 1e9;

/* That penalty still leaves traces of labels, which would tip a mixture of opposite ones over. */
static const double LEAST_WEIGHT = 1e-7;

static tvs_qp_solution without_traces(tvs_qp_solution mixture)
{
    tvs_qp_solution kept = {0};
    double sum = 0;
    for (size_t i = 0; i < mixture.count; i++) {
        if (mixture.weights[i] < LEAST_WEIGHT)
            continue;
        kept.labels[kept.count] = mixture.labels[i];
        sum += kept.weights[kept.count++] = mixture.weights[i];
    }
    for (size_t i = 0; i < kept.count; i++)
        kept.weights[i] /= sum;
    return kept;
}

typedef struct pair {
    tvs_qp_solution mixture; /* of the row's entries */
    vec3 centre;
    double cost;
    bool doubtful;
} pair;

/* The cheapest mixture of the row that has m stationary. If there is none, m moves the least. */
static pair settle(const tvs_iterate *iterate, vec3 m, const tvs_row *row)
{
    const tvs_qp qp = {.count = row->count,
                       .costs = row->costs,
                       .vectors = row->targets,
                       .rho = STIFFENING * iterate->cost_scale};
    pair found = {.mixture = without_traces(tvs_qp_solve(&qp))};
    vec3 points[WIDTH];
    for (size_t i = 0; i < found.mixture.count; i++) {
        points[i] = iterate->problem->labels[row->labels[found.mixture.labels[i]]];
        found.cost += found.mixture.weights[i] * row->costs[found.mixture.labels[i]];
    }
    const tvs_mixture mixture = {found.mixture.count, points, found.mixture.weights};
    found.centre = tvs_karcher_stationary_from(mixture, m);
    found.doubtful = tvs_karcher_curvature(mixture, found.centre) <= 1e-9;
    return found;
}

/* A bound on what a pair adds to the energy. */
static double price(const tvs_iterate *iterate, size_t node, const pair *p)
{
    const double move = tvs_sphere_distance(iterate->frames[node].centre, p->centre);
    return iterate->masses[node] * p->cost +
           iterate->problem->beta * tvs_perimeter(iterate->problem, node) * move;
}

/* Changing phi to suit m spares the areas where m is constant. But just outside the hull of the
 * labels in use that can be dear, and then m had better move. */
static pair best_pair(const tvs_iterate *iterate, size_t node, tvs_row *row)
{
    const vec3 m = iterate->frames[node].centre;
    tvs_pack_candidates(iterate, node, row);
    for (size_t i = 0; i < row->count; i++)
        row->targets[i] = tvs_sphere_log(m, iterate->problem->labels[row->labels[i]]);
    const pair any = settle(iterate, m, row);
    for (size_t i = 0; i < row->count; i++)
        row->costs[i] = row->weights[i] > 0 ? row->costs[i] : INFINITY;
    const pair held = settle(iterate, m, row);
    return price(iterate, node, &held) <= price(iterate, node, &any) ? held : any;
}

/* Returns whether the centre may be no true mean. */
static bool draft_node(tvs_answer *draft, const tvs_iterate *iterate, size_t node, tvs_row *row)
{
    const pair found = best_pair(iterate, node, row);
    for (size_t i = 0; i < WIDTH; i++) {
        const bool used = i < found.mixture.count;
        draft->assignment.labels[WIDTH * node + i] =
            used ? row->labels[found.mixture.labels[i]] : 0;
        draft->assignment.weights[WIDTH * node + i] = used ? found.mixture.weights[i] : 0;
    }
    draft->assignment.offsets[node + 1] = WIDTH * (node + 1);
    draft->centres[node] = found.centre;
    return found.doubtful;
}

typedef struct drafting {
    tvs_answer *draft;
    const tvs_iterate *iterate;
} drafting;

static void draft_nodes(void *context, tvs_block block, double *doubtful)
{
    const drafting *job = context;
    tvs_row row = job->iterate->rows[block.worker];
    for (size_t n = block.begin; n < block.end; n++)
        *doubtful += draft_node(job->draft, job->iterate, n, &row);
}

void tvs_draft_write(tvs_answer *draft, const tvs_iterate *iterate)
{
    const tvs_sums sums = tvs_parallel_sum(iterate->threads, iterate->problem->graph->node_count,
                                           GRAIN, draft_nodes, &(drafting){draft, iterate});
    draft->doubtful_centres = (size_t)sums.of[0];
}

void tvs_draft_allocate(tvs_answer *draft, size_t node_count, tvs_pool *pool)
{
    TVS_ALLOCATE(pool, draft->centres, node_count);
    TVS_ALLOCATE(pool, draft->assignment.offsets, node_count + 1);
    TVS_ALLOCATE(pool, draft->assignment.labels, WIDTH * node_count);
    TVS_ALLOCATE(pool, draft->assignment.weights, WIDTH * node_count);
}

tvseg_status tvs_draft_finish(const tvs_answer *draft, const tvs_problem *problem,
                              tvs_answer *answer, tvseg_error *error)
{
    const size_t node_count = problem->graph->node_count;
    tvs_draft_allocate(answer, node_count, &answer->pool);
    TVS_ALLOCATE(&answer->pool, answer->labels, node_count);
    TVS_TRY(tvs_pool_check(&answer->pool, error));
    size_t kept = 0;
    for (size_t n = 0; n < node_count; n++) {
        answer->centres[n] = draft->centres[n];
        answer->labels[n] = tvs_problem_nearest_label(problem, n, draft->centres[n]);
        for (size_t i = WIDTH * n; i < WIDTH * (n + 1); i++) {
            answer->assignment.labels[kept] = draft->assignment.labels[i];
            answer->assignment.weights[kept] = draft->assignment.weights[i];
            kept += draft->assignment.weights[i] > 0;
        }
        answer->assignment.offsets[n + 1] = kept;
    }
    answer->doubtful_centres = draft->doubtful_centres;
    return TVSEG_OK;
}
