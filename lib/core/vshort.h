/* Vectors of TVS_SHORTS 16-bit integers, for the files that are compiled once for each instruction
 * set. The plain build takes eight lanes, which SSE2 and NEON have. Results are exact, so they are
 * the same in every build.
 */
#ifndef TVS_CORE_VSHORT_H
#define TVS_CORE_VSHORT_H

#include "core/simd.h"

#if TVS_LANES == 16
#define TVS_SHORTS 32
#elif TVS_LANES == 8
#define TVS_SHORTS 16
#else
#define TVS_SHORTS 8
#endif

typedef int16_t vshort __attribute__((vector_size(2 * TVS_SHORTS), may_alias));
typedef int32_t vpairs __attribute__((vector_size(2 * TVS_SHORTS))); /* one for two lanes */

#if TVS_SHORTS == 32 && defined(__AVX512BW__)
#define S_NATIVE(operation, a, b) _mm512_##operation##_epi16((__m512i)(a), (__m512i)(b))
#elif TVS_SHORTS == 16 && defined(__AVX2__)
#define S_NATIVE(operation, a, b) _mm256_##operation##_epi16((__m256i)(a), (__m256i)(b))
#elif TVS_SHORTS == 8 && defined(__SSE2__)
#include <emmintrin.h>
#define S_NATIVE(operation, a, b) _mm_##operation##_epi16((__m128i)(a), (__m128i)(b))
#elif TVS_SHORTS == 8 && defined(__ARM_NEON)
#include <arm_neon.h>
#define S_NEON(operation, a, b) v##operation##q_s16((int16x8_t)(a), (int16x8_t)(b))
#endif

#define S_EACH_LANE(i) for (int i = 0; i < TVS_SHORTS; i++) // NOLINT(bugprone-macro-parentheses)

static inline vshort s_splat(int x)
{
    return (int16_t)x + (vshort){0};
}

static inline vshort s_splat_pair(const int16_t pair[2])
{
    int32_t both;
    memcpy(&both, pair, sizeof both);
    return (vshort)(both + (vpairs){0});
}

static inline int16_t s_saturate(int x)
{
    return (int16_t)(x < INT16_MIN ? INT16_MIN : x > INT16_MAX ? INT16_MAX : x);
}

/* a + b, held within the range of the type. */
static inline vshort s_add(vshort a, vshort b)
{
#if defined(S_NATIVE)
    return (vshort)S_NATIVE(adds, a, b);
#elif defined(S_NEON)
    return (vshort)S_NEON(qadd, a, b);
#else
    S_EACH_LANE(i) a[i] = s_saturate(a[i] + b[i]);
    return a;
#endif
}

/* a - b, held within the range of the type. */
static inline vshort s_subtract(vshort a, vshort b)
{
#if defined(S_NATIVE)
    return (vshort)S_NATIVE(subs, a, b);
#elif defined(S_NEON)
    return (vshort)S_NEON(qsub, a, b);
#else
    S_EACH_LANE(i) a[i] = s_saturate(a[i] - b[i]);
    return a;
#endif
}

/* a b / 2^16, rounded down. `b` is above INT16_MIN. */
static inline vshort s_scale(vshort a, vshort b)
{
#if defined(S_NATIVE)
    return (vshort)S_NATIVE(mulhi, a, b);
#elif defined(S_NEON)
    return (vshort)S_NEON(qdmulh, a, b) >> 1;
#else
    S_EACH_LANE(i) a[i] = (int16_t)(a[i] * b[i] >> 16);
    return a;
#endif
}

static inline vshort s_max(vshort a, vshort b)
{
#if defined(S_NATIVE)
    return (vshort)S_NATIVE(max, a, b);
#else
    return (a & (a > b)) | (b & ~(a > b));
#endif
}

static inline vshort s_min(vshort a, vshort b)
{
#if defined(S_NATIVE)
    return (vshort)S_NATIVE(min, a, b);
#else
    return (a & (a < b)) | (b & ~(a < b));
#endif
}

/* No lane may be INT16_MIN. */
static inline vshort s_abs(vshort v)
{
#if defined(S_NATIVE) && TVS_SHORTS == 32
    return (vshort)_mm512_abs_epi16((__m512i)v);
#elif defined(S_NATIVE) && TVS_SHORTS == 16
    return (vshort)_mm256_abs_epi16((__m256i)v);
#else
    return s_max(v, -v);
#endif
}

/* Bit i is set where lane i of `a` is above that of `b`. */
static inline uint32_t s_above(vshort a, vshort b)
{
#if defined(S_NATIVE) && TVS_SHORTS == 32
    return _mm512_cmpgt_epi16_mask((__m512i)a, (__m512i)b);
#elif defined(S_NATIVE) && TVS_SHORTS == 16
    const __m256i mask = (__m256i)(a > b);
    return (uint32_t)_mm_movemask_epi8(
        _mm_packs_epi16(_mm256_castsi256_si128(mask), _mm256_extracti128_si256(mask, 1)));
#elif defined(S_NATIVE)
    return (uint32_t)_mm_movemask_epi8(_mm_packs_epi16((__m128i)(a > b), _mm_setzero_si128()));
#else
    uint32_t bits = 0;
    S_EACH_LANE(i) bits |= (uint32_t)(a[i] > b[i]) << i;
    return bits;
#endif
}

/* a b, with neighbouring lanes added. */
static inline vpairs s_dot(vshort a, vshort b)
{
#if defined(S_NATIVE)
    return (vpairs)S_NATIVE(madd, a, b);
#else
    vpairs sums = {0};
    S_EACH_LANE(i) sums[i / 2] += a[i] * b[i];
    return sums;
#endif
}

static inline int32_t s_total(vpairs sums)
{
#if defined(S_NATIVE)
    typedef int32_t four __attribute__((vector_size(16)));
#if TVS_SHORTS == 32
    const __m256i half = _mm256_add_epi32(_mm512_castsi512_si256((__m512i)sums),
                                          _mm512_extracti64x4_epi64((__m512i)sums, 1));
#elif TVS_SHORTS == 16
    const __m256i half = (__m256i)sums;
#endif
#if TVS_SHORTS > 8
    four v = (four)_mm256_castsi256_si128(half) + (four)_mm256_extracti128_si256(half, 1);
#else
    four v = sums;
#endif
    v += (four)_mm_shuffle_epi32((__m128i)v, 0x4E);
    v += (four)_mm_shuffle_epi32((__m128i)v, 0xB1);
    return v[0];
#else
    int32_t total = 0;
    for (int i = 0; i < TVS_SHORTS / 2; i++)
        total += sums[i];
    return total;
#endif
}

/* The largest lane. */
static inline int s_most(vshort v)
{
    int16_t lanes[TVS_SHORTS], most = INT16_MIN;
    memcpy(lanes, &v, sizeof v);
    _Pragma("GCC unroll 1") S_EACH_LANE(i) most = (int16_t)(lanes[i] > most ? lanes[i] : most);
    return most;
}

#endif
