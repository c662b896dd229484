/* Normals and areas, and which triangles have none. */
#include <float.h>

#include "mesh/box.h"
#include "mesh/builder.h"

enum { AREA, DEGENERATE };

/* Squares of smaller areas underflow. A whole mesh must be so much larger that none is missed. */
static const double least_triangle_area = 1e-150, least_mesh_area = 1e-100;

/* A triangle that is higher than this, for its length, is real however coarse its coordinates. */
static const double collinear_aspect = 1e-4;

/* Whether moving each coordinate by `rounding` of its size could make the cross product zero. */
static bool is_collinear(vec3 a, vec3 b, vec3 c, vec3 cross, double rounding)
{
    const vec3 span = vec3_sub(vec3_max(a, vec3_max(b, c)), vec3_min(a, vec3_min(b, c)));
    if (vec3_norm(cross) > collinear_aspect * vec3_dot(span, span))
        return false;
    const vec3 size = vec3_max(vec3_abs(a), vec3_max(vec3_abs(b), vec3_abs(c)));
    const vec3 doubt = vec3_scale(2 * rounding, size); /* the three sides add up to 2 span */
    return fabs(cross.x) <= doubt.y * span.z + doubt.z * span.y &&
           fabs(cross.y) <= doubt.z * span.x + doubt.x * span.z &&
           fabs(cross.z) <= doubt.x * span.y + doubt.y * span.x;
}

static void measure_triangles(void *context, tvs_block block, double *sums)
{
    const tvs_builder *builder = context;
    const tvseg_mesh *mesh = builder->mesh;
    /* Doubles are allowed for the arithmetic that made them, and for ours. */
    const double rounding = builder->single_precision ? FLT_EPSILON / 2 : 4 * DBL_EPSILON;
    for (size_t t = block.begin; t < block.end; t++) {
        if (t + TVS_LOOK_AHEAD < block.end)
            tvs_prefetch_positions(mesh, mesh->triangles[t + TVS_LOOK_AHEAD], 3);
        const uint32_t *v = mesh->triangles[t];
        const vec3 a = mesh->positions[v[0]], b = mesh->positions[v[1]], c = mesh->positions[v[2]];
        const vec3 cross = vec3_cross(vec3_sub(b, a), vec3_sub(c, a));
        const double norm = vec3_norm(cross);
        if (norm / 2 < least_triangle_area || is_collinear(a, b, c, cross, rounding)) {
            sums[DEGENERATE]++;
            continue;
        }
        mesh->normals[t] = (vec3){cross.x / norm, cross.y / norm, cross.z / norm};
        sums[AREA] += mesh->areas[t] = norm / 2;
    }
}

tvseg_status tvs_mesh_measure(tvs_builder *builder)
{
    tvseg_mesh *mesh = builder->mesh;
    TVS_ALLOCATE(&mesh->pool, mesh->normals, mesh->triangle_count);
    TVS_ALLOCATE(&mesh->pool, mesh->areas, mesh->triangle_count);
    TVS_TRY(tvs_builder_check(builder));
    const tvs_sums sums = tvs_parallel_sum(builder->threads, mesh->triangle_count, TVS_MESH_GRAIN,
                                           measure_triangles, builder);
    mesh->area = sums.of[AREA];
    mesh->findings[TVSEG_FINDING_DEGENERATE_TRIANGLES] = (size_t)sums.of[DEGENERATE];
    if (mesh->area == 0)
        return TVS_FAIL(builder->error, tvs_builder_fault(builder),
                        "the mesh has no area: %severy triangle is collapsed, collinear or too "
                        "small to measure",
                        mesh->findings[TVSEG_FINDING_WELDED_VERTICES] ? "after welding, " : "");
    if (mesh->area < least_mesh_area)
        return TVS_FAIL(builder->error, TVSEG_ERROR_LIMIT,
                        "the mesh is too small: its area is below the limit of 1e-100");
    return TVSEG_OK;
}
