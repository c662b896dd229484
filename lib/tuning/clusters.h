/* Clusters of normals, each of which becomes a label. */
#ifndef TVS_TUNING_CLUSTERS_H
#define TVS_TUNING_CLUSTERS_H

#include "core/deadline.h"
#include "tuning/samples.h"

typedef struct tvs_cluster {
    vec3 direction;
    double share;    /* of the whole area */
    double variance; /* the mean squared chord from its normals to its direction */
    bool exact;      /* the direction is a flat face's, and stays as it is */
} tvs_cluster;

typedef struct tvs_clusters {
    tvs_cluster *of;
    size_t count;
    bool unoriented;
} tvs_clusters;

/* The cluster of normals whose weights add up to `share` and whose weighted sum is `sum`. */
static inline tvs_cluster tvs_cluster_of_sum(vec3 sum, double share)
{
    const double length = vec3_norm(sum);
    if (length < 1e-100) /* they cancel, or weigh nothing */
        return (tvs_cluster){.direction = {0, 0, 1}, .share = share, .variance = 2};
    return (tvs_cluster){.direction = {sum.x / length, sum.y / length, sum.z / length},
                         .share = share,
                         .variance = length < share ? 2 - 2 * length / share : 0};
}

/* When two clusters are better taken as one. */
typedef struct tvs_merging {
    double blur;  /* no cluster counts as sharper than this angle, which is above 0 */
    double noise; /* the angle that noise alone can put between two clusters */
    double speck; /* the share that a few stray triangles can give a cluster */
    double price; /* of a label: clusters merge while that loses less */
    size_t count; /* if not 0, they merge until this many are left, whatever the loss */
} tvs_merging;

/* split.c: adds clusters for the samples until there are `count`, or fewer if the samples have no
 * more distinct normals or the deadline passes. It reorders the samples. */
tvseg_status tvs_clusters_split(tvs_clusters *clusters, tvs_samples samples, size_t count,
                                const tvs_deadline *deadline, tvseg_error *error);

/* merge.c: drops the empty clusters first. */
tvseg_status tvs_clusters_merge(tvs_clusters *clusters, const tvs_merging *merging,
                                tvseg_error *error);

/* fit.c: gives each sample its nearest cluster. */
tvseg_status tvs_clusters_assign(const tvs_clusters *clusters, tvs_samples samples,
                                 tvseg_error *error);

/* fit.c: moves each cluster towards the median of the samples assigned to it, and measures it.
 * Normals within the angle `blur` of the median are averaged. */
tvseg_status tvs_clusters_centre(tvs_clusters *clusters, tvs_samples samples, double blur,
                                 size_t steps, tvseg_error *error);

/* peaks.c: clusters on the flanks of one peak in the samples' density become one, at the peak. */
tvseg_status tvs_clusters_join_peaks(tvs_clusters *clusters, tvs_samples samples,
                                     tvseg_error *error);

/* clusters.c: puts the largest share first. */
void tvs_clusters_sort(tvs_clusters *clusters);

/* clusters.c: adds empty clusters, spread over the sphere, until there are `count`. */
void tvs_clusters_pad(tvs_clusters *clusters, size_t count);

/* clusters.c: a label for each cluster. */
tvseg_status tvs_clusters_to_labelset(const tvs_clusters *clusters, tvseg_labelset **labelset,
                                      tvseg_error *error);

#endif
