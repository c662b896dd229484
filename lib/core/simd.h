/* Vectors of TVS_LANES floats, for the files that are compiled once for each instruction set.
 *
 * With one lane a vector is a float and a kernel is plain C. With more, the usual operators come
 * from the compiler's vector extension. What has no operator is an intrinsic where the instruction
 * set has one, and otherwise a loop over the lanes, so that any width can be tested on any machine.
 */
#ifndef TVS_CORE_SIMD_H
#define TVS_CORE_SIMD_H

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#define TVS_JOIN_TOKENS(name, suffix) name##_##suffix
#define TVS_JOIN(name, suffix) TVS_JOIN_TOKENS(name, suffix)

/* The name of this build of a table that TVS_DECLARE_KERNELS declares. */
#define TVS_KERNELS(name) TVS_JOIN(name, TVS_KERNEL_SUFFIX)

#if TVS_LANES == 1
typedef float vfloat;
typedef int32_t vint;
#define V_LANE(vector, i) (vector)
#define V_MASK(comparison) (-(vint)(comparison))
#else
typedef float vfloat __attribute__((vector_size(4 * TVS_LANES)));
typedef int32_t vint __attribute__((vector_size(4 * TVS_LANES)));
#define V_LANE(vector, i) (vector)[i]
#define V_MASK(comparison) (comparison) /* all bits set in the lanes where it holds */
#endif

#if TVS_LANES == 16 && defined(__AVX512F__)
#include <immintrin.h>
#define V_NATIVE(operation) _mm512_##operation##_ps
#elif TVS_LANES == 8 && defined(__AVX2__)
#include <immintrin.h>
#define V_NATIVE(operation) _mm256_##operation##_ps
#endif

#define V_EACH_LANE(i) for (int i = 0; i < TVS_LANES; i++) // NOLINT(bugprone-macro-parentheses)

/* For functions that pass several vectors, which a real call would move through memory, or that
 * must be compiled anew for each constant that they are given. Builds for debugging are spared
 * that, since it takes most of their time. */
#if defined(__OPTIMIZE__) && !defined(TVS_NO_FORCED_INLINING)
#define V_INLINE static inline __attribute__((always_inline))
#else
#define V_INLINE static inline
#endif

enum { TVS_CACHE_LINE = 64 };

/* Its callers must be V_INLINE too, as GCC drops calls that only prefetch. */
V_INLINE void tvs_prefetch_bytes(const void *start, size_t bytes)
{
    for (size_t at = 0; at < bytes; at += TVS_CACHE_LINE)
        __builtin_prefetch((const char *)start + at);
}

static inline vfloat v_splat(float x)
{
    return x - (vfloat){0};
}

static inline vfloat v_load(const float *from)
{
    vfloat v;
    memcpy(&v, from, sizeof v);
    return v;
}

static inline void v_store(float *to, vfloat v)
{
    memcpy(to, &v, sizeof v);
}

static inline vint v_splat_int(int32_t x)
{
    return x + (vint){0};
}

static inline vint v_load_int(const int32_t *from)
{
    vint v;
    memcpy(&v, from, sizeof v);
    return v;
}

static inline void v_store_int(int32_t *to, vint v)
{
    memcpy(to, &v, sizeof v);
}

/* 0, 1, 2, ... */
static inline vfloat v_ramp(void)
{
    static const float ramp[16] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    return v_load(ramp);
}

static inline vint v_ramp_int(void)
{
    static const int32_t ramp[16] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    return v_load_int(ramp);
}

/* mask ? a : b, for a mask from V_MASK. */
static inline vfloat v_select(vint mask, vfloat a, vfloat b)
{
#if TVS_LANES == 1
    return mask ? a : b;
#elif defined(V_NATIVE) && TVS_LANES == 8
    return _mm256_blendv_ps(b, a, (vfloat)mask);
#else
    return (vfloat)((mask & (vint)a) | (~mask & (vint)b));
#endif
}

static inline vint v_select_int(vint mask, vint a, vint b)
{
    return (mask & a) | (~mask & b);
}

/* Bit i is set where lane i of the mask is. */
static inline unsigned v_bits(vint mask)
{
#if defined(V_NATIVE) && TVS_LANES == 16
    return _mm512_movepi32_mask((__m512i)mask);
#elif defined(V_NATIVE)
    return (unsigned)_mm256_movemask_ps((vfloat)mask);
#else
    unsigned bits = 0;
    V_EACH_LANE(i) bits |= (unsigned)(V_LANE(mask, i) != 0) << i;
    return bits;
#endif
}

static inline vfloat v_min(vfloat a, vfloat b)
{
#ifdef V_NATIVE
    return V_NATIVE(min)(a, b);
#else
    return v_select(V_MASK(a < b), a, b);
#endif
}

static inline vfloat v_max(vfloat a, vfloat b)
{
#ifdef V_NATIVE
    return V_NATIVE(max)(a, b);
#else
    return v_select(V_MASK(a > b), a, b);
#endif
}

static inline vfloat v_abs(vfloat v)
{
#if TVS_LANES == 1
    return fabsf(v);
#else
    return (vfloat)((vint)v & INT32_MAX);
#endif
}

static inline vfloat v_clamp(vfloat v, float least, float most)
{
    return v_min(v_max(v, v_splat(least)), v_splat(most));
}

/* Rounds small values to multiples of about 1e-9, so that what decays reaches 0 and neither it
 * nor its square is ever a denormal. */
static inline vfloat v_flush(vfloat v)
{
    return (v + 0x1.8p-7F) - 0x1.8p-7F;
}

static inline vfloat v_sqrt(vfloat v)
{
#ifdef V_NATIVE
    return V_NATIVE(sqrt)(v);
#else
    V_EACH_LANE(i) V_LANE(v, i) = sqrtf(V_LANE(v, i));
    return v;
#endif
}

/* a b + c, rounded once where the instruction set can. */
static inline vfloat v_fma(vfloat a, vfloat b, vfloat c)
{
#ifdef V_NATIVE
    return V_NATIVE(fmadd)(a, b, c);
#else
    return a * b + c;
#endif
}

/* mask ? v : 0 */
static inline vfloat v_keep(vint mask, vfloat v)
{
#if TVS_LANES == 1
    return mask ? v : 0;
#else
    return (vfloat)(mask & (vint)v);
#endif
}

/* A positive vector, with the signs of another. */
static inline vfloat v_with_sign(vfloat size, vfloat sign)
{
#if TVS_LANES == 1
    return copysignf(size, sign);
#else
    return (vfloat)((vint)size | ((vint)sign & INT32_MIN));
#endif
}

#endif
