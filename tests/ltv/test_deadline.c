/* A deadline that has always passed puts the driver off at every place where it can be. */
#include "karcher/available.h"
#include "scene.h"

static const atomic_bool ALWAYS = true;

typedef enum kind { PLAIN, HEAVY, FACTORED, MANY_LABELS, SEPARABLE, KINDS } kind;

/* Returns the label set, if it is too large for the scene to hold. */
static tvseg_labelset *open_kind(scene *s, kind which)
{
    const bool many = which == MANY_LABELS || which == SEPARABLE;
    const double beta = which == HEAVY ? 50 : which == SEPARABLE ? 0 : 0.5;
    scene_open(s, noisy_sphere(many ? 520 : 40), FIFTY, beta);
    if (which == FACTORED && test_has_cholmod())
        s->settings.linear_solver = TVSEG_LINEAR_SOLVER_CHOLMOD;
    if (!many)
        return NULL;
    tvseg_labelset *labels = fibonacci_labels(which == SEPARABLE ? 20000 : 10000);
    s->problem->labels = labels->directions;
    s->problem->label_count = labels->count;
    return labels;
}

TEST_LOOP(a_run_that_is_put_off_reaches_the_same_bits, KINDS)
{
    scene s;
    tvseg_labelset *labels = open_kind(&s, (kind)_i);
    const size_t iterations = labels ? 2 : 12;
    const double energy = scene_step(&s, iterations), reported = s.report.energy;
    scene_reset(&s);
    s.settings.deadline.cancelled = &ALWAYS;
    scene_step(&s, 0);
    size_t calls = 0;
    for (size_t done = 0; done < iterations; done += !s.report.put_off, calls++) {
        if (labels && calls % 8 != 0)
            ASSERT_OK(tvs_ltv_driver.step(s.state, &s.report, &test_error));
        else
            scene_step(&s, 1); /* which also checks the answer */
    }
    ck_assert_uint_ge(calls, 3 * iterations);
    ck_assert(s.report.energy == reported);
    s.settings.deadline.cancelled = NULL;
    ck_assert(scene_step(&s, 0) == energy);
    scene_close(&s);
    tvseg_labelset_free(labels);
}

TEST_LOOP(the_problem_may_change_wherever_a_run_was_put_off, 20)
{
    scene s;
    scene_open(&s, noisy_sphere(40), FIFTY, 0.5);
    uint32_t pins[76];
    for (size_t n = 0; n < COUNT_OF(pins); n++)
        pins[n] = n == 7 ? 3 : TVSEG_NO_LABEL;
    s.problem->pins = pins;
    scene_solve(&s);
    const double energy = scene_energy(&s);
    scene_reset(&s);

    s.problem->pins = NULL;
    s.settings.deadline.cancelled = &ALWAYS;
    scene_step(&s, (size_t)_i);
    s.problem->pins = pins;
    ASSERT_OK(tvs_ltv_driver.update(s.state, &test_error));
    scene_step(&s, 0);
    s.settings.deadline.cancelled = NULL;
    scene_solve(&s);
    ck_assert_double_eq_tol(scene_energy(&s) / energy, 1, 1e-2);
    scene_close(&s);
}

TEST(cholmod_is_refused_only_in_a_build_without_it)
{
    scene s;
    scene_open(&s, noisy_sphere(40), FIFTY, 100);
    scene_solve(&s); /* which would choose it */
    s.settings.linear_solver = TVSEG_LINEAR_SOLVER_CHOLMOD;
    if (test_has_cholmod())
        ASSERT_OK(tvs_ltv_driver.update(s.state, &test_error));
    else
        ASSERT_FAILS(tvs_ltv_driver.update(s.state, &test_error), TVSEG_ERROR_UNSUPPORTED,
                     "CHOLMOD");
    scene_close(&s);
}
