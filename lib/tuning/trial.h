/* Trying clusters out as labels. */
#ifndef TVS_TUNING_TRIAL_H
#define TVS_TUNING_TRIAL_H

#include "tuning/clusters.h"
#include "tuning/evidence.h"

/* Solves A-TV roughly with the clusters as labels, and assigns each sample as its node is. */
tvseg_status tvs_assign_by_trial(const tvs_evidence *evidence, const tvs_lesson *lesson,
                                 const tvs_clusters *clusters, tvseg_error *error);

#endif
