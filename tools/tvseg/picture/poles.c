#include "poles.h"

/* Each pole is spread as a Fisher distribution, k exp(k (cos - 1)). With this k it is as dense at
 * its centre as in the counting circle of 1 per cent that contours are drawn with by hand. */
static const float CONCENTRATION = 100;

/* Further from a pole it adds less than a hundredth of an even spread. */
static const float LEAST_COSINE = 0.9F, LEAST_DENSITY = 0.01F;

/* Nodes to a unit of the net. */
static const float NODE_SCALE = (DENSITY_NODES - 1) / 2.0F;

vector net_place(vector direction)
{
    return times(1 / sqrtf(1 - direction.z), (vector){direction.x, direction.y, 0});
}

/* The corners of the square reach the top of the sphere. */
static vector direction_at(int column, int row)
{
    const float x = (float)column / NODE_SCALE - 1, y = (float)row / NODE_SCALE - 1;
    const float square = x * x + y * y, stretch = sqrtf(greater(2 - square, 0));
    return (vector){stretch * x, stretch * y, square - 1};
}

static void bin_poles(const tvseg_result *result, pole_density *density)
{
    const tvseg_mesh *mesh = tvseg_result_mesh(result);
    const double *fitted = tvseg_result_normals(result), *areas = tvseg_mesh_element_areas(mesh);
    const double *normals = fitted ? fitted : tvseg_mesh_element_normals(mesh);
    for (size_t i = 0; i < tvseg_mesh_element_count(mesh); i++) {
        const vector pole = pole_of(narrow(normals + 3 * i)), place = net_place(pole);
        double *sum =
            density->sums[lrintf(NODE_SCALE * (place.y + 1))][lrintf(NODE_SCALE * (place.x + 1))];
        const double share = areas[i] / tvseg_mesh_area(mesh);
        sum[0] += share * pole.x;
        sum[1] += share * pole.y;
        sum[2] += share * pole.z;
    }
}

/* A pole has two ends, so what spreads over the rim comes in at the other side. */
static void spread(pole_density *density, vector pole, float share)
{
    for (int row = 0; row < DENSITY_NODES; row++)
        for (int column = 0; column < DENSITY_NODES; column++) {
            const float cosine = fabsf(dot(pole, density->directions[row][column]));
            if (cosine > LEAST_COSINE)
                density->levels[row][column] +=
                    share * CONCENTRATION * expf(CONCENTRATION * (cosine - 1));
        }
}

void measure_density(const tvseg_result *result, pole_density *density)
{
    bin_poles(result, density);
    for (int row = 0; row < DENSITY_NODES; row++)
        for (int column = 0; column < DENSITY_NODES; column++)
            density->directions[row][column] = direction_at(column, row);
    for (int row = 0; row < DENSITY_NODES; row++)
        for (int column = 0; column < DENSITY_NODES; column++) {
            const vector sum = narrow(density->sums[row][column]);
            if (length(sum) > 0)
                spread(density, unit(sum), length(sum));
        }
    for (int row = 0; row < DENSITY_NODES; row++)
        for (int column = 0; column < DENSITY_NODES; column++)
            density->levels[row][column] = log2f(density->levels[row][column] + LEAST_DENSITY);
}

float density_at(const pole_density *density, vector place, float *slope)
{
    const float x = NODE_SCALE * (place.x + 1), y = NODE_SCALE * (place.y + 1);
    const int column = (int)lesser(x, DENSITY_NODES - 2), row = (int)lesser(y, DENSITY_NODES - 2);
    const float *below = &density->levels[row][column], *above = &density->levels[row + 1][column];
    const float s = x - (float)column, t = y - (float)row;
    const float low = below[0] + s * (below[1] - below[0]);
    const float high = above[0] + s * (above[1] - above[0]);
    const float eastward = (1 - t) * (below[1] - below[0]) + t * (above[1] - above[0]);
    *slope = NODE_SCALE * length((vector){eastward, high - low, 0});
    return low + t * (high - low);
}
