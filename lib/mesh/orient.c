/* Making the winding consistent on each patch: a part that is connected through manifold edges. */
#include "mesh/builder.h"

/* What becomes of a triangle. A patch's own signs may yet be reversed as a whole. */
enum { UNSEEN = 0, KEEP = 1, FLIP = -1 };

typedef struct patch {
    const tvseg_mesh *mesh;
    const uint32_t *rings, *opposites;
    signed char *signs;  /* by triangle of the mesh */
    uint32_t *triangles; /* of the patch, in the order that they were reached */
    size_t count;
    size_t miswound_before, miswound_after; /* sides */
    bool has_boundary;
} patch;

static void cross_side(patch *p, uint32_t side)
{
    p->has_boundary |= p->rings[side] == side;
    const uint32_t partner = tvs_side_partner(p->rings, side);
    if (partner == TVS_NONE)
        return;
    const bool agree = tvs_sides_agree(p->mesh, side, partner);
    const int sign = agree ? p->signs[side / 3] : -p->signs[side / 3];
    if (p->signs[partner / 3] == UNSEEN) {
        p->signs[partner / 3] = (signed char)sign;
        p->triangles[p->count++] = partner / 3;
    }
    p->miswound_before += !agree;
    p->miswound_after += p->signs[partner / 3] != sign;
}

static void grow(patch *p, uint32_t seed)
{
    p->signs[seed] = KEEP;
    p->triangles[p->count++] = seed;
    for (size_t i = 0; i < p->count; i++)
        for (uint32_t k = 0; k < 3; k++)
            cross_side(p, 3 * p->triangles[i] + k);
}

static bool is_two_sided(const patch *p, uint32_t triangle)
{
    return p->opposites && p->opposites[triangle] != triangle;
}

typedef struct survey {
    bool any_kept, any_flipped; /* of the one-sided triangles, */
    double kept_area;           /* and their area, less what is flipped */
    double area, volume;
    vec3 vector_area;
} survey;

static survey take_survey(const patch *p)
{
    const tvseg_mesh *mesh = p->mesh;
    const vec3 origin = mesh->positions[mesh->triangles[p->triangles[0]][0]];
    survey s = {0};
    for (size_t i = 0; i < p->count; i++) {
        const uint32_t t = p->triangles[i];
        const vec3 piece = vec3_scale(p->signs[t] * mesh->areas[t], mesh->normals[t]);
        s.area += mesh->areas[t];
        s.volume += vec3_dot(piece, vec3_sub(mesh->positions[mesh->triangles[t][0]], origin));
        s.vector_area = vec3_add(s.vector_area, piece);
        if (!is_two_sided(p, t)) {
            s.any_kept |= p->signs[t] == KEEP;
            s.any_flipped |= p->signs[t] == FLIP;
            s.kept_area += p->signs[t] * mesh->areas[t];
        }
    }
    return s;
}

/* Whether the signs turn a closed patch inside out, or flip most of the area of an open one. A
 * patch that ends at non-manifold edges may be either; it is closed if its vector area vanishes. */
static bool is_backwards(const patch *p)
{
    const survey s = take_survey(p);
    if (!s.any_kept || !s.any_flipped)
        return s.any_flipped;
    const bool closed =
        !p->has_boundary && p->miswound_after == 0 && vec3_norm(s.vector_area) <= 1e-4 * s.area;
    return closed ? s.volume < 0 : s.kept_area < 0;
}

/* A patch that the signs do not improve stays as it was given. */
static void settle(const patch *p)
{
    const bool improves = p->miswound_after < p->miswound_before;
    const int direction = improves && is_backwards(p) ? FLIP : KEEP;
    for (size_t i = 0; i < p->count; i++) {
        signed char *sign = &p->signs[p->triangles[i]];
        *sign = (signed char)(improves ? direction * *sign : KEEP);
    }
}

static void flip(tvseg_mesh *mesh, size_t t)
{
    const uint32_t second = mesh->triangles[t][1];
    mesh->triangles[t][1] = mesh->triangles[t][2];
    mesh->triangles[t][2] = second;
    mesh->normals[t] = vec3_sub((vec3){0}, mesh->normals[t]);
    mesh->findings[TVSEG_FINDING_FLIPPED_TRIANGLES]++;
}

/* A two-sided triangle has both windings already. Instead of flipping, its front and back exchange
 * their edges, except those to their own repeats. */
static void exchange_faces(const tvs_builder *builder, signed char *signs)
{
    const tvseg_mesh *mesh = builder->mesh;
    for (size_t e = 0; e < mesh->edge_count; e++) {
        uint32_t *ends = mesh->edges[e];
        if (builder->fronts[ends[0]] == builder->fronts[ends[1]])
            continue;
        for (size_t k = 0; k < 2; k++)
            if (signs[builder->fronts[ends[k]]] == FLIP)
                ends[k] = builder->opposites[ends[k]];
    }
    for (uint32_t t = 0; t < mesh->triangle_count; t++)
        if (builder->opposites[t] != t)
            signs[t] = KEEP;
}

tvseg_status tvs_mesh_orient(tvs_builder *builder)
{
    tvseg_mesh *mesh = builder->mesh;
    if (builder->census.miswound == 0 && !builder->fronts)
        return TVSEG_OK;
    patch empty = {.mesh = mesh, .rings = builder->rings, .opposites = builder->opposites};
    TVS_ALLOCATE(&builder->scratch, empty.signs, mesh->triangle_count);
    TVS_ALLOCATE(&builder->scratch, empty.triangles, mesh->triangle_count);
    TVS_TRY(tvs_builder_check(builder));
    for (uint32_t t = 0; t < mesh->triangle_count; t++)
        if (empty.signs[t] == UNSEEN && tvs_builder_front(builder, t) == t) {
            patch p = empty;
            grow(&p, t);
            settle(&p);
            mesh->findings[TVSEG_FINDING_NONORIENTABLE_COMPONENTS] += p.miswound_after > 0;
        }
    if (builder->fronts)
        exchange_faces(builder, empty.signs);
    for (uint32_t t = 0; builder->options.orient && t < mesh->triangle_count; t++)
        if (empty.signs[tvs_builder_front(builder, t)] == FLIP)
            flip(mesh, t);
    return TVSEG_OK;
}
