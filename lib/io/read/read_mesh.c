#include <tvseg/io.h>

#include "io/file_error.h"
#include "io/read/formats.h"

#define ANY_SIZE ((size_t)PTRDIFF_MAX)

/* Releases the source as soon as it is read, since building the mesh needs the most memory. */
static tvseg_status build(tvs_source *source, const tvseg_mesh_options *options, tvseg_mesh **mesh,
                          tvseg_error *error)
{
    tvs_draft draft = {0};
    tvseg_status status = tvs_read_polygons(source, &draft, error);
    tvs_pool_release(&source->pool);
    if (status == TVSEG_OK) {
        const tvs_polygons polygons = tvs_draft_polygons(&draft);
        status = tvs_mesh_build(&polygons, options, mesh, error);
    }
    tvs_pool_release(&draft.pool);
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
