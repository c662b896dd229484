/* A balanced k-d tree: boxes over points, for finding those near a place. */
#ifndef TVS_MESH_KD_TREE_H
#define TVS_MESH_KD_TREE_H

#include "core/memory.h"
#include "mesh/box.h"

typedef struct tvs_site {
    vec3 position; /* finite */
    uint32_t item; /* the caller's name for it */
} tvs_site;

/* Node 1 is the root, and node n has the children 2n and 2n + 1, each with half of its sites. */
typedef struct tvs_kd_tree {
    tvs_site *sites;
    size_t count;
    unsigned depth;     /* of the leaves */
    tvs_bounds *bounds; /* by node */
} tvs_kd_tree;

/* Makes room for this many sites. The caller checks the pool, and fills in `sites` and `count`. */
void tvs_kd_tree_allocate(tvs_kd_tree *tree, tvs_pool *pool, size_t capacity);

/* Reorders the sites, so that near ones are close in memory, and sets the rest. */
void tvs_kd_tree_build(tvs_kd_tree *tree, int threads);

typedef struct tvs_site_range {
    uint32_t begin, end;
} tvs_site_range;

/* The leaves are the nodes from this one up to its double. */
static inline size_t tvs_kd_first_leaf(const tvs_kd_tree *tree)
{
    return (size_t)1 << tree->depth;
}

/* The sites of a node that lies `depth` below the root. */
static inline tvs_site_range tvs_kd_sites(const tvs_kd_tree *tree, size_t node, unsigned depth)
{
    const uint64_t before = (uint64_t)(node - ((size_t)1 << depth)) * tree->count;
    return (tvs_site_range){(uint32_t)(before >> depth),
                            (uint32_t)((before + tree->count) >> depth)};
}

/* A walk over the leaves around a place, which takes the nearer child of each node first. */
typedef struct tvs_kd_walk {
    const tvs_kd_tree *tree;
    vec3 place;
    size_t height;
    struct tvs_kd_branch {
        size_t node;
        double square; /* of its distance */
    } stack[32];
} tvs_kd_walk;

void tvs_kd_walk_start(tvs_kd_walk *walk, const tvs_kd_tree *tree, vec3 place);

/* The next leaf whose squared distance is at most `limit`, or false. The limit may only shrink. */
bool tvs_kd_walk_next(tvs_kd_walk *walk, double limit, tvs_site_range *leaf);

#endif
