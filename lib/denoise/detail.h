/* Keeping the detail of shapes that are not made of smooth faces, such as statues and rock.
 *
 * The stiff stages cut such a shape into facets. Two signs together give that away: creases that a
 * gentle stage does not have, and a misfit that still grows in the last stages. Where both show,
 * the normals go back towards the gentle stage's, and where there is no noise at all, to the mesh's
 * own.
 */
#ifndef TVS_DENOISE_DETAIL_H
#define TVS_DENOISE_DETAIL_H

#include "denoise/local.h"

typedef struct tvs_detail {
    const tvs_local_noise *noise;
    tvs_quad *gentle;       /* the normals, and in w the root of their stiffness */
    float *earlier_misfits; /* of a stage some way before the last */
} tvs_detail;

/* The fields still have the mesh's normals. */
tvseg_status tvs_detail_create(tvs_detail *detail, const tvs_local_noise *noise, tvs_pool *pool,
                               tvseg_error *error);

/* Once the misfits of a stage are measured. */
void tvs_detail_note(const tvs_detail *detail, int stage, int threads);

/* After the last stage: puts the detail back into the normals of the fields. */
void tvs_detail_restore(const tvs_detail *detail, int threads);

#endif
