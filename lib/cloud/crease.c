#include "cloud/crease.h"

/* Tangent planes within 20 degrees are of one face. */
static const double same_face_cosine = 0.94;

/* Fewer members than this are no face, but chance. */
enum { LEAST_MEMBERS = 5 };

/* The mean of some members' tangent planes, with the site as the origin. */
typedef struct face {
    vec3 normal, centre;
    double height; /* of the site above it */
    size_t count;
} face;

/* Takes the members that are like the first of those `left`, which has a bit for each. */
static face take_face(tvs_neighbourhood around, const tvs_tangent *tangents, uint32_t *left)
{
    const vec3 seed = tangents[around.members[__builtin_ctz(*left)]].normal;
    face sum = {0};
    for (uint32_t rest = *left; rest; rest &= rest - 1) {
        const size_t k = (size_t)__builtin_ctz(rest);
        const tvs_tangent *tangent = &tangents[around.members[k]];
        const double cosine = vec3_dot(tangent->normal, seed), sign = copysign(1, cosine);
        if (fabs(cosine) < same_face_cosine)
            continue;
        const vec3 offset =
            vec3_sub(tvs_member_position(around, k), tvs_member_position(around, 0));
        sum.normal = vec3_add_scaled(sum.normal, sign, tangent->normal);
        sum.centre = vec3_add(sum.centre, offset);
        sum.height += sign * (tangent->height - vec3_dot(tangent->normal, offset));
        sum.count++;
        *left &= ~(UINT32_C(1) << k);
    }
    const double share = 1 / (double)sum.count;
    return (face){vec3_unit(sum.normal), vec3_scale(share, sum.centre), share * sum.height,
                  sum.count};
}

/* How far the site lies beyond a face's plane, as seen from the other face. */
static double beyond(const face *plane, const face *other)
{
    const double other_height = plane->height + vec3_dot(plane->normal, other->centre);
    return other_height > 0 ? -plane->height : plane->height;
}

/* A site of one face lies in that plane, and short of the other's. A plane that misses the site
 * cannot have it, as where a wall stands on a floor that goes on behind it. */
static bool wins(const face *rival, const face *holder, double tolerance)
{
    if (rival->count < LEAST_MEMBERS || holder->count < LEAST_MEMBERS)
        return rival->count >= LEAST_MEMBERS;
    return fabs(rival->height) <= tolerance && beyond(rival, holder) > beyond(holder, rival);
}

static bool is_one_face(tvs_neighbourhood around, const tvs_tangent *tangents)
{
    const vec3 normal = tangents[around.members[0]].normal;
    double least = 1;
    for (size_t k = 1; k < around.count; k++)
        least = tvs_lesser(least, fabs(vec3_dot(normal, tangents[around.members[k]].normal)));
    return least >= same_face_cosine;
}

vec3 tvs_crease_normal(tvs_neighbourhood around, const tvs_tangent *tangents)
{
    const tvs_tangent *own = &tangents[around.members[0]];
    vec3 normal = own->normal;
    if (is_one_face(around, tangents))
        return normal;
    uint32_t left = (UINT32_C(1) << around.count) - 1;
    face holder = take_face(around, tangents, &left);
    while (left) {
        const face rival = take_face(around, tangents, &left);
        if (wins(&rival, &holder, own->tolerance)) {
            holder = rival;
            normal = rival.normal;
        }
    }
    return normal;
}
