/* A region's outline in the coordinates of its plane, and the steps that make it. */
#ifndef TVS_REGIONS_RINGS_H
#define TVS_REGIONS_RINGS_H

#include "geometry/frame.h"
#include "mesh/point_tree.h"
#include "regions/regions.h"

/* A region as it is seen along the normal of its plane. */
typedef struct tvs_plan {
    const tvseg_mesh *mesh;
    const tvs_region *region;
    tvs_frame frame;
    const uint32_t *elements, *edges; /* within the region, without the elements of no area */
    size_t element_count, edge_count;
} tvs_plan;

static inline vec2 tvs_plan_place(const tvs_plan *plan, vec3 position)
{
    return tvs_frame_flatten(&plan->frame, vec3_sub(position, plan->region->centroid));
}

/* Rings that come nearer than this might meet once they are rounded to map coordinates. */
static inline double tvs_plan_clearance(const tvs_plan *plan)
{
    return 1e-6 * sqrt(plan->region->area);
}

/* A simple polygon. One ring runs anticlockwise, and the others are holes in it and run clockwise.
 * None meets itself or another, and none repeats its first point. */
typedef struct tvs_rings {
    size_t count;
    size_t *first; /* ring r has the points from first[r] up to first[r + 1] */
    vec2 *points;
    double *blurs;      /* of each point: how far the true outline may be from it */
    uint32_t *vertices; /* of the mesh, at each point; NULL if the points are no vertices */
} tvs_rings;

/* Positive for the outer ring. */
double tvs_ring_area(const tvs_rings *rings, size_t ring);

/* Fills in the point that follows each. */
void tvs_rings_link(const tvs_rings *rings, size_t *next);

double tvs_segment_distance(vec2 point, vec2 from, vec2 to);

/* These take their arrays from the pool, and return false if it runs out. */

/* Makes room for all but the vertices. */
bool tvs_rings_allocate(tvs_rings *rings, tvs_pool *pool, size_t most_rings, size_t most_points);

/* Projects the boundary of region `r` of a mesh. Gives no rings if that is no simple polygon. */
bool tvs_rings_from_boundary(const tvs_plan *plan, const tvseg_regions *regions, size_t r,
                             tvs_pool *pool, tvs_rings *rings);

/* Draws any region on a grid, and goes round what is covered. */
bool tvs_rings_from_grid(const tvs_plan *plan, tvs_pool *pool, tvs_rings *rings);

/* Whether any two sides that are not neighbours come within the clearance of each other. */
bool tvs_rings_find_contact(const tvs_rings *rings, double clearance, tvs_pool *pool, bool *found);

/* Drops points, each within the tolerance of the side that replaces it. The polygon stays simple.
 * The tolerance 0 stands for each point's blur. */
bool tvs_rings_simplify(tvs_rings *rings, double tolerance, double clearance, tvs_pool *pool);

#endif
