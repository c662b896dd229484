#include "tuning/beta.h"

tvseg_status tvs_choose_beta(const tvs_problem *problem, const tvseg_mesh *mesh, tvseg_model model,
                             int threads, double *beta, tvseg_error *error)
{
    (void)problem, (void)mesh, (void)model, (void)threads, (void)beta;
    return TVS_FAIL(error, TVSEG_ERROR_UNSUPPORTED, "beta cannot be chosen yet: set it");
}
