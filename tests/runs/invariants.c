/* Each check counts its faults, since an assertion for each element would be slow. */
#include <stdlib.h>

#include "geometry/sphere.h"
#include "mesh/mesh.h"
#include "mesh/sets.h"
#include "recipe.h"

static void check_labels(const recipe *r, const tvseg_result *result)
{
    const tvseg_mesh *mesh = tvseg_result_mesh(result);
    const uint32_t *labels = tvseg_result_labels(result);
    size_t wrong = 0;
    for (size_t i = 0; i < mesh->element_count; i++)
        if (tvs_mesh_is_missing(mesh, i))
            wrong += labels[i] != TVSEG_NO_LABEL;
        else if (labels[i] >= tvseg_result_label_count(result))
            wrong += labels[i] != TVSEG_NO_LABEL || r->model != TVSEG_MODEL_SHAPES;
    ck_assert_uint_eq(wrong, 0);
}

static void check_mixtures(const tvseg_result *result)
{
    const tvseg_mesh *mesh = tvseg_result_mesh(result);
    size_t wrong = 0;
    for (size_t i = 0; i < mesh->element_count; i++) {
        const double *weights;
        double sum = 0;
        for (size_t k = tvseg_result_assignment(result, i, NULL, &weights); k-- > 0;)
            sum += fabs(weights[k]);
        const double length = vec3_norm(vec3_load(tvseg_result_centres(result) + 3 * i));
        wrong += !tvs_mesh_is_missing(mesh, i) && !(fabs(sum - 1) + fabs(length - 1) < 1e-6);
    }
    ck_assert_uint_eq(wrong, 0);
}

/* Area x angle + 2 beta x the cut length, and the bound below it. */
static void check_atv_energy(const recipe *r, const tvseg_solver *solver,
                             const tvseg_result *result)
{
    const tvseg_mesh *mesh = tvseg_result_mesh(result);
    const uint32_t *labels = tvseg_result_labels(result);
    const double *directions = tvseg_labelset_directions(tvseg_result_labelset(result));
    const double *weights = tvseg_solver_triangle_weights(solver);
    const double *normals = r->denoised ? tvseg_result_normals(result) : &mesh->normals->x;
    double energy = 0;
    for (size_t i = 0; i < mesh->element_count; i++) {
        if (mesh->areas[i] == 0)
            continue;
        const double angle = tvs_sphere_distance(vec3_load(normals + 3 * i),
                                                 vec3_load(directions + 3 * (size_t)labels[i]));
        energy += mesh->areas[i] * (weights ? weights[i] : 1) *
                  (r->unoriented ? fmin(angle, M_PI - angle) : angle);
    }
    for (size_t e = 0; e < mesh->edge_count; e++)
        if (labels[mesh->edges[e][0]] != labels[mesh->edges[e][1]])
            energy += 2 * tvseg_result_beta(result) * mesh->edge_lengths[e];
    const double slack = 1e-6 * energy + 1e-9 * mesh->area;
    ck_assert_double_eq_tol(tvseg_result_energy(result), energy, slack);
    ck_assert_double_le(tvseg_result_lower_bound(result), energy + slack);
}

/* The connected pieces of one label, by union-find. */
static size_t count_pieces(const tvseg_mesh *mesh, const uint32_t *labels)
{
    uint32_t *parents = malloc(mesh->element_count * sizeof *parents);
    tvs_fill_identity(parents, mesh->element_count);
    for (size_t e = 0; e < mesh->edge_count; e++)
        if (labels[mesh->edges[e][0]] == labels[mesh->edges[e][1]])
            tvs_sets_unite(parents, mesh->edges[e][0], mesh->edges[e][1]);
    size_t count = 0;
    for (size_t i = 0; i < mesh->element_count; i++)
        count += parents[i] == i && mesh->hosts[i] == i && labels[i] != TVSEG_NO_LABEL;
    free(parents);
    return count;
}

static void check_regions(const tvseg_result *result)
{
    const tvseg_mesh *mesh = tvseg_result_mesh(result);
    const uint32_t *labels = tvseg_result_labels(result);
    tvseg_regions *regions;
    ASSERT_OK(tvseg_result_get_regions(result, &regions, &test_error));
    ck_assert_uint_eq(tvseg_regions_count(regions), count_pieces(mesh, labels));
    const uint32_t *of_element = tvseg_regions_of_triangles(regions);
    size_t wrong = 0;
    double area = 0;
    for (size_t i = 0; i < mesh->element_count; i++) {
        wrong += tvseg_regions_label(regions, of_element[i]) != labels[i];
        area += labels[i] == TVSEG_NO_LABEL ? mesh->areas[i] : 0;
    }
    for (size_t k = 0; k < tvseg_regions_count(regions); k++) {
        wrong += !vec3_is_finite(vec3_load(tvseg_regions_plane(regions, k)));
        area += tvseg_regions_area(regions, k);
    }
    ck_assert_uint_eq(wrong, 0);
    ck_assert_double_eq_tol(area / mesh->area, 1, 1e-9);
    tvseg_regions_free(regions);
}

void check_result(const recipe *r, const tvseg_solver *solver, const tvseg_result *result)
{
    const tvseg_outcome outcome = tvseg_result_outcome(result);
    ck_assert_msg(outcome == TVSEG_OUTCOME_CONVERGED ||
                      (outcome == TVSEG_OUTCOME_ITERATION_LIMIT && r->iteration_limit > 0),
                  "the outcome is %d", (int)outcome);
    ck_assert_double_finite(tvseg_result_energy(result));
    check_labels(r, result);
    if (r->model == TVSEG_MODEL_ATV)
        check_atv_energy(r, solver, result);
    if (r->model == TVSEG_MODEL_LTV)
        check_mixtures(result);
    check_regions(result);
}
