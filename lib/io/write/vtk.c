/* Legacy binary VTK, which is big-endian. More programs read a grid than read polygonal data. */
#include "io/write/formats.h"
#include "io/write/put.h"
#include "io/write/rows.h"

enum { VTK_VERTEX = 1, VTK_TRIANGLE = 5 };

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

static uint32_t corner_count(const tvseg_mesh *mesh)
{
    return tvs_mesh_is_cloud(mesh) ? 1 : 3;
}

static char *put_cell(const void *context, size_t i, char *at)
{
    const tvseg_mesh *mesh = context;
    at = put_uint32(at, corner_count(mesh));
    if (tvs_mesh_is_cloud(mesh))
        return put_uint32(at, (uint32_t)i);
    for (size_t k = 0; k < 3; k++)
        at = put_uint32(at, mesh->triangles[i][k]);
    return at;
}

static char *put_cell_type(const void *mesh, size_t i, char *at)
{
    (void)i;
    return put_uint32(at, tvs_mesh_is_cloud(mesh) ? VTK_VERTEX : VTK_TRIANGLE);
}

static char *put_number(const void *numbers, size_t i, char *at)
{
    return put_uint32(at, ((const uint32_t *)numbers)[i]);
}

static char *put_colour(const void *context, size_t i, char *at)
{
    const tvs_content *content = context;
    return tvs_put_bytes(at, tvs_label_colour(content, content->result->labels[i]), 3);
}

static void write_array(tvs_file *file, size_t count, tvs_row_fn *put, const void *context)
{
    tvs_write_rows(file, 1, (tvs_rows){count, sizeof(vec3), put, context});
    tvs_file_print(file, "\n");
}

static void write_grid(tvs_file *file, const tvseg_mesh *mesh)
{
    const size_t count = mesh->element_count;
    tvs_file_print(file, "DATASET UNSTRUCTURED_GRID\nPOINTS %zu double\n", mesh->vertex_count);
    write_array(file, mesh->vertex_count, put_vector, mesh->positions);
    tvs_file_print(file, "CELLS %zu %zu\n", count, (1 + corner_count(mesh)) * count);
    write_array(file, count, put_cell, mesh);
    tvs_file_print(file, "CELL_TYPES %zu\n", count);
    write_array(file, count, put_cell_type, mesh);
}

/* Writes nothing for NULL. */
static void write_vectors(tvs_file *file, const char *name, size_t count, const vec3 *vectors)
{
    if (!vectors)
        return;
    tvs_file_print(file, "%s 3 %zu double\n", name, count);
    write_array(file, count, put_vector, vectors);
}

static void write_labels(tvs_file *file, const tvs_content *content)
{
    const tvseg_mesh *mesh = content->mesh;
    const tvseg_result *result = content->result;
    const size_t count = mesh->element_count;
    const bool is_cloud = tvs_mesh_is_cloud(mesh);
    const vec3 *normals = is_cloud && !result->normals ? mesh->normals : result->normals;
    const int fields = 2 + !is_cloud + (result->centres != NULL) + (normals != NULL);
    tvs_file_print(file, "%s_DATA %zu\nSCALARS label int 1\nLOOKUP_TABLE default\n",
                   is_cloud ? "POINT" : "CELL", count);
    write_array(file, count, put_number, result->labels);
    tvs_file_print(file, "FIELD tvseg %d\nregion 1 %zu int\n", fields, count);
    write_array(file, count, put_number, content->region_numbers);
    if (!is_cloud) {
        tvs_file_print(file, "face 1 %zu int\n", count);
        write_array(file, count, put_number, mesh->faces);
    }
    tvs_file_print(file, "colour 3 %zu unsigned_char\n", count);
    write_array(file, count, put_colour, content);
    write_vectors(file, "centre", count, result->centres);
    write_vectors(file, "normal", count, normals);
}

void tvs_write_vtk(tvs_file *file, const tvs_content *content)
{
    tvs_file_print(file, "# vtk DataFile Version 4.2\n%s by tvseg\nBINARY\n",
                   content->result ? "segmented" : "written");
    write_grid(file, content->mesh);
    if (content->result)
        write_labels(file, content);
}
