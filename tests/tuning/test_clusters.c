#include "fixture.h"
#include "tuning/clusters.h"

enum { SAMPLES = 700, CLUSTERS = 37 };

static tvs_samples scatter(tvs_sample *samples, size_t count)
{
    shape_random random = {1};
    for (size_t i = 0; i < count; i++) {
        double direction[3];
        shape_random_direction(&random, direction);
        samples[i] = (tvs_sample){.normal = vec3_load(direction), .share = 1 / (double)count};
    }
    return (tvs_samples){samples, count};
}

TEST_LOOP(each_sample_is_assigned_to_its_nearest_cluster, 2)
{
    tvs_sample store[SAMPLES];
    tvs_cluster of[CLUSTERS];
    tvs_clusters clusters = {of, 0, _i};
    const tvs_samples samples = scatter(store, SAMPLES);
    ASSERT_OK(tvs_clusters_split(&clusters, samples, CLUSTERS, &(tvs_deadline){0}, &test_error));
    ck_assert_uint_eq(clusters.count, CLUSTERS);
    ASSERT_OK(tvs_clusters_assign(&clusters, samples, &test_error));
    size_t nearer = 0;
    for (const tvs_sample *s = store; s < store + SAMPLES; s++)
        for (size_t c = 0; c < CLUSTERS; c++)
            nearer += tvs_squared_chord(_i, s->normal, of[c].direction) <
                      tvs_squared_chord(_i, s->normal, of[s->cluster].direction) - 1e-12;
    ck_assert_uint_eq(nearer, 0);
}

/* A point with more than half of the weight is the median, wherever the others are. */
TEST(a_centre_is_a_median_and_not_a_mean)
{
    tvs_sample store[] = {{.normal = {0, 0, 1}, .share = 0.6},
                          {.normal = {0.6, 0, 0.8}, .share = 0.4}};
    tvs_cluster cluster = {.direction = vec3_unit((vec3){1, 1, 3})};
    ASSERT_OK(tvs_clusters_centre(&(tvs_clusters){&cluster, 1, false}, (tvs_samples){store, 2}, 0,
                                  60, &test_error));
    ck_assert_double_lt(tvs_sphere_distance(cluster.direction, store[0].normal), 1e-6);
    ck_assert_double_eq_tol(cluster.variance, 0.4 * 0.4, 1e-6);
}

TEST(merging_joins_close_pairs_and_keeps_the_area)
{
    enum { PAIRS = 9, COUNT = 2 * PAIRS };
    tvs_cluster of[COUNT];
    for (size_t c = 0; c < COUNT; c++) {
        const double angle = 2 * M_PI * (double)(c % PAIRS) / PAIRS,
                     tilt = c < PAIRS ? 0.01 : -0.01;
        of[c] = (tvs_cluster){.direction = vec3_unit((vec3){cos(angle), sin(angle), tilt}),
                              .share = 1. / COUNT};
    }
    tvs_clusters clusters = {of, COUNT, false};
    ASSERT_OK(
        tvs_clusters_merge(&clusters, &(tvs_merging){.blur = 0.05, .price = 0.02}, &test_error));
    ck_assert_uint_eq(clusters.count, PAIRS);
    for (size_t c = 0; c < PAIRS; c++) {
        ck_assert_double_eq_tol(of[c].direction.z, 0, 1e-12);
        ck_assert_double_eq_tol(of[c].share, 1. / PAIRS, 1e-12);
        ck_assert_double_eq_tol(of[c].variance, 1e-4, 1e-7);
    }
}
