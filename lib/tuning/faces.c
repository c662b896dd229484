/* A tessellated cylinder is made of flat strips too. A face differs from those in that it has a
 * vertex inside, or ends only at creases and at much smaller patches, such as a fillet's strips.
 */
#include "tuning/faces.h"

#include "tuning/patches.h"

enum { MOST_CANDIDATES = 512 }; /* after which a new direction needs the least share at once */

static const double CREASE_CHORD = 0.55;        /* 32 degrees: a twelve-sided hole is round */
static const double MOST_NEIGHBOUR_RATIO = 0.3; /* of areas, where there is no crease */
static const double MOST_DEVIATION = TVS_FLAT_ANGLE / 8; /* a gentle curve uses the whole angle */
static const double LEAST_FACE_SHARE = 2e-5, LEAST_DIRECTION_SHARE = 2e-4;

typedef struct search {
    const tvs_problem *problem;
    bool clean;
    tvs_patches patches;
    double *shares; /* by patch */
    tvs_clusters candidates;
} search;

static void measure_patches(const search *job)
{
    const double total = tvs_total_area(job->problem);
    for (size_t n = 0; n < job->problem->graph->node_count && total > 0; n++)
        job->shares[job->patches.of_node[n]] += job->problem->areas[n] / total;
}

/* Whether the surface bends softly from a node into another patch of about its own patch's size. */
static bool curves_on(const search *job, size_t node, size_t other)
{
    const tvs_problem *problem = job->problem;
    const uint32_t *patches = job->patches.of_node;
    return job->shares[patches[other]] > MOST_NEIGHBOUR_RATIO * job->shares[patches[node]] &&
           tvs_squared_chord(problem->unoriented, problem->normals[node], problem->normals[other]) <
               CREASE_CHORD * CREASE_CHORD;
}

/* Triangles around an inner vertex form a cycle, so they have as many joints as members. */
static bool is_face(const search *job, size_t patch)
{
    const tvs_graph *graph = job->problem->graph;
    const size_t begin = job->patches.first[patch], end = job->patches.first[patch + 1];
    size_t inner_arcs = 0;
    bool stands_out = job->clean;
    for (size_t i = begin; i < end && inner_arcs < 2 * (end - begin); i++) {
        const size_t node = job->patches.members[i];
        for (size_t a = graph->first_arc[node]; a < graph->first_arc[node + 1]; a++)
            if (job->patches.of_node[graph->arcs[a].node] == patch)
                inner_arcs++;
            else
                stands_out = stands_out && !curves_on(job, node, graph->arcs[a].node);
    }
    return stands_out || inner_arcs >= 2 * (end - begin);
}

/* The patch as an exact cluster; false if it is gently curved. */
static bool is_flat(const search *job, size_t patch, tvs_cluster *face)
{
    *face = tvs_patch_cluster(job->problem, &job->patches, patch);
    face->share = job->shares[patch];
    face->exact = true;
    return face->variance <= MOST_DEVIATION * MOST_DEVIATION;
}

/* Parallel faces share a cluster, in the direction of one that outweighs those before it. */
static void add_face(tvs_clusters *candidates, tvs_cluster face)
{
    for (tvs_cluster *known = candidates->of; known < candidates->of + candidates->count; known++)
        if (tvs_squared_chord(candidates->unoriented, known->direction, face.direction) <=
            TVS_FLAT_ANGLE * TVS_FLAT_ANGLE) {
            known->direction = face.share > known->share ? face.direction : known->direction;
            known->share += face.share;
            return;
        }
    if (candidates->count < MOST_CANDIDATES || face.share >= LEAST_DIRECTION_SHARE)
        candidates->of[candidates->count++] = face;
}

static tvseg_status find_candidates(search *job, const tvs_deadline *deadline, tvs_pool *pool,
                                    tvseg_error *error)
{
    TVS_TRY(tvs_grow_patches(job->problem, TVS_FLAT_ANGLE, deadline, pool, &job->patches, error));
    if (job->patches.count == 0)
        return TVSEG_OK;
    const size_t room = MOST_CANDIDATES + (size_t)(1 / LEAST_DIRECTION_SHARE) + 1;
    TVS_ALLOCATE(pool, job->shares, job->patches.count);
    TVS_ALLOCATE(pool, job->candidates.of, tvs_clamp(job->patches.count, 1, room));
    TVS_TRY(tvs_pool_check(pool, error));
    measure_patches(job);
    tvs_cluster face;
    for (size_t p = 0; p < job->patches.count; p++)
        if (job->shares[p] >= LEAST_FACE_SHARE && is_face(job, p) && is_flat(job, p, &face))
            add_face(&job->candidates, face);
    tvs_clusters_sort(&job->candidates);
    return TVSEG_OK;
}

/* A scan has small flat patches by chance. And too many faces are a faceted curve, from which only
 * those stand out that are much larger than the rest. */
static double least_share(const search *job)
{
    const tvs_clusters *sorted = &job->candidates;
    const double least = (job->clean ? 1 : 25) * LEAST_DIRECTION_SHARE;
    const double left_out = sorted->count > TVS_MOST_FACES ? sorted->of[TVS_MOST_FACES].share : 0;
    return left_out < least ? least : 4 * left_out;
}

tvseg_status tvs_find_faces(const tvs_problem *problem, bool clean, const tvs_deadline *deadline,
                            tvs_clusters *clusters, tvseg_error *error)
{
    tvs_pool pool = {0};
    search job = {.problem = problem, .clean = clean, .candidates.unoriented = problem->unoriented};
    const tvseg_status status = find_candidates(&job, deadline, &pool, error);
    const double least = least_share(&job);
    for (size_t i = 0; i < job.candidates.count && job.candidates.of[i].share >= least; i++)
        clusters->of[clusters->count++] = job.candidates.of[i];
    tvs_pool_release(&pool);
    return status;
}
