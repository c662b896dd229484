/* The area, centroid, mean normal and least-squares plane of each region.
 *
 * Over a triangle, the product of two linear functions with the corner values f and g has the
 * integral  area / 12 (sum f g + sum f sum g).  A point of a cloud counts as a triangle of its
 * area whose corners coincide.
 */
#include "geometry/eigen.h"
#include "geometry/sphere.h"
#include "regions/regions.h"

/* A mean normal that is shorter than this is the rounding of one that cancels. */
static const double least_mean_normal = 1e-10;

/* With less variance across than this, for that along it, a region fixes only a line. Its mean
 * normal then picks the plane through that line. */
static const double least_variance_ratio = 1e-13;

/* Positions are taken from a vertex of the region, which keeps their digits far from the origin. */
typedef struct moments {
    vec3 anchor, centroid; /* the centroid is from the anchor */
    tvs_symmetric squares;
    uint32_t elements_with_area;
} moments;

typedef struct piece {
    tvs_region *region;
    moments *moments;
    double area;
    vec3 normal, corners[3];
} piece;

typedef void piece_fn(const piece *);

static void for_each_piece(tvseg_regions *regions, const tvseg_mesh *mesh, moments *all,
                           piece_fn *add)
{
    const bool is_cloud = tvs_mesh_is_cloud(mesh);
    for (size_t i = 0; i < mesh->element_count; i++) {
        const uint32_t r = regions->of_elements[i];
        if (r == TVSEG_NO_LABEL || mesh->areas[i] == 0)
            continue;
        piece p = {&regions->regions[r], &all[r], mesh->areas[i], .normal = mesh->normals[i]};
        for (size_t k = 0; k < 3; k++)
            p.corners[k] = mesh->positions[is_cloud ? i : mesh->triangles[i][k]];
        add(&p);
    }
}

static void add_first_moments(const piece *p)
{
    moments *m = p->moments;
    if (m->elements_with_area++ == 0)
        m->anchor = p->corners[0];
    p->region->area += p->area;
    p->region->normal = vec3_add_scaled(p->region->normal, p->area, p->normal);
    for (size_t k = 0; k < 3; k++)
        m->centroid = vec3_add_scaled(m->centroid, p->area / 3, vec3_sub(p->corners[k], m->anchor));
}

static void take_means(tvs_region *region, moments *m)
{
    m->centroid = vec3_scale(1 / region->area, m->centroid);
    region->centroid = vec3_add(m->anchor, m->centroid);
    const vec3 mean = vec3_scale(1 / region->area, region->normal);
    region->normal = vec3_norm(mean) > least_mean_normal ? vec3_unit(mean) : (vec3){0};
}

static vec3 from_centroid(const piece *p, size_t corner)
{
    return vec3_sub(vec3_sub(p->corners[corner], p->moments->anchor), p->moments->centroid);
}

static void add_second_moments(const piece *p)
{
    const double weight = p->area / p->region->area / 12;
    vec3 sum = {0};
    for (size_t k = 0; k < 3; k++) {
        tvs_add_square(&p->moments->squares, weight, from_centroid(p, k));
        sum = vec3_add(sum, from_centroid(p, k));
    }
    tvs_add_square(&p->moments->squares, weight, sum);
}

/* The direction of least variance, on the side of the mean normal. */
static vec3 plane_normal(const tvs_region *region, const moments *m)
{
    if (m->elements_with_area == 1)
        return region->normal;
    double variances[3];
    vec3 axes[3];
    if (!tvs_eigen(m->squares, variances, axes))
        return region->normal;
    vec3 across = tvs_sphere_project(axes[2], region->normal);
    if (variances[1] < least_variance_ratio * variances[2] && vec3_normalise(&across))
        return across;
    const vec3 normal = axes[0];
    return vec3_dot(normal, region->normal) < 0 ? vec3_sub((vec3){0}, normal) : normal;
}

static void fit_plane(tvs_region *region, const moments *m)
{
    const vec3 normal = plane_normal(region, m);
    region->plane[0] = normal.x;
    region->plane[1] = normal.y;
    region->plane[2] = normal.z;
    region->plane[3] = 0 - vec3_dot(normal, region->centroid);
}

/* The least variance is the same sum, but on a flat region it has lost half of its digits. */
static void add_squared_distance(const piece *p)
{
    double sum = 0, squares = 0;
    for (size_t k = 0; k < 3; k++) {
        const double distance = vec3_dot(vec3_load(p->region->plane), from_centroid(p, k));
        sum += distance;
        squares += distance * distance;
    }
    p->region->plane_error += p->area / p->region->area / 12 * (squares + sum * sum);
}

tvseg_status tvs_regions_fit_planes(tvseg_regions *regions, const tvseg_mesh *mesh,
                                    tvs_pool *scratch, tvseg_error *error)
{
    moments *all;
    if (!TVS_ALLOCATE(scratch, all, regions->count))
        return TVS_OUT_OF_MEMORY(error);
    for_each_piece(regions, mesh, all, add_first_moments);
    for (size_t r = 0; r < regions->count; r++)
        take_means(&regions->regions[r], &all[r]);
    for_each_piece(regions, mesh, all, add_second_moments);
    for (size_t r = 0; r < regions->count; r++)
        fit_plane(&regions->regions[r], &all[r]);
    for_each_piece(regions, mesh, all, add_squared_distance);
    for (size_t r = 0; r < regions->count; r++)
        regions->regions[r].plane_error = sqrt(regions->regions[r].plane_error);
    return TVSEG_OK;
}
