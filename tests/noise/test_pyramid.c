#include <stdlib.h>

#include "fixture.h"
#include "noise/overhang.h"
#include "noise/relief.h"

enum { LEVELS = 4 };

static void build(const tvs_problem *problem, double chord, tvs_pool *pool, tvs_level *levels)
{
    levels[0] = tvs_level_of_nodes(problem);
    for (size_t j = 1; j < LEVELS; j++) {
        const tvs_joining joining = {0.45 * pow(TVS_GROWTH, (double)j), chord};
        ASSERT_OK(tvs_level_coarsen(&levels[j - 1], joining, 1, pool, &levels[j], &test_error));
    }
}

/* Areas, vector areas and perimeters, summed straight from the nodes. */
TEST(a_patch_is_the_sum_of_its_nodes)
{
    surface opened;
    tvs_pool pool = {0};
    tvs_level levels[LEVELS];
    const tvs_problem *fine =
        open_surface(&opened, with_noise(shape_part(3000), 0.2, 1), (tvs_overlay){0});
    build(fine, INFINITY, &pool, levels);
    const tvs_problem *top = &levels[LEVELS - 1].problem;
    struct {
        vec3 normal;
        double area, perimeter;
    } *left = calloc(top->graph->node_count, sizeof *left);
    for (uint32_t n = 0; n < fine->graph->node_count; n++) {
        const uint32_t p = tvs_level_ancestor(levels, n, LEVELS - 1);
        left[p].normal = vec3_add_scaled(left[p].normal, fine->areas[n], fine->normals[n]);
        left[p].area += fine->areas[n];
        for (size_t a = fine->graph->first_arc[n]; a < fine->graph->first_arc[n + 1]; a++)
            if (tvs_level_ancestor(levels, fine->graph->arcs[a].node, LEVELS - 1) != p)
                left[p].perimeter += fine->lengths[fine->graph->arcs[a].edge];
    }
    double faults = 0;
    for (size_t p = 0; p < top->graph->node_count; p++) {
        const double length = top->areas[p] * tvs_level_coherence(&levels[LEVELS - 1], p);
        for (size_t a = top->graph->first_arc[p]; a < top->graph->first_arc[p + 1]; a++)
            left[p].perimeter -= top->lengths[top->graph->arcs[a].edge];
        faults += vec3_norm(vec3_add_scaled(left[p].normal, -length, top->normals[p])) +
                  fabs(left[p].area - top->areas[p]) + fabs(left[p].perimeter);
    }
    ck_assert_double_lt(faults, 1e-3);
    ck_assert_double_eq_tol((double)fine->graph->node_count / (double)top->graph->node_count, 27,
                            9);
    free(left);
    tvs_pool_release(&pool);
    close_surface(&opened);
}

/* The creases are 24 long, and each bends by a chord of sqrt 2. */
TEST(patches_that_mind_the_normals_keep_a_boxs_creases)
{
    surface opened;
    tvs_pool pool = {0};
    tvs_level levels[LEVELS];
    build(open_surface(&opened, shape_box(20), (tvs_overlay){0}), 0.2, &pool, levels);
    const tvs_relief relief = tvs_measure_relief(&levels[LEVELS - 1], 1);
    ck_assert_double_eq_tol(relief.bending / opened.mesh->scale, sqrt(2), 1e-6);
    ck_assert_double_eq(relief.curvature, 0);
    tvs_pool_release(&pool);
    close_surface(&opened);
}

/* All squares of a box are alike, so only the names can break the ties. */
TEST(a_turned_surface_has_the_same_patches)
{
    surface opened[2];
    tvs_pool pool = {0};
    tvs_level levels[2][LEVELS + 1];
    for (size_t k = 0; k < 2; k++) {
        shape box = shape_box(12);
        shape_turn(&box, k);
        build(open_surface(&opened[k], box, (tvs_overlay){0}), INFINITY, &pool, levels[k]);
        ASSERT_OK(
            tvs_level_sort(&levels[k][LEVELS - 1], 1, &pool, &levels[k][LEVELS], &test_error));
    }
    size_t moved = 0, differing = 0;
    for (size_t t = 0; t < opened[0].mesh->element_count; t++) {
        const uint32_t a = opened[0].instance.graph.nodes[t], b = opened[1].instance.graph.nodes[t];
        moved += a != b;
        differing +=
            tvs_level_ancestor(levels[0], a, LEVELS) != tvs_level_ancestor(levels[1], b, LEVELS);
    }
    ck_assert_uint_gt(moved, 1000);
    ck_assert_uint_eq(differing, 0);
    tvs_pool_release(&pool);
    close_surface(&opened[0]);
    close_surface(&opened[1]);
}

/* The distance to a convex set is the widest gap that any direction shows. */
static double overhang_by_search(const vec3 *normals, size_t count)
{
    double widest = 0;
    for (int i = 0; i < 2000; i++) {
        const vec3 direction = {cos(i * M_PI / 1000), sin(i * M_PI / 1000), 0};
        double gap = INFINITY;
        for (size_t k = 1; k <= count; k++)
            gap = fmin(gap, vec3_dot(direction, normals[k]));
        widest = fmax(widest, gap);
    }
    return widest;
}

TEST_LOOP(the_overhang_is_the_distance_to_the_neighbours_hull, 8)
{
    enum { MOST = 10 };
    const size_t count = 3 + (size_t)_i;
    uint32_t ends[2 * MOST] = {0};
    double areas[MOST + 1] = {1};
    for (size_t k = 0; k < count; k++)
        ends[2 * k] = (uint32_t)k + 1, areas[k + 1] = 1;
    tvs_pool pool = {0};
    tvs_graph star;
    ASSERT_OK(tvs_graph_link(&star, count + 1, ends, count, 1, &pool, &test_error));
    vec3 normals[MOST + 1] = {{0, 0, 1}};
    const tvs_problem problem = {.graph = &star, .normals = normals, .areas = areas};
    shape_random random = {count};
    for (int round = 0; round < 50; round++) {
        for (size_t k = 1; k <= count; k++)
            normals[k] = vec3_unit(
                (vec3){shape_random_normal(&random) + 1, shape_random_normal(&random), 5});
        ck_assert_double_eq_tol(tvs_overhang(&problem, 0), overhang_by_search(normals, count),
                                2e-3);
    }
    tvs_pool_release(&pool);
}
