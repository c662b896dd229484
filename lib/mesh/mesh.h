/* The mesh handle, as the rest of the library sees it.
 *
 * A cloud is a mesh whose elements are its vertices. It has no triangles, faces, originals or edge
 * vertices. A repeated point has no area, and the first copy as its host. A missing point keeps its
 * coordinates as they came, and has no area, no host and a zero normal.
 */
#ifndef TVS_MESH_MESH_H
#define TVS_MESH_MESH_H

#include <tvseg/cloud.h>

#include "core/memory.h"
#include "core/references.h"
#include "geometry/vec3.h"

enum { TVS_FINDING_COUNT = TVSEG_FINDING_COARSE_VERTICES + 1 };

/* The host of a missing point: one without finite coordinates. */
#define TVS_NO_HOST UINT32_MAX

struct tvseg_mesh {
    tvs_references references;
    tvs_pool pool;
    int threads; /* as requested: pass it through tvs_thread_count() */
    size_t vertex_count, face_count, triangle_count, edge_count;
    size_t element_count; /* of the things that get a label: triangles, or a cloud's points */

    vec3 *positions;
    uint32_t *vertex_sources;

    uint32_t (*triangles)[3];
    uint32_t *faces;
    vec3 *normals;
    double *areas;
    uint32_t *hosts;     /* the element whose label each takes: itself, unless it has no area */
    uint32_t *originals; /* the first with the same corners and winding; NULL if none repeats */

    uint32_t (*edges)[2]; /* two different elements, each its own host; a pair may repeat */
    uint32_t (*edge_vertices)[2];
    double *edge_lengths;

    double area, scale;
    size_t findings[TVS_FINDING_COUNT];

    const char *input; /* the file that was read, in the pool; NULL unless the options keep it */
    size_t input_size;
};

static inline bool tvs_mesh_is_cloud(const tvseg_mesh *mesh)
{
    return mesh->triangle_count == 0;
}

static inline bool tvs_mesh_is_missing(const tvseg_mesh *mesh, size_t element)
{
    return mesh->hosts[element] == TVS_NO_HOST;
}

/* What messages call an element. */
static inline const char *tvs_mesh_element_name(const tvseg_mesh *mesh)
{
    return tvs_mesh_is_cloud(mesh) ? "point" : "triangle";
}

/* The centroid less `origin`, which keeps the digits of a mesh that lies far out. */
static inline vec3 tvs_mesh_centroid_from(const tvseg_mesh *mesh, size_t element, vec3 origin)
{
    if (tvs_mesh_is_cloud(mesh))
        return vec3_sub(mesh->positions[element], origin);
    vec3 sum = {0};
    for (size_t k = 0; k < 3; k++)
        sum = vec3_add(sum, vec3_sub(mesh->positions[mesh->triangles[element][k]], origin));
    return vec3_scale(1.0 / 3, sum);
}

static inline vec3 tvs_mesh_centroid(const tvseg_mesh *mesh, size_t element)
{
    return tvs_mesh_centroid_from(mesh, element, (vec3){0});
}

static inline uint32_t tvs_mesh_original(const tvseg_mesh *mesh, uint32_t triangle)
{
    return mesh->originals ? mesh->originals[triangle] : triangle;
}

/* The scale h, from the total area, the total length of the edges and the elements with an area. */
static inline double tvs_mesh_scale_of(double area, double length, size_t elements)
{
    return length > 0 ? 2 * sqrt(3) * area / length : sqrt(area / (double)elements);
}

/* Polygons as a caller or a file gives them, not yet checked. */
typedef struct tvs_polygons {
    const void *positions;
    tvseg_scalar scalar;
    size_t stride, vertex_count;
    const uint32_t *corners, *face_sizes;
    size_t face_count;
    bool from_file;
    size_t skipped_elements, miscounted_faces; /* the reader's findings */
} tvs_polygons;

/* The bytes of one position. */
static inline size_t tvs_packed_stride(tvseg_scalar scalar)
{
    return scalar == TVSEG_SCALAR_FLOAT ? sizeof(float[3]) : sizeof(double[3]);
}

/* Checks, welds, triangulates, orients and joins the polygons. `options` may be NULL. */
tvseg_status tvs_mesh_build(const tvs_polygons *polygons, const tvseg_mesh_options *options,
                            tvseg_mesh **mesh, tvseg_error *error);

/* A mesh with nothing in it, or NULL if there is no memory. */
tvseg_mesh *tvs_mesh_allocate(int threads);

/* Refuses a caller's array of labels unless it has one for each element. */
tvseg_status tvs_mesh_check_label_count(const tvseg_mesh *mesh, size_t count, tvseg_error *error);

/* Takes a reference, which tvseg_mesh_free() gives up. */
tvseg_mesh *tvs_mesh_retain(const tvseg_mesh *mesh);

#endif
