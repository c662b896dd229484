/* Keeping the detail of shapes that are not made of smooth faces, such as statues and rock.
 *
 * The stiff stages cut such a shape into facets, which fit so well that cross-validation accepts
 * them. Two signs together give it away: creases that a gentle stage does not have, and a misfit
 * that still grows in the last stages. Where both show, the gentle stage's normals are the answer.
 * And where there is no noise at all, the mesh's own are.
 */
#ifndef TVS_DENOISE_DETAIL_H
#define TVS_DENOISE_DETAIL_H

#include "denoise/average.h"

typedef struct tvs_detail {
    const tvs_average *average;
    tvs_quad *gentle;       /* the normals, and in w the root of their stiffness */
    float *earlier_misfits; /* of a stage some way before the last */
} tvs_detail;

/* The fields still have the mesh's normals. */
tvseg_status tvs_detail_create(tvs_detail *detail, const tvs_average *average, tvs_pool *pool,
                               tvseg_error *error);

/* Once a stage has joined the average. */
void tvs_detail_note(const tvs_detail *detail, int stage, int threads);

/* After the last stage: gives the fields the average's normals, with the detail put back. */
void tvs_detail_restore(const tvs_detail *detail, int threads);

#endif
