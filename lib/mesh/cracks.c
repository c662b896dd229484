/* Closing cracks. In input order, each vertex joins the nearest leader within a radius, or becomes
 * a leader. So leaders stay a radius apart, few share a cell of a grid, and the time is linear.
 *
 * A tolerance that the caller sets applies to all vertices. The default one applies only to those
 * on a boundary, and to each only as far as its shortest edge allows, so no edge ever collapses.
 */
#include "mesh/box.h"
#include "mesh/hash.h"
#include "mesh/sets.h"
#include "mesh/weld.h"

enum {
    CELL_IN_RADII = 8,
    SHRINK = 4, /* from one radius to the next, so all of them add up to 4/3 of the first */
    RADII = 12,
};

/* The two ends of an edge then move by a third of its length at most. */
static const double reach_along_edge = 0.25;

typedef struct welder {
    const tvseg_mesh *mesh;
    uint32_t *leaders;
    bool *used, *open;
    double *reach; /* the largest radius for each vertex; NULL if all used ones have any */
    double radius;
    tvs_point_table cells; /* the newest leader in each slot, */
    uint32_t *older;       /* and the one before each, both plus 1 */
} welder;

/* Cells are offset so that round coordinates do not lie on their walls. A coordinate so large that
 * only its equal is near is a cell by itself. */
static double cell_along(double x, double width)
{
    return fabs(x) < 0x1p53 * width ? floor(x / width + 0.382) : x;
}

static vec3 cell_at(const welder *job, vec3 p, double offset)
{
    const double width = CELL_IN_RADII * job->radius;
    return (vec3){cell_along(p.x + offset, width), cell_along(p.y + offset, width),
                  cell_along(p.z + offset, width)};
}

typedef struct match {
    uint32_t leader;
    double distance; /* squared, in radii */
} match;

static void search_cell(const welder *job, vec3 cell, vec3 p, match *best)
{
    uint32_t entry = job->cells.slots[tvs_point_table_slot(job->cells, cell)];
    for (; entry; entry = job->older[entry - 1]) {
        const vec3 gap = vec3_sub(job->mesh->positions[entry - 1], p);
        const vec3 in_radii = {gap.x / job->radius, gap.y / job->radius, gap.z / job->radius};
        const match found = {entry - 1, vec3_dot(in_radii, in_radii)};
        if (found.distance < best->distance ||
            (found.distance == best->distance && found.leader < best->leader))
            *best = found;
    }
}

/* A leader within less than half a radius is the nearest, which mostly ends the search at home. */
static uint32_t nearest_leader(const welder *job, uint32_t vertex)
{
    const vec3 p = job->mesh->positions[vertex], home = cell_at(job, p, 0);
    match best = {vertex, 1};
    search_cell(job, home, p, &best);
    if (best.distance < 0.2)
        return best.leader;
    const vec3 low = cell_at(job, p, -job->radius), high = cell_at(job, p, job->radius);
    const unsigned walls = (low.x != high.x) + 2U * (low.y != high.y) + 4U * (low.z != high.z);
    const vec3 beyond = {low.x == home.x ? high.x : low.x, low.y == home.y ? high.y : low.y,
                         low.z == home.z ? high.z : low.z};
    for (unsigned crossed = walls; crossed; crossed = (crossed - 1) & walls) {
        const vec3 cell = {crossed & 1 ? beyond.x : home.x, crossed & 2 ? beyond.y : home.y,
                           crossed & 4 ? beyond.z : home.z};
        search_cell(job, cell, p, &best);
    }
    return best.leader;
}

static uint32_t *slot_of(const welder *job, size_t vertex)
{
    const vec3 cell = cell_at(job, job->mesh->positions[vertex], 0);
    return &job->cells.slots[tvs_point_table_slot(job->cells, cell)];
}

static bool takes_part(const welder *job, size_t vertex)
{
    return vertex < job->mesh->vertex_count && job->leaders[vertex] == vertex &&
           (job->reach ? job->reach[vertex] >= job->radius : job->used[vertex]);
}

static void weld_within(welder *job, double radius)
{
    job->radius = radius;
    memset(job->cells.slots, 0, job->cells.size * sizeof *job->cells.slots);
    for (uint32_t v = 0; v < job->mesh->vertex_count; v++) {
        if (takes_part(job, v + TVS_LOOK_AHEAD))
            __builtin_prefetch(slot_of(job, v + TVS_LOOK_AHEAD));
        if (takes_part(job, v) && (job->leaders[v] = nearest_leader(job, v)) == v) {
            uint32_t *slot = slot_of(job, v);
            job->older[v] = *slot;
            *slot = v + 1;
        }
    }
}

static tvseg_status allocate_cells(welder *job, size_t members, tvs_pool *pool, tvseg_error *error)
{
    job->cells = tvs_point_table_allocate(pool, members);
    TVS_ALLOCATE(pool, job->older, job->mesh->vertex_count);
    return tvs_pool_check(pool, error);
}

static void limit_reach(const welder *job, uint32_t a, uint32_t b)
{
    if (a == b || (!job->open[a] && !job->open[b]))
        return;
    const vec3 edge = vec3_sub(job->mesh->positions[a], job->mesh->positions[b]);
    job->reach[a] = tvs_lesser(job->reach[a], reach_along_edge * vec3_norm(edge));
    job->reach[b] = tvs_lesser(job->reach[b], reach_along_edge * vec3_norm(edge));
}

static void measure_reach(const welder *job, const tvs_builder *builder, double tolerance)
{
    for (size_t v = 0; v < job->mesh->vertex_count; v++)
        job->reach[v] = job->open[v] ? tolerance : 0;
    const uint32_t *corners = builder->corners;
    for (size_t face = 0; face < job->mesh->face_count; face++) {
        const size_t size = tvs_polygons_face_size(builder->input, face);
        for (size_t k = 0, before = size - 1; k < size; before = k++)
            limit_reach(job, corners[before], corners[k]);
        corners += size;
    }
}

static bool is_first_radius_of_any(const welder *job, double radius)
{
    for (size_t v = 0; v < job->mesh->vertex_count; v++)
        if (job->reach[v] >= radius && job->reach[v] < SHRINK * radius)
            return true;
    return false;
}

static tvseg_status weld_by_default(welder *job, const tvs_builder *builder, tvs_pool *pool)
{
    size_t open_count;
    TVS_TRY(tvs_flag_open_vertices(builder, job->open, &open_count));
    if (open_count == 0)
        return TVSEG_OK;
    tvs_flag_used_vertices(builder, job->used);
    double radius = tvs_weld_tolerance(builder, job->used, job->open);
    TVS_ALLOCATE(pool, job->reach, job->mesh->vertex_count);
    TVS_TRY(allocate_cells(job, open_count, pool, builder->error));
    measure_reach(job, builder, radius);
    for (int round = 0; round < RADII; round++, radius /= SHRINK)
        if (is_first_radius_of_any(job, radius))
            weld_within(job, radius);
    return TVSEG_OK;
}

static tvseg_status weld(welder *job, const tvs_builder *builder, tvs_pool *pool)
{
    const double tolerance = builder->options.weld_tolerance;
    TVS_ALLOCATE(pool, job->used, job->mesh->vertex_count);
    TVS_ALLOCATE(pool, job->open, job->mesh->vertex_count);
    TVS_TRY(tvs_pool_check(pool, builder->error));
    if (isnan(tolerance))
        return weld_by_default(job, builder, pool);
    TVS_TRY(allocate_cells(job, tvs_flag_used_vertices(builder, job->used), pool, builder->error));
    weld_within(job, tolerance);
    return TVSEG_OK;
}

tvseg_status tvs_weld_cracks(const tvs_builder *builder, uint32_t *leaders)
{
    tvs_fill_identity(leaders, builder->mesh->vertex_count);
    if (builder->options.weld_tolerance == 0)
        return TVSEG_OK;
    tvs_pool pool = {0};
    const tvseg_status status =
        weld(&(welder){.mesh = builder->mesh, .leaders = leaders}, builder, &pool);
    tvs_pool_release(&pool);
    return status;
}
