#include "ltv/newton.h"

#include <string.h>

/* Below this, what is left of the residual is rounding. */
#define CG_TOLERANCE 1e-4

/* A solve with the factor costs about this many steps. On larger meshes it costs more, and takes
 * more memory than all the rest. */
enum { STEPS_FOR_A_SOLVE = 32, MOST_FACTORED_NODES = 100000 };

/* A large system is solved in domains that fit the cache, as long as a step reaches only a few
 * nodes far, so that their borders hardly matter. */
enum { DOMAIN_SIZE = 4096, LEAST_SPLIT_NODES = 16 * DOMAIN_SIZE, MOST_SPLIT_STEPS = 6 };

/* The system of a stretch of nodes, with its own copy of the scalars of conjugate gradients. */
typedef struct part {
    tvs_iterate it;
    const tvs_ltv_method *method;
    tvs_block nodes;
    int threads;
    tvs_cg cg;
} part;

/* The root of the matrix's condition number, for a typical node. */
static size_t diagonal_steps(const tvs_penalties *penalties)
{
    return (size_t)ceil(sqrt(1 + 4 * penalties->edges / penalties->faces));
}

bool tvs_ltv_wants_factor(tvseg_linear_solver choice, const tvs_penalties *penalties,
                          size_t node_count)
{
    if (choice != TVSEG_LINEAR_SOLVER_AUTO)
        return choice == TVSEG_LINEAR_SOLVER_CHOLMOD;
    return diagonal_steps(penalties) >= STEPS_FOR_A_SOLVE && node_count <= MOST_FACTORED_NODES &&
           tvs_require_cholmod(NULL) == TVSEG_OK;
}

tvs_ltv_method tvs_ltv_choose_method(const tvs_newton_kernels *kernels,
                                     const tvs_ltv_factor *factor, const tvs_penalties *penalties,
                                     size_t node_count)
{
    const size_t steps = diagonal_steps(penalties);
    /* A force is felt about `steps` nodes away, and that is the condition number which the borders
     * between the pieces of a factor leave. */
    const size_t factor_steps =
        node_count > TVS_CHOLESKY_PIECE ? (size_t)ceil(sqrt((double)steps)) : 1;
    if (factor->outcome == TVS_FACTORING_DEFINITE)
        return (tvs_ltv_method){kernels, factor, factor_steps, 0};
    const bool split = node_count >= LEAST_SPLIT_NODES && steps <= MOST_SPLIT_STEPS;
    return (tvs_ltv_method){kernels, NULL, steps, split ? DOMAIN_SIZE : 0};
}

static tvs_sums run(part *system, tvs_sum_fn *kernel)
{
    if (system->method->domain == 0)
        return tvs_parallel_sum(system->threads, system->nodes.end, TVS_LTV_GRAIN, kernel,
                                &system->it);
    tvs_sums sums = {{0}};
    kernel(&system->it, system->nodes, sums.of);
    return sums;
}

/* The kernels have applied the diagonal in passing; a factor overrides that. */
static double precondition(const part *system, double diagonal_product)
{
    const tvs_ltv_factor *factor = system->method->factor;
    return factor ? tvs_ltv_factor_apply(factor, &system->it, system->threads) : diagonal_product;
}

static double apply(void *context, double keep)
{
    part *system = context;
    system->it.keep = (float)keep;
    return run(system, system->method->kernels->apply).of[TVS_SUM_PRODUCT];
}

static double advance(void *context, double length)
{
    part *system = context;
    system->it.length = (float)length;
    if (system->cg.steps + 1 == system->cg.step_limit)
        return run(system, system->method->kernels->finish).of[TVS_SUM_PRODUCT];
    return precondition(system, run(system, system->method->kernels->advance).of[TVS_SUM_PRODUCT]);
}

static double assemble(part *system)
{
    const tvs_sums sums = run(system, system->method->kernels->assemble);
    system->cg = tvs_cg_start(precondition(system, sums.of[TVS_SUM_PRODUCT]), CG_TOLERANCE,
                              system->method->steps);
    return sums.of[TVS_SUM_SQUARES];
}

static bool solve(part *system, const tvs_deadline *deadline)
{
    static const tvs_cg_system operations = {apply, advance};
    if (tvs_cg_run(&system->cg, &operations, system, deadline) == TVS_CG_UNFINISHED)
        return false;
    if (system->cg.steps == 0) /* no force, and x is still the last step */
        memset(system->it.krylov.step + system->nodes.begin / TVS_TILE, 0,
               (system->nodes.end - system->nodes.begin) / TVS_TILE * sizeof(tvs_vectors));
    return true;
}

static void solve_domains(void *context, tvs_block block, double *sums)
{
    part system = *(const part *)context;
    const size_t size = (size_t)system.method->domain;
    for (size_t begin = block.begin; begin < block.end; begin += size) {
        system.nodes = (tvs_block){begin, block.end - begin > size ? begin + size : block.end, 0};
        sums[0] += assemble(&system);
        solve(&system, &(tvs_deadline){0});
    }
}

static part whole_of(const tvs_ltv_system *system, const tvs_iterate *it, int threads)
{
    part whole = {*it, &system->method, {0, it->node_count, 0}, threads, system->cg};
    whole.it.domain = system->method.domain > 0 ? system->method.domain : INT32_MAX;
    return whole;
}

tvs_ltv_system tvs_ltv_assemble(const tvs_iterate *it, tvs_ltv_method method, int threads)
{
    tvs_ltv_system system = {.method = method};
    part whole = whole_of(&system, it, threads);
    if (method.domain > 0)
        system.forces =
            tvs_parallel_sum(threads, it->node_count, (size_t)method.domain, solve_domains, &whole)
                .of[0];
    else
        system.forces = assemble(&whole);
    system.cg = whole.cg;
    return system;
}

bool tvs_ltv_solve(tvs_ltv_system *system, const tvs_iterate *it, int threads,
                   const tvs_deadline *deadline)
{
    part whole = whole_of(system, it, threads);
    const bool complete = system->method.domain > 0 || solve(&whole, deadline);
    system->cg = whole.cg;
    return complete;
}
