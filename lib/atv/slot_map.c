#include "atv/slot_map.h"

#include <string.h>

#include "mesh/sets.h"
#include "mesh/sort.h"

static size_t divide_up(size_t count, size_t size)
{
    return (count + size - 1) / size;
}

/* The widest vectors gain nothing on a few labels. On many they save a fifth of the time, but their
 * larger groups take more memory, so they are left to small problems and to spans that wide anyway.
 */
static bool suits_widest_vectors(size_t nodes, size_t used)
{
    return used > (size_t)TVS_LEAST_SPAN * TVS_MOST_GROUPS ||
           (used > 64 && nodes < (1 << 24) / used);
}

static void set_size(tvs_slot_map *map, size_t used)
{
    if (map->isa > TVS_ISA_AVX2 && !suits_widest_vectors(map->problem->graph->node_count, used))
        map->isa = TVS_ISA_AVX2;
    const size_t lanes = tvs_isa_lanes(map->isa),
                 unit = lanes > TVS_LEAST_SPAN ? lanes : TVS_LEAST_SPAN;
    map->used = used;
    map->span = unit * divide_up(used, unit * TVS_MOST_GROUPS);
    map->width = map->span * divide_up(used, map->span);
}

/* An unoriented label stands for both of its signs, so it is grouped by the upper one. */
static vec3 direction_of(const tvs_problem *problem, uint32_t label)
{
    const vec3 direction = problem->labels[label];
    return problem->unoriented ? tvs_sphere_nearer_sign((vec3){0, 0, 1}, direction) : direction;
}

static vec3 farthest_from(const tvs_problem *problem, const tvs_record *labels, size_t count,
                          vec3 origin)
{
    vec3 farthest = origin;
    for (size_t i = 0; i < count; i++) {
        const vec3 direction = direction_of(problem, labels[i].item);
        if (vec3_dot(direction, origin) < vec3_dot(farthest, origin))
            farthest = direction;
    }
    return farthest;
}

/* Halves the labels across their longest extent, again and again, into whole groups. */
static void group_directions(const tvs_slot_map *map, tvs_record *labels, tvs_record *spare,
                             size_t count)
{
    const tvs_problem *problem = map->problem;
    if (count <= map->span)
        return;
    const vec3 from = farthest_from(problem, labels, count, direction_of(problem, labels->item));
    const vec3 extent = vec3_sub(farthest_from(problem, labels, count, from), from);
    for (size_t i = 0; i < count; i++)
        labels[i].minor =
            (uint32_t)(0x1p12 * (4 + vec3_dot(extent, direction_of(problem, labels[i].item))));
    tvs_sort_serially(labels, spare, count);
    const size_t half = divide_up(count, map->span) / 2 * map->span;
    group_directions(map, labels, spare, half);
    group_directions(map, labels + half, spare, count - half);
}

static tvseg_status place_directions(tvs_slot_map *map, tvs_pool *scratch, tvseg_error *error)
{
    const size_t count = map->problem->label_count;
    tvs_record *records;
    TVS_ALLOCATE(scratch, records, 2 * count);
    TVS_TRY(tvs_pool_check(scratch, error));
    set_size(map, count);
    for (uint32_t label = 0; label < count; label++)
        records[label].item = label;
    group_directions(map, records, records + count, count);
    for (uint32_t slot = 0; slot < count; slot++) {
        map->labels[slot] = records[slot].item;
        map->slots[records[slot].item] = slot;
    }
    return TVSEG_OK;
}

/* The candidates turned round: label l is possible at nodes[first[l]] up to nodes[first[l + 1]]. */
typedef struct territories {
    size_t *first;
    uint32_t *nodes;
} territories;

static void find_territories(const tvs_problem *problem, territories of)
{
    const tvs_candidates *candidates = &problem->candidates;
    const size_t nodes = problem->graph->node_count;
    for (size_t i = candidates->offsets[0]; i < candidates->offsets[nodes]; i++)
        of.first[candidates->labels[i] + 2]++;
    for (size_t label = 0; label < problem->label_count; label++)
        of.first[label + 2] += of.first[label + 1];
    for (uint32_t n = 0; n < nodes; n++)
        for (size_t i = candidates->offsets[n]; i < candidates->offsets[n + 1]; i++)
            of.nodes[of.first[candidates->labels[i] + 1]++] = n;
}

/* Gives a label the first of 64 slots that none has in or beside its territory, or returns -1. */
static int claim_slot(const tvs_graph *graph, territories of, size_t label, uint64_t *claims)
{
    uint64_t taken = 0;
    for (size_t i = of.first[label]; i < of.first[label + 1]; i++) {
        const uint32_t n = of.nodes[i];
        taken |= claims[n];
        for (size_t a = graph->first_arc[n]; a < graph->first_arc[n + 1]; a++)
            taken |= claims[graph->arcs[a].node];
    }
    if (taken == UINT64_MAX)
        return -1;
    const int slot = __builtin_ctzll(~taken);
    for (size_t i = of.first[label]; i < of.first[label + 1]; i++)
        claims[of.nodes[i]] |= UINT64_C(1) << slot;
    return slot;
}

/* A greedy colouring, with 64 colours in each round. */
static tvseg_status place_candidates(tvs_slot_map *map, tvs_pool *scratch, tvseg_error *error)
{
    const tvs_problem *problem = map->problem;
    const size_t nodes = problem->graph->node_count;
    territories of;
    uint64_t *claims;
    uint32_t *waiting;
    TVS_ALLOCATE(scratch, of.first, problem->label_count + 2);
    TVS_ALLOCATE(scratch, of.nodes, problem->candidates.offsets[nodes]);
    TVS_ALLOCATE(scratch, claims, nodes);
    TVS_ALLOCATE(scratch, waiting, problem->label_count);
    TVS_TRY(tvs_pool_check(scratch, error));
    find_territories(problem, of);
    tvs_fill_identity(waiting, problem->label_count);
    size_t used = 1;
    for (size_t base = 0, count = problem->label_count; count > 0; base += 64) {
        size_t left = 0;
        for (size_t i = 0; i < count; i++) {
            const int slot = claim_slot(problem->graph, of, waiting[i], claims);
            if (slot < 0) {
                waiting[left++] = waiting[i];
                continue;
            }
            map->slots[waiting[i]] = (uint32_t)(base + (size_t)slot);
            used = base + (size_t)slot < used ? used : base + (size_t)slot + 1;
        }
        count = left;
        memset(claims, 0, nodes * sizeof *claims);
    }
    set_size(map, used);
    return TVSEG_OK;
}

tvseg_status tvs_slot_map_init(tvs_slot_map *map, const tvs_problem *problem, tvs_isa best,
                               tvs_pool *pool, tvseg_error *error)
{
    *map = (tvs_slot_map){.problem = problem, .isa = best};
    TVS_ALLOCATE(pool, map->slots, problem->label_count);
    if (!problem->candidates.offsets)
        TVS_ALLOCATE(pool, map->labels, problem->label_count);
    TVS_TRY(tvs_pool_check(pool, error));
    tvs_pool scratch = {0};
    const tvseg_status status = map->labels ? place_directions(map, &scratch, error)
                                            : place_candidates(map, &scratch, error);
    tvs_pool_release(&scratch);
    return status;
}

uint32_t tvs_slot_map_label(const tvs_slot_map *map, size_t node, size_t slot)
{
    const tvs_problem *problem = map->problem;
    if (map->labels)
        return slot < map->used && tvs_problem_allows(problem, node, map->labels[slot])
                   ? map->labels[slot]
                   : TVSEG_NO_LABEL;
    const tvs_candidates *candidates = &problem->candidates;
    for (size_t i = candidates->offsets[node]; i < candidates->offsets[node + 1]; i++)
        if (map->slots[candidates->labels[i]] == slot)
            return candidates->labels[i];
    return TVSEG_NO_LABEL;
}
