/* One shape in place of two that meet. */
#include "detection/search.h"

enum { FIRST_SAMPLE = 48, SAMPLE_GROWTH = 6 };

/* Two shapes whose normals have a lower cosine where they meet are not parts of one. */
static const double CREASE = 0.45;

/* A merger is still tried if it loses this much on the samples. */
static const double DOUBT = 8;

static bool meet_gently(const tvs_search *search, uint32_t label, uint32_t neighbour)
{
    const vec3 point = tvs_scene_centroid(&search->scene, search->seams[neighbour].node);
    vec3 own, other;
    tvs_surface_project(&search->layout.shapes[label].model.surface, point, &own);
    tvs_surface_project(&search->layout.shapes[neighbour].model.surface, point, &other);
    return fabs(vec3_dot(own, other)) > CREASE;
}

static tvs_nodes listed(const tvs_shape *shape)
{
    return (tvs_nodes){shape->members, shape->member_count};
}

/* Fits ever larger samples of both, and stops as soon as one shows that the merger cannot pay. */
static bool fit_both(tvs_search *search, const tvs_shape *large, const tvs_shape *small,
                     double cuts, tvs_model *model)
{
    tvs_sampler *sampler = &search->sampler;
    *model = large->model;
    for (size_t most = FIRST_SAMPLE;; most *= SAMPLE_GROWTH) {
        double apart = cuts * fmin(1, (double)most / (double)small->member_count);
        tvs_sampler_take(sampler, listed(large), most);
        apart += tvs_sampler_score(sampler, &large->model);
        tvs_sampler_take(sampler, listed(small), most);
        apart += tvs_sampler_score(sampler, &small->model);
        tvs_sampler_add(sampler, listed(large), most);
        const tvs_choice both = tvs_sampler_fit(sampler, model);
        *model = both.model;
        if (both.score > apart + DOUBT)
            return false;
        if (most >= large->member_count)
            return true;
    }
}

/* Gathers the nodes of both in `search->start`, and makes the move of giving them to one shape. */
static void unite(tvs_search *search, const uint32_t labels[2], const tvs_model *model)
{
    const uint32_t both = tvs_move_propose(&search->move, 0, model);
    tvs_walk_restart(&search->start);
    for (int side = 0; side < 2; side++) {
        const tvs_nodes members = tvs_layout_members(&search->layout, labels[side]);
        for (size_t i = 0; i < members.count; i++) {
            const uint32_t node = members.of[i];
            const double cost = tvs_layout_cost(&search->layout, node, both);
            const double none = tvs_scene_none_cost(&search->scene, node);
            tvs_walk_visit(&search->start, node);
            tvs_move_set(&search->move, node, cost < none ? both : TVSEG_NO_LABEL,
                         fmin(cost, none));
        }
    }
    tvs_move_polish(&search->move);
}

/* Two facets may not pay for a cylinder, which then grows over the facets beyond them and does. */
static bool try_pair(tvs_search *search, uint32_t a, uint32_t b)
{
    const tvs_shape *shapes = search->layout.shapes;
    const bool larger = shapes[a].member_count > shapes[b].member_count;
    tvs_model model;
    if (!fit_both(search, &shapes[larger ? a : b], &shapes[larger ? b : a], search->seams[b].cuts,
                  &model))
        return false;
    unite(search, (uint32_t[]){a, b}, &model);
    return tvs_move_settle(&search->move) || tvs_grow(search, model, tvs_sampler_fit);
}

/* A neighbour that has yet to do this chore will try the pair itself. One that has changed much
 * since it was listed has such a chore. */
void tvs_merge(tvs_search *search, uint32_t label)
{
    const tvs_nodes neighbours = tvs_search_neighbours(search, label);
    for (size_t i = 0; i < neighbours.count && !tvs_search_is_late(search); i++) {
        const uint32_t other = neighbours.of[i];
        const tvs_shape *shape = &search->layout.shapes[other];
        if (!(shape->chores & TVS_MERGE) && shape->member_count > 0 &&
            meet_gently(search, label, other) && try_pair(search, label, other))
            return;
    }
}
