/* A tessellated cylinder is made of flat strips too. What tells a face from those is that it ends
 * at creases or at much smaller patches, such as the strips of a fillet.
 */
#include "tuning/faces.h"

#include "tuning/patches.h"

enum { MOST_CANDIDATES = 1024 };

static const double CREASE_CHORD = 0.55;           /* 32 degrees: a twelve-sided hole is round */
static const double MOST_NEIGHBOUR_RATIO = 1 / 3.; /* of areas, where there is no crease */
static const double LEAST_FACE_SHARE = 5e-5, LEAST_DIRECTION_SHARE = 5e-4;

typedef struct survey {
    const tvs_problem *problem;
    tvs_patches patches;
    double *shares; /* by patch */
    tvs_clusters candidates;
} survey;

static void measure_patches(const survey *job)
{
    const double total = tvs_total_area(job->problem);
    for (size_t n = 0; n < job->problem->graph->node_count && total > 0; n++)
        job->shares[job->patches.of_node[n]] += job->problem->areas[n] / total;
}

static bool is_face(const survey *job, size_t patch)
{
    const tvs_problem *problem = job->problem;
    const tvs_graph *graph = problem->graph;
    for (size_t i = job->patches.first[patch]; i < job->patches.first[patch + 1]; i++) {
        const size_t node = job->patches.members[i];
        for (size_t a = graph->first_arc[node]; a < graph->first_arc[node + 1]; a++) {
            const size_t other = graph->arcs[a].node, beyond = job->patches.of_node[other];
            if (beyond != patch &&
                job->shares[beyond] > MOST_NEIGHBOUR_RATIO * job->shares[patch] &&
                tvs_squared_chord(problem->unoriented, problem->normals[node],
                                  problem->normals[other]) < CREASE_CHORD * CREASE_CHORD)
                return false;
        }
    }
    return true;
}

/* Parallel faces share a cluster, in the direction of one that outweighs those before it. */
static void add_face(survey *job, size_t patch, double tolerance)
{
    tvs_clusters *candidates = &job->candidates;
    tvs_cluster face = {tvs_patch_vector_area(job->problem, &job->patches, patch),
                        job->shares[patch], 0, true};
    if (!vec3_normalise(&face.direction))
        return;
    for (tvs_cluster *known = candidates->of; known < candidates->of + candidates->count; known++)
        if (tvs_squared_chord(candidates->unoriented, known->direction, face.direction) <=
            tolerance * tolerance) {
            known->direction = face.share > known->share ? face.direction : known->direction;
            known->share += face.share;
            return;
        }
    if (candidates->count < MOST_CANDIDATES || face.share >= LEAST_DIRECTION_SHARE)
        candidates->of[candidates->count++] = face;
}

static tvseg_status find_candidates(survey *job, double tolerance, tvs_pool *pool,
                                    tvseg_error *error)
{
    const tvs_growth flat = {tolerance, job->problem->graph->node_count};
    TVS_TRY(tvs_grow_patches(job->problem, flat, pool, &job->patches, error));
    const size_t room = MOST_CANDIDATES + (size_t)(1 / LEAST_DIRECTION_SHARE) + 1;
    TVS_ALLOCATE(pool, job->shares, job->patches.count);
    TVS_ALLOCATE(pool, job->candidates.of, tvs_clamp(job->patches.count, 1, room));
    TVS_TRY(tvs_pool_check(pool, error));
    measure_patches(job);
    for (size_t p = 0; p < job->patches.count; p++)
        if (job->shares[p] >= LEAST_FACE_SHARE && is_face(job, p))
            add_face(job, p, tolerance);
    tvs_clusters_sort(&job->candidates);
    return TVSEG_OK;
}

tvseg_status tvs_find_faces(const tvs_problem *problem, double tolerance, size_t most,
                            tvs_clusters *clusters, tvseg_error *error)
{
    tvs_pool pool = {0};
    survey job = {.problem = problem, .candidates.unoriented = problem->unoriented};
    const tvseg_status status = find_candidates(&job, tolerance, &pool, error);
    for (size_t i = 0; i < job.candidates.count && i < most; i++)
        if (job.candidates.of[i].share >= LEAST_DIRECTION_SHARE)
            clusters->of[clusters->count++] = job.candidates.of[i];
    tvs_pool_release(&pool);
    return status;
}
