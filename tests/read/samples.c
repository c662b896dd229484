#include "samples.h"

#include <stdio.h>
#include <stdlib.h>

#include "io/read/formats.h"
#include "mesh/input.h"

const double sample_vertices[5][3] = {
    {0, 0, 0}, {1.5, 0, 0}, {1.5, 2, 0}, {0, 2, 0}, {0, 0, -0.25}};
const uint32_t sample_triangles[2][3] = {{0, 1, 2}, {0, 4, 1}};

void put_integer(sample *file, uint64_t value, size_t size)
{
    if (file->size + size > sizeof file->bytes)
        ck_abort_msg("the sample is too large");
    for (size_t i = 0; i < size; i++)
        file->bytes[file->size++] = (char)(value >> 8 * (file->big_endian ? size - 1 - i : i));
}

void put_real(sample *file, double value, size_t size)
{
    const union {
        float real;
        uint32_t bits;
    } narrow = {(float)value};
    uint64_t wide;
    memcpy(&wide, &value, sizeof wide);
    put_integer(file, size == sizeof narrow ? narrow.bits : wide, size);
}

void put_text(sample *file, const char *text)
{
    while (*text)
        put_integer(file, (unsigned char)*text++, 1);
}

sample sample_of(const char *text)
{
    sample file = {0};
    put_text(&file, text);
    return file;
}

sample sample_widened(const char *text, size_t width, bool big_endian, bool marked)
{
    sample file = {.big_endian = big_endian};
    if (marked)
        put_integer(&file, 0xFEFF, width);
    while (*text)
        put_integer(&file, (unsigned char)*text++, width);
    return file;
}

static void put_vertex(sample *file, size_t vertex)
{
    for (size_t axis = 0; axis < 3; axis++)
        put_real(file, sample_vertices[vertex][axis], 4);
}

static void put_triangle(sample *file, size_t triangle, size_t size_of_count)
{
    put_integer(file, 3, size_of_count);
    for (size_t k = 0; k < 3; k++)
        put_integer(file, sample_triangles[triangle][k], 4);
}

sample sample_binary_ply(const char *header, bool big_endian)
{
    sample file = sample_of(header);
    file.big_endian = big_endian;
    for (size_t v = 0; v < COUNT_OF(sample_vertices); v++)
        put_vertex(&file, v);
    for (size_t t = 0; t < COUNT_OF(sample_triangles); t++)
        put_triangle(&file, t, 1);
    return file;
}

sample sample_binary_stl(const char *header, uint32_t declared_count)
{
    sample file = sample_of(header);
    file.size = 80;
    put_integer(&file, declared_count, 4);
    for (size_t t = 0; t < COUNT_OF(sample_triangles); t++) {
        for (size_t axis = 0; axis < 3; axis++)
            put_real(&file, NAN, 4);
        for (size_t k = 0; k < 3; k++)
            put_vertex(&file, sample_triangles[t][k]);
        put_integer(&file, 0x7C1F, 2);
    }
    return file;
}

sample sample_binary_off(bool big_endian, int colours)
{
    sample file = sample_of("OFF BINARY\n");
    file.big_endian = big_endian;
    put_integer(&file, COUNT_OF(sample_vertices), 4);
    put_integer(&file, COUNT_OF(sample_triangles), 4);
    put_integer(&file, 0, 4);
    for (size_t v = 0; v < COUNT_OF(sample_vertices); v++)
        put_vertex(&file, v);
    for (size_t t = 0; t < COUNT_OF(sample_triangles); t++) {
        put_triangle(&file, t, 4);
        if (colours >= 0)
            put_integer(&file, (uint64_t)colours, 4);
        for (int i = 0; i < colours; i++)
            put_real(&file, 0.5, 4);
    }
    return file;
}

static char letter_of(const tvs_polygons *polygons, size_t vertex)
{
    const float *narrow = polygons->positions;
    const double *wide = polygons->positions;
    for (size_t known = 0; known < COUNT_OF(sample_vertices); known++) {
        bool same = true;
        for (size_t axis = 0, i = 3 * vertex; axis < 3; axis++, i++)
            same &= sample_vertices[known][axis] ==
                    (polygons->scalar == TVSEG_SCALAR_FLOAT ? narrow[i] : wide[i]);
        if (same)
            return (char)('A' + known);
    }
    for (size_t i = 3 * vertex; i < 3 * vertex + 3; i++)
        if (isnan(polygons->scalar == TVSEG_SCALAR_FLOAT ? narrow[i] : wide[i]))
            return '-';
    return '?';
}

static description describe_polygons(tvs_polygons polygons)
{
    description found = {"", polygons.skipped_elements, polygons.miscounted_faces};
    char *out = found.faces;
    for (size_t face = 0; face < polygons.face_count; face++) {
        if (face > 0)
            *out++ = ' ';
        for (size_t k = 0; k < (polygons.face_sizes ? polygons.face_sizes[face] : 3); k++)
            *out++ = letter_of(&polygons, *polygons.corners++);
    }
    return found;
}

static tvseg_status read_draft(const void *bytes, size_t size, tvs_draft *draft)
{
    char *copy = malloc(size + !size);
    if (!copy)
        return TVSEG_ERROR_MEMORY;
    tvs_source source = {0};
    tvseg_status status =
        tvs_source_borrow(&source, memcpy(copy, bytes, size), size, SIZE_MAX, &test_error);
    if (status == TVSEG_OK)
        status = tvs_read_draft(&source, draft, &test_error);
    tvs_pool_release(&source.pool);
    free(copy);
    return status;
}

tvseg_status describe(const void *bytes, size_t size, description *found)
{
    tvs_draft draft = {0};
    const tvseg_status status = read_draft(bytes, size, &draft);
    *found = status == TVSEG_OK ? describe_polygons(tvs_draft_polygons(&draft)) : (description){0};
    tvs_pool_release(&draft.pool);
    return status;
}

void assert_faces(sample file, const char *faces)
{
    description found;
    ASSERT_OK(describe(file.bytes, file.size, &found));
    ck_assert_str_eq(found.faces, faces);
}

void assert_refused(sample file, tvseg_status status, const char *message)
{
    description found;
    ASSERT_FAILS(describe(file.bytes, file.size, &found), status, message);
}

static cloud_description describe_points(const tvs_draft *draft)
{
    cloud_description found = {.has_normals = draft->has_normals,
                               .has_viewpoint = draft->has_viewpoint};
    tvs_polygons array = tvs_draft_polygons(draft);
    for (size_t i = 0; i < draft->vertex_count && i + 1 < sizeof found.points; i++)
        found.points[i] = letter_of(&array, i);
    memcpy(found.viewpoint, &draft->viewpoint, sizeof found.viewpoint);
    array.positions = draft->normals.data;
    if (draft->has_normals) {
        const vec3 normal = tvs_polygons_position(&array, draft->vertex_count - 1);
        memcpy(found.last_normal, &normal, sizeof normal);
    }
    return found;
}

tvseg_status describe_cloud(sample file, cloud_description *found)
{
    tvs_draft draft = {.accepts_clouds = true};
    const tvseg_status status = read_draft(file.bytes, file.size, &draft);
    *found =
        status == TVSEG_OK && draft.is_cloud ? describe_points(&draft) : (cloud_description){0};
    tvs_pool_release(&draft.pool);
    return status;
}

cloud_description assert_points(sample file, const char *points)
{
    cloud_description found;
    ASSERT_OK(describe_cloud(file, &found));
    ck_assert_str_eq(found.points, points);
    return found;
}

void assert_cloud_refused(sample file, tvseg_status status, const char *message)
{
    cloud_description found;
    ASSERT_FAILS(describe_cloud(file, &found), status, message);
}

static tvseg_status read_cloud(void *file)
{
    cloud_description found;
    return describe_cloud(*(sample *)file, &found);
}

void assert_cloud_is_robust(sample file)
{
    test_fail_each_allocation(read_cloud, &file);
    while (file.size-- > 0) {
        const tvseg_status status = read_cloud(&file);
        ck_assert_msg(status == TVSEG_ERROR_FORMAT || status == TVSEG_ERROR_UNSUPPORTED,
                      "%zu bytes give status %d", file.size, status);
    }
}

char *saved(sample file)
{
    static char path[64];
    FILE *stream = tmpfile();
    ck_assert(stream && fwrite(file.bytes, 1, file.size, stream) == file.size &&
              fseek(stream, 0, SEEK_SET) == 0);
    snprintf(path, sizeof path, "/dev/fd/%d", fileno(stream));
    return path;
}
