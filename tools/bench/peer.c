/* Hands a trial's A-TV problem to alpha expansion. */
#include "core/clock.h"
#include "expansion.h"
#include "geometry/sphere.h"
#include "labelset/labelset.h"
#include "mesh/mesh.h"
#include "trial.h"

figures time_expansion(const trial *what)
{
    const tvseg_mesh *mesh = trial_mesh(what);
    tvseg_solver *solver = trial_solver(what, mesh);
    const tvseg_labelset *labelset = tvseg_solver_labelset(solver);
    const size_t count = mesh->triangle_count;
    tvs_pool pool = {0};
    double *costs, *cuts;
    uint32_t *labels;
    TVS_ALLOCATE(&pool, costs, labelset->count * count);
    TVS_ALLOCATE(&pool, cuts, mesh->edge_count);
    TVS_ALLOCATE(&pool, labels, count);
    require(tvs_pool_check(&pool, &trial_error));
    for (size_t l = 0; l < labelset->count; l++)
        for (size_t t = 0; t < count; t++)
            costs[l * count + t] =
                mesh->areas[t] * tvs_sphere_distance(mesh->normals[t], labelset->directions[l]);
    for (size_t e = 0; e < mesh->edge_count; e++)
        cuts[e] = 2 * tvseg_solver_beta(solver) * mesh->edge_lengths[e];

    const double start = tvs_clock();
    expand(&(potts){count, mesh->edge_count, labelset->count, costs, mesh->edges[0], cuts}, labels);
    figures found = {.seconds = tvs_clock() - start, .triangles = count};
    require(tvseg_measure_energy(solver, labels, count, &found.energy, &trial_error));
    return found;
}
