/* Telling a terrain, which has one height at each place of the map, from an object. */
#include "cloud/builder.h"

enum { SAMPLES = 1024 };

/* With less of its area on the map, a surface is a cliff or a facade, and may overhang. */
static const double least_level_share = 1.0 / 3;

/* Eaves and bridges give a town a few layers. On a closed object, most samples find another. */
static const double most_layered_share = 0.2;

/* The area on the map of a site that is level. Walls get 0: they are layers of their own. */
static double footprint(const tvs_cloud_builder *builder, size_t site)
{
    const tvs_tangent *tangent = &builder->tangents[site];
    const double cosine = fabs(tangent->normal.z);
    return !tvs_is_stray(tangent) && cosine >= TVS_LEVEL_COSINE ? cosine * builder->areas[site] : 0;
}

/* The vertical through a site, about as wide as its tile. */
typedef struct column {
    const tvs_cloud_builder *builder;
    vec3 centre;
    double half_width, clearance; /* the height from which a site is in another layer */
} column;

static bool meets(const column *c, tvs_bounds bounds)
{
    const vec3 gap = vec3_max(vec3_sub(bounds.low, c->centre), vec3_sub(c->centre, bounds.high));
    const double height = tvs_greater(c->centre.z - bounds.low.z, bounds.high.z - c->centre.z);
    return gap.x <= c->half_width && gap.y <= c->half_width && height > c->clearance;
}

static bool has_layer_in(const column *c, size_t node)
{
    const tvs_kd_tree *tree = &c->builder->tree;
    if (!meets(c, tree->bounds[node]))
        return false;
    if (node < tvs_kd_first_leaf(tree))
        return has_layer_in(c, 2 * node) || has_layer_in(c, 2 * node + 1);
    const tvs_site_range range = tvs_kd_sites(tree, node, tree->depth);
    for (size_t i = range.begin; i < range.end; i++) {
        const vec3 position = tree->sites[i].position;
        if (meets(c, (tvs_bounds){position, position}) && footprint(c->builder, i) > 0)
            return true;
    }
    return false;
}

static bool is_layered(const tvs_cloud_builder *builder, size_t site)
{
    const tvs_tangent *tangent = &builder->tangents[site];
    const column c = {builder, builder->tree.sites[site].position, tangent->reach / 4,
                      tangent->reach + 2 * tangent->tolerance};
    return has_layer_in(&c, 1);
}

/* Sites are drawn by their footprint, so that a sparse layer counts as much as a dense one. */
bool tvs_cloud_is_terrain(const tvs_cloud_builder *builder)
{
    double total = 0, passed = 0, layered = 0, area = 0;
    for (size_t i = 0; i < builder->tree.count; i++) {
        total += footprint(builder, i);
        area += tvs_is_stray(&builder->tangents[i]) ? 0 : builder->areas[i];
    }
    if (total < least_level_share * area)
        return false;
    for (size_t i = 0; i < builder->tree.count; i++) {
        passed += footprint(builder, i);
        if (passed > total / SAMPLES) {
            layered += is_layered(builder, i) ? passed : 0;
            passed = 0;
        }
    }
    return layered < most_layered_share * total;
}
