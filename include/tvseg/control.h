/** @file
 * Constraints, weights and costs. They serve both models, and A-TV's bound holds under all of them.
 *
 * Each array comes with its `count` of triangles or edges, which must match the mesh. NULL in place
 * of an array restores the default. Whatever names a label needs the label set first. A triangle of
 * no area follows its neighbour as far as its own pin or forbidden labels allow, and never affects
 * it. Weights and the sizes of costs may be up to 1e9.
 */
#ifndef TVSEG_CONTROL_H
#define TVSEG_CONTROL_H

#include <tvseg/labelset.h>

#ifdef __cplusplus
extern "C" {
#endif

/** What a label costs for each unit of area. */
typedef enum tvseg_cost {
    TVSEG_COST_ANGLE = 0,        /**< The angle between normal and label. The default. */
    TVSEG_COST_SQUARED_ANGLE = 1 /**< Its square. */
} tvseg_cost;

/** Pins a triangle to a label, or releases it with #TVSEG_NO_LABEL. A forbidden label is refused.
 */
TVSEG_API tvseg_status tvseg_solver_set_pin(tvseg_solver *solver, size_t triangle, uint32_t label,
                                            tvseg_error *error);

/** The label that a triangle is pinned to, or #TVSEG_NO_LABEL. */
TVSEG_API uint32_t tvseg_solver_pin(const tvseg_solver *solver, size_t triangle);

/** Forbids a label on a triangle, or allows it again. Forbidding the label that it is pinned to, or
 * the last one that it has left, is refused.
 */
TVSEG_API tvseg_status tvseg_solver_set_forbidden(tvseg_solver *solver, size_t triangle,
                                                  uint32_t label, bool forbidden,
                                                  tvseg_error *error);

/** Whether a label is forbidden on a triangle. */
TVSEG_API bool tvseg_solver_forbidden(const tvseg_solver *solver, size_t triangle, uint32_t label);

/** Releases all pins and allows all labels. */
TVSEG_API tvseg_status tvseg_solver_clear_constraints(tvseg_solver *solver, tvseg_error *error);

/** Replaces the normals: x, y and z for each triangle, of any length but zero. */
TVSEG_API tvseg_status tvseg_solver_set_normals(tvseg_solver *solver, const double *normals,
                                                size_t count, tvseg_error *error);

/** The normals that were set, at unit length, or NULL. Borrowed until they are replaced. */
TVSEG_API const double *tvseg_solver_normals(const tvseg_solver *solver);

/** Multiplies each triangle's area by a weight of at least 0. */
TVSEG_API tvseg_status tvseg_solver_set_triangle_weights(tvseg_solver *solver,
                                                         const double *weights, size_t count,
                                                         tvseg_error *error);

/** The triangle weights that were set, or NULL. Borrowed until they are replaced. */
TVSEG_API const double *tvseg_solver_triangle_weights(const tvseg_solver *solver);

/** Multiplies the length of each edge of tvseg_mesh_edge_triangles() by a weight of at least 0. */
TVSEG_API tvseg_status tvseg_solver_set_edge_weights(tvseg_solver *solver, const double *weights,
                                                     size_t count, tvseg_error *error);

/** The edge weights that were set, or NULL. Borrowed until they are replaced. */
TVSEG_API const double *tvseg_solver_edge_weights(const tvseg_solver *solver);

/** Makes cuts along creases cheaper: an edge whose normals differ by d is weighted by a further
 * 0.1 + 0.9 exp(-(d / angle)^2). 0, the default, turns this off.
 */
TVSEG_API tvseg_status tvseg_solver_set_crease_angle(tvseg_solver *solver, double angle,
                                                     tvseg_error *error);

/** The crease angle, in radians. */
TVSEG_API double tvseg_solver_crease_angle(const tvseg_solver *solver);

/** Sets how costs follow from normals. */
TVSEG_API tvseg_status tvseg_solver_set_cost(tvseg_solver *solver, tvseg_cost cost,
                                             tvseg_error *error);

/** How costs follow from normals. */
TVSEG_API tvseg_cost tvseg_solver_cost(const tvseg_solver *solver);

/** Replaces the costs: `costs[t * label_count + l]` is the finite cost, for each unit of area, of
 * label l on triangle t. The automatic beta assumes costs of the size of angles.
 */
TVSEG_API tvseg_status tvseg_solver_set_cost_matrix(tvseg_solver *solver, const double *costs,
                                                    size_t count, size_t label_count,
                                                    tvseg_error *error);

/** The cost matrix that was set, or NULL. Borrowed until it is replaced. */
TVSEG_API const double *tvseg_solver_cost_matrix(const tvseg_solver *solver);

/** Sets whether n and -n are the same direction, so that every angle is one between lines. A label
 * then enters L-TV's mixtures with the sign that is nearer to the centre. The centre is the mean of
 * the labels so signed; other signs may give a mean with smaller angles. The paper's ADMM methods
 * refuse this when they run.
 */
TVSEG_API tvseg_status tvseg_solver_set_unoriented(tvseg_solver *solver, bool unoriented,
                                                   tvseg_error *error);

/** Whether n and -n are the same direction. */
TVSEG_API bool tvseg_solver_unoriented(const tvseg_solver *solver);

/** Starts afresh, now and on later fresh starts, from a label for each triangle. Where it is
 * #TVSEG_NO_LABEL or not allowed, the cheapest label is taken.
 */
TVSEG_API tvseg_status tvseg_solver_set_start_labels(tvseg_solver *solver, const uint32_t *labels,
                                                     size_t count, tvseg_error *error);

/** The start labels that were set, or NULL. Borrowed until they are replaced. */
TVSEG_API const uint32_t *tvseg_solver_start_labels(const tvseg_solver *solver);

/** Makes results merge each region below this area into the neighbour that raises the energy least,
 * as far as pins and forbidden labels allow. 0, the default, merges none.
 */
TVSEG_API tvseg_status tvseg_solver_set_min_region_area(tvseg_solver *solver, double area,
                                                        tvseg_error *error);

/** The least area of a region. */
TVSEG_API double tvseg_solver_min_region_area(const tvseg_solver *solver);

#ifdef __cplusplus
}
#endif

#endif
