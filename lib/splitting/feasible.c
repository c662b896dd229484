#include "splitting/feasible.h"

#include <string.h>

#include "karcher/mean.h"
#include "qp/qp.h"

enum { WIDTH = TVS_QP_SUPPORT };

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
    draft->labels[node] = tvs_problem_nearest_label(iterate->problem, node, found.centre);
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

bool tvs_draft_write(tvs_answer *draft, const tvs_iterate *iterate, tvs_pass *pass)
{
    const bool complete =
        tvs_iterate_visit(iterate, pass, draft_nodes, &(drafting){draft, iterate});
    draft->doubtful_centres = (size_t)pass->sums.of[0];
    return complete;
}

void tvs_draft_allocate(tvs_answer *draft, size_t node_count, tvs_pool *pool)
{
    TVS_ALLOCATE(pool, draft->labels, node_count);
    TVS_ALLOCATE(pool, draft->centres, node_count);
    TVS_ALLOCATE(pool, draft->assignment.offsets, node_count + 1);
    TVS_ALLOCATE(pool, draft->assignment.labels, WIDTH * node_count);
    TVS_ALLOCATE(pool, draft->assignment.weights, WIDTH * node_count);
}

void tvs_draft_set(tvs_answer *draft, const tvs_problem *problem, size_t node, uint32_t label)
{
    draft->labels[node] = label;
    draft->centres[node] = problem->labels[label];
    for (size_t i = 0; i < WIDTH; i++) {
        draft->assignment.labels[WIDTH * node + i] = label;
        draft->assignment.weights[WIDTH * node + i] = i == 0;
    }
}

void tvs_draft_copy(tvs_answer *to, const tvs_answer *from, size_t node_count)
{
    memcpy(to->labels, from->labels, node_count * sizeof *to->labels);
    memcpy(to->centres, from->centres, node_count * sizeof *to->centres);
    memcpy(to->assignment.labels, from->assignment.labels,
           WIDTH * node_count * sizeof *to->assignment.labels);
    memcpy(to->assignment.weights, from->assignment.weights,
           WIDTH * node_count * sizeof *to->assignment.weights);
    to->doubtful_centres = from->doubtful_centres;
}

void tvs_draft_finish(tvs_answer *draft, size_t node_count)
{
    const tvs_assignment *phi = &draft->assignment;
    for (size_t n = 0, kept = 0; n < node_count; n++) {
        for (size_t i = WIDTH * n; i < WIDTH * (n + 1); i++) {
            phi->labels[kept] = phi->labels[i];
            phi->weights[kept] = phi->weights[i];
            kept += phi->weights[kept] > 0;
        }
        phi->offsets[n + 1] = kept;
    }
}
