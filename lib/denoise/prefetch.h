/* Asks early for what the most frequent passes will read.
 *
 * They read more tables at once than the processor follows, and the first pass of a wave finds them
 * outside the cache.
 */
#ifndef TVS_DENOISE_PREFETCH_H
#define TVS_DENOISE_PREFETCH_H

#include "core/simd.h"
#include "denoise/kernels.h"

enum { TVS_TRIANGLES_AHEAD = 256 }; /* in whole chunks */

/* True once for each chunk that has another so far ahead of it. */
V_INLINE bool tvs_prefetch_is_due(const tvs_fields *fields, size_t t)
{
    return tvs_lane_of(t) == 0 && t + TVS_TRIANGLES_AHEAD < fields->surface->padded_triangles;
}

V_INLINE void tvs_prefetch_tables(const tvs_tables *tables, size_t first)
{
    tvs_prefetch_bytes(tables->now + first, sizeof(tvs_quad[TVS_MAX_LANES]));
    tvs_prefetch_bytes(tables->before + first, sizeof(tvs_quad[TVS_MAX_LANES]));
}

V_INLINE void tvs_prefetch_for_turn(const tvs_fields *fields, size_t t)
{
    if (!tvs_prefetch_is_due(fields, t))
        return;
    const size_t ahead = t + TVS_TRIANGLES_AHEAD, chunk = tvs_chunk_of(ahead);
    tvs_prefetch_bytes(&fields->surface->facets[chunk], sizeof(tvs_facets));
    tvs_prefetch_bytes(&fields->couplings[chunk], sizeof(tvs_couplings));
    tvs_prefetch_tables(&fields->normals, ahead);
    tvs_prefetch_bytes(fields->corners + tvs_corner_slot(ahead, 0),
                       sizeof(tvs_quad[3][TVS_MAX_LANES]));
}

V_INLINE void tvs_prefetch_for_diffusion(const tvs_diffusion *job, size_t t)
{
    if (!tvs_prefetch_is_due(job->fields, t))
        return;
    const size_t ahead = t + TVS_TRIANGLES_AHEAD, chunk = tvs_chunk_of(ahead);
    tvs_prefetch_bytes(job->fields->surface->facets[chunk].neighbours, sizeof(tvs_ints[3]));
    if (job->reach == TVS_UP_TO_CREASES)
        tvs_prefetch_bytes(job->fields->couplings[chunk].weights, sizeof(tvs_floats[3]));
    tvs_prefetch_tables(&job->table, ahead);
}

#endif
