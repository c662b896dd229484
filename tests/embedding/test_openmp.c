/* A host that uses OpenMP itself. */
#include <omp.h>

#include "job.h"

enum { HOST_THREADS = 3 };

/* With nesting off and on. The host's thread numbers exceed those that the solvers asked for. */
TEST_LOOP(solvers_run_inside_the_hosts_parallel_region, 2 * VARIANTS)
{
    tvseg_mesh *mesh = job_mesh();
    tvseg_labelset *labels = job_labels();
    job jobs[HOST_THREADS];
    omp_set_max_active_levels(1 + _i / VARIANTS);
#pragma omp parallel for num_threads(HOST_THREADS)
    for (int i = 0; i < HOST_THREADS; i++) {
        jobs[i] = (job){mesh, labels, .variant = _i % VARIANTS, .threads = i};
        job_run(&jobs[i]);
    }
    assert_same_as_alone(jobs, HOST_THREADS);
    tvseg_labelset_free(labels);
    tvseg_mesh_free(mesh);
}

static bool assert_hosts_settings(tvseg_solver *solver, void *context)
{
    (void)solver, (void)context;
    ck_assert_int_eq(omp_get_level(), 0);
    ck_assert_int_eq(omp_get_max_threads(), 3);
    ck_assert_int_eq(omp_get_max_active_levels(), 2);
    ck_assert(omp_get_dynamic());
    return true;
}

TEST_LOOP(the_hosts_thread_settings_stay, VARIANTS)
{
    omp_set_num_threads(3);
    omp_set_max_active_levels(2);
    omp_set_dynamic(true);
    tvseg_mesh *mesh = job_mesh();
    tvseg_labelset *labels = job_labels();
    tvseg_solver *solver = job_solver(&(job){mesh, labels, .variant = _i, .threads = 2});
    ASSERT_OK(tvseg_solver_run(solver, assert_hosts_settings, NULL, &test_error));
    tvseg_solver_free(solver);
    tvseg_labelset_free(labels);
    tvseg_mesh_free(mesh);
    assert_hosts_settings(NULL, NULL);
}
