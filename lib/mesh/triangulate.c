/* Splitting each face of n corners into n - 2 triangles, inside its outline and wound as it is. */
#include "mesh/box.h"
#include "mesh/builder.h"
#include "mesh/ears.h"
#include "mesh/sets.h"

typedef struct face {
    const vec3 *positions;
    const uint32_t *vertices;
    size_t size;
} face;

/* From the first corner, which keeps the digits of a face far from the origin. */
static vec3 arm(face f, size_t corner)
{
    return vec3_sub(f.positions[f.vertices[corner]], f.positions[f.vertices[0]]);
}

/* Twice the vector area. */
static vec3 normal_of(face f)
{
    vec3 normal = {0};
    for (size_t k = 2; k < f.size; k++)
        normal = vec3_add(normal, vec3_cross(arm(f, k - 1), arm(f, k)));
    return normal;
}

/* How unevenly a diagonal shares out the area: above 1/2 if it lies outside the quadrilateral. */
static double imbalance(vec3 normal, vec3 one_part)
{
    return fabs(vec3_dot(one_part, normal) / vec3_dot(normal, normal) - 0.5);
}

/* Cuts from the first corner, as is the custom, unless that leaves a sliver or the outline. */
static void split_quadrilateral(face f, uint32_t (*triangles)[3])
{
    static const uint32_t splits[2][2][3] = {{{0, 1, 2}, {0, 2, 3}}, {{0, 1, 3}, {1, 2, 3}}};
    const vec3 normal = normal_of(f);
    const double usual = imbalance(normal, vec3_cross(arm(f, 1), arm(f, 2)));
    const double other = imbalance(normal, vec3_cross(arm(f, 1), arm(f, 3)));
    memcpy(triangles, splits[usual > 0.499 && other < usual], sizeof *splits);
}

/* Drops the coordinate along which the face is seen best, so that it runs anticlockwise. */
static void flatten(face f, vec2 *points)
{
    const vec3 normal = normal_of(f), size = vec3_abs(normal);
    const double largest = vec3_largest(size);
    for (size_t k = 0; k < f.size; k++) {
        const vec3 p = f.positions[f.vertices[k]];
        points[k] = size.z == largest   ? (vec2){normal.z < 0 ? -p.x : p.x, p.y}
                    : size.y == largest ? (vec2){normal.y < 0 ? -p.z : p.z, p.x}
                                        : (vec2){normal.x < 0 ? -p.y : p.y, p.z};
    }
}

static void split(face f, tvs_ear_clipper *clipper, uint32_t (*triangles)[3])
{
    if (f.size == 3) {
        tvs_fill_identity(triangles[0], 3);
    } else if (f.size == 4) {
        split_quadrilateral(f, triangles);
    } else {
        flatten(f, clipper->points);
        tvs_clip_ears(clipper, f.size, triangles);
    }
    for (size_t t = 0; t < f.size - 2; t++)
        for (size_t k = 0; k < 3; k++)
            triangles[t][k] = f.vertices[triangles[t][k]];
}

static void split_faces(const tvs_builder *builder, tvs_ear_clipper *clipper)
{
    tvseg_mesh *mesh = builder->mesh;
    face f = {mesh->positions, builder->corners, 0};
    for (size_t number = 0, t = 0; number < mesh->face_count; number++, f.vertices += f.size) {
        f.size = tvs_polygons_face_size(builder->input, number);
        split(f, clipper, mesh->triangles + t);
        for (size_t k = 2; k < f.size; k++)
            mesh->faces[t++] = (uint32_t)number;
        mesh->findings[TVSEG_FINDING_SPLIT_POLYGONS] += f.size > 3;
    }
}

tvseg_status tvs_mesh_triangulate(tvs_builder *builder)
{
    tvseg_mesh *mesh = builder->mesh;
    TVS_ALLOCATE(&mesh->pool, mesh->faces, mesh->triangle_count);
    TVS_TRY(tvs_builder_check(builder));
    if (builder->largest_face == 3) {
        mesh->triangles = (uint32_t(*)[3])builder->corners;
        tvs_fill_identity(mesh->faces, mesh->triangle_count);
        return TVSEG_OK;
    }
    tvs_ear_clipper clipper;
    tvs_ear_clipper_allocate(&clipper, &builder->scratch, builder->largest_face);
    TVS_ALLOCATE(&mesh->pool, mesh->triangles, mesh->triangle_count);
    TVS_TRY(tvs_builder_check(builder));
    split_faces(builder, &clipper);
    tvs_pool_free(&mesh->pool, builder->corners);
    builder->corners = NULL;
    return TVSEG_OK;
}
