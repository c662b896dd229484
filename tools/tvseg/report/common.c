/* What the reports of several commands share. */
#include "message.h"
#include "report/report.h"

static const struct {
    const char *key, *cause;
} outcomes[] = {
    [TVSEG_OUTCOME_UNFINISHED] = {"unfinished", "the run ended early"},
    [TVSEG_OUTCOME_CONVERGED] = {"converged", NULL},
    [TVSEG_OUTCOME_ITERATION_LIMIT] = {"iteration_limit", "--iteration-limit was reached"},
    [TVSEG_OUTCOME_TIME_LIMIT] = {"time_limit", "--time-limit was reached"},
    [TVSEG_OUTCOME_STOPPED] = {"stopped", "the run was stopped"},
    [TVSEG_OUTCOME_CANCELLED] = {"interrupted", "the run was interrupted"},
    [TVSEG_OUTCOME_DIVERGED] = {"diverged", "the method diverged"},
};

/* A later library may know more outcomes. */
static tvseg_outcome known(tvseg_outcome outcome)
{
    return (size_t)outcome < COUNT_OF(outcomes) ? outcome : TVSEG_OUTCOME_UNFINISHED;
}

double smoothness_of(const job *work)
{
    return given_or(work->wanted->smoothness,
                    tvseg_result_beta(work->result) / tvseg_mesh_scale(work->mesh));
}

bool is_beta_chosen(const settings *wanted)
{
    return !is_given(wanted->beta) && !is_given(wanted->smoothness);
}

void warn_if_unfinished(tvseg_outcome outcome)
{
    const char *cause = outcomes[known(outcome)].cause;
    if (cause)
        WARN("not converged: %s; the result is the best so far", cause);
}

void json_outcome(json *out, tvseg_outcome outcome)
{
    json_bool(out, "converged", outcome == TVSEG_OUTCOME_CONVERGED);
    json_text(out, "outcome", outcomes[known(outcome)].key);
}

void json_run(json *out, const job *work)
{
    json_real(out, "beta", tvseg_result_beta(work->result));
    json_real(out, "smoothness", smoothness_of(work));
    json_bool(out, "automatic_beta", is_beta_chosen(work->wanted));
    json_count(out, "iterations", work->iterations);
    json_outcome(out, tvseg_result_outcome(work->result));
    json_real(out, "energy", tvseg_result_energy(work->result));
}

void json_seconds(json *out, const job *work)
{
    const command done = work->wanted->command;
    json_open(out, "seconds", '{');
    json_real(out, "read", work->seconds.read);
    if (done == COMMAND_DENOISE || work->wanted->denoise)
        json_real(out, "denoise", work->seconds.denoise);
    if (done == COMMAND_SEGMENT)
        json_real(out, "learn", work->seconds.learn);
    if (done != COMMAND_DENOISE)
        json_real(out, "solve", work->seconds.solve);
    json_real(out, "write", work->seconds.write);
    json_close(out, '}');
}
