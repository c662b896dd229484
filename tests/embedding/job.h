/* A small segmentation, as a host program would run it. */
#ifndef TESTS_EMBEDDING_JOB_H
#define TESTS_EMBEDDING_JOB_H

#include "support/test.h"

/* Both models, and L-TV with each linear solver. Tests loop over them. */
enum { VARIANTS = 3 };

typedef struct job {
    const tvseg_mesh *mesh;
    const tvseg_labelset *labels; /* NULL to learn them and choose beta */
    int variant, threads;
    tvseg_result *result; /* NULL if the job failed */
} job;

/* A noisy part that is large enough for a solver to use several threads. Its own work takes one. */
tvseg_mesh *job_mesh(void);

tvseg_labelset *job_labels(void);

/* NULL if that fails. Like job_run(), it asserts nothing, so any thread may call it. */
tvseg_solver *job_solver(const job *wanted);

/* Runs a few iterations and sets the result. It can start a thread. */
void *job_run(void *wanted);

/* Asserts that the results exist and agree to the last bit. */
void assert_same_result(const tvseg_result *first, const tvseg_result *second);

/* Asserts that each job got what it gets alone on one thread, and frees the results. */
void assert_same_as_alone(job *jobs, size_t count);

#endif
