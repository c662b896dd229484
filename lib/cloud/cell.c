#include "cloud/cell.h"

#include <string.h>

#include "mesh/box.h"

static size_t after(const tvs_cell *cell, size_t corner)
{
    return corner + 1 < cell->count ? corner + 1 : 0;
}

void tvs_cell_start(tvs_cell *cell, double radius)
{
    const vec2 corners[] = {{radius, 0}, {0, radius}, {-radius, 0}, {0, -radius}};
    cell->count = 4;
    for (size_t k = 0; k < 4; k++) {
        cell->corners[k] = corners[k];
        cell->across[k] = TVS_NO_NEIGHBOUR;
    }
    cell->square_radius = radius * radius;
}

/* Where the side from a corner meets the cut, given how far each corner lies beyond it. */
static vec2 crossing(const tvs_cell *cell, const double *beyond, size_t corner)
{
    const size_t next = after(cell, corner);
    return vec2_add_scaled(cell->corners[corner], beyond[corner] / (beyond[corner] - beyond[next]),
                           vec2_sub(cell->corners[next], cell->corners[corner]));
}

void tvs_cell_cut(tvs_cell *cell, vec2 direction, double limit, uint32_t neighbour)
{
    const size_t count = cell->count;
    double beyond[TVS_MOST_CORNERS];
    uint64_t lost = 0; /* a bit for each corner, and all of them once more */
    for (size_t k = 0; k < count; k++) {
        beyond[k] = vec2_dot(cell->corners[k], direction) - limit;
        lost |= (uint64_t)(beyond[k] > 0) << k;
    }
    lost |= lost << count;
    const uint64_t entries = lost & ~(lost >> 1) & ((UINT64_C(1) << count) - 1);
    if (entries == 0)
        return;

    /* The side from `entry` comes back into the cell, and after `kept` corners one leaves it. */
    const size_t entry = (size_t)__builtin_ctzll(entries);
    const size_t kept = (size_t)__builtin_ctzll(lost >> (entry + 1));
    if (kept + 2 > TVS_MOST_CORNERS)
        return;
    vec2 corners[TVS_MOST_CORNERS];
    uint32_t across[TVS_MOST_CORNERS];
    size_t from = entry;
    corners[0] = crossing(cell, beyond, from);
    across[0] = cell->across[from];
    for (size_t k = 1; k <= kept; k++) {
        from = after(cell, from);
        corners[k] = cell->corners[from];
        across[k] = cell->across[from];
    }
    corners[kept + 1] = crossing(cell, beyond, from);
    across[kept + 1] = neighbour;
    cell->count = kept + 2;
    cell->square_radius = 0;
    for (size_t k = 0; k < cell->count; k++) {
        cell->corners[k] = corners[k];
        cell->across[k] = across[k];
        cell->square_radius = tvs_greater(cell->square_radius, vec2_square(corners[k]));
    }
}

void tvs_cell_close(tvs_cell *cell)
{
    vec2 outwards = {0};
    for (size_t k = 0; k < cell->count; k++)
        if (cell->across[k] == TVS_NO_NEIGHBOUR)
            outwards = vec2_add_scaled(outwards, tvs_cell_side(cell, k),
                                       vec2_add(cell->corners[k], cell->corners[after(cell, k)]));
    if (outwards.x == 0 && outwards.y == 0)
        return;
    double depth = 0;
    for (size_t k = 0; k < cell->count; k++)
        depth = tvs_greater(depth, -vec2_dot(cell->corners[k], outwards));
    tvs_cell_cut(cell, outwards, depth, TVS_NO_NEIGHBOUR);
}

double tvs_cell_area(const tvs_cell *cell)
{
    double twice = 0;
    for (size_t k = 0; k < cell->count; k++) {
        const vec2 a = cell->corners[k], b = cell->corners[after(cell, k)];
        twice += a.x * b.y - a.y * b.x;
    }
    return twice / 2;
}
