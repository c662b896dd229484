#include "fixture.h"

static void link_grid(fixture *f, recipe how)
{
    uint32_t *ends;
    TVS_ALLOCATE(&f->pool, ends, 6 * how.columns * how.rows);
    size_t edges = 0;
    for (size_t n = 0; n < how.columns * how.rows; n++)
        for (size_t way = 1; way < 4; way++) {
            const size_t column = n % how.columns + way % 2, row = n / how.columns + way / 2;
            if (column < how.columns && row < how.rows) {
                ends[2 * edges] = (uint32_t)n;
                ends[2 * edges++ + 1] = (uint32_t)(row * how.columns + column);
            }
        }
    ASSERT_OK(
        tvs_graph_link(&f->graph, how.columns * how.rows, ends, edges, 1, &f->pool, &test_error));
}

void fixture_set_up(fixture *f, recipe how)
{
    *f = (fixture){.settings = {.threads = 1, .isa = tvs_isa_best()}};
    link_grid(f, how);
    const size_t nodes = f->graph.node_count;
    double *areas, *lengths, *costs;
    size_t *offsets;
    uint32_t *labels;
    f->problem = (tvs_problem){
        .graph = &f->graph,
        .areas = TVS_ALLOCATE(&f->pool, areas, nodes),
        .lengths = TVS_ALLOCATE(&f->pool, lengths, f->graph.edge_count),
        .beta = how.beta,
        .label_count = how.labels,
        .candidates = {.offsets = TVS_ALLOCATE(&f->pool, offsets, nodes + 1),
                       .labels = TVS_ALLOCATE(&f->pool, labels, nodes * how.candidates),
                       .costs = TVS_ALLOCATE(&f->pool, costs, nodes * how.candidates)}};
    shape_random random = {how.seed};
    for (size_t e = 0; e < f->graph.edge_count; e++)
        lengths[e] = 0.2 + shape_random_uniform(&random);
    for (size_t n = 0; n < nodes; n++) {
        areas[n] = 0.5 + shape_random_uniform(&random);
        offsets[n + 1] = (n + 1) * how.candidates;
        const size_t first = n / how.columns * (how.labels - how.candidates + 1) / how.rows;
        for (size_t k = 0; k < how.candidates; k++) {
            labels[offsets[n] + k] = (uint32_t)(first + k);
            costs[offsets[n] + k] = 1 + shape_random_normal(&random) +
                                    cos(0.1 * (double)(n % how.columns) + (double)(first + k));
        }
    }
}

static tvseg_status run(const fixture *f, void **state, tvs_answer *answer, solution *found)
{
    TVS_TRY(tvs_atv_driver.create(&f->problem, &f->settings, state, &test_error));
    while (found->report.outcome != TVSEG_OUTCOME_CONVERGED && found->iterations < 2000) {
        found->report = TVS_EMPTY_REPORT;
        TVS_TRY(tvs_atv_driver.step(*state, &found->report, &test_error));
        ++*(found->report.put_off ? &found->put_off : &found->iterations);
    }
    TVS_TRY(tvs_atv_driver.answer(*state, answer, &test_error));
    for (size_t n = 0; n < f->graph.node_count; n++)
        found->energy += tvs_problem_allows(&f->problem, n, answer->labels[n]) ? 0 : INFINITY;
    found->energy += tvs_answer_energy(answer, &f->problem, 1);
    found->bound = found->energy - answer->gap;
    return TVSEG_OK;
}

tvseg_status fixture_solve(const fixture *f, solution *found)
{
    void *state = NULL;
    tvs_answer answer = {0};
    *found = (solution){.report = TVS_EMPTY_REPORT};
    const tvseg_status status = run(f, &state, &answer, found);
    tvs_pool_release(&answer.pool);
    if (state)
        tvs_atv_driver.destroy(state);
    return status;
}
