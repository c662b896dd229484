/** @file
 * Regions: the connected parts of a labelling, numbered in the order of their first triangles.
 * For a cloud, read "point" for "triangle"; two points touch if the cloud's graph joins them.
 * A getter answers NaN, NULL, 0 or #TVSEG_NO_LABEL for a region that does not exist.
 */
#ifndef TVSEG_REGIONS_H
#define TVSEG_REGIONS_H

#include <tvseg/labelset.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Finds the regions of `count` labels, one for each triangle of the mesh. Any value is a label,
 * #TVSEG_NO_LABEL too. For a result, there is tvseg_result_get_regions().
 */
TVSEG_API tvseg_status tvseg_regions_create(const tvseg_mesh *mesh, const uint32_t *labels,
                                            size_t count, tvseg_regions **regions,
                                            tvseg_error *error);

/** Frees regions. */
TVSEG_API void tvseg_regions_free(tvseg_regions *regions);

/** The number of regions. */
TVSEG_API size_t tvseg_regions_count(const tvseg_regions *regions);

/** The region of each triangle, or #TVSEG_NO_LABEL for one that is in none: a missing point, or in
 * the regions of a result, a triangle without a label.
 */
TVSEG_API const uint32_t *tvseg_regions_of_triangles(const tvseg_regions *regions);

/** The label of a region. */
TVSEG_API uint32_t tvseg_regions_label(const tvseg_regions *regions, size_t region);

/** The number of triangles in a region. */
TVSEG_API size_t tvseg_regions_triangle_count(const tvseg_regions *regions, size_t region);

/** The area of a region. */
TVSEG_API double tvseg_regions_area(const tvseg_regions *regions, size_t region);

/** x, y and z of a region's centroid. */
TVSEG_API const double *tvseg_regions_centroid(const tvseg_regions *regions, size_t region);

/** x, y and z of a region's area-weighted mean normal, at unit length, or zero if it cancels. */
TVSEG_API const double *tvseg_regions_normal(const tvseg_regions *regions, size_t region);

/** a, b, c and d of the least-squares plane ax + by + cz + d = 0 through a region's surface.
 * (a, b, c) has unit length and lies on the side of the mean normal.
 */
TVSEG_API const double *tvseg_regions_plane(const tvseg_regions *regions, size_t region);

/** The root mean square distance of a region's surface from its plane. */
TVSEG_API double tvseg_regions_plane_error(const tvseg_regions *regions, size_t region);

/** Returns how many regions share an edge with a region. `neighbours`, unless NULL, receives a
 * borrowed array of them in ascending order.
 */
TVSEG_API size_t tvseg_regions_neighbours(const tvseg_regions *regions, size_t region,
                                          const uint32_t **neighbours);

/** The number of polylines that bound a region, the mesh's own boundary included. 0 for a cloud. */
TVSEG_API size_t tvseg_regions_boundary_count(const tvseg_regions *regions, size_t region);

/** Returns the number of vertices in one polyline. `vertices`, unless NULL, receives a borrowed
 * array of them, with the region on the left. A closed one repeats its first vertex at the end.
 */
TVSEG_API size_t tvseg_regions_boundary(const tvseg_regions *regions, size_t region,
                                        size_t boundary, const uint32_t **vertices);

/** The outlines of regions as polygons. @since 1.1 */
typedef struct tvseg_outlines tvseg_outlines;

/** Finds the outline of each region, as seen along the normal of its plane.
 *
 * An outline is a simple polygon that lies in tvseg_regions_plane(). It may be concave and have
 * holes, and its rings neither cross nor touch. A cloud's region reaches about half a spacing
 * beyond its outermost points. A curved region gives its silhouette.
 * @param regions       the regions, which may be freed before the outlines
 * @param tolerance     how far simplifying may move an outline, in the unit of the mesh; 0 lets it
 *                      follow the spacing of the points or the roughness of the mesh
 * @param[out] outlines the new outlines
 * @param[out] error    the cause of a failure; may be NULL
 * @since 1.1
 */
TVSEG_API tvseg_status tvseg_outlines_create(const tvseg_regions *regions, double tolerance,
                                             tvseg_outlines **outlines, tvseg_error *error);

/** Frees outlines. @since 1.1 */
TVSEG_API void tvseg_outlines_free(tvseg_outlines *outlines);

/** The number of rings in a region's outline: the outer one, and one for each hole. @since 1.1 */
TVSEG_API size_t tvseg_outlines_ring_count(const tvseg_outlines *outlines, size_t region);

/** One ring of a region's outline. Seen from the side of the plane's normal, it has the region on
 * its left.
 * @param outlines     the outlines
 * @param region       the region
 * @param ring         0 for the outer ring; the others are holes
 * @param[out] corners receives a borrowed array with x, y and z of each corner; may be NULL
 * @return the number of corners, at least 4, since the last repeats the first; 0 for no such ring
 * @since 1.1
 */
TVSEG_API size_t tvseg_outlines_ring(const tvseg_outlines *outlines, size_t region, size_t ring,
                                     const double **corners);

/** The dip of a plane: its angle with the horizontal, from 0 to pi/2 radians, with +z up.
 * @param normal x, y and z of a normal of any length, on either side: tvseg_regions_plane(), a
 *               label's direction or a plane shape's axis
 * @return NaN if the normal is NULL, zero or not finite
 * @since 1.1
 */
TVSEG_API double tvseg_dip(const double *normal);

/** The compass direction in which a plane falls: at least 0 and below 2 pi radians, clockwise from
 * +y (north), with +x east. It is 0 for a level plane, and that of the normal for a vertical one.
 * The argument and NaN are as for tvseg_dip().
 * @since 1.1
 */
TVSEG_API double tvseg_dip_direction(const double *normal);

#ifdef __cplusplus
}
#endif

#endif
