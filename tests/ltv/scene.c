#include "scene.h"

#include "karcher/mean.h"

static size_t take_labels(vec3 *labels, tvseg_labelset *labelset)
{
    const size_t count = labelset->count;
    memcpy(labels, labelset->directions, count * sizeof *labels);
    tvseg_labelset_free(labelset);
    return count;
}

static size_t make_labels(vec3 *labels, palette kind)
{
    static const struct {
        size_t count;
        vec3 directions[6];
    } listed[PALETTES] = {
        [AXES] = {6, {{1, 0, 0}, {-1, 0, 0}, {0, 1, 0}, {0, -1, 0}, {0, 0, 1}, {0, 0, -1}}},
        [TETRAHEDRON] = {4, {{1, 1, 1}, {1, -1, -1}, {-1, 1, -1}, {-1, -1, 1}}},
        [OPPOSITE] = {2, {{0, 0, 1}, {0, 0, -1}}},
        [NEARLY_OPPOSITE] = {3, {{0, 0.02, 1}, {0.01, 0, -1}, {0.1, 0, 1}}},
        [REPEATED] = {5, {{1, 0, 0}, {0, 0, 1}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}}},
        [SINGLE] = {1, {{0, 1, 0}}},
    };
    tvseg_labelset *equator;
    if (kind == FIFTY || kind == SIX_HUNDRED)
        return take_labels(labels, fibonacci_labels(kind == FIFTY ? 50 : 600));
    if (kind == EQUATOR) {
        ASSERT_OK(tvseg_labelset_create_equator(12, &equator, &test_error));
        return take_labels(labels, equator);
    }
    for (size_t l = 0; l < listed[kind].count; l++)
        labels[l] = vec3_unit(listed[kind].directions[l]);
    return listed[kind].count;
}

void scene_open(scene *s, tvseg_mesh *mesh, palette labels, double beta)
{
    *s = (scene){.mesh = mesh, .settings = {.threads = 1, .isa = tvs_isa_best()}};
    ASSERT_OK(tvs_instance_load(&s->instance, mesh, &(tvs_overlay){0}, 1, &test_error));
    s->problem = &s->instance.problem;
    s->nodes = s->instance.graph.node_count;
    s->problem->beta = beta;
    s->problem->labels = s->labels;
    s->problem->label_count = make_labels(s->labels, labels);
}

void scene_reset(scene *s)
{
    tvs_ltv_driver.destroy(s->state);
    s->state = NULL;
}

void scene_close(scene *s)
{
    scene_reset(s);
    tvs_pool_release(&s->answer.pool);
    tvs_instance_release(&s->instance);
    tvseg_mesh_free(s->mesh);
}

/* What is wrong with a node's answer, or NULL. */
static const char *fault_at(const scene *s, size_t node)
{
    const tvs_assignment *assignment = &s->answer.assignment;
    const size_t first = assignment->offsets[node], count = assignment->offsets[node + 1] - first;
    const vec3 centre = s->answer.centres[node];
    if (count < 1 || count > 3 || fabs(vec3_norm(centre) - 1) > 1e-14)
        return "its size is wrong";
    vec3 points[3], pull = {0, 0, 0};
    double total = 0;
    for (size_t i = 0; i < count; i++) {
        const uint32_t label = assignment->labels[first + i];
        if (!(assignment->weights[first + i] > 0) || !tvs_problem_allows(s->problem, node, label))
            return "its mixture is not allowed";
        points[i] = s->problem->unoriented
                        ? tvs_sphere_nearer_sign(centre, s->problem->labels[label])
                        : s->problem->labels[label];
        pull = vec3_add_scaled(pull, assignment->weights[first + i],
                               tvs_sphere_log(centre, points[i]));
        total += assignment->weights[first + i];
    }
    const tvs_mixture mixture = {count, points, assignment->weights + first};
    if (!(fabs(total - 1) < 1e-14 && vec3_norm(pull) < 1e-12 &&
          tvs_karcher_curvature(mixture, centre) > 1e-3))
        return "its centre is no mean";
    if (node % 16 == 0 && tvs_sphere_distance(tvs_karcher_mean(mixture), centre) > 1e-9)
        return "its centre is not the global mean";
    const uint32_t label = s->answer.labels[node];
    const vec3 nearest = s->problem->labels[tvs_problem_nearest_label(s->problem, node, centre)];
    if (!tvs_problem_allows(s->problem, node, label) ||
        tvs_problem_angle(s->problem, centre, s->problem->labels[label]) >
            tvs_problem_angle(s->problem, centre, nearest) + 1e-12)
        return "its label is not the nearest";
    return NULL;
}

static void advance(scene *s, size_t steps, bool until_converged, size_t *done)
{
    if (!s->state)
        ASSERT_OK(tvs_ltv_driver.create(s->problem, &s->settings, &s->state, &test_error));
    for (*done = 0; *done < steps;) {
        if (tvs_ltv_driver.step(s->state, &s->report, &test_error) != TVSEG_OK)
            ck_abort_msg("%s", test_error.message);
        ++*done;
        if (until_converged && s->report.outcome == TVSEG_OUTCOME_CONVERGED)
            break;
    }
    ASSERT_OK(tvs_ltv_driver.answer(s->state, &s->answer, &test_error));
    for (size_t n = 0; n < s->nodes; n++) {
        const char *fault = fault_at(s, n);
        if (fault)
            ck_abort_msg("node %zu after %zu steps: %s", n, *done, fault);
    }
}

double scene_step(scene *s, size_t steps)
{
    size_t done;
    advance(s, steps, false, &done);
    return scene_energy(s);
}

size_t scene_solve(scene *s)
{
    size_t done;
    advance(s, 3000, true, &done);
    ck_assert_int_eq(s->report.outcome, TVSEG_OUTCOME_CONVERGED);
    return done;
}

double scene_unsmoothed_energy(const scene *s)
{
    tvs_answer answer = {0};
    TVS_ALLOCATE(&answer.pool, answer.labels, s->nodes);
    TVS_ALLOCATE(&answer.pool, answer.centres, s->nodes);
    ASSERT_OK(tvs_pool_check(&answer.pool, &test_error));
    for (size_t n = 0; n < s->nodes; n++) {
        answer.labels[n] = tvs_problem_cheapest_label(s->problem, n);
        answer.centres[n] = s->problem->labels[answer.labels[n]];
    }
    const double energy = tvs_answer_energy(&answer, s->problem, 1);
    tvs_pool_release(&answer.pool);
    return energy;
}

size_t scene_cuts(const scene *s)
{
    const tvs_graph *graph = &s->instance.graph;
    size_t cuts = 0;
    for (size_t e = 0; e < graph->edge_count; e++)
        cuts += s->answer.labels[graph->ends[e][0]] != s->answer.labels[graph->ends[e][1]];
    return cuts;
}

tvseg_mesh *finned_sheet(void)
{
    enum { FINS = 12 };
    shape sheet = shape_grid(6, 5);
    shape_add_noise(&sheet, 0.5, 3);
    shape finned = shape_allocate(sheet.vertex_count + FINS, sheet.triangle_count + FINS);
    memcpy(finned.positions, sheet.positions, sheet.vertex_count * sizeof *sheet.positions);
    memcpy(finned.triangles, sheet.triangles, sheet.triangle_count * sizeof *sheet.triangles);
    for (size_t i = 0; i < FINS; i++) {
        const uint32_t *base = sheet.triangles[16 + i / 2],
                       tip = (uint32_t)(sheet.vertex_count + i);
        memcpy(finned.positions[tip], (double[3]){(double)i / 2, 1, 2}, sizeof *sheet.positions);
        memcpy(finned.triangles[sheet.triangle_count + i],
               (uint32_t[3]){base[i % 2], base[i % 2 + 1], tip}, sizeof *sheet.triangles);
    }
    shape_free(&sheet);
    return shape_into_mesh(finned);
}
