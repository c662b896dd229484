/* Shrinking the tiles of outliers, since the empty space around one is no surface.
 *
 * A stray gets no more than the usual area. A few outliers may pass for a surface by chance, so a
 * surface of fewer sites than one neighbourhood is none. One may also lie in the plane of a face
 * that ends before it. Its tile is then far larger than any that it touches, which no tile is where
 * a surface is merely sparse.
 */
#include "cloud/builder.h"
#include "mesh/sets.h"
#include "mesh/sort.h"

enum { MEDIAN_SAMPLES = 1023 };

/* Of a tile's area over its largest neighbour's. Random points hardly reach 2. */
static const double most_area_ratio = 4;

static bool joins_surface(const tvs_cloud_builder *builder, const uint32_t ends[2])
{
    return !tvs_is_stray(&builder->tangents[ends[0]]) && !tvs_is_stray(&builder->tangents[ends[1]]);
}

/* Both arrays are by site, and `sizes` starts at zero. */
static void dismiss_scraps(const tvs_cloud_builder *builder, uint32_t *pieces, uint32_t *sizes)
{
    const tvseg_mesh *mesh = builder->mesh;
    const size_t count = builder->tree.count, least = tvs_cloud_neighbourhood(builder, 0).count;
    tvs_fill_identity(pieces, count);
    for (size_t e = 0; e < mesh->edge_count; e++)
        if (joins_surface(builder, mesh->edges[e]))
            tvs_sets_unite(pieces, mesh->edges[e][0], mesh->edges[e][1]);
    tvs_sets_number(pieces, count);
    for (size_t i = 0; i < count; i++)
        sizes[pieces[i]]++;
    for (size_t i = 0; i < count; i++)
        if (sizes[pieces[i]] < least)
            builder->tangents[i].standing = TVS_NO_SURFACE;
}

/* The median over a sample of the sites that lie on a surface, or of all if none does. */
static double usual_area(const tvs_cloud_builder *builder)
{
    size_t settled = 0, count = 0;
    for (size_t i = 0; i < builder->tree.count; i++)
        settled += !tvs_is_stray(&builder->tangents[i]);
    const size_t step = (settled ? settled : builder->tree.count) / MEDIAN_SAMPLES + 1;
    double areas[MEDIAN_SAMPLES];
    for (size_t i = 0, seen = 0; i < builder->tree.count; i++)
        if ((!settled || !tvs_is_stray(&builder->tangents[i])) && seen++ % step == 0)
            areas[count++] = builder->areas[i];
    tvs_sort_doubles(areas, count);
    return areas[count / 2];
}

/* The area that each site may have, from those of its neighbours that lie on a surface. */
static void find_limits(const tvs_cloud_builder *builder, double *limits)
{
    const tvseg_mesh *mesh = builder->mesh;
    const double usual = usual_area(builder);
    for (size_t i = 0; i < builder->tree.count; i++)
        limits[i] = usual;
    for (size_t e = 0; e < mesh->edge_count; e++) {
        const uint32_t a = mesh->edges[e][0], b = mesh->edges[e][1];
        if (!joins_surface(builder, mesh->edges[e]))
            continue;
        limits[a] = tvs_greater(limits[a], most_area_ratio * builder->areas[b]);
        limits[b] = tvs_greater(limits[b], most_area_ratio * builder->areas[a]);
    }
}

static void shrink_tiles(const tvs_cloud_builder *builder, const double *limits)
{
    const tvseg_mesh *mesh = builder->mesh;
    double *areas = builder->areas;
    for (size_t e = 0; e < mesh->edge_count; e++) {
        const uint32_t a = mesh->edges[e][0], b = mesh->edges[e][1];
        if (areas[a] > limits[a] || areas[b] > limits[b])
            mesh->edge_lengths[e] *= sqrt(tvs_lesser(limits[a] / areas[a], limits[b] / areas[b]));
    }
    for (size_t i = 0; i < builder->tree.count; i++)
        areas[i] = tvs_lesser(areas[i], limits[i]);
}

tvseg_status tvs_cloud_shrink_outliers(tvs_cloud_builder *builder)
{
    tvs_pool pool = {0};
    uint32_t *pieces, *sizes;
    double *limits;
    TVS_ALLOCATE(&pool, pieces, builder->tree.count);
    TVS_ALLOCATE(&pool, sizes, builder->tree.count);
    TVS_ALLOCATE(&pool, limits, builder->tree.count);
    const tvseg_status status = tvs_pool_check(&pool, builder->error);
    if (status == TVSEG_OK) {
        dismiss_scraps(builder, pieces, sizes);
        find_limits(builder, limits);
        shrink_tiles(builder, limits);
    }
    tvs_pool_release(&pool);
    return status;
}
