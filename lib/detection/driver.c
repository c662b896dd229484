#include "detection/driver.h"

static tvseg_status create(const tvs_problem *problem, const tvs_settings *settings, void **state,
                           tvseg_error *error)
{
    (void)settings, (void)error;
    *state = (void *)problem;
    return TVSEG_OK;
}

static tvseg_status update(void *state, tvseg_error *error)
{
    (void)state, (void)error;
    return TVSEG_OK;
}

static tvseg_status step(void *state, tvs_report *report, tvseg_error *error)
{
    (void)state, (void)error;
    report->outcome = TVSEG_OUTCOME_CONVERGED;
    return TVSEG_OK;
}

static tvseg_status answer(void *state, tvs_answer *answer, tvseg_error *error)
{
    const size_t count = ((const tvs_problem *)state)->graph->node_count;
    TVS_ALLOCATE(&answer->pool, answer->labels, count);
    TVS_TRY(tvs_pool_check(&answer->pool, error));
    for (size_t node = 0; node < count; node++)
        answer->labels[node] = TVSEG_NO_LABEL;
    return TVSEG_OK;
}

static void destroy(void *state)
{
    (void)state;
}

const tvs_driver tvs_detection_driver = {create, update, step, answer, destroy};
