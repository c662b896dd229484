/* Judging an iterate: its lower bound, its best labels, what it lacks, and whether to stop. */
#include <float.h>
#include <string.h>

#include "atv/kernels.h"
#include "atv/state.h"

#define DEFAULT_TOLERANCE 1e-4

/* Once phi is good enough, the labels get this many more reviews to catch up. */
enum { LAST_REVIEWS = 3 };

/* A review draws up to so many labellings from phi, if the gap is below this share of the energy.
 */
enum { DRAWS = 6 };
static const double NEAR_THE_END = 0.005;

/* Flows raise what a node pays a little above the cost of its label. */
static const double SHARE_OF_REACH = 0.3;

/* A run has stalled if an iteration leaves this much of the gap. */
static const double STALLED = 0.95;

static const double CAP_GROWTH = 8;

static bool is_patient(const tvs_review *review)
{
    return review->count >= TVS_PATIENCE;
}

/* A label that costs less than the node's own is priced out only by flows, so the node wants it. */
static void want_cheaper_labels(const tvs_atv *state, const tvs_forest *forest)
{
    const tvs_slot_map *map = &state->costs.map;
    const tvs_cost_kernels *kernels = state->costs.kernels;
    const double *row = forest->rows;
    for (size_t n = forest->nodes.begin; n < forest->nodes.end; n++, row += map->width)
        state->wanted[n] |= kernels->find_groups(
            map, row, state->best.paid[n] + SHARE_OF_REACH * tvs_atv_reach(state, n));
}

/* The forest sees all labels. Where it takes one that a node lacks, that node and its neighbours in
 * the block want the group. Returns whether any node wants more than it has. */
static bool want_forest_labels(const tvs_atv *state, const tvs_forest *forest)
{
    const tvs_graph *graph = state->problem->graph;
    const size_t begin = forest->nodes.begin, count = forest->nodes.end - begin;
    bool any = false;
    for (size_t n = begin; n < forest->nodes.end; n++) {
        const tvs_groups has = state->relaxation.nodes.of[n].groups;
        const tvs_groups lacks =
            tvs_slot_map_group(&state->costs.map, forest->slots[n - begin]) & ~has;
        state->wanted[n] |= lacks;
        any |= state->wanted[n] != has;
        for (size_t a = graph->first_arc[n]; lacks && a < graph->first_arc[n + 1]; a++)
            if (graph->arcs[a].node - begin < count)
                state->wanted[graph->arcs[a].node] |= lacks;
    }
    return any;
}

/* The exact cost of the best label is at hand, so the bound can meet the energy to the last digit.
 */
static void fill_rows(const tvs_atv *state, const tvs_forest *forest)
{
    const tvs_slot_map *map = &state->costs.map;
    double *row = forest->rows;
    for (size_t n = forest->nodes.begin; n < forest->nodes.end; n++, row += map->width) {
        tvs_costs_row(&state->costs, n, row);
        row[map->slots[state->best.labels[n]]] = state->best.paid[n];
    }
}

static bool is_touched(const tvs_atv *state, tvs_block nodes)
{
    return memchr(state->touched + nodes.begin, true, nodes.end - nodes.begin);
}

static tvs_verdict *verdict_on(const tvs_atv *state, tvs_block nodes)
{
    return &state->review.verdicts[nodes.begin / tvs_forest_block_size(state->relaxation.width)];
}

static void propose_slots(const tvs_atv *state, tvs_block nodes, const uint32_t *slots)
{
    const tvs_slot_map *map = &state->costs.map;
    for (size_t n = nodes.begin; n < nodes.end; n++, slots++)
        if (*slots != map->slots[state->best.proposals[n]])
            tvs_labelling_propose(&state->best, n, tvs_slot_map_label(map, n, *slots));
}

static void round_block(void *context, tvs_block nodes)
{
    const tvs_atv *state = context;
    if (!is_touched(state, nodes))
        return;
    if (is_patient(&state->review))
        verdict_on(state, nodes)->relaxed_energy = tvs_atv_relaxed_energy(state, nodes);
    uint32_t *slots = state->review.forests[nodes.worker].slots;
    for (size_t n = nodes.begin; n < nodes.end; n++)
        slots[n - nodes.begin] = state->costs.map.slots[state->best.labels[n]];
    const tvs_draft *draft = state->relaxation.draft;
    if (draft)
        TVS_KERNELS_FOR(tvs_draft, draft->isa)->round(draft, nodes, slots, state->review.undecided);
    else
        TVS_KERNELS_FOR(tvs_reading, state->relaxation.isa)
            ->round(&state->relaxation, nodes, slots, state->review.undecided);
    propose_slots(state, nodes, slots);
}

static void solve_block(void *context, tvs_block nodes)
{
    const tvs_atv *state = context;
    if (!is_touched(state, nodes))
        return;
    tvs_forest *forest = &state->review.forests[nodes.worker];
    tvs_verdict *verdict = verdict_on(state, nodes);
    tvs_forest_grow(forest, &state->relaxation, nodes);
    fill_rows(state, forest);
    const bool sparse = !tvs_has_every_label(&state->relaxation);
    if (sparse && !is_patient(&state->review))
        want_cheaper_labels(state, forest);
    verdict->bound = tvs_forest_solve(forest, &state->relaxation, state->problem);
    verdict->wants_groups = sparse && want_forest_labels(state, forest);
    propose_slots(state, nodes, forest->slots);
    memset(state->touched + nodes.begin, false, nodes.end - nodes.begin);
}

static void draw_block(void *context, tvs_block nodes)
{
    const tvs_atv *state = context;
    tvs_atv_draw_labels(state, nodes,
                        (uint32_t)(state->review.count * DRAWS + state->review.draws));
}

static tvs_verdict sum_verdicts(const tvs_atv *state)
{
    const size_t size = tvs_forest_block_size(state->relaxation.width);
    tvs_verdict sum = {0};
    for (size_t i = 0; i * size < state->problem->graph->node_count; i++) {
        const tvs_verdict *verdict = &state->review.verdicts[i];
        sum.bound += verdict->bound;
        sum.relaxed_energy += verdict->relaxed_energy;
        sum.wants_groups |= verdict->wants_groups;
    }
    return sum;
}

static double best_energy(const tvs_atv *state)
{
    return fmin(state->review.energy, state->uniform_energy);
}

double tvs_atv_tolerance(const tvs_atv *state)
{
    return state->settings->tolerance > 0 ? state->settings->tolerance : DEFAULT_TOLERANCE;
}

/* The gap that is small enough. Where costs are negative, their spread gives the scale. No sum of
 * so many doubles can be trusted to meet another more closely than the last term. */
static double enough(const tvs_atv *state)
{
    const double energy = best_energy(state);
    const double size = fmax(fabs(energy), energy - state->least_cost);
    return fmax(tvs_atv_tolerance(state), 1e3 * DBL_EPSILON) * size +
           DBL_EPSILON * state->relaxation.total_unit + DBL_MIN;
}

/* The cap or the rounding of the costs may be why a run has stalled. Both then give way. */
static void remove_obstacles(tvs_atv *state)
{
    const bool cuts_capped = tvs_atv_cuts_capped_edge(state);
    const bool too_rough = tvs_costs_error(&state->costs) * state->total_area > enough(state) / 2;
    if (!cuts_capped && !too_rough)
        return;
    state->cap *= cuts_capped ? CAP_GROWTH : 1;
    state->costs.exact |= too_rough;
    tvs_atv_reweigh(state);
}

/* Goes on with a pass over the blocks, and then takes the best of what they have proposed. */
static bool run_pass(tvs_atv *state, size_t *done, tvs_block_fn *body)
{
    const size_t nodes = state->problem->graph->node_count;
    if (*done == nodes)
        return true;
    if (!tvs_parallel_until(&state->settings->deadline, done, state->settings->threads, nodes,
                            tvs_forest_block_size(state->relaxation.width), body, state))
        return false;
    state->review.energy += tvs_labelling_fuse(&state->best);
    return true;
}

/* Far from the optimum, phi is undecided nearly everywhere and no draw could end the run. */
static bool needs_draw(const tvs_atv *state)
{
    const double gap = best_energy(state) - state->review.bound;
    return gap > enough(state) &&
           (gap < NEAR_THE_END * fabs(best_energy(state)) || is_patient(&state->review));
}

static bool run_draws(tvs_atv *state)
{
    tvs_review *review = &state->review;
    for (; review->draws < DRAWS && needs_draw(state); review->draws++, review->drawn = 0)
        if (!run_pass(state, &review->drawn, draw_block))
            return false;
    return true;
}

bool tvs_atv_review(tvs_atv *state)
{
    tvs_review *review = &state->review;
    if (review->count == TVS_PATIENCE && review->rounded == 0)
        tvs_atv_touch_all(state);
    if (!run_pass(state, &review->rounded, round_block) ||
        !run_pass(state, &review->solved, solve_block))
        return false;
    const tvs_verdict sum = sum_verdicts(state);
    review->bound = fmax(review->bound, sum.bound);
    if (!run_draws(state))
        return false;
    review->energy = tvs_labelling_energy(&state->best,
                                          state->settings->threads); /* anew, for its last digits */
    review->relaxed_energy = is_patient(review) ? sum.relaxed_energy : INFINITY;
    review->rounded = review->solved = review->draws = 0;
    const double gap = fmin(best_energy(state), review->relaxed_energy) - review->bound;
    review->stalled = review->count > 0 && gap > enough(state) && gap >= STALLED * review->gap;
    review->gap = gap;
    review->lagging += review->gap <= enough(state);
    if (sum.wants_groups)
        tvs_atv_grow(state);
    if (review->stalled && !state->relaxation.draft)
        remove_obstacles(state);
    review->count++;
    return true;
}

void tvs_atv_report(const tvs_atv *state, tvs_report *report)
{
    report->energy = best_energy(state);
    report->lower_bound = fmin(state->review.bound, report->energy);
    report->shortfall = state->review.gap / enough(state);
    const bool labels_suffice = report->energy - state->review.bound <= enough(state);
    const bool phi_suffices = report->shortfall <= 1 && state->review.lagging > LAST_REVIEWS;
    report->outcome =
        labels_suffice || phi_suffices ? TVSEG_OUTCOME_CONVERGED : TVSEG_OUTCOME_UNFINISHED;
}
