/* Choosing a sign for each of many things, from votes on whether two of them have the same.
 *
 * Groups merge as in Boruvka's algorithm, each with the group that it has the clearest vote on. All
 * the votes between two groups are added up, so that a few wrong ones cannot turn a large group
 * over, as they can where signs follow a spanning tree.
 */
#ifndef TVS_CLOUD_VOTES_H
#define TVS_CLOUD_VOTES_H

#include "core/error.h"

typedef struct tvs_vote {
    uint32_t ends[2];
    float weight; /* positive for the same sign, negative for opposite ones */
} tvs_vote;

typedef struct tvs_verdict {
    uint32_t group; /* of the things that votes connect; numbered in the order of their first */
    bool negative;  /* compared with the first of its group */
} tvs_verdict;

/* Gives a verdict on each of `count` things, and uses up the votes. */
tvseg_status tvs_count_votes(tvs_vote *votes, size_t vote_count, tvs_verdict *verdicts,
                             size_t count, tvseg_error *error);

#endif
