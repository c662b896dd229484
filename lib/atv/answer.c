/* The best answer that the state has, however early it was stopped. */
#include <string.h>

#include "atv/driver.h"
#include "atv/state.h"

static uint32_t label_at_once(const tvs_atv *state, size_t node)
{
    const tvs_problem *problem = state->problem;
    if (node < state->loading.labelled &&
        tvs_problem_allows(problem, node, state->best.labels[node]))
        return state->best.labels[node];
    return tvs_has_angles(problem) && !problem->start_labels
               ? tvs_problem_near_label(problem, node, problem->normals[node])
               : tvs_problem_start_label(problem, node);
}

/* Before all costs have been seen. No angle is below 0. */
static void answer_at_once(const tvs_atv *state, tvs_answer *answer)
{
    const tvs_problem *problem = state->problem;
    double bound = 0;
    for (size_t n = 0; n < problem->graph->node_count; n++) {
        answer->labels[n] = label_at_once(state, n);
        if (!tvs_has_angles(problem))
            bound += problem->areas[n] *
                     tvs_problem_cost(problem, n, tvs_problem_cheapest_label(problem, n));
    }
    tvs_atv_certify(answer, tvs_answer_energy(answer, problem, state->settings->threads), bound);
}

/* The caller's start labels stand until the first review. */
static bool prefers_one_label(const tvs_atv *state)
{
    const tvs_problem *problem = state->problem;
    const bool started =
        isfinite(state->review.gap) || (!problem->start_labels && !problem->candidates.start);
    return started && state->uniform_energy < state->review.energy;
}

tvseg_status tvs_atv_answer(const tvs_atv *state, tvs_answer *answer, tvseg_error *error)
{
    const tvs_review *review = &state->review;
    const size_t nodes = state->problem->graph->node_count;
    TVS_ALLOCATE(&answer->pool, answer->labels, nodes);
    TVS_TRY(tvs_pool_check(&answer->pool, error));
    if (review->bound == -INFINITY) {
        answer_at_once(state, answer);
        return TVSEG_OK;
    }
    const int threads = state->settings->threads;
    double energy;
    if (prefers_one_label(state)) {
        for (size_t n = 0; n < nodes; n++)
            answer->labels[n] = tvs_slot_map_label(&state->costs.map, n, state->uniform_slot);
        energy = tvs_answer_energy(answer, state->problem, threads);
    } else {
        memcpy(answer->labels, state->best.labels, nodes * sizeof *answer->labels);
        energy = tvs_labelling_energy(&state->best, threads);
    }
    tvs_atv_certify(answer, energy, review->bound);
    const bool phi_is_better = review->relaxed_energy < (energy + review->bound) / 2 &&
                               energy - review->bound > 1e-9 * fabs(energy);
    return phi_is_better ? tvs_atv_copy_mixtures(state, answer, error) : TVSEG_OK;
}
