/* Hands a trial's A-TV problem to alpha expansion, in the same Z order that our solvers use. */
#include "core/clock.h"
#include "expansion.h"
#include "solver/solver.h"
#include "trial.h"

figures time_expansion(const trial *what)
{
    tvseg_solver *solver = trial_solver(what, trial_mesh(what));
    require(tvs_solver_prepare_problem(solver, &trial_error));
    const tvs_problem *problem = &solver->instance.problem;
    const tvs_graph *graph = problem->graph;
    const size_t count = graph->node_count;
    tvs_answer answer = {0};
    double *costs, *cuts;
    TVS_ALLOCATE(&answer.pool, costs, problem->label_count * count);
    TVS_ALLOCATE(&answer.pool, cuts, graph->edge_count);
    TVS_ALLOCATE(&answer.pool, answer.labels, count);
    require(tvs_pool_check(&answer.pool, &trial_error));
    for (size_t l = 0; l < problem->label_count; l++)
        for (size_t n = 0; n < count; n++)
            costs[l * count + n] = problem->areas[n] * tvs_problem_cost(problem, n, l);
    for (size_t e = 0; e < graph->edge_count; e++)
        cuts[e] = 2 * problem->beta * problem->lengths[e];

    const double start = tvs_clock();
    expand(&(potts){count, graph->edge_count, problem->label_count, costs, graph->ends[0], cuts},
           answer.labels);
    const double seconds = tvs_clock() - start;
    return (figures){.seconds = seconds,
                     .energy = tvs_solver_unscale(solver, tvs_answer_energy(&answer, problem, 1))};
}
