/* A Voronoi cell in the plane: a convex polygon around the origin, which neighbours cut down. */
#ifndef TVS_CLOUD_CELL_H
#define TVS_CLOUD_CELL_H

#include <stddef.h>
#include <stdint.h>

#include "geometry/vec2.h"

enum { TVS_MOST_CORNERS = 32 };

/* What lies across a side that no neighbour has cut. */
#define TVS_NO_NEIGHBOUR UINT32_MAX

typedef struct tvs_cell {
    size_t count;
    vec2 corners[TVS_MOST_CORNERS];    /* anticlockwise */
    uint32_t across[TVS_MOST_CORNERS]; /* the neighbour beyond the side from each corner */
    double square_radius;              /* of the furthest corner */
} tvs_cell;

/* A square whose corners are this far out. */
void tvs_cell_start(tvs_cell *cell, double radius);

/* Keeps the part where x . direction <= limit, which is not negative. */
void tvs_cell_cut(tvs_cell *cell, vec2 direction, double limit, uint32_t neighbour);

/* Where the neighbours leave a cell open, as at a border, ends it as far out as it goes in. */
void tvs_cell_close(tvs_cell *cell);

double tvs_cell_area(const tvs_cell *cell);

static inline double tvs_cell_side(const tvs_cell *cell, size_t corner)
{
    const size_t next = corner + 1 < cell->count ? corner + 1 : 0;
    return vec2_norm(vec2_sub(cell->corners[next], cell->corners[corner]));
}

#endif
