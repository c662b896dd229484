/* One shape in place of two that meet. */
#include "detection/search.h"

enum { FIRST_SAMPLE = 48, SAMPLE_GROWTH = 6 };

/* Two shapes whose normals have a lower cosine where they meet are not parts of one. */
#define CREASE 0.45

static bool meet_gently(const tvs_search *search, uint32_t label, const tvs_seam *seam)
{
    const vec3 point = tvs_scene_centroid(&search->scene, seam->node);
    vec3 own, other;
    tvs_surface_project(&search->layout.shapes[label].surface, point, &own);
    tvs_surface_project(&search->layout.shapes[seam->label].surface, point, &other);
    return fabs(vec3_dot(own, other)) > CREASE;
}

static tvs_nodes listed(const tvs_shape *shape)
{
    return (tvs_nodes){shape->members, shape->member_count};
}

/* Fits ever larger samples of both, and stops as soon as one shows that the merger cannot pay. */
static bool fit_both(tvs_search *search, const tvs_shape *large, const tvs_shape *small,
                     double cuts, tvs_surface *surface)
{
    const double *prices = search->scene.prices;
    tvs_sampler *sampler = &search->sampler;
    *surface = large->surface;
    for (size_t most = FIRST_SAMPLE;; most *= SAMPLE_GROWTH) {
        double apart = prices[large->surface.kind] + prices[small->surface.kind];
        apart += cuts * fmin(1, (double)most / (double)small->member_count);
        apart += tvs_misfit(&large->surface, tvs_sampler_take(sampler, listed(large), most));
        apart += tvs_misfit(&small->surface, tvs_sampler_take(sampler, listed(small), most));
        const tvs_fit fit =
            tvs_fit_best_kind(tvs_sampler_add(sampler, listed(large), most), prices, surface);
        *surface = fit.surface;
        if (fit.misfit + prices[surface->kind] > apart + 8)
            return false;
        if (most >= large->member_count)
            return true;
    }
}

static bool try_pair(tvs_search *search, uint32_t a, uint32_t b, double cuts)
{
    const tvs_shape *shapes = search->layout.shapes;
    const bool larger = shapes[a].member_count > shapes[b].member_count;
    tvs_surface surface;
    if (!fit_both(search, &shapes[larger ? a : b], &shapes[larger ? b : a], cuts, &surface))
        return false;
    tvs_walk_restart(&search->start);
    for (int side = 0; side < 2; side++) {
        const tvs_nodes members = tvs_layout_members(&search->layout, side ? b : a);
        for (size_t i = 0; i < members.count; i++)
            tvs_walk_visit(&search->start, members.of[i]);
    }
    return tvs_grow(search, surface);
}

/* A neighbour that has yet to do this chore will try the pair itself. One that has changed much
 * since it was listed has such a chore. */
tvseg_status tvs_merge(tvs_search *search, uint32_t label, tvseg_error *error)
{
    (void)error;
    const tvs_nodes neighbours = tvs_find_neighbours(search, label);
    for (size_t i = 0; i < neighbours.count && !tvs_search_is_late(search); i++) {
        const tvs_seam *seam = &search->seams[neighbours.of[i]];
        if (search->layout.shapes[seam->label].chores & TVS_MERGE)
            continue;
        if (meet_gently(search, label, seam) && try_pair(search, label, seam->label, seam->cuts))
            break;
    }
    return TVSEG_OK;
}
