/* What the program can be asked to do. */
#ifndef TOOLS_TVSEG_COMMANDS_H
#define TOOLS_TVSEG_COMMANDS_H

#include "job.h"
#include "message.h"
#include "outputs.h"

/* Each solves, writes and reports a job that has started, and says what went wrong. */
bool do_labelling(job *work, const output_plan *plan);
bool do_denoising(job *work, const output_plan *plan);

exit_status run_info(const settings *wanted);
exit_status show_help(command topic);
exit_status show_version(void);

#endif
