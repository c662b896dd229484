/* A deadline that has always passed puts the drivers off at every place where they can be. */
#include "problem/instance.h"
#include "scene.h"
#include "splitting/driver.h"
#include "support/solving.h"

enum { ITERATIONS = 3 };

/* Enough labels for a pass over the nodes to have several waves. */
enum { MANY_LABELS = 4000 };

typedef struct trial {
    const tvs_driver *driver;
    tvs_instance instance;
    tvs_settings settings;
    void *state;
} trial;

/* Checks that each centre is stationary for its mixture, and returns the energy. */
static double take_answer(const trial *t)
{
    const tvs_problem *problem = &t->instance.problem;
    tvs_answer answer = {0};
    ASSERT_OK(t->driver->answer(t->state, &answer, &test_error));
    const tvs_assignment *phi = &answer.assignment;
    for (size_t n = 0; n < problem->graph->node_count; n++) {
        vec3 pull = {0};
        double sum = 0;
        for (size_t i = phi->offsets[n]; i < phi->offsets[n + 1]; i++) {
            const vec3 log = tvs_sphere_log(answer.centres[n], problem->labels[phi->labels[i]]);
            pull = vec3_add_scaled(pull, phi->weights[i], log);
            sum += phi->weights[i];
        }
        if (!(fabs(sum - 1) < 1e-12 && vec3_norm(pull) < 1e-7))
            ck_abort_msg("node %zu is not feasible", n);
    }
    const double energy = tvs_answer_energy(&answer, problem, 1);
    tvs_pool_release(&answer.pool);
    return energy;
}

/* Returns the number of calls. Some take an answer on the way. */
static size_t run(trial *t, size_t answer_interval, double energies[2])
{
    ASSERT_OK(t->driver->create(&t->instance.problem, &t->settings, &t->state, &test_error));
    tvs_report report = TVS_EMPTY_REPORT;
    size_t calls = 0;
    for (size_t done = 0; done < ITERATIONS; done += !report.put_off) {
        if (calls++ % answer_interval == 0)
            take_answer(t);
        ASSERT_OK(t->driver->step(t->state, &report, &test_error));
    }
    t->settings.deadline.cancelled = NULL;
    energies[0] = report.energy;
    energies[1] = take_answer(t);
    t->driver->destroy(t->state);
    return calls;
}

TEST_LOOP(a_run_that_is_put_off_reaches_the_same_bits, 1 + ALL_VARIANTS)
{
    static const atomic_bool always = true;
    const bool many = _i == ALL_VARIANTS;
    tvseg_mesh *mesh = scene_sphere(SCENE_POINTS);
    tvseg_labelset *labels = fibonacci_labels(many ? MANY_LABELS : SCENE_LABELS);
    trial t = {.driver = _i == 0 ? &tvs_splitting_gradient_driver : &tvs_splitting_newton_driver,
               .settings = {.threads = 1, .parameters[TVSEG_PARAMETER_RHO] = NAN}};
    if (_i == 2 && !many)
        t.settings.linear_solver = TVSEG_LINEAR_SOLVER_CHOLMOD;
    ASSERT_OK(tvs_instance_load(&t.instance, mesh, &(tvs_overlay){0}, 1, &test_error));
    t.instance.problem.beta = 0.5;
    t.instance.problem.labels = labels->directions;
    t.instance.problem.label_count = labels->count;

    double whole[2], broken[2];
    ck_assert_uint_eq(run(&t, SIZE_MAX, whole), ITERATIONS);
    t.settings.deadline.cancelled = &always;
    ck_assert_uint_ge(run(&t, many ? 16 : 1, broken), 6 * (size_t)ITERATIONS);
    ck_assert(broken[0] == whole[0] && broken[1] == whole[1]);
    tvs_instance_release(&t.instance);
    tvseg_labelset_free(labels);
    tvseg_mesh_free(mesh);
}
