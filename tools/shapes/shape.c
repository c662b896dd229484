/* A shape's memory, and the way to and from a mesh. */
#include <stdio.h>
#include <stdlib.h>
#include <tvseg/cloud.h>

#include "shapes/build.h"

static _Noreturn void give_up(const char *cause)
{
    fprintf(stderr, "cannot make the shape: %s\n", cause);
    exit(EXIT_FAILURE);
}

void *shape_memory(size_t count, size_t size)
{
    void *memory = calloc(count > 0 ? count : 1, size);
    if (!memory)
        give_up("out of memory");
    return memory;
}

shape shape_allocate(size_t vertex_count, size_t triangle_count)
{
    return (shape){shape_memory(vertex_count, sizeof(double[3])),
                   shape_memory(triangle_count, sizeof(uint32_t[3])), vertex_count, triangle_count};
}

void shape_free(shape *s)
{
    free(s->positions);
    free(s->triangles);
    *s = (shape){0};
}

shape shape_copy_with_room(const shape *s, size_t vertices, size_t triangles)
{
    shape copy = shape_allocate(s->vertex_count + vertices, s->triangle_count + triangles);
    copy.vertex_count = s->vertex_count;
    copy.triangle_count = s->triangle_count;
    memcpy(copy.positions, s->positions, s->vertex_count * sizeof *s->positions);
    memcpy(copy.triangles, s->triangles, s->triangle_count * sizeof *s->triangles);
    return copy;
}

shape shape_copy(const shape *s)
{
    return shape_copy_with_room(s, 0, 0);
}

double shape_scale(const shape *s)
{
    tvseg_mesh *mesh = shape_to_mesh(s);
    const double scale = tvseg_mesh_scale(mesh);
    tvseg_mesh_free(mesh);
    return scale;
}

shape shape_from_mesh(const tvseg_mesh *mesh)
{
    const shape s = shape_allocate(tvseg_mesh_vertex_count(mesh), tvseg_mesh_triangle_count(mesh));
    memcpy(s.positions, tvseg_mesh_positions(mesh), s.vertex_count * sizeof *s.positions);
    memcpy(s.triangles, tvseg_mesh_triangle_vertices(mesh), s.triangle_count * sizeof *s.triangles);
    return s;
}

tvseg_mesh *shape_to_mesh(const shape *s)
{
    tvseg_mesh *mesh;
    tvseg_error error;
    const double *positions = (const double *)s->positions;
    const tvseg_status status =
        s->triangle_count == 0
            ? tvseg_mesh_create_cloud(positions, NULL, TVSEG_SCALAR_DOUBLE, 0, 0, s->vertex_count,
                                      NULL, &mesh, &error)
            : tvseg_mesh_create(positions, s->vertex_count, (const uint32_t *)s->triangles,
                                s->triangle_count, &mesh, &error);
    if (status != TVSEG_OK)
        give_up(error.message);
    return mesh;
}

tvseg_mesh *shape_into_mesh(shape s)
{
    tvseg_mesh *mesh = shape_to_mesh(&s);
    shape_free(&s);
    return mesh;
}
