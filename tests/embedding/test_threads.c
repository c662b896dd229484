/* Solvers on the host's own threads. */
#include <pthread.h>

#include "job.h"

enum { HOST_THREADS = 3 };

static void run_side_by_side(job jobs[HOST_THREADS])
{
    pthread_t threads[HOST_THREADS];
    for (size_t i = 0; i < HOST_THREADS; i++)
        ck_assert_int_eq(pthread_create(&threads[i], NULL, job_run, &jobs[i]), 0);
    for (size_t i = 0; i < HOST_THREADS; i++)
        ck_assert_int_eq(pthread_join(threads[i], NULL), 0);
}

/* The last round mixes the variants. */
TEST_LOOP(solvers_share_a_mesh_and_labels_between_threads, VARIANTS + 1)
{
    tvseg_mesh *mesh = job_mesh();
    tvseg_labelset *labels = job_labels();
    job jobs[HOST_THREADS];
    for (int i = 0; i < HOST_THREADS; i++)
        jobs[i] = (job){mesh, labels, .variant = _i < VARIANTS ? _i : i, .threads = 1 + i};
    run_side_by_side(jobs);
    assert_same_as_alone(jobs, HOST_THREADS);
    tvseg_labelset_free(labels);
    tvseg_mesh_free(mesh);
}

static void *retain_and_release(void *shared)
{
    const job *wanted = shared;
    for (int i = 0; i < 20000; i++)
        tvseg_solver_free(job_solver(wanted));
    return NULL;
}

TEST(references_are_counted_across_threads)
{
    const long blocks = test_live_blocks();
    tvseg_mesh *mesh = job_mesh();
    tvseg_labelset *labels = job_labels();
    const long blocks_in_use = test_live_blocks();
    job shared = {mesh, labels, .threads = 1};
    pthread_t other;
    const int refused = pthread_create(&other, NULL, retain_and_release, &shared);
    retain_and_release(&shared);
    ck_assert(!refused && !pthread_join(other, NULL));
    ck_assert_int_eq(test_live_blocks(), blocks_in_use);
    tvseg_labelset_free(labels);
    tvseg_mesh_free(mesh);
    ck_assert_int_eq(test_live_blocks(), blocks);
}

static void *cancel(void *solver)
{
    tvseg_solver_cancel(solver);
    return NULL;
}

static bool have_another_thread_cancel(tvseg_solver *solver, void *caller)
{
    ck_assert(pthread_equal(pthread_self(), *(pthread_t *)caller));
    pthread_t other;
    ck_assert(!pthread_create(&other, NULL, cancel, solver) && !pthread_join(other, NULL));
    return true;
}

TEST_LOOP(another_thread_cancels_a_run, VARIANTS)
{
    tvseg_mesh *mesh = job_mesh();
    tvseg_labelset *labels = job_labels();
    tvseg_solver *solver = job_solver(&(job){mesh, labels, .variant = _i, .threads = 2});
    ASSERT_OK(tvseg_solver_set_tolerance(solver, 1e-9, &test_error)); /* more than one iteration */
    pthread_t caller = pthread_self();
    ASSERT_OK(tvseg_solver_run(solver, have_another_thread_cancel, &caller, &test_error));
    ck_assert_int_eq(tvseg_solver_outcome(solver), TVSEG_OUTCOME_CANCELLED);
    ck_assert_uint_eq(tvseg_solver_iterations(solver), 1);
    tvseg_solver_free(solver);
    tvseg_labelset_free(labels);
    tvseg_mesh_free(mesh);
}
