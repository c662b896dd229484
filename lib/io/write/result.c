/* Works out what a format needs beyond the result, and hands over to its writer. */
#include <tvseg/io.h>

#include "io/write/formats.h"
#include "regions/number.h"

enum { NUMBERS = 1, COLOURS = 2, REGIONS = 4, OUTLINES = 8 };

typedef struct format_entry {
    int needs;
    tvs_writer *write;
    tvs_writer *write_bare; /* NULL if the format holds nothing but a result */
} format_entry;

static const format_entry formats[] = {
    [TVSEG_FORMAT_CSV] = {NUMBERS, tvs_write_element_table, NULL},
    [TVSEG_FORMAT_PLY] = {NUMBERS | COLOURS, tvs_write_ply, tvs_write_ply},
    [TVSEG_FORMAT_OBJ] = {COLOURS, NULL, tvs_write_bare_obj},
    [TVSEG_FORMAT_VTK] = {NUMBERS | COLOURS, tvs_write_vtk, tvs_write_vtk},
    [TVSEG_FORMAT_ASSIGNMENT_CSV] = {0, tvs_write_assignment_table, NULL},
    [TVSEG_FORMAT_REGIONS_CSV] = {REGIONS, tvs_write_region_table, NULL},
    [TVSEG_FORMAT_PLY_BINARY] = {NUMBERS | COLOURS, tvs_write_binary_ply, tvs_write_binary_ply},
    [TVSEG_FORMAT_PLY_VERTEX_COLOURS] = {NUMBERS | COLOURS, tvs_write_vertex_colour_ply, NULL},
    [TVSEG_FORMAT_PLY_BINARY_VERTEX_COLOURS] = {NUMBERS | COLOURS,
                                                tvs_write_binary_vertex_colour_ply, NULL},
    [TVSEG_FORMAT_LABELS_TEXT] = {0, tvs_write_label_lines, NULL},
    [TVSEG_FORMAT_GEOJSON] = {COLOURS | REGIONS | OUTLINES, tvs_write_geojson, NULL},
};

static const format_entry shape_table = {REGIONS | OUTLINES, tvs_write_shape_table, NULL};

static tvseg_status check_format(tvseg_format format, const tvseg_mesh *mesh, tvseg_error *error)
{
    if ((size_t)format >= sizeof formats / sizeof *formats)
        return TVS_FAIL(error, TVSEG_ERROR_ARGUMENT, "there is no format %d", (int)format);
    if (format == TVSEG_FORMAT_OBJ && tvs_mesh_is_cloud(mesh))
        return TVS_FAIL(error, TVSEG_ERROR_UNSUPPORTED,
                        "a point cloud cannot be written as OBJ; use PLY or VTK");
    return TVSEG_OK;
}

static tvseg_status gather(tvs_content *content, int needs, tvs_pool *pool, tvseg_error *error)
{
    const tvseg_result *result = content->result;
    const size_t elements = result->mesh->element_count, labels = result->label_count;
    if (needs & COLOURS) {
        if (!TVS_ALLOCATE(pool, content->colours, labels))
            return TVS_OUT_OF_MEMORY(error);
        TVS_TRY(tvseg_result_get_colours(result, (uint8_t *)content->colours, labels, error));
    }
    if (needs & NUMBERS) {
        if (!TVS_ALLOCATE(pool, content->region_numbers, elements))
            return TVS_OUT_OF_MEMORY(error);
        size_t count;
        TVS_TRY(tvs_regions_number(result->mesh, result->labels, content->region_numbers, &count,
                                   error));
    }
    if (needs & REGIONS)
        TVS_TRY(tvseg_result_get_regions(result, &content->regions, error));
    if (needs & OUTLINES)
        TVS_TRY(tvseg_outlines_create(content->regions, 0, &content->outlines, error));
    return TVSEG_OK;
}

static tvseg_status write_file(const char *path, tvs_writer *write, const tvs_content *content,
                               tvseg_error *error)
{
    tvs_file file;
    tvs_file_open(&file, path);
    write(&file, content);
    return tvs_file_commit(&file, 1, error);
}

tvseg_status tvseg_result_write(const tvseg_result *result, tvseg_format format, const char *path,
                                tvseg_error *error)
{
    TVS_REQUIRE(result, error);
    TVS_REQUIRE(path, error);
    TVS_TRY(check_format(format, result->mesh, error));
    tvs_pool pool = {0};
    tvs_content content = {.result = result, .mesh = result->mesh};
    const bool lists_shapes = format == TVSEG_FORMAT_REGIONS_CSV && tvs_has_shapes(&content);
    const format_entry *entry = lists_shapes ? &shape_table : &formats[format];
    tvseg_status status = gather(&content, entry->needs, &pool, error);
    if (status == TVSEG_OK)
        status = format == TVSEG_FORMAT_OBJ ? tvs_write_obj(path, &content, error)
                                            : write_file(path, entry->write, &content, error);
    tvseg_outlines_free(content.outlines);
    tvseg_regions_free(content.regions);
    tvs_pool_release(&pool);
    return status;
}

tvseg_status tvseg_mesh_write(const tvseg_mesh *mesh, tvseg_format format, const char *path,
                              tvseg_error *error)
{
    TVS_REQUIRE(mesh, error);
    TVS_REQUIRE(path, error);
    TVS_TRY(check_format(format, mesh, error));
    if (!formats[format].write_bare)
        return TVS_FAIL(error, TVSEG_ERROR_UNSUPPORTED,
                        "format %d needs a result; a mesh alone is written as PLY, OBJ or VTK",
                        (int)format);
    return write_file(path, formats[format].write_bare, &(tvs_content){.mesh = mesh}, error);
}
