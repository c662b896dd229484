/* A cloud may come in any order. Sorted by place, it is drawn much faster, since neighbouring
 * samples then read neighbouring points. */
#include <stdlib.h>
#include <string.h>

#include "message.h"
#include "placement.h"

enum { CELLS = 64, ALL_CELLS = CELLS * CELLS * CELLS }; /* along a side of the scene's box */

static size_t cell_along(float coordinate)
{
    return (size_t)lesser(greater(CELLS * (coordinate + 0.5F), 0), CELLS - 1);
}

static size_t cell_of(vector point)
{
    return (cell_along(point.z) * CELLS + cell_along(point.y)) * CELLS + cell_along(point.x);
}

/* A counting sort. `starts` has a zero for each cell, and one more. */
static void find_ranks(const scene *model, uint32_t *starts, uint32_t *ranks)
{
    for (size_t p = 0; p < model->point_count; p++)
        starts[cell_of(model->points[p]) + 1]++;
    for (size_t cell = 0; cell < ALL_CELLS; cell++)
        starts[cell + 1] += starts[cell];
    for (size_t p = 0; p < model->point_count; p++)
        ranks[p] = starts[cell_of(model->points[p])]++;
}

static inline void permute(void *array, size_t size, const uint32_t *ranks, size_t count,
                           void *spare)
{
    memcpy(spare, array, count * size);
    for (size_t i = 0; i < count; i++)
        memcpy((char *)array + ranks[i] * size, (const char *)spare + i * size, size);
}

bool sort_cloud(scene *model)
{
    const size_t count = model->point_count;
    uint32_t *starts = calloc(ALL_CELLS + 1, sizeof *starts), *ranks = calloc(count, sizeof *ranks);
    vector *spare = calloc(count, sizeof *spare);
    const bool has_memory = starts && ranks && spare;
    if (has_memory) {
        find_ranks(model, starts, ranks);
        permute(model->points, sizeof *model->points, ranks, count, spare);
        permute(model->radii, sizeof *model->radii, ranks, count, spare);
        permute(model->normals, sizeof *model->normals, ranks, count, spare);
        permute(model->paints, sizeof *model->paints, ranks, count, spare);
        permute(model->region_areas, sizeof *model->region_areas, ranks, count, spare);
    }
    free(starts);
    free(ranks);
    free(spare);
    return has_memory || FAIL("out of memory");
}
