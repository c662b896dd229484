/* A mesh cut open between its regions, so that each vertex has one colour. */
#ifndef TVS_IO_WRITE_SEAMS_H
#define TVS_IO_WRITE_SEAMS_H

#include <tvseg/labelset.h>

#include "mesh/mesh.h"

/* A vertex keeps its number in the first of its regions, and the others get copies at the end. */
typedef struct tvs_cut_mesh {
    size_t vertex_count;
    uint32_t *sources;  /* of each vertex: the mesh's */
    uint32_t *elements; /* of each vertex: a triangle that has it, or TVSEG_NO_LABEL */
    uint32_t (*triangles)[3];
} tvs_cut_mesh;

/* `regions` are by triangle. False if the pool runs out. */
bool tvs_cut_seams(const tvseg_mesh *mesh, const uint32_t *regions, tvs_pool *pool,
                   tvs_cut_mesh *cut);

#endif
