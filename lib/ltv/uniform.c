#include "ltv/uniform.h"

#include "ltv/costs.h"

enum { GRAIN = 1024, SAMPLES = 512, COST_NANOSECONDS = 40 };

typedef struct trial {
    const tvs_uniform *uniform;
    const tvs_problem *problem;
    uint32_t label;
} trial;

void tvs_uniform_allocate(tvs_uniform *uniform, const tvs_problem *problem, tvs_pool *pool)
{
    TVS_ALLOCATE(pool, uniform->prices, problem->label_count);
    TVS_ALLOCATE(pool, uniform->labels, problem->graph->node_count);
}

static void price_labels(void *context, tvs_block block, double *sums)
{
    (void)sums;
    const trial *job = context;
    const size_t nodes = job->problem->graph->node_count;
    for (size_t label = block.begin; label < block.end; label++) {
        double price = 0;
        for (size_t n = 0; n < nodes; n += nodes / SAMPLES + 1)
            price += job->problem->areas[n] * tvs_problem_cost(job->problem, n, label);
        job->uniform->prices[label] = price;
    }
}

bool tvs_uniform_price(tvs_uniform *uniform, const tvs_problem *problem, tvs_pass *pass)
{
    return tvs_pass_run(pass, problem->label_count, GRAIN, (size_t)SAMPLES * COST_NANOSECONDS,
                        price_labels, &(trial){uniform, problem, 0});
}

static uint32_t choose_label(const tvs_uniform *uniform, const tvs_problem *problem)
{
    for (size_t n = 0; problem->pins && n < problem->graph->node_count; n++)
        if (tvs_problem_pin(problem, n) != TVSEG_NO_LABEL)
            return tvs_problem_pin(problem, n);
    uint32_t best = 0;
    for (uint32_t label = 1; label < problem->label_count; label++)
        best = uniform->prices[label] < uniform->prices[best] ? label : best;
    return best;
}

static void label_nodes(void *context, tvs_block block, double *sums)
{
    const trial *job = context;
    const tvs_problem *problem = job->problem;
    uint32_t *labels = job->uniform->labels;
    for (size_t n = block.begin; n < block.end; n++) {
        labels[n] = tvs_problem_substitute(problem, problem->graph->elements[n], job->label);
        sums[0] += problem->areas[n] * tvs_problem_cost(problem, n, labels[n]);
    }
}

static void sum_jumps(void *context, tvs_block block, double *sums)
{
    const trial *job = context;
    const tvs_problem *problem = job->problem;
    for (size_t e = block.begin; e < block.end; e++) {
        const uint32_t plus = job->uniform->labels[problem->graph->ends[e][0]];
        const uint32_t minus = job->uniform->labels[problem->graph->ends[e][1]];
        if (plus != minus)
            sums[0] += problem->lengths[e] *
                       tvs_problem_angle(problem, problem->labels[plus], problem->labels[minus]);
    }
}

bool tvs_uniform_spread(tvs_uniform *uniform, const tvs_problem *problem, tvs_pass *pass)
{
    const tvs_graph *graph = problem->graph;
    trial job = {uniform, problem, choose_label(uniform, problem)};
    if (!tvs_pass_run(pass, graph->node_count, GRAIN, tvs_ltv_search_time(problem), label_nodes,
                      &job))
        return false;
    const tvs_sums jumps =
        tvs_parallel_sum(pass->threads, graph->edge_count, GRAIN, sum_jumps, &job);
    uniform->energy = pass->sums.of[0] + problem->beta * jumps.of[0];
    return true;
}

void tvs_uniform_prefer(const tvs_uniform *uniform, const tvs_problem *problem, int threads,
                        tvs_answer *answer)
{
    if (uniform->energy == INFINITY ||
        tvs_answer_energy(answer, problem, threads) <= uniform->energy)
        return;
    for (size_t n = 0; n < problem->graph->node_count; n++) {
        answer->labels[n] = answer->assignment.labels[n] = uniform->labels[n];
        answer->centres[n] = problem->labels[uniform->labels[n]];
        answer->assignment.offsets[n + 1] = n + 1;
        answer->assignment.weights[n] = 1;
    }
}
