#include "denoise/surface.h"

#include "core/parallel.h"
#include "denoise/walk.h"

enum { GRAIN = 1024, NO_SLOT = 3 };

static vec3 position_of(const tvs_surface *surface, size_t triangle, size_t k)
{
    return surface->mesh->positions[surface->vertices[tvs_surface_corner(surface, triangle, k)]];
}

static vec3 corner_from(const tvs_surface *surface, size_t triangle, size_t k, vec3 origin)
{
    return vec3_scale(1 / surface->mesh->scale,
                      vec3_sub(position_of(surface, triangle, k), origin));
}

vec3 tvs_surface_centroid_from(const tvs_surface *surface, size_t triangle, vec3 origin)
{
    vec3 sum = {0};
    for (size_t k = 0; k < 3; k++)
        sum = vec3_add(sum, corner_from(surface, triangle, k, origin));
    return vec3_scale(1.0 / 3, sum);
}

/* Not if they are wound against each other, or are the two sides of one triangle. */
static bool share_a_side_of_the_surface(const tvs_surface *surface, size_t a, size_t b)
{
    size_t opposed = 0;
    for (size_t i = 0; i < 3; i++)
        for (size_t j = 0; j < 3; j++) {
            if (tvs_surface_corner(surface, a, i) != tvs_surface_corner(surface, b, j))
                continue;
            const size_t next = tvs_surface_corner(surface, a, (i + 1) % 3);
            if (next == tvs_surface_corner(surface, b, (j + 1) % 3))
                return false;
            opposed += next == tvs_surface_corner(surface, b, (j + 2) % 3);
        }
    return opposed < 3;
}

static size_t slot_with(const tvs_surface *surface, size_t triangle, size_t neighbour)
{
    size_t k = 0;
    while (k < NO_SLOT && tvs_surface_neighbour(surface, triangle, k) != neighbour)
        k++;
    return k;
}

static void set_neighbour(const tvs_surface *surface, size_t triangle, size_t k, size_t neighbour)
{
    surface->facets[tvs_chunk_of(triangle)].neighbours[k][tvs_lane_of(triangle)] =
        (int32_t)neighbour;
}

/* A triangle keeps its first three neighbours. Its vertices still tie it to any others. */
static void link_neighbours(const tvs_surface *surface)
{
    for (size_t t = 0; t < surface->padded_triangles; t++)
        for (size_t k = 0; k < 3; k++)
            set_neighbour(surface, t, k, t);
    for (size_t e = 0; e < surface->graph->edge_count; e++) {
        const uint32_t *ends = surface->graph->ends[e];
        const size_t a = surface->triangles[ends[0]], b = surface->triangles[ends[1]];
        const size_t at_a = slot_with(surface, a, a), at_b = slot_with(surface, b, b);
        if (at_a != NO_SLOT && at_b != NO_SLOT && slot_with(surface, a, b) == NO_SLOT &&
            share_a_side_of_the_surface(surface, a, b)) {
            set_neighbour(surface, a, at_a, b);
            set_neighbour(surface, b, at_b, a);
        }
    }
}

static void put(tvs_vectors *to, size_t lane, vec3 a)
{
    to->x[lane] = (float)a.x;
    to->y[lane] = (float)a.y;
    to->z[lane] = (float)a.z;
}

/* The factor that brings a length within bounds. */
static double shortening(double squared_length)
{
    return squared_length > (double)TVS_LONGEST * TVS_LONGEST ? TVS_LONGEST / sqrt(squared_length)
                                                              : 1;
}

/* A huge triangle keeps its shape, and so its normal. */
static void measure_triangle(const tvs_surface *surface, size_t t)
{
    const vec3 origin = position_of(surface, t, 0);
    const vec3 centroid = tvs_surface_centroid_from(surface, t, origin);
    vec3 arms[3];
    double squares = 0;
    for (size_t k = 0; k < 3; k++) {
        arms[k] = vec3_sub(corner_from(surface, t, k, origin), centroid);
        squares += vec3_dot(arms[k], arms[k]);
    }
    for (size_t k = 0; k < 3; k++) {
        const size_t neighbour = tvs_surface_neighbour(surface, t, k);
        const vec3 span = vec3_sub(centroid, tvs_surface_centroid_from(surface, neighbour, origin));
        put(&surface->facets[tvs_chunk_of(t)].arms[k], tvs_lane_of(t),
            vec3_scale(shortening(squares), arms[k]));
        put(&surface->spans[tvs_chunk_of(t)][k], tvs_lane_of(t),
            vec3_scale(shortening(vec3_dot(span, span)), span));
    }
}

static void measure_triangles(void *context, tvs_block block)
{
    for (size_t t = block.begin; t < block.end; t++)
        measure_triangle(context, t);
}

/* `degrees` has a zero for each vertex, and gets the number of its corners. */
static size_t count_rows(const tvs_surface *surface, uint32_t *degrees)
{
    for (size_t t = 0; t < surface->triangle_count; t++)
        for (size_t k = 0; k < 3; k++)
            degrees[tvs_surface_corner(surface, t, k)]++;
    size_t *ends = surface->first_row + 1, count = 0;
    for (size_t v = 0; v < surface->vertex_count; v++)
        if (degrees[v] > ends[tvs_chunk_of(v)])
            ends[tvs_chunk_of(v)] = degrees[v];
    for (size_t c = 0; c < tvs_chunk_of(surface->padded_vertices); c++)
        ends[c] = count += ends[c];
    return count;
}

static void fill_rows(const tvs_surface *surface, size_t count, uint32_t *degrees)
{
    for (size_t r = 0; r < count; r++)
        for (size_t lane = 0; lane < TVS_MAX_LANES; lane++)
            surface->rows[r][lane] = (int32_t)tvs_corner_slot(surface->padded_triangles, 0);
    for (size_t t = 0; t < surface->triangle_count; t++)
        for (size_t k = 0; k < 3; k++) {
            const size_t v = tvs_surface_corner(surface, t, k);
            const size_t row = surface->first_row[tvs_chunk_of(v)] + --degrees[v];
            surface->rows[row][tvs_lane_of(v)] = (int32_t)tvs_corner_slot(t, k);
        }
}

tvseg_status tvs_surface_build(tvs_surface *surface, const tvseg_mesh *mesh, const tvs_graph *graph,
                               int threads, tvs_pool *pool, tvseg_error *error)
{
    *surface = (tvs_surface){.mesh = mesh,
                             .graph = graph,
                             .triangle_count = graph->node_count,
                             .padded_triangles = tvs_padded(graph->node_count)};
    uint32_t *degrees;
    TVS_ALLOCATE(pool, surface->facets, tvs_chunk_of(surface->padded_triangles));
    TVS_ALLOCATE(pool, surface->spans, tvs_chunk_of(surface->padded_triangles));
    TVS_ALLOCATE(pool, surface->first_row, tvs_chunk_of(tvs_padded(mesh->vertex_count)) + 1);
    TVS_ALLOCATE(pool, degrees, mesh->vertex_count);
    TVS_TRY(tvs_pool_check(pool, error));
    TVS_TRY(tvs_walk(surface, pool, error));
    link_neighbours(surface);
    tvs_parallel_for(threads, surface->triangle_count, GRAIN, measure_triangles, surface);

    const size_t row_count = count_rows(surface, degrees);
    TVS_ALLOCATE(pool, surface->rows, row_count);
    TVS_TRY(tvs_pool_check(pool, error));
    fill_rows(surface, row_count, degrees);
    tvs_pool_free(pool, degrees);
    return TVSEG_OK;
}
