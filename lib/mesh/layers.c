/* Taking collapsed and duplicate triangles out of the surface, so that its edges stay manifold.
 *
 * The first triangle on three vertices is in the front layer, and the first that faces the other
 * way is in the back layer, as on a two-sided sheet. Any more repeat one of these two originals.
 */
#include "mesh/builder.h"
#include "mesh/sets.h"
#include "mesh/sort.h"

enum { FRONT, BACK, LAYERS };

typedef struct triple {
    uint32_t low, middle, high;
    bool ascending; /* whether the winding runs from low through middle to high */
} triple;

static triple triple_of(const tvseg_mesh *mesh, uint32_t triangle)
{
    const uint32_t *v = mesh->triangles[triangle];
    const size_t lowest = v[0] < v[1] && v[0] < v[2] ? 0 : v[1] < v[2] ? 1 : 2;
    const uint32_t b = v[(lowest + 1) % 3], c = v[(lowest + 2) % 3];
    return (triple){v[lowest], b < c ? b : c, b < c ? c : b, b < c};
}

/* Duplicates are on a non-manifold edge, or else have only each other as neighbours. Triangles
 * without area are not duplicates: they follow their hosts. */
static bool may_be_duplicate(const tvs_builder *builder, uint32_t triangle)
{
    const uint32_t *rings = builder->rings, side = 3 * triangle;
    if (rings[side] == side || builder->mesh->areas[triangle] == 0)
        return false;
    if (rings[side] / 3 == rings[side + 1] / 3)
        return true;
    return builder->census.nonmanifold > 0 &&
           (rings[rings[side]] != side || rings[rings[side + 1]] != side + 1);
}

/* Orders the suspects by their three vertices, with two stable sorts. */
static tvseg_status sort_suspects(const tvs_builder *builder, tvs_record *records, size_t count)
{
    for (uint32_t t = 0, i = 0; i < count; t++)
        if (may_be_duplicate(builder, t))
            records[i++] = (tvs_record){.major = triple_of(builder->mesh, t).high, .item = t};
    TVS_TRY(tvs_sort(records, count, builder->threads, builder->error));
    for (size_t i = 0; i < count; i++) {
        const triple corners = triple_of(builder->mesh, records[i].item);
        records[i] = (tvs_record){corners.low, corners.middle, records[i].item};
    }
    return tvs_sort(records, count, builder->threads, builder->error);
}

static size_t match_suspects(const tvs_builder *builder, const tvs_record *records, size_t count)
{
    const tvseg_mesh *mesh = builder->mesh;
    size_t duplicates = 0;
    uint32_t front = TVS_NONE, back = TVS_NONE;
    triple first = {0};
    for (size_t i = 0; i < count; i++) {
        const uint32_t t = records[i].item;
        const triple own = triple_of(mesh, t);
        if (own.low != first.low || own.middle != first.middle || own.high != first.high) {
            first = own;
            front = t;
            back = TVS_NONE;
        } else if (own.ascending != first.ascending && back == TVS_NONE) {
            back = builder->opposites[front] = t;
            builder->opposites[back] = front;
        }
        builder->fronts[t] = front;
        mesh->originals[t] = own.ascending == first.ascending ? front : back;
        duplicates += t != front;
    }
    return duplicates;
}

static tvseg_status find_duplicates(tvs_builder *builder, size_t suspects)
{
    tvseg_mesh *mesh = builder->mesh;
    tvs_record *records;
    TVS_ALLOCATE(&builder->scratch, records, suspects);
    TVS_ALLOCATE(&builder->scratch, builder->fronts, mesh->triangle_count);
    TVS_ALLOCATE(&builder->scratch, builder->opposites, mesh->triangle_count);
    TVS_ALLOCATE(&mesh->pool, mesh->originals, mesh->triangle_count);
    TVS_TRY(tvs_builder_check(builder));
    TVS_TRY(sort_suspects(builder, records, suspects));
    tvs_fill_identity(builder->fronts, mesh->triangle_count);
    tvs_fill_identity(builder->opposites, mesh->triangle_count);
    tvs_fill_identity(mesh->originals, mesh->triangle_count);
    mesh->findings[TVSEG_FINDING_DUPLICATE_TRIANGLES] = match_suspects(builder, records, suspects);
    tvs_pool_free(&builder->scratch, records);
    if (mesh->findings[TVSEG_FINDING_DUPLICATE_TRIANGLES] == 0) {
        tvs_pool_free(&builder->scratch, builder->fronts);
        tvs_pool_free(&builder->scratch, builder->opposites);
        tvs_pool_free(&mesh->pool, mesh->originals);
        builder->fronts = builder->opposites = mesh->originals = NULL;
    }
    return TVSEG_OK;
}

static uint32_t layer_of(const tvs_builder *builder, uint32_t t)
{
    if (tvs_triangle_is_collapsed(builder->mesh, t) || tvs_mesh_original(builder->mesh, t) != t)
        return TVS_NONE;
    return tvs_builder_front(builder, t) != t ? BACK : FRONT;
}

static tvseg_status split_rings(tvs_builder *builder)
{
    const tvseg_mesh *mesh = builder->mesh;
    uint32_t *layers;
    TVS_ALLOCATE(&builder->scratch, layers, mesh->triangle_count);
    TVS_TRY(tvs_builder_check(builder));
    for (uint32_t t = 0; t < mesh->triangle_count; t++)
        layers[t] = layer_of(builder, t);
    TVS_TRY(tvs_sides_split(mesh, builder->rings, layers, LAYERS, builder->error));
    tvs_pool_free(&builder->scratch, layers);
    return TVSEG_OK;
}

tvseg_status tvs_mesh_separate_layers(tvs_builder *builder)
{
    const tvseg_mesh *mesh = builder->mesh;
    if (mesh->findings[TVSEG_FINDING_DEGENERATE_TRIANGLES] > 0)
        TVS_TRY(split_rings(builder));
    size_t suspects = 0;
    for (uint32_t t = 0; t < mesh->triangle_count; t++)
        suspects += may_be_duplicate(builder, t);
    if (suspects > 0)
        TVS_TRY(find_duplicates(builder, suspects));
    return builder->fronts ? split_rings(builder) : TVSEG_OK;
}
