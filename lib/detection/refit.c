/* Fitting a shape to all of its nodes, as whichever kind suits them best. */
#include "detection/search.h"

tvseg_status tvs_refit(tvs_search *search, uint32_t label, tvseg_error *error)
{
    (void)error;
    tvs_layout *layout = &search->layout;
    tvs_shape *shape = &layout->shapes[label];
    const tvs_nodes members = tvs_layout_members(layout, label);
    const tvs_samples samples = tvs_sampler_take(&search->sampler, members, SIZE_MAX);
    const tvs_surface surface =
        tvs_fit_best_kind(samples, search->scene.prices, &shape->surface).surface;
    for (size_t i = 0; i < members.count; i++)
        tvs_move_set(&search->move, members.of[i], label,
                     tvs_scene_cost(&search->scene, members.of[i], &surface));
    tvs_move_settle_fit(&search->move, label, &surface);
    return TVSEG_OK;
}
