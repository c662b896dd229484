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

/* share x distance x (distance / width). The last factor favours a sharp peak, as a flat face
 * makes, over a piece of a curved surface, which is about as wide as its neighbours are far. */
static double loss_of(const tvs_cluster *lost, double squared_chord, const tvs_merging *merging)
{
    const double distance = fmax(0, sqrt(squared_chord) - merging->noise);
    const double width = sqrt(lost->variance + merging->blur * merging->blur);
    return lost->share * distance * distance / width;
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

/* When their number is free, flat faces keep their labels. */
static size_t least_missed(const merger *job)
{
    const bool spare_exact = job->clusters->count <= job->merging->most;
    size_t least = SIZE_MAX;
    for (size_t i = 0; i < job->clusters->count; i++)
        if (!(spare_exact && job->clusters->of[i].exact) &&
            (least == SIZE_MAX || job->matches[i].loss < job->matches[least].loss))
            least = i;
    return least;
}

static tvs_cluster join(tvs_cluster a, tvs_cluster b, bool unoriented)
{
    const tvs_cluster *larger = a.share > b.share ? &a : &b, *smaller = larger == &a ? &b : &a;
    tvs_cluster both = {larger->direction, a.share + b.share, 0, larger->exact};
    vec3 sum = vec3_add_scaled(vec3_scale(larger->share, larger->direction), smaller->share,
                               tvs_align(unoriented, larger->direction, smaller->direction));
    if (!both.exact && vec3_normalise(&sum))
        both.direction = sum;
    both.variance =
        (a.share * (a.variance + tvs_squared_chord(unoriented, a.direction, both.direction)) +
         b.share * (b.variance + tvs_squared_chord(unoriented, b.direction, both.direction))) /
        both.share;
    return both;
}

/* The last cluster takes the place of the lost one. */
static void merge_away(const merger *job, size_t lost)
{
    tvs_clusters *clusters = job->clusters;
    const size_t partner = job->matches[lost].partner, last = --clusters->count;
    const size_t kept = partner == last ? lost : partner;
    const bool keeps_face = clusters->of[partner].exact && last < job->merging->most;
    if (!keeps_face)
        clusters->of[partner] =
            join(clusters->of[lost], clusters->of[partner], clusters->unoriented);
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
    drop_empty(clusters, merging->fewest);
    if (clusters->count <= merging->fewest)
        return TVSEG_OK;
    tvs_pool pool = {0};
    merger job = {clusters, merging, NULL};
    if (!TVS_ALLOCATE(&pool, job.matches, clusters->count))
        return TVS_OUT_OF_MEMORY(error);
    for (size_t i = 0; i < clusters->count; i++)
        find_match(&job, i);
    while (clusters->count > merging->fewest) {
        const size_t lost = least_missed(&job);
        if (clusters->count <= merging->most &&
            (lost == SIZE_MAX || job.matches[lost].loss >= merging->price))
            break;
        merge_away(&job, lost);
    }
    tvs_pool_release(&pool);
    return TVSEG_OK;
}
