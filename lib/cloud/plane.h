/* The plane that fits the neighbourhood of a site. */
#ifndef TVS_CLOUD_PLANE_H
#define TVS_CLOUD_PLANE_H

#include "mesh/kd_tree.h"

/* Sites of one tree, the nearest to some place first. */
typedef struct tvs_neighbourhood {
    const tvs_site *sites;
    const uint32_t *members;
    size_t count;
} tvs_neighbourhood;

static inline vec3 tvs_member_position(tvs_neighbourhood around, size_t member)
{
    return around.sites[around.members[member]].position;
}

typedef struct tvs_plane {
    vec3 normal;
    double height;   /* of its site above it */
    double variance; /* of the members' heights */
    float width;     /* their least variance within the plane over their greatest */
    bool wide;       /* the members do not follow one curve, as on a scan line */
    bool flat;       /* they are wide, and much thinner than that */
} tvs_plane;

/* By least squares, for the site that is the first member. */
tvs_plane tvs_plane_fit(tvs_neighbourhood around);

#endif
