#include "karcher/newton.h"

#include <string.h>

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
    TVS_ALLOCATE(pool, newton->preconditioned, count);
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

/* Returns the node's share of r.z. */
static double apply_jacobi(const tvs_newton *newton, size_t node)
{
    newton->preconditioned[node] = vec2_scale(newton->jacobi[node], newton->residual[node]);
    return newton->jacobi[node] * vec2_square(newton->residual[node]);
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
        sums[0] += apply_jacobi(newton, n);
    }
}

static void turn_nodes(void *context, tvs_block block, double *sums)
{
    (void)sums;
    const tvs_newton *newton = context;
    for (size_t n = block.begin; n < block.end; n++)
        newton->direction[n] =
            vec2_add_scaled(newton->preconditioned[n], newton->scalar, newton->direction[n]);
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
        sums[0] += apply_jacobi(newton, n);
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

static void pair_nodes(void *context, tvs_block block, double *sums)
{
    const tvs_newton *newton = context;
    for (size_t n = block.begin; n < block.end; n++)
        sums[0] += vec2_dot(newton->residual[n], newton->preconditioned[n]);
}

/* The passes have applied Jacobi's preconditioner in passing; a factor overrides that. */
static double precondition(tvs_newton *newton, double jacobi_product)
{
    const tvs_objective *objective = newton->objective;
    if (newton->factoring != TVS_FACTORING_DEFINITE)
        return jacobi_product;
    memcpy(newton->preconditioned, newton->residual, objective->graph->node_count * sizeof(vec2));
    tvs_cholesky_solve(newton->direct.cholesky, objective->threads, 1,
                       (double *)newton->preconditioned);
    return sweep(newton, pair_nodes, 0);
}

static double apply(void *newton, double keep)
{
    sweep(newton, turn_nodes, keep);
    return sweep(newton, multiply_nodes, 0);
}

static double advance(void *newton, double length)
{
    return precondition(newton, sweep(newton, advance_nodes, length));
}

static tvseg_status factor(tvs_newton *newton, const tvs_deadline *deadline, tvseg_error *error)
{
    const tvs_objective *objective = newton->objective;
    if (newton->direct.cholesky && newton->factoring == TVS_FACTORING_UNFINISHED)
        return tvs_cholesky_factor(newton->direct.cholesky, objective->threads, deadline,
                                   &newton->factoring, error);
    newton->cg = tvs_cg_start(precondition(newton, sweep(newton, start_nodes, 0)),
                              fmin(0.1, sqrt(objective->gradient_norm)), MAX_CG_STEPS);
    newton->stage = TVS_NEWTON_SOLVE;
    return TVSEG_OK;
}

tvseg_status tvs_newton_step(tvs_newton *newton, tvs_frame *frames, const tvs_deadline *deadline,
                             bool *complete, tvseg_error *error)
{
    static const tvs_cg_system system = {apply, advance};
    tvs_objective *objective = newton->objective;
    do {
        *complete = newton->stage == TVS_NEWTON_MOVE;
        switch (newton->stage) {
        case TVS_NEWTON_EXPAND:
            tvs_objective_expand(objective, frames, TVS_HESSIAN);
            if (newton->direct.cholesky)
                tvs_direct_load(&newton->direct, objective);
            newton->factoring = TVS_FACTORING_UNFINISHED;
            newton->stage = TVS_NEWTON_FACTOR;
            break;
        case TVS_NEWTON_FACTOR:
            TVS_TRY(factor(newton, deadline, error));
            break;
        case TVS_NEWTON_SOLVE:
            newton->ending = tvs_cg_run(&newton->cg, &system, newton, deadline);
            if (newton->ending != TVS_CG_UNFINISHED)
                newton->stage = TVS_NEWTON_MOVE;
            break;
        case TVS_NEWTON_MOVE:
            sweep(newton, shorten_nodes, LONGEST_STEP);
            tvs_objective_move(objective, frames, 1, newton->step, frames);
            newton->stage = TVS_NEWTON_EXPAND;
        }
    } while (!*complete && !tvs_deadline_passed(deadline));
    return TVSEG_OK;
}
