#include <tvseg/io.h>

#include "io/file_error.h"
#include "io/read/formats.h"
#include "io/read/precision.h"
#include "mesh/options.h"

#define ANY_SIZE ((size_t)PTRDIFF_MAX)

static tvseg_status build_from_draft(const tvs_draft *draft, const tvseg_mesh_options *options,
                                     tvseg_mesh **mesh, tvseg_error *error)
{
    const tvs_points points = tvs_draft_points(draft);
    const tvs_polygons polygons = tvs_draft_polygons(draft);
    TVS_TRY(draft->is_cloud ? tvs_cloud_build(&points, options, mesh, error)
                            : tvs_mesh_build(&polygons, options, mesh, error));
    (*mesh)->findings[TVSEG_FINDING_COARSE_VERTICES] =
        tvs_count_coarse_vertices(*mesh, draft->declares_floats);
    return TVSEG_OK;
}

static tvseg_status keep_input(tvs_span input, tvseg_mesh **mesh, tvseg_error *error)
{
    char *copy = tvs_pool_allocate(&(*mesh)->pool, tvs_span_size(input), 1);
    if (!copy) {
        tvseg_mesh_free(*mesh);
        *mesh = NULL;
        return TVS_OUT_OF_MEMORY(error);
    }
    (*mesh)->input = memcpy(copy, input.begin, tvs_span_size(input));
    (*mesh)->input_size = tvs_span_size(input);
    return TVSEG_OK;
}

/* Releases the source as soon as it can, since building the mesh needs the most memory. */
static tvseg_status build(tvs_source *source, const tvseg_mesh_options *options, tvseg_mesh **mesh,
                          tvseg_error *error)
{
    const tvseg_mesh_options wanted = tvs_mesh_options_or_defaults(options);
    tvs_draft draft = {.accepts_clouds = wanted.accept_clouds};
    tvseg_status status = tvs_read_draft(source, &draft, error);
    if (!wanted.keep_input)
        tvs_pool_release(&source->pool);
    if (status == TVSEG_OK)
        status = build_from_draft(&draft, options, mesh, error);
    tvs_pool_release(&draft.pool);
    if (status == TVSEG_OK && wanted.keep_input)
        status = keep_input(source->bytes, mesh, error);
    tvs_pool_release(&source->pool);
    return status;
}

tvseg_status tvseg_mesh_read(const char *path, const tvseg_mesh_options *options, tvseg_mesh **mesh,
                             tvseg_error *error)
{
    TVS_REQUIRE(mesh, error);
    *mesh = NULL;
    TVS_REQUIRE(path, error);
    tvs_source source = {0};
    tvseg_status status = tvs_source_load(&source, path, ANY_SIZE, error);
    if (status == TVSEG_OK)
        status = build(&source, options, mesh, error);
    tvs_pool_release(&source.pool);
    return tvs_name_file(status, path, error);
}

tvseg_status tvseg_mesh_read_memory(const void *data, size_t size,
                                    const tvseg_mesh_options *options, tvseg_mesh **mesh,
                                    tvseg_error *error)
{
    TVS_REQUIRE(mesh, error);
    *mesh = NULL;
    TVS_REQUIRE(data, error);
    tvs_source source = {0};
    TVS_TRY(tvs_source_borrow(&source, data, size, ANY_SIZE, error));
    return build(&source, options, mesh, error);
}
