#include "atv/dense.h"
#include "atv/kernels.h"
#include "geometry/vsphere.h"

static void angles(const tvs_costs *costs, size_t node, double *row)
{
    const tvs_problem *problem = costs->map.problem;
    const vec3 n = problem->normals[node];
    const vvec3 normal = {v_splat((float)n.x), v_splat((float)n.y), v_splat((float)n.z)};
    const size_t used = costs->map.used, padded = tvs_costs_padded_width(costs);
    const float *x = costs->directions, *y = x + padded, *z = y + padded;
    const bool unoriented = problem->unoriented,
               squared = problem->cost == TVSEG_COST_SQUARED_ANGLE;
    const double area = problem->areas[node];
    for (size_t l = 0; l < used; l += TVS_LANES) {
        const vvec3 label = {v_load(x + l), v_load(y + l), v_load(z + l)};
        const vfloat angle = unoriented ? v_line_angle(normal, label) : v_angle(normal, label);
        const vfloat cost =
            squared ? angle * angle - TVS_SQUARED_ANGLE_ERROR : angle - TVS_ANGLE_ERROR;
        float lanes[TVS_LANES];
        v_store(lanes, v_max(cost, v_splat(0)));
        V_EACH_LANE(i) row[l + (size_t)i] = area * lanes[i];
    }
}

static double add_up(const tvs_slot_map *map, const double *restrict row, double *restrict totals)
{
    const size_t width = map->width;
    const double least = tvs_dense_least(row, width);
    for (size_t i = 0; i < width; i += TVS_LEAST_SPAN)
        TVS_EACH_IN_RUN (k)
            totals[i + k] += row[i + k];
    totals[width] += least;
    return least;
}

static tvs_groups find_groups(const tvs_slot_map *map, const double *row, double limit)
{
    const size_t width = map->width, span = map->span;
    tvs_groups groups = 0;
    for (size_t slot = 0, index = 0; slot < width; slot += span, index++)
        groups |= (tvs_groups)(tvs_dense_least(row + slot, span) <= limit) << index;
    return groups;
}

static void store(const tvs_relaxation *relaxation, size_t node, const double *row)
{
    const size_t span = relaxation->span;
    const double least = tvs_dense_least(row, relaxation->width),
                 scale = 1 / relaxation->units[node];
    float *costs = relaxation->nodes.data + relaxation->nodes.of[node].first + span;
    TVS_EACH_GROUP (group, relaxation->nodes.of[node].groups) {
        const double *from = row + tvs_group_index(group) * span;
        for (size_t i = 0; i < span; i += TVS_LEAST_SPAN)
            TVS_EACH_IN_RUN (k)
                costs[i + k] = (float)tvs_lesser(scale * (from[i + k] - least), TVS_BARRED);
        costs += relaxation->nodes.step;
    }
}

static void store_draft(const tvs_draft *draft, size_t node, const double *row, double least)
{
    const size_t width = draft->relaxation->width;
    const double scale = TVS_DRAFT_PRICE / draft->relaxation->units[node], most = INT16_MAX / scale;
    int16_t *costs = tvs_draft_phi(draft, node) + draft->width;
    for (size_t i = 0; i < width; i += TVS_LEAST_SPAN)
        TVS_EACH_IN_RUN (k)
            costs[i + k] = (int16_t)(int)(scale * tvs_lesser(row[i + k] - least, most) + 0.5);
    for (size_t i = width; i < draft->width; i += TVS_LEAST_SPAN)
        TVS_EACH_IN_RUN (k)
            costs[i + k] = INT16_MAX;
}

const tvs_cost_kernels TVS_KERNELS(tvs_cost) = {angles,      add_up, tvs_dense_find,
                                                find_groups, store,  store_draft};
