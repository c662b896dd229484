#include "tuning/clusters.h"

#include <stdlib.h>

/* A total order, so that the result does not depend on the C library's sort. */
static int compare_clusters(const void *first, const void *second)
{
    const tvs_cluster *a = first, *b = second;
    const double keys[][2] = {{a->share, b->share},
                              {a->direction.z, b->direction.z},
                              {a->direction.y, b->direction.y},
                              {a->direction.x, b->direction.x}};
    for (size_t k = 0; k < sizeof keys / sizeof *keys; k++)
        if (keys[k][0] != keys[k][1])
            return keys[k][0] > keys[k][1] ? -1 : 1;
    return 0;
}

void tvs_clusters_sort(tvs_clusters *clusters)
{
    qsort(clusters->of, clusters->count, sizeof *clusters->of, compare_clusters);
}

/* A Fibonacci spiral, turned by a radian so that it meets no axis. Lines need only half of it. */
void tvs_clusters_pad(tvs_clusters *clusters, size_t count)
{
    const double height = (clusters->unoriented ? 1 : 2) / (double)(count - clusters->count + 1);
    for (size_t i = 1; clusters->count < count; i++) {
        const double z = 1 - (double)i * height, radius = sqrt(1 - z * z);
        const double longitude = 1 + (double)i * M_PI * (3 - sqrt(5));
        clusters->of[clusters->count++] =
            (tvs_cluster){.direction = {radius * cos(longitude), radius * sin(longitude), z}};
    }
}

tvseg_status tvs_clusters_to_labelset(const tvs_clusters *clusters, tvseg_labelset **labelset,
                                      tvseg_error *error)
{
    TVS_TRY(tvs_labelset_allocate(clusters->count, labelset, error));
    for (size_t c = 0; c < clusters->count; c++)
        (*labelset)->directions[c] = clusters->of[c].direction;
    return TVSEG_OK;
}
