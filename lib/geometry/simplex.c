#include "geometry/simplex.h"

#include <math.h>

/* The shift that gives the entries above `floor` a sum of 1. */
static double shift_above(size_t count, const double *point, double floor)
{
    double sum = 0, kept = 0;
    for (size_t l = 0; l < count; l++) {
        sum += point[l] > floor ? point[l] : 0;
        kept += point[l] > floor;
    }
    return (sum - 1) / kept;
}

/* max(x - shift, 0), with the shift by Michelot's iteration, which rises to it without sorting. */
void tvs_simplex_project(size_t count, double *point)
{
    double largest = -INFINITY;
    for (size_t l = 0; l < count; l++)
        largest = point[l] > largest ? point[l] : largest;
    for (size_t l = 0; l < count; l++)
        point[l] -= largest; /* so that the 1 is not lost beside huge entries */
    double shift = -1, next = shift_above(count, point, shift);
    while (next > shift) {
        shift = next;
        next = shift_above(count, point, shift);
    }
    for (size_t l = 0; l < count; l++)
        point[l] = point[l] > shift ? point[l] - shift : 0;
}

/* phi (g - phi.g), entry by entry. */
double tvs_simplex_gradient(size_t count, const double *point, double *gradient)
{
    double mean = 0, squared_norm = 0;
    for (size_t l = 0; l < count; l++)
        mean += point[l] * gradient[l];
    for (size_t l = 0; l < count; l++) {
        const double excess = gradient[l] - mean;
        gradient[l] = point[l] * excess;
        squared_norm += gradient[l] * excess;
    }
    return squared_norm;
}

/* The square roots of the weights move on a great circle: with a = |v|, the end is
 * phi (cos(a / 2) + sin(a / 2) v / (a phi))^2. */
void tvs_simplex_exp(size_t count, const double *point, double step, const double *velocity,
                     double *end)
{
    double squared_speed = 0;
    for (size_t l = 0; l < count; l++)
        squared_speed += point[l] > 0 ? velocity[l] * velocity[l] / point[l] : 0;
    const double speed = sqrt(squared_speed), half = step * speed / 2;
    const double keep = cos(half), move = speed > 0 ? sin(half) / speed : 0;
    double sum = 0;
    for (size_t l = 0; l < count; l++) {
        const double root = point[l] > 0 ? keep + move * velocity[l] / point[l] : 0;
        sum += end[l] = point[l] * root * root;
    }
    for (size_t l = 0; l < count; l++)
        end[l] *= 1 / sum; /* a long descent would amplify the rounding in the sum */
}
