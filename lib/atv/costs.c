#include "atv/costs.h"

#include "atv/kernels.h"

tvseg_status tvs_costs_init(tvs_costs *costs, const tvs_problem *problem, tvs_isa isa,
                            tvs_pool *pool, tvseg_error *error)
{
    *costs = (tvs_costs){0};
    TVS_TRY(tvs_slot_map_init(&costs->map, problem, isa, pool, error));
    costs->kernels =
        TVS_KERNELS_FOR(tvs_cost, costs->map.width < tvs_isa_lanes(isa) ? costs->map.isa : isa);
    const size_t padded = tvs_costs_padded_width(costs);
    TVS_ALLOCATE(pool, costs->directions, 3 * padded);
    TVS_TRY(tvs_pool_check(pool, error));
    for (size_t slot = 0; costs->map.labels && slot < costs->map.used; slot++) {
        const vec3 label = problem->labels[costs->map.labels[slot]];
        costs->directions[slot] = (float)label.x;
        costs->directions[padded + slot] = (float)label.y;
        costs->directions[2 * padded + slot] = (float)label.z;
    }
    return TVSEG_OK;
}

static bool is_exact(const tvs_costs *costs)
{
    return costs->exact || !tvs_has_angles(costs->map.problem);
}

double tvs_costs_error(const tvs_costs *costs)
{
    const bool squared = costs->map.problem->cost == TVSEG_COST_SQUARED_ANGLE;
    return is_exact(costs) ? 0 : 2 * (squared ? TVS_SQUARED_ANGLE_ERROR : TVS_ANGLE_ERROR);
}

static void list_candidates(const tvs_slot_map *map, size_t node, double *row)
{
    const tvs_candidates *candidates = &map->problem->candidates;
    for (size_t slot = 0; slot < map->width; slot++)
        row[slot] = INFINITY;
    for (size_t i = candidates->offsets[node]; i < candidates->offsets[node + 1]; i++)
        row[map->slots[candidates->labels[i]]] = map->problem->areas[node] * candidates->costs[i];
}

void tvs_costs_row(const tvs_costs *costs, size_t node, double *row)
{
    const tvs_slot_map *map = &costs->map;
    const tvs_problem *problem = map->problem;
    if (problem->candidates.offsets) {
        list_candidates(map, node, row);
        return;
    }
    if (is_exact(costs))
        for (size_t slot = 0; slot < map->used; slot++)
            row[slot] = problem->areas[node] * tvs_problem_cost(problem, node, map->labels[slot]);
    else
        costs->kernels->angles(costs, node, row);
    for (size_t slot = map->used; slot < map->width; slot++)
        row[slot] = INFINITY;
    if (problem->forbidden || tvs_problem_pin(problem, node) != TVSEG_NO_LABEL)
        for (size_t slot = 0; slot < map->used; slot++)
            if (!tvs_problem_allows(problem, node, map->labels[slot]))
                row[slot] = INFINITY;
}
