#include "fixtures.h"

shape copy_shape(const void *positions, size_t vertex_count, const void *triangles,
                 size_t triangle_count)
{
    const shape s = shape_allocate(vertex_count, triangle_count);
    memcpy(s.positions, positions, vertex_count * sizeof *s.positions);
    memcpy(s.triangles, triangles, triangle_count * sizeof *s.triangles);
    return s;
}

static void *append(void *array, size_t *count, const void *item, size_t size)
{
    char *longer = realloc(array, (*count + 1) * size);
    if (!longer)
        abort();
    memcpy(longer + (*count)++ * size, item, size);
    return longer;
}

uint32_t add_vertex(shape *s, vec3 position)
{
    s->positions = append(s->positions, &s->vertex_count, &position, sizeof position);
    return (uint32_t)s->vertex_count - 1;
}

void add_triangle(shape *s, uint32_t a, uint32_t b, uint32_t c)
{
    const uint32_t corners[] = {a, b, c};
    s->triangles = append(s->triangles, &s->triangle_count, corners, sizeof corners);
}

void add_shape(shape *s, shape more)
{
    const uint32_t first = (uint32_t)s->vertex_count;
    for (size_t v = 0; v < more.vertex_count; v++)
        add_vertex(s, vec3_load(more.positions[v]));
    for (size_t t = 0; t < more.triangle_count; t++) {
        const uint32_t *v = more.triangles[t];
        add_triangle(s, first + v[0], first + v[1], first + v[2]);
    }
    shape_free(&more);
}

void flip_triangle(shape *s, size_t triangle)
{
    const uint32_t first = s->triangles[triangle][0];
    s->triangles[triangle][0] = s->triangles[triangle][1];
    s->triangles[triangle][1] = first;
}

void transform(shape *s, double scale, vec3 shift)
{
    for (size_t v = 0; v < s->vertex_count; v++) {
        const vec3 moved = vec3_add_scaled(shift, scale, vec3_load(s->positions[v]));
        memcpy(s->positions[v], &moved, sizeof moved);
    }
}

vec3 tilt(vec3 p)
{
    const vec3 axis = vec3_unit((vec3){1, 2, 3}), across = vec3_cross(axis, p);
    return vec3_add_scaled(vec3_add_scaled(p, sin(1), across), 1 - cos(1),
                           vec3_cross(axis, across));
}

shape book(uint32_t pages)
{
    const shape s = shape_allocate(pages + 2, pages);
    s.positions[1][2] = 1;
    for (uint32_t k = 0; k < pages; k++) {
        s.positions[k + 2][0] = cos(2 * M_PI * k / pages);
        s.positions[k + 2][1] = sin(2 * M_PI * k / pages);
        s.triangles[k][1] = 1;
        s.triangles[k][2] = k + 2;
    }
    return s;
}

shape moebius_band(uint32_t squares)
{
    shape s = {0};
    for (uint32_t i = 0; i < squares; i++) {
        const double turn = 2 * M_PI * i / squares;
        for (int side = -1; side <= 1; side += 2) {
            const double radius = 4 + side * cos(turn / 2);
            add_vertex(&s, (vec3){radius * cos(turn), radius * sin(turn), side * sin(turn / 2)});
        }
        const uint32_t c = i + 1 < squares ? 2 * i + 2 : 1, d = c ^ 1;
        add_triangle(&s, 2 * i, 2 * i + 1, d);
        add_triangle(&s, 2 * i, d, c);
    }
    return s;
}

shape faulty_box(size_t cells)
{
    shape s = shape_box(cells);
    const uint32_t a = s.triangles[1][0], b = s.triangles[1][1], c = s.triangles[1][2];
    add_triangle(&s, a, b, c);
    add_triangle(&s, c, b, a);
    add_triangle(&s, a, a, b);
    for (size_t t = 0; t < s.triangle_count; t += 5)
        flip_triangle(&s, t);
    shape_unweld(&s);
    for (size_t v = 0; v < s.vertex_count - 3; v += 7)
        s.positions[v][v % 3] += 1e-9;
    return s;
}

tvseg_mesh_options *welding(double tolerance)
{
    tvseg_mesh_options *options;
    ASSERT_OK(tvseg_mesh_options_create(&options, &test_error));
    ASSERT_OK(tvseg_mesh_options_set_weld(options, TVSEG_WELD_ALWAYS, &test_error));
    if (!isnan(tolerance))
        ASSERT_OK(tvseg_mesh_options_set_weld_tolerance(options, tolerance, &test_error));
    return options;
}

tvseg_status try_build(const shape *s, const tvseg_mesh_options *options, tvseg_mesh **mesh)
{
    return tvseg_mesh_create_polygons(s->positions, TVSEG_SCALAR_DOUBLE, 0, s->vertex_count,
                                      *s->triangles, NULL, s->triangle_count, options, mesh,
                                      &test_error);
}

vec3 vector_area(const tvseg_mesh *mesh, size_t triangle)
{
    const uint32_t *v = mesh->triangles[triangle];
    const vec3 *p = mesh->positions;
    return vec3_scale(0.5, vec3_cross(vec3_sub(p[v[1]], p[v[0]]), vec3_sub(p[v[2]], p[v[0]])));
}

static bool triangle_is_sound(const tvseg_mesh *mesh, size_t t)
{
    const uint32_t host = mesh->hosts[t];
    return mesh->areas[host] > 0 && (host == t || mesh->areas[t] == 0) &&
           vec3_norm(vec3_sub(mesh->normals[t], vec3_unit(vector_area(mesh, host)))) < 1e-6;
}

static bool edge_is_sound(const tvseg_mesh *mesh, size_t e)
{
    const uint32_t a = mesh->edges[e][0], b = mesh->edges[e][1];
    return a != b && mesh->hosts[a] == a && mesh->hosts[b] == b && mesh->edge_lengths[e] > 0;
}

tvseg_mesh *build(shape s, tvseg_mesh_options *options)
{
    tvseg_mesh *mesh;
    ASSERT_OK(try_build(&s, options, &mesh));
    ck_assert_uint_eq(tvseg_mesh_triangle_count(mesh), s.triangle_count);
    shape_free(&s);
    tvseg_mesh_options_free(options);
    size_t unsound = 0;
    for (size_t t = 0; t < mesh->triangle_count; t++)
        unsound += !triangle_is_sound(mesh, t);
    for (size_t e = 0; e < mesh->edge_count; e++)
        unsound += !edge_is_sound(mesh, e);
    ck_assert_uint_eq(unsound, 0);
    ck_assert(isfinite(mesh->scale) && mesh->scale > 0);
    return mesh;
}

double coupling(const tvseg_mesh *mesh, uint32_t a, uint32_t b)
{
    double length = 0;
    for (size_t e = 0; e < mesh->edge_count; e++)
        for (size_t k = 0; k < 2; k++)
            if (mesh->edges[e][k] == a && mesh->edges[e][1 - k] == b)
                length += mesh->edge_lengths[e];
    return length;
}
