/* One run of `segment`, `shapes` or `denoise`: what it reads, finds and reports. */
#ifndef TOOLS_TVSEG_JOB_H
#define TOOLS_TVSEG_JOB_H

#include "progress.h"
#include "settings.h"

typedef struct comparison {
    double agreement, rand_index;
    size_t labels_used; /* by the ground truth */
} comparison;

typedef struct job {
    const settings *wanted;
    tvseg_mesh *mesh, *clean_mesh;
    tvseg_labelset *given_labels; /* NULL if they are learned */
    progress line;
    double started; /* when the input was read, by now() */

    tvseg_result *result;
    tvseg_regions *regions; /* only where the report needs them */
    size_t iterations, labels_used;
    comparison truth;
    struct {
        double strength, width; /* in radians and in the mesh's unit; NaN unless measured */
    } noise;
    struct {
        double read, denoise, learn, solve, write;
    } seconds;
} job;

/* Each of these says what went wrong. */

/* job.c: reads the mesh and what else the settings name, and starts the clock. */
bool start_job(job *work, const settings *wanted);

/* job.c: also after a failure. */
void release_job(job *work);

/* job.c: what is left of --time-limit, as the library takes a limit. */
double seconds_left(const job *work);

/* fit.c: gives a denoiser that has run, to be freed even after a failure. */
bool fit_surface(job *work, tvseg_denoiser **denoiser);

/* solve.c: gives the job its result. The solver is gone afterwards. */
bool solve(job *work);

/* job.c: TVSEG_NO_LABEL is not among them. */
bool count_labels_used(const tvseg_result *result, size_t *used);

/* truth.c: compares the result with the nearest labels of the clean mesh. */
bool compare_with_truth(job *work);

#endif
