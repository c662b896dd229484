/* Copying an answer, which is by node, into a result, which is by element and by face. */
#include <string.h>

#include "core/parallel.h"
#include "solver/result.h"
#include "solver/solver.h"

enum { GRAIN = 2048 };

typedef struct reordering {
    const tvseg_solver *solver;
    const tvs_answer *answer;
    const uint32_t *nodes;
    tvseg_result *result;
} reordering;

/* An element has its node's answer, unless it has no area and constraints of its own. Leaves the
 * length of its row of the assignment in the place of the row's end. */
static void copy_element(const reordering *job, size_t element, size_t node)
{
    const tvs_answer *answer = job->answer;
    const size_t *offsets = answer->assignment.offsets;
    const uint32_t label = job->result->labels[element] =
        tvs_problem_substitute(&job->solver->instance.problem, element, answer->labels[node]);
    const bool follows = label == answer->labels[node];
    if (answer->centres)
        job->result->centres[element] =
            follows ? answer->centres[node] : job->solver->labelset->directions[label];
    if (offsets)
        job->result->assignment.offsets[element + 1] =
            follows ? offsets[node + 1] - offsets[node] : 1;
}

static void copy_labels_and_centres(void *context, tvs_block block)
{
    const reordering *job = context;
    for (size_t t = block.begin; t < block.end; t++)
        if (job->nodes[t] == TVS_NO_NODE)
            job->result->labels[t] = TVSEG_NO_LABEL;
        else
            copy_element(job, t, job->nodes[t]);
}

static void copy_assignment(void *context, tvs_block block)
{
    const reordering *job = context;
    const tvs_assignment *from = &job->answer->assignment, *to = &job->result->assignment;
    for (size_t t = block.begin; t < block.end; t++) {
        const size_t n = job->nodes[t];
        if (n == TVS_NO_NODE)
            continue;
        const bool follows = job->result->labels[t] == job->answer->labels[n];
        for (size_t i = to->offsets[t], j = from->offsets[n]; i < to->offsets[t + 1]; i++, j++) {
            to->labels[i] = follows ? from->labels[j] : job->result->labels[t];
            to->weights[i] = follows ? from->weights[j] : 1;
        }
    }
}

static tvseg_status copy_by_element(const tvseg_solver *solver, const tvs_answer *answer,
                                    tvseg_result *result, tvseg_error *error)
{
    const size_t count = solver->mesh->element_count;
    tvs_assignment *phi = &result->assignment;
    TVS_ALLOCATE(&result->pool, result->labels, count);
    if (answer->centres)
        TVS_ALLOCATE(&result->pool, result->centres, count);
    if (answer->assignment.offsets)
        TVS_ALLOCATE(&result->pool, phi->offsets, count + 1);
    TVS_TRY(tvs_pool_check(&result->pool, error));
    reordering job = {solver, answer, solver->instance.graph.nodes, result};
    tvs_parallel_for(solver->settings.threads, count, GRAIN, copy_labels_and_centres, &job);
    if (!phi->offsets)
        return TVSEG_OK;
    for (size_t t = 0; t < count; t++)
        phi->offsets[t + 1] += phi->offsets[t];
    TVS_ALLOCATE(&result->pool, phi->labels, phi->offsets[count]);
    TVS_ALLOCATE(&result->pool, phi->weights, phi->offsets[count]);
    TVS_TRY(tvs_pool_check(&result->pool, error));
    tvs_parallel_for(solver->settings.threads, count, GRAIN, copy_assignment, &job);
    return TVSEG_OK;
}

/* `votes` has an entry for each label and a last one for none, and is zero before and after. */
static double *votes_for(const tvseg_result *result, uint32_t label, double *votes)
{
    return &votes[label == TVSEG_NO_LABEL ? result->label_count : label];
}

static uint32_t largest_label(const tvseg_result *result, size_t begin, size_t end, double *votes)
{
    uint32_t largest = result->labels[begin];
    for (size_t t = begin; t < end; t++) {
        *votes_for(result, result->labels[t], votes) += result->mesh->areas[t];
        if (*votes_for(result, result->labels[t], votes) > *votes_for(result, largest, votes))
            largest = result->labels[t];
    }
    for (size_t t = begin; t < end; t++)
        *votes_for(result, result->labels[t], votes) = 0;
    return largest;
}

static tvseg_status label_faces(tvseg_result *result, tvseg_error *error)
{
    const tvseg_mesh *mesh = result->mesh;
    result->face_labels = tvs_mesh_is_cloud(mesh) ? NULL : result->labels;
    if (mesh->face_count == mesh->triangle_count)
        return TVSEG_OK;
    double *votes;
    TVS_ALLOCATE(&result->pool, votes, result->label_count + 1);
    TVS_ALLOCATE(&result->pool, result->face_labels, mesh->face_count);
    TVS_TRY(tvs_pool_check(&result->pool, error));
    for (size_t begin = 0, end = 0; begin < mesh->element_count; begin = end) {
        while (end < mesh->element_count && mesh->faces[end] == mesh->faces[begin])
            end++;
        result->face_labels[mesh->faces[begin]] = largest_label(result, begin, end, votes);
    }
    return TVSEG_OK;
}

static tvseg_status copy_fitted_normals(const tvseg_solver *solver, tvseg_result *result,
                                        tvseg_error *error)
{
    const size_t count = solver->mesh->element_count;
    if (!TVS_ALLOCATE(&result->pool, result->normals, count))
        return TVS_OUT_OF_MEMORY(error);
    memcpy(result->normals, solver->overlay.normals, count * sizeof *result->normals);
    return TVSEG_OK;
}

tvseg_status tvs_solver_reorder(const tvseg_solver *solver, const tvs_answer *answer,
                                tvseg_result *result, tvseg_error *error)
{
    TVS_TRY(copy_by_element(solver, answer, result, error));
    if (solver->denoised)
        TVS_TRY(copy_fitted_normals(solver, result, error));
    return label_faces(result, error);
}
