/* The exactly flat faces of a mesh. */
#ifndef TVS_TUNING_FACES_H
#define TVS_TUNING_FACES_H

#include "tuning/clusters.h"

enum { TVS_MOST_FACES = 96 };

/* Normals within this angle count as the same. It covers coordinates that were rounded. */
#define TVS_FLAT_ANGLE 1e-3

/* Fills an empty set with an exact cluster for each direction that has enough area in flat faces.
 * Only on a `clean` mesh can a face be a few triangles with no vertex inside. */
tvseg_status tvs_find_faces(const tvs_problem *problem, bool clean, const tvs_deadline *deadline,
                            tvs_clusters *clusters, tvseg_error *error);

#endif
