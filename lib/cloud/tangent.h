/* The tangent plane at a site, from the planes of its neighbours.
 *
 * Near a crease, a site's own neighbourhood spans two faces, and its plane fits neither. Some of
 * its neighbours lie further from the crease, and their planes are thin and still pass through it.
 */
#ifndef TVS_CLOUD_TANGENT_H
#define TVS_CLOUD_TANGENT_H

#include "cloud/plane.h"

enum { TVS_NEIGHBOURS = 20 }; /* in a neighbourhood, with the site itself */

/* From the surest to the least sure. */
typedef enum tvs_standing {
    TVS_ON_SURFACE,
    TVS_ON_RIBBON,   /* a narrow surface, or only a scan line that noise has widened */
    TVS_OFF_SURFACE, /* the neighbours form a surface, which misses the site */
    TVS_NO_SURFACE,  /* they follow a line or fill a volume, and the plane is only a best guess */
} tvs_standing;

typedef struct tvs_tangent {
    vec3 normal;      /* of either sign */
    double height;    /* of the site above the plane */
    double tolerance; /* the height up to which noise explains a point */
    double reach;     /* the radius of the neighbourhood; never 0 */
    tvs_standing standing;
    bool thinned; /* the neighbourhood was one of a thinned cloud */
} tvs_tangent;

/* A stray is an outlier, or part of something like a wire or a bush. */
static inline bool tvs_is_stray(const tvs_tangent *tangent)
{
    return tangent->standing > TVS_ON_RIBBON;
}

/* `planes` are by site of the neighbourhood's tree. */
tvs_tangent tvs_tangent_at(vec3 place, tvs_neighbourhood around, const tvs_plane *planes);

#endif
