/* Estimated normals, against those of the surface that the points were drawn from. */
#include "cloud/plane.h"
#include "fixtures.h"
#include "geometry/eigen.h"
#include "shapes/build.h"

enum { MEMBERS = 20 };

static tvs_symmetric covariance_of(const tvs_site *sites, vec3 *mean)
{
    *mean = (vec3){0};
    for (size_t k = 0; k < MEMBERS; k++)
        *mean = vec3_add_scaled(*mean, 1.0 / MEMBERS, sites[k].position);
    tvs_symmetric c = {0};
    for (size_t k = 0; k < MEMBERS; k++) {
        const vec3 d = vec3_scale(1 / sqrt(MEMBERS), vec3_sub(sites[k].position, *mean));
        c = (tvs_symmetric){c.xx + d.x * d.x, c.xy + d.x * d.y, c.xz + d.x * d.z,
                            c.yy + d.y * d.y, c.yz + d.y * d.z, c.zz + d.z * d.z};
    }
    return c;
}

TEST(a_plane_is_the_one_that_lapack_finds)
{
    shape_random random = {1};
    for (uint64_t round = 0; round < 300; round++) {
        tvs_site sites[MEMBERS];
        uint32_t members[MEMBERS];
        for (uint32_t k = 0; k < MEMBERS; k++) {
            const vec3 p = shape_random_vector(&random, 1);
            double xyz[] = {p.x, p.y * (round % 2 ? 1 : 0.1), p.z * (double)(round % 5) / 4};
            shape_turn_vector(xyz, round);
            sites[k] = (tvs_site){vec3_load(xyz), members[k] = k};
        }
        vec3 mean, vectors[3];
        double values[3];
        ck_assert(tvs_eigen(covariance_of(sites, &mean), values, vectors));
        const tvs_plane plane = tvs_plane_fit((tvs_neighbourhood){sites, members, MEMBERS});
        ck_assert_double_lt(vec3_norm(vec3_cross(plane.normal, vectors[0])), 1e-6);
        ck_assert_double_eq_tol(plane.variance, values[0], 1e-8);
        ck_assert_double_eq_tol(plane.height,
                                vec3_dot(plane.normal, vec3_sub(sites[0].position, mean)), 1e-12);
    }
}

/* A plain fit to 20 points is over 10 degrees off at a fifth of these. */
TEST_LOOP(creases_stay_sharp, 2)
{
    scan s = scan_start(2);
    shape box = shape_box(1);
    shape_turn(&box, 3);
    scan_shape(&s, box, 9000, _i ? 0.3 : 0);
    tvseg_mesh *cloud = scan_build(&s, NULL);
    ck_assert_double_gt(share_within(cloud, &s, 10), _i ? 0.95 : 0.985);
    ck_assert_double_gt(share_within(cloud, &s, _i ? 3 : 0.01), 0.5);
    tvseg_mesh_free(cloud);
    scan_free(&s);
}

/* Whatever the noise did to a point, it belongs to the face on whose side of the ridge it lies. */
TEST_LOOP(a_noisy_crease_is_not_frayed, 2)
{
    const double noise = _i ? 0.012 : 0.004; /* the spacing is 0.012 */
    scan s = scan_start(3);
    for (int i = 0; i < 8000; i++) {
        const double x = 0.3 + 0.4 * scan_uniform(&s), y = 2.5 * scan_uniform(&s);
        scan_roof_at(&s, x, y, noise);
    }
    tvseg_mesh *cloud = scan_build(&s, NULL);
    size_t near = 0, astray = 0;
    for (size_t i = 0; i < s.count; i++) {
        const double x = s.positions[i].x - 0.5;
        if (fabs(x) > noise && fabs(x) < 3 * noise) {
            near++;
            astray += x * cloud->normals[i].x < 0;
        }
    }
    ck_assert_uint_lt(astray, near / (_i ? 17 : 25));
    tvseg_mesh_free(cloud);
    scan_free(&s);
}

TEST(a_curved_surface_is_not_cut_into_facets)
{
    scan s = scan_start(4);
    scan_sphere(&s, (vec3){0}, 1, 8000);
    tvseg_mesh *cloud = scan_build(&s, NULL);
    ck_assert_double_gt(share_within(cloud, &s, 2.5), 0.98); /* a neighbourhood spans 11 degrees */
    tvseg_mesh_free(cloud);
    scan_free(&s);
}

TEST(noise_that_is_wider_than_a_neighbourhood_leaves_usable_normals)
{
    scan s = scan_start(5);
    scan_shape(&s, shape_grid(1, 1), 12000, 1.5);
    tvseg_mesh *cloud = scan_build(&s, NULL);
    ck_assert_double_gt(share_within(cloud, &s, 10), 0.9);
    tvseg_mesh_free(cloud);
    scan_free(&s);
}

TEST(points_that_nearly_repeat_do_not_hide_the_surface)
{
    scan s = scan_start(6);
    scan_sphere(&s, (vec3){0}, 1, 1000);
    for (size_t i = 0; i < 9000; i++)
        scan_add(&s, vec3_add(s.positions[i % 1000], shape_random_vector(&s.random, 1e-6)),
                 s.normals[i % 1000]);
    tvseg_mesh *cloud = scan_build(&s, NULL);
    ck_assert_double_gt(share_within(cloud, &s, 10), 0.97);
    ck_assert_double_eq_tol(cloud->area / (4 * M_PI), 1, 0.3);
    ASSERT_FINDING(cloud, COMPONENTS, 1);
    tvseg_mesh_free(cloud);
    scan_free(&s);
}

/* A spinning scanner errs along its beam, which here is twice its step along a line. Each line is
 * then a flat ribbon that stands at right angles to the wall. */
TEST(range_noise_does_not_turn_scan_lines_into_surfaces)
{
    scan s = scan_start(7);
    for (int line = 0; line < 12; line++)
        for (int i = 0; i < 500; i++)
            scan_add(&s, (vec3){i, 25 * line, 2 * shape_random_normal(&s.random)}, (vec3){0, 0, 1});
    tvseg_mesh *cloud = scan_build(&s, NULL);
    ck_assert_double_gt(share_within(cloud, &s, 10), 0.95);
    ASSERT_FINDING(cloud, COMPONENTS, 1);
    tvseg_mesh_free(cloud);
    scan_free(&s);
}
