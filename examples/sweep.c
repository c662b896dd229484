/* A sweep of beta. One solver serves all values, so each run starts warm from the one before.
 * Usage: sweep MESH
 */
#include <stdio.h>
#include <tvseg/tvseg.h>

static bool solve(tvseg_solver *solver, const tvseg_mesh *mesh, double smoothness,
                  tvseg_error *error)
{
    tvseg_result *result = NULL;
    tvseg_regions *regions = NULL;
    const bool failed = tvseg_solver_set_smoothness(solver, smoothness, error) ||
                        tvseg_solver_run(solver, NULL, NULL, error) ||
                        tvseg_solver_get_result(solver, &result, error) ||
                        tvseg_regions_create(mesh, tvseg_result_labels(result),
                                             tvseg_mesh_triangle_count(mesh), &regions, error);
    if (!failed)
        printf("smoothness %.2f, beta %.4f: %zu regions after %zu iterations\n", smoothness,
               tvseg_result_beta(result), tvseg_regions_count(regions),
               tvseg_solver_iterations(solver));
    tvseg_regions_free(regions);
    tvseg_result_free(result);
    return !failed;
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fputs("usage: sweep MESH\n", stderr);
        return 2;
    }
    tvseg_mesh *mesh = NULL;
    tvseg_labelset *labels = NULL;
    tvseg_solver *solver = NULL;
    tvseg_error error;
    bool failed = tvseg_mesh_read(argv[1], NULL, &mesh, &error) ||
                  tvseg_labelset_create_equator(8, &labels, &error) ||
                  tvseg_solver_create(mesh, &solver, &error) ||
                  tvseg_solver_set_labelset(solver, labels, &error) ||
                  tvseg_solver_set_model(solver, TVSEG_MODEL_ATV, &error);
    for (int step = 0; step <= 4 && !failed; step++)
        failed = !solve(solver, mesh, 0.05 * step, &error);
    if (failed)
        fprintf(stderr, "%s\n", error.message);

    tvseg_solver_free(solver);
    tvseg_labelset_free(labels);
    tvseg_mesh_free(mesh);
    return failed;
}
