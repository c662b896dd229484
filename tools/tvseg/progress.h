/* A line of progress on standard error, if that is a terminal. */
#ifndef TOOLS_TVSEG_PROGRESS_H
#define TOOLS_TVSEG_PROGRESS_H

#include <tvseg/denoise.h>

typedef struct progress {
    bool enabled;
    double drawn_at;
} progress;

progress progress_start(bool quiet);

/* Names a stage that has no measure of progress. */
void progress_stage(const progress *line, const char *stage);

/* Callbacks, whose context is the progress. */
bool progress_update(tvseg_solver *solver, void *context);
bool progress_update_fit(tvseg_denoiser *denoiser, void *context);

void progress_clear(const progress *line);

#endif
