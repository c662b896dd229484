/* Shapes made of squares. */
#include "shapes/build.h"

static void add_square(shape *s, size_t a, size_t b, size_t c, size_t d)
{
    shape_add_triangle(s, a, b, c);
    shape_add_triangle(s, a, c, d);
}

shape shape_grid(size_t columns, size_t rows)
{
    const size_t width = columns + 1;
    shape s = shape_reserve(width * (rows + 1), 2 * columns * rows);
    for (size_t y = 0; y <= rows; y++)
        for (size_t x = 0; x <= columns; x++) {
            const size_t v = shape_add_vertex(&s, (vec3){(double)x, (double)y, 0});
            if (x > 0 && y > 0)
                add_square(&s, v - width - 1, v - width, v, v - 1);
        }
    return s;
}

/* The lowest of six planes through the middle of the grid. */
shape shape_hill(size_t cells, uint64_t seed)
{
    enum { FACETS = 6 };
    shape_random random = {seed};
    shape s = shape_grid(cells, cells);
    const vec3 summit = {(double)cells / 2, (double)cells / 2, 0};
    for (size_t f = 0; f < FACETS; f++) {
        const double bearing = 2 * M_PI * (double)f / FACETS + shape_random_uniform(&random);
        const double slope = 0.15 + 0.6 * shape_random_uniform(&random);
        const vec3 gradient = {-slope * cos(bearing), -slope * sin(bearing), 0};
        for (size_t v = 0; v < s.vertex_count; v++) {
            const double z = vec3_dot(gradient, vec3_sub(shape_position(&s, v), summit));
            s.positions[v][2] = f == 0 ? z : fmin(z, s.positions[v][2]);
        }
    }
    return s;
}

/* Numbers the lattice points on a cube of n cells: bottom, top, and then the rings between. */
static size_t box_vertex(size_t n, size_t x, size_t y, size_t z)
{
    const size_t lid = (n + 1) * (n + 1);
    if (z == 0 || z == n)
        return (z == 0 ? 0 : lid) + y * (n + 1) + x;
    const size_t around = y == 0 || x == n ? x + y : 4 * n - x - y;
    return 2 * lid + (z - 1) * 4 * n + around;
}

/* Places the vertex (u, v) of one side, and returns its number. */
static size_t place_on_side(shape *s, size_t cells, size_t side, size_t u, size_t v)
{
    const size_t axis = side / 2;
    const bool positive = side % 2 == 0;
    size_t at[3];
    at[axis] = positive ? cells : 0;
    at[(axis + 1) % 3] = positive ? u : v;
    at[(axis + 2) % 3] = positive ? v : u;
    const size_t vertex = box_vertex(cells, at[0], at[1], at[2]);
    for (size_t k = 0; k < 3; k++)
        s->positions[vertex][k] = 2 * (double)at[k] / (double)cells - 1;
    return vertex;
}

shape shape_box(size_t cells)
{
    shape s = shape_allocate(6 * cells * cells + 2, 12 * cells * cells);
    s.triangle_count = 0;
    for (size_t side = 0; side < 6; side++)
        for (size_t v = 0; v < cells; v++)
            for (size_t u = 0; u < cells; u++)
                add_square(&s, place_on_side(&s, cells, side, u, v),
                           place_on_side(&s, cells, side, u + 1, v),
                           place_on_side(&s, cells, side, u + 1, v + 1),
                           place_on_side(&s, cells, side, u, v + 1));
    return s;
}
