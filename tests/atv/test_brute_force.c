/* A-TV on tiny, tangled meshes with every control, against all labellings. */
#include "geometry/vec3.h"
#include "support/solving.h"

enum { VERTICES = 6, TRIANGLES = 7, LABELS = 3, MOST_EDGES = 3 * TRIANGLES, SEEDS = 150 };

/* The problem again, from the definitions alone. Ruled-out labels cost infinity. */
typedef struct puzzle {
    shape_random random;
    tvseg_solver *solver;
    const tvseg_mesh *mesh;
    double costs[TRIANGLES][LABELS], cuts[MOST_EDGES];
} puzzle;

static bool one_in(puzzle *p, size_t count)
{
    return shape_random_below(&p->random, count) == 0;
}

static tvseg_mesh *tangled_mesh(shape_random *random)
{
    shape s = shape_allocate(VERTICES, TRIANGLES);
    for (size_t v = 0; v < VERTICES; v++)
        shape_random_direction(random, s.positions[v]);
    for (size_t t = 0; t < TRIANGLES; t++) {
        const size_t first = shape_random_below(random, VERTICES),
                     second = first + 1 + shape_random_below(random, 2);
        s.triangles[t][0] = (uint32_t)first;
        s.triangles[t][1] = (uint32_t)(second % VERTICES);
        s.triangles[t][2] = (uint32_t)((second + 1 + shape_random_below(random, 2)) % VERTICES);
    }
    return shape_into_mesh(s);
}

static void draw_costs(puzzle *p)
{
    const bool squared = one_in(p, 3), unoriented = one_in(p, 3), matrix = one_in(p, 4);
    const double *labels = tvseg_labelset_directions(tvseg_solver_labelset(p->solver));
    for (size_t t = 0; t < TRIANGLES; t++)
        for (size_t l = 0; l < LABELS; l++) {
            const double cosine = vec3_dot(vec3_load(tvseg_mesh_triangle_normals(p->mesh) + 3 * t),
                                           vec3_load(labels + 3 * l));
            p->costs[t][l] = matrix
                                 ? shape_random_normal(&p->random)
                                 : pow(acos(unoriented ? fabs(cosine) : cosine), squared ? 2 : 1);
        }
    ASSERT_OK(tvseg_solver_set_cost(
        p->solver, squared ? TVSEG_COST_SQUARED_ANGLE : TVSEG_COST_ANGLE, &test_error));
    ASSERT_OK(tvseg_solver_set_unoriented(p->solver, unoriented, &test_error));
    ASSERT_OK(tvseg_solver_set_cost_matrix(p->solver, matrix ? p->costs[0] : NULL, TRIANGLES,
                                           LABELS, &test_error));
}

static void draw_weights(puzzle *p)
{
    double weights[MOST_EDGES];
    for (size_t i = 0; i < MOST_EDGES; i++)
        weights[i] = one_in(p, 8) ? 0 : exp(shape_random_normal(&p->random));
    const size_t edges = tvseg_mesh_edge_count(p->mesh);
    ASSERT_OK(tvseg_solver_set_triangle_weights(p->solver, weights + MOST_EDGES - TRIANGLES,
                                                TRIANGLES, &test_error));
    ASSERT_OK(tvseg_solver_set_edge_weights(p->solver, weights, edges, &test_error));
    for (size_t t = 0; t < TRIANGLES; t++)
        for (size_t l = 0; l < LABELS; l++)
            p->costs[t][l] *=
                tvseg_mesh_triangle_areas(p->mesh)[t] * weights[MOST_EDGES - TRIANGLES + t];
    const vec3 *positions = (const vec3 *)tvseg_mesh_positions(p->mesh);
    const uint32_t *ends = tvseg_mesh_edge_vertices(p->mesh);
    for (size_t e = 0; e < edges; e++)
        p->cuts[e] = 2 * tvseg_solver_beta(p->solver) * weights[e] *
                     vec3_norm(vec3_sub(positions[ends[2 * e]], positions[ends[2 * e + 1]]));
}

static void draw_constraints(puzzle *p)
{
    for (size_t t = 0; t < TRIANGLES; t++) {
        const uint32_t label = (uint32_t)shape_random_below(&p->random, LABELS);
        if (one_in(p, 8)) {
            ASSERT_OK(tvseg_solver_set_pin(p->solver, t, label, &test_error));
            p->costs[t][(label + 1) % LABELS] = p->costs[t][(label + 2) % LABELS] = INFINITY;
        } else if (one_in(p, 4)) {
            ASSERT_OK(tvseg_solver_set_forbidden(p->solver, t, label, true, &test_error));
            p->costs[t][label] = INFINITY;
        }
    }
}

static double energy_of(const puzzle *p, const uint32_t *labels)
{
    const uint32_t *pairs = tvseg_mesh_edge_triangles(p->mesh);
    double energy = 0;
    for (size_t t = 0; t < TRIANGLES; t++)
        energy += p->costs[t][labels[t]];
    for (size_t e = 0; e < tvseg_mesh_edge_count(p->mesh); e++)
        energy += labels[pairs[2 * e]] != labels[pairs[2 * e + 1]] ? p->cuts[e] : 0;
    return energy;
}

static double least_energy(const puzzle *p)
{
    uint32_t labels[TRIANGLES + 1] = {0};
    double least = INFINITY;
    while (labels[TRIANGLES] == 0) {
        least = fmin(least, energy_of(p, labels));
        for (size_t t = 0; ++labels[t] == LABELS; t++)
            labels[t] = 0;
    }
    return least;
}

/* Returns how far the result is above the optimum, and frees it. */
static double check_result(const puzzle *p, tvseg_result *result, double least)
{
    const double energy = energy_of(p, tvseg_result_labels(result));
    ck_assert_double_eq_tol(tvseg_result_energy(result), energy, 1e-9);
    ck_assert_double_le(tvseg_result_lower_bound(result), least + 1e-11);
    tvseg_result_free(result);
    return energy - least;
}

TEST_LOOP(the_bound_holds_at_every_step_and_the_labels_are_optimal, 2)
{
    size_t optimal = 0;
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        puzzle p = {.random = {seed}};
        tvseg_mesh *mesh = tangled_mesh(&p.random);
        p.mesh = mesh;
        p.solver = solver_for(mesh, fibonacci_labels(LABELS), TVSEG_MODEL_ATV,
                              0.1 * exp(shape_random_normal(&p.random)));
        ASSERT_OK(tvseg_solver_set_method(p.solver, _i ? TVSEG_METHOD_CP : TVSEG_METHOD_DEFAULT,
                                          &test_error));
        draw_costs(&p);
        draw_weights(&p);
        if (one_in(&p, 2)) /* so that the constraints meet a warm iterate */
            tvseg_result_free(converged_result(p.solver));
        draw_constraints(&p);
        const double least = least_energy(&p);
        for (size_t step = 0; step < 3; step++) {
            check_result(&p, snapshot_of(p.solver), least);
            ASSERT_OK(tvseg_solver_step(p.solver, &test_error));
        }
        optimal += check_result(&p, converged_result(p.solver), least) <= 2e-4 * fabs(least);
        tvseg_solver_free(p.solver);
    }
    ck_assert_uint_ge(optimal, SEEDS - 2); /* the relaxation need not be tight */
}
