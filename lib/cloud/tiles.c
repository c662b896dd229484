/* The tile of each site: its Voronoi cell, in its tangent plane, among the sites that it reaches.
 *
 * Tiles cover the surface once, whatever the density. So their areas and sides are to a cloud what
 * those of the triangles are to a mesh.
 */
#include "cloud/builder.h"
#include "cloud/cell.h"
#include "geometry/frame.h"

/* On a grid, rounding leaves sides of about no length towards the diagonal neighbours. */
static const double least_side = 1e-9;

/* A cell in the making, with the reach as its unit. */
typedef struct cutting {
    tvs_cell cell;
    tvs_frame frame;
    vec3 origin;
    double per_length, height, tolerance;
} cutting;

/* Noise is projected away. A neighbour that is higher than noise explains is folded down into the
 * plane at its full distance, so that the cells of one face end at a crease. */
static void cut_by(cutting *c, const tvs_site *sites, uint32_t neighbour)
{
    const vec3 offset = vec3_scale(c->per_length, vec3_sub(sites[neighbour].position, c->origin));
    const vec3 local = tvs_frame_to_local(&c->frame, offset);
    const vec2 flat = {local.x, local.y};
    const double height = local.z + c->height, planar = vec2_square(flat);
    const double square = planar + tvs_greater(height * height - c->tolerance * c->tolerance, 0);
    if (square < 4 * c->cell.square_radius)
        tvs_cell_cut(&c->cell, flat, sqrt(planar * square) / 2, neighbour);
}

/* The square of the distance beyond which no site can cut the cell, or else of the reach. */
static double square_of_influence(const cutting *c)
{
    const double distance =
        sqrt(4 * c->cell.square_radius + c->tolerance * c->tolerance) + fabs(c->height);
    const double within = tvs_lesser(distance, 1) / c->per_length;
    return within * within;
}

static void cut_by_all_in_reach(cutting *c, const tvs_kd_tree *tree)
{
    tvs_kd_walk walk;
    tvs_kd_walk_start(&walk, tree, c->origin);
    double limit = square_of_influence(c);
    for (tvs_site_range leaf; tvs_kd_walk_next(&walk, limit, &leaf); limit = square_of_influence(c))
        for (uint32_t i = leaf.begin; i < leaf.end; i++)
            if (vec3_square_between(tree->sites[i].position, c->origin) <= limit)
                cut_by(c, tree->sites, i);
}

/* A full tile gives up its shortest side. */
static void add_side(tvs_tile *tile, uint32_t neighbour, float length)
{
    size_t slot = 0;
    if (tile->count < TVS_MOST_SIDES)
        slot = tile->count++;
    else
        for (size_t k = 1; k < TVS_MOST_SIDES; k++)
            slot = tile->lengths[k] < tile->lengths[slot] ? k : slot;
    if (length > tile->lengths[slot]) {
        tile->neighbours[slot] = neighbour;
        tile->lengths[slot] = length;
    }
}

static void make_tile(const tvs_cloud_builder *builder, size_t site)
{
    const tvs_tangent *tangent = &builder->tangents[site];
    cutting c;
    c.frame = tvs_frame_at(tangent->normal);
    c.origin = builder->tree.sites[site].position;
    c.per_length = 1 / tangent->reach;
    c.height = tangent->height / tangent->reach;
    c.tolerance = tangent->tolerance / tangent->reach;
    tvs_cell_start(&c.cell, 1);
    const tvs_neighbourhood around = tvs_cloud_neighbourhood(builder, site);
    if (tangent->thinned)
        cut_by_all_in_reach(&c, &builder->tree);
    else
        for (size_t k = 1; k < around.count; k++)
            cut_by(&c, around.sites, around.members[k]);
    tvs_cell_close(&c.cell);

    tvs_tile *tile = &builder->tiles[site];
    tile->unit = tangent->reach;
    builder->areas[site] =
        tvs_greater(tvs_cell_area(&c.cell), least_side * least_side) * tile->unit * tile->unit;
    for (size_t k = 0; k < c.cell.count; k++) {
        const double length = tvs_cell_side(&c.cell, k);
        if (c.cell.across[k] != TVS_NO_NEIGHBOUR && length > least_side)
            add_side(tile, c.cell.across[k], (float)length);
    }
}

static void make_tiles(void *context, tvs_block block)
{
    for (size_t i = block.begin; i < block.end; i++)
        make_tile(context, i);
}

tvseg_status tvs_cloud_tile(tvs_cloud_builder *builder)
{
    TVS_ALLOCATE(&builder->scratch, builder->areas, builder->tree.count);
    TVS_ALLOCATE(&builder->scratch, builder->tiles, builder->tree.count);
    TVS_TRY(tvs_cloud_check(builder));
    tvs_parallel_tasks(builder->threads, builder->tree.count, TVS_CLOUD_GRAIN, make_tiles, builder);
    return TVSEG_OK;
}
