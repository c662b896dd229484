/* An ear is a convex corner whose triangle holds no reflex or straight corner. Clipping one changes
 * only its two neighbours, so a queue of the changed corners needs few tests for each triangle.
 */
#include "mesh/ears.h"

#include <math.h>

/* When no corner passes, the test is eased for the rest of the polygon. At first, a corner counts
 * as straight up to these heights for its base, so that rounding makes no slivers where a better
 * triangle exists. The last two stages are for an outline that crosses itself or has no area left.
 */
static const double straight_aspects[] = {1e-6, 1e-8, 1e-10, 1e-12, 0};
enum { ANY_CONVEX = sizeof straight_aspects / sizeof *straight_aspects, ANY };

/* A search takes about sqrt(n) visits. An outline that needs many more is clipped blindly. */
static const double visits_allowed = 64;

typedef struct tvs_corner {
    uint32_t before, after;
    bool clipped, queued;
    bool postponed; /* has just lost a neighbour: passing it over once avoids long fans */
} corner;

typedef struct polygon {
    tvs_ear_clipper *clipper;
    corner *corners;
    size_t count, left;
    uint32_t (*triangles)[3];
    size_t queue_front, queue_size;
    int stage;
    size_t most_visits;
} polygon;

void tvs_ear_clipper_allocate(tvs_ear_clipper *clipper, tvs_pool *pool, size_t capacity)
{
    TVS_ALLOCATE(pool, clipper->points, capacity);
    TVS_ALLOCATE(pool, clipper->corners, capacity);
    TVS_ALLOCATE(pool, clipper->queue, capacity);
    tvs_point_tree_allocate(&clipper->blockers, pool, capacity);
}

typedef struct ear {
    vec2 points[3];
    double turn, slack; /* a turn within the slack is straight */
} ear;

static ear ear_at(const polygon *p, uint32_t i)
{
    const vec2 *points = p->clipper->points;
    const vec2 a = points[p->corners[i].before], b = points[i], c = points[p->corners[i].after];
    const double base_squared = (c.x - a.x) * (c.x - a.x) + (c.y - a.y) * (c.y - a.y);
    return (ear){{a, b, c},
                 vec2_turn(a, b, c),
                 p->stage < ANY_CONVEX ? straight_aspects[p->stage] * base_squared : 0};
}

static bool is_ear(const polygon *p, uint32_t i)
{
    const ear e = ear_at(p, i);
    if (p->stage == ANY || e.turn <= e.slack)
        return p->stage == ANY;
    tvs_point_tree *blockers = &p->clipper->blockers;
    return p->stage == ANY_CONVEX || blockers->visits > p->most_visits ||
           !tvs_point_tree_hits(blockers, e.points, e.slack);
}

/* A repeated point, or the tip of a spike without width. */
static bool is_void(const polygon *p, uint32_t i)
{
    const ear e = ear_at(p, i);
    return vec2_equal(e.points[0], e.points[1]) || vec2_equal(e.points[1], e.points[2]) ||
           vec2_equal(e.points[2], e.points[0]);
}

static void reconsider(polygon *p, uint32_t i)
{
    const ear e = ear_at(p, i);
    tvs_point_tree_set_active(&p->clipper->blockers, i, e.turn <= e.slack);
    if (!p->corners[i].queued)
        p->clipper->queue[(p->queue_front + p->queue_size++) % p->count] = i;
    p->corners[i].queued = true;
}

static void clip(polygon *p, uint32_t i)
{
    const uint32_t before = p->corners[i].before, after = p->corners[i].after;
    uint32_t *triangle = p->triangles[p->count - p->left--];
    triangle[0] = before;
    triangle[1] = i;
    triangle[2] = after;
    p->corners[i].clipped = p->corners[after].postponed = true;
    p->corners[before].after = after;
    p->corners[after].before = before;
    tvs_point_tree_set_active(&p->clipper->blockers, i, false);
    reconsider(p, before);
    reconsider(p, after);
}

/* Void corners go at once, since they hide which way the outline turns at their neighbours. */
static void clip_voids_around(polygon *p, uint32_t i)
{
    while (p->left > 2) {
        if (!is_void(p, i))
            i = p->corners[i].after;
        if (!is_void(p, i))
            return;
        clip(p, i);
        i = p->corners[i].before;
    }
}

static void work_off_queue(polygon *p)
{
    while (p->queue_size > 0 && p->left > 2) {
        const uint32_t i = p->clipper->queue[p->queue_front];
        corner *c = &p->corners[i];
        p->queue_front = (p->queue_front + 1) % p->count;
        p->queue_size--;
        c->queued = false;
        if (c->clipped)
            continue;
        if (c->postponed) {
            c->postponed = false;
            reconsider(p, i);
        } else if (is_ear(p, i)) {
            clip(p, i);
            clip_voids_around(p, c->before);
        }
    }
}

/* Tries every corner that is left, and says whether any went. */
static bool make_round(polygon *p)
{
    const size_t left = p->left;
    p->clipper->blockers.visits += p->count;
    for (uint32_t i = 0; i < p->count; i++)
        if (!p->corners[i].clipped)
            reconsider(p, i);
    work_off_queue(p);
    return p->left < left;
}

void tvs_clip_ears(tvs_ear_clipper *clipper, size_t count, uint32_t (*triangles)[3])
{
    const double n = (double)count;
    polygon p = {.clipper = clipper,
                 .corners = clipper->corners,
                 .count = count,
                 .left = count,
                 .triangles = triangles,
                 .most_visits = (size_t)(visits_allowed * n * sqrt(n))};
    tvs_point_tree_reset(&clipper->blockers, clipper->points, count);
    for (size_t i = 0; i < count; i++)
        p.corners[i] = (corner){.before = (uint32_t)((i + count - 1) % count),
                                .after = (uint32_t)((i + 1) % count)};
    for (uint32_t i = 0; i < count; i++)
        if (!p.corners[i].clipped)
            clip_voids_around(&p, i);
    while (p.left > 2)
        if (!make_round(&p))
            p.stage++;
}
