/* Works out what a format needs beyond the result, and hands over to its writer. */
#include <tvseg/io.h>

#include "io/write/formats.h"
#include "regions/number.h"

enum { NUMBERS = 1, COLOURS = 2, REGIONS = 4 };

static const struct {
    int needs;
    void (*write)(tvs_file *file, const tvs_content *content);
} formats[] = {
    [TVSEG_FORMAT_CSV] = {NUMBERS, tvs_write_triangle_table},
    [TVSEG_FORMAT_PLY] = {NUMBERS | COLOURS, tvs_write_ply},
    [TVSEG_FORMAT_OBJ] = {COLOURS, NULL},
    [TVSEG_FORMAT_VTK] = {NUMBERS | COLOURS, tvs_write_vtk},
    [TVSEG_FORMAT_ASSIGNMENT_CSV] = {0, tvs_write_assignment_table},
    [TVSEG_FORMAT_REGIONS_CSV] = {REGIONS, tvs_write_region_table},
    [TVSEG_FORMAT_PLY_BINARY] = {NUMBERS | COLOURS, tvs_write_binary_ply},
};

static tvseg_status gather(tvs_content *content, int needs, tvs_pool *pool, tvseg_error *error)
{
    const tvseg_result *result = content->result;
    const size_t triangles = result->mesh->triangle_count, labels = result->labelset->count;
    if (needs & COLOURS) {
        if (!TVS_ALLOCATE(pool, content->colours, labels))
            return TVS_OUT_OF_MEMORY(error);
        TVS_TRY(tvseg_result_get_colours(result, (uint8_t *)content->colours, labels, error));
    }
    if (needs & NUMBERS) {
        if (!TVS_ALLOCATE(pool, content->region_numbers, triangles))
            return TVS_OUT_OF_MEMORY(error);
        size_t count;
        TVS_TRY(tvs_regions_number(result->mesh, result->labels, content->region_numbers, &count,
                                   error));
    }
    if (needs & REGIONS)
        return tvseg_regions_create(result->mesh, result->labels, triangles, &content->regions,
                                    error);
    return TVSEG_OK;
}

static tvseg_status write_content(const tvs_content *content, tvseg_format format, const char *path,
                                  tvseg_error *error)
{
    if (format == TVSEG_FORMAT_OBJ)
        return tvs_write_obj(path, content, error);
    tvs_file file;
    tvs_file_open(&file, path);
    formats[format].write(&file, content);
    return tvs_file_commit(&file, 1, error);
}

tvseg_status tvseg_result_write(const tvseg_result *result, tvseg_format format, const char *path,
                                tvseg_error *error)
{
    TVS_REQUIRE(result, error);
    TVS_REQUIRE(path, error);
    if ((size_t)format >= sizeof formats / sizeof *formats)
        return TVS_FAIL(error, TVSEG_ERROR_ARGUMENT, "there is no format %d", (int)format);
    tvs_pool pool = {0};
    tvs_content content = {.result = result, .mesh = result->mesh};
    tvseg_status status = gather(&content, formats[format].needs, &pool, error);
    if (status == TVSEG_OK)
        status = write_content(&content, format, path, error);
    tvseg_regions_free(content.regions);
    tvs_pool_release(&pool);
    return status;
}
