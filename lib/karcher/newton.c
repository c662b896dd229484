#include "karcher/newton.h"

#include "core/parallel.h"

enum { GRAIN = 512, MAX_CG_STEPS = 200 };

/* In radians. There is no line search, and no quadratic model of the sphere holds further. */
static const double LONGEST_STEP = 0.5;

void tvs_newton_allocate(tvs_newton *newton, tvs_objective *objective, tvs_pool *pool)
{
    const size_t count = objective->graph->node_count;
    newton->objective = objective;
    TVS_ALLOCATE(pool, newton->step, count);
    TVS_ALLOCATE(pool, newton->residual, count);
    TVS_ALLOCATE(pool, newton->direction, count);
    TVS_ALLOCATE(pool, newton->product, count);
    TVS_ALLOCATE(pool, newton->jacobi, count);
}

static double sweep(tvs_newton *newton, tvs_sum_fn *pass, double scalar)
{
    const tvs_objective *objective = newton->objective;
    newton->scalar = scalar;
    return tvs_parallel_sum(objective->threads, objective->graph->node_count, GRAIN, pass, newton)
        .of[0];
}

static void start_nodes(void *context, tvs_block block, double *sums)
{
    const tvs_newton *newton = context;
    const tvs_objective *objective = newton->objective;
    for (size_t n = block.begin; n < block.end; n++) {
        const mat2 *own = &objective->diagonal[n];
        newton->jacobi[n] = 1 / fmax((fabs(own->x.x) + fabs(own->y.y)) / 2, objective->masses[n]);
        newton->step[n] = newton->direction[n] = (vec2){0};
        newton->residual[n] = vec2_scale(-1, objective->gradient[n]);
        sums[0] += newton->jacobi[n] * vec2_square(newton->residual[n]);
    }
}

static void turn_nodes(void *context, tvs_block block, double *sums)
{
    (void)sums;
    const tvs_newton *newton = context;
    for (size_t n = block.begin; n < block.end; n++)
        newton->direction[n] = vec2_add_scaled(vec2_scale(newton->jacobi[n], newton->residual[n]),
                                               newton->scalar, newton->direction[n]);
}

static vec2 hessian_row(const tvs_objective *objective, size_t node, const vec2 *x)
{
    const tvs_graph *graph = objective->graph;
    vec2 sum = mat2_apply(objective->diagonal[node], x[node]);
    for (size_t a = graph->first_arc[node]; a < graph->first_arc[node + 1]; a++) {
        const tvs_arc arc = graph->arcs[a];
        const mat2 coupling = objective->couplings[arc.edge];
        sum = vec2_add(sum, node < arc.node ? mat2_apply(coupling, x[arc.node])
                                            : mat2_apply_transposed(coupling, x[arc.node]));
    }
    return sum;
}

static void multiply_nodes(void *context, tvs_block block, double *sums)
{
    const tvs_newton *newton = context;
    for (size_t n = block.begin; n < block.end; n++) {
        newton->product[n] = hessian_row(newton->objective, n, newton->direction);
        sums[0] += vec2_dot(newton->direction[n], newton->product[n]);
    }
}

static void advance_nodes(void *context, tvs_block block, double *sums)
{
    const tvs_newton *newton = context;
    const double length = newton->scalar;
    for (size_t n = block.begin; n < block.end; n++) {
        newton->step[n] = vec2_add_scaled(newton->step[n], length, newton->direction[n]);
        newton->residual[n] = vec2_add_scaled(newton->residual[n], -length, newton->product[n]);
        sums[0] += newton->jacobi[n] * vec2_square(newton->residual[n]);
    }
}

static void shorten_nodes(void *context, tvs_block block, double *sums)
{
    (void)sums;
    const tvs_newton *newton = context;
    for (size_t n = block.begin; n < block.end; n++) {
        const double length = vec2_norm(newton->step[n]);
        if (length > newton->scalar)
            newton->step[n] = vec2_scale(newton->scalar / length, newton->step[n]);
    }
}

static double start(void *newton)
{
    return sweep(newton, start_nodes, 0);
}

static double apply(void *newton, double keep)
{
    sweep(newton, turn_nodes, keep);
    return sweep(newton, multiply_nodes, 0);
}

static double advance(void *newton, double length)
{
    return sweep(newton, advance_nodes, length);
}

tvseg_status tvs_newton_step(tvs_newton *newton, tvs_frame *frames, tvs_cg_exit *ending,
                             tvseg_error *error)
{
    static const tvs_cg_system system = {start, apply, advance};
    tvs_objective *objective = newton->objective;
    tvs_objective_expand(objective, frames, TVS_HESSIAN);
    bool solved = false;
    if (newton->direct)
        TVS_TRY(tvs_direct_solve(newton->direct, objective, newton->step, &solved, error));
    const double tolerance = fmin(0.1, sqrt(objective->gradient_norm));
    *ending = solved ? TVS_CG_CONVERGED : tvs_cg_solve(&system, newton, tolerance, MAX_CG_STEPS);
    sweep(newton, shorten_nodes, LONGEST_STEP);
    tvs_objective_move(objective, frames, 1, newton->step, frames);
    return TVSEG_OK;
}
