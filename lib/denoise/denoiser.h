/* The denoiser handle. */
#ifndef TVS_DENOISE_DENOISER_H
#define TVS_DENOISE_DENOISER_H

#include <tvseg/denoise.h>

#include "denoise/fit.h"

struct tvseg_denoiser {
    tvs_pool pool; /* holds the handle and the flags of the fixed vertices */
    tvseg_mesh *mesh;
    tvs_fit_options options;
    int threads;
    double time_limit;

    tvs_fit *fit; /* NULL before the first step */
    bool running;
    atomic_bool cancelled;
    tvseg_outcome outcome;
};

/* Returns from a function that may change the denoiser if it is NULL or inside its callback. */
#define TVS_REQUIRE_IDLE_DENOISER(denoiser, error)                                                \
    do {                                                                                          \
        TVS_REQUIRE(denoiser, error);                                                             \
        if ((denoiser)->running)                                                                  \
            return TVS_FAIL(error, TVSEG_ERROR_STATE, "%s: not possible during a run", __func__); \
    } while (0)

/* A run that ends at this deadline, whatever the denoiser's own limit and flag say. */
tvseg_status tvs_denoiser_run_until(tvseg_denoiser *denoiser, tvs_deadline deadline,
                                    tvseg_denoiser_callback callback, void *context,
                                    tvseg_error *error);

#endif
