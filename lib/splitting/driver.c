#include "splitting/driver.h"

#include "splitting/state.h"

enum { GRAIN = 1024 };

static tvseg_status step(void *state, tvs_report *report, tvseg_error *error)
{
    tvs_splitting *s = state;
    if (s->setting_up) /* the rest of that comes first */
        TVS_TRY(tvs_splitting_proceed(s, error));
    if (!s->setting_up && !s->diverged)
        TVS_TRY(tvs_splitting_proceed(s, error));
    *report = s->stage == TVS_SPLITTING_READY ? s->report : TVS_EMPTY_REPORT;
    report->put_off = s->stage != TVS_SPLITTING_READY;
    if (s->diverged) {
        *report = s->best_report;
        report->outcome = TVSEG_OUTCOME_DIVERGED;
    }
    return TVSEG_OK;
}

typedef struct completion {
    const tvs_splitting *s;
    tvs_answer *draft;
    size_t first;
} completion;

/* Where there is no time for a mixture, a node takes a label near its centre. */
static void complete_nodes(void *context, tvs_block block)
{
    const completion *job = context;
    const tvs_iterate *iterate = &job->s->iterate;
    const tvs_problem *problem = iterate->problem;
    for (size_t n = job->first + block.begin; n < job->first + block.end; n++) {
        const vec3 centre = job->s->afresh ? problem->normals[n] : iterate->frames[n].centre;
        tvs_draft_set(job->draft, problem, n, tvs_problem_near_label(problem, n, centre));
    }
}

static void draft_in_time(const tvs_splitting *s, tvs_answer *draft)
{
    tvs_pass pass = {.deadline = s->settings->deadline, .threads = s->iterate.threads};
    if (s->stage > TVS_SPLITTING_LOAD_SCALE)
        tvs_draft_write(draft, &s->iterate, &pass);
    tvs_parallel_for(pass.threads, s->objective.graph->node_count - pass.done, GRAIN,
                     complete_nodes, &(completion){s, draft, pass.done});
}

static tvseg_status answer(void *state, tvs_answer *answer, tvseg_error *error)
{
    const tvs_splitting *s = state;
    const size_t node_count = s->objective.graph->node_count;
    tvs_draft_allocate(answer, node_count, &answer->pool);
    TVS_TRY(tvs_pool_check(&answer->pool, error));
    if (s->diverged)
        tvs_draft_copy(answer, &s->best, node_count);
    else
        draft_in_time(s, answer);
    tvs_draft_finish(answer, node_count);
    return TVSEG_OK;
}

static tvseg_status create_gradient(const tvs_problem *problem, const tvs_settings *settings,
                                    void **state, tvseg_error *error)
{
    return tvs_splitting_create(problem, settings, false, state, error);
}

static tvseg_status create_newton(const tvs_problem *problem, const tvs_settings *settings,
                                  void **state, tvseg_error *error)
{
    return tvs_splitting_create(problem, settings, true, state, error);
}

const tvs_driver tvs_splitting_gradient_driver = {create_gradient, tvs_splitting_update, step,
                                                  answer, tvs_splitting_destroy};
const tvs_driver tvs_splitting_newton_driver = {create_newton, tvs_splitting_update, step, answer,
                                                tvs_splitting_destroy};
