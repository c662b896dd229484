/* Two labels, exactly, by one maximum flow.
 *
 * Each node starts with its cheaper label. First label 1 takes what it can, and then label 0. A
 * node's excess is what the taking label saves there, a flow hands that saving on to its
 * neighbours, and the label takes the nodes where some is stranded. The second turn goes on from
 * the flow of the first, so the two make one minimum cut. But each has excess only near the
 * boundary, where a single turn would have it in half of all nodes.
 */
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
    uint32_t *labels; /* as this turn found them */
    double limit;     /* no edge needs more capacity than this */
    double rounding;  /* what the excess may have lost beside heavy edges */
    uint32_t taker;   /* the label whose turn it is */
    double energy;    /* of the labels, once they are solved */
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
        self->labels[n] = self->network.excess[n] > 0;
    }
}

static tvseg_status update(void *driver, tvseg_error *error)
{
    (void)error;
    cut *self = driver;
    const tvs_problem *problem = self->problem;
    tvs_parallel_for(self->settings->threads, problem->graph->node_count, GRAIN, load_nodes, self);
    self->limit = self->rounding = 0;
    for (size_t n = 0; n < problem->graph->node_count; n++)
        self->limit += 2 * fabs(self->network.excess[n]);
    for (size_t e = 0; e < problem->graph->edge_count; e++) {
        const uint32_t *ends = problem->graph->ends[e];
        const double capacity = fmin(capacity_of(problem, e), self->limit);
        const double flow = capacity * ((int)self->labels[ends[0]] - (int)self->labels[ends[1]]);
        self->network.rooms[2 * e] = capacity - flow;
        self->network.rooms[2 * e + 1] = capacity + flow;
        self->rounding += 4 * DBL_EPSILON * fabs(flow);
        self->network.excess[ends[0]] -= flow;
        self->network.excess[ends[1]] += flow;
    }
    tvs_maxflow_start(&self->network, self->labels, self->taker = 1);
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

static void take_stranded(const cut *self, uint32_t *labels)
{
    for (size_t n = 0; n < self->problem->graph->node_count; n++)
        labels[n] = self->network.heights[n] == TVS_STRANDED ? self->taker : self->labels[n];
}

static void begin_second_turn(cut *self)
{
    tvs_maxflow *network = &self->network;
    take_stranded(self, self->labels);
    for (size_t n = 0; n < network->graph->node_count; n++)
        network->excess[n] = -network->excess[n];
    for (size_t e = 0; e < network->graph->edge_count; e++) {
        const double forward = network->rooms[2 * e];
        network->rooms[2 * e] = network->rooms[2 * e + 1];
        network->rooms[2 * e + 1] = forward;
    }
    tvs_maxflow_start(network, self->labels, self->taker = 0);
}

static tvseg_status step(void *driver, tvs_report *report, tvseg_error *error)
{
    (void)error;
    cut *self = driver;
    self->started = true;
    const tvs_deadline *deadline = &self->settings->deadline;
    if (self->taker == 1 && tvs_maxflow_run(&self->network, deadline))
        begin_second_turn(self);
    report->put_off = self->taker == 1 || !tvs_maxflow_run(&self->network, deadline);
    if (report->put_off)
        return TVSEG_OK;
    if (!self->solved) {
        take_stranded(self, self->labels);
        settle_loose_nodes(self);
        self->energy = energy_of(self, self->labels);
        self->solved = true;
    }
    report->energy = self->energy;
    report->lower_bound = self->energy - self->rounding;
    report->shortfall = 0;
    report->outcome = TVSEG_OUTCOME_CONVERGED;
    return TVSEG_OK;
}

/* Label 1's, from E+ to E-. */
static double flow_of(const cut *self, size_t edge)
{
    const double capacity = fmin(capacity_of(self->problem, edge), self->limit);
    return fmax(-capacity, capacity - self->network.rooms[2 * edge + 1 - self->taker]);
}

/* Any flow within the capacities gives one. Early on, no flow at all may give a better one. */
static double lower_bound(const cut *self)
{
    const tvs_graph *graph = self->problem->graph;
    double bound = 0, without_flow = 0;
    for (size_t n = 0; n < graph->node_count; n++) {
        double price = self->costs[n][1];
        for (size_t a = graph->first_arc[n]; a < graph->first_arc[n + 1]; a++)
            price += (graph->arcs[a].node > n ? 1 : -1) * flow_of(self, graph->arcs[a].edge);
        bound += fmin(self->costs[n][0], price);
        without_flow += fmin(self->costs[n][0], self->costs[n][1]);
    }
    return fmax(bound, without_flow);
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
        take_stranded(self, trial);
        try_labels(self, trial, answer->labels, &energy);
        for (uint32_t label = 0; label < 2; label++) {
            for (size_t n = 0; n < nodes; n++)
                trial[n] = label;
            try_labels(self, trial, answer->labels, &energy);
        }
    }
    tvs_atv_certify(answer, energy, lower_bound(self));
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
        tvs_atv_certify(answer, self->energy, self->energy - self->rounding);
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
