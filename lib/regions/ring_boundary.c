/* The outline of a region of a mesh that lies over its plane in one layer: its own boundary.
 *
 * If no triangle is turned over, the rings' winding number counts the triangles over a place, and
 * is nowhere negative. So if they do not meet, and only one runs anticlockwise, the others are
 * holes in that one and not in each other.
 */
#include "mesh/box.h"
#include "regions/rings.h"

/* A triangle that is turned over with less than this share of the area is a rounded sliver. */
static const double LEAST_FOLD = 1e-12;

/* The boundary of a rough region is blurred by this many of its plane errors, but by no more than
 * an edge. A flat one keeps all detail above a share of its size. */
static const double PLANE_ERRORS = 4, FINEST_DETAIL = 1e-4;

static bool has_fold(const tvs_plan *plan)
{
    for (size_t i = 0; i < plan->element_count; i++) {
        const uint32_t t = plan->elements[i];
        const double facing = vec3_dot(plan->mesh->normals[t], plan->frame.centre);
        if (facing * plan->mesh->areas[t] < -LEAST_FOLD * plan->region->area)
            return true;
    }
    return false;
}

static double blur_of(const tvs_plan *plan)
{
    const double area = plan->region->area;
    const double edge = sqrt(4 / sqrt(3) * area / (double)plan->element_count); /* if equilateral */
    return tvs_lesser(PLANE_ERRORS * plan->region->plane_error + FINEST_DETAIL * sqrt(area), edge);
}

/* The points of all its polylines, or 0 if one of them is no ring. */
static size_t count_points(const tvseg_regions *regions, size_t r)
{
    size_t total = 0;
    for (size_t b = 0; b < tvseg_regions_boundary_count(regions, r); b++) {
        const uint32_t *vertices;
        const size_t sides = tvseg_regions_boundary(regions, r, b, &vertices) - 1;
        if (sides < 3 || vertices[sides] != vertices[0])
            return 0;
        total += sides;
    }
    return total;
}

static void project(const tvs_plan *plan, const tvseg_regions *regions, size_t r, tvs_rings *rings)
{
    const double blur = blur_of(plan);
    for (size_t b = 0, i = 0; b < rings->count; b++) {
        const uint32_t *vertices;
        rings->first[b + 1] = i + tvseg_regions_boundary(regions, r, b, &vertices) - 1;
        for (; i < rings->first[b + 1]; i++) {
            rings->vertices[i] = *vertices++;
            rings->points[i] = tvs_plan_place(plan, plan->mesh->positions[rings->vertices[i]]);
            rings->blurs[i] = blur;
        }
    }
}

static bool has_one_outer_ring(const tvs_rings *rings)
{
    size_t outer = 0, holes = 0;
    for (size_t r = 0; r < rings->count; r++) {
        const double area = tvs_ring_area(rings, r);
        outer += area > 0;
        holes += area < 0;
    }
    return outer == 1 && holes == rings->count - 1;
}

bool tvs_rings_from_boundary(const tvs_plan *plan, const tvseg_regions *regions, size_t r,
                             tvs_pool *pool, tvs_rings *rings)
{
    *rings = (tvs_rings){0};
    const size_t points = count_points(regions, r);
    if (points == 0 || has_fold(plan))
        return true;
    tvs_rings found = {.count = tvseg_regions_boundary_count(regions, r)};
    if (!tvs_rings_allocate(&found, pool, found.count, points) ||
        !TVS_ALLOCATE(pool, found.vertices, points))
        return false;
    project(plan, regions, r, &found);
    bool has_contact;
    if (!tvs_rings_find_contact(&found, tvs_plan_clearance(plan), pool, &has_contact))
        return false;
    if (!has_contact && has_one_outer_ring(&found))
        *rings = found;
    return true;
}
