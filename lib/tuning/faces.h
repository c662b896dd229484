/* The flat faces of a clean mesh. */
#ifndef TVS_TUNING_FACES_H
#define TVS_TUNING_FACES_H

#include "tuning/clusters.h"

/* Fills an empty set with exact clusters for the `most` directions that have the most area in flat
 * faces. Normals within the angle `tolerance` count as the same. */
tvseg_status tvs_find_faces(const tvs_problem *problem, double tolerance, size_t most,
                            tvs_clusters *clusters, tvseg_error *error);

#endif
