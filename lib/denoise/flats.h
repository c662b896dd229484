/* Flat regions: A-TV labels each triangle with one of a few planes, or as curved.
 *
 * A label costs what Mallows's Cp says of it, in variances of the noise. A plane pays for the
 * distance of the corners from it, and the curved fit pays for its own and for its freedom.
 */
#ifndef TVS_DENOISE_FLATS_H
#define TVS_DENOISE_FLATS_H

#include "denoise/kernels.h"
#include "denoise/planes.h"

/* Starts as {0}, and must not move. The functions below come in their order. */
typedef struct tvs_flats {
    tvs_pool pool;
    const tvs_average *average;
    tvs_planes planes;
    uint32_t *regions; /* by triangle: the plane that it helped to propose */
    uint32_t *nearby;  /* the largest plane within reach that suits its normal */

    tvs_problem problem;
    tvs_settings settings;
    void *solver;
    size_t iterations;
} tvs_flats;

tvseg_status tvs_flats_propose(tvs_flats *flats, const tvs_average *average, int threads,
                               tvseg_error *error);

/* Sets up the labelling, which may use as many threads as the settings say. */
tvseg_status tvs_flats_pose(tvs_flats *flats, const tvs_settings *settings, tvseg_error *error);

tvseg_status tvs_flats_iterate(tvs_flats *flats, int threads, bool *solved, tvseg_error *error);

/* Gives the triangles of flat regions the normal and the footing of their plane. */
tvseg_status tvs_flats_adopt(tvs_flats *flats, tvs_footings *footings, tvseg_error *error);

void tvs_flats_release(tvs_flats *flats);

#endif
