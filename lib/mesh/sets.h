/* Disjoint sets, as an array of parents. A root is its own parent. */
#ifndef TVS_MESH_SETS_H
#define TVS_MESH_SETS_H

#include <stddef.h>
#include <stdint.h>

/* 0, 1, 2 and so on: as parents, each is a set by itself. */
static inline void tvs_fill_identity(uint32_t *numbers, size_t count)
{
    for (size_t i = 0; i < count; i++)
        numbers[i] = (uint32_t)i;
}

static inline uint32_t tvs_sets_find(uint32_t *parents, uint32_t member)
{
    while (parents[member] != member)
        member = parents[member] = parents[parents[member]];
    return member;
}

/* The lower root stays, so no parent comes after its child. */
static inline void tvs_sets_unite(uint32_t *parents, uint32_t a, uint32_t b)
{
    a = tvs_sets_find(parents, a);
    b = tvs_sets_find(parents, b);
    parents[a < b ? b : a] = a < b ? a : b;
}

/* Replaces parents, none after its child, by the numbers of their sets in order. Counts the sets.
 */
static inline size_t tvs_sets_number(uint32_t *parents, size_t count)
{
    uint32_t sets = 0;
    for (size_t i = 0; i < count; i++)
        parents[i] = parents[i] == i ? sets++ : parents[parents[i]];
    return sets;
}

#endif
