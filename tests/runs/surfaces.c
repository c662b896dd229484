#include <math.h>

#include "recipe.h"

enum { ELEMENTS_PER_DEFECT = 200 };

/* At least this many triangles. */
static shape generate(surface_kind kind, size_t size, uint64_t seed)
{
    const size_t grid = (size_t)ceil(sqrt((double)size / 2));
    const size_t box = (size_t)ceil(sqrt((double)size / 12));
    switch (kind) {
    case PART:
        return shape_part(size + size / 4);
    case SPHERE:
        return shape_sphere(size / 2 + 4);
    case BOX:
        return shape_box(box);
    case HILL:
        return shape_hill(grid, seed);
    case VOXELS:
        return shape_voxel_box(box + 2, seed);
    default:
        return shape_grid(grid, grid);
    }
}

static void add_error(shape *s, const recipe *r)
{
    tvseg_mesh *mesh = r->error == ROUNDED ? shape_to_mesh(s) : NULL;
    if (r->error == WHITE)
        shape_add_noise(s, r->level, r->seed);
    else if (r->error == BUMPS)
        shape_add_bumps(s, r->level, 3, r->seed);
    else if (r->error == OUTLIERS)
        shape_add_outliers(s, 5 * r->level, 0.05, r->seed);
    else if (r->error == PARTIAL)
        shape_add_partial_noise(s, r->level, 0.3, r->seed);
    else if (r->error == ROUNDED)
        shape_round_heights(s, 2 * r->level * tvseg_mesh_scale(mesh));
    tvseg_mesh_free(mesh);
}

static void spoil_mesh(shape *s, const recipe *r)
{
    const size_t count = 1 + r->size / ELEMENTS_PER_DEFECT;
    s->triangle_count = s->triangle_count < r->size ? s->triangle_count : r->size;
    if (r->defects & FRAGMENTS)
        shape_add_fragments(s, count, r->seed + 1);
    if (r->defects & HOLES)
        shape_punch_holes(s, count, r->seed + 2);
    if (r->defects & REPEATS)
        shape_repeat_triangles(s, count, r->seed + 3);
    if (r->defects & SLIVERS)
        shape_add_slivers(s, count, r->seed + 4);
    if (r->defects & FLIPS)
        shape_flip_triangles(s, 20 * count, r->seed + 5);
    if (r->defects & SHUFFLED)
        shape_shuffle(s, r->seed + 6);
    if (r->defects & SOUP)
        shape_unweld(s);
}

/* In a cloud, a fragment is a stray point and a hole is one without coordinates. */
static void spoil_cloud(shape *s, const recipe *r)
{
    shape_random random = {r->seed};
    for (size_t i = 0; i <= r->size / ELEMENTS_PER_DEFECT; i++) {
        if (r->defects & FRAGMENTS)
            s->positions[shape_random_below(&random, r->size)][2] += 5;
        if (r->defects & REPEATS)
            memmove(s->positions[i], s->positions[r->size / 2], sizeof *s->positions);
        if (r->defects & HOLES)
            s->positions[shape_random_below(&random, r->size)][1] = NAN;
    }
}

static shape make_shape(const recipe *r)
{
    shape s = generate(r->surface, r->size, r->seed);
    if (r->is_turned)
        shape_turn(&s, r->seed + 7);
    add_error(&s, r);
    if (r->is_cloud) {
        const shape cloud =
            shape_sample(&s, r->size, r->error == WHITE ? r->level : 0, r->seed, NULL);
        shape_free(&s);
        s = cloud;
        spoil_cloud(&s, r);
    } else {
        spoil_mesh(&s, r);
    }
    shape_place(&s, r->unit, r->offset * r->unit);
    return s;
}

tvseg_mesh *make_surface(const recipe *r, int threads)
{
    shape s = make_shape(r);
    tvseg_mesh *mesh;
    tvseg_mesh_options *options;
    ASSERT_OK(tvseg_mesh_options_create(&options, &test_error));
    ASSERT_OK(tvseg_mesh_options_set_threads(options, threads, &test_error));
    if (r->is_cloud)
        ASSERT_OK(tvseg_mesh_create_cloud(s.positions, NULL, TVSEG_SCALAR_DOUBLE, 0, 0,
                                          s.vertex_count, options, &mesh, &test_error));
    else
        ASSERT_OK(tvseg_mesh_create_polygons(s.positions, TVSEG_SCALAR_DOUBLE, 0, s.vertex_count,
                                             *s.triangles, NULL, s.triangle_count, options, &mesh,
                                             &test_error));
    tvseg_mesh_options_free(options);
    shape_free(&s);
    return mesh;
}
