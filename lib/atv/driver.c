/* The default driver hands each problem to one of two. */
#include "atv/driver.h"

static const tvs_driver *driver_of(const void *state)
{
    return *(const tvs_driver *const *)state;
}

static tvseg_status create(const tvs_problem *problem, const tvs_settings *settings, void **state,
                           tvseg_error *error)
{
    const tvs_driver *driver = problem->label_count == 2 ? &tvs_cut_driver : &tvs_multilevel_driver;
    return driver->create(problem, settings, state, error);
}

static tvseg_status update(void *state, tvseg_error *error)
{
    return driver_of(state)->update(state, error);
}

static tvseg_status step(void *state, tvs_report *report, tvseg_error *error)
{
    return driver_of(state)->step(state, report, error);
}

static tvseg_status answer(void *state, tvs_answer *answer, tvseg_error *error)
{
    return driver_of(state)->answer(state, answer, error);
}

static void destroy(void *state)
{
    driver_of(state)->destroy(state);
}

const tvs_driver tvs_atv_driver = {create, update, step, answer, destroy};
