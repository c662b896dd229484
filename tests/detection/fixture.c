#include "fixture.h"

#include <stdlib.h>

tvseg_solver *shape_solver(shape input)
{
    tvseg_mesh *mesh = shape_into_mesh(input);
    tvseg_solver *solver;
    ASSERT_OK(tvseg_solver_create(mesh, &solver, &test_error));
    ASSERT_OK(tvseg_solver_set_model(solver, TVSEG_MODEL_SHAPES, &test_error));
    tvseg_mesh_free(mesh);
    return solver;
}

tvseg_result *finish(tvseg_solver *solver)
{
    tvseg_result *result = converged_result(solver);
    tvseg_solver_free(solver);
    return result;
}

tvseg_result *shapes_of(shape input)
{
    return finish(shape_solver(input));
}

shape spindle(double noise)
{
    spindles made = spindles_make(1, 0.085);
    free(made.faces);
    if (noise > 0)
        shape_add_noise(&made.mesh, noise, 5);
    return made.mesh;
}

shape relief(size_t cells, double (*height)(double x, double y), double noise)
{
    shape grid = shape_grid(cells, cells);
    shape_random random = {11};
    for (size_t v = 0; v < grid.vertex_count; v++) {
        double *p = grid.positions[v];
        p[0] -= (double)cells / 2;
        p[1] -= (double)cells / 2;
        p[2] = height(p[0], p[1]) + noise * shape_random_normal(&random);
    }
    return grid;
}

shape as_cloud(shape mesh)
{
    mesh.triangle_count = 0;
    return mesh;
}

size_t count_kind(const tvseg_result *result, tvseg_shape_kind kind)
{
    size_t count = 0;
    for (size_t i = 0; i < tvseg_result_label_count(result); i++)
        count += tvseg_result_shape_kind(result, i) == kind;
    return count;
}

size_t count_label(const tvseg_result *result, uint32_t label)
{
    size_t count = 0;
    for (size_t i = 0; i < tvseg_mesh_element_count(tvseg_result_mesh(result)); i++)
        count += tvseg_result_labels(result)[i] == label;
    return count;
}

size_t first_of_kind(const tvseg_result *result, tvseg_shape_kind kind)
{
    ck_assert_uint_gt(count_kind(result, kind), 0);
    size_t first = 0;
    while (tvseg_result_shape_kind(result, first) != kind)
        first++;
    return first;
}
