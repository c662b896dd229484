/* What a job tells when it is done: the JSON object or else a summary, and warnings. */
#ifndef TOOLS_TVSEG_REPORT_REPORT_H
#define TOOLS_TVSEG_REPORT_REPORT_H

#include "job.h"
#include "json.h"

/* One for each command. Those that can fail say what went wrong. */
bool report_segments(const job *work);
bool report_shapes(const job *work);
void report_fit(const job *work, const tvseg_mesh *fitted, tvseg_outcome outcome);

static inline double to_degrees(double radians)
{
    return radians * 180 / M_PI;
}

/* advice.c: lines of the summary on what falls short in the result, and what would mend it. */
void say_advice(const job *work);

/* common.c */
double smoothness_of(const job *work);
bool is_beta_chosen(const settings *wanted);
void warn_if_unfinished(tvseg_outcome outcome);
void json_outcome(json *out, tvseg_outcome outcome);
void json_run(json *out, const job *work);
void json_seconds(json *out, const job *work);

#endif
