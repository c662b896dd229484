/* A-TV on the nodes that have a choice of labels. */
#ifndef TVS_DETECTION_CONTEST_H
#define TVS_DETECTION_CONTEST_H

#include "detection/search.h"

/* Adds a node to `search->contested`, which the caller restarts, and offers it a label. */
void tvs_offer(tvs_search *search, uint32_t node, uint32_t label, double cost);

/* Chooses among the offers, and makes the choice the search's move. */
tvseg_status tvs_contest(tvs_search *search, tvseg_error *error);

#endif
