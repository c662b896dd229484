#include "tuning/trial.h"

#include "atv/driver.h"

static const double TOLERANCE = 0.01;

typedef struct trial {
    tvs_problem problem;
    tvs_settings settings;
    void *state;
    tvs_answer answer;
} trial;

static tvseg_status solve(trial *job, size_t steps, tvseg_error *error)
{
    TVS_TRY(tvs_atv_driver.create(&job->problem, &job->settings, &job->state, error));
    tvs_report report = TVS_EMPTY_REPORT;
    do
        TVS_TRY(tvs_atv_driver.step(job->state, &report, error));
    while (--steps > 0 && report.outcome == TVSEG_OUTCOME_UNFINISHED &&
           !tvs_deadline_passed(&job->settings.deadline));
    return tvs_atv_driver.answer(job->state, &job->answer, error);
}

tvseg_status tvs_assign_by_trial(const tvs_evidence *evidence, const tvs_lesson *lesson,
                                 const tvs_clusters *clusters, tvseg_error *error)
{
    tvseg_labelset *labels;
    TVS_TRY(tvs_clusters_to_labelset(clusters, &labels, error));
    trial job = {.problem = evidence->problem, .settings = *lesson->settings};
    job.problem.labels = labels->directions;
    job.problem.label_tree = NULL;
    job.problem.label_count = labels->count;
    job.settings.tolerance = TOLERANCE;

    const tvseg_status status = solve(&job, evidence->trial_steps, error);
    const tvs_samples samples = evidence->samples;
    for (size_t i = 0; i < samples.count && status == TVSEG_OK; i++)
        samples.of[i].cluster = job.answer.labels[samples.of[i].node];
    if (job.state)
        tvs_atv_driver.destroy(job.state);
    tvs_pool_release(&job.answer.pool);
    tvseg_labelset_free(labels);
    return status;
}
