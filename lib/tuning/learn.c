/* The stages of learning, in order. docs/automatic.md explains them. */
#include "tuning/learn.h"

#include "tuning/beta.h"
#include "tuning/coarse.h"
#include "tuning/denoise.h"
#include "tuning/faces.h"
#include "tuning/trial.h"

enum {
    COARSE_NODES = 16384,
    FEWEST_SAMPLES = 1024,
    MOST_SAMPLES = 8192,
    NODES_PER_SAMPLE = 4,
    SAMPLES_PER_LABEL = 8,
    MOST_FACES = 64,
    SPARE_CLUSTERS = 96, /* cut beyond those wanted, for the merging to choose from */
    MOST_MERGED = 256,   /* with more labels, merging takes too long and gains nothing */
    MOST_FITTED = 2048,  /* and so does Lloyd's iteration */
    LLOYD_ROUNDS = 4,
    MEDIAN_STEPS = 6,
};

static const double CLEAN_NOISE = 0.005; /* up to here, flat faces are found triangle by triangle */
static const double FLAT_ANGLE = 1e-3;   /* covers coordinates that were rounded to floats */
static const double NOISE_LEFT = 0.2;    /* by tvs_denoise() */
static const double PRICE = 0.05;        /* of a label, where the normals spread over a radian */
static const double RESOLUTION = 0.02;   /* relative to that spread */
static const double LEAST_SMOOTHNESS = 0.01; /* that is worth a trial */

typedef struct study {
    const tvs_lesson *lesson;
    tvs_pool pool;
    tvs_problem problem; /* for A-TV, and coarse if the lesson's is large and needs smoothing */
    bool clean, regularised;
    double noise; /* that is left in the samples */
    tvs_samples samples;
    tvs_clusters clusters;
    tvs_merging merging;
} study;

static bool is_cancelled(const study *job)
{
    return atomic_load(job->lesson->cancelled);
}

/* Trials use A-TV, with as much smoothing as the caller wants and no less than the noise needs. */
static void choose_trial(study *job, tvs_noise noise)
{
    const tvs_problem *given = job->lesson->problem;
    const double excess = given->beta / tvs_beta_for_noise(noise, job->lesson->model, given->cost);
    job->problem = *given;
    job->problem.beta = fmax(1, excess) * tvs_beta_for_noise(noise, TVSEG_MODEL_ATV, given->cost);
    job->regularised =
        job->problem.beta > LEAST_SMOOTHNESS * noise.size && job->lesson->count <= MOST_MERGED;
}

static tvseg_status gather_samples(study *job, tvs_noise noise, tvseg_error *error)
{
    const size_t nodes = job->problem.graph->node_count, count = job->lesson->count;
    const size_t block = nodes / tvs_clamp(SAMPLES_PER_LABEL * count, COARSE_NODES, SIZE_MAX);
    job->noise = noise.angle;
    if (block > 2 && (job->regularised || !job->clean)) {
        const tvs_problem fine = job->problem;
        TVS_TRY(tvs_coarsen(&fine, block, &job->pool, &job->problem, error));
        job->noise /= sqrt((double)block);
    }
    tvs_problem smooth = job->problem;
    if (!job->clean) {
        TVS_TRY(tvs_denoise(&job->problem, job->noise, job->lesson->settings->threads, &job->pool,
                            &smooth.normals, error));
        job->noise *= NOISE_LEFT;
    }
    const size_t most = tvs_clamp(nodes / NODES_PER_SAMPLE, FEWEST_SAMPLES, MOST_SAMPLES);
    return tvs_draw_samples(&smooth, most + SAMPLES_PER_LABEL * count, &job->pool, &job->samples,
                            error);
}

/* Moves the samples that no flat face accounts for to the front, and gives those. */
static tvs_samples curved_samples(const study *job, double tolerance)
{
    tvs_samples curved = {job->samples.of, 0};
    for (tvs_sample *s = job->samples.of; s < job->samples.of + job->samples.count; s++)
        if (tvs_squared_chord(job->clusters.unoriented, job->clusters.of[s->cluster].direction,
                              s->normal) > tolerance * tolerance) {
            const tvs_sample moved = *s;
            *s = curved.of[curved.count];
            curved.of[curved.count++] = moved;
        }
    return curved;
}

/* More clusters than are wanted: one for each flat face, and many for the rest. */
static tvseg_status propose(study *job, size_t room, tvseg_error *error)
{
    const double tolerance = fmax(FLAT_ANGLE, 4 * job->noise);
    tvs_samples curved = job->samples;
    if (job->clean)
        TVS_TRY(tvs_find_faces(job->lesson->problem, tolerance, MOST_FACES, &job->clusters, error));
    if (job->clusters.count > 0) {
        TVS_TRY(tvs_clusters_assign(&job->clusters, job->samples, error));
        curved = curved_samples(job, tolerance);
    }
    return tvs_clusters_split(&job->clusters, curved, room, error);
}

/* The root mean square chord from the normals to their mean. */
static double spread_of(const tvs_clusters *clusters)
{
    vec3 mean = {0, 0, 0};
    for (const tvs_cluster *c = clusters->of; c < clusters->of + clusters->count; c++)
        mean = vec3_add_scaled(mean, c->share * (1 - c->variance / 2),
                               tvs_align(clusters->unoriented, mean, c->direction));
    return sqrt(fmax(FLAT_ANGLE * FLAT_ANGLE, 2 - 2 * vec3_norm(mean)));
}

/* Where the normals spread less, as on a terrain, labels are closer together but fewer. */
static tvs_merging choose_merging(const study *job)
{
    const double spread = spread_of(&job->clusters);
    const size_t count = job->lesson->count;
    return (tvs_merging){.blur = RESOLUTION * spread,
                         .noise = job->noise,
                         .price = PRICE * sqrt(spread),
                         .fewest = count ? count : 1,
                         .most = count ? count : SIZE_MAX};
}

static tvseg_status centre(study *job, size_t steps, tvseg_error *error)
{
    return tvs_clusters_centre(&job->clusters, job->samples, job->noise + 1e-9, steps, error);
}

static tvseg_status fit(study *job, size_t rounds, tvseg_error *error)
{
    for (size_t i = 1; i <= rounds && !is_cancelled(job); i++) {
        TVS_TRY(tvs_clusters_assign(&job->clusters, job->samples, error));
        TVS_TRY(centre(job, i < rounds ? 1 : MEDIAN_STEPS, error));
    }
    return TVSEG_OK;
}

/* Labels move to the regions that they win once smoothed, and those that win too little go. */
static tvseg_status refine(study *job, tvseg_error *error)
{
    TVS_TRY(tvs_assign_by_trial(&job->problem, job->lesson->settings, &job->clusters, job->samples,
                                error));
    TVS_TRY(centre(job, MEDIAN_STEPS, error));
    const size_t before = job->clusters.count;
    TVS_TRY(tvs_clusters_merge(&job->clusters, &job->merging, error));
    return fit(job, job->clusters.count < before ? 2 : 0, error);
}

static tvseg_status find_clusters(study *job, tvseg_error *error)
{
    const size_t count = job->lesson->count;
    const size_t room = count > MOST_MERGED ? count : count + MOST_FACES + SPARE_CLUSTERS;
    tvs_noise noise;
    TVS_TRY(tvs_estimate_noise(job->lesson->problem, &noise, error));
    job->clean = noise.angle <= CLEAN_NOISE;
    choose_trial(job, noise);
    TVS_TRY(gather_samples(job, noise, error));
    if (!TVS_ALLOCATE(&job->pool, job->clusters.of, room))
        return TVS_OUT_OF_MEMORY(error);
    TVS_TRY(propose(job, room, error));
    if (job->clusters.count == 0)
        return TVSEG_OK;
    job->merging = choose_merging(job);
    TVS_TRY(tvs_clusters_merge(&job->clusters, &job->merging, error));
    TVS_TRY(fit(job, count <= MOST_FITTED ? LLOYD_ROUNDS : 0, error));
    return job->regularised && !is_cancelled(job) ? refine(job, error) : TVSEG_OK;
}

static tvseg_status make_labelset(study *job, tvseg_labelset **labelset, tvseg_error *error)
{
    tvs_clusters_pad(&job->clusters, job->merging.fewest);
    tvs_clusters_sort(&job->clusters);
    TVS_TRY(tvs_labelset_allocate(job->clusters.count, labelset, error));
    for (size_t c = 0; c < job->clusters.count; c++)
        (*labelset)->directions[c] = job->clusters.of[c].direction;
    return TVSEG_OK;
}

tvseg_status tvs_learn_labels(const tvs_lesson *lesson, tvseg_labelset **labelset,
                              tvseg_error *error)
{
    study job = {.lesson = lesson,
                 .clusters.unoriented = lesson->problem->unoriented,
                 .merging.fewest = lesson->count ? lesson->count : 1};
    tvseg_status status = find_clusters(&job, error);
    if (status == TVSEG_OK)
        status = make_labelset(&job, labelset, error);
    tvs_pool_release(&job.pool);
    return status;
}
