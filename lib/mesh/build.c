/* Building a mesh: the order of the steps. */
#include "mesh/builder.h"

static tvseg_status link_sides(tvs_builder *builder)
{
    tvseg_mesh *mesh = builder->mesh;
    TVS_ALLOCATE(&builder->scratch, builder->rings, 3 * mesh->triangle_count);
    TVS_TRY(tvs_builder_check(builder));
    TVS_TRY(tvs_sides_link(mesh, builder->rings, &builder->census, builder->error));
    mesh->findings[TVSEG_FINDING_BOUNDARY_EDGES] = builder->census.boundary;
    mesh->findings[TVSEG_FINDING_NONMANIFOLD_EDGES] = builder->census.nonmanifold;
    return TVSEG_OK;
}

static void lend_normals(tvseg_mesh *mesh)
{
    for (size_t t = 0; t < mesh->triangle_count; t++)
        if (mesh->hosts[t] != t)
            mesh->normals[t] = mesh->normals[mesh->hosts[t]];
}

static tvseg_status run_steps(tvs_builder *builder)
{
    TVS_TRY(tvs_mesh_check_input(builder));
    TVS_TRY(tvs_mesh_take_vertices(builder));
    TVS_TRY(tvs_mesh_triangulate(builder));
    TVS_TRY(link_sides(builder)); /* early, while there is room for its sort */
    TVS_TRY(tvs_mesh_measure(builder));
    TVS_TRY(tvs_mesh_find_hosts(builder));
    TVS_TRY(tvs_mesh_separate_layers(builder));
    TVS_TRY(tvs_mesh_join(builder));
    TVS_TRY(tvs_mesh_count_components(builder));
    TVS_TRY(tvs_mesh_orient(builder)); /* last, since a flip renumbers sides */
    lend_normals(builder->mesh);
    return TVSEG_OK;
}

tvseg_status tvs_mesh_build(const tvs_polygons *polygons, const tvseg_mesh_options *options,
                            tvseg_mesh **mesh, tvseg_error *error)
{
    *mesh = NULL;
    tvs_builder builder = {
        .input = polygons, .options = tvs_mesh_options_or_defaults(options), .error = error};
    builder.mesh = tvs_mesh_allocate(builder.options.threads);
    if (!builder.mesh)
        return TVS_OUT_OF_MEMORY(error);
    builder.mesh->findings[TVSEG_FINDING_SKIPPED_ELEMENTS] = polygons->skipped_elements;
    builder.mesh->findings[TVSEG_FINDING_MISCOUNTED_FACES] = polygons->miscounted_faces;
    builder.threads = tvs_thread_count(builder.options.threads);

    const tvseg_status status = run_steps(&builder);
    tvs_pool_release(&builder.scratch);
    if (status == TVSEG_OK)
        *mesh = builder.mesh;
    else
        tvseg_mesh_free(builder.mesh);
    return status;
}

tvseg_status tvseg_mesh_create_polygons(const void *positions, tvseg_scalar scalar, size_t stride,
                                        size_t vertex_count, const uint32_t *corners,
                                        const uint32_t *face_sizes, size_t face_count,
                                        const tvseg_mesh_options *options, tvseg_mesh **mesh,
                                        tvseg_error *error)
{
    TVS_REQUIRE(mesh, error);
    const tvs_polygons polygons = {.positions = positions,
                                   .scalar = scalar,
                                   .stride = stride,
                                   .vertex_count = vertex_count,
                                   .corners = corners,
                                   .face_sizes = face_sizes,
                                   .face_count = face_count};
    return tvs_mesh_build(&polygons, options, mesh, error);
}

tvseg_status tvseg_mesh_create(const double *positions, size_t vertex_count,
                               const uint32_t *corners, size_t triangle_count, tvseg_mesh **mesh,
                               tvseg_error *error)
{
    TVS_REQUIRE(mesh, error);
    return tvseg_mesh_create_polygons(positions, TVSEG_SCALAR_DOUBLE, 0, vertex_count, corners,
                                      NULL, triangle_count, NULL, mesh, error);
}
