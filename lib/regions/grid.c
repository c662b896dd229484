/* A triangle covers the cells whose centres it holds, and a point those of a disc of its area. Each
 * edge is a line between its two elements, which keeps the region in one piece, and closes the gaps
 * between points and between scan lines. */
#include "regions/grid.h"

#include "mesh/box.h"

/* A region covers about this many cells for each element, and some more: enough to make one point
 * round, or to follow the few long triangles of a CAD face. */
enum { CELLS_OF_AN_ELEMENT = 4, MORE_FOR_POINTS = 32, MORE_FOR_TRIANGLES = 4096 };

/* The grid is coarser where the box of a thin region would need more than this times as many. */
enum { MOST_WASTE = 8 };

/* In steps: what the staircase of cells adds to any outline. */
static const double GRID_BLUR = 1.25;

/* A triangle, or a disc about its first corner. */
typedef struct figure {
    vec2 corners[3];
    double radius;
} figure;

static figure figure_of(const tvs_plan *plan, uint32_t element)
{
    const tvseg_mesh *mesh = plan->mesh;
    const bool is_point = tvs_mesh_is_cloud(mesh);
    figure f = {.radius = is_point ? sqrt(mesh->areas[element] / M_PI) : 0};
    for (size_t k = 0; k < 3; k++)
        f.corners[k] =
            tvs_plan_place(plan, mesh->positions[is_point ? element : mesh->triangles[element][k]]);
    return f;
}

static void widen(vec2 *low, vec2 *high, const figure *f)
{
    for (size_t k = 0; k < 3; k++) {
        low->x = tvs_lesser(low->x, f->corners[k].x - f->radius);
        low->y = tvs_lesser(low->y, f->corners[k].y - f->radius);
        high->x = tvs_greater(high->x, f->corners[k].x + f->radius);
        high->y = tvs_greater(high->y, f->corners[k].y + f->radius);
    }
}

static void lay_out(const tvs_plan *plan, tvs_grid *grid)
{
    vec2 low = {INFINITY, INFINITY}, high = {-INFINITY, -INFINITY};
    for (size_t i = 0; i < plan->element_count; i++) {
        const figure f = figure_of(plan, plan->elements[i]);
        widen(&low, &high, &f);
    }
    const vec2 size = vec2_sub(high, low);
    const double cells = CELLS_OF_AN_ELEMENT * (double)plan->element_count +
                         (tvs_mesh_is_cloud(plan->mesh) ? MORE_FOR_POINTS : MORE_FOR_TRIANGLES);
    const double area = tvs_greater(plan->region->area, size.x * size.y / MOST_WASTE);
    grid->step = tvs_greater(sqrt(area / cells), (size.x + size.y) / cells);
    grid->origin = vec2_add_scaled(low, -grid->step, (vec2){1.5, 1.5});
    grid->width = (size_t)(size.x / grid->step) + 5;
    grid->height = (size_t)(size.y / grid->step) + 5;
}

static vec2 in_steps(const tvs_grid *grid, vec2 place)
{
    return vec2_scale(1 / grid->step, vec2_sub(place, grid->origin));
}

static size_t nearest_cell(const tvs_grid *grid, vec2 at)
{
    return (size_t)(at.y + 0.5) * grid->width + (size_t)(at.x + 0.5);
}

static void cover(const tvs_grid *grid, size_t cell, float blur)
{
    grid->blurs[cell] = blur > grid->blurs[cell] ? blur : grid->blurs[cell];
}

/* The least and greatest x of a figure at a height that it reaches, as x and y. */
static vec2 span_at(const figure *f, double y)
{
    if (f->radius > 0) {
        const double rise = y - f->corners[0].y;
        const double half = sqrt(tvs_greater(f->radius * f->radius - rise * rise, 0));
        return (vec2){f->corners[0].x - half, f->corners[0].x + half};
    }
    vec2 span = {INFINITY, -INFINITY};
    for (size_t k = 0; k < 3; k++) {
        const vec2 a = f->corners[k], b = f->corners[(k + 1) % 3];
        if ((a.y <= y) == (b.y <= y))
            continue;
        const double x = a.x + (y - a.y) / (b.y - a.y) * (b.x - a.x);
        span = (vec2){tvs_lesser(span.x, x), tvs_greater(span.y, x)};
    }
    return span;
}

static void fill(const tvs_grid *grid, figure f, float blur)
{
    vec2 low = {INFINITY, INFINITY}, high = {-INFINITY, -INFINITY};
    f.radius /= grid->step;
    for (size_t k = 0; k < 3; k++)
        f.corners[k] = in_steps(grid, f.corners[k]);
    widen(&low, &high, &f);
    for (size_t y = (size_t)ceil(low.y); (double)y < high.y; y++) {
        const vec2 span = span_at(&f, (double)y);
        for (size_t x = (size_t)ceil(span.x); (double)x <= span.y; x++)
            cover(grid, y * grid->width + x, blur);
    }
}

static void draw_line(const tvs_grid *grid, vec2 from, vec2 to, float blur)
{
    const vec2 way = vec2_sub(to, from);
    const size_t strides = (size_t)tvs_greater(fabs(way.x), fabs(way.y)) + 1;
    for (size_t i = 0; i < strides; i++)
        cover(grid, nearest_cell(grid, vec2_add_scaled(from, (double)i / (double)strides, way)),
              blur);
    cover(grid, nearest_cell(grid, to), blur);
}

/* A point tells where the outline is to within the spacing around it. A folded region of a mesh is
 * as rough as its triangles are small, so the cells say it. */
static float blur_of(const tvs_plan *plan, const tvs_grid *grid, uint32_t element)
{
    const double spacing = tvs_mesh_is_cloud(plan->mesh) ? sqrt(plan->mesh->areas[element]) : 0;
    return (float)tvs_greater(spacing / grid->step, GRID_BLUR);
}

static vec2 centre_of(const tvs_plan *plan, const tvs_grid *grid, uint32_t element)
{
    const vec3 offset = tvs_mesh_centroid_from(plan->mesh, element, plan->region->centroid);
    return in_steps(grid, tvs_frame_flatten(&plan->frame, offset));
}

bool tvs_grid_draw(const tvs_plan *plan, tvs_pool *pool, tvs_grid *grid)
{
    lay_out(plan, grid);
    if (!TVS_ALLOCATE(pool, grid->blurs, grid->width * grid->height))
        return false;
    for (size_t i = 0; i < plan->element_count; i++) {
        const uint32_t element = plan->elements[i];
        const float blur = blur_of(plan, grid, element);
        fill(grid, figure_of(plan, element), blur);
        grid->seed = nearest_cell(grid, centre_of(plan, grid, element));
        cover(grid, grid->seed, blur);
    }
    for (size_t i = 0; i < plan->edge_count; i++) {
        const uint32_t *ends = plan->mesh->edges[plan->edges[i]];
        draw_line(grid, centre_of(plan, grid, ends[0]), centre_of(plan, grid, ends[1]),
                  fmaxf(blur_of(plan, grid, ends[0]), blur_of(plan, grid, ends[1])));
    }
    return true;
}
