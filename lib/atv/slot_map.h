/* Where each label lies in a row of numbers.
 *
 * A row has `width` slots, in up to 64 groups of `span`. Groups are stored and stepped as a whole,
 * so labels that matter at the same places should share one: directions are grouped by nearness.
 * Candidates that never meet at a node or an edge share a slot, which keeps their rows short.
 */
#ifndef TVS_ATV_SLOT_MAP_H
#define TVS_ATV_SLOT_MAP_H

#include "atv/rows.h"
#include "core/isa.h"
#include "problem/problem.h"

typedef struct tvs_slot_map {
    const tvs_problem *problem;
    tvs_isa isa;      /* whose vectors a span is made of */
    size_t used;      /* the slots that hold labels; the others are padding */
    size_t span;      /* a multiple of TVS_LEAST_SPAN */
    size_t width;     /* a multiple of the span */
    uint32_t *slots;  /* by label */
    uint32_t *labels; /* by slot; NULL with candidates */
} tvs_slot_map;

tvseg_status tvs_slot_map_init(tvs_slot_map *map, const tvs_problem *problem, tvs_isa best,
                               tvs_pool *pool, tvseg_error *error);

/* The label that a slot stands for at a node, or TVSEG_NO_LABEL if the node may not take it. */
uint32_t tvs_slot_map_label(const tvs_slot_map *map, size_t node, size_t slot);

static inline tvs_groups tvs_slot_map_group(const tvs_slot_map *map, size_t slot)
{
    return (tvs_groups)1 << (uint32_t)slot / (uint32_t)map->span;
}

#endif
