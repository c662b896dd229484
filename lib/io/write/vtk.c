/* Legacy binary VTK, which is big-endian. More programs read a grid than read polygonal data. */
#include "io/write/formats.h"
#include "io/write/put.h"
#include "io/write/rows.h"

enum { VTK_TRIANGLE = 5 };

static char *put_uint32(char *at, uint32_t value)
{
    const uint8_t bytes[] = {(uint8_t)(value >> 24), (uint8_t)(value >> 16), (uint8_t)(value >> 8),
                             (uint8_t)value};
    return tvs_put_bytes(at, bytes, sizeof bytes);
}

static char *put_vector(const void *vectors, size_t i, char *at)
{
    uint64_t bits[3];
    memcpy(bits, (const vec3 *)vectors + i, sizeof bits);
    for (size_t k = 0; k < 3; k++)
        at = put_uint32(put_uint32(at, (uint32_t)(bits[k] >> 32)), (uint32_t)bits[k]);
    return at;
}

static char *put_cell(const void *context, size_t t, char *at)
{
    const tvseg_mesh *mesh = context;
    at = put_uint32(at, 3);
    for (size_t k = 0; k < 3; k++)
        at = put_uint32(at, mesh->triangles[t][k]);
    return at;
}

static char *put_cell_type(const void *context, size_t t, char *at)
{
    (void)context;
    (void)t;
    return put_uint32(at, VTK_TRIANGLE);
}

static char *put_number(const void *numbers, size_t t, char *at)
{
    return put_uint32(at, ((const uint32_t *)numbers)[t]);
}

static char *put_colour(const void *context, size_t t, char *at)
{
    const tvs_content *content = context;
    return tvs_put_bytes(at, content->colours[content->result->labels[t]], 3);
}

static void write_array(tvs_file *file, size_t count, tvs_row_fn *put, const void *context)
{
    tvs_write_rows(file, 1, (tvs_rows){count, sizeof(vec3), put, context});
    tvs_file_print(file, "\n");
}

static void write_grid(tvs_file *file, const tvseg_mesh *mesh)
{
    const size_t count = mesh->triangle_count;
    tvs_file_print(file, "DATASET UNSTRUCTURED_GRID\nPOINTS %zu double\n", mesh->vertex_count);
    write_array(file, mesh->vertex_count, put_vector, mesh->positions);
    tvs_file_print(file, "CELLS %zu %zu\n", count, 4 * count);
    write_array(file, count, put_cell, mesh);
    tvs_file_print(file, "CELL_TYPES %zu\n", count);
    write_array(file, count, put_cell_type, NULL);
}

static void write_cell_data(tvs_file *file, const tvs_content *content)
{
    const size_t count = content->mesh->triangle_count;
    const vec3 *centres = content->result->centres;
    tvs_file_print(file, "CELL_DATA %zu\nSCALARS label int 1\nLOOKUP_TABLE default\n", count);
    write_array(file, count, put_number, content->result->labels);
    tvs_file_print(file, "FIELD tvseg %d\nregion 1 %zu int\n", centres ? 4 : 3, count);
    write_array(file, count, put_number, content->region_numbers);
    tvs_file_print(file, "face 1 %zu int\n", count);
    write_array(file, count, put_number, content->mesh->faces);
    tvs_file_print(file, "colour 3 %zu unsigned_char\n", count);
    write_array(file, count, put_colour, content);
    if (centres) {
        tvs_file_print(file, "centre 3 %zu double\n", count);
        write_array(file, count, put_vector, centres);
    }
}

void tvs_write_vtk(tvs_file *file, const tvs_content *content)
{
    tvs_file_print(file, "# vtk DataFile Version 4.2\nsegmented by tvseg\nBINARY\n");
    write_grid(file, content->mesh);
    write_cell_data(file, content);
}
