/* Where phi mixes labels: drawing labels from it, and phi as an answer of its own, for the rare
 * problem on which no labelling meets the bound. */
#include "atv/kernels.h"
#include "atv/state.h"

/* A heavy edge closes any jump within a few sweeps, unless its flow is at the limit. */
static const float CUT = 0.1F;

typedef struct part {
    uint32_t label;
    double weight;
} part;

/* Goes through the allowed labels of which a node has some. */
typedef struct mixture {
    const tvs_atv *state;
    size_t node, slot;
} mixture;

/* Moves on to a slot that has some of phi, and returns how much, or 0 at the end. */
static float seek_in_rows(mixture *of)
{
    const tvs_slot_map *map = &of->state->costs.map;
    const tvs_rows *rows = &of->state->relaxation.nodes;
    const tvs_groups passed = tvs_slot_map_group(map, of->slot) - 1;
    TVS_EACH_GROUP (group, rows->of[of->node].groups & ~passed) {
        const float *phi = tvs_cell(rows, of->node, group);
        const size_t first = tvs_group_index(group) * map->span;
        for (size_t l = of->slot > first ? of->slot - first : 0; l < map->span; l++)
            if (phi[l] > 0) {
                of->slot = first + l;
                return phi[l];
            }
    }
    return 0;
}

static float seek_in_draft(mixture *of)
{
    const int16_t *phi = tvs_draft_phi(of->state->relaxation.draft, of->node);
    for (; of->slot < of->state->costs.map.width; of->slot++)
        if (phi[of->slot] > 0)
            return (float)phi[of->slot] / TVS_DRAFT_PHI;
    return 0;
}

static bool next_part(mixture *of, part *found)
{
    const tvs_slot_map *map = &of->state->costs.map;
    while (of->slot < map->width) {
        const float weight = of->state->relaxation.draft ? seek_in_draft(of) : seek_in_rows(of);
        if (weight == 0)
            break;
        *found = (part){tvs_slot_map_label(map, of->node, of->slot++), weight};
        if (found->label != TVSEG_NO_LABEL)
            return true;
    }
    return false;
}

/* From 1 to 5. Each odd draw favours the labels that the one before it has slighted. */
static double bias_of(uint32_t label, uint32_t draw)
{
    uint32_t hash = (label + 1) * 0x9E3779B1U + draw / 2 * 0x85EBCA6BU;
    hash = (hash ^ hash >> 15) * 0xC2B2AE35U;
    const double root = 1 + 1.25 * ((draw % 2 ? ~hash : hash) >> 16) / 0x1p16;
    return root * root;
}

static uint32_t draw_label(const tvs_atv *state, size_t node, uint32_t draw)
{
    part chosen = {TVSEG_NO_LABEL, 0}, each;
    for (mixture of = {state, node, 0}; next_part(&of, &each);) {
        each.weight *= bias_of(each.label, draw);
        chosen = each.weight > chosen.weight ? each : chosen;
    }
    return chosen.label;
}

void tvs_atv_draw_labels(const tvs_atv *state, tvs_block nodes, uint32_t draw)
{
    for (size_t n = nodes.begin; n < nodes.end; n++)
        if (state->review.undecided[n])
            tvs_labelling_propose(&state->best, n, draw_label(state, n, draw));
        else if (state->best.proposals[n] != state->best.labels[n])
            tvs_labelling_propose(&state->best, n, TVSEG_NO_LABEL);
}

/* It is infinite if a very long step has lost the sum of the node's phi. */
static double cost_of_mixture(const tvs_atv *state, size_t node)
{
    const tvs_problem *problem = state->problem;
    const tvs_labelling *best = &state->best;
    double cost = 0, mass = 0;
    part each;
    for (mixture of = {state, node, 0}; next_part(&of, &each);) {
        cost += each.weight *
                (each.label == best->labels[node]
                     ? best->paid[node]
                     : problem->areas[node] * tvs_problem_cost(problem, node, each.label));
        mass += each.weight;
    }
    return fabs(mass - 1) < 1e-3 ? cost / mass : INFINITY;
}

double tvs_atv_relaxed_energy(const tvs_atv *state, tvs_block nodes)
{
    const tvs_problem *problem = state->problem;
    const tvs_graph *graph = problem->graph;
    const tvs_reading_kernels *kernels = TVS_KERNELS_FOR(tvs_reading, state->relaxation.isa);
    double energy = 0;
    for (size_t n = nodes.begin; n < nodes.end; n++) {
        energy += cost_of_mixture(state, n);
        for (size_t a = graph->first_arc[n]; a < graph->first_arc[n + 1]; a++) {
            if (graph->arcs[a].node < n)
                continue;
            const uint32_t e = graph->arcs[a].edge;
            energy += problem->beta * problem->lengths[e] * kernels->jump(&state->relaxation, e);
        }
    }
    return energy;
}

bool tvs_atv_cuts_capped_edge(const tvs_atv *state)
{
    const tvs_problem *problem = state->problem;
    const tvs_relaxation *relaxation = &state->relaxation;
    for (size_t e = 0; e < problem->graph->edge_count; e++)
        if (relaxation->weights[e] < problem->beta * problem->lengths[e] &&
            TVS_KERNELS_FOR(tvs_reading, relaxation->isa)->jump(relaxation, e) > CUT)
            return true;
    return false;
}

/* Appends a node's parts by ascending label, with a sum of 1. */
static size_t copy_node(const tvs_atv *state, size_t node, const tvs_assignment *sparse,
                        size_t begin)
{
    size_t end = begin;
    double mass = 0;
    part each;
    for (mixture of = {state, node, 0}; next_part(&of, &each); end++) {
        size_t place = end;
        for (; place > begin && sparse->labels[place - 1] > each.label; place--) {
            sparse->labels[place] = sparse->labels[place - 1];
            sparse->weights[place] = sparse->weights[place - 1];
        }
        sparse->labels[place] = each.label;
        mass += sparse->weights[place] = each.weight;
    }
    for (size_t i = begin; i < end; i++)
        sparse->weights[i] /= mass;
    if (end == begin) {
        sparse->labels[end] = state->best.labels[node];
        sparse->weights[end++] = 1;
    }
    return end;
}

tvseg_status tvs_atv_copy_mixtures(const tvs_atv *state, tvs_answer *answer, tvseg_error *error)
{
    const size_t nodes = state->problem->graph->node_count;
    tvs_assignment *sparse = &answer->assignment;
    size_t entries = nodes;
    part each;
    for (size_t n = 0; n < nodes; n++)
        for (mixture of = {state, n, 0}; next_part(&of, &each);)
            entries++;
    TVS_ALLOCATE(&answer->pool, sparse->offsets, nodes + 1);
    TVS_ALLOCATE(&answer->pool, sparse->labels, entries);
    TVS_ALLOCATE(&answer->pool, sparse->weights, entries);
    TVS_TRY(tvs_pool_check(&answer->pool, error));
    for (size_t n = 0; n < nodes; n++)
        sparse->offsets[n + 1] = copy_node(state, n, sparse, sparse->offsets[n]);
    return TVSEG_OK;
}
