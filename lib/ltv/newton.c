#include "ltv/newton.h"

#include <string.h>

#include "karcher/cg.h"

/* Below this, what is left of the residual is rounding. */
#define CG_TOLERANCE 1e-4

/* A solve with the factor costs about this many steps. On larger meshes it costs more, runs on one
 * thread, and takes more memory than all the rest. */
enum { STEPS_FOR_A_SOLVE = 32, MOST_FACTORED_NODES = 100000 };

/* The root of the matrix's condition number, for a typical node. */
size_t tvs_ltv_diagonal_steps(const tvs_penalties *penalties)
{
    return (size_t)ceil(sqrt(1 + 4 * penalties->edges / penalties->faces));
}

bool tvs_ltv_wants_factor(tvseg_linear_solver choice, const tvs_penalties *penalties,
                          size_t node_count)
{
    if (choice != TVSEG_LINEAR_SOLVER_AUTO)
        return choice == TVSEG_LINEAR_SOLVER_CHOLMOD;
    return tvs_ltv_diagonal_steps(penalties) >= STEPS_FOR_A_SOLVE &&
           node_count <= MOST_FACTORED_NODES;
}

static double run(const tvs_ltv_system *system, tvs_sum_fn *kernel)
{
    tvs_iterate *it = system->it;
    return tvs_parallel_sum(system->threads, it->node_count, TVS_LTV_GRAIN, kernel, it)
        .of[TVS_SUM_PRODUCT];
}

/* The kernels have applied the diagonal in passing; a factor overrides that. */
static double precondition(const tvs_ltv_system *system, double diagonal_product)
{
    return system->factor ? tvs_ltv_factor_apply(system->factor, system->it) : diagonal_product;
}

static double start(void *context)
{
    const tvs_ltv_system *system = context;
    return precondition(system, system->product);
}

static double apply(void *context, double keep)
{
    const tvs_ltv_system *system = context;
    system->it->keep = (float)keep;
    return run(system, system->kernels->apply);
}

/* Nothing reads the residual after the last step. */
static double advance(void *context, double length)
{
    tvs_ltv_system *system = context;
    tvs_iterate *it = system->it;
    it->length = (float)length;
    if (--system->steps > 0)
        return precondition(system, run(system, system->kernels->advance));
    tvs_parallel_for(system->threads, it->node_count, TVS_LTV_GRAIN, system->kernels->finish, it);
    return 0;
}

void tvs_ltv_solve_system(tvs_ltv_system system)
{
    static const tvs_cg_system operations = {start, apply, advance};
    const size_t steps = system.steps;
    tvs_cg_solve(&operations, &system, CG_TOLERANCE, steps);
    if (system.steps == steps) /* there was no force, and x is still the last step */
        memset(system.it->krylov.step, 0, system.it->node_count / TVS_TILE * sizeof(tvs_vectors));
}
