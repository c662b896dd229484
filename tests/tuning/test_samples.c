#include "fixture.h"
#include "tuning/samples.h"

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
