/* Checking the input, and finding its distinct points. */
#include <float.h>

#include "cloud/builder.h"
#include "mesh/sets.h"
#include "mesh/weld.h"

/* As for meshes, fourth powers of lengths must be far from overflow and underflow. */
static const double largest_coordinate = 1e50, least_extent = 1e-50;

/* What malformed input is called. */
static tvseg_status fault(const tvs_cloud_builder *builder)
{
    return builder->input->from_file ? TVSEG_ERROR_FORMAT : TVSEG_ERROR_ARGUMENT;
}

static tvs_polygons as_vertices(const tvs_points *input, const void *vectors, size_t stride)
{
    return (tvs_polygons){.positions = vectors,
                          .scalar = input->scalar,
                          .stride = stride,
                          .vertex_count = input->count};
}

static tvseg_status check_stride(const tvs_cloud_builder *builder, size_t stride, const char *of)
{
    const size_t packed = tvs_packed_stride(builder->input->scalar);
    if (stride != 0 && (stride < packed || stride > PTRDIFF_MAX / builder->input->count))
        return TVS_FAIL(builder->error, TVSEG_ERROR_ARGUMENT,
                        "a stride of %zu bytes does not suit %s of %zu bytes", stride, of, packed);
    return TVSEG_OK;
}

static tvseg_status check_layout(const tvs_cloud_builder *builder)
{
    const tvs_points *input = builder->input;
    tvseg_error *error = builder->error;
    if (input->count == 0)
        return TVS_FAIL(error, fault(builder), "the cloud has no points");
    if (!input->positions)
        return TVS_FAIL(error, TVSEG_ERROR_ARGUMENT, "positions is NULL");
    if (input->scalar != TVSEG_SCALAR_DOUBLE && input->scalar != TVSEG_SCALAR_FLOAT)
        return TVS_FAIL(error, TVSEG_ERROR_ARGUMENT, "%d is not a scalar type", (int)input->scalar);
    if (input->count > TVSEG_MAX_POINTS)
        return TVS_FAIL(error, TVSEG_ERROR_LIMIT, "%zu points exceed the limit of %d", input->count,
                        TVSEG_MAX_POINTS);
    TVS_TRY(check_stride(builder, input->position_stride, "positions"));
    return input->normals ? check_stride(builder, input->normal_stride, "normals") : TVSEG_OK;
}

static tvseg_status copy_points(tvs_cloud_builder *builder, const tvs_polygons *vertices)
{
    tvseg_mesh *mesh = builder->mesh;
    for (size_t i = 0; i < mesh->element_count; i++) {
        const vec3 p = mesh->positions[i] = tvs_polygons_position(vertices, i);
        if (!vec3_is_finite(p)) {
            mesh->hosts[i] = TVS_NO_HOST;
            mesh->findings[TVSEG_FINDING_MISSING_POINTS]++;
        } else if (vec3_largest(vec3_abs(p)) > largest_coordinate) {
            return TVS_FAIL(builder->error, TVSEG_ERROR_LIMIT,
                            "point %zu has a coordinate beyond the limit of 1e50", i);
        } else if (mesh->hosts[i] != i) {
            mesh->hosts[i] = mesh->hosts[mesh->hosts[i]];
            mesh->findings[TVSEG_FINDING_REPEATED_POINTS]++;
        }
    }
    return TVSEG_OK;
}

static bool is_float(double x)
{
    return fabs(x) <= FLT_MAX && (float)x == x;
}

/* How far rounding may have moved a point. Doubles are allowed for the arithmetic that made them.
 */
static double rounding_of(const tvs_site *sites, size_t count)
{
    bool single = true;
    double largest = 0;
    for (size_t i = 0; i < count; i++) {
        const vec3 p = sites[i].position;
        single = single && is_float(p.x) && is_float(p.y) && is_float(p.z);
        largest = tvs_greater(largest, vec3_largest(vec3_abs(p)));
    }
    return largest * (single ? 2 * FLT_EPSILON : 16 * DBL_EPSILON);
}

static vec3 furthest_from(const tvs_site *sites, size_t count, vec3 place)
{
    vec3 furthest = place;
    double most = 0;
    for (size_t i = 0; i < count; i++) {
        const double distance = vec3_largest(vec3_abs(vec3_sub(sites[i].position, place)));
        furthest = distance > most ? sites[i].position : furthest;
        most = tvs_greater(most, distance);
    }
    return furthest;
}

static tvseg_status check_spread(const tvs_cloud_builder *builder, const tvs_site *sites,
                                 size_t count)
{
    if (count < 3)
        return TVS_FAIL(builder->error, fault(builder),
                        "the cloud has %zu distinct finite point%s, but needs at least 3", count,
                        count == 1 ? "" : "s");
    const vec3 start = furthest_from(sites, count, sites[0].position);
    const vec3 span = vec3_sub(furthest_from(sites, count, start), start);
    if (vec3_norm(span) < least_extent)
        return TVS_FAIL(builder->error, TVSEG_ERROR_LIMIT,
                        "the cloud is too small: its extent is below the limit of 1e-50");
    const vec3 axis = vec3_unit(span);
    const double width = tvs_lesser(rounding_of(sites, count), 1e-4 * vec3_norm(span));
    for (size_t i = 0; i < count; i++)
        if (vec3_norm(vec3_cross(axis, vec3_sub(sites[i].position, start))) > width)
            return TVSEG_OK;
    return TVS_FAIL(builder->error, fault(builder),
                    "the points of the cloud lie on one line, so they have no surface");
}

static tvseg_status plant_sites(tvs_cloud_builder *builder)
{
    const tvseg_mesh *mesh = builder->mesh;
    tvs_kd_tree *tree = &builder->tree;
    tvs_kd_tree_allocate(tree, &builder->scratch, mesh->element_count);
    TVS_TRY(tvs_cloud_check(builder));
    for (uint32_t i = 0; i < mesh->element_count; i++)
        if (mesh->hosts[i] == i)
            tree->sites[tree->count++] = (tvs_site){mesh->positions[i], i};
    TVS_TRY(check_spread(builder, tree->sites, tree->count));
    tvs_kd_tree_build(tree, builder->threads);
    return TVSEG_OK;
}

tvseg_status tvs_cloud_take_points(tvs_cloud_builder *builder)
{
    const tvs_points *input = builder->input;
    tvseg_mesh *mesh = builder->mesh;
    TVS_TRY(check_layout(builder));
    mesh->element_count = mesh->vertex_count = input->count;
    TVS_ALLOCATE(&mesh->pool, mesh->positions, input->count);
    TVS_ALLOCATE(&mesh->pool, mesh->vertex_sources, input->count);
    TVS_ALLOCATE(&mesh->pool, mesh->hosts, input->count);
    TVS_TRY(tvs_cloud_check(builder));
    tvs_fill_identity(mesh->vertex_sources, input->count);
    const tvs_polygons vertices = as_vertices(input, input->positions, input->position_stride);
    TVS_TRY(tvs_weld_equal(&vertices, builder->threads, mesh->hosts, builder->error));
    TVS_TRY(copy_points(builder, &vertices));
    return plant_sites(builder);
}

bool tvs_points_normal(const tvs_points *points, size_t point, vec3 *normal)
{
    if (!points->normals)
        return false;
    const tvs_polygons normals = as_vertices(points, points->normals, points->normal_stride);
    *normal = tvs_polygons_position(&normals, point);
    return vec3_normalise(normal);
}
