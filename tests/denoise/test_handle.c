/* Options, runs that rest and resume, failures, and the way into a solver. */
#include <stdlib.h>

#include "denoise/denoiser.h"
#include "fixture.h"
#include "support/solving.h"

static shape noisy_part(void)
{
    return with_noise(shape_part(1500), 0.15, 1);
}

TEST(options_are_checked_and_kept)
{
    tvseg_denoiser *d = denoiser_for(shape_box(1));
    const bool fixed[8] = {[3] = true};
    double normals[36];
    ck_assert(tvseg_denoiser_strength(d) == 1 && tvseg_denoiser_time_limit(d) == 0);
    ck_assert(tvseg_denoiser_threads(d) == 0 && !tvseg_denoiser_fixed_vertices(d));
    ASSERT_OK(tvseg_denoiser_set_strength(d, 2, &test_error));
    ASSERT_OK(tvseg_denoiser_set_time_limit(d, 3, &test_error));
    ASSERT_OK(tvseg_denoiser_set_threads(d, 4, &test_error));
    ASSERT_OK(tvseg_denoiser_set_fixed_vertices(d, fixed, 8, &test_error));
    const tvseg_status bad = TVSEG_ERROR_ARGUMENT;
    ASSERT_FAILS(tvseg_denoiser_set_strength(d, -1, &test_error), bad, "strength is -1");
    ASSERT_FAILS(tvseg_denoiser_set_strength(d, NAN, &test_error), bad, "strength");
    ASSERT_FAILS(tvseg_denoiser_set_time_limit(d, INFINITY, &test_error), bad, "time limit");
    ASSERT_FAILS(tvseg_denoiser_set_threads(d, -1, &test_error), bad, "threads is -1");
    ASSERT_FAILS(tvseg_denoiser_set_fixed_vertices(d, fixed, 7, &test_error), bad, "7 vertices");
    ASSERT_FAILS(tvseg_denoiser_get_normals(d, normals, 11, &test_error), bad, "11 triangles");
    ASSERT_FAILS(tvseg_denoiser_run(NULL, NULL, NULL, &test_error), bad, "denoiser is NULL");
    ck_assert(tvseg_denoiser_strength(d) == 2 && tvseg_denoiser_time_limit(d) == 3);
    ck_assert_int_eq(tvseg_denoiser_threads(d), 4);
    ck_assert_mem_eq(tvseg_denoiser_fixed_vertices(d), fixed, sizeof fixed);
    tvseg_denoiser_free(d);
}

TEST(a_cloud_is_refused)
{
    shape box = shape_box(2);
    tvseg_mesh *cloud = shape_into_mesh(shape_sample(&box, 300, 0.1, 1, NULL));
    tvseg_denoiser *denoiser;
    ASSERT_FAILS(tvseg_denoiser_create(cloud, &denoiser, &test_error), TVSEG_ERROR_UNSUPPORTED,
                 "point cloud");
    ck_assert_ptr_null(denoiser);
    tvseg_mesh_free(cloud);
    shape_free(&box);
}

TEST(fixed_vertices_stay_and_a_new_setting_starts_afresh)
{
    tvseg_denoiser *denoiser = denoiser_for(noisy_part());
    const size_t count = denoiser->mesh->vertex_count;
    bool *fixed = calloc(count, sizeof *fixed);
    for (size_t v = 0; v < count; v += 7)
        fixed[v] = true;
    ASSERT_OK(tvseg_denoiser_run(denoiser, NULL, NULL, &test_error));
    ASSERT_OK(tvseg_denoiser_set_fixed_vertices(denoiser, fixed, count, &test_error));
    ck_assert(tvseg_denoiser_progress(denoiser) == 0);
    const outcome o = finish(denoiser);
    for (size_t v = 0; v < count; v++)
        ck_assert((vec3_norm(vec3_sub(o.moved->positions[v], o.input->positions[v])) == 0) ==
                  fixed[v]);
    free(fixed);
    outcome_free(o);
}

/* Large enough for a team from the first step. */
TEST(threads_do_not_change_the_result)
{
    outcome outcomes[2];
    for (int i = 0; i < 2; i++) {
        tvseg_denoiser *denoiser = denoiser_for(with_noise(shape_part(9000), 0.2, 1));
        ASSERT_OK(tvseg_denoiser_set_threads(denoiser, 1 + 2 * i, &test_error));
        outcomes[i] = finish(denoiser);
    }
    assert_same_outcome(outcomes[0], outcomes[1]);
}

TEST(plain_kernels_fit_as_the_best_ones_do)
{
    tvseg_denoiser *denoiser = denoiser_for(with_noise(shape_sphere(300), 0.15, 1));
    denoiser->options.isa = TVS_ISA_PLAIN;
    const outcome plain = finish(denoiser);
    const outcome best = finish(denoiser_for(with_noise(shape_sphere(300), 0.15, 1)));
    for (size_t t = 0; t < best.input->triangle_count; t++)
        ck_assert_double_lt(tvs_sphere_distance(plain.normals[t], best.normals[t]), 1e-4);
    outcome_free(plain);
    outcome_free(best);
}

static bool stop(tvseg_denoiser *denoiser, void *progress)
{
    ck_assert_double_ge(tvseg_denoiser_progress(denoiser), *(double *)progress);
    *(double *)progress = tvseg_denoiser_progress(denoiser);
    ASSERT_FAILS(tvseg_denoiser_set_strength(denoiser, 2, &test_error), TVSEG_ERROR_STATE, "a run");
    return false;
}

static bool cancel(tvseg_denoiser *denoiser, void *context)
{
    (void)context;
    tvseg_denoiser_cancel(denoiser);
    return true;
}

TEST_LOOP(resting_at_every_step_changes_nothing, 3)
{
    const tvseg_denoiser_callback callbacks[] = {stop, cancel, NULL};
    const tvseg_outcome rests[] = {TVSEG_OUTCOME_STOPPED, TVSEG_OUTCOME_CANCELLED,
                                   TVSEG_OUTCOME_TIME_LIMIT};
    tvseg_denoiser *denoiser = denoiser_for(noisy_part());
    ASSERT_OK(tvseg_denoiser_set_time_limit(denoiser, callbacks[_i] ? 0 : 1e-12, &test_error));
    double progress = 0;
    int runs = 0;
    do {
        ASSERT_OK(tvseg_denoiser_run(denoiser, callbacks[_i], &progress, &test_error));
        ck_assert_int_lt(++runs, 1000);
    } while (tvseg_denoiser_outcome(denoiser) == rests[_i]);
    ck_assert_int_gt(runs, 40);
    ck_assert_int_eq(tvseg_denoiser_outcome(denoiser), TVSEG_OUTCOME_CONVERGED);
    assert_same_outcome(outcome_of(denoiser), finish(denoiser_for(noisy_part())));
}

TEST(a_cancel_before_the_run_leaves_the_mesh_as_it_is)
{
    tvseg_denoiser *denoiser = denoiser_for(noisy_part());
    tvseg_denoiser_cancel(denoiser);
    ASSERT_OK(tvseg_denoiser_run(denoiser, NULL, NULL, &test_error));
    ck_assert_int_eq(tvseg_denoiser_outcome(denoiser), TVSEG_OUTCOME_CANCELLED);
    const outcome o = outcome_of(denoiser);
    ck_assert_mem_eq(o.normals, o.input->normals, o.input->triangle_count * sizeof(vec3));
    ck_assert_mem_eq(o.moved->positions, o.input->positions, o.input->vertex_count * sizeof(vec3));
    outcome_free(o);
}

static bool before_half(tvseg_denoiser *denoiser, void *context)
{
    (void)context;
    return tvseg_denoiser_progress(denoiser) < 0.5;
}

TEST(a_run_that_stops_midway_has_a_usable_result)
{
    tvseg_mesh *part = shape_into_mesh(shape_part(1500));
    tvseg_denoiser *denoiser = denoiser_for(noisy_part());
    ASSERT_OK(tvseg_denoiser_run(denoiser, before_half, NULL, &test_error));
    const outcome o = outcome_of(denoiser);
    ck_assert_double_lt(mean_angle(part, o.normals), 0.3 * mean_angle(part, o.input->normals));
    ck_assert_double_lt(mean_angle(part, o.moved->normals),
                        0.4 * mean_angle(part, o.input->normals));
    tvseg_mesh_free(part);
    outcome_free(o);
}

static tvseg_status denoise_all_the_way(void *context)
{
    const tvseg_mesh *mesh = context;
    const bool fixed[256] = {0};
    tvseg_denoiser *denoiser = NULL;
    tvseg_solver *solver = NULL;
    tvseg_mesh *moved = NULL;
    tvseg_status status = tvseg_denoiser_create(mesh, &denoiser, NULL);
    if (status == TVSEG_OK)
        status = tvseg_denoiser_set_fixed_vertices(denoiser, fixed, mesh->vertex_count, NULL);
    if (status == TVSEG_OK)
        status = tvseg_denoiser_run(denoiser, NULL, NULL, NULL);
    if (status == TVSEG_OK)
        status = tvseg_denoiser_get_mesh(denoiser, &moved, NULL);
    if (status == TVSEG_OK)
        status = tvseg_solver_create(mesh, &solver, NULL);
    if (status == TVSEG_OK)
        status = tvseg_solver_denoise(solver, denoiser, NULL);
    tvseg_solver_free(solver);
    tvseg_mesh_free(moved);
    tvseg_denoiser_free(denoiser);
    return status;
}

TEST(each_allocation_may_fail)
{
    tvseg_mesh *mesh = shape_into_mesh(with_noise(shape_box(6), 0.15, 1));
    test_fail_each_allocation(denoise_all_the_way, mesh);
    tvseg_mesh_free(mesh);
}

TEST(a_run_that_ran_out_of_memory_can_be_retried)
{
    const shape box = with_noise(shape_box(6), 0.15, 1);
    tvseg_status status = TVSEG_ERROR_MEMORY;
    for (long count = 0; status == TVSEG_ERROR_MEMORY; count += 3) {
        tvseg_denoiser *denoiser = denoiser_for(shape_copy(&box));
        test_fail_allocation_after(count);
        status = tvseg_denoiser_run(denoiser, NULL, NULL, NULL);
        test_fail_allocation_after(-1);
        assert_same_outcome(finish(denoiser), finish(denoiser_for(shape_copy(&box))));
    }
    tvseg_mesh_free(shape_into_mesh(box));
}

static double agreement_with(const tvseg_result *truth, tvseg_result *result)
{
    const tvseg_mesh *mesh = tvseg_result_mesh(truth);
    double fraction;
    ASSERT_OK(tvseg_measure_agreement(mesh, tvseg_result_labels(truth), tvseg_result_labels(result),
                                      mesh->triangle_count, &fraction, &test_error));
    tvseg_result_free(result);
    return fraction;
}

TEST_LOOP(one_call_labels_a_noisy_sphere_nearly_as_the_clean_one, 2)
{
    const tvseg_model model = _i ? TVSEG_MODEL_ATV : TVSEG_MODEL_LTV;
    tvseg_solver *clean =
        solver_for(shape_into_mesh(shape_sphere(1500)), fibonacci_labels(20), model, 0);
    tvseg_solver *noisy = solver_for(noisy_sphere(1500), fibonacci_labels(20), model, 0);
    tvseg_result *truth = converged_result(clean);
    ASSERT_OK(tvseg_solver_set_auto_beta(noisy, &test_error));
    ck_assert_double_lt(agreement_with(truth, converged_result(noisy)), 0.92);
    ASSERT_OK(tvseg_solver_denoise(noisy, NULL, &test_error));
    ck_assert_double_gt(agreement_with(truth, converged_result(noisy)), 0.955);
    tvseg_result_free(truth);
    tvseg_solver_free(clean);
    tvseg_solver_free(noisy);
}

static size_t regions_with_learned_labels(const tvseg_mesh *mesh, bool denoise)
{
    tvseg_solver *solver;
    tvseg_regions *regions;
    ASSERT_OK(tvseg_solver_create(mesh, &solver, &test_error));
    if (denoise)
        ASSERT_OK(tvseg_solver_denoise(solver, NULL, &test_error));
    ASSERT_OK(tvseg_solver_learn_labelset(solver, 0, &test_error));
    tvseg_result *result = converged_result(solver);
    ASSERT_OK(tvseg_regions_create(mesh, tvseg_result_labels(result), mesh->triangle_count,
                                   &regions, &test_error));
    const size_t count = tvseg_regions_count(regions);
    tvseg_regions_free(regions);
    tvseg_result_free(result);
    tvseg_solver_free(solver);
    return count;
}

TEST(the_waves_that_bumps_leave_get_no_regions_of_their_own)
{
    shape s = shape_part(12000);
    shape_add_bumps(&s, 0.25, 2, 1);
    tvseg_mesh *mesh = shape_into_mesh(s);
    ck_assert_uint_le(regions_with_learned_labels(mesh, true),
                      2 * regions_with_learned_labels(mesh, false));
    tvseg_mesh_free(mesh);
}

TEST(steps_that_the_fit_keeps_are_smoothed_as_noise)
{
    tvseg_mesh *mesh = shape_into_mesh(shape_voxel_box(24, 1));
    ck_assert_uint_eq(regions_with_learned_labels(mesh, true), 6);
    tvseg_mesh_free(mesh);
}

TEST(the_planes_of_the_fit_cut_no_gentle_curve_into_stripes)
{
    shape s = shape_box(24);
    for (size_t v = 0; v < s.vertex_count; v++)
        s.positions[v][2] += 0.03 * sin(3 * s.positions[v][0]);
    tvseg_mesh *mesh = shape_into_mesh(with_noise(s, 0.01, 1));
    ck_assert_uint_le(regions_with_learned_labels(mesh, true), 15); /* 10 without the fit */
    tvseg_mesh_free(mesh);
}

TEST(a_solver_takes_a_denoiser_of_its_own_mesh_only_and_obeys_a_cancel)
{
    tvseg_denoiser *denoiser = denoiser_for(noisy_part()), *other = denoiser_for(noisy_part());
    const tvseg_mesh *mesh = denoiser->mesh;
    const size_t bytes = mesh->triangle_count * sizeof(vec3);
    tvseg_solver *solver;
    ASSERT_OK(tvseg_solver_create(mesh, &solver, &test_error));
    ASSERT_FAILS(tvseg_solver_denoise(solver, other, &test_error), TVSEG_ERROR_ARGUMENT,
                 "different meshes");
    tvseg_solver_cancel(solver);
    ASSERT_OK(tvseg_solver_denoise(solver, NULL, &test_error));
    ck_assert_mem_eq(tvseg_solver_normals(solver), mesh->normals, bytes);
    ASSERT_OK(tvseg_denoiser_run(denoiser, NULL, NULL, &test_error));
    ASSERT_OK(tvseg_solver_denoise(solver, denoiser, &test_error));
    const outcome o = finish(other);
    ck_assert_mem_eq(tvseg_solver_normals(solver), o.normals, bytes);
    outcome_free(o);
    tvseg_solver_free(solver);
    tvseg_denoiser_free(denoiser);
}
