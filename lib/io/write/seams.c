#include "io/write/seams.h"

#include "core/parallel.h"
#include "mesh/sort.h"

/* Whether a corner, in the order of vertex and region, is the first at its vertex. */
static bool opens_vertex(const tvs_record *corners, size_t i)
{
    return i == 0 || corners[i].major != corners[i - 1].major;
}

static size_t count_copies(const tvs_record *corners, size_t count)
{
    size_t copies = 0;
    for (size_t i = 0; i < count; i = tvs_run_end(corners, count, i))
        copies += !opens_vertex(corners, i);
    return copies;
}

static void number_vertices(const tvs_record *corners, size_t count, tvs_cut_mesh *cut)
{
    for (size_t i = 0; i < count;) {
        const size_t v = opens_vertex(corners, i) ? corners[i].major : cut->vertex_count++;
        cut->sources[v] = corners[i].major;
        cut->elements[v] = corners[i].item / 3;
        for (const size_t end = tvs_run_end(corners, count, i); i < end; i++)
            cut->triangles[corners[i].item / 3][corners[i].item % 3] = (uint32_t)v;
    }
}

bool tvs_cut_seams(const tvseg_mesh *mesh, const uint32_t *regions, tvs_pool *pool,
                   tvs_cut_mesh *cut)
{
    const size_t count = 3 * mesh->triangle_count;
    tvs_record *corners;
    if (!TVS_ALLOCATE(pool, corners, count))
        return false;
    for (uint32_t c = 0; c < count; c++)
        corners[c] = (tvs_record){mesh->triangles[c / 3][c % 3], regions[c / 3], c};
    if (tvs_sort(corners, count, tvs_thread_count(mesh->threads), NULL) != TVSEG_OK)
        return false;

    const size_t vertices = mesh->vertex_count + count_copies(corners, count);
    TVS_ALLOCATE(pool, cut->sources, vertices);
    TVS_ALLOCATE(pool, cut->elements, vertices);
    TVS_ALLOCATE(pool, cut->triangles, mesh->triangle_count);
    if (tvs_pool_check(pool, NULL) != TVSEG_OK)
        return false;
    cut->vertex_count = mesh->vertex_count;
    for (uint32_t v = 0; v < mesh->vertex_count; v++) {
        cut->sources[v] = v;
        cut->elements[v] = TVSEG_NO_LABEL;
    }
    number_vertices(corners, count, cut);
    return true;
}
