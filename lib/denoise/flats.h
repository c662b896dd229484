/* Flat regions: A-TV labels each triangle with one of a few planes, or as curved. */
#ifndef TVS_DENOISE_FLATS_H
#define TVS_DENOISE_FLATS_H

#include "denoise/planes.h"

/* Starts as {0}, and must not move. The functions below come in their order. */
typedef struct tvs_flats {
    tvs_pool pool;
    const tvs_local_noise *noise;
    tvs_planes planes;
    uint32_t *regions; /* by triangle: the plane that it helped to propose, and later A-TV's */

    tvs_problem problem;
    tvs_settings settings;
    void *solver;
    size_t iterations;
} tvs_flats;

tvseg_status tvs_flats_propose(tvs_flats *flats, const tvs_local_noise *noise, int threads,
                               tvseg_error *error);

tvseg_status tvs_flats_pose(tvs_flats *flats, int threads, tvseg_error *error);

/* One step of A-TV, with the settings' threads, instruction set and deadline. After a step that
 * fails or may have been cut short, the next starts again: going on could give other labels. */
tvseg_status tvs_flats_iterate(tvs_flats *flats, const tvs_settings *settings, bool *solved,
                               tvseg_error *error);

/* Gives the triangles of flat regions the normal and the footing of their plane. */
tvseg_status tvs_flats_adopt(tvs_flats *flats, const tvs_settings *settings, tvs_footings *footings,
                             tvseg_error *error);

void tvs_flats_release(tvs_flats *flats);

#endif
