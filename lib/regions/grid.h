/* A region drawn on a grid in its plane. */
#ifndef TVS_REGIONS_GRID_H
#define TVS_REGIONS_GRID_H

#include "regions/rings.h"

/* Cells go row by row, and their centres have whole coordinates. Those on the rim are empty. */
typedef struct tvs_grid {
    size_t width, height;
    vec2 origin;  /* the place of cell 0 */
    double step;  /* from a cell to the next */
    float *blurs; /* of each cell, in steps: that of the coarsest element on it; 0 if it is empty */
    size_t seed;  /* a cell of the piece that holds every element */
} tvs_grid;

/* Cells that touch at a corner are of one piece. False if the pool runs out. */
bool tvs_grid_draw(const tvs_plan *plan, tvs_pool *pool, tvs_grid *grid);

#endif
