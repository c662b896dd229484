#include <math.h>
#include <stdlib.h>

#include "fixture.h"
#include "io/write/nearby.h"

static double colour_distance(const uint8_t *a, const uint8_t *b)
{
    return hypot(hypot(a[0] - b[0], a[1] - b[1]), a[2] - b[2]);
}

static uint8_t *colours_of(const tvseg_result *result)
{
    const size_t count = tvseg_labelset_count(tvseg_result_labelset(result));
    uint8_t *rgb = malloc(3 * count);
    ASSERT_OK(tvseg_result_get_colours(result, rgb, count, &test_error));
    return rgb;
}

TEST_LOOP(touching_labels_differ_clearly, 4)
{
    const size_t count = (size_t[]){6, 50, 500, TVSEG_MAX_LABELS}[_i];
    tvseg_result *result = segment(shape_into_mesh(shape_sphere(count > 500 ? 30 : 2000)),
                                   fibonacci_labels(count), TVSEG_MODEL_LTV, 0);
    const tvseg_mesh *mesh = tvseg_result_mesh(result);
    uint8_t *rgb = colours_of(result);
    double least = INFINITY;
    for (size_t e = 0; e < tvseg_mesh_edge_count(mesh); e++) {
        const uint32_t *sides = tvseg_mesh_edge_triangles(mesh) + 2 * e;
        const size_t a = tvseg_result_labels(result)[sides[0]];
        const size_t b = tvseg_result_labels(result)[sides[1]];
        if (a != b)
            least = fmin(least, colour_distance(rgb + 3 * a, rgb + 3 * b));
    }
    ck_assert(least > 50 && isfinite(least));
    free(rgb);
    tvseg_result_free(result);
}

TEST(labels_near_on_the_sphere_differ_though_unused)
{
    enum { COUNT = 300 };
    tvseg_result *result =
        segment(shape_into_mesh(shape_grid(1, 1)), fibonacci_labels(COUNT), TVSEG_MODEL_ATV, 0);
    const vec3 *directions = tvseg_result_labelset(result)->directions;
    uint8_t *rgb = colours_of(result);
    double least = INFINITY;
    for (size_t a = 0; a < COUNT; a++)
        for (size_t b = 0; b < a; b++)
            if (vec3_norm(vec3_sub(directions[a], directions[b])) < 0.22)
                least = fmin(least, colour_distance(rgb + 3 * a, rgb + 3 * b));
    ck_assert(least > 30 && isfinite(least));
    free(rgb);
    tvseg_result_free(result);
}

TEST(nearby_labels_are_the_nearest_by_brute_force)
{
    enum { COUNT = 400 };
    tvseg_labelset *labelset = fibonacci_labels(COUNT);
    const vec3 *g = labelset->directions;
    uint32_t nearby[COUNT][TVS_NEARBY_LABELS];
    ASSERT_OK(tvs_find_nearby_labels(labelset, nearby, &test_error));
    for (size_t a = 0; a < COUNT; a++) {
        const double last = vec3_norm(vec3_sub(g[a], g[nearby[a][TVS_NEARBY_LABELS - 1]]));
        size_t nearer = 0;
        for (size_t b = 0; b < COUNT; b++)
            nearer += b != a && vec3_norm(vec3_sub(g[a], g[b])) < last - 1e-12;
        ck_assert_uint_lt(nearer, TVS_NEARBY_LABELS);
    }
    tvseg_labelset_free(labelset);
}

TEST(colours_refuse_a_wrong_count)
{
    tvseg_result *result = named_cube(NULL);
    uint8_t rgb[18];
    ASSERT_FAILS(tvseg_result_get_colours(result, rgb, 5, &test_error), TVSEG_ERROR_ARGUMENT,
                 "6 labels");
    ASSERT_FAILS(tvseg_result_get_colours(result, NULL, 6, &test_error), TVSEG_ERROR_ARGUMENT,
                 "rgb");
    tvseg_result_free(result);
}
