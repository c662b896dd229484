/* Handles may be freed in any order. */
#include "job.h"
#include "shapes/shape.h"

enum { MESH, LABELS, SOLVER, RESULT, REGIONS, HANDLES, ORDERS = 5 * 4 * 3 * 2, TRIANGLES = 48 };

typedef struct handles {
    tvseg_mesh *mesh;
    tvseg_labelset *labels;
    tvseg_solver *solver;
    tvseg_result *result;
    tvseg_regions *regions;
} handles;

static handles create_all(int variant)
{
    handles all = {.mesh = shape_into_mesh(shape_box(2)), .labels = job_labels()};
    all.solver = job_solver(&(job){all.mesh, all.labels, .variant = variant, .threads = 1});
    ASSERT_OK(tvseg_solver_run(all.solver, NULL, NULL, &test_error));
    ASSERT_OK(tvseg_solver_get_result(all.solver, &all.result, &test_error));
    ASSERT_OK(tvseg_regions_create(all.mesh, tvseg_result_labels(all.result), TRIANGLES,
                                   &all.regions, &test_error));
    return all;
}

static void free_one(handles *all, int which)
{
    if (which == MESH)
        tvseg_mesh_free(all->mesh), all->mesh = NULL;
    else if (which == LABELS)
        tvseg_labelset_free(all->labels), all->labels = NULL;
    else if (which == SOLVER)
        tvseg_solver_free(all->solver), all->solver = NULL;
    else if (which == RESULT)
        tvseg_result_free(all->result), all->result = NULL;
    else
        tvseg_regions_free(all->regions), all->regions = NULL;
}

static void use_result(const tvseg_result *result)
{
    const uint32_t label = tvseg_result_labels(result)[TRIANGLES - 1]; /* it faces -z */
    ck_assert_double_lt(tvseg_labelset_directions(tvseg_result_labelset(result))[3 * label + 2], 0);
    ck_assert_double_eq(tvseg_mesh_triangle_areas(tvseg_result_mesh(result))[TRIANGLES - 1], 0.5);
}

/* New costs make the solver read the mesh and the labels again. */
static void use_solver(tvseg_solver *solver)
{
    tvseg_result *result;
    const bool squared = tvseg_solver_cost(solver) == TVSEG_COST_SQUARED_ANGLE;
    ASSERT_OK(tvseg_solver_set_cost(solver, squared ? TVSEG_COST_ANGLE : TVSEG_COST_SQUARED_ANGLE,
                                    &test_error));
    ASSERT_OK(tvseg_solver_run(solver, NULL, NULL, &test_error));
    ASSERT_OK(tvseg_solver_get_result(solver, &result, &test_error));
    use_result(result);
    tvseg_result_free(result);
}

static void use_the_rest(const handles *all)
{
    if (all->mesh)
        ck_assert_double_eq(tvseg_mesh_area(all->mesh), 24);
    if (all->labels)
        ck_assert_double_gt(tvseg_labelset_directions(all->labels)[2], 0.9);
    if (all->solver)
        use_solver(all->solver);
    if (all->result)
        use_result(all->result);
    if (all->regions)
        ck_assert_uint_gt(tvseg_regions_boundary(all->regions, 0, 0, NULL), 4);
}

/* The digits of `order` in the factorial base pick among the handles that are left. */
static void free_in_order(handles all, int order)
{
    int left[HANDLES] = {MESH, LABELS, SOLVER, RESULT, REGIONS};
    for (int count = HANDLES; count > 0; order /= count--) {
        free_one(&all, left[order % count]);
        left[order % count] = left[count - 1];
        use_the_rest(&all);
    }
}

TEST_LOOP(handles_are_freed_in_any_order, VARIANTS)
{
    const long blocks = test_live_blocks();
    for (int order = 0; order < ORDERS; order++) {
        free_in_order(create_all(_i), order);
        ck_assert_int_eq(test_live_blocks(), blocks);
    }
}
