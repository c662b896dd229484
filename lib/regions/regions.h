/* The regions handle, and the steps that fill it in. */
#ifndef TVS_REGIONS_REGIONS_H
#define TVS_REGIONS_REGIONS_H

#include <tvseg/regions.h>

#include "regions/number.h"

typedef struct tvs_region {
    uint32_t label, element_count;
    double area;
    vec3 centroid, normal;
    double plane[4], plane_error;
} tvs_region;

/* In each array of firsts, item i has the entries from first[i] up to first[i + 1]. */
struct tvseg_regions {
    tvs_pool pool;
    tvseg_mesh *mesh;
    size_t count;
    uint32_t *of_elements; /* TVSEG_NO_LABEL for one in no region */
    tvs_region *regions;

    size_t *first_neighbour; /* by region */
    uint32_t *neighbours;

    size_t *first_polyline; /* by region; NULL for a cloud */
    size_t *first_vertex;   /* by polyline */
    uint32_t *vertices;
};

/* Leaves `*regions` as it is if it fails. */
tvseg_status tvs_regions_create(const tvseg_mesh *mesh, const uint32_t *labels,
                                tvs_numbering *numbering, tvseg_regions **regions,
                                tvseg_error *error);

/* A step takes what it keeps from the handle's pool, and the rest from `scratch`. */
typedef tvseg_status tvs_regions_step(tvseg_regions *regions, const tvseg_mesh *mesh,
                                      tvs_pool *scratch, tvseg_error *error);

tvs_regions_step tvs_regions_fit_planes, tvs_regions_find_neighbours, tvs_regions_trace_boundaries;

/* Turns the count of item i, held in first[i + 1], into the place where its entries end. */
static inline void tvs_accumulate_counts(size_t *first, size_t items)
{
    for (size_t i = 0; i < items; i++)
        first[i + 1] += first[i];
}

#endif
