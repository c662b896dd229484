/* Judging outlines by brute force. */
#ifndef TESTS_REGIONS_POLYGON_H
#define TESTS_REGIONS_POLYGON_H

#include "regions/fixtures.h"

typedef struct polygon_facts {
    size_t holes, corners;
    double area;
} polygon_facts;

tvseg_outlines *find_outlines(const tvseg_regions *regions, double tolerance);

/* Asserts that an outline lies in its plane and is simple, with its holes inside it and apart. */
polygon_facts check_outline(const tvseg_regions *regions, const tvseg_outlines *outlines, size_t r);

/* From a point to the nearest side of any ring. */
double distance_from_outline(const tvseg_outlines *outlines, size_t r, vec3 point);

#endif
