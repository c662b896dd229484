#include <string>
#include <tvseg/tvseg.hpp>
#include <utility>
#include <vector>

extern "C" {
#include "shapes/shape.h"
#include "support/test.h"
}

static_assert(!std::is_copy_constructible<tvseg::mesh>::value, "a copy would be freed twice");
static_assert(std::is_nothrow_move_constructible<tvseg::mesh>::value, "handles go into vectors");
static_assert(!std::is_convertible<tvseg::mesh, tvseg_mesh *>::value, "a temporary would dangle");
static_assert(std::is_convertible<const tvseg::mesh &, tvseg_mesh *>::value, "C takes handles");

enum { MODELS = 2 };

// With so many close labels that A-TV too takes several iterations.
static tvseg::solver noisy_problem(int model)
{
    shape ball = shape_sphere(400);
    shape_add_noise(&ball, 0.2, 7);
    tvseg::solver solver(tvseg_solver_create, tvseg::mesh(shape_into_mesh(ball)));
    tvseg::call(tvseg_solver_set_labelset, solver,
                tvseg::labelset(tvseg_labelset_create_fibonacci, 200));
    tvseg::call(tvseg_solver_set_model, solver, static_cast<tvseg_model>(model));
    tvseg::call(tvseg_solver_set_smoothness, solver, 0.15);
    return solver;
}

TEST(handles_free_what_they_own_once)
{
    const long blocks = test_live_blocks();
    {
        const tvseg::mesh_options options(tvseg_mesh_options_create);
        const std::string file = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";
        tvseg::mesh mesh(tvseg_mesh_read_memory, file.data(), file.size(), options), moved;
        ck_assert(mesh && !moved);
        moved = std::move(mesh);
        const std::vector<uint32_t> labels = {4};
        const tvseg::regions regions(tvseg_regions_create, moved, labels.data(), labels.size());
        ck_assert_double_eq(tvseg_regions_area(regions, 0), 0.5);
        tvseg_mesh_free(moved.release());
        ck_assert_ptr_null(moved.get());
    }
    ck_assert_int_eq(test_live_blocks(), blocks);
}

template <class Action>
static void assert_throws(tvseg_status status, const char *text, Action action)
{
    try {
        action();
    } catch (const tvseg::error &error) {
        ck_assert_int_eq(error.status(), status);
        ck_assert_msg(strstr(error.what(), text), "\"%s\" lacks \"%s\"", error.what(), text);
        return;
    }
    ck_abort_msg("nothing was thrown");
}

TEST(failures_are_thrown_with_their_cause)
{
    assert_throws(TVSEG_ERROR_IO, "absent.obj",
                  [] { return tvseg::mesh(tvseg_mesh_read, "absent.obj", nullptr); });
    const tvseg::solver solver(tvseg_solver_create, tvseg::mesh(shape_into_mesh(shape_box(1))));
    assert_throws(TVSEG_ERROR_ARGUMENT, "negative",
                  [&] { tvseg::call(tvseg_solver_set_beta, solver, -1.0); });
    assert_throws(TVSEG_ERROR_STATE, "no labels", [&] { tvseg::run(solver); });
}

TEST_LOOP(lambdas_watch_and_stop_a_run, MODELS)
{
    const tvseg::solver solver = noisy_problem(_i);
    size_t calls = 0;
    ck_assert_int_eq(tvseg::run(solver, [&] { return ++calls < 2; }), TVSEG_OUTCOME_STOPPED);
    ck_assert_uint_eq(tvseg_solver_iterations(solver), 2);
    const auto count = [&] { calls++; };
    ck_assert_int_eq(tvseg::run(solver, count), TVSEG_OUTCOME_CONVERGED);
    ck_assert_uint_eq(tvseg_solver_iterations(solver), calls);
}

/* It owns memory of the library and of C++, and is no std::exception. */
struct preview {
    std::shared_ptr<tvseg::result> result;
};

static bool throws_preview(tvseg_solver *solver, bool at_convergence)
{
    try {
        tvseg::run(solver, [&] {
            if (!at_convergence || tvseg_solver_outcome(solver) == TVSEG_OUTCOME_CONVERGED)
                throw preview{std::make_shared<tvseg::result>(tvseg_solver_get_result, solver)};
        });
    } catch (const preview &thrown) {
        return tvseg_result_energy(*thrown.result) > 0;
    }
    return false;
}

TEST_LOOP(an_exception_from_a_callback_reaches_the_caller_and_leaks_nothing, MODELS)
{
    const long blocks = test_live_blocks();
    {
        const tvseg::solver solver = noisy_problem(_i), undisturbed = noisy_problem(_i);
        ck_assert(throws_preview(solver, false));
        ck_assert_int_eq(tvseg_solver_outcome(solver), TVSEG_OUTCOME_STOPPED);
        ck_assert_uint_eq(tvseg_solver_iterations(solver), 1);
        ck_assert(throws_preview(solver, true));
        ck_assert_int_eq(tvseg::run(undisturbed), TVSEG_OUTCOME_CONVERGED);
        ck_assert_double_eq(tvseg_solver_energy(solver), tvseg_solver_energy(undisturbed));
    }
    ck_assert_int_eq(test_live_blocks(), blocks);
}

TEST(a_failed_call_in_a_callback_is_thrown_from_the_run)
{
    const tvseg::solver solver = noisy_problem(TVSEG_MODEL_ATV);
    assert_throws(TVSEG_ERROR_STATE, "", [&] {
        tvseg::run(solver, [&] { tvseg::call(tvseg_solver_set_beta, solver, 1.0); });
    });
    tvseg::call(tvseg_solver_set_beta, solver, 1.0);
}

TEST(a_denoiser_runs_as_a_solver_does)
{
    shape box = shape_box(8);
    shape_add_noise(&box, 0.2, 1);
    const tvseg::denoiser denoiser(tvseg_denoiser_create, tvseg::mesh(shape_into_mesh(box)));
    ck_assert_int_eq(tvseg::run(denoiser, [] { return false; }), TVSEG_OUTCOME_STOPPED);
    assert_throws(TVSEG_ERROR_STATE, "during a run", [&] {
        tvseg::run(denoiser, [&] { tvseg::call(tvseg_denoiser_set_strength, denoiser, 2); });
    });
    ck_assert_int_eq(tvseg::run(denoiser), TVSEG_OUTCOME_CONVERGED);
    const tvseg::mesh fitted(tvseg_denoiser_get_mesh, denoiser);
    ck_assert_double_eq_tol(tvseg_mesh_area(fitted), 24, 1);
}
