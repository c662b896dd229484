/* Binary PLY, in the byte order of the host. */
#include "io/write/formats.h"
#include "io/write/put.h"
#include "io/write/rows.h"

enum { FACE_BYTES = 1 + 3 * 4 + 4 + 3 * 4 };

static char *put_face(const void *context, size_t t, char *at)
{
    const tvs_content *content = context;
    const uint32_t label = content->result->labels[t];
    const uint32_t numbers[] = {label, content->region_numbers[t], content->mesh->faces[t]};
    const uint8_t corners = 3, opaque = UINT8_MAX;
    at = tvs_put_bytes(at, &corners, 1);
    at = tvs_put_bytes(at, content->mesh->triangles[t], sizeof *content->mesh->triangles);
    at = tvs_put_bytes(at, content->colours[label], sizeof *content->colours);
    at = tvs_put_bytes(at, &opaque, 1);
    return tvs_put_bytes(at, numbers, sizeof numbers);
}

void tvs_write_ply(tvs_file *file, const tvs_content *content)
{
    const tvseg_mesh *mesh = content->mesh;
    tvs_file_print(file,
                   "ply\n"
                   "format binary_%s_endian 1.0\n"
                   "comment segmented by tvseg\n"
                   "element vertex %zu\n"
                   "property double x\n"
                   "property double y\n"
                   "property double z\n"
                   "element face %zu\n"
                   "property list uchar int vertex_indices\n"
                   "property uchar red\n"
                   "property uchar green\n"
                   "property uchar blue\n"
                   "property uchar alpha\n"
                   "property int label\n"
                   "property int region\n"
                   "property int face\n"
                   "end_header\n",
                   __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? "big" : "little", mesh->vertex_count,
                   mesh->triangle_count);
    tvs_file_write(file, mesh->positions, mesh->vertex_count * sizeof *mesh->positions);
    tvs_write_rows(file, mesh->threads,
                   (tvs_rows){mesh->triangle_count, FACE_BYTES, put_face, content});
}
