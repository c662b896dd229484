#include "denoise/walk.h"

/* Enough work for one call of a kernel, where the front is short. */
enum { LEAST_BAND = 256 };

#define NOT_TAKEN UINT32_MAX

/* The triangles that have been taken are also the queue of those to visit. */
typedef struct walk {
    tvs_surface *surface;
    uint32_t *first, *stars; /* the nodes around the mesh's vertex v start at stars[first[v]] */
    uint32_t *numbers;       /* by the mesh's vertex: its number here plus 1, or 0 */
    size_t taken, visited;   /* triangles */
    size_t visited_vertices;
    size_t older_vertices; /* those of the triangles before the last band */
} walk;

static const uint32_t *corners_of(const tvs_surface *surface, size_t node)
{
    return surface->mesh->triangles[surface->graph->elements[node]];
}

static void list_stars(const walk *w)
{
    const tvs_surface *surface = w->surface;
    for (size_t n = 0; n < surface->triangle_count; n++)
        for (size_t k = 0; k < 3; k++)
            w->first[corners_of(surface, n)[k]]++;
    for (size_t v = 0; v < surface->mesh->vertex_count; v++)
        w->first[v + 1] += w->first[v];
    for (size_t n = surface->triangle_count; n-- > 0;)
        for (size_t k = 0; k < 3; k++)
            w->stars[--w->first[corners_of(surface, n)[k]]] = (uint32_t)n;
}

/* It must hold all that the bands before it touch. Its vertices start at a whole chunk, and so a
 * little early; a chunk of its own keeps those of the next band from starting before it. */
static bool band_may_end(const walk *w)
{
    const size_t start = w->surface->bands[w->surface->band_count - 1].triangle;
    return tvs_lane_of(w->taken) == 0 && w->taken >= start + LEAST_BAND && w->visited >= start &&
           w->surface->vertex_count >= w->older_vertices + TVS_MAX_LANES;
}

static void start_band(walk *w)
{
    tvs_surface *surface = w->surface;
    w->older_vertices = surface->vertex_count;
    surface->bands[surface->band_count++] =
        (tvs_band){w->taken, tvs_chunk_of(surface->vertex_count) * TVS_MAX_LANES};
}

static void set_corner(const tvs_surface *surface, size_t triangle, size_t k, size_t vertex)
{
    surface->facets[tvs_chunk_of(triangle)].corners[k][tvs_lane_of(triangle)] = (int32_t)vertex;
}

static void take(walk *w, uint32_t node)
{
    tvs_surface *surface = w->surface;
    if (surface->triangles[node] != NOT_TAKEN)
        return;
    if (band_may_end(w))
        start_band(w);
    for (size_t k = 0; k < 3; k++) {
        const uint32_t v = corners_of(surface, node)[k];
        if (w->numbers[v] == 0) {
            surface->vertices[surface->vertex_count++] = v;
            w->numbers[v] = (uint32_t)surface->vertex_count;
        }
        set_corner(surface, w->taken, k, w->numbers[v] - 1);
    }
    surface->nodes[w->taken] = node;
    surface->triangles[node] = (uint32_t)w->taken++;
}

/* Takes all that touch a triangle. A neighbour across triangles without area may share no vertex.
 */
static void visit(walk *w, size_t triangle)
{
    const tvs_surface *surface = w->surface;
    for (size_t k = 0; k < 3; k++) {
        if (tvs_surface_corner(surface, triangle, k) < w->visited_vertices)
            continue;
        const uint32_t v = surface->vertices[w->visited_vertices++];
        for (size_t i = w->first[v]; i < w->first[v + 1]; i++)
            take(w, w->stars[i]);
    }
    const uint32_t *arcs = surface->graph->first_arc + surface->nodes[triangle];
    for (size_t a = arcs[0]; a < arcs[1]; a++)
        take(w, surface->graph->arcs[a].node);
}

static void walk_all_pieces(walk *w)
{
    tvs_surface *surface = w->surface;
    for (size_t n = 0; n < surface->triangle_count; n++)
        surface->triangles[n] = NOT_TAKEN;
    start_band(w);
    for (uint32_t seed = 0; seed < surface->triangle_count; seed++)
        for (take(w, seed); w->visited < w->taken; w->visited++)
            visit(w, w->visited);
}

/* The padding joins the last band, so it may touch only the last vertices. */
static void pad(tvs_surface *surface)
{
    for (size_t t = surface->triangle_count; t < surface->padded_triangles; t++)
        for (size_t k = 0; k < 3; k++)
            set_corner(surface, t, k, surface->vertex_count - 1);
    surface->padded_vertices = tvs_padded(surface->vertex_count);
    surface->bands[surface->band_count] =
        (tvs_band){surface->padded_triangles, surface->padded_vertices};
}

tvseg_status tvs_walk(tvs_surface *surface, tvs_pool *pool, tvseg_error *error)
{
    const size_t count = surface->triangle_count, vertex_count = surface->mesh->vertex_count;
    walk w = {.surface = surface};
    TVS_ALLOCATE(pool, surface->nodes, count);
    TVS_ALLOCATE(pool, surface->triangles, count);
    TVS_ALLOCATE(pool, surface->vertices, vertex_count);
    TVS_ALLOCATE(pool, surface->bands, count / LEAST_BAND + 2);
    TVS_ALLOCATE(pool, w.first, vertex_count + 1);
    TVS_ALLOCATE(pool, w.stars, 3 * count);
    TVS_ALLOCATE(pool, w.numbers, vertex_count);
    TVS_TRY(tvs_pool_check(pool, error));
    list_stars(&w);
    walk_all_pieces(&w);
    pad(surface);
    tvs_pool_free(pool, w.first);
    tvs_pool_free(pool, w.stars);
    tvs_pool_free(pool, w.numbers);
    return TVSEG_OK;
}
