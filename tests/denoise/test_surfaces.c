/* Noisy surfaces against their closed forms. */
#include "fixture.h"

enum { SEEDS = 3 };

static vec3 centroid_of(const tvseg_mesh *mesh, size_t t)
{
    vec3 sum = {0};
    for (size_t k = 0; k < 3; k++)
        sum = vec3_add_scaled(sum, 1.0 / 3, mesh->positions[mesh->triangles[t][k]]);
    return sum;
}

static double distance_to_cube(vec3 p)
{
    return fabs(fmax(fabs(p.x), fmax(fabs(p.y), fabs(p.z))) - 1);
}

TEST_LOOP(a_cube_comes_out_flat_with_sharp_creases, SEEDS)
{
    tvseg_mesh *cube = shape_into_mesh(shape_box(16));
    const outcome o = finish(denoiser_for(with_noise(shape_box(16), 0.15, (uint64_t)_i)));
    ck_assert_double_lt(mean_angle(cube, o.normals), 0.6 * DEGREE);
    size_t on_the_plane_of_their_side = 0;
    for (size_t t = 0, side = cube->triangle_count / 6; t < cube->triangle_count; t++)
        on_the_plane_of_their_side +=
            tvs_sphere_distance(o.normals[t], o.normals[t / side * side + side / 2 + 16]) < 1e-6;
    ck_assert_uint_ge(100 * on_the_plane_of_their_side, 98 * cube->triangle_count);
    double distance = 0;
    for (size_t v = 0; v < cube->vertex_count; v++)
        distance += distance_to_cube(o.moved->positions[v]) / (double)cube->vertex_count;
    ck_assert_double_lt(distance, 0.025 * cube->scale);
    tvseg_mesh_free(cube);
    outcome_free(o);
}

TEST_LOOP(a_sphere_stays_round_and_keeps_its_radius, SEEDS)
{
    const outcome o = finish(denoiser_for(with_noise(shape_sphere(1500), 0.2, (uint64_t)_i)));
    double radius = 0, squares = 0, angle = 0, worst = 0;
    for (size_t v = 0; v < o.moved->vertex_count; v++) {
        radius += vec3_norm(o.moved->positions[v]) / (double)o.moved->vertex_count;
        squares += pow(vec3_norm(o.moved->positions[v]) - 1, 2) / (double)o.moved->vertex_count;
    }
    for (size_t t = 0; t < o.moved->triangle_count; t++) {
        const double off = tvs_sphere_distance(o.normals[t], vec3_unit(centroid_of(o.moved, t)));
        angle += off / (double)o.moved->triangle_count;
        worst = fmax(worst, off);
    }
    ck_assert_double_eq_tol(radius, 1, 0.002);
    ck_assert_double_lt(sqrt(squares), 0.045 * o.input->scale);
    ck_assert_double_lt(angle, 1 * DEGREE);
    ck_assert_double_lt(worst, 5 * DEGREE);
    outcome_free(o);
}

TEST_LOOP(a_cylinder_keeps_its_radius_and_its_length, SEEDS)
{
    enum { AROUND = 60, ALONG = 25 };
    const outcome o =
        finish(denoiser_for(with_noise(open_cylinder(AROUND, ALONG), 0.15, (uint64_t)_i)));
    double radius = 0, angle = 0, shortening = 0;
    for (size_t v = 0; v < o.moved->vertex_count; v++)
        radius +=
            hypot(o.moved->positions[v].x, o.moved->positions[v].y) / (double)o.moved->vertex_count;
    for (size_t t = 0; t < o.moved->triangle_count; t++) {
        const vec3 centroid = centroid_of(o.moved, t);
        angle += tvs_sphere_distance(o.normals[t], vec3_unit((vec3){centroid.x, centroid.y, 0})) /
                 (double)o.moved->triangle_count;
    }
    for (size_t v = 0, top = (size_t)AROUND * ALONG; v < AROUND; v++)
        shortening += (o.moved->positions[v].z - o.input->positions[v].z +
                       o.input->positions[top + v].z - o.moved->positions[top + v].z) /
                      AROUND;
    ck_assert_double_eq_tol(radius, 1, 0.002);
    ck_assert_double_lt(angle, 1 * DEGREE);
    ck_assert_double_lt(shortening, 0.02 * o.input->scale);
    outcome_free(o);
}

TEST(a_clean_part_comes_back_as_it_was)
{
    const outcome o = finish(denoiser_for(shape_part(3000)));
    ck_assert_mem_eq(o.normals, o.input->normals, o.input->triangle_count * sizeof(vec3));
    ck_assert_mem_eq(o.moved->positions, o.input->positions, o.input->vertex_count * sizeof(vec3));
    outcome_free(o);
}

TEST_LOOP(a_clean_half_stays_as_it_was_beside_a_noisy_one, 2)
{
    shape s = _i == 0 ? shape_part(12000) : shape_sphere(6000);
    tvseg_mesh *truth = shape_to_mesh(&s);
    shape_add_partial_noise(&s, 0.2, 0.4, 1);
    const outcome o = finish(denoiser_for(s));
    double border = -INFINITY, turn = 0, move = 0, area = 0;
    for (size_t v = 0; v < truth->vertex_count; v++)
        if (truth->positions[v].x != o.input->positions[v].x)
            border = fmax(border, truth->positions[v].x);
    for (size_t t = 0; t < truth->triangle_count; t++)
        if (centroid_of(truth, t).x > border + 20 * truth->scale) {
            turn = fmax(turn, tvs_sphere_distance(truth->normals[t], o.normals[t]));
            move = fmax(move, vec3_norm(vec3_sub(centroid_of(truth, t), centroid_of(o.moved, t))));
            area += truth->areas[t];
        }
    ck_assert_double_gt(area, 0.1 * truth->area);
    ck_assert_double_lt(turn, 1e-6);
    ck_assert_double_lt(move, 1e-3 * truth->scale);
    ck_assert_double_lt(mean_angle(truth, o.normals), 0.06 * mean_angle(truth, o.input->normals));
    tvseg_mesh_free(truth);
    outcome_free(o);
}

/* A splined shaft as CAD programs mesh it: narrow strips of long slivers. */
static shape splined_shaft(void)
{
    const shape s = open_cylinder(60, 4);
    for (size_t v = 0; v < s.vertex_count; v++) {
        const double radius = v % 3 ? 8 : 8.3;
        s.positions[v][0] *= radius;
        s.positions[v][1] *= radius;
        s.positions[v][2] = 10 + 100 * s.positions[v][2];
    }
    return s;
}

TEST(a_drawn_part_stays_as_it_was_beside_a_scan)
{
    shape shaft = splined_shaft();
    const size_t vertices = shaft.vertex_count, triangles = shaft.triangle_count;
    const outcome o =
        finish(denoiser_for(side_by_side(shaft, with_noise(shape_grid(70, 70), 0.2, 1))));
    ck_assert_mem_eq(o.moved->positions, o.input->positions, vertices * sizeof(vec3));
    for (size_t t = 0; t < triangles; t++)
        ck_assert_double_lt(tvs_sphere_distance(o.normals[t], o.input->normals[t]), 1e-6);
    ck_assert_double_gt(mean_angle(o.input, o.normals), 10 * DEGREE);
    outcome_free(o);
}

TEST_LOOP(a_subdivided_scan_does_not_pass_for_a_drawn_part, 2)
{
    shape s = with_noise(shape_grid(30, 30), 0.3, 1);
    for (size_t v = 0; v < s.vertex_count; v++)
        s.positions[v][0] *= _i ? 10 : 1; /* as from a line scanner */
    shape_subdivide(&s);
    const outcome o = finish(denoiser_for(s));
    size_t kept = 0;
    for (size_t t = 0; t < o.input->triangle_count; t++)
        kept += tvs_sphere_distance(o.normals[t], o.input->normals[t]) < 1e-6;
    ck_assert_uint_eq(kept, 0);
    outcome_free(o);
}

TEST_LOOP(the_errors_of_sensors_go, 3)
{
    shape s = shape_hill(50, 2);
    tvseg_mesh *hill = shape_to_mesh(&s);
    if (_i == 0)
        shape_round_heights(&s, 0.5);
    else if (_i == 1)
        shape_add_outliers(&s, 0.5, 0.08, 1);
    else
        shape_add_bumps(&s, 0.25, 2, 1);
    const outcome o = finish(denoiser_for(s));
    ck_assert_double_lt(mean_angle(hill, o.normals), 0.2 * mean_angle(hill, o.input->normals));
    tvseg_mesh_free(hill);
    outcome_free(o);
}

/* Waves of every length down to a few sides, which no facet or smooth patch can stand for. */
static shape rough_terrain(void)
{
    const shape s = shape_grid(60, 60);
    for (size_t v = 0; v < s.vertex_count; v++)
        for (int wave = 0; wave < 24; wave++) {
            const double frequency = 0.1 * pow(1.11, wave), heading = 2.4 * wave;
            const double along =
                cos(heading) * s.positions[v][0] + sin(heading) * s.positions[v][1];
            s.positions[v][2] += 0.06 / frequency * sin(frequency * along + wave * wave);
        }
    return s;
}

TEST(a_rough_shape_keeps_its_detail)
{
    tvseg_mesh *terrain = shape_into_mesh(rough_terrain());
    const outcome o = finish(denoiser_for(with_noise(rough_terrain(), 0.08, 1)));
    ck_assert_double_lt(mean_angle(terrain, o.normals),
                        0.5 * mean_angle(terrain, o.input->normals));
    tvseg_mesh_free(terrain);
    outcome_free(o);
}

TEST(more_strength_changes_more_and_none_nothing)
{
    const double strengths[] = {0, 0.1, 0.2, 1, 4};
    double before = 0;
    for (size_t i = 0; i < COUNT_OF(strengths); i++) {
        tvseg_denoiser *denoiser = denoiser_for(with_noise(rough_terrain(), 0.08, 1));
        ASSERT_OK(tvseg_denoiser_set_strength(denoiser, strengths[i], &test_error));
        const outcome o = finish(denoiser);
        const double change = mean_angle(o.input, o.normals);
        ck_assert(i == 0 ? change == 0 : change > before);
        before = change;
        outcome_free(o);
    }
}
