/* The handle's lifetime and getters. */
#include "regions/regions.h"

static tvseg_status number(tvseg_regions *regions, const tvseg_mesh *mesh, const uint32_t *labels,
                           tvs_numbering *numbering, tvseg_error *error)
{
    if (!TVS_ALLOCATE(&regions->pool, regions->of_elements, mesh->element_count))
        return TVS_OUT_OF_MEMORY(error);
    TVS_TRY(numbering(mesh, labels, regions->of_elements, &regions->count, error));
    if (!TVS_ALLOCATE(&regions->pool, regions->regions, regions->count))
        return TVS_OUT_OF_MEMORY(error);
    for (size_t i = 0; i < mesh->element_count; i++) {
        if (regions->of_elements[i] == TVSEG_NO_LABEL)
            continue;
        tvs_region *region = &regions->regions[regions->of_elements[i]];
        region->label = labels[mesh->hosts[i]];
        region->element_count++;
    }
    return TVSEG_OK;
}

static tvseg_status run_step(tvs_regions_step *step, tvseg_regions *regions, const tvseg_mesh *mesh,
                             tvseg_error *error)
{
    tvs_pool scratch = {0};
    const tvseg_status status = step(regions, mesh, &scratch, error);
    tvs_pool_release(&scratch);
    return status;
}

static tvseg_status fill_in(tvseg_regions *regions, const tvseg_mesh *mesh, const uint32_t *labels,
                            tvs_numbering *numbering, tvseg_error *error)
{
    TVS_TRY(number(regions, mesh, labels, numbering, error));
    TVS_TRY(run_step(tvs_regions_fit_planes, regions, mesh, error));
    TVS_TRY(run_step(tvs_regions_find_neighbours, regions, mesh, error));
    if (tvs_mesh_is_cloud(mesh))
        return TVSEG_OK;
    return run_step(tvs_regions_trace_boundaries, regions, mesh, error);
}

tvseg_status tvs_regions_create(const tvseg_mesh *mesh, const uint32_t *labels,
                                tvs_numbering *numbering, tvseg_regions **regions,
                                tvseg_error *error)
{
    tvs_pool pool = {.lasting = true};
    tvseg_regions *found;
    if (!TVS_ALLOCATE(&pool, found, 1))
        return TVS_OUT_OF_MEMORY(error);
    found->pool = pool;
    found->mesh = tvs_mesh_retain(mesh);
    const tvseg_status status = fill_in(found, mesh, labels, numbering, error);
    if (status == TVSEG_OK)
        *regions = found;
    else
        tvseg_regions_free(found);
    return status;
}

tvseg_status tvseg_regions_create(const tvseg_mesh *mesh, const uint32_t *labels, size_t count,
                                  tvseg_regions **regions, tvseg_error *error)
{
    TVS_REQUIRE(regions, error);
    *regions = NULL;
    TVS_REQUIRE(mesh, error);
    TVS_REQUIRE(labels, error);
    TVS_TRY(tvs_mesh_check_label_count(mesh, count, error));
    return tvs_regions_create(mesh, labels, tvs_regions_number_all, regions, error);
}

void tvseg_regions_free(tvseg_regions *regions)
{
    if (!regions)
        return;
    tvseg_mesh_free(regions->mesh);
    tvs_pool_release(&regions->pool);
}

size_t tvseg_regions_count(const tvseg_regions *regions)
{
    return regions ? regions->count : 0;
}

const uint32_t *tvseg_regions_of_triangles(const tvseg_regions *regions)
{
    return regions ? regions->of_elements : NULL;
}

static bool exists(const tvseg_regions *regions, size_t region)
{
    return regions && region < regions->count;
}

uint32_t tvseg_regions_label(const tvseg_regions *regions, size_t region)
{
    return exists(regions, region) ? regions->regions[region].label : TVSEG_NO_LABEL;
}

size_t tvseg_regions_triangle_count(const tvseg_regions *regions, size_t region)
{
    return exists(regions, region) ? regions->regions[region].element_count : 0;
}

double tvseg_regions_area(const tvseg_regions *regions, size_t region)
{
    return exists(regions, region) ? regions->regions[region].area : NAN;
}

const double *tvseg_regions_centroid(const tvseg_regions *regions, size_t region)
{
    return exists(regions, region) ? (const double *)&regions->regions[region].centroid : NULL;
}

const double *tvseg_regions_normal(const tvseg_regions *regions, size_t region)
{
    return exists(regions, region) ? (const double *)&regions->regions[region].normal : NULL;
}

const double *tvseg_regions_plane(const tvseg_regions *regions, size_t region)
{
    return exists(regions, region) ? regions->regions[region].plane : NULL;
}

double tvseg_regions_plane_error(const tvseg_regions *regions, size_t region)
{
    return exists(regions, region) ? regions->regions[region].plane_error : NAN;
}

size_t tvseg_regions_neighbours(const tvseg_regions *regions, size_t region,
                                const uint32_t **neighbours)
{
    const size_t *first = exists(regions, region) ? regions->first_neighbour + region : NULL;
    if (neighbours)
        *neighbours = first ? regions->neighbours + first[0] : NULL;
    return first ? first[1] - first[0] : 0;
}

size_t tvseg_regions_boundary_count(const tvseg_regions *regions, size_t region)
{
    if (!exists(regions, region) || !regions->first_polyline)
        return 0;
    return regions->first_polyline[region + 1] - regions->first_polyline[region];
}

size_t tvseg_regions_boundary(const tvseg_regions *regions, size_t region, size_t boundary,
                              const uint32_t **vertices)
{
    const size_t *first = boundary < tvseg_regions_boundary_count(regions, region)
                              ? regions->first_vertex + regions->first_polyline[region] + boundary
                              : NULL;
    if (vertices)
        *vertices = first ? regions->vertices + first[0] : NULL;
    return first ? first[1] - first[0] : 0;
}
