/* Sums and minima across the lanes of vectors. */
#ifndef TVS_CORE_VREDUCE_H
#define TVS_CORE_VREDUCE_H

#include "core/simd.h"

/* The least lane, in every lane. */
static inline vfloat v_least(vfloat v)
{
#if defined(V_NATIVE) && TVS_LANES == 16
    return v_splat(_mm512_reduce_min_ps(v));
#elif defined(V_NATIVE)
    v = v_min(v, _mm256_permute2f128_ps(v, v, 1));
    v = v_min(v, _mm256_permute_ps(v, _MM_SHUFFLE(1, 0, 3, 2)));
    return v_min(v, _mm256_permute_ps(v, _MM_SHUFFLE(2, 3, 0, 1)));
#else
    float least = V_LANE(v, 0);
    V_EACH_LANE(i) least = V_LANE(v, i) < least ? V_LANE(v, i) : least;
    return v_splat(least);
#endif
}

/* The sum of the lanes. */
static inline float v_sum(vfloat v)
{
#if defined(V_NATIVE) && TVS_LANES == 16
    return _mm512_reduce_add_ps(v);
#elif defined(V_NATIVE)
    v += _mm256_permute2f128_ps(v, v, 1);
    v += _mm256_permute_ps(v, _MM_SHUFFLE(1, 0, 3, 2));
    return v[0] + v[1];
#else
    float sum = 0;
    V_EACH_LANE(i) sum += V_LANE(v, i);
    return sum;
#endif
}

/* Lane i is the sum of the lanes of vectors[i]. */
static inline vfloat v_sum_each(const vfloat vectors[TVS_LANES])
{
#if defined(V_NATIVE) && TVS_LANES == 8
    const vfloat low = _mm256_hadd_ps(_mm256_hadd_ps(vectors[0], vectors[1]),
                                      _mm256_hadd_ps(vectors[2], vectors[3]));
    const vfloat high = _mm256_hadd_ps(_mm256_hadd_ps(vectors[4], vectors[5]),
                                       _mm256_hadd_ps(vectors[6], vectors[7]));
    return _mm256_blend_ps(low, high, 0xF0) + _mm256_permute2f128_ps(low, high, 0x21);
#else
    vfloat sums = v_splat(0);
    V_EACH_LANE(i) V_LANE(sums, i) = v_sum(vectors[i]);
    return sums;
#endif
}

static inline float v_first(vfloat v)
{
    return V_LANE(v, 0);
}

/* Each lane has a value and the place that it came from. Gives the first place of the least. */
static inline size_t v_place_of_least(vfloat values, vfloat places)
{
    const vint is_least = V_MASK(values == v_least(values));
    return (size_t)(int)v_first(v_least(v_select(is_least, places, v_splat(INFINITY))));
}

#endif
