/* A set of joints is a peak in the density of poles, however broad. Mean shift finds the peaks. */
#include "tuning/clusters.h"

enum { MOST_STEPS = 40 };

/* The radius of the kernel, as a chord. Sharp peaks stay apart down to about 12 degrees. */
static const double BANDWIDTH = 0.3;

/* As shares of that radius: a step that ends the climb, and the distance between equal peaks. */
static const double LEAST_STEP = 0.002, SAME_PEAK = 0.2;

/* The mean of the samples around a direction, under a biweight kernel. */
static vec3 shift(tvs_samples samples, bool unoriented, vec3 from)
{
    vec3 sum = {0, 0, 0};
    for (const tvs_sample *s = samples.of; s < samples.of + samples.count; s++) {
        const vec3 normal = tvs_align(unoriented, from, s->normal);
        const double nearness = 1 - (2 - 2 * vec3_dot(from, normal)) / (BANDWIDTH * BANDWIDTH);
        if (nearness > 0)
            sum = vec3_add_scaled(sum, s->share * nearness * nearness, normal);
    }
    return vec3_normalise(&sum) ? sum : from;
}

static bool is_near(bool unoriented, vec3 a, vec3 b, double share)
{
    return tvs_squared_chord(unoriented, a, b) < pow(share * BANDWIDTH, 2);
}

/* Where the density is even, as around a cylinder, a climb gets nowhere. */
static vec3 climb(tvs_samples samples, bool unoriented, vec3 from)
{
    for (size_t i = 0; i < MOST_STEPS; i++) {
        const vec3 to = shift(samples, unoriented, from);
        if (is_near(unoriented, from, to, LEAST_STEP))
            break;
        from = to;
    }
    return from;
}

/* The first of the clusters below `count` that has this peak, or `count`. Faces join nothing. */
static size_t find_peak(const tvs_clusters *clusters, const vec3 *peaks, size_t count, vec3 peak)
{
    size_t c = 0;
    while (c < count &&
           (clusters->of[c].exact || !is_near(clusters->unoriented, peaks[c], peak, SAME_PEAK)))
        c++;
    return c;
}

tvseg_status tvs_clusters_join_peaks(tvs_clusters *clusters, tvs_samples samples,
                                     tvseg_error *error)
{
    tvs_pool pool = {0};
    vec3 *peaks;
    if (!TVS_ALLOCATE(&pool, peaks, clusters->count))
        return TVS_OUT_OF_MEMORY(error);
    size_t kept = 0;
    for (size_t c = 0; c < clusters->count; c++) {
        const tvs_cluster own = clusters->of[c];
        peaks[kept] =
            own.exact ? own.direction : climb(samples, clusters->unoriented, own.direction);
        const size_t same = own.exact ? kept : find_peak(clusters, peaks, kept, peaks[kept]);
        if (same == kept) {
            clusters->of[kept++] = own;
        } else {
            clusters->of[same].direction = peaks[same];
            clusters->of[same].share += own.share;
        }
    }
    clusters->count = kept;
    tvs_pool_release(&pool);
    return TVSEG_OK;
}
