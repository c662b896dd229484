/* An input of another format as PLY: its vertices and faces as they were read, before any repair.
 */
#include <stdio.h>

#include "io/keep/output.h"
#include "io/read/formats.h"
#include "mesh/input.h"

static void declare_element(tvs_kept_output *out, const char *name, size_t rows)
{
    char line[64];
    snprintf(line, sizeof line, "\nelement %s %zu", name, rows);
    tvs_keep_text(out, line);
}

static void write_header(tvs_kept_output *out, const tvs_draft *draft, size_t size_bytes)
{
    static const char line_end[] = "\n";
    tvs_keep_text(out,
                  out->binary ? "ply\nformat binary_little_endian 1.0" : "ply\nformat ascii 1.0");
    tvs_keep_text(out, "\ncomment segmented by tvseg");
    declare_element(out, "vertex", draft->vertex_count);
    tvs_keep_text(out, "\nproperty double x\nproperty double y\nproperty double z");
    if (draft->has_normals)
        tvs_keep_text(out, "\nproperty double nx\nproperty double ny\nproperty double nz");
    if (!draft->is_cloud) {
        declare_element(out, "face", draft->face_count);
        tvs_keep_text(out, size_bytes == 1 ? "\nproperty list uchar int vertex_indices"
                                           : "\nproperty list int int vertex_indices");
    }
    tvs_keep_mark_properties(out, (tvs_span){line_end, line_end + 1});
    tvs_keep_text(out, "\nend_header\n");
}

static void end_row(tvs_kept_output *out, bool is_marked)
{
    if (is_marked)
        tvs_keep_marks(out);
    if (!out->binary)
        tvs_keep_text(out, "\n");
}

static void write_vector(tvs_kept_output *out, const tvs_draft *draft, const tvs_buffer *vectors,
                         size_t index)
{
    const tvs_polygons array = {.positions = vectors->data, .scalar = draft->scalar};
    const vec3 vector = tvs_polygons_position(&array, index);
    tvs_keep_double(out, vector.x, vectors == &draft->positions);
    tvs_keep_double(out, vector.y, false);
    tvs_keep_double(out, vector.z, false);
}

static void write_vertices(tvs_kept_output *out, const tvs_draft *draft)
{
    for (size_t v = 0; v < draft->vertex_count; v++) {
        write_vector(out, draft, &draft->positions, v);
        if (draft->has_normals)
            write_vector(out, draft, &draft->normals, v);
        end_row(out, draft->is_cloud);
    }
}

static void write_faces(tvs_kept_output *out, const tvs_polygons *polygons, size_t size_bytes)
{
    const uint32_t *corner = polygons->corners;
    for (size_t face = 0; face < polygons->face_count; face++) {
        const size_t size = tvs_polygons_face_size(polygons, face);
        tvs_keep_integer(out, (uint32_t)size, size_bytes, true);
        for (size_t k = 0; k < size; k++)
            tvs_keep_integer(out, *corner++, sizeof(int32_t), false);
        end_row(out, true);
    }
}

/* Some programs read a face's size only as one byte. */
static size_t bytes_for_sizes(const tvs_polygons *polygons)
{
    for (size_t face = 0; face < polygons->face_count; face++)
        if (tvs_polygons_face_size(polygons, face) > UINT8_MAX)
            return sizeof(int32_t);
    return 1;
}

tvseg_status tvs_convert_to_ply(tvs_kept_output *out, tvs_span input, tvseg_error *error)
{
    tvs_draft draft = {.accepts_clouds = true};
    const tvseg_status status = tvs_read_decoded(input, &draft, error);
    if (status == TVSEG_OK) {
        const tvs_polygons polygons = tvs_draft_polygons(&draft);
        const size_t size_bytes = bytes_for_sizes(&polygons);
        write_header(out, &draft, size_bytes);
        write_vertices(out, &draft);
        write_faces(out, &polygons, size_bytes);
    }
    tvs_pool_release(&draft.pool);
    return status;
}
