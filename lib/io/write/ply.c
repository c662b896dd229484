/* PLY, as text or in the byte order of the host. */
#include "io/write/formats.h"
#include "io/write/put.h"
#include "io/write/rows.h"

enum { FACE_NUMBERS = 11, BINARY_FACE_BYTES = 1 + 3 * 4 + 4 + 3 * 4 };

static char *put_vertex(const void *positions, size_t v, char *at)
{
    return tvs_put_reals(at, (const double *)positions + 3 * v, 3, ' ', '\n');
}

static char *put_face(const void *context, size_t t, char *at)
{
    const tvs_content *content = context;
    const uint32_t label = content->result->labels[t];
    at = tvs_put_text(at, "3 ");
    for (size_t k = 0; k < 3; k++)
        at = tvs_put_count(at, content->mesh->triangles[t][k], ' ');
    for (size_t k = 0; k < 3; k++)
        at = tvs_put_count(at, content->colours[label][k], ' ');
    at = tvs_put_count(tvs_put_text(at, "255 "), label, ' ');
    at = tvs_put_count(at, content->region_numbers[t], ' ');
    return tvs_put_count(at, content->mesh->faces[t], '\n');
}

static char *put_binary_face(const void *context, size_t t, char *at)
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

static void write_header(tvs_file *file, const tvseg_mesh *mesh, const char *format)
{
    tvs_file_print(file,
                   "ply\n"
                   "format %s 1.0\n"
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
                   format, mesh->vertex_count, mesh->triangle_count);
}

void tvs_write_ply(tvs_file *file, const tvs_content *content)
{
    const tvseg_mesh *mesh = content->mesh;
    write_header(file, mesh, "ascii");
    tvs_write_rows(
        file, mesh->threads,
        (tvs_rows){mesh->vertex_count, 3 * TVS_NUMBER_BYTES, put_vertex, mesh->positions});
    tvs_write_rows(
        file, mesh->threads,
        (tvs_rows){mesh->triangle_count, FACE_NUMBERS * TVS_NUMBER_BYTES, put_face, content});
}

void tvs_write_binary_ply(tvs_file *file, const tvs_content *content)
{
    const tvseg_mesh *mesh = content->mesh;
    const bool is_big_endian = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__;
    write_header(file, mesh, is_big_endian ? "binary_big_endian" : "binary_little_endian");
    tvs_file_write(file, mesh->positions, mesh->vertex_count * sizeof *mesh->positions);
    tvs_write_rows(file, 1,
                   (tvs_rows){mesh->triangle_count, BINARY_FACE_BYTES, put_binary_face, content});
}
