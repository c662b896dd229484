/** @file
 * Results: snapshots that tvseg_solver_get_result() takes, in the order of the input.
 */
#ifndef TVSEG_RESULT_H
#define TVSEG_RESULT_H

#include <tvseg/solver.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Frees a result. */
TVSEG_API void tvseg_result_free(tvseg_result *result);

/** The mesh that was segmented. */
TVSEG_API const tvseg_mesh *tvseg_result_mesh(const tvseg_result *result);

/** The label set that was used; NULL if the labels are shapes. */
TVSEG_API const tvseg_labelset *tvseg_result_labelset(const tvseg_result *result);

/** How many labels there are, used or not: the size of the label set, or the number of shapes.
 * @since 1.1
 */
TVSEG_API size_t tvseg_result_label_count(const tvseg_result *result);

/** The outcome at the time of the snapshot. */
TVSEG_API tvseg_outcome tvseg_result_outcome(const tvseg_result *result);

/** The beta that was set or chosen. */
TVSEG_API double tvseg_result_beta(const tvseg_result *result);

/** The energy: of the labels for A-TV and shapes, of the assignment and centres for L-TV. */
TVSEG_API double tvseg_result_energy(const tvseg_result *result);

/** A-TV's certificate: no labelling that meets the constraints has less energy. NaN for the other
 * models. */
TVSEG_API double tvseg_result_lower_bound(const tvseg_result *result);

/** The label of each of the tvseg_mesh_element_count() triangles or points, as an index into the
 * label set or the shapes. For L-TV it is the allowed label nearest to the centre. A missing point,
 * and what no shape fits, has #TVSEG_NO_LABEL.
 */
TVSEG_API const uint32_t *tvseg_result_labels(const tvseg_result *result);

/** For each of the tvseg_mesh_face_count() input faces, the label that covers most of its area.
 * NULL for a cloud. */
TVSEG_API const uint32_t *tvseg_result_face_labels(const tvseg_result *result);

/** x, y and z of each triangle's centre, the Karcher mean of its assignment; NULL unless the model
 * is L-TV. It is drawn towards the labels, and so no denoised normal. */
TVSEG_API const double *tvseg_result_centres(const tvseg_result *result);

/** x, y and z of each triangle's fitted normal, if the solver labelled those; otherwise NULL.
 * See denoise.h.
 * @since 1.1
 */
TVSEG_API const double *tvseg_result_normals(const tvseg_result *result);

/** How many centres are stationary points that could not be shown to be true means. Only the
 * paper's methods leave any.
 */
TVSEG_API size_t tvseg_result_doubtful_centres(const tvseg_result *result);

/** The non-zero entries of one triangle's assignment, which sum to 1.
 * @param result       the result
 * @param triangle     the triangle
 * @param[out] labels  receives a borrowed array of labels; may be NULL
 * @param[out] weights receives a borrowed array of their weights; may be NULL
 * @return the length of both arrays; 0 if there is no such triangle, or it has no label
 */
TVSEG_API size_t tvseg_result_assignment(const tvseg_result *result, size_t triangle,
                                         const uint32_t **labels, const double **weights);

/** Finds the regions of the result's labels, for the caller to free: see regions.h. What has no
 * label, such as a triangle that no shape fits, is in no region.
 * @since 1.1
 */
TVSEG_API tvseg_status tvseg_result_get_regions(const tvseg_result *result, tvseg_regions **regions,
                                                tvseg_error *error);

#ifdef __cplusplus
}
#endif

#endif
