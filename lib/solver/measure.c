/* The energy of an answer that the caller gives. */
#include <tvseg/metrics.h>

#include "karcher/mean.h"
#include "solver/solver.h"

enum { MOST_TURNS = 16 };

/* By element. Without offsets and weights, each element has one label. */
typedef struct given_answer {
    const size_t *offsets;
    const uint32_t *labels;
    const double *weights, *centres;
} given_answer;

static size_t row_begin(const given_answer *given, size_t element)
{
    return given->offsets ? given->offsets[element] : element;
}

static double weight_of(const given_answer *given, size_t entry)
{
    return given->weights ? given->weights[entry] : 1;
}

/* Only the row of a missing point, which is not read, may be empty. */
static bool has_valid_row(const tvseg_mesh *mesh, const given_answer *given, size_t element)
{
    const size_t begin = row_begin(given, element), end = row_begin(given, element + 1);
    return begin < end || (begin == end && tvs_mesh_is_missing(mesh, element));
}

static tvseg_status check_row(const tvseg_solver *solver, const given_answer *given, size_t element,
                              tvseg_error *error)
{
    double sum = 0;
    for (size_t i = row_begin(given, element); i < row_begin(given, element + 1); i++) {
        TVS_TRY(tvs_check_label(solver, element, given->labels[i], error));
        sum += weight_of(given, i) >= 0 ? weight_of(given, i) : NAN;
    }
    if (!(fabs(sum - 1) < 1e-6))
        return TVS_FAIL(error, TVSEG_ERROR_ARGUMENT,
                        "%s %zu: its weights must be at least 0 and sum to 1",
                        tvs_solver_noun(solver), element);
    if (!given->centres)
        return TVSEG_OK;
    vec3 centre = vec3_load(given->centres + 3 * element);
    if (!vec3_normalise(&centre))
        return TVS_FAIL(error, TVSEG_ERROR_ARGUMENT, "%s %zu: its centre is zero or not finite",
                        tvs_solver_noun(solver), element);
    return TVSEG_OK;
}

/* Copies the non-zero entries into node order, and says whether all of them are allowed. */
static bool gather(const tvs_problem *problem, const given_answer *given, tvs_assignment *phi)
{
    bool allowed = true;
    for (size_t n = 0, kept = 0; n < problem->graph->node_count; n++) {
        const size_t t = problem->graph->elements[n];
        for (size_t i = row_begin(given, t); i < row_begin(given, t + 1); i++)
            if (weight_of(given, i) > 0) {
                allowed &= tvs_problem_allows(problem, n, given->labels[i]);
                phi->labels[kept] = given->labels[i];
                phi->weights[kept++] = weight_of(given, i);
            }
        phi->offsets[n + 1] = kept;
    }
    return allowed;
}

/* Gives each point the sign that is nearer to the centre, and says whether any changed. */
static bool turn_towards(vec3 centre, vec3 *points, size_t count)
{
    bool turned = false;
    for (size_t i = 0; i < count; i++)
        if (vec3_dot(centre, points[i]) < 0) {
            points[i] = vec3_scale(-1, points[i]);
            turned = true;
        }
    return turned;
}

/* Signs and mean take turns from the heaviest line on. Each turn lowers the sum of the squares. */
static vec3 mean_of_lines(vec3 *points, const double *weights, size_t count)
{
    size_t heaviest = 0;
    for (size_t i = 1; i < count; i++)
        heaviest = weights[i] > weights[heaviest] ? i : heaviest;
    vec3 mean = points[heaviest];
    for (size_t turn = 0; turn < MOST_TURNS; turn++) {
        if (!turn_towards(mean, points, count) && turn > 0)
            break;
        mean = tvs_karcher_mean((tvs_mixture){count, points, weights});
    }
    return mean;
}

/* `points` has room for all entries. */
static vec3 mean_of_row(const tvs_problem *problem, const tvs_assignment *phi, size_t node,
                        vec3 *points)
{
    const size_t begin = phi->offsets[node], count = phi->offsets[node + 1] - begin;
    for (size_t i = 0; i < count; i++)
        points[i] = problem->labels[phi->labels[begin + i]];
    if (count == 1)
        return points[0];
    return problem->unoriented
               ? mean_of_lines(points, phi->weights + begin, count)
               : tvs_karcher_mean((tvs_mixture){count, points, phi->weights + begin});
}

static tvseg_status ltv_energy(const tvseg_solver *solver, const given_answer *given,
                               tvs_answer *answer, double *energy, tvseg_error *error)
{
    const tvs_problem *problem = &solver->instance.problem;
    const tvs_graph *graph = problem->graph;
    vec3 *points;
    TVS_ALLOCATE(&answer->pool, points, answer->assignment.offsets[graph->node_count]);
    TVS_ALLOCATE(&answer->pool, answer->centres, graph->node_count);
    TVS_TRY(tvs_pool_check(&answer->pool, error));
    for (size_t n = 0; n < graph->node_count; n++) {
        answer->centres[n] = given->centres
                                 ? vec3_load(given->centres + 3 * (size_t)graph->elements[n])
                                 : mean_of_row(problem, &answer->assignment, n, points);
        vec3_normalise(&answer->centres[n]);
    }
    *energy = tvs_answer_energy(answer, problem, solver->settings.threads);
    return TVSEG_OK;
}

/* |phi[E+] - phi[E-]|_1. `difference` has an entry for each label, and is zero before and after. */
static double assignment_jump(const tvs_assignment *phi, const uint32_t ends[2], double *difference)
{
    for (size_t k = 0; k < 2; k++)
        for (size_t i = phi->offsets[ends[k]]; i < phi->offsets[ends[k] + 1]; i++)
            difference[phi->labels[i]] += k == 0 ? phi->weights[i] : -phi->weights[i];
    double jump = 0;
    for (size_t k = 0; k < 2; k++)
        for (size_t i = phi->offsets[ends[k]]; i < phi->offsets[ends[k] + 1]; i++) {
            jump += fabs(difference[phi->labels[i]]);
            difference[phi->labels[i]] = 0;
        }
    return jump;
}

static tvseg_status atv_energy(const tvs_problem *problem, tvs_answer *answer, double *energy,
                               tvseg_error *error)
{
    double *difference;
    TVS_ALLOCATE(&answer->pool, difference, problem->label_count);
    TVS_TRY(tvs_pool_check(&answer->pool, error));
    *energy = 0;
    for (size_t n = 0; n < problem->graph->node_count; n++)
        *energy += problem->areas[n] * tvs_assignment_cost(&answer->assignment, problem, n);
    for (size_t e = 0; e < problem->graph->edge_count; e++)
        *energy += problem->beta * problem->lengths[e] *
                   assignment_jump(&answer->assignment, problem->graph->ends[e], difference);
    return TVSEG_OK;
}

static tvseg_status evaluate(const tvseg_solver *solver, const given_answer *given,
                             tvs_answer *answer, double *energy, tvseg_error *error)
{
    const tvs_problem *problem = &solver->instance.problem;
    const size_t entries = row_begin(given, solver->mesh->element_count);
    TVS_ALLOCATE(&answer->pool, answer->assignment.offsets, problem->graph->node_count + 1);
    TVS_ALLOCATE(&answer->pool, answer->assignment.labels, entries);
    TVS_ALLOCATE(&answer->pool, answer->assignment.weights, entries);
    TVS_TRY(tvs_pool_check(&answer->pool, error));
    if (!gather(problem, given, &answer->assignment)) {
        *energy = INFINITY;
        return TVSEG_OK;
    }
    TVS_TRY(solver->model == TVSEG_MODEL_ATV ? atv_energy(problem, answer, energy, error)
                                             : ltv_energy(solver, given, answer, energy, error));
    *energy = tvs_solver_unscale(solver, *energy);
    return TVSEG_OK;
}

static tvseg_status measure(tvseg_solver *solver, const given_answer *given, size_t count,
                            double *energy, tvseg_error *error)
{
    TVS_TRY(tvs_check_directions(solver, "measuring an energy", error));
    TVS_TRY(tvs_check_labelset(solver, error));
    TVS_TRY(tvs_check_element_count(solver, count, error));
    for (size_t t = 0; t < count; t++)
        if (!has_valid_row(solver->mesh, given, t))
            return TVS_FAIL(error, TVSEG_ERROR_ARGUMENT, "%s %zu: its offsets do not increase",
                            tvs_solver_noun(solver), t);
    for (size_t t = 0; t < count; t++)
        if (!tvs_mesh_is_missing(solver->mesh, t))
            TVS_TRY(check_row(solver, given, t, error));
    TVS_TRY(tvs_solver_prepare_problem(solver, error));
    tvs_answer answer = {0};
    const tvseg_status status = evaluate(solver, given, &answer, energy, error);
    tvs_pool_release(&answer.pool);
    return status;
}

tvseg_status tvseg_measure_energy(tvseg_solver *solver, const uint32_t *labels, size_t count,
                                  double *energy, tvseg_error *error)
{
    TVS_REQUIRE(solver, error);
    TVS_REQUIRE(labels, error);
    TVS_REQUIRE(energy, error);
    return measure(solver, &(given_answer){.labels = labels}, count, energy, error);
}

tvseg_status tvseg_measure_assignment_energy(tvseg_solver *solver, const size_t *offsets,
                                             const uint32_t *labels, const double *weights,
                                             const double *centres, size_t count, double *energy,
                                             tvseg_error *error)
{
    TVS_REQUIRE(solver, error);
    TVS_REQUIRE(offsets, error);
    TVS_REQUIRE(labels, error);
    TVS_REQUIRE(weights, error);
    TVS_REQUIRE(energy, error);
    return measure(solver, &(given_answer){offsets, labels, weights, centres}, count, energy,
                   error);
}
