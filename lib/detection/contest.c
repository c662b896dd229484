/* The other nodes keep their labels, so a cut towards one of them is part of a candidate's cost. */
#include "detection/contest.h"

#include "atv/driver.h"

enum { MOST_CANDIDATES = TVS_MOST_OFFERS + 2, MOST_ITERATIONS = 12 };

static const double GAP = 1e-3;

/* Keeps costs within what the solver's floats can add up. */
static const double MOST_COST = 1e6;

typedef struct contest {
    tvs_pool pool;
    tvs_graph graph;
    tvs_problem problem;
    tvs_settings settings;
} contest;

/* The dearest offer gives way to a cheaper one. None needs no offer. */
void tvs_offer(tvs_search *search, uint32_t node, uint32_t label, double cost)
{
    tvs_offers *offers = &search->offers[node];
    if (tvs_walk_discover(&search->contested, node)) {
        *offers = (tvs_offers){.place = (uint32_t)search->contested.count};
        tvs_walk_push(&search->contested, node);
    }
    if (label == TVSEG_NO_LABEL)
        return;
    size_t slot = offers->count;
    if (slot == TVS_MOST_OFFERS) {
        slot = 0;
        for (size_t i = 1; i < TVS_MOST_OFFERS; i++)
            slot = offers->costs[i] > offers->costs[slot] ? i : slot;
        if (offers->costs[slot] <= cost)
            return;
    } else {
        offers->count++;
    }
    offers->labels[slot] = label;
    offers->costs[slot] = (float)fmin(cost, MOST_COST);
}

static bool is_contested(const tvs_search *search, uint32_t node)
{
    return search->contested.stamps[node] == search->contested.stamp;
}

static tvseg_status link_nodes(contest *self, const tvs_search *search, tvseg_error *error)
{
    const tvs_graph *whole = search->scene.graph;
    const tvs_nodes nodes = tvs_walk_nodes(&search->contested);
    size_t arcs = 0, count = 0;
    for (size_t i = 0; i < nodes.count; i++)
        arcs += whole->first_arc[nodes.of[i] + 1] - whole->first_arc[nodes.of[i]];
    uint32_t *ends;
    double *cuts, *lengths;
    TVS_ALLOCATE(&self->pool, ends, arcs);
    TVS_ALLOCATE(&self->pool, cuts, arcs / 2);
    TVS_ALLOCATE(&self->pool, lengths, arcs / 2);
    TVS_TRY(tvs_pool_check(&self->pool, error));
    for (uint32_t i = 0; i < nodes.count; i++) {
        TVS_EACH_ARC (arc, whole, nodes.of[i]) {
            if (is_contested(search, arc->node) && search->offers[arc->node].place > i) {
                ends[2 * count] = i;
                ends[2 * count + 1] = search->offers[arc->node].place;
                cuts[count++] = search->scene.cuts[arc->edge];
            }
        }
    }
    TVS_TRY(tvs_graph_link(&self->graph, nodes.count, ends, count, self->settings.threads,
                           &self->pool, error));
    for (size_t edge = 0; edge < count; edge++)
        lengths[edge] = cuts[self->graph.mesh_edges[edge]];
    self->problem.graph = &self->graph;
    self->problem.lengths = lengths;
    self->problem.beta = 0.5; /* A-TV counts a cut twice */
    return TVSEG_OK;
}

/* To A-TV, none is label 0. */
static uint32_t to_candidate(uint32_t label)
{
    return label + 1;
}

static uint32_t from_candidate(uint32_t candidate)
{
    return candidate - 1;
}

typedef struct row {
    uint32_t *labels;
    double *costs;
    size_t count;
} row;

static void insert(row *into, const tvs_search *search, uint32_t node, uint32_t label, double cost)
{
    TVS_EACH_ARC (arc, search->scene.graph, node)
        if (!is_contested(search, arc->node) && search->layout.labels[arc->node] != label)
            cost += search->scene.cuts[arc->edge];
    size_t place = into->count++;
    for (; place > 0 && into->labels[place - 1] > to_candidate(label); place--) {
        into->labels[place] = into->labels[place - 1];
        into->costs[place] = into->costs[place - 1];
    }
    into->labels[place] = to_candidate(label);
    into->costs[place] = fmin(cost, MOST_COST);
}

static size_t fill_row(row into, const tvs_search *search, uint32_t node)
{
    const tvs_offers *offers = &search->offers[node];
    insert(&into, search, node, TVSEG_NO_LABEL, tvs_scene_none_cost(&search->scene, node));
    if (search->layout.labels[node] != TVSEG_NO_LABEL)
        insert(&into, search, node, search->layout.labels[node], search->layout.costs[node]);
    for (size_t i = 0; i < offers->count; i++)
        insert(&into, search, node, offers->labels[i], offers->costs[i]);
    return into.count;
}

static tvseg_status list_candidates(contest *self, const tvs_search *search, tvseg_error *error)
{
    const tvs_nodes nodes = tvs_walk_nodes(&search->contested);
    size_t *offsets;
    uint32_t *labels, *start;
    double *costs, *areas;
    TVS_ALLOCATE(&self->pool, offsets, nodes.count + 1);
    labels = tvs_pool_allocate(&self->pool, nodes.count, MOST_CANDIDATES * sizeof *labels);
    costs = tvs_pool_allocate(&self->pool, nodes.count, MOST_CANDIDATES * sizeof *costs);
    TVS_ALLOCATE(&self->pool, start, nodes.count);
    TVS_ALLOCATE(&self->pool, areas, nodes.count);
    TVS_TRY(tvs_pool_check(&self->pool, error));
    for (size_t i = 0; i < nodes.count; i++) {
        const row empty = {&labels[offsets[i]], &costs[offsets[i]], 0};
        offsets[i + 1] = offsets[i] + fill_row(empty, search, nodes.of[i]);
        start[i] = to_candidate(search->layout.labels[nodes.of[i]]);
        areas[i] = 1;
    }
    self->problem.areas = areas;
    self->problem.label_count = search->layout.shape_count + 1;
    self->problem.candidates = (tvs_candidates){offsets, labels, costs, start};
    return TVSEG_OK;
}

static tvseg_status iterate(const contest *self, void **state, tvs_answer *answer,
                            tvseg_error *error)
{
    TVS_TRY(tvs_atv_driver.create(&self->problem, &self->settings, state, error));
    tvs_report report = TVS_EMPTY_REPORT;
    for (int i = 0; i < MOST_ITERATIONS && report.outcome == TVSEG_OUTCOME_UNFINISHED &&
                    !tvs_deadline_passed(&self->settings.deadline);
         i++)
        TVS_TRY(tvs_atv_driver.step(*state, &report, error));
    return tvs_atv_driver.answer(*state, answer, error);
}

static void adopt(tvs_search *search, const uint32_t *candidates)
{
    for (size_t i = 0; i < search->contested.count; i++) {
        const uint32_t node = search->contested.queue[i], label = from_candidate(candidates[i]);
        if (label != search->layout.labels[node])
            tvs_move_set(&search->move, node, label, tvs_layout_cost(&search->layout, node, label));
    }
}

static tvseg_status solve(contest *self, tvs_search *search, tvseg_error *error)
{
    TVS_TRY(link_nodes(self, search, error));
    TVS_TRY(list_candidates(self, search, error));
    void *state = NULL;
    tvs_answer answer = {0};
    const tvseg_status status = iterate(self, &state, &answer, error);
    if (status == TVSEG_OK)
        adopt(search, answer.labels);
    tvs_pool_release(&answer.pool);
    if (state)
        tvs_atv_driver.destroy(state);
    return status;
}

tvseg_status tvs_contest(tvs_search *search, tvseg_error *error)
{
    if (search->contested.count == 0)
        return TVSEG_OK;
    contest self = {.settings = *search->settings};
    self.settings.tolerance = GAP;
    const tvseg_status status = solve(&self, search, error);
    tvs_pool_release(&self.pool);
    return status;
}
