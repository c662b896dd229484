/* The surface of a set of voxels, as from a CT scan. */
#include <stdlib.h>

#include "shapes/build.h"

typedef struct lattice {
    size_t side; /* in points */
    double half_edge;
    uint64_t seed;
    uint32_t *vertices; /* by point: 1 + its vertex, or 0 */
} lattice;

/* A voxel has the number of its lowest corner. The outer layers are empty. */
static vec3 position_of(const lattice *grid, size_t point)
{
    const size_t row = point / grid->side, layer = row / grid->side;
    const double middle = (double)grid->side / 2;
    return (vec3){(double)(point % grid->side) - middle, (double)(row % grid->side) - middle,
                  (double)layer - middle};
}

static bool is_inside(const lattice *grid, size_t voxel)
{
    bool inside = true;
    for (size_t k = 0; k < 3; k++) {
        double axis[3] = {k == 0, k == 1, k == 2};
        shape_turn_vector(axis, grid->seed);
        inside =
            inside && fabs(vec3_dot(vec3_load(axis), position_of(grid, voxel))) < grid->half_edge;
    }
    return inside;
}

static size_t vertex_at(shape *s, const lattice *grid, size_t point)
{
    if (grid->vertices[point] == 0)
        grid->vertices[point] = shape_add_vertex(s, position_of(grid, point)) + 1;
    return grid->vertices[point] - 1;
}

static void add_wall(shape *s, const lattice *grid, size_t point, size_t u, size_t v)
{
    const size_t a = vertex_at(s, grid, point), b = vertex_at(s, grid, point + u);
    const size_t c = vertex_at(s, grid, point + u + v), d = vertex_at(s, grid, point + v);
    shape_add_triangle(s, a, b, c);
    shape_add_triangle(s, a, c, d);
}

shape shape_voxel_box(size_t edge, uint64_t seed)
{
    const size_t side = 2 * edge + 4, points = side * side * side;
    const size_t steps[3] = {1, side, side * side}, most_walls = 6 * side * side;
    const lattice grid = {side, (double)edge / 2, seed, shape_memory(points, sizeof(uint32_t))};
    bool *inside = shape_memory(points, sizeof *inside);
    for (size_t p = 0; p < points; p++)
        inside[p] = is_inside(&grid, p);
    shape s = shape_reserve(4 * most_walls, 2 * most_walls);
    for (size_t p = steps[2]; p < points; p++)
        for (size_t k = 0; k < 3; k++)
            if (inside[p] != inside[p - steps[k]])
                add_wall(&s, &grid, p, steps[(k + 1 + inside[p]) % 3],
                         steps[(k + 2 - inside[p]) % 3]);
    free(inside);
    free(grid.vertices);
    return s;
}
