#include "job.h"

#include "karcher/available.h"
#include "shapes/shape.h"

enum { TRIANGLES = 5000, LABELS = 12, ITERATIONS = 4 };

tvseg_mesh *job_mesh(void)
{
    shape part = shape_part(TRIANGLES);
    shape_add_noise(&part, 0.15, 1);
    tvseg_mesh_options *options;
    tvseg_mesh *mesh;
    ASSERT_OK(tvseg_mesh_options_create(&options, &test_error));
    ASSERT_OK(tvseg_mesh_options_set_threads(options, 1, &test_error));
    ASSERT_OK(tvseg_mesh_create_polygons(part.positions, TVSEG_SCALAR_DOUBLE, 0, part.vertex_count,
                                         *part.triangles, NULL, part.triangle_count, options, &mesh,
                                         &test_error));
    tvseg_mesh_options_free(options);
    shape_free(&part);
    return mesh;
}

tvseg_labelset *job_labels(void)
{
    tvseg_labelset *labels;
    ASSERT_OK(tvseg_labelset_create_fibonacci(LABELS, &labels, &test_error));
    return labels;
}

static bool set_labels(tvseg_solver *solver, const tvseg_labelset *labels)
{
    if (!labels)
        return !tvseg_solver_learn_labelset(solver, 0, NULL);
    return !tvseg_solver_set_labelset(solver, labels, NULL) &&
           !tvseg_solver_set_smoothness(solver, 0.3, NULL);
}

tvseg_solver *job_solver(const job *wanted)
{
    const struct {
        tvseg_model model;
        tvseg_linear_solver linear_solver;
    } variants[VARIANTS] = {
        {TVSEG_MODEL_ATV, TVSEG_LINEAR_SOLVER_AUTO},
        {TVSEG_MODEL_LTV, TVSEG_LINEAR_SOLVER_CG},
        {TVSEG_MODEL_LTV,
         test_has_cholmod() ? TVSEG_LINEAR_SOLVER_CHOLMOD : TVSEG_LINEAR_SOLVER_AUTO},
    };
    tvseg_solver *solver;
    if (tvseg_solver_create(wanted->mesh, &solver, NULL) ||
        tvseg_solver_set_model(solver, variants[wanted->variant].model, NULL) ||
        tvseg_solver_set_linear_solver(solver, variants[wanted->variant].linear_solver, NULL) ||
        tvseg_solver_set_threads(solver, wanted->threads, NULL) ||
        tvseg_solver_set_iteration_limit(solver, ITERATIONS, NULL) ||
        !set_labels(solver, wanted->labels)) {
        tvseg_solver_free(solver);
        return NULL;
    }
    return solver;
}

void *job_run(void *wanted)
{
    job *running = wanted;
    running->result = NULL;
    tvseg_solver *solver = job_solver(running);
    if (tvseg_solver_run(solver, NULL, NULL, NULL) == TVSEG_OK)
        tvseg_solver_get_result(solver, &running->result, NULL);
    tvseg_solver_free(solver);
    return NULL;
}

void assert_same_result(const tvseg_result *first, const tvseg_result *second)
{
    ck_assert(first && second);
    const size_t count = tvseg_mesh_triangle_count(tvseg_result_mesh(first));
    ck_assert_double_gt(tvseg_result_energy(first), 0);
    ck_assert_double_eq(tvseg_result_energy(first), tvseg_result_energy(second));
    ck_assert(
        !memcmp(tvseg_result_labels(first), tvseg_result_labels(second), count * sizeof(uint32_t)));
}

void assert_same_as_alone(job *jobs, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        job alone = jobs[i];
        alone.threads = 1;
        job_run(&alone);
        assert_same_result(jobs[i].result, alone.result);
        tvseg_result_free(alone.result);
        tvseg_result_free(jobs[i].result);
    }
}
