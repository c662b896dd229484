/* Turning a driver's answer, which is by node, into a result, which is by triangle. */
#include "core/parallel.h"
#include "regions/merge.h"
#include "solver/result.h"
#include "solver/solver.h"

enum { GRAIN = 2048 };

/* Far from the optimum the gap cancels the energy, so it is widened by the rounding of both. */
#define GAP_MARGIN (1 + 1e-10)

/* Gives the nodes whose label differs from the answer's all of their new label. */
static void impose_labels(tvs_answer *answer, const tvs_problem *problem, const uint32_t *labels)
{
    tvs_assignment *phi = &answer->assignment;
    for (size_t n = 0, from = 0, to = 0; n < problem->graph->node_count; n++) {
        const bool changed = labels[n] != answer->labels[n];
        answer->labels[n] = labels[n];
        if (changed && answer->centres)
            answer->centres[n] = problem->labels[labels[n]];
        if (!phi->offsets)
            continue;
        for (size_t i = from; i < (changed ? from + 1 : phi->offsets[n + 1]); i++, to++) {
            phi->labels[to] = changed ? labels[n] : phi->labels[i];
            phi->weights[to] = changed ? 1 : phi->weights[i];
        }
        from = phi->offsets[n + 1];
        phi->offsets[n + 1] = to;
    }
}

static tvseg_status merge_small_regions(const tvseg_solver *solver, tvs_answer *answer,
                                        tvseg_error *error)
{
    const tvs_problem *problem = &solver->instance.problem;
    const size_t count = problem->graph->node_count;
    double *areas;
    uint32_t *labels;
    TVS_ALLOCATE(&answer->pool, areas, count);
    TVS_ALLOCATE(&answer->pool, labels, count);
    TVS_TRY(tvs_pool_check(&answer->pool, error));
    for (size_t n = 0; n < count; n++) {
        areas[n] = solver->mesh->areas[problem->graph->triangles[n]];
        labels[n] = answer->labels[n];
    }
    TVS_TRY(tvs_regions_merge_small(problem, solver->model, areas, solver->min_region_area, labels,
                                    error));
    impose_labels(answer, problem, labels);
    return TVSEG_OK;
}

typedef struct reordering {
    const tvseg_solver *solver;
    const tvs_answer *answer;
    const uint32_t *nodes;
    tvseg_result *result;
} reordering;

/* The label of a triangle's node, unless the triangle has no area and constraints of its own. */
static uint32_t label_of(const reordering *job, size_t triangle)
{
    const tvs_problem *problem = &job->solver->instance.problem;
    const uint32_t label = job->answer->labels[job->nodes[triangle]];
    if (tvs_problem_allows_triangle(problem, triangle, label))
        return label;
    return tvs_problem_nearest_for_triangle(problem, triangle, problem->labels[label]);
}

/* Leaves the length of each row of the assignment in the place of its end. */
static void copy_labels_and_centres(void *context, tvs_block block)
{
    const reordering *job = context;
    const tvs_answer *answer = job->answer;
    const size_t *offsets = answer->assignment.offsets;
    for (size_t t = block.begin; t < block.end; t++) {
        const size_t n = job->nodes[t];
        const uint32_t label = job->result->labels[t] = label_of(job, t);
        const bool follows = label == answer->labels[n];
        if (answer->centres)
            job->result->centres[t] =
                follows ? answer->centres[n] : job->solver->labelset->directions[label];
        if (offsets)
            job->result->assignment.offsets[t + 1] = follows ? offsets[n + 1] - offsets[n] : 1;
    }
}

static void copy_assignment(void *context, tvs_block block)
{
    const reordering *job = context;
    const tvs_assignment *from = &job->answer->assignment, *to = &job->result->assignment;
    for (size_t t = block.begin; t < block.end; t++) {
        const size_t n = job->nodes[t];
        const bool follows = job->result->labels[t] == job->answer->labels[n];
        for (size_t i = to->offsets[t], j = from->offsets[n]; i < to->offsets[t + 1]; i++, j++) {
            to->labels[i] = follows ? from->labels[j] : job->result->labels[t];
            to->weights[i] = follows ? from->weights[j] : 1;
        }
    }
}

static tvseg_status reorder(const tvseg_solver *solver, const tvs_answer *answer,
                            tvseg_result *result, tvseg_error *error)
{
    const size_t count = solver->mesh->triangle_count;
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

/* `votes` has an entry for each label, and is zero before and after. */
static uint32_t largest_label(const tvseg_result *result, size_t begin, size_t end, double *votes)
{
    uint32_t largest = result->labels[begin];
    for (size_t t = begin; t < end; t++) {
        votes[result->labels[t]] += result->mesh->areas[t];
        if (votes[result->labels[t]] > votes[largest])
            largest = result->labels[t];
    }
    for (size_t t = begin; t < end; t++)
        votes[result->labels[t]] = 0;
    return largest;
}

static tvseg_status label_faces(tvseg_result *result, tvseg_error *error)
{
    const tvseg_mesh *mesh = result->mesh;
    result->face_labels = result->labels;
    if (mesh->face_count == mesh->triangle_count)
        return TVSEG_OK;
    double *votes;
    TVS_ALLOCATE(&result->pool, votes, result->labelset->count);
    TVS_ALLOCATE(&result->pool, result->face_labels, mesh->face_count);
    TVS_TRY(tvs_pool_check(&result->pool, error));
    for (size_t begin = 0, end = 0; begin < mesh->triangle_count; begin = end) {
        while (end < mesh->triangle_count && mesh->faces[end] == mesh->faces[begin])
            end++;
        result->face_labels[mesh->faces[begin]] = largest_label(result, begin, end, votes);
    }
    return TVSEG_OK;
}

static double energy_of(const tvseg_solver *solver, const tvs_answer *answer)
{
    return tvs_solver_unscale(
        solver, tvs_answer_energy(answer, &solver->instance.problem, solver->settings.threads));
}

static tvseg_status fill(const tvseg_solver *solver, tvs_answer *answer, tvseg_result *result,
                         tvseg_error *error)
{
    TVS_TRY(solver->driver->answer(solver->state, answer, error));
    result->outcome = solver->outcome;
    result->beta = solver->beta;
    result->doubtful_centres = answer->doubtful_centres;
    result->energy = energy_of(solver, answer);
    result->lower_bound =
        solver->model == TVSEG_MODEL_ATV
            ? result->energy - tvs_solver_unscale(solver, GAP_MARGIN * answer->gap)
            : NAN;
    if (solver->min_region_area > 0) {
        TVS_TRY(merge_small_regions(solver, answer, error));
        result->energy = energy_of(solver, answer);
    }
    TVS_TRY(reorder(solver, answer, result, error));
    return label_faces(result, error);
}

tvseg_status tvseg_solver_get_result(tvseg_solver *solver, tvseg_result **result,
                                     tvseg_error *error)
{
    TVS_REQUIRE(result, error);
    *result = NULL;
    TVS_REQUIRE(solver, error);
    TVS_TRY(tvs_solver_prepare(solver, error));
    tvs_pool pool = {.lasting = true};
    tvseg_result *created;
    if (!TVS_ALLOCATE(&pool, created, 1))
        return TVS_OUT_OF_MEMORY(error);
    *created = (tvseg_result){.pool = pool,
                              .mesh = tvs_mesh_retain(solver->mesh),
                              .labelset = tvs_labelset_retain(solver->labelset)};
    tvs_answer answer = {0};
    const tvseg_status status = fill(solver, &answer, created, error);
    tvs_pool_release(&answer.pool);
    if (status == TVSEG_OK)
        *result = created;
    else
        tvseg_result_free(created);
    return status;
}
