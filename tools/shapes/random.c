#include "shapes/random.h"

#include <math.h>

/* SplitMix64, by Steele, Lea and Flood. */
uint64_t shape_random_bits(shape_random *random)
{
    uint64_t z = random->state += 0x9e3779b97f4a7c15;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
    z = (z ^ z >> 27) * 0x94d049bb133111eb;
    return z ^ z >> 31;
}

size_t shape_random_below(shape_random *random, size_t count)
{
    return (size_t)(shape_random_bits(random) % count);
}

double shape_random_uniform(shape_random *random)
{
    return (double)(shape_random_bits(random) >> 11) * 0x1p-53;
}

/* Box and Muller's transform. */
double shape_random_normal(shape_random *random)
{
    const double radius = sqrt(-2 * log(1 - shape_random_uniform(random)));
    return radius * cos(2 * M_PI * shape_random_uniform(random));
}

void shape_random_direction(shape_random *random, double direction[3])
{
    const double z = 2 * shape_random_uniform(random) - 1;
    const double longitude = 2 * M_PI * shape_random_uniform(random);
    direction[0] = sqrt(1 - z * z) * cos(longitude);
    direction[1] = sqrt(1 - z * z) * sin(longitude);
    direction[2] = z;
}
