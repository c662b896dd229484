#include "karcher/cg.h"

tvs_cg_exit tvs_cg_solve(const tvs_cg_system *system, void *context, double tolerance,
                         size_t step_limit)
{
    double residual = system->start(context), keep = 0;
    const double target = tolerance * tolerance * residual;
    for (size_t step = 0; residual > target; step++) {
        if (step == step_limit)
            return TVS_CG_STEP_LIMIT;
        const double curvature = system->apply(context, keep);
        if (!(curvature > 0)) {
            if (step == 0)
                system->advance(context, 1);
            return TVS_CG_NEGATIVE_CURVATURE;
        }
        const double previous = residual;
        residual = system->advance(context, previous / curvature);
        keep = residual / previous;
    }
    return TVS_CG_CONVERGED;
}
