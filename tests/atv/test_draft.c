/* The draft in 16 bits, against the step's formula in doubles and across instruction sets. */
#include <string.h>

#include "atv/kernels.h"
#include "atv/state.h"
#include "fixture.h"

/* Rows of one to eight of the narrowest vectors. */
static const size_t label_counts[] = {5, 12, 20, 30, 44, TVS_DRAFT_LABELS};

static const double DUAL_STEP = 0.5;

/* The state must not move. */
static void begin_draft(tvs_atv *state, const fixture *f, size_t sweeps)
{
    *state = (tvs_atv){.cap = INFINITY};
    ASSERT_OK(tvs_atv_init(state, &f->problem, &f->settings, &test_error));
    ASSERT_OK(tvs_draft_create(&state->relaxation, &state->relaxation.draft, &test_error));
    ASSERT_OK(tvs_atv_load(state, &test_error));
    ck_assert(tvs_draft_sweep(state->relaxation.draft, sweeps));
}

static void end_draft(tvs_atv *state)
{
    tvs_draft_free(state->relaxation.draft);
    tvs_pool_release(&state->pool);
}

static double phi_at(const tvs_draft *draft, size_t node, size_t slot)
{
    return (double)tvs_draft_phi(draft, node)[slot] / TVS_DRAFT_PHI;
}

static double clip(double x, double lowest, double highest)
{
    return fmax(lowest, fmin(highest, x));
}

/* Phi less the prices that two dual steps would give, from the problem's own numbers. */
static double trial_of(const tvs_atv *state, size_t node, size_t slot)
{
    const tvs_problem *problem = state->problem;
    const tvs_graph *graph = problem->graph;
    const tvs_draft *draft = state->relaxation.draft;
    const uint32_t label = tvs_slot_map_label(&state->costs.map, node, slot);
    double price = problem->areas[node] * tvs_problem_cost(problem, node, label), unit = 0;
    for (size_t a = graph->first_arc[node]; a < graph->first_arc[node + 1]; a++) {
        const tvs_arc arc = graph->arcs[a];
        const double weight = problem->beta * problem->lengths[arc.edge];
        const double outflow =
            (arc.node > node ? 1.0 : -1.0) * tvs_draft_flow(draft, arc.edge)[slot] / TVS_DRAFT_FLOW;
        const double rise = DUAL_STEP * (phi_at(draft, node, slot) - phi_at(draft, arc.node, slot));
        price += weight * clip(outflow + 2 * rise, -1, 1);
        unit += weight;
    }
    return phi_at(draft, node, slot) - price / (unit * DUAL_STEP);
}

static void predict_step(const tvs_atv *state, size_t node, double *phi)
{
    const size_t labels = state->problem->label_count;
    double sum = 0, support = 0;
    for (size_t slot = 0; slot < labels; slot++) {
        const bool inside = phi_at(state->relaxation.draft, node, slot) > 0;
        phi[slot] = trial_of(state, node, slot);
        sum += inside ? phi[slot] : 0;
        support += inside;
    }
    for (size_t slot = 0; slot < labels; slot++)
        phi[slot] = clip(phi[slot] - (sum - 1) / support, 0, 1);
}

static void step_alone(tvs_draft *draft, size_t node)
{
    const size_t nodes = draft->relaxation->graph->node_count;
    memset(draft->due, false, nodes);
    draft->due[node] = true;
    draft->threshold = INT16_MAX;
    TVS_KERNELS_FOR(tvs_draft, draft->isa)->sweep(draft, (tvs_block){.end = nodes});
}

TEST_LOOP(a_step_follows_the_formula, COUNT_OF(label_counts))
{
    const size_t labels = label_counts[_i];
    fixture f;
    fixture_set_up(&f, (recipe){2, 40, labels, labels, 2, 1});
    tvs_atv state;
    begin_draft(&state, &f, 4);
    double moved = 0;
    for (size_t node = 0; node < f.graph.node_count; node++) {
        double expected[TVS_DRAFT_LABELS] = {0};
        predict_step(&state, node, expected);
        for (size_t slot = 0; slot < labels; slot++)
            moved += fabs(expected[slot] - phi_at(state.relaxation.draft, node, slot));
        step_alone(state.relaxation.draft, node);
        for (size_t slot = 0; slot < labels; slot++)
            ck_assert_double_eq_tol(phi_at(state.relaxation.draft, node, slot), expected[slot],
                                    1e-3);
    }
    ck_assert_double_gt(moved, 1);
    end_draft(&state);
    tvs_pool_release(&f.pool);
}

static void assert_same_numbers(const tvs_draft *a, const tvs_draft *b, size_t labels)
{
    const tvs_graph *graph = a->relaxation->graph;
    size_t different = 0;
    for (size_t n = 0; n < graph->node_count; n++)
        different += !!memcmp(tvs_draft_phi(a, n), tvs_draft_phi(b, n), labels * sizeof(int16_t));
    for (size_t e = 0; e < graph->edge_count; e++)
        different += !!memcmp(tvs_draft_flow(a, e), tvs_draft_flow(b, e), labels * sizeof(int16_t));
    ck_assert_uint_eq(different, 0);
}

TEST_LOOP(neither_threads_nor_instruction_sets_change_a_bit, COUNT_OF(label_counts))
{
    const size_t labels = label_counts[_i];
    fixture plain;
    fixture_set_up(&plain, (recipe){10, 120, labels, labels, 0.3, 2});
    plain.settings.isa = TVS_ISA_PLAIN;
    tvs_atv expected;
    begin_draft(&expected, &plain, 8);
    for (int isa = 0; isa <= (int)tvs_isa_best(); isa++) {
        fixture other = plain;
        other.settings = (tvs_settings){.threads = 2, .isa = (tvs_isa)isa};
        tvs_atv found;
        begin_draft(&found, &other, 8);
        assert_same_numbers(found.relaxation.draft, expected.relaxation.draft, labels);
        end_draft(&found);
    }
    end_draft(&expected);
    tvs_pool_release(&plain.pool);
}

static void assert_phi_is_the_labels(const tvs_atv *state)
{
    const tvs_slot_map *map = &state->costs.map;
    size_t wrong = 0;
    for (size_t n = 0; n < state->problem->graph->node_count; n++) {
        const size_t slot = map->slots[state->best.labels[n]];
        const float *phi = tvs_cell(&state->relaxation.nodes, n, tvs_slot_map_group(map, slot));
        wrong += phi[slot % map->span] != 1;
    }
    ck_assert_uint_eq(wrong, 0);
}

TEST(the_rows_take_over_the_labels_and_the_bound)
{
    fixture f;
    fixture_set_up(&f, (recipe){12, 12, 20, 20, 0.3, 3});
    tvs_atv state;
    begin_draft(&state, &f, 16);
    ck_assert(tvs_atv_review(&state));
    const tvs_review drafted = state.review;
    ck_assert_double_gt(drafted.bound, state.least_cost);
    tvs_atv_drop_draft(&state);
    ASSERT_OK(tvs_atv_load(&state, &test_error));
    ck_assert(state.review.energy == drafted.energy && state.review.bound == drafted.bound);
    assert_phi_is_the_labels(&state);
    end_draft(&state);
    tvs_pool_release(&f.pool);
}

TEST(a_deadline_may_put_off_the_taking_over)
{
    fixture f;
    fixture_set_up(&f, (recipe){200, 200, 5, 5, 0.3, 4});
    tvs_atv state;
    begin_draft(&state, &f, 4);
    tvs_atv_drop_draft(&state);
    const atomic_bool cancelled = true;
    f.settings.deadline.cancelled = &cancelled;
    size_t calls = 0;
    for (; !tvs_atv_is_loaded(&state); calls++)
        ASSERT_OK(tvs_atv_load(&state, &test_error));
    ck_assert_uint_gt(calls, 1);
    assert_phi_is_the_labels(&state);
    end_draft(&state);
    tvs_pool_release(&f.pool);
}
