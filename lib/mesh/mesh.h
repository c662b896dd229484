/* The mesh handle, as the rest of the library sees it. */
#ifndef TVS_MESH_MESH_H
#define TVS_MESH_MESH_H

#include <tvseg/mesh.h>

#include "core/memory.h"
#include "core/references.h"
#include "geometry/vec3.h"

enum { TVS_FINDING_COUNT = TVSEG_FINDING_MISCOUNTED_FACES + 1 };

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
    uint32_t *hosts;     /* the triangle whose label each takes: itself, unless it has no area */
    uint32_t *originals; /* the first with the same corners and winding; NULL if none repeats */

    uint32_t (*edges)[2]; /* two different triangles, each its own host; a pair may repeat */
    uint32_t (*edge_vertices)[2];
    double *edge_lengths;

    double area, scale;
    size_t findings[TVS_FINDING_COUNT];
};

static inline uint32_t tvs_mesh_original(const tvseg_mesh *mesh, uint32_t triangle)
{
    return mesh->originals ? mesh->originals[triangle] : triangle;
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

/* Refuses a caller's array of labels unless it has one for each triangle. */
tvseg_status tvs_mesh_check_label_count(const tvseg_mesh *mesh, size_t count, tvseg_error *error);

/* Takes a reference, which tvseg_mesh_free() gives up. */
tvseg_mesh *tvs_mesh_retain(const tvseg_mesh *mesh);

#endif
