/* Giving each estimated normal its sign.
 *
 * Some signs are known: those of given normals, and of normals that clearly face the viewpoint or,
 * on a terrain, the sky. The others follow their neighbours, by a vote on each edge. A group of
 * sites in which no sign is known is then turned as a whole.
 */
#include "cloud/builder.h"
#include "cloud/votes.h"

/* Noise seldom tilts a normal by 15 degrees, so beyond this cosine it cannot have changed sides. */
static const double clear_cosine = 0.25;

/* Noise can carry a site beyond a crease, so a fold says less than parallel normals do. */
static const double fold_weight = 0.3;

/* Strays follow a surface, but do not outvote it. */
static const double stray_weight = 0.01;

/* The voter that stands for all the sites whose sign is known. Site i is otherwise voter i + 1. */
enum { KNOWN = 0 };

typedef struct group {
    double area, square_radius, flux;
    vec3 centre;
} group;

typedef struct orienting {
    tvs_cloud_builder *builder;
    bool *known; /* by site */
    tvs_vote *votes;
    tvs_verdict *verdicts; /* by voter */
    group *groups;
} orienting;

static void turn_over(vec3 *normal, bool wanted)
{
    *normal = vec3_scale(wanted ? -1 : 1, *normal);
}

/* Turns the normals that clearly face the viewpoint, or else the sky, or clearly face away. */
static void face_the_front(const orienting *job)
{
    const tvs_cloud_builder *builder = job->builder;
    const double least_cosine = builder->viewpoint ? clear_cosine : TVS_LEVEL_COSINE;
    for (size_t i = 0; i < builder->tree.count; i++) {
        vec3 front = {0, 0, 1};
        if (builder->viewpoint)
            front = vec3_sub(*builder->viewpoint, builder->tree.sites[i].position);
        const double facing = vec3_dot(front, builder->normals[i]);
        if (!job->known[i] && fabs(facing) > least_cosine * vec3_norm(front)) {
            turn_over(&builder->normals[i], facing < 0);
            job->known[i] = true;
        }
    }
}

/* Positive if two neighbours' normals point to the same side of the surface.
 *
 * Normals that are nearly parallel should be so, unless one site lies behind the other, as on the
 * two sides of a plate. Across a crease, each site lies below the other's plane if it is convex,
 * and each lies above if it is concave. */
static double agreement(const tvs_cloud_builder *builder, uint32_t a, uint32_t b)
{
    const tvs_tangent *at_a = &builder->tangents[a], *at_b = &builder->tangents[b];
    const vec3 step = vec3_sub(builder->tree.sites[b].position, builder->tree.sites[a].position);
    const double b_above = vec3_dot(builder->normals[a], step);
    const double a_above = -vec3_dot(builder->normals[b], step);
    const double blur = at_a->tolerance * at_b->tolerance + vec3_dot(step, step) + 1e-300;
    const double fold = a_above * b_above / blur;
    const double cosine = vec3_dot(builder->normals[a], builder->normals[b]);
    const double vote =
        cosine * cosine * cosine * (1 - fabs(fold)) + fold_weight * (1 - cosine * cosine) * fold;
    return tvs_is_stray(at_a) || tvs_is_stray(at_b) ? stray_weight * vote : vote;
}

static uint32_t voter_of(const orienting *job, uint32_t site)
{
    return job->known[site] ? KNOWN : site + 1;
}

static void cast_votes(void *context, tvs_block block)
{
    const orienting *job = context;
    for (size_t e = block.begin; e < block.end; e++) {
        const uint32_t a = job->builder->mesh->edges[e][0], b = job->builder->mesh->edges[e][1];
        job->votes[e] =
            (tvs_vote){{voter_of(job, a), voter_of(job, b)}, (float)agreement(job->builder, a, b)};
    }
}

static group *group_of(const orienting *job, uint32_t site)
{
    return &job->groups[job->verdicts[voter_of(job, site)].group];
}

/* The mean and the variance of each group's positions, by Welford's updates. */
static void measure_groups(const orienting *job)
{
    const tvs_cloud_builder *builder = job->builder;
    for (uint32_t i = 0; i < builder->tree.count; i++) {
        group *g = group_of(job, i);
        g->area += builder->areas[i];
        const double share = builder->areas[i] / g->area;
        const vec3 offset = vec3_sub(builder->tree.sites[i].position, g->centre);
        const double own = builder->areas[i] / (2 * M_PI); /* of the tile, as a disc */
        g->centre = vec3_add_scaled(g->centre, share, offset);
        g->square_radius =
            (1 - share) * (g->square_radius + share * vec3_dot(offset, offset)) + share * own;
    }
}

/* The direction that a group should face at a position. With no viewpoint, that is away from a
 * place well below its centre: the flux is then three times the volume of a closed surface,
 * wherever that place is, and is positive for an open one that faces up. */
static vec3 front_at(const tvs_cloud_builder *builder, const group *g, vec3 position)
{
    if (builder->viewpoint)
        return vec3_sub(*builder->viewpoint, position);
    const double depth = 2 * sqrt(g->square_radius);
    return vec3_add(vec3_sub(position, g->centre), (vec3){0, 0, depth});
}

static void turn_groups(const orienting *job)
{
    const tvs_cloud_builder *builder = job->builder;
    measure_groups(job);
    for (uint32_t i = 0; i < builder->tree.count; i++) {
        group *g = group_of(job, i);
        turn_over(&builder->normals[i], job->verdicts[voter_of(job, i)].negative);
        const vec3 front = front_at(builder, g, builder->tree.sites[i].position);
        g->flux += builder->areas[i] * vec3_dot(builder->normals[i], front);
    }
    job->groups[KNOWN].flux = 0;
    for (uint32_t i = 0; i < builder->tree.count; i++)
        turn_over(&builder->normals[i], group_of(job, i)->flux < 0);
}

tvseg_status tvs_cloud_orient(tvs_cloud_builder *builder)
{
    const tvseg_mesh *mesh = builder->mesh;
    const size_t voters = builder->tree.count + 1;
    const size_t estimated = mesh->findings[TVSEG_FINDING_ESTIMATED_NORMALS];
    if (estimated == 0)
        return TVSEG_OK;
    orienting job = {.builder = builder, .known = builder->given};
    if (builder->viewpoint || (estimated == builder->tree.count && tvs_cloud_is_terrain(builder)))
        face_the_front(&job);

    TVS_ALLOCATE(&builder->scratch, job.votes, mesh->edge_count);
    TVS_ALLOCATE(&builder->scratch, job.verdicts, voters);
    TVS_TRY(tvs_cloud_check(builder));
    tvs_parallel_for(builder->threads, mesh->edge_count, TVS_CLOUD_GRAIN, cast_votes, &job);
    TVS_TRY(tvs_count_votes(job.votes, mesh->edge_count, job.verdicts, voters, builder->error));
    tvs_pool_free(&builder->scratch, job.votes);
    TVS_ALLOCATE(&builder->scratch, job.groups, voters);
    TVS_TRY(tvs_cloud_check(builder));
    turn_groups(&job);
    tvs_pool_free(&builder->scratch, job.groups);
    return TVSEG_OK;
}
