/* What holds for any cloud. */
#include <fenv.h>

#include "fixtures.h"
#include "mesh/options.h"
#include "shapes/build.h"

/* A few pieces of unlike size: lines, sheets and blobs, some of them rounded to a lattice. */
static scan jumble(uint64_t seed)
{
    scan s = scan_start(seed);
    scan_sphere(&s, (vec3){0}, 1, 3);
    for (size_t pieces = shape_random_below(&s.random, 5); pieces > 0; pieces--) {
        const size_t count = (size_t)pow(500, scan_uniform(&s)),
                     kind = shape_random_below(&s.random, 6);
        const double size = pow(10, 2 - pow(200, scan_uniform(&s)));
        const vec3 centre =
            shape_random_vector(&s.random, (double)shape_random_below(&s.random, 2));
        for (size_t i = 0; i < count; i++) {
            vec3 p = shape_random_vector(&s.random, 6 * scan_uniform(&s));
            p = kind % 2 ? (vec3){rint(p.x), rint(p.y), rint(p.z)} : p;
            p = (vec3){kind >= 4 ? p.x : 0, kind >= 2 ? p.y : 0, p.z};
            scan_add(&s, vec3_add_scaled(centre, size, p), (vec3){0});
        }
    }
    return s;
}

static size_t count_faults(const tvseg_mesh *cloud)
{
    size_t faults = !(isfinite(cloud->scale) && cloud->scale > 0);
    for (size_t i = 0; i < cloud->element_count; i++) {
        faults += !(fabs(vec3_norm(cloud->normals[i]) - 1) < 1e-12);
        faults += !isfinite(cloud->areas[i]) || (cloud->areas[i] > 0) != (cloud->hosts[i] == i);
    }
    for (size_t e = 0; e < cloud->edge_count; e++) {
        const uint32_t a = cloud->edges[e][0], b = cloud->edges[e][1];
        faults += a == b || cloud->hosts[a] != a || cloud->hosts[b] != b;
        faults += !(isfinite(cloud->edge_lengths[e]) && cloud->edge_lengths[e] > 0);
    }
    return faults;
}

TEST(any_jumble_gives_a_sound_graph)
{
    tvseg_mesh_options options = tvs_mesh_options_or_defaults(NULL);
    options.threads = 1; /* so that this thread sees the exceptions */
    for (uint64_t seed = 0; seed < 400; seed++) {
        scan s = jumble(seed);
        options.has_viewpoint = seed % 3 == 0;
        feclearexcept(FE_ALL_EXCEPT);
        tvseg_mesh *cloud = scan_build(&s, &options);
        ck_assert_msg(!fetestexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW), "seed %d", (int)seed);
        ck_assert_msg(count_faults(cloud) == 0, "seed %d", (int)seed);
        tvseg_mesh_free(cloud);
        scan_free(&s);
    }
}

static scan rough_scene(void)
{
    scan s = scan_start(1);
    scan_shape(&s, shape_part(500), 6000, 0.3);
    scan_shape(&s, shape_sphere(20), 5000, 1.2);
    return s;
}

TEST(threads_change_nothing)
{
    scan s = rough_scene();
    tvseg_mesh_options one = tvs_mesh_options_or_defaults(NULL), three = one;
    one.threads = 1;
    three.threads = 3;
    tvseg_mesh *a = scan_build(&s, &one), *b = scan_build(&s, &three);
    ck_assert_uint_eq(a->edge_count, b->edge_count);
    ck_assert(a->scale == b->scale);
    ck_assert_mem_eq(a->normals, b->normals, s.count * sizeof *a->normals);
    ck_assert_mem_eq(a->areas, b->areas, s.count * sizeof *a->areas);
    ck_assert_mem_eq(a->edges, b->edges, a->edge_count * sizeof *a->edges);
    ck_assert_mem_eq(a->edge_lengths, b->edge_lengths, a->edge_count * sizeof *a->edge_lengths);
    tvseg_mesh_free(a);
    tvseg_mesh_free(b);
    scan_free(&s);
}

TEST_LOOP(neither_the_unit_nor_the_origin_matters, 3)
{
    static const double factors[] = {1e-40, 1e40, 1}, offsets[] = {0, 0, 5e6};
    scan s = rough_scene();
    tvseg_mesh *plain = scan_build(&s, NULL);
    for (size_t i = 0; i < s.count; i++) {
        s.positions[i] =
            vec3_add_scaled((vec3){offsets[_i], -offsets[_i], 0}, factors[_i], s.positions[i]);
        s.normals[i] = plain->normals[i];
    }
    tvseg_mesh *moved = scan_build(&s, NULL);
    ck_assert_double_gt(share_within(moved, &s, 0.01), 0.999);
    ck_assert_double_eq_tol(moved->scale / factors[_i] / plain->scale, 1, 1e-4);
    tvseg_mesh_free(plain);
    tvseg_mesh_free(moved);
    scan_free(&s);
}
