#include "ltv/newton.h"

#include <string.h>

#include "karcher/cg.h"

/* Below this, what is left of the residual is rounding. */
#define CG_TOLERANCE 1e-4

/* A solve with the factor costs about this many steps. On larger meshes it costs more, runs on one
 * thread, and takes more memory than all the rest. */
enum { STEPS_FOR_A_SOLVE = 32, MOST_FACTORED_NODES = 100000 };

/* A large system is solved in domains that fit the cache, as long as a step reaches only a few
 * triangles far, so that their borders hardly matter. */
enum { DOMAIN_SIZE = 4096, LEAST_SPLIT_NODES = 16 * DOMAIN_SIZE, MOST_SPLIT_STEPS = 6 };

/* The system of a stretch of nodes, with its own copy of the scalars of conjugate gradients. */
typedef struct part {
    tvs_iterate it;
    const tvs_ltv_method *method;
    tvs_block nodes;
    int threads;
    size_t steps_left;
    double product; /* r.z, from the assembly */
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
    return diagonal_steps(penalties) >= STEPS_FOR_A_SOLVE && node_count <= MOST_FACTORED_NODES;
}

tvs_ltv_method tvs_ltv_choose_method(const tvs_newton_kernels *kernels,
                                     const tvs_ltv_factor *factor, const tvs_penalties *penalties,
                                     size_t node_count)
{
    if (factor->usable)
        return (tvs_ltv_method){kernels, factor, 1, 0};
    const size_t steps = diagonal_steps(penalties);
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
    return factor ? tvs_ltv_factor_apply(factor, &system->it) : diagonal_product;
}

static double start(void *context)
{
    const part *system = context;
    return precondition(system, system->product);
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
    if (--system->steps_left == 0)
        return run(system, system->method->kernels->finish).of[TVS_SUM_PRODUCT];
    return precondition(system, run(system, system->method->kernels->advance).of[TVS_SUM_PRODUCT]);
}

static double solve(part system)
{
    static const tvs_cg_system operations = {start, apply, advance};
    const tvs_sums assembled = run(&system, system.method->kernels->assemble);
    system.product = assembled.of[TVS_SUM_PRODUCT];
    system.steps_left = system.method->steps;
    tvs_cg_solve(&operations, &system, CG_TOLERANCE, system.method->steps);
    if (system.steps_left == system.method->steps) /* no force, and x is still the last step */
        memset(system.it.krylov.step + system.nodes.begin / TVS_TILE, 0,
               (system.nodes.end - system.nodes.begin) / TVS_TILE * sizeof(tvs_vectors));
    return assembled.of[TVS_SUM_SQUARES];
}

static void solve_domains(void *context, tvs_block block, double *sums)
{
    part system = *(const part *)context;
    const size_t size = (size_t)system.method->domain;
    for (size_t begin = block.begin; begin < block.end; begin += size) {
        system.nodes = (tvs_block){begin, block.end - begin > size ? begin + size : block.end, 0};
        sums[0] += solve(system);
    }
}

double tvs_ltv_newton_step(const tvs_iterate *it, const tvs_ltv_method *method, int threads)
{
    part whole = {.it = *it, .method = method, .nodes = {0, it->node_count, 0}, .threads = threads};
    whole.it.domain = method->domain > 0 ? method->domain : INT32_MAX;
    if (method->domain == 0)
        return solve(whole);
    return tvs_parallel_sum(threads, it->node_count, (size_t)method->domain, solve_domains, &whole)
        .of[0];
}
