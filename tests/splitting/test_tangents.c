/* The Y-step. */
#include "splitting/iterate.h"
#include "support/sphere.h"

enum { LABELS = 6, IN_USE = 3 };

static double literal(const tvs_iterate *iterate, const vec2 *tangents)
{
    const tvs_frame *frame = iterate->frames;
    vec2 balance = iterate->sites->multiplier;
    double sum = 0;
    for (size_t l = 0; l < LABELS; l++) {
        const vec3 image = tvs_sphere_exp(frame->centre, tvs_frame_tangent(frame, tangents[l]));
        const vec3 miss = vec3_sub(image, iterate->problem->labels[l]);
        sum += pow(vec3_norm(vec3_add(miss, iterate->slots[l].multiplier)), 2);
        balance = vec2_add_scaled(balance, iterate->slots[l].weight, tangents[l]);
    }
    return sum + vec2_square(balance);
}

static double derivative(const tvs_iterate *iterate, vec2 *tangents, double *coordinate)
{
    const double step = 1e-5, before = *coordinate;
    *coordinate = before + step;
    const double ahead = literal(iterate, tangents);
    *coordinate = before - step;
    const double behind = literal(iterate, tangents);
    *coordinate = before;
    return (ahead - behind) / (2 * step);
}

TEST_LOOP(the_y_step_ends_where_its_objective_is_stationary, 10)
{
    shape_random random = {(uint64_t)_i};
    vec3 labels[LABELS];
    double weights[LABELS] = {0};
    const tvs_problem problem = {
        .graph = &(tvs_graph){.node_count = 1}, .label_count = LABELS, .labels = labels};
    tvs_iterate iterate = {.problem = &problem, .threads = 1};
    tvs_pool pool = {0};
    tvs_iterate_allocate(&iterate, &pool);
    *iterate.frames = tvs_frame_at(test_direction(&random));
    iterate.sites->multiplier = (vec2){0.2, -0.1};
    test_weights(&random, IN_USE, weights);
    for (size_t l = 0; l < LABELS; l++) {
        labels[l] = test_near(&random, iterate.frames->centre, l < IN_USE ? 1.5 : M_PI);
        iterate.slots[l] =
            (tvs_slot){{0, 0, 1}, vec3_scale(0.1, test_direction(&random)), weights[l], 0};
    }
    for (int i = 0; i < 5; i++)
        tvs_update_tangents(&iterate, 0, 1e-10, iterate.rows);
    vec2 tangents[LABELS];
    for (size_t l = 0; l < LABELS; l++)
        tangents[l] = tvs_tangent_of(iterate.slots[l].image);
    for (size_t l = 0; l < LABELS; l++) {
        ck_assert_double_eq_tol(derivative(&iterate, tangents, &tangents[l].x), 0, 1e-7);
        ck_assert_double_eq_tol(derivative(&iterate, tangents, &tangents[l].y), 0, 1e-7);
    }
    tvs_pool_release(&pool);
}
