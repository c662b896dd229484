/* Comparing directions quickly, with or without their signs. */
#ifndef TVS_NOISE_CHORD_H
#define TVS_NOISE_CHORD_H

#include "geometry/sphere.h"

/* The normal, with the sign that is nearer to `reference` if signs do not count. */
static inline vec3 tvs_align(bool unoriented, vec3 reference, vec3 normal)
{
    return unoriented ? tvs_sphere_nearer_sign(reference, normal) : normal;
}

/* The square of the chord between two directions, which stands in for that of their angle. */
static inline double tvs_squared_chord(bool unoriented, vec3 a, vec3 b)
{
    const vec3 chord = vec3_sub(tvs_align(unoriented, a, b), a);
    return vec3_dot(chord, chord);
}

#endif
