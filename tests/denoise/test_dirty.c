/* Meshes with defects, of odd sizes, and in odd places. */
#include <fenv.h>
#include <float.h>

#include "denoise/denoiser.h"
#include "denoise/unfold.h"
#include "fixture.h"

/* What holds for any input. */
static void assert_sound(outcome o)
{
    const size_t count = o.input->triangle_count;
    ck_assert_uint_eq(o.moved->vertex_count, o.input->vertex_count);
    ck_assert_uint_eq(o.moved->triangle_count, count);
    ck_assert_mem_eq(o.moved->triangles, o.input->triangles, count * sizeof *o.input->triangles);
    size_t not_unit = 0, newly_turned = 0;
    for (size_t t = 0; t < count; t++) {
        not_unit += !(fabs(vec3_norm(o.normals[t]) - 1) < 1e-12);
        newly_turned += o.moved->areas[t] > 0 && vec3_dot(o.moved->normals[t], o.normals[t]) < 0 &&
                        vec3_dot(o.input->normals[t], o.normals[t]) >= 0;
    }
    ck_assert_uint_eq(not_unit, 0);
    ck_assert_uint_eq(newly_turned, 0);
}

static tvseg_denoiser *denoiser_as_wound(shape s)
{
    tvseg_mesh_options *options;
    tvseg_mesh *mesh;
    tvseg_denoiser *denoiser;
    ASSERT_OK(tvseg_mesh_options_create(&options, &test_error));
    ASSERT_OK(tvseg_mesh_options_set_orient(options, false, &test_error));
    ASSERT_OK(tvseg_mesh_create_polygons(s.positions, TVSEG_SCALAR_DOUBLE, 0, s.vertex_count,
                                         *s.triangles, NULL, s.triangle_count, options, &mesh,
                                         &test_error));
    ASSERT_OK(tvseg_denoiser_create(mesh, &denoiser, &test_error));
    tvseg_mesh_options_free(options);
    tvseg_mesh_free(mesh);
    shape_free(&s);
    return denoiser;
}

/* Triangles from some sides of the box to its centre, which makes those sides non-manifold. */
static shape with_fins(shape box, size_t count)
{
    const size_t centre = box.vertex_count, triangles = box.triangle_count;
    const shape s = side_by_side(box, shape_allocate(1, count));
    for (size_t i = 0; i < count; i++) {
        const uint32_t *base = s.triangles[i * triangles / count];
        memcpy(s.triangles[triangles + i], (uint32_t[]){base[0], base[1], (uint32_t)centre},
               sizeof *s.triangles);
    }
    return s;
}

/* The part of the area whose normal is within 5 degrees of an axis. */
static double share_along_axes(const tvseg_mesh *mesh, const vec3 *normals)
{
    double area = 0;
    for (size_t t = 0; t < mesh->triangle_count; t++)
        if (fmax(fabs(normals[t].x), fmax(fabs(normals[t].y), fabs(normals[t].z))) >
            cos(5 * DEGREE))
            area += mesh->areas[t];
    return area / mesh->area;
}

TEST_LOOP(defects_do_no_harm_beyond_themselves, 8)
{
    const uint64_t seed = (uint64_t)_i;
    shape s = with_fins(with_noise(shape_box(12), 0.15, seed), 8);
    shape_punch_holes(&s, 10, seed);
    shape_add_slivers(&s, 20, seed);
    shape_repeat_triangles(&s, 10, seed);
    shape_add_fragments(&s, 10, seed);
    shape_flip_triangles(&s, 10, seed + 100);
    tvseg_denoiser *denoiser = _i % 2 ? denoiser_as_wound(s) : denoiser_for(s);
    ASSERT_OK(tvseg_denoiser_set_threads(denoiser, 1, &test_error));
    feclearexcept(FE_ALL_EXCEPT);
    const outcome o = finish(denoiser);
    ck_assert(!fetestexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW));
    assert_sound(o);
    ck_assert_double_lt(share_along_axes(o.input, o.input->normals), 0.2);
    ck_assert_double_gt(share_along_axes(o.input, o.normals), 0.85);
    outcome_free(o);
}

/* From a few triangles up, and as far as noise that leaves nothing of the shape. */
TEST_LOOP(any_size_noise_and_strength_give_a_sound_result, 36)
{
    const size_t points[] = {4, 9, 60, 400};
    const double levels[] = {0.01, 0.4, 5}, strengths[] = {0.004, 1, TVSEG_MAX_DENOISING_STRENGTH};
    shape s = with_noise(shape_sphere(points[_i % 4]), levels[_i / 4 % 3], (uint64_t)_i);
    shape_add_slivers(&s, 3, 1);
    tvseg_denoiser *denoiser = denoiser_for(s);
    ASSERT_OK(tvseg_denoiser_set_strength(denoiser, strengths[_i / 12], &test_error));
    feclearexcept(FE_ALL_EXCEPT);
    const outcome o = finish(denoiser);
    ck_assert(!fetestexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW));
    assert_sound(o);
    outcome_free(o);
}

/* A second noisy box, of a size that floats cannot hold beside the first. */
TEST_LOOP(parts_may_differ_in_size_without_limit, 3)
{
    shape box = with_noise(shape_box(8), 0.15, 1);
    const shape s = shape_allocate(2 * box.vertex_count, 2 * box.triangle_count);
    const double factor = (const double[]){1e-4, 1e-12, 1e-40}[_i];
    for (size_t k = 0; k < 3; k++) {
        for (size_t v = 0; v < s.vertex_count; v++)
            s.positions[v][k] = box.positions[v / 2][k] * (v % 2 ? factor : 1);
        for (size_t t = 0; t < s.triangle_count; t++)
            s.triangles[t][k] = 2 * box.triangles[t / 2][k] + (uint32_t)(t % 2);
    }
    shape_free(&box);
    feclearexcept(FE_ALL_EXCEPT);
    const outcome o = finish(denoiser_for(s));
    ck_assert(!fetestexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW));
    assert_sound(o);
    ck_assert_double_gt(share_along_axes(o.input, o.normals), 0.9);
    outcome_free(o);
}

static shape noisy_plane(void)
{
    return with_noise(shape_grid(30, 30), 0.2, 1);
}

static double mean_tilt(const vec3 *normals, size_t count)
{
    double sum = 0;
    for (size_t t = 0; t < count; t++)
        sum += tvs_sphere_distance(normals[t], (vec3){0, 0, 1});
    return sum / (double)count;
}

/* As some scanners write a missing sample: on the boundary or inside, along any axis. */
TEST_LOOP(one_vertex_far_away_spoils_only_its_own_triangles, 18)
{
    const shape s = noisy_plane();
    s.positions[_i % 2 ? 15 : 480][_i / 2 % 3] = (const double[]){-1e5, 1e20, FLT_MAX}[_i / 6];
    const outcome o = finish(denoiser_for(s));
    assert_sound(o);
    ck_assert_double_lt(mean_tilt(o.normals, o.input->triangle_count), 1.5 * DEGREE);
    outcome_free(o);
}

TEST_LOOP(a_floor_of_two_triangles_hides_no_noise, 3)
{
    shape floor = shape_grid(1, 1);
    shape_place(&floor, pow(100, _i + 1), -5);
    const outcome o = finish(denoiser_for(side_by_side(noisy_plane(), floor)));
    ck_assert_double_lt(mean_tilt(o.normals, o.input->triangle_count), 0.3 * DEGREE);
    outcome_free(o);
}

TEST(a_dense_clean_part_hides_no_noise)
{
    shape dense = shape_grid(70, 70);
    shape_place(&dense, 0.01, -5);
    const outcome o = finish(denoiser_for(side_by_side(noisy_plane(), dense)));
    ck_assert_double_lt(mean_tilt(o.normals, o.input->triangle_count), 0.1 * DEGREE);
    outcome_free(o);
}

TEST_LOOP(a_side_without_length_closes_towards_its_fixed_end, 2)
{
    const size_t ends[] = {480, 481};
    const shape s = noisy_plane();
    memcpy(s.positions[ends[0]], s.positions[ends[1]], sizeof *s.positions);
    bool fixed[31 * 31] = {false};
    fixed[ends[_i]] = true;
    tvseg_denoiser *denoiser = denoiser_for(s);
    ASSERT_OK(tvseg_denoiser_set_fixed_vertices(denoiser, fixed, COUNT_OF(fixed), &test_error));
    const outcome o = finish(denoiser);
    const vec3 place = o.input->positions[ends[0]];
    for (size_t i = 0; i < 2; i++)
        ck_assert_double_lt(vec3_norm(vec3_sub(o.moved->positions[ends[i]], place)), 1e-12);
    outcome_free(o);
}

/* Splits a triangle at the middle of its first side, and closes the gap with one of no area. */
static void add_cap(const shape *s, size_t t, uint32_t middle, size_t spare)
{
    const uint32_t a = s->triangles[t][0], b = s->triangles[t][1], c = s->triangles[t][2];
    for (size_t k = 0; k < 3; k++)
        s->positions[middle][k] = (s->positions[a][k] + s->positions[b][k]) / 2;
    s->triangles[t][1] = middle;
    memcpy(s->triangles[spare], (uint32_t[]){middle, b, c}, sizeof *s->triangles);
    memcpy(s->triangles[spare + 1], (uint32_t[]){a, b, middle}, sizeof *s->triangles);
}

TEST(triangles_without_area_stay_closed_and_hold_no_vertex_back)
{
    const size_t caps = 90;
    const shape s = side_by_side(noisy_plane(), shape_allocate(caps, 2 * caps));
    for (size_t i = 0; i < caps; i++)
        add_cap(&s, 19 * i, (uint32_t)(s.vertex_count - 1 - i), s.triangle_count - 2 * (i + 1));
    const outcome o = finish(denoiser_for(s));
    ck_assert_uint_eq(o.input->findings[TVSEG_FINDING_DEGENERATE_TRIANGLES], caps);
    double opened = 0, highest = 0;
    for (size_t t = 0; t < o.input->triangle_count; t++)
        opened += o.input->areas[t] == 0 ? o.moved->areas[t] : 0;
    for (size_t v = 0; v < o.input->vertex_count; v++)
        highest = fmax(highest, fabs(o.moved->positions[v].z));
    ck_assert_double_lt(opened, 1e-9);
    ck_assert_double_lt(highest, 0.1);
    assert_sound(o);
    outcome_free(o);
}

TEST_LOOP(unit_and_place_do_not_matter, 3)
{
    const double factors[] = {1e-9, 1e9, 0.01}, offsets[] = {0, 0, 6e6};
    shape s = with_noise(shape_sphere(500), 0.2, 1);
    const outcome here = finish(denoiser_for(shape_copy(&s)));
    shape_place(&s, factors[_i], offsets[_i]);
    const outcome there = finish(denoiser_for(s));
    double worst = 0;
    for (size_t t = 0; t < here.input->triangle_count; t++)
        worst = fmax(worst, tvs_sphere_distance(here.normals[t], there.normals[t]));
    ck_assert_double_lt(worst, 0.01 * DEGREE);
    outcome_free(here);
    outcome_free(there);
}

TEST(unfolding_takes_back_only_what_turns_a_triangle)
{
    tvseg_mesh *grid = shape_into_mesh(shape_grid(4, 4));
    vec3 positions[25];
    memcpy(positions, grid->positions, sizeof positions);
    positions[12].x += 1.5; /* past its neighbour */
    positions[0].z = 0.2;
    tvs_unfold(grid, grid->normals, positions);
    ck_assert(positions[12].x == 2.75 && positions[0].z == 0.2);
    tvseg_mesh_free(grid);
}
