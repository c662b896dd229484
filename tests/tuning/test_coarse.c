#include "fixture.h"
#include "tuning/coarse.h"

static void assert_consistent(const tvs_graph *graph)
{
    size_t faults = graph->first_arc[graph->node_count] != 2 * graph->edge_count;
    for (size_t e = 0; e < graph->edge_count; e++)
        faults += graph->ends[e][0] >= graph->ends[e][1] ||
                  (e > 0 && graph->ends[e - 1][0] > graph->ends[e][0]);
    for (size_t n = 0; n < graph->node_count; n++)
        for (size_t a = graph->first_arc[n]; a < graph->first_arc[n + 1]; a++) {
            const tvs_arc arc = graph->arcs[a];
            const uint32_t *ends = graph->ends[arc.edge];
            faults += ends[arc.node < n] != n || ends[arc.node > n] != arc.node;
            faults += a > graph->first_arc[n] && graph->arcs[a - 1].node >= arc.node;
        }
    for (size_t n = 0; n < graph->node_count; n++)
        faults += graph->nodes[graph->elements[n]] != n;
    ck_assert_uint_eq(faults, 0);
}

/* The patches stop at the creases, whose length is 24, whatever their size. */
TEST_LOOP(a_coarse_box_keeps_its_area_and_its_creases, 3)
{
    static const size_t sizes[] = {1, 16, 100000};
    tvseg_solver *solver = solver_on(shape_box(12));
    tvs_pool pool = {0};
    tvs_problem coarse;
    ASSERT_OK(
        tvs_coarsen(problem_of(solver), (tvs_growth){0.2, sizes[_i]}, &pool, &coarse, &test_error));
    assert_consistent(coarse.graph);
    double creases = 0;
    for (size_t e = 0; e < coarse.graph->edge_count; e++) {
        const uint32_t *ends = coarse.graph->ends[e];
        creases +=
            coarse.lengths[e] * (1 - vec3_dot(coarse.normals[ends[0]], coarse.normals[ends[1]]));
    }
    const double h = solver->mesh->scale;
    ck_assert_double_eq_tol(creases * h, 24, 1e-9);
    ck_assert_double_eq_tol(tvs_total_area(&coarse) * h * h, 24, 1e-9);
    ck_assert_uint_le(coarse.graph->node_count, 3 * solver->mesh->triangle_count / sizes[_i] + 6);
    tvs_pool_release(&pool);
    tvseg_solver_free(solver);
}

TEST(samples_stand_for_the_area_of_each_side)
{
    shape brick = shape_box(20);
    for (size_t v = 0; v < brick.vertex_count; v++)
        brick.positions[v][2] *= 4.5; /* so that the top has 4 of 80 */
    tvseg_solver *solver = solver_on(brick);
    tvs_pool pool = {0};
    tvs_samples samples;
    ASSERT_OK(tvs_draw_samples(problem_of(solver), 1000, &pool, &samples, &test_error));
    double all = 0, top = 0;
    for (size_t i = 0; i < samples.count; i++) {
        all += samples.of[i].share;
        top += samples.of[i].share * (samples.of[i].normal.z > 0.5);
    }
    ck_assert_uint_le(samples.count, 1000);
    ck_assert_double_eq_tol(all, 1, 1e-12);
    ck_assert_double_eq_tol(top, 0.05, 0.015);
    tvs_pool_release(&pool);
    tvseg_solver_free(solver);
}
