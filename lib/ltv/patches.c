#include "ltv/patches.h"

#include "core/parallel.h"
#include "mesh/sets.h"

enum { GRAIN = 2048 };

#define FLAT_COSINE (1 - 1e-8)
#define LEVEL_COSINE (1 - 5e-7)
#define HUGE_BETA 30.0
#define END UINT32_MAX

typedef struct patchwork {
    const tvs_problem *problem;
    tvs_blend *blends;
    uint32_t *labels;
    uint32_t *roots, *next; /* by node: the first node of its patch, and the next one or END */
    bool *uneven;           /* by root: the patch has a seam */
} patchwork;

static double closeness(const tvs_problem *problem, vec3 a, vec3 b)
{
    return problem->unoriented ? fabs(vec3_dot(a, b)) : vec3_dot(a, b);
}

static bool is_flat(const patchwork *job, const uint32_t *ends)
{
    const vec3 *normals = job->problem->normals;
    return !job->problem->cost_matrix &&
           closeness(job->problem, normals[ends[0]], normals[ends[1]]) > FLAT_COSINE;
}

static bool is_level(const patchwork *job, const uint32_t *ends)
{
    return job->problem->beta > HUGE_BETA && closeness(job->problem, job->blends[ends[0]].centre,
                                                       job->blends[ends[1]].centre) > LEVEL_COSINE;
}

/* An edge within a patch that would be better without a jump. */
static bool is_seam(const patchwork *job, const uint32_t *ends)
{
    return (job->labels[ends[0]] != job->labels[ends[1]] && is_flat(job, ends)) ||
           is_level(job, ends);
}

static void count_seams(void *context, tvs_block block, double *sums)
{
    const patchwork *job = context;
    size_t seams = 0;
    for (size_t e = block.begin; e < block.end; e++)
        seams += is_seam(job, job->problem->graph->ends[e]);
    sums[0] = (double)seams;
}

/* Returns the number of patches with a seam. */
static size_t find_patches(const patchwork *job)
{
    const tvs_graph *graph = job->problem->graph;
    tvs_fill_identity(job->roots, graph->node_count);
    for (size_t e = 0; e < graph->edge_count; e++)
        if (is_flat(job, graph->ends[e]) || is_level(job, graph->ends[e]))
            tvs_sets_unite(job->roots, graph->ends[e][0], graph->ends[e][1]);
    for (uint32_t n = 0; n < graph->node_count; n++) {
        const uint32_t root = job->roots[n] = job->roots[job->roots[n]];
        job->next[n] = root == n ? END : job->next[root];
        job->next[root] = root == n ? END : n;
    }
    size_t count = 0;
    for (size_t e = 0; e < graph->edge_count; e++)
        if (is_seam(job, graph->ends[e])) {
            bool *uneven = &job->uneven[job->roots[graph->ends[e][0]]];
            count += !*uneven;
            *uneven = true;
        }
    return count;
}

/* Infinite if the node is not allowed the blend. */
static double cost_of(const tvs_problem *problem, size_t node, const tvs_blend *blend)
{
    double cost = 0;
    for (size_t i = 0; i < blend->mixture.count; i++) {
        if (!tvs_problem_allows(problem, node, blend->mixture.labels[i]))
            return INFINITY;
        cost +=
            blend->mixture.weights[i] * tvs_problem_cost(problem, node, blend->mixture.labels[i]);
    }
    return problem->areas[node] * cost;
}

/* A node's share of the change in energy, if its whole patch took this blend. */
static double rise_at(const patchwork *job, size_t node, const tvs_blend *blend)
{
    const tvs_problem *problem = job->problem;
    const tvs_graph *graph = problem->graph;
    double variation = 0;
    for (size_t a = graph->first_arc[node]; a < graph->first_arc[node + 1]; a++) {
        const tvs_arc arc = graph->arcs[a];
        const vec3 other = job->blends[arc.node].centre;
        const double before = tvs_problem_angle(problem, job->blends[node].centre, other);
        const bool inner = job->roots[arc.node] == job->roots[node];
        variation +=
            problem->lengths[arc.edge] *
            (inner ? -before / 2 : tvs_problem_angle(problem, blend->centre, other) - before);
    }
    return cost_of(problem, node, blend) - cost_of(problem, node, &job->blends[node]) +
           problem->beta * variation;
}

/* A pinned node, or else the largest. */
static uint32_t leader_of(const patchwork *job, uint32_t root)
{
    uint32_t leader = root;
    for (uint32_t n = root; n != END; n = job->next[n]) {
        if (tvs_problem_pin(job->problem, n) != TVSEG_NO_LABEL)
            return n;
        if (job->problem->areas[n] > job->problem->areas[leader])
            leader = n;
    }
    return leader;
}

static double rise_of(const patchwork *job, uint32_t root, const tvs_blend *blend)
{
    double rise = 0;
    for (uint32_t n = root; n != END; n = job->next[n])
        rise += rise_at(job, n, blend);
    return rise;
}

/* Spreads the leader's blend or its label, if that is within the allowance. Returns the cost. */
static double unify(const patchwork *job, uint32_t root, double allowance)
{
    const uint32_t leader = leader_of(job, root);
    const tvs_blend mixed = job->blends[leader];
    const tvs_blend pure = tvs_blend_of_label(job->problem, job->labels[leader]);
    const double mixed_rise = rise_of(job, root, &mixed), pure_rise = rise_of(job, root, &pure);
    const tvs_blend blend = mixed_rise < pure_rise ? mixed : pure;
    const double rise = fmin(mixed_rise, pure_rise);
    if (!(rise <= allowance))
        return 0;
    for (uint32_t n = root; n != END; n = job->next[n]) {
        job->blends[n] = blend;
        job->labels[n] = tvs_blend_label(&blend, job->problem, n);
    }
    return fmax(rise, 0);
}

tvseg_status tvs_ltv_unify_patches(const tvs_problem *problem, tvs_blend *blends, uint32_t *labels,
                                   double spare_energy, int threads, tvseg_error *error)
{
    const tvs_graph *graph = problem->graph;
    patchwork job = {.problem = problem, .blends = blends, .labels = labels};
    if (tvs_parallel_sum(threads, graph->edge_count, GRAIN, count_seams, &job).of[0] == 0)
        return TVSEG_OK;
    tvs_pool pool = {0};
    TVS_ALLOCATE(&pool, job.roots, graph->node_count);
    TVS_ALLOCATE(&pool, job.next, graph->node_count);
    TVS_ALLOCATE(&pool, job.uneven, graph->node_count);
    const tvseg_status status = tvs_pool_check(&pool, error);
    size_t left = status == TVSEG_OK ? find_patches(&job) : 0;
    for (uint32_t n = 0; left > 0; n++)
        if (job.uneven[n])
            spare_energy -= unify(&job, n, spare_energy / (double)left--);
    tvs_pool_release(&pool);
    return status;
}
