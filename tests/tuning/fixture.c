#include "fixture.h"

#include <stdlib.h>

shape noisy(shape s, double level, uint64_t seed)
{
    shape_add_noise(&s, level, seed);
    return s;
}

shape subdivided(shape s, int times)
{
    for (int i = 0; i < times; i++)
        shape_subdivide(&s);
    return s;
}

shape turned(shape s, uint64_t seed)
{
    shape_turn(&s, seed);
    return s;
}

shape moved(shape s, double scale, double shift)
{
    shape_place(&s, scale, shift);
    return s;
}

tvseg_solver *solver_on(shape s)
{
    tvseg_mesh *mesh = shape_into_mesh(s);
    tvseg_solver *solver;
    ASSERT_OK(tvseg_solver_create(mesh, &solver, &test_error));
    ASSERT_OK(tvseg_solver_set_model(solver, TVSEG_MODEL_ATV, &test_error));
    tvseg_mesh_free(mesh);
    return solver;
}

const tvs_problem *problem_of(tvseg_solver *solver)
{
    ASSERT_OK(tvs_solver_prepare_problem(solver, &test_error));
    return &solver->instance.problem;
}

const tvseg_labelset *learn(tvseg_solver *solver, size_t count)
{
    ASSERT_OK(tvseg_solver_learn_labelset(solver, count, &test_error));
    return tvseg_solver_labelset(solver);
}

void scramble_signs(tvseg_solver *solver)
{
    const size_t count = solver->mesh->triangle_count;
    vec3 *normals = malloc(count * sizeof *normals);
    shape_random random = {7};
    for (size_t t = 0; t < count; t++)
        normals[t] = vec3_scale(shape_random_below(&random, 2) ? 1 : -1, solver->mesh->normals[t]);
    ASSERT_OK(tvseg_solver_set_normals(solver, &normals->x, count, &test_error));
    ASSERT_OK(tvseg_solver_set_unoriented(solver, true, &test_error));
    free(normals);
}

uint32_t nearest_label(const tvseg_labelset *labels, vec3 direction)
{
    uint32_t nearest = 0;
    for (uint32_t l = 1; l < labels->count; l++)
        if (vec3_dot(labels->directions[l], direction) >
            vec3_dot(labels->directions[nearest], direction))
            nearest = l;
    return nearest;
}

double miss(const tvseg_labelset *labels, vec3 direction)
{
    return tvs_sphere_distance(direction, labels->directions[nearest_label(labels, direction)]);
}

double worst_miss(const tvseg_labelset *labels, shape s)
{
    tvseg_mesh *mesh = shape_into_mesh(s);
    double worst = 0;
    for (size_t t = 0; t < mesh->triangle_count; t++)
        worst = fmax(worst, miss(labels, mesh->normals[t]));
    tvseg_mesh_free(mesh);
    return worst;
}
