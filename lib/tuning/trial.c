#include "tuning/trial.h"

#include "atv/driver.h"

enum { MOST_STEPS = 2 };

static const double TOLERANCE = 0.01;

static tvseg_status solve(const tvs_problem *problem, const tvs_settings *settings, void **state,
                          tvs_answer *answer, tvseg_error *error)
{
    TVS_TRY(tvs_atv_driver.create(problem, settings, state, error));
    tvs_report report = TVS_EMPTY_REPORT;
    for (size_t i = 0; i < MOST_STEPS && report.outcome == TVSEG_OUTCOME_UNFINISHED; i++)
        TVS_TRY(tvs_atv_driver.step(*state, &report, error));
    return tvs_atv_driver.answer(*state, answer, error);
}

tvseg_status tvs_assign_by_trial(const tvs_problem *problem, const tvs_settings *settings,
                                 const tvs_clusters *clusters, tvs_samples samples,
                                 tvseg_error *error)
{
    tvs_pool pool = {0};
    vec3 *labels;
    if (!TVS_ALLOCATE(&pool, labels, clusters->count))
        return TVS_OUT_OF_MEMORY(error);
    for (size_t c = 0; c < clusters->count; c++)
        labels[c] = clusters->of[c].direction;
    tvs_problem labelled = *problem;
    labelled.labels = labels;
    labelled.label_count = clusters->count;
    tvs_settings rough = *settings;
    rough.tolerance = TOLERANCE;

    void *state = NULL;
    tvs_answer answer = {0};
    const tvseg_status status = solve(&labelled, &rough, &state, &answer, error);
    for (size_t i = 0; i < samples.count && status == TVSEG_OK; i++)
        samples.of[i].cluster = answer.labels[samples.of[i].node];
    if (state)
        tvs_atv_driver.destroy(state);
    tvs_pool_release(&answer.pool);
    tvs_pool_release(&pool);
    return status;
}
