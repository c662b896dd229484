/* The stages of learning, in order. docs/automatic.md explains them. */
#include "tuning/learn.h"

#include "tuning/evidence.h"
#include "tuning/faces.h"
#include "tuning/trial.h"

enum {
    SPARE_CLUSTERS = 2 * TVS_MOST_FACES, /* beyond those wanted, for merging to choose from */
    MOST_FITTED = 2048, /* with more labels, Lloyd's iteration takes long and gains little */
    LLOYD_ROUNDS = 4,
    MEDIAN_STEPS = 5,
};

static const double PRICE = 0.022; /* of a label, where the normals spread over a radian */
static const double CLEAN_BLUR = 0.04, NOISY_BLUR = 0.01; /* relative to that spread */
static const double SPECK_TRIANGLES = 8, LARGEST_SPECK = 0.002;

typedef struct study {
    const tvs_lesson *lesson;
    tvs_pool pool;
    tvs_evidence evidence;
    tvs_clusters clusters;
} study;

static bool is_late(const study *job)
{
    return tvs_deadline_passed(&job->lesson->settings->deadline);
}

/* Moves the samples that are not on their cluster's flat face to the front, and gives those. */
static tvs_samples curved_samples(tvs_samples samples, const tvs_clusters *faces)
{
    tvs_samples curved = {samples.of, 0};
    for (tvs_sample *s = samples.of; s < samples.of + samples.count; s++)
        if (tvs_squared_chord(faces->unoriented, faces->of[s->cluster].direction, s->normal) >
            TVS_FLAT_ANGLE * TVS_FLAT_ANGLE) {
            const tvs_sample moved = *s;
            *s = curved.of[curved.count];
            curved.of[curved.count++] = moved;
        }
    return curved;
}

/* More clusters than are wanted: one for each flat face, and many for the rest. */
static tvseg_status propose(study *job, tvseg_error *error)
{
    const size_t count = job->lesson->count;
    const size_t room = count > TVS_MOST_MERGED ? count : count + SPARE_CLUSTERS;
    if (!TVS_ALLOCATE(&job->pool, job->clusters.of, room))
        return TVS_OUT_OF_MEMORY(error);
    if (job->evidence.may_have_faces)
        TVS_TRY(tvs_find_faces(job->lesson->problem, job->evidence.clean,
                               &job->lesson->settings->deadline, &job->clusters, error));
    tvs_samples curved = job->evidence.samples;
    if (job->clusters.count > 0) {
        TVS_TRY(tvs_clusters_assign(&job->clusters, curved, error));
        curved = curved_samples(curved, &job->clusters);
    }
    return tvs_clusters_split(&job->clusters, curved, room, &job->lesson->settings->deadline,
                              error);
}

/* The mean chord from the normals to their mean. */
static double spread_of(const tvs_clusters *clusters)
{
    const tvs_cluster *end = clusters->of + clusters->count;
    vec3 sum = {0, 0, 0};
    for (const tvs_cluster *c = clusters->of; c < end; c++)
        sum = vec3_add_scaled(sum, c->share, tvs_align(clusters->unoriented, sum, c->direction));
    const vec3 mean = tvs_cluster_of_sum(sum, 1).direction;
    double spread = 0;
    for (const tvs_cluster *c = clusters->of; c < end; c++)
        spread += c->share * sqrt(tvs_squared_chord(clusters->unoriented, mean, c->direction));
    return spread;
}

/* Where the normals spread less, as on a terrain, labels are closer together but fewer. On a clean
 * mesh the faces are known, and a sharp peak is more likely a strip of a cylinder. */
static tvs_merging choose_merging(const study *job)
{
    const tvs_evidence *evidence = &job->evidence;
    const double spread =
        spread_of(&job->clusters) + job->lesson->survey->noise.strength + TVS_FLAT_ANGLE;
    const double speck = SPECK_TRIANGLES / (double)job->lesson->problem->graph->node_count;
    return (tvs_merging){.blur = (evidence->clean ? CLEAN_BLUR : NOISY_BLUR) * spread +
                                 evidence->noise_left,
                         .speck = evidence->clean ? 0 : fmin(speck, LARGEST_SPECK),
                         .noise = evidence->noise_left,
                         .price = PRICE * sqrt(spread),
                         .count = job->lesson->count};
}

static tvseg_status centre(study *job, size_t steps, tvseg_error *error)
{
    return tvs_clusters_centre(&job->clusters, job->evidence.samples, job->evidence.noise_left,
                               steps, error);
}

static tvseg_status fit(study *job, size_t rounds, tvseg_error *error)
{
    for (size_t i = 1; i <= rounds && !is_late(job); i++) {
        TVS_TRY(tvs_clusters_assign(&job->clusters, job->evidence.samples, error));
        TVS_TRY(centre(job, i < rounds ? 1 : MEDIAN_STEPS, error));
    }
    return TVSEG_OK;
}

/* Labels move to the regions that they win once smoothed, and those that win too little go. */
static tvseg_status refine(study *job, const tvs_merging *merging, tvseg_error *error)
{
    TVS_TRY(tvs_assign_by_trial(&job->evidence, job->lesson, &job->clusters, error));
    TVS_TRY(centre(job, MEDIAN_STEPS, error));
    const size_t before = job->clusters.count;
    TVS_TRY(tvs_clusters_merge(&job->clusters, merging, error));
    return fit(job, job->clusters.count < before ? 2 : 0, error);
}

static tvseg_status find_clusters(study *job, tvseg_error *error)
{
    const size_t count = job->lesson->count;
    TVS_TRY(tvs_gather_evidence(job->lesson, &job->pool, &job->evidence, error));
    TVS_TRY(propose(job, error));
    if (job->clusters.count == 0) /* no triangle has any weight */
        return TVSEG_OK;
    const tvs_merging merging = choose_merging(job);
    TVS_TRY(tvs_clusters_merge(&job->clusters, &merging, error));
    TVS_TRY(fit(job, count <= MOST_FITTED ? LLOYD_ROUNDS : 0, error));
    if (job->evidence.trial_steps > 0 && job->clusters.count > 1 && !is_late(job))
        TVS_TRY(refine(job, &merging, error));
    const bool seeks_sets = job->clusters.unoriented && count == 0; /* of parallel planes */
    if (seeks_sets && !is_late(job))
        TVS_TRY(tvs_clusters_join_peaks(&job->clusters, job->evidence.samples, error));
    return TVSEG_OK;
}

static tvseg_status make_labelset(study *job, tvseg_labelset **labelset, tvseg_error *error)
{
    tvs_clusters_pad(&job->clusters, job->lesson->count ? job->lesson->count : 1);
    tvs_clusters_sort(&job->clusters);
    return tvs_clusters_to_labelset(&job->clusters, labelset, error);
}

tvseg_status tvs_learn_labels(const tvs_lesson *lesson, tvseg_labelset **labelset,
                              tvseg_error *error)
{
    study job = {.lesson = lesson, .clusters.unoriented = lesson->problem->unoriented};
    tvseg_status status = find_clusters(&job, error);
    if (status == TVSEG_OK)
        status = make_labelset(&job, labelset, error);
    tvs_pool_release(&job.pool);
    return status;
}
