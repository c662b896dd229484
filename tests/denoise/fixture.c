#include "fixture.h"

#include <stdlib.h>

#include "denoise/denoiser.h"

tvseg_denoiser *denoiser_for(shape s)
{
    tvseg_mesh *mesh = shape_into_mesh(s);
    tvseg_denoiser *denoiser;
    ASSERT_OK(tvseg_denoiser_create(mesh, &denoiser, &test_error));
    tvseg_mesh_free(mesh);
    return denoiser;
}

outcome outcome_of(tvseg_denoiser *denoiser)
{
    const size_t count = denoiser->mesh->triangle_count;
    outcome o = {.input = tvs_mesh_retain(denoiser->mesh), .normals = calloc(count, sizeof(vec3))};
    ASSERT_OK(tvseg_denoiser_get_normals(denoiser, (double *)o.normals, count, &test_error));
    ASSERT_OK(tvseg_denoiser_get_mesh(denoiser, &o.moved, &test_error));
    tvseg_denoiser_free(denoiser);
    return o;
}

outcome finish(tvseg_denoiser *denoiser)
{
    ASSERT_OK(tvseg_denoiser_run(denoiser, NULL, NULL, &test_error));
    ck_assert_int_eq(tvseg_denoiser_outcome(denoiser), TVSEG_OUTCOME_CONVERGED);
    ck_assert(tvseg_denoiser_progress(denoiser) == 1);
    return outcome_of(denoiser);
}

void outcome_free(outcome o)
{
    tvseg_mesh_free(o.input);
    tvseg_mesh_free(o.moved);
    free(o.normals);
}

void assert_same_outcome(outcome a, outcome b)
{
    ck_assert_mem_eq(a.normals, b.normals, a.input->triangle_count * sizeof(vec3));
    ck_assert_mem_eq(a.moved->positions, b.moved->positions, a.input->vertex_count * sizeof(vec3));
    outcome_free(a);
    outcome_free(b);
}

double mean_angle(const tvseg_mesh *mesh, const vec3 *normals)
{
    double sum = 0;
    for (size_t t = 0; t < mesh->triangle_count; t++)
        sum += mesh->areas[t] * tvs_sphere_distance(mesh->normals[t], normals[t]);
    return sum / mesh->area;
}

shape with_noise(shape s, double level, uint64_t seed)
{
    shape_add_noise(&s, level, seed);
    return s;
}

shape side_by_side(shape first, shape second)
{
    const size_t vertices = first.vertex_count, triangles = first.triangle_count;
    const shape s =
        shape_allocate(vertices + second.vertex_count, triangles + second.triangle_count);
    memcpy(s.positions, first.positions, vertices * sizeof *s.positions);
    memcpy(s.positions + vertices, second.positions, second.vertex_count * sizeof *s.positions);
    memcpy(s.triangles, first.triangles, triangles * sizeof *s.triangles);
    for (size_t t = 0; t < second.triangle_count; t++)
        for (size_t k = 0; k < 3; k++)
            s.triangles[triangles + t][k] = second.triangles[t][k] + (uint32_t)vertices;
    shape_free(&first);
    shape_free(&second);
    return s;
}

shape open_cylinder(size_t around, size_t along)
{
    const shape s = shape_allocate(around * (along + 1), 2 * around * along);
    const double side = 2 * M_PI / (double)around;
    for (size_t v = 0; v < s.vertex_count; v++) {
        const size_t ring = v / around;
        s.positions[v][0] = cos(side * (double)(v % around));
        s.positions[v][1] = sin(side * (double)(v % around));
        s.positions[v][2] = side * (double)ring;
    }
    for (uint32_t v = 0, up = (uint32_t)around; v < around * along; v++) {
        const uint32_t next = v - v % up + (v + 1) % up;
        memcpy(s.triangles[2 * (size_t)v], (uint32_t[]){v, next, next + up}, sizeof *s.triangles);
        memcpy(s.triangles[2 * (size_t)v + 1], (uint32_t[]){v, next + up, v + up},
               sizeof *s.triangles);
    }
    return s;
}
