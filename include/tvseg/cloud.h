/** @file
 * Point clouds.
 *
 * A cloud is a #tvseg_mesh without triangles, and goes wherever a mesh does. What gets a label is
 * called an element: a triangle of a mesh, or a point of a cloud. Where another function speaks of
 * an array by triangle, a cloud has one by point, in input order.
 *
 * The points are the cloud's vertices: tvseg_mesh_positions() gives them all, as they came. Each
 * stands for the piece of surface that is nearer to it than to any other, and an edge joins two
 * points whose pieces touch. tvseg_mesh_edge_triangles() and tvseg_mesh_edge_vertices() both give
 * those two points. A cloud's counts of faces and triangles are 0, and their arrays NULL.
 *
 * A repeated point has no area, and takes the label of the first at its place. A missing point is
 * one with a coordinate that is not finite. It has no area, a zero normal and no label.
 */
#ifndef TVSEG_CLOUD_H
#define TVSEG_CLOUD_H

#include <tvseg/mesh.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The most points in a cloud. @since 1.1 */
#define TVSEG_MAX_POINTS 100000000

/** Sets whether tvseg_mesh_read() returns a cloud for a file of points. By default it refuses one.
 * @since 1.1
 */
TVSEG_API tvseg_status tvseg_mesh_options_set_accept_clouds(tvseg_mesh_options *options,
                                                            bool accept, tvseg_error *error);

/** Whether a file of points is read as a cloud. @since 1.1 */
TVSEG_API bool tvseg_mesh_options_accept_clouds(const tvseg_mesh_options *options);

/** Sets the place from which a cloud was scanned, so that its estimated normals face it.
 *
 * It overrides a file's own viewpoint. With neither, normals point out of a closed object, and
 * upwards, to +z, on a terrain. It has no effect on a mesh, or on normals that are given.
 * @param options    the options to change
 * @param viewpoint  x, y and z, which are copied; NULL, the default, for none
 * @param[out] error the cause of a failure; may be NULL
 * @since 1.1
 */
TVSEG_API tvseg_status tvseg_mesh_options_set_viewpoint(tvseg_mesh_options *options,
                                                        const double *viewpoint,
                                                        tvseg_error *error);

/** x, y and z of the viewpoint, or NULL if none is set. @since 1.1 */
TVSEG_API const double *tvseg_mesh_options_viewpoint(const tvseg_mesh_options *options);

/** Builds a cloud from any layout of points. The arrays are copied.
 *
 * Fewer than three distinct finite points, or points on one line, give #TVSEG_ERROR_ARGUMENT.
 * @param positions       x, y and z of the first point; any alignment
 * @param normals         the same of its normal, of any length; NULL to have all estimated. Those
 *                        that are zero or not finite are estimated, and the others kept
 * @param scalar          the type of a coordinate, in both arrays
 * @param position_stride bytes from one position to the next, or 0 if they are packed
 * @param normal_stride   bytes from one normal to the next, or 0 if they are packed
 * @param point_count     number of points
 * @param options         may be NULL; only the viewpoint and the threads apply
 * @param[out] mesh       the new cloud
 * @param[out] error      the cause of a failure; may be NULL
 * @since 1.1
 */
TVSEG_API tvseg_status tvseg_mesh_create_cloud(const void *positions, const void *normals,
                                               tvseg_scalar scalar, size_t position_stride,
                                               size_t normal_stride, size_t point_count,
                                               const tvseg_mesh_options *options, tvseg_mesh **mesh,
                                               tvseg_error *error);

/** Whether this is a cloud. @since 1.1 */
TVSEG_API bool tvseg_mesh_is_cloud(const tvseg_mesh *mesh);

/** The number of a mesh's triangles, or of a cloud's points with the missing ones. @since 1.1 */
TVSEG_API size_t tvseg_mesh_element_count(const tvseg_mesh *mesh);

/** x, y and z of each element's normal, which has unit length but is zero for a missing point.
 * The array is borrowed. For a mesh it is that of tvseg_mesh_triangle_normals().
 * @since 1.1
 */
TVSEG_API const double *tvseg_mesh_element_normals(const tvseg_mesh *mesh);

/** The area of each element.
 * The array is borrowed. For a mesh it is that of tvseg_mesh_triangle_areas().
 * @since 1.1
 */
TVSEG_API const double *tvseg_mesh_element_areas(const tvseg_mesh *mesh);

#ifdef __cplusplus
}
#endif

#endif
