/* Loops over a whole row of doubles, in runs that the compiler turns into vector instructions. */
#ifndef TVS_ATV_DENSE_H
#define TVS_ATV_DENSE_H

#include <string.h>

#include "atv/rows.h"
#include "mesh/box.h"

/* The places in a run of TVS_LEAST_SPAN. As a loop it is vectorised, and unrolled it is not. */
// NOLINTBEGIN(bugprone-macro-parentheses)
#define TVS_EACH_IN_RUN(k) _Pragma("GCC unroll 1") for (size_t k = 0; k < TVS_LEAST_SPAN; k++)
// NOLINTEND(bugprone-macro-parentheses)

/* `count` is a multiple of TVS_LEAST_SPAN. */
static inline double tvs_dense_least(const double *row, size_t count)
{
    double least[TVS_LEAST_SPAN];
    memcpy(least, row, sizeof least);
    for (size_t i = TVS_LEAST_SPAN; i < count; i += TVS_LEAST_SPAN)
        TVS_EACH_IN_RUN (k)
            least[k] = tvs_lesser(least[k], row[i + k]);
    return tvs_lesser(tvs_lesser(tvs_lesser(least[0], least[1]), tvs_lesser(least[2], least[3])),
                      tvs_lesser(tvs_lesser(least[4], least[5]), tvs_lesser(least[6], least[7])));
}

/* The first place of the least entry, whose value is given. */
static inline size_t tvs_dense_find(const double *row, double least)
{
    for (size_t i = 0;; i += TVS_LEAST_SPAN) {
        uint64_t found = 0;
        TVS_EACH_IN_RUN (k)
            found |= (uint64_t)(row[i + k] <= least) << k;
        if (found)
            return i + (size_t)__builtin_ctzll(found);
    }
}

static inline size_t tvs_dense_place_of_least(const double *row, size_t count)
{
    return tvs_dense_find(row, tvs_dense_least(row, count));
}

#endif
