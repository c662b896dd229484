/* Keeping a number within bounds. */
#ifndef TVS_CORE_CLAMP_H
#define TVS_CORE_CLAMP_H

#include <stddef.h>

static inline size_t tvs_smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

static inline size_t tvs_clamp(size_t value, size_t least, size_t most)
{
    return value < least ? least : value > most ? most : value;
}

/* Unlike fminf() and fmaxf(), it needs no call. */
static inline float tvs_clampf(float value, float least, float most)
{
    return value < least ? least : value > most ? most : value;
}

#endif
