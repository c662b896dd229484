/* The two halves of Lloyd's iteration. The data term sums angles, so centres are medians. */
#include <cblas.h>

#include "core/blas.h"
#include "tuning/clusters.h"

/* OpenBLAS keeps a product of this many entries on the calling thread, and it fits the cache. */
enum { BLOCK_ENTRIES = 4096 };

static uint32_t largest_of(const double *cosines, size_t count, bool unoriented)
{
    uint32_t best = 0;
    double largest = -INFINITY;
    for (uint32_t c = 0; c < count; c++) {
        const double closeness = unoriented ? fabs(cosines[c]) : cosines[c];
        best = closeness > largest ? c : best;
        largest = closeness > largest ? closeness : largest;
    }
    return best;
}

/* The matrices of one product, each packed row by row. */
typedef struct product {
    vec3 *normals, *directions;
    double *cosines;
} product;

/* cosines = normals x directions^T */
static void assign_block(const tvs_clusters *clusters, tvs_samples block, product room)
{
    const int columns = (int)clusters->count;
    for (size_t i = 0; i < block.count; i++)
        room.normals[i] = block.of[i].normal;
    cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasTrans, (int)block.count, columns, 3, 1,
                &room.normals->x, 3, &room.directions->x, 3, 0, room.cosines, columns);
    for (size_t i = 0; i < block.count; i++)
        block.of[i].cluster =
            largest_of(room.cosines + i * clusters->count, clusters->count, clusters->unoriented);
}

static tvseg_status assign(const tvs_clusters *clusters, tvs_samples samples, tvs_pool *pool,
                           tvseg_error *error)
{
    const size_t rows = tvs_clamp(BLOCK_ENTRIES / clusters->count, 1, BLOCK_ENTRIES);
    product room;
    TVS_ALLOCATE(pool, room.normals, rows);
    TVS_ALLOCATE(pool, room.directions, clusters->count);
    TVS_ALLOCATE(pool, room.cosines, rows * clusters->count);
    TVS_TRY(tvs_pool_check(pool, error));
    TVS_TRY(tvs_blas_check_room(1, error));
    for (size_t c = 0; c < clusters->count; c++)
        room.directions[c] = clusters->of[c].direction;
    for (size_t i = 0; i < samples.count; i += rows)
        assign_block(clusters, (tvs_samples){samples.of + i, tvs_clamp(samples.count - i, 1, rows)},
                     room);
    return TVSEG_OK;
}

tvseg_status tvs_clusters_assign(const tvs_clusters *clusters, tvs_samples samples,
                                 tvseg_error *error)
{
    tvs_pool pool = {0};
    const tvseg_status status = assign(clusters, samples, &pool, error);
    tvs_pool_release(&pool);
    return status;
}

/* Keeps the weight of a normal finite when the centre is on it. */
static const double TINY_SQUARE = 1e-18;

typedef struct tally {
    vec3 pull;
    double share, squares;
} tally;

/* Weiszfeld's step: the mean of the normals, each weighted by share / distance. */
static void step_to_medians(tvs_clusters *clusters, tvs_samples samples, double blur,
                            tally *tallies)
{
    for (size_t c = 0; c < clusters->count; c++)
        tallies[c] = (tally){0};
    for (const tvs_sample *s = samples.of; s < samples.of + samples.count; s++) {
        const vec3 direction = clusters->of[s->cluster].direction;
        const vec3 normal = tvs_align(clusters->unoriented, direction, s->normal);
        const double square = tvs_squared_chord(false, direction, normal);
        tally *own = &tallies[s->cluster];
        own->pull =
            vec3_add_scaled(own->pull, s->share / sqrt(square + blur * blur + TINY_SQUARE), normal);
        own->share += s->share;
        own->squares += s->share * square;
    }
    for (size_t c = 0; c < clusters->count; c++) {
        tvs_cluster *cluster = &clusters->of[c];
        if (!cluster->exact && vec3_normalise(&tallies[c].pull))
            cluster->direction = tallies[c].pull;
        if (tallies[c].share > 0)
            cluster->variance = tallies[c].squares / tallies[c].share;
        if (tallies[c].share > 0 || !cluster->exact) /* the samples may miss a small face */
            cluster->share = tallies[c].share;
    }
}

tvseg_status tvs_clusters_centre(tvs_clusters *clusters, tvs_samples samples, double blur,
                                 size_t steps, tvseg_error *error)
{
    tvs_pool pool = {0};
    tally *tallies;
    if (!TVS_ALLOCATE(&pool, tallies, clusters->count))
        return TVS_OUT_OF_MEMORY(error);
    for (size_t i = 0; i < steps; i++)
        step_to_medians(clusters, samples, blur, tallies);
    tvs_pool_release(&pool);
    return TVSEG_OK;
}
