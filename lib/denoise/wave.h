/* Runs a series of local passes so that the data goes through the cache once for several of them.
 *
 * A pass over a band reads only that band and the two beside it. So each pass can follow one band
 * behind the one before, and find its data still in the cache. Bands side by side are never more
 * than one pass apart, so the result is that of whole passes in turn, at any number of threads.
 */
#ifndef TVS_DENOISE_WAVE_H
#define TVS_DENOISE_WAVE_H

#include "core/parallel.h"
#include "denoise/surface.h"

typedef void tvs_wave_fn(void *context, size_t pass, tvs_block triangles, tvs_block vertices);

/* Calls `body` once for each band in each pass. */
void tvs_wave(const tvs_surface *surface, size_t passes, int threads, tvs_wave_fn *body,
              void *context);

#endif
