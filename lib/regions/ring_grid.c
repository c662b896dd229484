/* The outline of a region on a grid, by marching squares. Rings go through the middles of the sides
 * between covered and empty cells, and so cannot meet. */
#include "regions/grid.h"

/* A hole with less area than this many squares of the blur around it is a gap between points.
 * Chance leaves gaps of 4 among some ten thousand random points. */
static const double LEAST_HOLE = 7;

enum { INSIDE = 1, TRACED = 2 /* the side of the cell that faces +x is on a ring */ };

/* The four ways out of a cell, anticlockwise from +x. */
static const vec2 WAYS[4] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};

typedef struct tracer {
    tvs_grid grid;
    size_t strides[4]; /* to the next cell each way, modulo SIZE_MAX + 1 */
    uint8_t *marks;
} tracer;

static bool is_inside(const tracer *job, size_t cell)
{
    return job->marks[cell] & INSIDE;
}

/* Marks the piece that holds the elements, and leaves out specks that the tips of slivers cover. */
static void flood(const tracer *job, uint32_t *stack)
{
    size_t count = 0;
    stack[count++] = (uint32_t)job->grid.seed;
    job->marks[job->grid.seed] = INSIDE;
    while (count > 0) {
        const size_t cell = stack[--count];
        for (size_t k = 0; k < 8; k++) {
            const size_t other = cell + job->strides[k / 2] + k % 2 * job->strides[(k / 2 + 1) % 4];
            if (job->grid.blurs[other] > 0 && !is_inside(job, other)) {
                job->marks[other] = INSIDE;
                stack[count++] = (uint32_t)other;
            }
        }
    }
}

static size_t count_sides(const tracer *job)
{
    size_t count = 0;
    for (size_t cell = 0; cell < job->grid.width * job->grid.height; cell++)
        for (size_t way = 0; way < 4 && is_inside(job, cell); way++)
            count += !is_inside(job, cell + job->strides[way]);
    return count;
}

/* Where an empty cell lies this way from one that is inside. */
typedef struct side {
    size_t cell, way;
} side;

/* With the inside on the left. */
static side next_side(const tracer *job, side at)
{
    const size_t left = (at.way + 1) % 4, ahead = at.cell + job->strides[left];
    if (is_inside(job, ahead + job->strides[at.way]))
        return (side){ahead + job->strides[at.way], (at.way + 3) % 4};
    return is_inside(job, ahead) ? (side){ahead, at.way} : (side){at.cell, left};
}

static vec2 middle_of(const tvs_grid *grid, side at)
{
    const size_t row = at.cell / grid->width, column = at.cell % grid->width;
    const vec2 middle = vec2_add_scaled((vec2){(double)column, (double)row}, 0.5, WAYS[at.way]);
    return vec2_add_scaled(grid->origin, grid->step, middle);
}

/* Adds the ring through a side, unless it is a gap. */
static void trace(const tracer *job, side start, tvs_rings *rings)
{
    size_t end = rings->first[rings->count];
    double coarsest = 0;
    side at = start;
    do {
        job->marks[at.cell] |= at.way == 0 ? TRACED : 0;
        rings->points[end] = middle_of(&job->grid, at);
        rings->blurs[end] = job->grid.step * job->grid.blurs[at.cell];
        coarsest = fmax(coarsest, rings->blurs[end++]);
        at = next_side(job, at);
    } while (at.cell != start.cell || at.way != start.way);
    rings->first[rings->count + 1] = end;
    const double area = tvs_ring_area(rings, rings->count);
    rings->count += area > 0 || -area >= LEAST_HOLE * coarsest * coarsest;
}

bool tvs_rings_from_grid(const tvs_plan *plan, tvs_pool *pool, tvs_rings *rings)
{
    tvs_grid grid;
    if (!tvs_grid_draw(plan, pool, &grid))
        return false;
    const size_t cells = grid.width * grid.height;
    tracer job = {grid, .strides = {1, grid.width, 0 - (size_t)1, 0 - grid.width}};
    uint32_t *stack;
    if (!TVS_ALLOCATE(pool, job.marks, cells) || !TVS_ALLOCATE(pool, stack, cells))
        return false;
    flood(&job, stack);
    const size_t sides = count_sides(&job);
    *rings = (tvs_rings){0};
    if (!tvs_rings_allocate(rings, pool, sides / 4, sides))
        return false;
    for (size_t cell = 0; cell < cells; cell++)
        if (job.marks[cell] == INSIDE && !is_inside(&job, cell + 1))
            trace(&job, (side){cell, 0}, rings);
    return true;
}
