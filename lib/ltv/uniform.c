#include "ltv/uniform.h"

#include "core/parallel.h"

enum { GRAIN = 1024, SAMPLES = 512 };

typedef struct trial {
    const tvs_problem *problem;
    uint32_t label;
} trial;

static uint32_t choose_label(const tvs_problem *problem)
{
    const size_t nodes = problem->graph->node_count;
    for (size_t n = 0; problem->pins && n < nodes; n++)
        if (tvs_problem_pin(problem, n) != TVSEG_NO_LABEL)
            return tvs_problem_pin(problem, n);
    uint32_t best = 0;
    double least = INFINITY;
    for (uint32_t label = 0; label < problem->label_count; label++) {
        double cost = 0;
        for (size_t n = 0; n < nodes; n += nodes / SAMPLES + 1)
            cost += problem->areas[n] * tvs_problem_cost(problem, n, label);
        best = cost < least ? label : best;
        least = fmin(least, cost);
    }
    return best;
}

static void sum_costs(void *context, tvs_block block, double *sums)
{
    const trial *job = context;
    const tvs_problem *problem = job->problem;
    for (size_t n = block.begin; n < block.end; n++)
        sums[0] += problem->areas[n] *
                   tvs_problem_cost(problem, n, tvs_uniform_label_at(problem, n, job->label));
}

static void sum_jumps(void *context, tvs_block block, double *sums)
{
    const trial *job = context;
    const tvs_problem *problem = job->problem;
    for (size_t e = block.begin; e < block.end; e++) {
        const uint32_t plus = tvs_uniform_label_at(problem, problem->graph->ends[e][0], job->label);
        const uint32_t minus =
            tvs_uniform_label_at(problem, problem->graph->ends[e][1], job->label);
        if (plus != minus)
            sums[0] += problem->lengths[e] *
                       tvs_problem_angle(problem, problem->labels[plus], problem->labels[minus]);
    }
}

tvs_uniform tvs_ltv_find_uniform(const tvs_problem *problem, int threads)
{
    const tvs_graph *graph = problem->graph;
    trial job = {problem, choose_label(problem)};
    const double costs = tvs_parallel_sum(threads, graph->node_count, GRAIN, sum_costs, &job).of[0];
    const double jumps = tvs_parallel_sum(threads, graph->edge_count, GRAIN, sum_jumps, &job).of[0];
    return (tvs_uniform){job.label, costs + problem->beta * jumps};
}

void tvs_ltv_prefer_uniform(tvs_uniform uniform, const tvs_problem *problem, int threads,
                            tvs_answer *answer)
{
    if (uniform.energy == INFINITY || tvs_answer_energy(answer, problem, threads) <= uniform.energy)
        return;
    for (size_t n = 0; n < problem->graph->node_count; n++) {
        const uint32_t label = tvs_uniform_label_at(problem, n, uniform.label);
        answer->labels[n] = answer->assignment.labels[n] = label;
        answer->centres[n] = problem->labels[label];
        answer->assignment.offsets[n + 1] = n + 1;
        answer->assignment.weights[n] = 1;
    }
}
