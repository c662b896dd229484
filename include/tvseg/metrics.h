/** @file
 * Measures of a labelling: against another, and under a solver's model.
 */
#ifndef TVSEG_METRICS_H
#define TVSEG_METRICS_H

#include <tvseg/core.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Measures the fraction of the area, from 0 to 1, on which two labellings agree.
 * Each has `count` labels, one for each triangle of the mesh.
 */
TVSEG_API tvseg_status tvseg_measure_agreement(const tvseg_mesh *mesh, const uint32_t *first,
                                               const uint32_t *second, size_t count,
                                               double *fraction, tvseg_error *error);

/** Measures the Rand index of two arrays of `count` labels or regions, in linear time: the fraction
 * of the pairs of entries that both put together or both keep apart.
 */
TVSEG_API tvseg_status tvseg_measure_rand_index(const uint32_t *first, const uint32_t *second,
                                                size_t count, double *index, tvseg_error *error);

/** Counts the different values among `count` labels, #TVSEG_NO_LABEL included. */
TVSEG_API tvseg_status tvseg_measure_labels_used(const uint32_t *labels, size_t count, size_t *used,
                                                 tvseg_error *error);

/** Measures the energy of `count` labels, one for each triangle, under the solver's model, beta,
 * weights and costs. It is infinite if they break a constraint.
 */
TVSEG_API tvseg_status tvseg_measure_energy(tvseg_solver *solver, const uint32_t *labels,
                                            size_t count, double *energy, tvseg_error *error);

/** Measures the energy of a mixed assignment, as tvseg_measure_energy() does for labels.
 * @param solver      gives the model, beta, weights and costs
 * @param offsets     `count` + 1 of them: triangle t has the entries from `offsets[t]` up to
 * `offsets[t + 1]`
 * @param labels      the label of each entry
 * @param weights     the weight of each entry; a triangle's are at least 0 and sum to 1
 * @param centres     for L-TV, x, y and z for each triangle, or NULL to take the Karcher means
 * @param count       number of triangles
 * @param[out] energy the energy
 * @param[out] error  the cause of a failure; may be NULL
 */
TVSEG_API tvseg_status tvseg_measure_assignment_energy(tvseg_solver *solver, const size_t *offsets,
                                                       const uint32_t *labels,
                                                       const double *weights, const double *centres,
                                                       size_t count, double *energy,
                                                       tvseg_error *error);

#ifdef __cplusplus
}
#endif

#endif
