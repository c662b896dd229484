#include "cloud/tangent.h"

/* Noise explains heights up to this many deviations, and a plane's own tilt up to this share of the
 * distance from its site. */
static const double deviations = 3, tilt = 0.1;

/* A misfit below this share of the reach is as good as none. On a clean curved surface all the
 * planes then count alike, and their tilts cancel. */
static const double least_misfit = 0.04;

/* The planes around a site have a mean width of 0.6 on a random surface, and a little less at its
 * border. A scan line stays below this until its noise is about 3 steps along it. */
static const double least_mean_width = 0.42;

/* A site on a crease has good planes on its rim only, so one in this many is enough. */
enum { MEMBERS_PER_SUPPORTER = 5 };

/* What a neighbour's plane says about the site. */
typedef struct opinion {
    const tvs_plane *plane;
    double height; /* of the site above it */
    double weight;
} opinion;

/* A plane counts for less if it is thick or misses the site, and for next to nothing if it was
 * fitted to a line. The site's height is one sample, so it says less than the plane's variance. */
static double weight_of(const tvs_plane *plane, double height, double reach)
{
    const double misfit = (plane->variance + height * height / 4) / (reach * reach);
    const double doubt = least_misfit * least_misfit + tvs_lesser(misfit, 1e6) + !plane->wide;
    return 1 / (doubt * doubt);
}

static bool passes_through(const tvs_plane *plane, double height, double square_distance)
{
    return height * height <=
           deviations * deviations * plane->variance + tilt * tilt * square_distance;
}

/* cos^8 falls to a half at 24 degrees, and leaves out the other face of a crease. */
static double likeness(double cosine)
{
    const double square = cosine * cosine;
    return square * square * square * square;
}

/* The weighted mean of the planes that are like the best. */
static tvs_tangent blend(const opinion *opinions, size_t count)
{
    const opinion *best = opinions;
    for (size_t k = 1; k < count; k++)
        best = opinions[k].weight > best->weight ? &opinions[k] : best;
    vec3 normal = {0};
    double height = 0, variance = 0, total = 0;
    for (size_t k = 0; k < count; k++) {
        const opinion o = opinions[k];
        const double cosine = vec3_dot(o.plane->normal, best->plane->normal);
        const double weight = o.weight * likeness(cosine);
        normal = vec3_add_scaled(normal, copysign(weight, cosine), o.plane->normal);
        height += copysign(weight, cosine) * o.height;
        variance += weight * o.plane->variance;
        total += weight;
    }
    return (tvs_tangent){.normal = vec3_unit(normal),
                         .height = height / total,
                         .tolerance = deviations * sqrt(variance / total)};
}

typedef struct census {
    size_t wide, flat, supporting;
    double width; /* summed */
} census;

static tvs_standing standing_of(census planes, size_t count)
{
    if (2 * planes.wide > count && MEMBERS_PER_SUPPORTER * planes.supporting >= count)
        return planes.width < least_mean_width * (double)count ? TVS_ON_RIBBON : TVS_ON_SURFACE;
    return 2 * planes.flat > count ? TVS_OFF_SURFACE : TVS_NO_SURFACE;
}

tvs_tangent tvs_tangent_at(vec3 place, tvs_neighbourhood around, const tvs_plane *planes)
{
    const vec3 furthest = tvs_member_position(around, around.count - 1);
    const double reach = tvs_greater(vec3_norm(vec3_sub(furthest, place)), 1e-70);
    opinion opinions[TVS_NEIGHBOURS];
    census tally = {0};
    for (size_t k = 0; k < around.count; k++) {
        const tvs_plane *plane = &planes[around.members[k]];
        const vec3 offset = vec3_sub(place, tvs_member_position(around, k));
        const double height = plane->height + vec3_dot(plane->normal, offset);
        opinions[k] = (opinion){plane, height, weight_of(plane, height, reach)};
        tally.wide += plane->wide;
        tally.width += plane->width;
        tally.flat += plane->flat;
        tally.supporting += plane->flat & passes_through(plane, height, vec3_dot(offset, offset));
    }
    tvs_tangent tangent = blend(opinions, around.count);
    tangent.reach = reach;
    tangent.standing = standing_of(tally, around.count);
    return tangent;
}
