#ifndef TESTS_REGIONS_FIXTURES_H
#define TESTS_REGIONS_FIXTURES_H

#include "mesh/fixtures.h"

enum { MOST_ELEMENTS = 8192 };

/* Finds the regions of a mesh, with label 0 everywhere for NULL labels. */
static inline tvseg_regions *find_regions(const tvseg_mesh *mesh, const uint32_t *labels)
{
    static const uint32_t zeros[MOST_ELEMENTS];
    tvseg_regions *regions;
    ASSERT_OK(tvseg_regions_create(mesh, labels ? labels : zeros, mesh->element_count, &regions,
                                   &test_error));
    return regions;
}

/* Labels both triangles of each square of a grid with one digit of the text. */
static inline const uint32_t *paint(const char *digits)
{
    static uint32_t labels[MOST_ELEMENTS];
    for (size_t t = 0; digits[t / 2]; t++)
        labels[t] = (uint32_t)(digits[t / 2] - '0');
    return labels;
}

static inline tvseg_mesh *cloud_of(const vec3 *points, size_t count)
{
    tvseg_mesh *cloud;
    ASSERT_OK(tvseg_mesh_create_cloud(points, NULL, TVSEG_SCALAR_DOUBLE, 0, 0, count, NULL, &cloud,
                                      &test_error));
    return cloud;
}

#endif
