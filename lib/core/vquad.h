/* Moving between tables of quads and vectors. Transposing is faster than gather instructions. */
#ifndef TVS_CORE_VQUAD_H
#define TVS_CORE_VQUAD_H

#include "core/lanes.h"
#include "core/simd.h"

typedef struct vquad {
    vfloat x, y, z, w;
} vquad;

static inline vquad vquad_add(vquad a, vquad b)
{
    return (vquad){a.x + b.x, a.y + b.y, a.z + b.z, a.w + b.w};
}

#ifdef V_NATIVE

/* Transposes each group of four lanes. */
V_INLINE vquad vquad_transpose(vquad q)
{
    const vfloat a = V_NATIVE(unpacklo)(q.x, q.y), b = V_NATIVE(unpackhi)(q.x, q.y);
    const vfloat c = V_NATIVE(unpacklo)(q.z, q.w), d = V_NATIVE(unpackhi)(q.z, q.w);
    return (vquad){V_NATIVE(shuffle)(a, c, 0x44), V_NATIVE(shuffle)(a, c, 0xee),
                   V_NATIVE(shuffle)(b, d, 0x44), V_NATIVE(shuffle)(b, d, 0xee)};
}

/* The quads at every fourth index, side by side. */
V_INLINE vfloat v_load_quads(const tvs_quad *table, const int32_t *at)
{
    const __m256 low = _mm256_loadu2_m128(&table[at[4]].x, &table[at[0]].x);
#if TVS_LANES == 8
    return low;
#else
    return _mm512_insertf32x8(_mm512_castps256_ps512(low),
                              _mm256_loadu2_m128(&table[at[12]].x, &table[at[8]].x), 1);
#endif
}

V_INLINE void v_store_quads(tvs_quad *to, vfloat v)
{
#if TVS_LANES == 8
    _mm256_storeu2_m128(&to[4].x, &to[0].x, v);
#else
    _mm256_storeu2_m128(&to[4].x, &to[0].x, _mm512_castps512_ps256(v));
    _mm256_storeu2_m128(&to[12].x, &to[8].x, _mm512_extractf32x8_ps(v, 1));
#endif
}

#endif

/* Lane i is table[at[i]]. */
V_INLINE vquad vquad_gather(const tvs_quad *table, const int32_t *at)
{
#ifdef V_NATIVE
    return vquad_transpose((vquad){v_load_quads(table, at), v_load_quads(table, at + 1),
                                   v_load_quads(table, at + 2), v_load_quads(table, at + 3)});
#else
    vquad q = {0};
    V_EACH_LANE(i)
    {
        V_LANE(q.x, i) = table[at[i]].x;
        V_LANE(q.y, i) = table[at[i]].y;
        V_LANE(q.z, i) = table[at[i]].z;
        V_LANE(q.w, i) = table[at[i]].w;
    }
    return q;
#endif
}

/* Lane i is from[i]. */
V_INLINE vquad vquad_load(const tvs_quad *from)
{
    static const int32_t ramp[16] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    return vquad_gather(from, ramp);
}

V_INLINE void vquad_store(tvs_quad *to, vquad q)
{
#ifdef V_NATIVE
    const vquad rows = vquad_transpose(q);
    v_store_quads(to, rows.x);
    v_store_quads(to + 1, rows.y);
    v_store_quads(to + 2, rows.z);
    v_store_quads(to + 3, rows.w);
#else
    V_EACH_LANE(i)
    {
        to[i] = (tvs_quad){V_LANE(q.x, i), V_LANE(q.y, i), V_LANE(q.z, i), V_LANE(q.w, i)};
    }
#endif
}

#endif
