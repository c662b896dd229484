/* The m-step: its objective, and both methods. */
#include "karcher/available.h"
#include "karcher/descent.h"
#include "karcher/newton.h"
#include "shapes/shape.h"
#include "support/sphere.h"

enum { POINTS = 12, NODES = 2 * POINTS - 4, LABELS = 4 };

typedef struct fixture {
    tvs_pool pool;
    shape_random random;
    tvs_graph graph;
    tvs_objective objective;
    tvs_newton newton;
    double masses[NODES];
    vec2 tangents[NODES][LABELS]; /* Y */
    vec3 targets[NODES][LABELS];  /* g - mu */
    tvs_frame frames[NODES];
} fixture;

static vec2 random_vec2(fixture *f, double size)
{
    const double x = shape_random_normal(&f->random);
    return vec2_scale(size, (vec2){x, shape_random_normal(&f->random)});
}

static void set_up_node(fixture *f, size_t n, double spread, double miss)
{
    const tvs_frame anchor = tvs_frame_at(test_near(&f->random, (vec3){0.6, 0, 0.8}, spread));
    tvs_moments *moments = &f->objective.moments[n];
    f->frames[n] = f->objective.anchors[n] = anchor;
    f->objective.total_mass += f->masses[n] = 0.5 + shape_random_uniform(&f->random);
    for (size_t l = 0; l < LABELS; l++) {
        f->tangents[n][l] = random_vec2(f, 1);
        const vec3 image =
            tvs_sphere_exp(anchor.centre, tvs_frame_tangent(&anchor, f->tangents[n][l]));
        const vec3 c = f->targets[n][l] = vec3_add_scaled(image, miss, test_direction(&f->random));
        const vec3 local = vec3_scale(f->masses[n], tvs_frame_to_local(&anchor, image));
        *moments = (tvs_moments){vec3_add_scaled(moments->x, local.x, c),
                                 vec3_add_scaled(moments->y, local.y, c),
                                 vec3_add_scaled(moments->z, local.z, c)};
    }
}

/* The anchors lie within `spread` of one point, and the constraints are off by about `miss`. */
static void set_up(fixture *f, int seed, double spread, double miss)
{
    *f = (fixture){.random = {(uint64_t)seed}};
    tvseg_mesh *mesh = shape_into_mesh(shape_sphere(POINTS));
    ASSERT_OK(tvs_graph_build(&f->graph, mesh, 1, &test_error));
    tvseg_mesh_free(mesh);
    f->objective = (tvs_objective){.graph = &f->graph, .threads = 1, .masses = f->masses};
    tvs_objective_allocate(&f->objective, &f->pool);
    tvs_newton_allocate(&f->newton, &f->objective, &f->pool);
    for (size_t n = 0; n < NODES; n++)
        set_up_node(f, n, spread, miss);
    for (size_t e = 0; e < f->graph.edge_count; e++)
        f->objective.edges[e] =
            (tvs_edge_term){random_vec2(f, miss), shape_random_uniform(&f->random)};
}

static void tear_down(fixture *f)
{
    tvs_direct_release(&f->newton.direct);
    tvs_graph_release(&f->graph);
    tvs_pool_release(&f->pool);
}

static vec3 transported(const fixture *f, size_t node, vec2 v, vec3 to)
{
    const tvs_frame *anchor = &f->objective.anchors[node];
    return tvs_sphere_transport(anchor->centre, to, tvs_frame_tangent(anchor, v));
}

/* Half the objective as the paper writes it, label by label, after a step from the frames. */
static double literal(const fixture *f, double scale, const vec2 *steps)
{
    tvs_frame at[NODES];
    tvs_objective_move(&f->objective, f->frames, scale, steps, at);
    double sum = 0;
    for (size_t n = 0; n < NODES; n++)
        for (size_t l = 0; l < LABELS; l++) {
            const vec3 m = at[n].centre;
            const vec3 image = tvs_sphere_exp(m, transported(f, n, f->tangents[n][l], m));
            sum += f->masses[n] * pow(vec3_norm(vec3_sub(image, f->targets[n][l])), 2);
        }
    for (size_t e = 0; e < f->graph.edge_count; e++) {
        const uint32_t *ends = f->graph.ends[e];
        const vec3 plus = at[ends[0]].centre, log = tvs_sphere_log(plus, at[ends[1]].centre);
        const vec3 offset = transported(f, ends[0], f->objective.edges[e].offset, plus);
        sum += f->objective.edges[e].length * pow(vec3_norm(vec3_add(log, offset)), 2);
    }
    return sum / 2;
}

static void random_steps(fixture *f, vec2 *steps)
{
    for (size_t n = 0; n < NODES; n++)
        steps[n] = random_vec2(f, 1);
}

/* Coincident centres, close ones and far ones; at the anchors and away from them. */
static const struct {
    double spread, shift;
} layouts[] = {{0, 0}, {1e-7, 0}, {0, 1e-4}, {0.2, 0}, {0.2, 0.2}, {1.1, 0}, {1.1, 0.2}};

TEST_LOOP(the_expansion_agrees_with_finite_differences, 3 * COUNT_OF(layouts))
{
    fixture f;
    vec2 u[NODES];
    set_up(&f, _i, layouts[_i / 3].spread, 0.5);
    random_steps(&f, u);
    tvs_objective_move(&f.objective, f.frames, layouts[_i / 3].shift, u, f.frames);
    random_steps(&f, u);
    const double value = tvs_objective_expand(&f.objective, f.frames, TVS_HESSIAN);
    double slope = 0, curvature = 0;
    for (size_t n = 0; n < NODES; n++) {
        slope += vec2_dot(u[n], f.objective.gradient[n]);
        curvature += vec2_dot(u[n], mat2_apply(f.objective.diagonal[n], u[n]));
    }
    for (size_t e = 0; e < f.graph.edge_count; e++)
        curvature += 2 * vec2_dot(u[f.graph.ends[e][0]],
                                  mat2_apply(f.objective.couplings[e], u[f.graph.ends[e][1]]));
    const double t = 1e-4, here = literal(&f, 0, u);
    const double ahead = literal(&f, t, u), behind = literal(&f, -t, u);
    ck_assert_double_eq_tol(slope, (ahead - behind) / (2 * t), 1e-5);
    ck_assert_double_eq_tol(curvature, (ahead - 2 * here + behind) / (t * t), 1e-4);

    tvs_frame moved[NODES];
    tvs_objective_move(&f.objective, f.frames, 0.1, u, moved);
    ck_assert_double_eq_tol(tvs_objective_expand(&f.objective, moved, TVS_VALUE) - value,
                            literal(&f, 0.1, u) - here, 1e-11);
    tear_down(&f);
}

static tvs_cg_exit newton_step(fixture *f)
{
    bool complete;
    ASSERT_OK(tvs_newton_step(&f->newton, f->frames, &(tvs_deadline){0}, &complete, &test_error));
    ck_assert(complete);
    return f->newton.ending;
}

/* With CG and with CHOLMOD. The forcing term promises the order 1.5. */
TEST_LOOP(newton_converges_superlinearly, 1 + test_has_cholmod())
{
    fixture f;
    set_up(&f, 1, 0.5, 0.3);
    if (_i)
        ASSERT_OK(tvs_direct_create(&f.newton.direct, &f.graph, &test_error));
    double norm = INFINITY;
    for (int steps = 0; norm > 1e-9; steps++) {
        const tvs_cg_exit ending = newton_step(&f);
        ck_assert(ending == TVS_CG_CONVERGED && steps < 8);
        ck_assert_double_le(f.objective.gradient_norm, _i ? norm * norm : 1.5 * pow(norm, 1.5));
        norm = f.objective.gradient_norm;
    }
    tear_down(&f);
}

TEST_LOOP(newton_stops_at_negative_curvature_and_still_descends, 1 + test_has_cholmod())
{
    fixture f;
    set_up(&f, 2, 0.01, 0.01);
    for (size_t n = 0; n < NODES; n += 2) { /* these nodes now sit near a maximum */
        tvs_moments *m = &f.objective.moments[n];
        *m = (tvs_moments){vec3_scale(-3, m->x), vec3_scale(-3, m->y), vec3_scale(-3, m->z)};
    }
    if (_i)
        ASSERT_OK(tvs_direct_create(&f.newton.direct, &f.graph, &test_error));
    const double before = tvs_objective_expand(&f.objective, f.frames, TVS_VALUE);
    const tvs_cg_exit ending = newton_step(&f);
    ck_assert_int_eq(ending, TVS_CG_NEGATIVE_CURVATURE);
    ck_assert_double_lt(tvs_objective_expand(&f.objective, f.frames, TVS_VALUE), before);
    tear_down(&f);
}

TEST(gradient_descent_reaches_newtons_minimum)
{
    fixture f;
    tvs_descent descent;
    tvs_frame frames[NODES];
    set_up(&f, 3, 0.5, 0.3);
    tvs_descent_allocate(&descent, NODES, &f.pool);
    memcpy(frames, f.frames, sizeof frames);
    for (int i = 0; i < 10; i++) {
        tvs_descent_run(&descent, &f.objective, frames, 0, &(tvs_deadline){0});
        newton_step(&f);
    }
    for (size_t n = 0; n < NODES; n++)
        ASSERT_NEAR(frames[n].centre, f.frames[n].centre, 1e-6);
    tear_down(&f);
}
