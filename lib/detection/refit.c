/* Fitting a shape to the nodes that it has now. */
#include "detection/search.h"

enum { FIT_NODES = 4096 };

static void adopt(tvs_search *search, uint32_t label, tvs_nodes members, tvs_choice choice)
{
    for (size_t i = 0; i < members.count; i++)
        tvs_move_set(&search->move, members.of[i], label,
                     tvs_scene_cost(&search->scene, members.of[i], &choice.model));
    tvs_move_settle_fit(&search->move, label, &choice.model);
}

void tvs_refit(tvs_search *search, uint32_t label)
{
    const tvs_nodes members = tvs_layout_members(&search->layout, label);
    tvs_sampler_take(&search->sampler, members, FIT_NODES);
    adopt(search, label, members,
          tvs_sampler_fit(&search->sampler, &search->layout.shapes[label].model));
}

void tvs_finish(tvs_search *search, uint32_t label)
{
    const tvs_nodes members = tvs_layout_members(&search->layout, label);
    const tvs_model *model = &search->layout.shapes[label].model;
    tvs_sampler_take(&search->sampler, members, SIZE_MAX);
    if (members.count <= FIT_NODES)
        adopt(search, label, members, tvs_sampler_fit(&search->sampler, model));
    adopt(search, label, members, tvs_sampler_polish(&search->sampler, model));
}
