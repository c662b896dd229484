/* Progress and cancelling: stop for an early preview, then resume until the end or Ctrl-C.
 * Usage: progress MESH
 */
#include <signal.h>
#include <stdio.h>
#include <tvseg/tvseg.h>

static tvseg_solver *_Atomic interruptible;

/* tvseg_solver_cancel() may be called from a signal handler, or from any thread. */
static void cancel(int signal_number)
{
    (void)signal_number;
    tvseg_solver_cancel(interruptible); // NOLINT(bugprone-signal-handler)
}

static bool show_progress(tvseg_solver *solver, void *last_iteration)
{
    const size_t iteration = tvseg_solver_iterations(solver);
    fprintf(stderr, "%3.0f%%  iteration %zu, energy %g\n", 100 * tvseg_solver_progress(solver),
            iteration, tvseg_solver_energy(solver));
    return iteration < *(const size_t *)last_iteration;
}

/* There is a result however a run ends. */
static bool run_until(tvseg_solver *solver, size_t last_iteration, tvseg_error *error)
{
    tvseg_result *result;
    if (tvseg_solver_run(solver, show_progress, &last_iteration, error) ||
        tvseg_solver_get_result(solver, &result, error))
        return false;
    const tvseg_outcome outcome = tvseg_result_outcome(result);
    printf("%s after %zu iterations, with energy %g\n",
           outcome == TVSEG_OUTCOME_CONVERGED   ? "converged"
           : outcome == TVSEG_OUTCOME_CANCELLED ? "cancelled"
                                                : "stopped",
           tvseg_solver_iterations(solver), tvseg_result_energy(result));
    tvseg_result_free(result);
    return true;
}

static bool preview_and_finish(tvseg_solver *solver, tvseg_error *error)
{
    interruptible = solver;
    signal(SIGINT, cancel);
    const bool worked = run_until(solver, 2, error) && run_until(solver, SIZE_MAX, error);
    signal(SIGINT, SIG_DFL);
    return worked;
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fputs("usage: progress MESH\n", stderr);
        return 2;
    }
    tvseg_mesh *mesh = NULL;
    tvseg_labelset *labels = NULL;
    tvseg_solver *solver = NULL;
    tvseg_error error;
    const bool failed = tvseg_mesh_read(argv[1], NULL, &mesh, &error) ||
                        tvseg_labelset_create_fibonacci(50, &labels, &error) ||
                        tvseg_solver_create(mesh, &solver, &error) ||
                        tvseg_solver_set_labelset(solver, labels, &error) ||
                        tvseg_solver_set_smoothness(solver, 0.4, &error) ||
                        !preview_and_finish(solver, &error);
    if (failed)
        fprintf(stderr, "%s\n", error.message);

    tvseg_solver_free(solver);
    tvseg_labelset_free(labels);
    tvseg_mesh_free(mesh);
    return failed;
}
