/* Asks early for what the most frequent passes will read.
 *
 * They read many tables at once, and each a little out of order, which the processor does not
 * foresee. On a mesh that outgrows the cache they would spend most of their time waiting.
 */
#ifndef TVS_DENOISE_PREFETCH_H
#define TVS_DENOISE_PREFETCH_H

#include "core/simd.h"
#include "denoise/kernels.h"

enum {
    TVS_TRIANGLES_AHEAD = 256, /* in whole chunks, and beyond most neighbours */
    TVS_ROWS_AHEAD = 12,
};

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
    tvs_prefetch_tables(job->table, ahead);
}

/* Those that a later row names, in the lanes of the vector that starts at vertex v. */
V_INLINE void tvs_prefetch_corners(const tvs_fields *fields, size_t row, size_t v)
{
    const tvs_surface *surface = fields->surface;
    if (row + TVS_ROWS_AHEAD >= surface->first_row[tvs_chunk_of(surface->padded_vertices)])
        return;
    const int32_t *slots = surface->rows[row + TVS_ROWS_AHEAD] + tvs_lane_of(v);
    _Pragma("GCC unroll 16") for (size_t i = 0; i < TVS_LANES; i++)
        __builtin_prefetch(fields->corners + slots[i]);
}

#endif
