/* Each thread takes a stretch of bands through several passes, and does one band fewer at either
 * end in each. The seams that this leaves are then filled in. With passes upwards, for
 * threads 1 and 2 and the seams s:
 *
 *     ss111111ssss222222ss
 *     s11111111ss22222222s
 *     11111111112222222222
 */
#include "denoise/wave.h"

#include "core/clamp.h"

/* The bands that are under way should have no more triangles than this, to stay in the cache. */
enum { CACHED_TRIANGLES = 40000 };

/* Threads may have to wait for a seam, so one has at most this part of the work. */
enum { SEAMS_IN_ALL = 24 };

typedef struct wave {
    const tvs_surface *surface;
    tvs_wave_fn *body;
    void *context;
    size_t stretches;
    size_t first_pass, depth;
} wave;

/* The first band of a stretch. All have about as many triangles. */
static size_t start_of(const wave *w, size_t stretch)
{
    const size_t triangle =
        (size_t)((uint64_t)w->surface->padded_triangles * stretch / w->stretches);
    size_t low = 0, high = w->surface->band_count;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (w->surface->bands[middle].triangle < triangle)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void run_band(const wave *w, size_t pass, size_t band, size_t worker)
{
    const tvs_band begin = w->surface->bands[band], end = w->surface->bands[band + 1];
    w->body(w->context, w->first_pass + pass, (tvs_block){begin.triangle, end.triangle, worker},
            (tvs_block){begin.vertex, end.vertex, worker});
}

static void run_stretch(void *context, tvs_block stretch)
{
    const wave *w = context;
    const size_t start = start_of(w, stretch.begin), end = start_of(w, stretch.end);
    for (size_t front = start; front < end; front++)
        for (size_t pass = 0; pass < w->depth && start + 2 * pass <= front; pass++)
            run_band(w, pass, front - pass, stretch.worker);
}

static void run_seam(void *context, tvs_block seam)
{
    const wave *w = context;
    const size_t middle = start_of(w, seam.begin);
    for (size_t pass = 1; pass < w->depth; pass++) {
        const size_t end = tvs_smaller(middle + pass, w->surface->band_count);
        for (size_t band = middle > pass ? middle - pass : 0; band < end; band++)
            run_band(w, pass, band, seam.worker);
    }
}

/* The seams at the two ends of a stretch must not meet. */
static size_t greatest_depth(const wave *w)
{
    const size_t bands = w->surface->band_count;
    size_t lag = tvs_smaller(bands / SEAMS_IN_ALL,
                             CACHED_TRIANGLES / (w->surface->padded_triangles / bands));
    for (size_t i = 0; i < w->stretches; i++)
        lag = tvs_smaller(lag, (start_of(w, i + 1) - start_of(w, i)) / 2);
    return lag + 1;
}

void tvs_wave(const tvs_surface *surface, size_t passes, int threads, tvs_wave_fn *body,
              void *context)
{
    wave w = {surface, body, context, .stretches = (size_t)threads};
    const size_t most = greatest_depth(&w);
    for (size_t rounds = (passes + most - 1) / most; rounds > 0; rounds--) {
        w.depth = (passes - w.first_pass) / rounds;
        tvs_parallel_for(threads, w.stretches, 1, run_stretch, &w);
        if (w.depth > 1)
            tvs_parallel_tasks(threads, w.stretches + 1, 1, run_seam, &w);
        w.first_pass += w.depth;
    }
}
