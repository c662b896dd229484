/* A cloud under construction, and the steps that build it.
 *
 * The steps work on sites: the distinct finite points, numbered in the order of their k-d tree.
 */
#ifndef TVS_CLOUD_BUILDER_H
#define TVS_CLOUD_BUILDER_H

#include "cloud/cloud.h"
#include "cloud/tangent.h"
#include "core/parallel.h"

enum {
    TVS_CLOUD_GRAIN = 1024,
    TVS_MOST_SIDES = 12, /* among random points, one cell in 20,000 has more */
};

/* The sides of the piece of surface that a site stands for. */
typedef struct tvs_tile {
    uint32_t neighbours[TVS_MOST_SIDES];
    float lengths[TVS_MOST_SIDES]; /* in the unit; 0 after the last side */
    double unit;
    uint32_t count;
    uint32_t listed; /* a bit for each side whose edge this site lists */
} tvs_tile;

/* A site is level up to a slope of 60 degrees. */
#define TVS_LEVEL_COSINE 0.5

typedef struct tvs_cloud_builder {
    tvseg_mesh *mesh;
    const tvs_points *input;
    const vec3 *viewpoint; /* may be NULL */
    int threads;
    tvs_pool scratch;
    tvseg_error *error;

    tvs_kd_tree tree; /* the item of a site is its point */

    /* By site. The first three are freed as soon as they have served. */
    tvs_plane *planes;
    uint32_t (*neighbours)[TVS_NEIGHBOURS];
    tvs_tile *tiles;
    tvs_tangent *tangents;
    double *areas;
    vec3 *normals;
    bool *given; /* the normal is the input's */
} tvs_cloud_builder;

/* Reports whether the allocations from the mesh's pool and from the scratch pool all worked. */
static inline tvseg_status tvs_cloud_check(tvs_cloud_builder *builder)
{
    TVS_TRY(tvs_pool_check(&builder->mesh->pool, builder->error));
    return tvs_pool_check(&builder->scratch, builder->error);
}

/* The site itself, and those that its tangent came from. */
static inline tvs_neighbourhood tvs_cloud_neighbourhood(const tvs_cloud_builder *builder,
                                                        size_t site)
{
    const size_t count = builder->tree.count;
    return (tvs_neighbourhood){builder->tree.sites, builder->neighbours[site],
                               count < TVS_NEIGHBOURS ? count : TVS_NEIGHBOURS};
}

/* The steps, in their order, each with what it sets. */
tvseg_status tvs_cloud_take_points(tvs_cloud_builder *builder);     /* positions, hosts and sites */
tvseg_status tvs_cloud_find_surface(tvs_cloud_builder *builder);    /* neighbours and tangents */
tvseg_status tvs_cloud_take_normals(tvs_cloud_builder *builder);    /* given, or of the tangents */
tvseg_status tvs_cloud_tile(tvs_cloud_builder *builder);            /* tiles and areas */
tvseg_status tvs_cloud_join(tvs_cloud_builder *builder);            /* edges, between sites */
tvseg_status tvs_cloud_shrink_outliers(tvs_cloud_builder *builder); /* their areas and edges */
tvseg_status tvs_cloud_orient(tvs_cloud_builder *builder); /* the signs of estimated normals */

/* The unit normal that came with a point, or false if there is none to be had. */
bool tvs_points_normal(const tvs_points *points, size_t point, vec3 *normal);

/* Whether the surface is largely level, and covers the map, the plane z = 0, only once. */
bool tvs_cloud_is_terrain(const tvs_cloud_builder *builder);

#endif
