/** @file
 * Meshes from arrays, and what was found in them. io.h reads them from files.
 */
#ifndef TVSEG_MESH_H
#define TVSEG_MESH_H

#include <tvseg/core.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The most triangles, and the most vertices, in a mesh. */
#define TVSEG_MAX_TRIANGLES 500000000
/** The most corners of one face. */
#define TVSEG_MAX_CORNERS 65535
/** The most threads that can be asked for. */
#define TVSEG_MAX_THREADS 1024

/** The type of the coordinates in an array of positions. */
typedef enum tvseg_scalar {
    TVSEG_SCALAR_DOUBLE = 0, /**< `double` */
    TVSEG_SCALAR_FLOAT = 1   /**< `float` */
} tvseg_scalar;

/** When vertices at the same place are joined. */
typedef enum tvseg_weld {
    TVSEG_WELD_AUTO = 0,   /**< In files, but not in arrays. The default. */
    TVSEG_WELD_ALWAYS = 1, /**< In arrays too. */
    TVSEG_WELD_NEVER = 2   /**< Not at all. */
} tvseg_weld;

/** What tvseg_mesh_finding() counts. Edges and components are counted after welding. */
typedef enum tvseg_finding {
    TVSEG_FINDING_COMPONENTS = 0,               /**< Parts that are connected through edges. */
    TVSEG_FINDING_BOUNDARY_EDGES = 1,           /**< Edges of one triangle. */
    TVSEG_FINDING_NONMANIFOLD_EDGES = 2,        /**< Edges of more than two triangles. */
    TVSEG_FINDING_WELDED_VERTICES = 3,          /**< Vertices that were joined to another. */
    TVSEG_FINDING_UNUSED_VERTICES = 4,          /**< Vertices of no face. */
    TVSEG_FINDING_DEGENERATE_TRIANGLES = 5,     /**< Triangles of no area. */
    TVSEG_FINDING_DUPLICATE_TRIANGLES = 6,      /**< Triangles on the vertices of an earlier one. */
    TVSEG_FINDING_FLIPPED_TRIANGLES = 7,        /**< Triangles whose winding was reversed. */
    TVSEG_FINDING_NONORIENTABLE_COMPONENTS = 8, /**< Parts that have no consistent winding. */
    TVSEG_FINDING_SPLIT_POLYGONS = 9,           /**< Faces of more than three corners. */
    TVSEG_FINDING_ISOLATED_TRIANGLES = 10,      /**< Triangles that no edge joins to another. */
    TVSEG_FINDING_SKIPPED_ELEMENTS = 11,        /**< Points and lines in the file. */
    TVSEG_FINDING_MISCOUNTED_FACES = 12, /**< How far an STL header's count is from the truth. */
    TVSEG_FINDING_MISSING_POINTS = 13,   /**< Points without finite coordinates. @since 1.1 */
    TVSEG_FINDING_REPEATED_POINTS = 14,  /**< Points at the place of an earlier one. @since 1.1 */
    /** Points whose normal was estimated, since they came with none or a bad one. @since 1.1 */
    TVSEG_FINDING_ESTIMATED_NORMALS = 15,
    /** Vertices or points of a file that lie so far from the origin that its single precision
     * blurs their normals. @since 1.1 */
    TVSEG_FINDING_COARSE_VERTICES = 16
} tvseg_finding;

/** Creates options with the defaults, which NULL options also stand for. */
TVSEG_API tvseg_status tvseg_mesh_options_create(tvseg_mesh_options **options, tvseg_error *error);

/** Frees options. Meshes built with them do not need them. */
TVSEG_API void tvseg_mesh_options_free(tvseg_mesh_options *options);

/** Sets when vertices are welded. */
TVSEG_API tvseg_status tvseg_mesh_options_set_weld(tvseg_mesh_options *options, tvseg_weld weld,
                                                   tvseg_error *error);

/** When vertices are welded. */
TVSEG_API tvseg_weld tvseg_mesh_options_weld(const tvseg_mesh_options *options);

/** Sets the width of the cracks that welding closes, as a length. 0 joins equal positions only. */
TVSEG_API tvseg_status tvseg_mesh_options_set_weld_tolerance(tvseg_mesh_options *options,
                                                             double tolerance, tvseg_error *error);

/** The welding tolerance, or NaN while it is left to be chosen from the mesh. */
TVSEG_API double tvseg_mesh_options_weld_tolerance(const tvseg_mesh_options *options);

/** Sets whether mixed winding is made consistent, as it is by default. */
TVSEG_API tvseg_status tvseg_mesh_options_set_orient(tvseg_mesh_options *options, bool orient,
                                                     tvseg_error *error);

/** Whether mixed winding is made consistent. */
TVSEG_API bool tvseg_mesh_options_orient(const tvseg_mesh_options *options);

/** Sets the threads that build the mesh, and later find its regions and write it.
 * 0, the default, takes OpenMP's number.
 */
TVSEG_API tvseg_status tvseg_mesh_options_set_threads(tvseg_mesh_options *options, int threads,
                                                      tvseg_error *error);

/** The number of threads as it was set. */
TVSEG_API int tvseg_mesh_options_threads(const tvseg_mesh_options *options);

/** Builds a mesh of triangles from packed arrays, with the default options.
 * @param positions      x, y and z of each vertex
 * @param vertex_count   number of vertices
 * @param corners        three vertex indices for each triangle, anticlockwise seen from outside
 * @param triangle_count number of triangles
 * @param[out] mesh      the new mesh
 * @param[out] error     the cause of a failure; may be NULL
 */
TVSEG_API tvseg_status tvseg_mesh_create(const double *positions, size_t vertex_count,
                                         const uint32_t *corners, size_t triangle_count,
                                         tvseg_mesh **mesh, tvseg_error *error);

/** Builds a mesh from any layout of positions and from faces of any size.
 * @param positions    x, y and z of the first vertex; any alignment
 * @param scalar       the type of a coordinate
 * @param stride       bytes from one vertex to the next, or 0 if they are packed
 * @param vertex_count number of vertices
 * @param corners      the vertex indices of all faces, one face after another
 * @param face_sizes   the number of corners of each face, at least 3; NULL if all are triangles
 * @param face_count   number of faces
 * @param options      may be NULL
 * @param[out] mesh    the new mesh
 * @param[out] error   the cause of a failure; may be NULL
 */
TVSEG_API tvseg_status tvseg_mesh_create_polygons(const void *positions, tvseg_scalar scalar,
                                                  size_t stride, size_t vertex_count,
                                                  const uint32_t *corners,
                                                  const uint32_t *face_sizes, size_t face_count,
                                                  const tvseg_mesh_options *options,
                                                  tvseg_mesh **mesh, tvseg_error *error);

/** Frees a mesh. Solvers and results that use it keep it alive for themselves. */
TVSEG_API void tvseg_mesh_free(tvseg_mesh *mesh);

/** The number of vertices after welding. Without welding they keep their input numbers. */
TVSEG_API size_t tvseg_mesh_vertex_count(const tvseg_mesh *mesh);

/** x, y and z of each vertex. */
TVSEG_API const double *tvseg_mesh_positions(const tvseg_mesh *mesh);

/** For each vertex, the first input vertex that became it. */
TVSEG_API const uint32_t *tvseg_mesh_vertex_sources(const tvseg_mesh *mesh);

/** The number of input faces. */
TVSEG_API size_t tvseg_mesh_face_count(const tvseg_mesh *mesh);

/** The number of triangles, degenerate ones included. */
TVSEG_API size_t tvseg_mesh_triangle_count(const tvseg_mesh *mesh);

/** Three vertex indices for each triangle, with the winding repaired. */
TVSEG_API const uint32_t *tvseg_mesh_triangle_vertices(const tvseg_mesh *mesh);

/** For each triangle, the input face that it is part of. */
TVSEG_API const uint32_t *tvseg_mesh_triangle_faces(const tvseg_mesh *mesh);

/** x, y and z of each triangle's unit normal. A degenerate triangle has its neighbour's. */
TVSEG_API const double *tvseg_mesh_triangle_normals(const tvseg_mesh *mesh);

/** The area of each triangle: exactly 0 for a degenerate one. */
TVSEG_API const double *tvseg_mesh_triangle_areas(const tvseg_mesh *mesh);

/** The number of edges that join two triangles. Boundary edges are not among them, and a
 * non-manifold edge appears once for each pair of triangles that it couples.
 */
TVSEG_API size_t tvseg_mesh_edge_count(const tvseg_mesh *mesh);

/** The two triangles that each edge joins. Edges reach across degenerate triangles. */
TVSEG_API const uint32_t *tvseg_mesh_edge_triangles(const tvseg_mesh *mesh);

/** The two vertices of each edge. */
TVSEG_API const uint32_t *tvseg_mesh_edge_vertices(const tvseg_mesh *mesh);

/** The total area. */
TVSEG_API double tvseg_mesh_area(const tvseg_mesh *mesh);

/** The length h = 2 sqrt(3) area / (length of the joining edges), which is the edge length of an
 * even mesh. Where no edge joins two triangles, it is the square root of their mean area.
 */
TVSEG_API double tvseg_mesh_scale(const tvseg_mesh *mesh);

/** How many of one kind of thing were found or repaired; 0 for an unknown kind. */
TVSEG_API size_t tvseg_mesh_finding(const tvseg_mesh *mesh, tvseg_finding finding);

#ifdef __cplusplus
}
#endif

#endif
