/* Two labels, exactly, by one minimum cut. A node's excess is what label 1 saves over label 0, and
 * a flow hands that saving on to its neighbours. Where some is left, label 1 wins. */
#include <string.h>

#include "atv/driver.h"
#include "atv/maxflow.h"
#include "core/parallel.h"

enum { GRAIN = 1024 };

typedef struct cut {
    const tvs_driver *driver;
    tvs_pool pool;
    const tvs_problem *problem;
    const tvs_settings *settings;
    double (*costs)[2]; /* by node: area x cost, or infinity where the label is not allowed */
    tvs_maxflow network;
    uint32_t *labels;
    double energy; /* of the labels, once they are solved */
    bool started, solved;
} cut;

static double capacity_of(const tvs_problem *problem, size_t edge)
{
    return 2 * problem->beta * problem->lengths[edge];
}

static void load_nodes(void *context, tvs_block nodes)
{
    const cut *self = context;
    const tvs_problem *problem = self->problem;
    for (size_t n = nodes.begin; n < nodes.end; n++) {
        for (size_t label = 0; label < 2; label++)
            self->costs[n][label] = tvs_problem_allows(problem, n, label)
                                        ? problem->areas[n] * tvs_problem_cost(problem, n, label)
                                        : INFINITY;
        self->network.excess[n] = self->costs[n][0] - self->costs[n][1];
    }
}

static tvseg_status update(void *driver, tvseg_error *error)
{
    (void)error;
    cut *self = driver;
    const tvs_problem *problem = self->problem;
    tvs_parallel_for(self->settings->threads, problem->graph->node_count, GRAIN, load_nodes, self);
    for (size_t e = 0; e < problem->graph->edge_count; e++)
        self->network.rooms[2 * e] = self->network.rooms[2 * e + 1] = capacity_of(problem, e);
    tvs_maxflow_start(&self->network);
    self->started = self->solved = false;
    return TVSEG_OK;
}

static tvseg_status create(const tvs_problem *problem, const tvs_settings *settings, void **driver,
                           tvseg_error *error)
{
    tvs_pool pool = {0};
    cut *self;
    if (!(*driver = TVS_ALLOCATE(&pool, self, 1)))
        return TVS_OUT_OF_MEMORY(error);
    *self =
        (cut){.driver = &tvs_cut_driver, .pool = pool, .problem = problem, .settings = settings};
    TVS_ALLOCATE(&self->pool, self->costs, problem->graph->node_count);
    TVS_ALLOCATE(&self->pool, self->labels, problem->graph->node_count);
    TVS_TRY(tvs_maxflow_init(&self->network, problem->graph, &self->pool, error));
    return update(self, error);
}

static double energy_of(const cut *self, const uint32_t *labels)
{
    const tvs_graph *graph = self->problem->graph;
    double energy = 0;
    for (size_t n = 0; n < graph->node_count; n++)
        energy += self->costs[n][labels[n]];
    for (size_t e = 0; e < graph->edge_count; e++)
        if (labels[graph->ends[e][0]] != labels[graph->ends[e][1]])
            energy += capacity_of(self->problem, e);
    return energy;
}

/* A node that nothing binds and that has no weight still takes its cheaper label. */
static void settle_loose_nodes(const cut *self)
{
    const tvs_problem *problem = self->problem;
    const tvs_graph *graph = problem->graph;
    for (size_t n = 0; n < graph->node_count; n++) {
        bool loose = problem->areas[n] == 0;
        for (size_t a = graph->first_arc[n]; loose && a < graph->first_arc[n + 1]; a++)
            loose = capacity_of(problem, graph->arcs[a].edge) == 0;
        if (loose)
            self->labels[n] = tvs_problem_cheapest_label(problem, n);
    }
}

static tvseg_status step(void *driver, tvs_report *report, tvseg_error *error)
{
    (void)error;
    cut *self = driver;
    self->started = true;
    report->put_off = !tvs_maxflow_run(&self->network, &self->settings->deadline);
    if (report->put_off)
        return TVSEG_OK;
    if (!self->solved) {
        tvs_maxflow_side(&self->network, self->labels);
        settle_loose_nodes(self);
        self->energy = energy_of(self, self->labels);
        self->solved = true;
    }
    report->energy = report->lower_bound = self->energy;
    report->shortfall = 0;
    report->outcome = TVSEG_OUTCOME_CONVERGED;
    return TVSEG_OK;
}

/* From E+ to E-. */
static double flow_of(const cut *self, size_t edge)
{
    const double capacity = capacity_of(self->problem, edge);
    return fmax(-capacity, capacity - self->network.rooms[2 * edge]);
}

/* Any flow within the capacities gives one. */
static double lower_bound(const cut *self)
{
    const tvs_graph *graph = self->problem->graph;
    double bound = 0;
    for (size_t n = 0; n < graph->node_count; n++) {
        double price = self->costs[n][1];
        for (size_t a = graph->first_arc[n]; a < graph->first_arc[n + 1]; a++)
            price += (graph->arcs[a].node > n ? 1 : -1) * flow_of(self, graph->arcs[a].edge);
        bound += fmin(self->costs[n][0], price);
    }
    return bound;
}

/* Replaces the labels by the trial if that has less energy. */
static void try_labels(const cut *self, const uint32_t *trial, uint32_t *labels, double *energy)
{
    const double own = energy_of(self, trial);
    if (own < *energy) {
        *energy = own;
        memcpy(labels, trial, self->problem->graph->node_count * sizeof *labels);
    }
}

/* The best of the start labels, the flow so far, and one label for all. The caller's start labels
 * stand until the first step. */
static void answer_early(const cut *self, uint32_t *trial, tvs_answer *answer)
{
    const tvs_problem *problem = self->problem;
    const size_t nodes = problem->graph->node_count;
    for (size_t n = 0; n < nodes; n++)
        answer->labels[n] = tvs_problem_start_label(problem, n);
    double energy = energy_of(self, answer->labels);
    if (self->started || (!problem->start_labels && !problem->candidates.start)) {
        tvs_maxflow_side(&self->network, trial);
        try_labels(self, trial, answer->labels, &energy);
        for (uint32_t label = 0; label < 2; label++) {
            for (size_t n = 0; n < nodes; n++)
                trial[n] = label;
            try_labels(self, trial, answer->labels, &energy);
        }
    }
    answer->gap = tvs_atv_gap(energy, lower_bound(self));
}

static tvseg_status answer(void *driver, tvs_answer *answer, tvseg_error *error)
{
    const cut *self = driver;
    const size_t nodes = self->problem->graph->node_count;
    uint32_t *trial;
    TVS_ALLOCATE(&answer->pool, answer->labels, nodes);
    TVS_ALLOCATE(&answer->pool, trial, self->solved ? 0 : nodes);
    TVS_TRY(tvs_pool_check(&answer->pool, error));
    if (self->solved) {
        memcpy(answer->labels, self->labels, nodes * sizeof *answer->labels);
        answer->gap = tvs_atv_gap(self->energy, self->energy);
    } else {
        answer_early(self, trial, answer);
    }
    return TVSEG_OK;
}

static void destroy(void *driver)
{
    tvs_pool_release(&((cut *)driver)->pool);
}

const tvs_driver tvs_cut_driver = {create, update, step, answer, destroy};
