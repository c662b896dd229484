#ifndef TESTS_REGIONS_FIXTURES_H
#define TESTS_REGIONS_FIXTURES_H

#include "mesh/fixtures.h"

enum { MOST_TRIANGLES = 512 };

/* Finds the regions of a mesh, with label 0 everywhere for NULL labels. */
static inline tvseg_regions *find_regions(const tvseg_mesh *mesh, const uint32_t *labels)
{
    static const uint32_t zeros[MOST_TRIANGLES];
    tvseg_regions *regions;
    ASSERT_OK(tvseg_regions_create(mesh, labels ? labels : zeros, mesh->triangle_count, &regions,
                                   &test_error));
    return regions;
}

/* Labels both triangles of each square of a grid with one digit of the text. */
static inline const uint32_t *paint(const char *digits)
{
    static uint32_t labels[MOST_TRIANGLES];
    for (size_t t = 0; digits[t / 2]; t++)
        labels[t] = (uint32_t)(digits[t / 2] - '0');
    return labels;
}

#endif
