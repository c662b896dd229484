#include <errno.h>
#include <tvseg/keep.h>

#include "io/keep/output.h"
#include "mesh/options.h"
#include "regions/number.h"
#include "solver/result.h"

tvseg_status tvseg_mesh_options_set_keep_input(tvseg_mesh_options *options, bool keep,
                                               tvseg_error *error)
{
    TVS_REQUIRE(options, error);
    options->keep_input = keep;
    return TVSEG_OK;
}

bool tvseg_mesh_options_keep_input(const tvseg_mesh_options *options)
{
    return tvs_mesh_options_or_defaults(options).keep_input;
}

/* A face is in the region of its first triangle that has the face's label. */
static void find_face_regions(const tvseg_result *result, const uint32_t *regions,
                              uint32_t *face_regions)
{
    const uint32_t *faces = result->mesh->faces;
    for (size_t t = result->mesh->triangle_count; t-- > 0;)
        if (result->labels[t] == result->face_labels[faces[t]])
            face_regions[faces[t]] = regions[t];
}

static tvseg_status find_marks(tvs_kept_output *out, const tvseg_result *result, tvs_pool *pool,
                               tvseg_error *error)
{
    const tvseg_mesh *mesh = result->mesh;
    uint32_t *regions, *face_regions;
    TVS_ALLOCATE(pool, regions, mesh->element_count);
    TVS_ALLOCATE(pool, face_regions, mesh->face_count);
    TVS_TRY(tvs_pool_check(pool, error));
    size_t count;
    TVS_TRY(tvs_regions_number(mesh, result->labels, regions, &count, error));
    find_face_regions(result, regions, face_regions);
    out->marks_vertices = tvs_mesh_is_cloud(mesh);
    out->mark_names[0] = result->labelset ? "label" : "shape";
    out->mark_names[1] = "region";
    out->marks[0] = out->marks_vertices ? result->labels : result->face_labels;
    out->marks[1] = out->marks_vertices ? regions : face_regions;
    return TVSEG_OK;
}

static tvseg_status write_marked(tvs_kept_output out, tvs_span input, const char *path,
                                 tvseg_error *error)
{
    tvs_file file;
    tvs_file_open(&file, path);
    out.file = &file;
    const tvseg_status status = tvs_can_annotate(input) ? tvs_annotate_ply(&out, input, error)
                                                        : tvs_convert_to_ply(&out, input, error);
    tvs_keep_flush(&out);
    if (status == TVSEG_OK)
        return tvs_file_commit(&file, 1, error);
    tvs_file_fail(&file, ECANCELED);
    tvs_file_commit(&file, 1, NULL);
    return status;
}

tvseg_status tvseg_result_write_input(const tvseg_result *result, tvseg_format format,
                                      const char *path, tvseg_error *error)
{
    TVS_REQUIRE(result, error);
    TVS_REQUIRE(path, error);
    if (format != TVSEG_FORMAT_PLY && format != TVSEG_FORMAT_PLY_BINARY)
        return TVS_FAIL(error, TVSEG_ERROR_ARGUMENT,
                        "an input is written as TVSEG_FORMAT_PLY or TVSEG_FORMAT_PLY_BINARY");
    const tvseg_mesh *mesh = result->mesh;
    if (!mesh->input)
        return TVS_FAIL(error, TVSEG_ERROR_STATE,
                        "the input was not kept: read it with tvseg_mesh_options_set_keep_input()");
    tvs_pool pool = {0};
    tvs_kept_output out = {.binary = format == TVSEG_FORMAT_PLY_BINARY};
    TVS_ALLOCATE(&pool, out.buffer, TVS_KEPT_BUFFER_SIZE);
    tvseg_status status = find_marks(&out, result, &pool, error);
    if (status == TVSEG_OK)
        status =
            write_marked(out, (tvs_span){mesh->input, mesh->input + mesh->input_size}, path, error);
    tvs_pool_release(&pool);
    return status;
}
