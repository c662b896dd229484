#include "karcher/cg.h"

tvs_cg_exit tvs_cg_run(tvs_cg *cg, const tvs_cg_system *system, void *context,
                       const tvs_deadline *deadline)
{
    for (const size_t first = cg->steps; cg->residual > cg->target; cg->steps++) {
        if (cg->steps == cg->step_limit)
            return TVS_CG_STEP_LIMIT;
        if (cg->steps > first && tvs_deadline_passed(deadline))
            return TVS_CG_UNFINISHED;
        const double curvature = system->apply(context, cg->keep);
        if (!(curvature > 0)) {
            if (cg->steps == 0) {
                system->advance(context, 1);
                cg->steps++;
            }
            return TVS_CG_NEGATIVE_CURVATURE;
        }
        const double previous = cg->residual;
        cg->residual = system->advance(context, previous / curvature);
        cg->keep = cg->residual / previous;
    }
    return TVS_CG_CONVERGED;
}
