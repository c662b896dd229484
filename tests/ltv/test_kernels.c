/* Every build of the kernels against finite differences, the QP in doubles, and the plain build. */
#include "karcher/available.h"
#include "ltv/newton.h"
#include "ltv/setup.h"
#include "qp/qp.h"
#include "scene.h"

extern const tvs_node_kernels tvs_ltv_nodes_wide;
extern const tvs_edge_kernels tvs_ltv_edges_wide;
extern const tvs_newton_kernels tvs_ltv_newton_wide;

enum { WIDE = TVS_ISA_AVX512 + 1, BUILDS, MAX_NODES = 80 };

/* A build that this processor lacks is replaced by its best. */
static tvs_ltv_kernels kernels_of(int build)
{
    if (build == WIDE)
        return (tvs_ltv_kernels){&tvs_ltv_nodes_wide, &tvs_ltv_edges_wide, &tvs_ltv_newton_wide};
    return tvs_ltv_kernels_for(build < (int)tvs_isa_best() ? (tvs_isa)build : tvs_isa_best());
}

typedef struct rig {
    scene s;
    tvs_ltv_kernels kernels;
    tvs_iterate it;
    vec3 centres[MAX_NODES], forces[MAX_NODES];
} rig;

static vec3 vector_at(const tvs_vectors *tiles, size_t node)
{
    return tvs_vectors_get(&tiles[node / TVS_TILE], node % TVS_TILE);
}

/* An iteration as far as the assembled Newton system. */
static void assemble_system(rig *r)
{
    tvs_iterate *it = &r->it;
    tvs_parallel_sum(1, it->node_count, TVS_LTV_GRAIN, r->kernels.nodes->update, it);
    tvs_parallel_sum(1, it->edge_count, TVS_LTV_GRAIN, r->kernels.edges->update, it);
    tvs_parallel_sum(1, it->node_count, TVS_LTV_GRAIN, r->kernels.newton->assemble, it);
    for (size_t n = 0; n < r->s.nodes; n++) {
        r->centres[n] = vec3_unit(tvs_quad_vector(it->centres[n]));
        r->forces[n] = vector_at(it->krylov.residual, n);
    }
}

static void solve_system(const rig *r, tvs_ltv_method method)
{
    tvs_ltv_system system = tvs_ltv_assemble(&r->it, method, 1);
    ck_assert(tvs_ltv_solve(&system, &r->it, 1, &(tvs_deadline){0}));
}

static void iterate(rig *r)
{
    solve_system(r, (tvs_ltv_method){r->kernels.newton, NULL, 4, 0});
    assemble_system(r);
}

/* Stops in the fourth iteration, with the Newton system assembled. */
static void open_rig(rig *r, int round)
{
    *r = (rig){.kernels = kernels_of(round / 2)};
    scene_open(&r->s, finned_sheet(), FIFTY, 0.4);
    r->s.problem->unoriented = round % 2;
    ASSERT_OK(tvs_iterate_create(&r->it, r->s.problem, 1, &test_error));
    ASSERT_OK(tvs_iterate_load_labels(&r->it, &test_error));
    ck_assert(tvs_iterate_load_mixtures(&r->it, &(tvs_pass){.threads = 1}));
    ck_assert_uint_gt(r->it.first_arcs[3], 9); /* some nodes have more than three arcs */
    tvs_ltv_load_penalties(&r->it, false, 1);
    r->it.rounding = 1e-3F;
    assemble_system(r);
    for (size_t i = 0; i < 3; i++)
        iterate(r);
}

static void close_rig(rig *r)
{
    tvs_pool_release(&r->it.pool);
    scene_close(&r->s);
}

static vec3 miss_at(const rig *r, size_t node, vec3 centre)
{
    const tvs_mixture_tile *tile = &r->it.mixtures[node / TVS_TILE];
    vec3 miss = {0, 0, 0};
    for (size_t i = 0; i < TVS_SLOTS; i++) {
        const vec3 point = tvs_quad_vector(r->it.points[tile->points[i][node % TVS_TILE]]);
        miss = vec3_add_scaled(miss, tile->weights[i][node % TVS_TILE],
                               tvs_sphere_log(centre, vec3_unit(point)));
    }
    return miss;
}

static double edge_penalty(const rig *r, size_t edge)
{
    return r->it.edges[edge / TVS_TILE].penalty[edge % TVS_TILE];
}

static vec3 chord_at(const rig *r, size_t edge, const vec3 *centres)
{
    const uint32_t *ends = r->s.instance.graph.ends[edge];
    return vec3_sub(vec3_scale(copysign(1, edge_penalty(r, edge)), centres[ends[1]]),
                    centres[ends[0]]);
}

/* The augmented Lagrangian as the m-step sees it, with the relaxed multipliers. */
static double lagrangian(const rig *r, const vec3 *centres)
{
    double sum = 0;
    for (size_t n = 0; n < r->s.nodes; n++) {
        const vec3 shift =
            vec3_add_scaled(tvs_vectors_get(&r->it.mixtures[n / TVS_TILE].multiplier, n % TVS_TILE),
                            TVS_RELAXATION, miss_at(r, n, r->centres[n]));
        const vec3 residual = vec3_add(miss_at(r, n, centres[n]), shift);
        sum += r->it.face_penalties[n / TVS_TILE][n % TVS_TILE] * vec3_dot(residual, residual) / 2;
    }
    for (size_t e = 0; e < r->s.instance.graph.edge_count; e++) {
        const vec3 chord = chord_at(r, e, centres);
        const double length = vec3_norm(chord) + 1e-300;
        const vec3 residual =
            vec3_add_scaled(tvs_vectors_get(&r->it.edges[e / TVS_TILE].offset, e % TVS_TILE),
                            2 * asin(length / 2) / length, chord);
        sum += fabs(edge_penalty(r, e)) * vec3_dot(residual, residual) / 2;
    }
    return sum;
}

/* What Gauss-Newton takes for its curvature: the changes of the centres and of the chords. */
static double model(const rig *r, const vec3 *centres)
{
    double sum = 0;
    for (size_t n = 0; n < r->s.nodes; n++)
        sum += r->it.face_penalties[n / TVS_TILE][n % TVS_TILE] *
               pow(tvs_sphere_distance(centres[n], r->centres[n]), 2) / 2;
    for (size_t e = 0; e < r->s.instance.graph.edge_count; e++)
        sum += fabs(edge_penalty(r, e)) *
               pow(vec3_norm(vec3_sub(chord_at(r, e, centres), chord_at(r, e, r->centres))), 2) / 2;
    return sum;
}

/* The gradient of a function by one node's centre, by central differences. */
static vec3 gradient_at(const rig *r, double (*function)(const rig *, const vec3 *),
                        const vec3 *centres, size_t node)
{
    vec3 basis[2], moved[MAX_NODES], gradient = {0, 0, 0};
    memcpy(moved, centres, sizeof moved);
    tvs_sphere_basis(centres[node], basis);
    for (size_t k = 0; k < 4; k++) {
        const double step = k % 2 ? 1e-5 : -1e-5;
        moved[node] = tvs_sphere_exp(centres[node], vec3_scale(step, basis[k / 2]));
        gradient = vec3_add_scaled(gradient, function(r, moved) / (2 * step), basis[k / 2]);
    }
    return gradient;
}

/* A x, as the change of the model's gradient along x. */
static vec3 image_at(const rig *r, const tvs_vectors *x, size_t node)
{
    vec3 moved[MAX_NODES] = {{0, 0, 0}};
    for (size_t n = 0; n < r->s.nodes; n++)
        moved[n] = tvs_sphere_exp(
            r->centres[n], vec3_scale(1e-5, tvs_sphere_project(r->centres[n], vector_at(x, n))));
    return vec3_scale(1e5, gradient_at(r, model, moved, node));
}

/* What the edges between domains add to A x: no coupling, and their weight once more. */
static vec3 border_terms(const rig *r, const tvs_vectors *x, size_t node, int32_t domain)
{
    const tvs_graph *graph = &r->s.instance.graph;
    vec3 sum = {0, 0, 0};
    for (size_t a = graph->first_arc[node]; domain > 0 && a < graph->first_arc[node + 1]; a++) {
        const tvs_arc arc = graph->arcs[a];
        const double penalty = edge_penalty(r, arc.edge);
        if (node / (size_t)domain != arc.node / (size_t)domain)
            sum = vec3_add_scaled(vec3_add_scaled(sum, fabs(penalty), vector_at(x, node)), penalty,
                                  vector_at(x, arc.node));
    }
    return tvs_sphere_project(r->centres[node], sum);
}

TEST_LOOP(the_right_hand_side_is_minus_the_gradient, 2 * BUILDS)
{
    rig r;
    open_rig(&r, _i);
    double largest = 0;
    for (size_t n = 0; n < r.s.nodes; n++) {
        ASSERT_NEAR(r.forces[n], vec3_scale(-1, gradient_at(&r, lagrangian, r.centres, n)), 2e-5);
        largest = fmax(largest, vec3_norm(r.forces[n]));
    }
    ck_assert_double_gt(largest, 0.1);
    close_rig(&r);
}

/* By each method, enough steps solve A x = b for the A of finite differences. */
TEST_LOOP(the_newton_step_solves_the_gauss_newton_system, 6 * BUILDS)
{
    rig r;
    open_rig(&r, _i / 3);
    tvs_ltv_factor factor = {0};
    ASSERT_OK(tvs_ltv_factor_load(&factor, &r.it, &test_error));
    tvs_cholesky_factor(factor.cholesky, 1, &(tvs_deadline){0}, &factor.outcome, NULL);
    ck_assert_int_eq(factor.outcome == TVS_FACTORING_DEFINITE, test_has_cholmod());
    const tvs_newton_kernels *kernels = r.kernels.newton;
    const tvs_ltv_method methods[] = {
        {kernels, NULL, 60, 0},
        {kernels, test_has_cholmod() ? &factor : NULL, test_has_cholmod() ? 10 : 60, 0},
        {kernels, NULL, 60, 32}};
    solve_system(&r, methods[_i % 3]);
    const tvs_vectors *x = r.it.krylov.step;
    for (size_t n = 0; n < r.s.nodes; n++)
        ASSERT_NEAR(vec3_add(image_at(&r, x, n), border_terms(&r, x, n, methods[_i % 3].domain)),
                    r.forces[n], 3e-4);
    tvs_ltv_factor_release(&factor);
    close_rig(&r);
}

/* The residual of the QP in doubles over the labels within reach, which is unique. */
static vec3 exact_miss(const rig *r, size_t node)
{
    const tvs_mixture_tile *tile = &r->it.mixtures[node / TVS_TILE];
    double costs[50];
    vec3 logs[50], miss = {0, 0, 0};
    for (size_t l = 0; l < 50; l++) {
        logs[l] = tvs_sphere_log(r->centres[node], r->s.labels[l]);
        costs[l] = vec3_dot(r->centres[node], r->s.labels[l]) > -0.05
                       ? tvs_problem_cost(r->s.problem, node, l)
                       : INFINITY;
    }
    const tvs_qp_solution phi =
        tvs_qp_solve(&(tvs_qp){50, costs, logs, tvs_vectors_get(&tile->multiplier, node % TVS_TILE),
                               1 / tile->softness[node % TVS_TILE]});
    for (size_t i = 0; i < phi.count; i++)
        miss = vec3_add_scaled(miss, phi.weights[i], logs[phi.labels[i]]);
    return miss;
}

static bool has_only_near_labels(const rig *r, size_t node)
{
    for (size_t i = 0; i < TVS_SLOTS; i++) {
        const int32_t point = r->it.mixtures[node / TVS_TILE].points[i][node % TVS_TILE];
        if (vec3_dot(r->centres[node], tvs_quad_vector(r->it.points[point])) < 0.65)
            return false;
    }
    return true;
}

/* Later iterations price few nodes. The others must be optimal all the same, unless a label is far
 * enough for the rules on such labels to apply. */
TEST_LOOP(mixtures_solve_the_qp_over_all_labels, BUILDS)
{
    rig r;
    open_rig(&r, 2 * _i);
    size_t agreed = 0, trials = 0;
    for (size_t i = 0; i < 20; i++) {
        iterate(&r);
        for (size_t n = 0; n < r.s.nodes; n++) {
            const bool near = has_only_near_labels(&r, n);
            trials += near;
            agreed +=
                near && vec3_norm(vec3_sub(miss_at(&r, n, r.centres[n]), exact_miss(&r, n))) < 2e-4;
        }
    }
    ck_assert_uint_gt(trials, 500);
    ck_assert_uint_eq(agreed, trials);
    close_rig(&r);
}

TEST_LOOP(whole_runs_agree_with_the_plain_build, 3 * (BUILDS - 1))
{
    static const palette palettes[] = {FIFTY, TETRAHEDRON, NEARLY_OPPOSITE};
    scene s;
    scene_open(&s, noisy_sphere(150), palettes[_i % 3], 0.5);
    s.settings.isa = TVS_ISA_PLAIN;
    scene_step(&s, 5);
    const tvs_report early = s.report;
    scene_solve(&s);
    const double energy = scene_energy(&s);
    scene_reset(&s);
    ASSERT_OK(
        tvs_ltv_create(s.problem, &s.settings, kernels_of(1 + _i / 3), &s.state, &test_error));
    scene_step(&s, 5);
    ck_assert_double_eq_tol(s.report.energy / early.energy, 1, 1e-3);
    ck_assert_double_eq_tol(s.report.shortfall / early.shortfall, 1, 1e-2);
    scene_solve(&s);
    ck_assert_double_eq_tol(scene_energy(&s) / energy, 1, 1e-3);
    scene_close(&s);
}
