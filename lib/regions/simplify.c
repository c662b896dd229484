/* Cuts corners off rings, the flattest first, while every point that has gone stays near the side
 * that replaced it. A corner whose triangle holds no other point can go without making rings meet.
 */
#include "mesh/box.h"
#include "regions/rings.h"

/* The tolerance is reached by doubling it this many times. */
enum { DOUBLINGS = 4 };

/* The automatic tolerance is at most this share of a ring's mean width, or a small or thin region
 * would lose much of its area. */
static const double WIDTH_SHARE = 0.25;

typedef struct simplifier {
    tvs_rings *rings;
    double clearance;
    size_t *successors; /* as at the start */
    size_t *next;       /* among the points that are left */
    bool *dropped;
    tvs_point_tree left;
} simplifier;

/* A ring as it is being cut down. */
typedef struct ring {
    size_t start, count;
} ring;

static bool stays_near(const simplifier *job, size_t from, size_t to, double share)
{
    const vec2 *points = job->rings->points;
    for (size_t i = job->successors[from]; i != to; i = job->successors[i])
        if (tvs_segment_distance(points[i], points[from], points[to]) >
            share * job->rings->blurs[i])
            return false;
    return true;
}

static bool is_free(simplifier *job, size_t from, size_t corner, size_t to)
{
    const vec2 a = job->rings->points[from], b = job->rings->points[corner];
    const vec2 c = job->rings->points[to];
    const bool turns_left = vec2_turn(a, b, c) > 0;
    const vec2 triangle[3] = {turns_left ? a : c, b, turns_left ? c : a};
    return !tvs_point_tree_hits(&job->left, triangle, job->clearance * vec2_norm(vec2_sub(c, a)));
}

/* Goes round once. The point after a dropped one is spared, so that sides grow evenly. */
static bool sweep(simplifier *job, ring *r, double share)
{
    const size_t before = r->count;
    for (size_t passed = 0; passed < before && r->count > 3; passed++) {
        const size_t from = r->start, corner = job->next[from], to = job->next[corner];
        if (stays_near(job, from, to, share) && is_free(job, from, corner, to)) {
            job->next[from] = to;
            job->dropped[corner] = true;
            tvs_point_tree_set_active(&job->left, corner, false);
            r->count--;
            passed++;
        }
        r->start = job->next[from];
    }
    return r->count < before;
}

static double mean_width(const simplifier *job, size_t r)
{
    const tvs_rings *rings = job->rings;
    double perimeter = 0;
    for (size_t i = rings->first[r]; i < rings->first[r + 1]; i++)
        perimeter += vec2_norm(vec2_sub(rings->points[job->successors[i]], rings->points[i]));
    return 2 * fabs(tvs_ring_area(rings, r)) / perimeter;
}

static void simplify_ring(simplifier *job, size_t r, double tolerance)
{
    tvs_rings *rings = job->rings;
    const double limit = WIDTH_SHARE * mean_width(job, r);
    for (size_t i = rings->first[r]; i < rings->first[r + 1]; i++)
        rings->blurs[i] = tolerance > 0 ? tolerance : tvs_lesser(rings->blurs[i], limit);
    ring left = {rings->first[r], rings->first[r + 1] - rings->first[r]};
    for (int halvings = DOUBLINGS; halvings >= 0; halvings--)
        while (sweep(job, &left, ldexp(1, -halvings)))
            ;
}

static void close_gaps(tvs_rings *rings, const bool *dropped)
{
    for (size_t r = 0, i = 0, kept = 0; r < rings->count; rings->first[++r] = kept)
        for (; i < rings->first[r + 1]; i++) {
            rings->points[kept] = rings->points[i];
            rings->blurs[kept] = rings->blurs[i];
            if (rings->vertices)
                rings->vertices[kept] = rings->vertices[i];
            kept += !dropped[i];
        }
}

bool tvs_rings_simplify(tvs_rings *rings, double tolerance, double clearance, tvs_pool *pool)
{
    const size_t count = rings->first[rings->count];
    simplifier job = {.rings = rings, .clearance = clearance};
    TVS_ALLOCATE(pool, job.successors, count);
    TVS_ALLOCATE(pool, job.next, count);
    TVS_ALLOCATE(pool, job.dropped, count);
    tvs_point_tree_allocate(&job.left, pool, count);
    if (tvs_pool_check(pool, NULL) != TVSEG_OK)
        return false;
    tvs_rings_link(rings, job.successors);
    tvs_rings_link(rings, job.next);
    tvs_point_tree_reset(&job.left, rings->points, count);
    for (size_t i = 0; i < count; i++)
        tvs_point_tree_set_active(&job.left, i, true);
    for (size_t r = 0; r < rings->count; r++)
        simplify_ring(&job, r, tolerance);
    close_gaps(rings, job.dropped);
    return true;
}
