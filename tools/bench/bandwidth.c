/* How near the hot loops come to the speed of memory, on data far larger than the caches. */
#include <stdio.h>

#include "atv/schedule.h"
#include "atv/sweep.h"
#include "core/clock.h"
#include "ltv/iterate.h"
#include "solver/solver.h"
#include "tables.h"

enum { PASSES = 8, STREAM_FLOATS = 64 << 20, STREAM_GRAIN = 1 << 16 };

/* Each measurement gives the seconds of one pass, and as its first stage the bytes that it moves.
 */
static figures per_pass(double start, size_t bytes)
{
    return (figures){.seconds = (tvs_clock() - start) / PASSES, .stages = {(double)bytes}};
}

static void stream(void *context, tvs_block block)
{
    float *a = context;
    const float *b = a + STREAM_FLOATS;
    for (size_t i = block.begin; i < block.end; i++)
        a[i] += 3 * b[i];
}

static figures time_stream(const trial *what)
{
    tvs_pool pool = {0};
    float *arrays;
    TVS_ALLOCATE(&pool, arrays, 2 * (size_t)STREAM_FLOATS);
    require(tvs_pool_check(&pool, &trial_error));
    for (size_t i = 0; i < 2 * (size_t)STREAM_FLOATS; i++)
        arrays[i] = 1;
    const double start = tvs_clock();
    for (size_t pass = 0; pass < PASSES; pass++)
        tvs_parallel_for(tvs_thread_count(what->threads), STREAM_FLOATS, STREAM_GRAIN, stream,
                         arrays);
    return per_pass(start, 3 * sizeof(float) * STREAM_FLOATS);
}

/* A sweep with every node due reads each row once, and writes those of phi and p. */
static figures time_sweep(const trial *what)
{
    tvseg_solver *solver = trial_solver(what, trial_mesh(what));
    require(tvs_solver_prepare_problem(solver, &trial_error));
    const tvs_graph *graph = &solver->instance.graph;
    tvs_relaxation relaxation = {0};
    tvs_schedule schedule;
    tvs_sweep sweep;
    bool *touched;
    require(tvs_relaxation_init(&relaxation, &solver->instance.problem, &solver->settings,
                                &trial_error));
    TVS_ALLOCATE(&relaxation.pool, touched, graph->node_count);
    require(tvs_sweep_init(&sweep, &relaxation, touched, &trial_error));
    require(tvs_schedule_init(&schedule, graph, solver->settings.threads, &relaxation.pool,
                              &trial_error));
    sweep.dual_step = sweep.flow_step = sweep.primal_step = 1;
    sweep.threshold = -1;
    tvs_schedule_run(&schedule, solver->settings.threads, 1, tvs_sweep_nodes, &sweep);
    const double start = tvs_clock();
    tvs_schedule_run(&schedule, solver->settings.threads, PASSES, tvs_sweep_nodes, &sweep);
    return per_pass(start, (3 * graph->node_count + 2 * graph->edge_count) * relaxation.width *
                               sizeof(float));
}

/* An iteration, after the first ones, reads all tiles and writes those of mixtures and edges. It
 * moves more than that, so this is a floor. */
static figures time_iteration(const trial *what)
{
    tvseg_solver *solver = trial_solver(what, trial_mesh(what));
    double start = 0;
    for (size_t pass = 0; pass < 3 * (size_t)PASSES; pass++) {
        start = pass == 2 * (size_t)PASSES ? tvs_clock() : start;
        require(tvseg_solver_step(solver, &trial_error));
    }
    const tvs_graph *graph = &solver->instance.graph;
    const size_t node_tile =
        2 * sizeof(tvs_mixture_tile) + sizeof(tvs_row_tile) + sizeof(tvs_star_tile);
    return per_pass(
        start,
        (graph->node_count * node_tile + graph->edge_count * 2 * sizeof(tvs_edge_tile)) / TVS_TILE);
}

static double gigabytes_a_second(measurement *how, int model, int threads)
{
    trial what = noisy_part(model, MILLION);
    what.threads = threads;
    const figures found = measure(how, what, 3);
    return 1e-9 * found.stages[0] / found.seconds;
}

void print_bandwidth(const mesh_files *files)
{
    (void)files;
    puts("| Threads | a += 3 b | A-TV's full sweep | Share | L-TV's iteration | Share |\n"
         "|--:|--:|--:|--:|--:|--:|");
    for (int threads = 1; threads <= 2; threads++) {
        const double limit = gigabytes_a_second(time_stream, TVSEG_MODEL_ATV, threads);
        const double atv = gigabytes_a_second(time_sweep, TVSEG_MODEL_ATV, threads);
        const double ltv = gigabytes_a_second(time_iteration, TVSEG_MODEL_LTV, threads);
        printf("| %d | %.1f GB/s | %.1f GB/s | %.0f%% | %.1f GB/s | %.0f%% |\n", threads, limit,
               atv, 100 * atv / limit, ltv, 100 * ltv / limit);
    }
}
