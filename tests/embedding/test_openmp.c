/* A host that uses OpenMP itself. */
#include <omp.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

#include "job.h"

enum { HOST_THREADS = 3, SECONDS_UNTIL_HUNG = 100 };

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

/* Learns labels, solves, and fits the regions' planes: all that calls OpenBLAS. */
static bool works_on_one_thread(const tvseg_mesh *mesh, int variant)
{
    job alone = {mesh, .variant = variant, .threads = 1};
    job_run(&alone);
    return !tvseg_result_write(alone.result, TVSEG_FORMAT_REGIONS_CSV, "/dev/null", NULL);
}

/* GCC's OpenMP hangs in such a child if the library, or OpenBLAS for it, starts a team. */
TEST_LOOP(a_child_forked_after_a_parallel_region_solves_on_one_thread, VARIANTS)
{
    omp_set_num_threads(2);
    tvseg_mesh *mesh = job_mesh();
    int team = 0, status;
#pragma omp parallel reduction(+ : team)
    team++;
    ck_assert_int_eq(team, 2);
    const pid_t child = fork();
    if (child == 0) {
        signal(SIGALRM, SIG_DFL);
        alarm(SECONDS_UNTIL_HUNG);
        _exit(!works_on_one_thread(mesh, _i));
    }
    ck_assert(child > 0 && waitpid(child, &status, 0) == child);
    ck_assert_msg(!WIFSIGNALED(status) || WTERMSIG(status) != SIGALRM, "the child hangs");
    ck_assert_int_eq(status, 0);
    tvseg_mesh_free(mesh);
}
