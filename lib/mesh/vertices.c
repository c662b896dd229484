/* The mesh's vertices: those of the input, less those that welding joins to another. */
#include "mesh/sets.h"
#include "mesh/weld.h"

typedef struct renumbering {
    tvs_builder *builder;
    const uint32_t *old_corners, *numbers;
} renumbering;

static void renumber_corners(void *context, tvs_block block)
{
    const renumbering *job = context;
    for (size_t i = block.begin; i < block.end; i++)
        job->builder->corners[i] = job->numbers[job->old_corners[i]];
}

static void load_positions(void *context, tvs_block block)
{
    const tvs_builder *builder = context;
    const tvseg_mesh *mesh = builder->mesh;
    for (size_t v = block.begin; v < block.end; v++)
        mesh->positions[v] = tvs_polygons_position(builder->input, mesh->vertex_sources[v]);
}

/* Makes the leaders the only vertices, and overwrites the array. The vertices so far are those of
 * the input at the first call, and those of the mesh afterwards. */
static tvseg_status keep_leaders(tvs_builder *builder, uint32_t *leaders)
{
    tvseg_mesh *mesh = builder->mesh;
    const uint32_t *old_sources = mesh->vertex_sources;
    const size_t old_count = mesh->vertex_count;
    mesh->vertex_count = tvs_sets_number(leaders, old_count);
    if (old_sources && mesh->vertex_count == old_count)
        return TVSEG_OK;
    tvs_pool_free(&mesh->pool, mesh->positions);
    TVS_ALLOCATE(&mesh->pool, mesh->positions, mesh->vertex_count);
    TVS_ALLOCATE(&mesh->pool, mesh->vertex_sources, mesh->vertex_count);
    TVS_TRY(tvs_builder_check(builder));
    for (uint32_t old = 0, kept = 0; old < old_count; old++)
        if (leaders[old] == kept)
            mesh->vertex_sources[kept++] = old_sources ? old_sources[old] : old;
    renumbering job = {builder, old_sources ? builder->corners : builder->input->corners, leaders};
    tvs_parallel_for(builder->threads, builder->corner_count, TVS_MESH_GRAIN, renumber_corners,
                     &job);
    tvs_parallel_for(builder->threads, mesh->vertex_count, TVS_MESH_GRAIN, load_positions, builder);
    tvs_pool_free(&mesh->pool, old_sources);
    return TVSEG_OK;
}

static tvseg_status choose_vertices(tvs_builder *builder, uint32_t *leaders)
{
    const tvseg_weld weld = builder->options.weld;
    if (weld == TVSEG_WELD_NEVER || (weld == TVSEG_WELD_AUTO && !builder->input->from_file)) {
        tvs_fill_identity(leaders, builder->input->vertex_count);
        return keep_leaders(builder, leaders);
    }
    TVS_TRY(tvs_weld_equal(builder->input, builder->threads, leaders, builder->error));
    TVS_TRY(keep_leaders(builder, leaders));
    TVS_TRY(tvs_weld_cracks(builder, leaders));
    return keep_leaders(builder, leaders);
}

static tvseg_status count_findings(tvs_builder *builder)
{
    tvseg_mesh *mesh = builder->mesh;
    bool *used;
    TVS_ALLOCATE(&builder->scratch, used, mesh->vertex_count);
    TVS_TRY(tvs_builder_check(builder));
    mesh->findings[TVSEG_FINDING_WELDED_VERTICES] =
        builder->input->vertex_count - mesh->vertex_count;
    mesh->findings[TVSEG_FINDING_UNUSED_VERTICES] =
        mesh->vertex_count - tvs_flag_used_vertices(builder, used);
    tvs_pool_free(&builder->scratch, used);
    return TVSEG_OK;
}

tvseg_status tvs_mesh_take_vertices(tvs_builder *builder)
{
    tvseg_mesh *mesh = builder->mesh;
    mesh->vertex_count = builder->input->vertex_count;
    uint32_t *leaders;
    TVS_ALLOCATE(&builder->scratch, leaders, mesh->vertex_count);
    TVS_ALLOCATE(&mesh->pool, builder->corners, builder->corner_count);
    TVS_TRY(tvs_builder_check(builder));
    TVS_TRY(choose_vertices(builder, leaders));
    tvs_pool_free(&builder->scratch, leaders);
    return count_findings(builder);
}
