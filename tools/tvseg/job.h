/* One run of `segment`: what it reads, finds and reports. */
#ifndef TOOLS_TVSEG_JOB_H
#define TOOLS_TVSEG_JOB_H

#include "settings.h"

typedef struct comparison {
    double agreement, rand_index;
    size_t labels_used; /* by the ground truth */
} comparison;

typedef struct job {
    const settings *wanted;
    tvseg_mesh *mesh, *clean_mesh;
    tvseg_labelset *given_labels; /* NULL if they are learned */
    tvseg_result *result;
    size_t iterations, labels_used;
    size_t regions; /* counted for the summary only */
    comparison truth;
    struct {
        double read, learn, solve, write;
    } seconds;
} job;

/* Each of these says what went wrong. */

/* Gives the job its result. The solver is gone afterwards. */
bool solve(job *work);

/* Compares the result with the nearest labels of the clean mesh. */
bool compare_with_truth(job *work);

/* The JSON object or else a summary, and warnings. */
void report(const job *work);

#endif
