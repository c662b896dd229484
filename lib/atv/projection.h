/* Projection of a row onto the simplex, with no sort: phi = max(trial - level, 0). */
#ifndef TVS_ATV_PROJECTION_H
#define TVS_ATV_PROJECTION_H

#include "atv/vrow.h"

/* The level at which the entries of `trial` where `key` exceeds `floor` would sum to 1. */
V_TEMPLATE float level_of_support(const float *trial, const float *key, float floor, size_t width,
                                  float *count)
{
    vfloat sum = v_splat(0), members = v_splat(0);
    for (size_t l = 0; l < width; l += TVS_LANES) {
        const vint inside = V_MASK(v_load(key + l) > floor);
        sum += v_keep(inside, v_load(trial + l));
        members += v_keep(inside, v_splat(1));
    }
    *count = v_sum(members);
    return (v_sum(sum) - 1) / *count;
}

V_TEMPLATE bool keeps_support(const float *trial, float level, const float *phi, size_t width)
{
    vint differs = {0};
    for (size_t l = 0; l < width; l += TVS_LANES)
        differs |= V_MASK(v_load(trial + l) > level) ^ V_MASK(v_load(phi + l) > 0);
    return v_bits(differs) == 0;
}

/* Any support gives a level at or below the true one, and the entries above that level are a better
 * support (Michelot 1986). The support of the last phi is nearly always right at once. */
V_TEMPLATE float simplex_level(const float *trial, const float *phi, size_t width)
{
    float count = 0, level = level_of_support(trial, phi, 0, width, &count);
    if (keeps_support(trial, level, phi, width))
        return level;
    for (float before = INFINITY;; before = count) { // NOLINT: the count is a small whole number
        const float next = level_of_support(trial, trial, level, width, &count);
        if (count >= before || count == 0)
            return level;
        level = next;
    }
}

#endif
