#include "job.h"
#include "message.h"

/* With beta at 0, each triangle takes its nearest label. */
static bool label_clean_mesh(const job *work, tvseg_result **truth, tvseg_error *error)
{
    tvseg_solver *solver;
    const bool failed =
        tvseg_solver_create(work->clean_mesh, &solver, error) ||
        tvseg_solver_set_threads(solver, (int)given_or(work->wanted->threads, 0), error) ||
        tvseg_solver_set_labelset(solver, tvseg_result_labelset(work->result), error) ||
        tvseg_solver_set_unoriented(solver, work->wanted->unoriented, error) ||
        tvseg_solver_set_beta(solver, 0, error) || tvseg_solver_run(solver, NULL, NULL, error) ||
        tvseg_solver_get_result(solver, truth, error);
    tvseg_solver_free(solver);
    return !failed;
}

static bool measure(job *work, const uint32_t *truth, tvseg_error *error)
{
    const uint32_t *found = tvseg_result_labels(work->result);
    const size_t count = tvseg_mesh_element_count(work->mesh);
    comparison *scores = &work->truth;
    return !(
        tvseg_measure_agreement(work->clean_mesh, found, truth, count, &scores->agreement, error) ||
        tvseg_measure_rand_index(found, truth, count, &scores->rand_index, error));
}

bool compare_with_truth(job *work)
{
    tvseg_error error;
    tvseg_result *truth = NULL;
    const bool compared = ((label_clean_mesh(work, &truth, &error) &&
                            measure(work, tvseg_result_labels(truth), &error)) ||
                           FAIL("%s: %s", work->wanted->ground_truth, error.message)) &&
                          count_labels_used(truth, &work->truth.labels_used);
    tvseg_result_free(truth);
    return compared;
}
