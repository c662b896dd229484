/* Deciding which face a site near a crease belongs to.
 *
 * Within the noise, both faces pass through such a site, and its tangent plane is either by chance.
 * That would fray the crease. The plane that bisects the faces parts the sites cleanly.
 */
#ifndef TVS_CLOUD_CREASE_H
#define TVS_CLOUD_CREASE_H

#include "cloud/tangent.h"

/* The normal, of either sign, of the site that is the first member. `tangents` are by site. */
vec3 tvs_crease_normal(tvs_neighbourhood around, const tvs_tangent *tangents);

#endif
