/** @file
 * Denoising: fitting a surface to a noisy mesh, with sharp creases and round curves.
 *
 * The fit gives each triangle a normal and each vertex a new position. Its strength follows the
 * noise that it measures, place by place, and with none the mesh comes back as it was. To label the
 * fitted normals, tvseg_solver_denoise() is all that is needed. A denoiser gives the moved
 * vertices, progress and settings. It serves one thread at a time, and a new setting of the
 * strength or the fixed vertices starts its fit afresh.
 */
#ifndef TVSEG_DENOISE_H
#define TVSEG_DENOISE_H

#include <tvseg/solver.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The greatest factor that tvseg_denoiser_set_strength() takes. @since 1.1 */
#define TVSEG_MAX_DENOISING_STRENGTH 100

/** The fit of a surface to a mesh, and the state of its iteration. @since 1.1 */
typedef struct tvseg_denoiser tvseg_denoiser;

/** Called after each step, on the thread that called tvseg_denoiser_run() and outside any parallel
 * region. It may call the denoiser's getters and tvseg_denoiser_cancel(). It must return and must
 * not free the denoiser, and setters answer #TVSEG_ERROR_STATE.
 * @return true to go on, false to stop the run
 * @since 1.1
 */
typedef bool (*tvseg_denoiser_callback)(tvseg_denoiser *denoiser, void *context);

/** Makes a solver label the fitted normals, with an automatic beta that suits them. Its energy and
 * bound then refer to those normals, which tvseg_solver_normals() gives and
 * tvseg_solver_set_normals() replaces. Call it before learning labels. A point cloud is
 * #TVSEG_ERROR_UNSUPPORTED.
 *
 * A denoiser's normals are copied as they are now, so run it first; it may be freed afterwards.
 * Without one, this call fits with the default settings and the solver's threads and time limit.
 * A cancel of the solver ends that fit early with usable normals, and stays pending.
 * @param solver     the solver
 * @param denoiser   one for the same mesh, or NULL
 * @param[out] error the cause of a failure; may be NULL
 * @since 1.1
 */
TVSEG_API tvseg_status tvseg_solver_denoise(tvseg_solver *solver, const tvseg_denoiser *denoiser,
                                            tvseg_error *error);

/** Creates a denoiser for a mesh. A point cloud is #TVSEG_ERROR_UNSUPPORTED. @since 1.1 */
TVSEG_API tvseg_status tvseg_denoiser_create(const tvseg_mesh *mesh, tvseg_denoiser **denoiser,
                                             tvseg_error *error);

/** Frees a denoiser. The meshes that it made stay valid. @since 1.1 */
TVSEG_API void tvseg_denoiser_free(tvseg_denoiser *denoiser);

/** @name Options
 * @{ */

/** Sets the factor on the strength that the noise calls for: 1 by default, less to keep more
 * detail, more to smooth harder. 0 leaves the mesh as it is.
 * @since 1.1
 */
TVSEG_API tvseg_status tvseg_denoiser_set_strength(tvseg_denoiser *denoiser, double factor,
                                                   tvseg_error *error);

/** The factor on the strength. @since 1.1 */
TVSEG_API double tvseg_denoiser_strength(const tvseg_denoiser *denoiser);

/** Holds vertices where they are: `fixed` has a flag for each of the `count` vertices of
 * tvseg_mesh_positions(). NULL, the default, frees all of them. They count as exact, so the fit
 * passes through them.
 * @since 1.1
 */
TVSEG_API tvseg_status tvseg_denoiser_set_fixed_vertices(tvseg_denoiser *denoiser,
                                                         const bool *fixed, size_t count,
                                                         tvseg_error *error);

/** The flags that were set, or NULL. Borrowed until they are replaced. @since 1.1 */
TVSEG_API const bool *tvseg_denoiser_fixed_vertices(const tvseg_denoiser *denoiser);

/** Sets the seconds after which a call of tvseg_denoiser_run() ends. 0, the default, is no limit.
 * @since 1.1
 */
TVSEG_API tvseg_status tvseg_denoiser_set_time_limit(tvseg_denoiser *denoiser, double seconds,
                                                     tvseg_error *error);

/** The limit on time, in seconds. @since 1.1 */
TVSEG_API double tvseg_denoiser_time_limit(const tvseg_denoiser *denoiser);

/** Sets the most threads to use, which never changes the result. 0, the default, is OpenMP's
 * number.
 * @since 1.1
 */
TVSEG_API tvseg_status tvseg_denoiser_set_threads(tvseg_denoiser *denoiser, int threads,
                                                  tvseg_error *error);

/** The number of threads as it was set. @since 1.1 */
TVSEG_API int tvseg_denoiser_threads(const tvseg_denoiser *denoiser);

/** @}
 * @name Iteration
 * @{ */

/** Fits until it is done, reaches its time limit or is stopped: tvseg_denoiser_outcome() tells
 * which. Call it again to resume, with the same result as if it had never rested.
 * @param denoiser   the denoiser
 * @param callback   may be NULL
 * @param context    handed to the callback
 * @param[out] error the cause of a failure; may be NULL
 * @return #TVSEG_OK whatever the outcome
 * @since 1.1
 */
TVSEG_API tvseg_status tvseg_denoiser_run(tvseg_denoiser *denoiser,
                                          tvseg_denoiser_callback callback, void *context,
                                          tvseg_error *error);

/** Ends the run in progress within a moment, or else the next run before its first step.
 * Any thread and any signal handler may call it.
 * @since 1.1
 */
TVSEG_API void tvseg_denoiser_cancel(tvseg_denoiser *denoiser);

/** Why the fit is at rest: #TVSEG_OUTCOME_CONVERGED once it is done. @since 1.1 */
TVSEG_API tvseg_outcome tvseg_denoiser_outcome(const tvseg_denoiser *denoiser);

/** How much of the work is done, from 0 to 1. @since 1.1 */
TVSEG_API double tvseg_denoiser_progress(const tvseg_denoiser *denoiser);

/** @}
 * @name Results
 * They can be taken at any point, and before the first step they are the mesh's own.
 * @{ */

/** Writes x, y and z of each triangle's fitted unit normal: 3 x `count` doubles, where `count` must
 * be tvseg_mesh_triangle_count(). They are nearer to the truth than those of the moved triangles.
 * @since 1.1
 */
TVSEG_API tvseg_status tvseg_denoiser_get_normals(const tvseg_denoiser *denoiser, double *normals,
                                                  size_t count, tvseg_error *error);

/** Builds a mesh of the moved vertices, for the caller to free. Its vertices and triangles are
 * numbered as those of the denoiser's mesh, and each triangle is a face of its own.
 * @since 1.1
 */
TVSEG_API tvseg_status tvseg_denoiser_get_mesh(const tvseg_denoiser *denoiser, tvseg_mesh **mesh,
                                               tvseg_error *error);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
