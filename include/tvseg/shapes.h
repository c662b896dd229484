/** @file
 * Shapes: the planes, cylinders, cones, spheres and tori that a mesh or a cloud is made of.
 *
 * Set the model to #TVSEG_MODEL_SHAPES, run the solver and take its result. No label set is needed:
 * each label of the result is the index of a shape, or #TVSEG_NO_LABEL where none fits. There are
 * tvseg_result_label_count() shapes, the largest first. A shape is one connected piece, so
 * tvseg_result_get_regions() gives each one a region, with its area, neighbours and outline, and
 * tvseg_regions_label() gives a region's shape.
 *
 * Beside the options below, tvseg_solver_set_smoothness() sets the cost of outlines and
 * tvseg_solver_set_min_region_area() the least size of a shape. With pins, forbidden labels, start
 * labels or a cost matrix, a run fails with #TVSEG_ERROR_UNSUPPORTED.
 *
 * Lengths are in the mesh's unit. A getter answers NaN or NULL for a shape that does not exist, and
 * for a parameter that its kind does not have.
 */
#ifndef TVSEG_SHAPES_H
#define TVSEG_SHAPES_H

#include <tvseg/core.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The kinds of shape. Later releases may add values.
 * @since 1.1
 */
typedef enum tvseg_shape_kind {
    TVSEG_SHAPE_PLANE = 0,    /**< A point on it, and its normal as the axis. */
    TVSEG_SHAPE_CYLINDER = 1, /**< A point on its axis, the axis and a radius. */
    TVSEG_SHAPE_CONE = 2,     /**< Its apex, the axis into the cone and a half angle. */
    TVSEG_SHAPE_SPHERE = 3,   /**< Its centre and a radius. */
    TVSEG_SHAPE_TORUS = 4,    /**< Its centre, the axis, a radius and a tube radius. */
    TVSEG_SHAPE_FREEFORM = 5  /**< A smooth patch that no other kind fits. It has no parameters. */
} tvseg_shape_kind;

/** The bit of one kind in a set of kinds.
 * @since 1.1
 */
#define TVSEG_SHAPE_BIT(kind) (1u << (kind))

/** "plane", "cylinder", "cone", "sphere", "torus" or "freeform"; NULL for any other value.
 * @since 1.1
 */
TVSEG_API const char *tvseg_shape_kind_name(tvseg_shape_kind kind);

/** Sets which kinds are fitted: the #TVSEG_SHAPE_BIT of at least one from plane to torus. All five
 * are by default. Free-form pieces are always possible, and their bit is ignored.
 * @since 1.1
 */
TVSEG_API tvseg_status tvseg_solver_set_shape_kinds(tvseg_solver *solver, unsigned kinds,
                                                    tvseg_error *error);

/** The kinds that are fitted.
 * @since 1.1
 */
TVSEG_API unsigned tvseg_solver_shape_kinds(const tvseg_solver *solver);

/** Sets how far the surface may lie from its shape. 0, the default, takes three to five standard
 * deviations of the noise that is measured, and up to three times that on a shape that is rougher.
 * @since 1.1
 */
TVSEG_API tvseg_status tvseg_solver_set_shape_tolerance(tvseg_solver *solver, double distance,
                                                        tvseg_error *error);

/** The distance tolerance that was set, or 0.
 * @since 1.1
 */
TVSEG_API double tvseg_solver_shape_tolerance(const tvseg_solver *solver);

/** The distance tolerance of the whole result: the one that was set, or else the one measured on
 * the largest connected part. NaN before the first iteration, and for the result of another model.
 * @since 1.1
 */
TVSEG_API double tvseg_result_shape_tolerance(const tvseg_result *result);

/** The kind of a shape; #TVSEG_SHAPE_FREEFORM if there is no such shape.
 * @since 1.1
 */
TVSEG_API tvseg_shape_kind tvseg_result_shape_kind(const tvseg_result *result, size_t shape);

/** x, y and z of a shape's point: see ::tvseg_shape_kind. That of a plane or a cylinder is the one
 * nearest to the centroid of its piece.
 * @since 1.1
 */
TVSEG_API const double *tvseg_result_shape_point(const tvseg_result *result, size_t shape);

/** x, y and z of a shape's unit axis. A plane's is on the side of the surface's normals.
 * @since 1.1
 */
TVSEG_API const double *tvseg_result_shape_axis(const tvseg_result *result, size_t shape);

/** The radius of a cylinder or a sphere, or that of the circle inside a torus's tube. The
 * latter is negative for the inner, lemon-shaped part of a torus that passes through its own axis.
 * @since 1.1
 */
TVSEG_API double tvseg_result_shape_radius(const tvseg_result *result, size_t shape);

/** The radius of a torus's tube. It may exceed the torus's radius.
 * @since 1.1
 */
TVSEG_API double tvseg_result_shape_tube_radius(const tvseg_result *result, size_t shape);

/** The angle between a cone's axis and its side, in radians, between 0 and pi / 2.
 * @since 1.1
 */
TVSEG_API double tvseg_result_shape_half_angle(const tvseg_result *result, size_t shape);

/** The root mean square distance from a shape of its points, or of its triangles' corners. NaN
 * for a free-form piece.
 * @since 1.1
 */
TVSEG_API double tvseg_result_shape_residual(const tvseg_result *result, size_t shape);

#ifdef __cplusplus
}
#endif

#endif
