/* From a problem to its relaxation, in stages that give way to the deadline. */
#include <string.h>

#include "atv/dense.h"
#include "atv/kernels.h"
#include "atv/state.h"

/* The survey sums the costs in this many rows, whatever the number of threads. */
enum { STRIPES = 32 };

/* What a node takes here at least, without its rows. */
enum { LEAST_NODE_BYTES = 64 };

/* Dense rows are quicker to step and never have to grow, so they are used where they cost little:
 * always up to the first width, and up to the second if they take no more than this many bytes. */
enum { NARROW = 32, MODERATE = 64, FEW_BYTES = 256 << 20 };

/* A node starts with the labels that cost at most this much more than its cheapest: a share of what
 * its edges can add to a price, and for angles no more than a few tens of degrees. */
static const double REACH_IN_UNITS = 0.4, REACH_IN_RADIANS = 0.4;

double tvs_atv_reach(const tvs_atv *state, size_t node)
{
    const tvs_problem *problem = state->problem;
    const double reach = REACH_IN_UNITS * state->relaxation.units[node];
    return tvs_has_angles(problem) ? tvs_lesser(reach, REACH_IN_RADIANS * problem->areas[node])
                                   : reach;
}

static void begin_stage(tvs_atv *state, tvs_stage stage)
{
    state->loading.stage = stage;
    state->loading.done = 0;
}

static void begin_survey(tvs_atv *state)
{
    memset(state->loading.totals, 0,
           STRIPES * tvs_costs_padded_width(&state->costs) * sizeof *state->loading.totals);
    begin_stage(state, TVS_STAGE_SURVEY);
}

void tvs_atv_touch_all(const tvs_atv *state)
{
    memset(state->touched, true, state->problem->graph->node_count);
}

/* A lighter w keeps the bound valid, and loses nothing on an edge that is not cut. */
static void weigh_edges(void *context, tvs_block edges)
{
    const tvs_atv *state = context;
    const tvs_problem *problem = state->problem;
    for (size_t e = edges.begin; e < edges.end; e++) {
        const uint32_t *ends = problem->graph->ends[e];
        state->relaxation.weights[e] =
            tvs_lesser(problem->beta * problem->lengths[e],
                       state->cap * (1 + problem->areas[ends[0]] + problem->areas[ends[1]]));
    }
}

void tvs_atv_reweigh(tvs_atv *state)
{
    tvs_parallel_for(state->settings->threads, state->problem->graph->edge_count,
                     tvs_relaxation_grain(&state->relaxation), weigh_edges, state);
    tvs_relaxation_weigh(&state->relaxation, state->problem->areas);
    if (state->relaxation.draft)
        tvs_draft_weigh(state->relaxation.draft);
    tvs_atv_touch_all(state);
    begin_stage(state, TVS_STAGE_WIDEN);
}

void tvs_atv_reload(tvs_atv *state)
{
    const tvs_problem *problem = state->problem;
    tvs_atv_reweigh(state);
    state->total_area = 0;
    for (size_t n = 0; n < problem->graph->node_count; n++)
        state->total_area += problem->areas[n];
    state->review = (tvs_review){.verdicts = state->review.verdicts,
                                 .forests = state->review.forests,
                                 .undecided = state->review.undecided,
                                 .energy = INFINITY,
                                 .bound = -INFINITY,
                                 .gap = INFINITY,
                                 .relaxed_energy = INFINITY};
    state->uniform_energy = INFINITY;
    begin_survey(state);
}

static bool is_small(const tvs_graph *graph, size_t width)
{
    const double rows = 2 * (double)graph->node_count + (double)graph->edge_count;
    return width <= NARROW ||
           (width <= MODERATE && rows * (double)width * sizeof(float) <= FEW_BYTES);
}

tvseg_status tvs_atv_init(tvs_atv *state, const tvs_problem *problem, const tvs_settings *settings,
                          tvseg_error *error)
{
    tvs_pool *pool = &state->pool;
    const size_t nodes = problem->graph->node_count;
    state->problem = problem;
    state->settings = settings;
    tvs_pool_expect(pool, nodes, LEAST_NODE_BYTES);
    TVS_TRY(tvs_costs_init(&state->costs, problem, settings->isa, pool, error));
    const tvs_slot_map *map = &state->costs.map;
    state->relaxation =
        (tvs_relaxation){.graph = problem->graph,
                         .settings = settings,
                         .isa = map->isa,
                         .span = map->span,
                         .width = map->width,
                         .dense = state->dense || is_small(problem->graph, map->width)};
    TVS_TRY(tvs_relaxation_init(&state->relaxation, pool, error));
    TVS_TRY(tvs_labelling_init(&state->best, problem, pool, error));
    TVS_ALLOCATE(pool, state->wanted, state->relaxation.dense ? 0 : nodes);
    TVS_ALLOCATE(pool, state->touched, nodes);
    TVS_ALLOCATE(pool, state->loading.totals, STRIPES * tvs_costs_padded_width(&state->costs));
    TVS_ALLOCATE(pool, state->review.verdicts, nodes / tvs_forest_block_size(map->width) + 1);
    TVS_ALLOCATE(pool, state->review.undecided, nodes);
    state->review.forests = tvs_forests_allocate(&state->relaxation, pool);
    TVS_TRY(tvs_pool_check(pool, error));
    tvs_atv_reload(state);
    return TVSEG_OK;
}

static bool run_stage(tvs_atv *state, tvs_block_fn *body)
{
    return tvs_parallel_until(&state->settings->deadline, &state->loading.done,
                              state->settings->threads, state->problem->graph->node_count,
                              tvs_relaxation_grain(&state->relaxation), body, state);
}

/* Without smoothing the cheapest label is the answer, and only doubles can tell it for sure. */
static uint32_t choose_label(const tvs_atv *state, size_t node, const double *row, double least)
{
    const tvs_problem *problem = state->problem;
    if (node < state->loading.labelled &&
        tvs_problem_allows(problem, node, state->best.labels[node]))
        return state->best.labels[node];
    if (problem->start_labels || problem->candidates.offsets || problem->areas[node] == 0 ||
        problem->beta == 0)
        return tvs_problem_start_label(problem, node);
    const tvs_cost_kernels *kernels = state->costs.kernels;
    return state->costs.map.labels[kernels->find_slot(row, least)];
}

static tvs_groups group_of_label(const tvs_atv *state, size_t node)
{
    const tvs_slot_map *map = &state->costs.map;
    return tvs_slot_map_group(map, map->slots[state->best.labels[node]]);
}

static void fill_node(const tvs_atv *state, size_t node, const double *row)
{
    const tvs_slot_map *map = &state->costs.map;
    state->costs.kernels->store(&state->relaxation, node, row);
    if (node >= state->loading.with_phi) {
        const uint32_t slot = map->slots[state->best.labels[node]];
        tvs_cell(&state->relaxation.nodes, node,
                 group_of_label(state, node))[slot % (uint32_t)map->span] = 1;
    }
}

static void fill_draft(const tvs_atv *state, size_t node, const double *row, double least)
{
    const tvs_slot_map *map = &state->costs.map;
    const tvs_draft *draft = state->relaxation.draft;
    state->costs.kernels->store_draft(draft, node, row, least);
    if (node >= state->loading.with_phi)
        tvs_draft_phi(draft, node)[map->slots[state->best.labels[node]]] = TVS_DRAFT_PHI;
}

/* Rows that have every label need not wait for the survey, so it fills them on its way. */
static void survey_node(const tvs_atv *state, size_t node, const double *row, double *totals)
{
    const tvs_slot_map *map = &state->costs.map;
    const tvs_cost_kernels *kernels = state->costs.kernels;
    const double least = kernels->add_up(map, row, totals);
    state->best.labels[node] = choose_label(state, node, row, least);
    if (state->relaxation.draft)
        fill_draft(state, node, row, least);
    else if (state->relaxation.dense)
        fill_node(state, node, row);
    else
        state->wanted[node] |= kernels->find_groups(map, row, least + tvs_atv_reach(state, node));
}

/* The block counts from the first node of this round. A few nodes go through each stage together,
 * so that none waits for its own last result. */
static void survey_nodes(void *context, tvs_block block)
{
    const tvs_atv *state = context;
    const size_t width = state->costs.map.width, end = state->loading.done + block.end;
    const size_t stripe = block.begin / tvs_relaxation_grain(&state->relaxation);
    double *totals = state->loading.totals + stripe * tvs_costs_padded_width(&state->costs);
    double *rows = state->review.forests[block.worker].rows;
    for (size_t first = state->loading.done + block.begin; first < end; first += TVS_LEAST_BLOCK) {
        const size_t count = end - first < TVS_LEAST_BLOCK ? end - first : TVS_LEAST_BLOCK;
        for (size_t i = 0; i < count; i++)
            tvs_costs_row(&state->costs, first + i, rows + i * width);
        for (size_t i = 0; i < count; i++)
            survey_node(state, first + i, rows + i * width, totals);
        for (size_t n = first; n < first + count; n++)
            tvs_labelling_set(&state->best, n, state->best.labels[n]);
    }
}

static void add_groups_of_labels(void *context, tvs_block nodes)
{
    const tvs_atv *state = context;
    const tvs_graph *graph = state->problem->graph;
    for (size_t n = nodes.begin; n < nodes.end; n++) {
        tvs_groups groups = group_of_label(state, n);
        for (size_t a = graph->first_arc[n]; a < graph->first_arc[n + 1]; a++)
            groups |= group_of_label(state, graph->arcs[a].node);
        state->wanted[n] |= groups;
    }
}

static void draw_conclusions(tvs_atv *state)
{
    const size_t width = state->costs.map.width, padded = tvs_costs_padded_width(&state->costs);
    double *totals = state->loading.totals;
    for (size_t stripe = 1; stripe < STRIPES; stripe++)
        for (size_t slot = 0; slot <= width; slot++)
            totals[slot] += totals[stripe * padded + slot];
    state->least_cost = totals[width];
    state->review.bound = fmax(state->review.bound, state->least_cost);
    state->uniform_slot = tvs_dense_place_of_least(totals, width);
    state->uniform_energy =
        totals[state->uniform_slot] + tvs_costs_error(&state->costs) * state->total_area;
    state->review.energy = tvs_labelling_energy(&state->best, state->settings->threads);
}

/* Chooses each node's first groups, and sums the costs of each label. */
static bool survey(tvs_atv *state)
{
    const size_t nodes = state->problem->graph->node_count,
                 grain = tvs_relaxation_grain(&state->relaxation);
    do {
        const size_t left = nodes - state->loading.done;
        const size_t round = left < STRIPES * grain ? left : STRIPES * grain;
        tvs_parallel_for(state->settings->threads, round, grain, survey_nodes, state);
        state->loading.done += round;
    } while (state->loading.done < nodes && !tvs_deadline_passed(&state->settings->deadline));
    if (state->loading.labelled < state->loading.done)
        state->loading.labelled = state->loading.done;
    if (state->loading.done < nodes)
        return false;
    if (!tvs_has_every_label(&state->relaxation))
        tvs_parallel_for(state->settings->threads, nodes, grain, add_groups_of_labels, state);
    draw_conclusions(state);
    return true;
}

void tvs_atv_drop_draft(tvs_atv *state)
{
    tvs_draft_free(state->relaxation.draft);
    state->relaxation.draft = NULL;
    state->loading.with_phi = 0;
    state->review.count = 0;
    tvs_atv_touch_all(state);
    begin_survey(state);
}

void tvs_atv_grow(tvs_atv *state)
{
    for (size_t n = 0; n < state->problem->graph->node_count; n++)
        state->touched[n] |= state->wanted[n] != state->relaxation.nodes.of[n].groups;
    begin_stage(state, TVS_STAGE_WIDEN);
}

static tvseg_status widen(tvs_atv *state, tvseg_error *error)
{
    tvs_relaxation *relaxation = &state->relaxation;
    const size_t nodes = relaxation->graph->node_count;
    if (tvs_relaxation_widen(relaxation, state->wanted, &state->pool, NULL) == TVSEG_OK)
        return TVSEG_OK;
    double cells = 0;
    for (size_t n = 0; n < nodes; n++)
        cells += (double)(relaxation->dense ? relaxation->width / relaxation->span
                                            : tvs_group_count(state->wanted[n]));
    const double rows = 2 + (double)relaxation->graph->edge_count / (double)nodes;
    return TVS_FAIL(error, TVSEG_ERROR_MEMORY,
                    "out of memory: A-TV needs at least %.0f MB for %zu elements and %zu labels",
                    ceil(cells * rows * (double)(relaxation->span * sizeof(float)) / 0x1p20), nodes,
                    state->problem->label_count);
}

static void fill_nodes(void *context, tvs_block nodes)
{
    const tvs_atv *state = context;
    double *row = state->review.forests[nodes.worker].rows;
    for (size_t n = nodes.begin; n < nodes.end; n++)
        if (state->touched[n]) {
            tvs_costs_row(&state->costs, n, row);
            fill_node(state, n, row);
        }
}

/* After a stage that gives each node behind it a phi. */
static void count_phi(tvs_loading *loading)
{
    if (loading->with_phi < loading->done)
        loading->with_phi = loading->done;
}

tvseg_status tvs_atv_load(tvs_atv *state, tvseg_error *error)
{
    tvs_loading *loading = &state->loading;
    const bool dense = tvs_has_every_label(&state->relaxation);
    if (loading->stage == TVS_STAGE_SURVEY) {
        if (dense && !state->relaxation.draft)
            TVS_TRY(widen(state, error));
        const bool complete = survey(state);
        if (dense)
            count_phi(loading);
        if (complete)
            begin_stage(state, dense ? TVS_STAGE_LOADED : TVS_STAGE_WIDEN);
    }
    if (loading->stage == TVS_STAGE_WIDEN) {
        TVS_TRY(widen(state, error));
        begin_stage(state, TVS_STAGE_FILL);
    }
    if (loading->stage == TVS_STAGE_FILL) {
        const bool complete = run_stage(state, fill_nodes);
        count_phi(loading);
        if (complete)
            begin_stage(state, TVS_STAGE_LOADED);
    }
    return TVSEG_OK;
}
