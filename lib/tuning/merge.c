/* Clustering from the bottom up: the cluster that is missed least joins its nearest. */
#include "tuning/clusters.h"

typedef struct match {
    size_t partner;
    double squared_chord, loss;
} match;

typedef struct merger {
    tvs_clusters *clusters;
    const tvs_merging *merging;
    match *matches; /* by cluster */
} merger;

/* When their number is free, flat faces keep their labels. */
static bool is_protected(const tvs_cluster *cluster, const tvs_merging *merging)
{
    return cluster->exact && merging->count == 0;
}

/* share x distance x (distance / width). The last factor favours a sharp peak, as a flat face
 * makes, over a piece of a curved surface, which is about as wide as its neighbours are far. */
static double loss_of(const tvs_cluster *lost, double squared_chord, const tvs_merging *merging)
{
    if (is_protected(lost, merging))
        return INFINITY;
    const double share = fmax(0, lost->share - merging->speck);
    const double distance = fmax(0, sqrt(squared_chord) - merging->noise);
    const double width = sqrt(lost->variance + merging->blur * merging->blur);
    return share * distance * distance / width;
}

static void find_match(const merger *job, size_t i)
{
    const tvs_clusters *clusters = job->clusters;
    match best = {i, INFINITY, INFINITY};
    for (size_t j = 0; j < clusters->count; j++) {
        const double squared_chord = tvs_squared_chord(
            clusters->unoriented, clusters->of[i].direction, clusters->of[j].direction);
        if (squared_chord < best.squared_chord && j != i)
            best = (match){j, squared_chord, 0};
    }
    best.loss = loss_of(&clusters->of[i], best.squared_chord, job->merging);
    job->matches[i] = best;
}

static size_t least_missed(const merger *job)
{
    size_t least = 0;
    for (size_t i = 1; i < job->clusters->count; i++)
        least = job->matches[i].loss < job->matches[least].loss ? i : least;
    return least;
}

static double squares_about(const tvs_cluster *cluster, vec3 point, bool unoriented)
{
    return cluster->share *
           (cluster->variance + tvs_squared_chord(unoriented, cluster->direction, point));
}

/* Turns `kept` into the union of both. A face that outweighs the rest is also their median. */
static void join(tvs_cluster *kept, tvs_cluster lost, const merger *job)
{
    const bool unoriented = job->clusters->unoriented;
    const tvs_cluster own = *kept;
    vec3 sum = vec3_add_scaled(vec3_scale(own.share, own.direction), lost.share,
                               tvs_align(unoriented, own.direction, lost.direction));
    kept->exact = is_protected(&own, job->merging) || (own.exact && own.share > 2 * lost.share);
    if (!kept->exact && vec3_normalise(&sum))
        kept->direction = sum;
    kept->share += lost.share;
    kept->variance = (squares_about(&own, kept->direction, unoriented) +
                      squares_about(&lost, kept->direction, unoriented)) /
                     kept->share;
}

/* The last cluster takes the place of the lost one. */
static void merge_away(const merger *job, size_t lost)
{
    tvs_clusters *clusters = job->clusters;
    const size_t partner = job->matches[lost].partner, last = --clusters->count;
    const size_t kept = partner == last ? lost : partner;
    join(&clusters->of[partner], clusters->of[lost], job);
    clusters->of[lost] = clusters->of[last];
    job->matches[lost] = job->matches[last];
    for (size_t i = 0; i < clusters->count; i++) {
        match *own = &job->matches[i];
        if (i == kept || own->partner == lost || own->partner == partner ||
            tvs_squared_chord(clusters->unoriented, clusters->of[i].direction,
                              clusters->of[kept].direction) < own->squared_chord)
            find_match(job, i);
        else if (own->partner == last)
            own->partner = lost;
    }
}

static void drop_empty(tvs_clusters *clusters, size_t fewest)
{
    for (size_t i = clusters->count; i-- > 0 && clusters->count > fewest;)
        if (clusters->of[i].share == 0)
            clusters->of[i] = clusters->of[--clusters->count];
}

tvseg_status tvs_clusters_merge(tvs_clusters *clusters, const tvs_merging *merging,
                                tvseg_error *error)
{
    const size_t fewest = merging->count ? merging->count : 1;
    drop_empty(clusters, fewest);
    if (clusters->count <= fewest)
        return TVSEG_OK;
    tvs_pool pool = {0};
    merger job = {clusters, merging, NULL};
    if (!TVS_ALLOCATE(&pool, job.matches, clusters->count))
        return TVS_OUT_OF_MEMORY(error);
    for (size_t i = 0; i < clusters->count; i++)
        find_match(&job, i);
    while (clusters->count > fewest) {
        const size_t lost = least_missed(&job);
        if (merging->count == 0 && job.matches[lost].loss >= merging->price)
            break;
        merge_away(&job, lost);
    }
    tvs_pool_release(&pool);
    return TVSEG_OK;
}
