/* Which driver serves which model and method. */
#include "atv/driver.h"
#include "detection/driver.h"
#include "ltv/driver.h"
#include "solver/solver.h"
#include "splitting/driver.h"

static const char *const model_names[] = {"L-TV", "A-TV", "of shapes"};
static const char *const method_names[] = {"default", "cp", "admm-gradient", "admm-newton"};

static const tvs_driver *const drivers[][sizeof method_names / sizeof *method_names] = {
    [TVSEG_MODEL_LTV][TVSEG_METHOD_DEFAULT] = &tvs_ltv_driver,
    [TVSEG_MODEL_ATV][TVSEG_METHOD_DEFAULT] = &tvs_atv_driver,
    [TVSEG_MODEL_SHAPES][TVSEG_METHOD_DEFAULT] = &tvs_detection_driver,
    [TVSEG_MODEL_ATV][TVSEG_METHOD_CP] = &tvs_chambolle_pock_driver,
    [TVSEG_MODEL_LTV][TVSEG_METHOD_ADMM_GRADIENT] = &tvs_splitting_gradient_driver,
    [TVSEG_MODEL_LTV][TVSEG_METHOD_ADMM_NEWTON] = &tvs_splitting_newton_driver,
};

tvseg_status tvs_find_driver(tvseg_model model, tvseg_method method, const tvs_driver **driver,
                             tvseg_error *error)
{
    *driver = drivers[model][method];
    if (*driver)
        return TVSEG_OK;
    return TVS_FAIL(error, TVSEG_ERROR_UNSUPPORTED, "the method %s does not solve the model %s",
                    method_names[method], model_names[model]);
}
