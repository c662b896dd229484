/* Trying clusters out as labels. */
#ifndef TVS_TUNING_TRIAL_H
#define TVS_TUNING_TRIAL_H

#include "problem/driver.h"
#include "tuning/clusters.h"

/* Solves A-TV roughly with the clusters as labels, and assigns each sample as its node is. */
tvseg_status tvs_assign_by_trial(const tvs_problem *problem, const tvs_settings *settings,
                                 const tvs_clusters *clusters, tvs_samples samples,
                                 tvseg_error *error);

#endif
