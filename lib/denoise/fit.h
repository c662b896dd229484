/* The fit of a surface to a mesh, in short steps. docs/denoising.md explains the method. */
#ifndef TVS_DENOISE_FIT_H
#define TVS_DENOISE_FIT_H

#include "noise/noise.h"

typedef struct tvs_fit_options {
    double strength;
    const bool *fixed; /* by vertex; may be NULL */
    tvs_isa isa;
} tvs_fit_options;

typedef struct tvs_fit tvs_fit;

/* The mesh and the options outlive the fit. */
tvseg_status tvs_fit_create(const tvseg_mesh *mesh, const tvs_fit_options *options, tvs_fit **fit,
                            tvseg_error *error);

void tvs_fit_free(tvs_fit *fit);

/* A few passes over the mesh, with the settings' threads and deadline. It can be retried if it
 * fails, and the result does not depend on where the deadline falls. */
tvseg_status tvs_fit_step(tvs_fit *fit, const tvs_settings *settings, tvseg_error *error);

/* Exactly 1 when no step is left. */
double tvs_fit_progress(const tvs_fit *fit);

/* That of the mesh, or {0} while the fit has changed nothing. */
tvs_noise tvs_fit_noise(const tvs_fit *fit);

/* Each takes a copy of the mesh's own array, and changes what the fit has changed so far. */
void tvs_fit_turn_normals(const tvs_fit *fit, vec3 *normals);
void tvs_fit_move_vertices(const tvs_fit *fit, vec3 *positions);

#endif
