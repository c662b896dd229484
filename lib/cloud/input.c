/* Checking the input, and finding its distinct points. */
#include "cloud/builder.h"
#include "mesh/sets.h"
#include "mesh/sort.h"
#include "mesh/weld.h"

/* As for meshes, fourth powers of lengths must be far from underflow. */
static const double least_extent = 1e-50;

/* A cloud that is no wider than this for its size is a line, with rounded coordinates. */
static const double line_aspect = 1e-4;

enum { PAIRS = 31 };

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

static tvseg_status check_layout(const tvs_cloud_builder *builder)
{
    const tvs_points *input = builder->input;
    tvseg_error *error = builder->error;
    if (input->count == 0)
        return TVS_FAIL(error, fault(builder), "the cloud has no points");
    if (!input->positions)
        return TVS_FAIL(error, TVSEG_ERROR_ARGUMENT, "positions is NULL");
    if (input->count > TVSEG_MAX_POINTS)
        return TVS_FAIL(error, TVSEG_ERROR_LIMIT, "%zu points exceed the limit of %d", input->count,
                        TVSEG_MAX_POINTS);
    if (input->normals)
        TVS_TRY(
            tvs_check_vectors(input->scalar, input->normal_stride, input->count, "normals", error));
    return tvs_check_vectors(input->scalar, input->position_stride, input->count, "positions",
                             error);
}

static tvseg_status copy_points(tvs_cloud_builder *builder, const tvs_polygons *vertices)
{
    tvseg_mesh *mesh = builder->mesh;
    for (size_t i = 0; i < mesh->element_count; i++) {
        const vec3 p = mesh->positions[i] = tvs_polygons_position(vertices, i);
        if (!vec3_is_finite(p)) {
            mesh->hosts[i] = TVS_NO_HOST;
            mesh->findings[TVSEG_FINDING_MISSING_POINTS]++;
        } else if (!tvs_is_in_range(p)) {
            return TVS_FAIL(builder->error, TVSEG_ERROR_LIMIT,
                            "point %zu has a coordinate beyond the limit of 1e50", i);
        } else if (mesh->hosts[i] != i) {
            mesh->hosts[i] = mesh->hosts[mesh->hosts[i]];
            mesh->findings[TVSEG_FINDING_REPEATED_POINTS]++;
        }
    }
    return TVSEG_OK;
}

/* The median distance in a few pairs of sites: the cloud's size, whatever its outliers. */
static double usual_distance(const tvs_site *sites, size_t count)
{
    double distances[PAIRS];
    for (size_t k = 0; k < PAIRS; k++) {
        const size_t i = (size_t)((uint64_t)k * count / PAIRS);
        distances[k] =
            vec3_norm(vec3_sub(sites[i].position, sites[(i + count / 2) % count].position));
    }
    tvs_sort_doubles(distances, PAIRS);
    return distances[PAIRS / 2];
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
    const double width = line_aspect * usual_distance(sites, count);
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
