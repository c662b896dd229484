/* The poles of a surface on the lower hemisphere, in Lambert's equal-area projection. A place on
 * the net has x to the east and y to the north, and the rim has the radius 1. */
#ifndef TOOLS_TVSEG_PICTURE_POLES_H
#define TOOLS_TVSEG_PICTURE_POLES_H

#include <tvseg/tvseg.h>

#include "vector.h"

enum { DENSITY_NODES = 97 }; /* along each side of the square around the net */

/* The place of a direction that does not point up. */
vector net_place(vector direction);

/* The end of a normal that points down. For a vertical plane it is the one against the normal, as
 * its dip direction is with it. */
static inline vector pole_of(vector normal)
{
    return normal.z < 0 ? normal : times(-1, normal);
}

/* How densely the poles lie, by area: in multiples of an even spread, which is in per cent for each
 * per cent of the net. */
typedef struct pole_density {
    vector directions[DENSITY_NODES][DENSITY_NODES];
    double sums[DENSITY_NODES][DENSITY_NODES]
               [3];                             /* of the poles at each node, times their shares */
    float levels[DENSITY_NODES][DENSITY_NODES]; /* the logarithm to base 2 */
} pole_density;

/* Of the normals that were labelled. `density` starts as zeros. */
void measure_density(const tvseg_result *result, pole_density *density);

/* The level at a place on the net. `slope` receives how steeply it changes there. */
float density_at(const pole_density *density, vector place, float *slope);

#endif
