#include "problem/answer.h"

#include "core/parallel.h"

enum { GRAIN = 512 };

typedef struct evaluation {
    const tvs_answer *answer;
    const tvs_problem *problem;
} evaluation;

double tvs_assignment_cost(const tvs_assignment *assignment, const tvs_problem *problem,
                           size_t node)
{
    double cost = 0;
    for (size_t i = assignment->offsets[node]; i < assignment->offsets[node + 1]; i++)
        cost += assignment->weights[i] * tvs_problem_cost(problem, node, assignment->labels[i]);
    return cost;
}

static void sum_costs(void *context, tvs_block block, double *sums)
{
    const evaluation *job = context;
    const tvs_answer *answer = job->answer;
    const bool mixed = answer->centres && answer->assignment.offsets;
    for (size_t n = block.begin; n < block.end; n++)
        sums[0] += job->problem->areas[n] *
                   (mixed ? tvs_assignment_cost(&answer->assignment, job->problem, n)
                          : tvs_problem_cost(job->problem, n, answer->labels[n]));
}

static void sum_jumps(void *context, tvs_block block, double *sums)
{
    const evaluation *job = context;
    const tvs_answer *answer = job->answer;
    double sum = 0;
    for (size_t e = block.begin; e < block.end; e++) {
        const uint32_t plus = job->problem->graph->ends[e][0],
                       minus = job->problem->graph->ends[e][1];
        const double jump = answer->centres ? tvs_problem_angle(job->problem, answer->centres[plus],
                                                                answer->centres[minus])
                                            : 2.0 * (answer->labels[plus] != answer->labels[minus]);
        sum += job->problem->lengths[e] * jump;
    }
    sums[0] = sum;
}

double tvs_answer_energy(const tvs_answer *answer, const tvs_problem *problem, int threads)
{
    evaluation job = {answer, problem};
    const tvs_graph *graph = problem->graph;
    return tvs_parallel_sum(threads, graph->node_count, GRAIN, sum_costs, &job).of[0] +
           problem->beta *
               tvs_parallel_sum(threads, graph->edge_count, GRAIN, sum_jumps, &job).of[0];
}
