#include "problem/instance.h"
#include "regions/fixtures.h"
#include "regions/merge.h"

enum { LABELS = 6, NODES = 196 };

typedef struct scene {
    tvseg_mesh *mesh;
    tvs_instance instance;
    tvseg_model model;
    double min_area;
    vec3 directions[LABELS];
    uint32_t labels[NODES];
    uint8_t forbidden[NODES];
} scene;

/* Random labels on a noisy sphere. About one in `rarity` of the other labels is forbidden. */
static void set_up(scene *s, uint64_t seed, size_t rarity)
{
    shape sphere = shape_sphere(NODES / 2 + 2);
    shape_add_noise(&sphere, 0.2, seed);
    *s = (scene){.mesh = build(sphere, NULL), .min_area = 3};
    s->model = seed % 2 ? TVSEG_MODEL_ATV : TVSEG_MODEL_LTV;
    ASSERT_OK(tvs_instance_load(&s->instance, s->mesh, &(tvs_overlay){0}, 1, &test_error));
    tvs_problem *problem = &s->instance.problem;
    problem->beta = 0.3;
    problem->labels = s->directions;
    problem->label_count = LABELS;
    problem->forbidden = s->forbidden;
    shape_random random = {seed};
    for (size_t label = 0; label < LABELS; label++)
        shape_random_direction(&random, (double *)&s->directions[label]);
    for (size_t node = 0; node < NODES; node++) {
        s->labels[node] = (uint32_t)shape_random_below(&random, LABELS);
        for (size_t label = 0; label < LABELS; label++)
            if (label != s->labels[node] && shape_random_below(&random, rarity) == 0)
                s->forbidden[problem->graph->elements[node]] |= (uint8_t)(1 << label);
    }
}

static void tear_down(scene *s)
{
    tvs_instance_release(&s->instance);
    tvseg_mesh_free(s->mesh);
}

static tvseg_status merge(void *context)
{
    scene *s = context;
    return tvs_regions_merge_small(&s->instance.problem, s->model, s->instance.areas, s->min_area,
                                   s->labels, &test_error);
}

static double energy_of(const scene *s, const uint32_t *labels)
{
    const tvs_problem *p = &s->instance.problem;
    double energy = 0;
    for (size_t n = 0; n < NODES; n++)
        energy += tvs_problem_allows(p, n, labels[n])
                      ? p->areas[n] * tvs_sphere_distance(p->normals[n], p->labels[labels[n]])
                      : INFINITY;
    for (size_t e = 0; e < p->graph->edge_count; e++) {
        const uint32_t a = labels[p->graph->ends[e][0]], b = labels[p->graph->ends[e][1]];
        const double angle = tvs_sphere_distance(p->labels[a], p->labels[b]);
        energy += p->beta * p->lengths[e] * (s->model == TVSEG_MODEL_ATV ? 2 * (a != b) : angle);
    }
    return energy;
}

/* Tries each label around a region on the whole energy. False if none is allowed. */
static bool relabel_slowly(scene *s, const tvseg_regions *regions, size_t region)
{
    const uint32_t *neighbours, *of_triangles = tvseg_regions_of_triangles(regions);
    uint32_t trial[NODES];
    double least = INFINITY;
    for (size_t i = tvseg_regions_neighbours(regions, region, &neighbours); i-- > 0;) {
        for (size_t n = 0; n < NODES; n++)
            trial[n] = of_triangles[s->instance.graph.elements[n]] == region
                           ? tvseg_regions_label(regions, neighbours[i])
                           : s->labels[n];
        const double energy = energy_of(s, trial);
        if (energy < least) {
            least = energy;
            memcpy(s->labels, trial, sizeof trial);
        }
    }
    return least < INFINITY;
}

/* Relabels the smallest small region that can be. False if there is none. */
static bool merge_one_slowly(scene *s)
{
    uint32_t labels[NODES];
    for (size_t t = 0; t < NODES; t++)
        labels[t] = s->labels[s->instance.graph.nodes[t]];
    tvseg_regions *regions = find_regions(s->mesh, labels);
    bool merged = false, tried[NODES] = {0};
    for (size_t next = 0; !merged && next != SIZE_MAX;) {
        double least = s->min_area * s->mesh->scale * s->mesh->scale;
        next = SIZE_MAX;
        for (size_t r = 0; r < tvseg_regions_count(regions); r++)
            if (!tried[r] && tvseg_regions_area(regions, r) < least)
                least = tvseg_regions_area(regions, next = r);
        if (next != SIZE_MAX) {
            tried[next] = true;
            merged = relabel_slowly(s, regions, next);
        }
    }
    tvseg_regions_free(regions);
    return merged;
}

TEST_LOOP(merging_agrees_with_brute_force, 4)
{
    scene fast, slow;
    set_up(&fast, (uint64_t)_i, SIZE_MAX);
    set_up(&slow, (uint64_t)_i, SIZE_MAX);
    ASSERT_OK(merge(&fast));
    size_t merges = 0;
    while (merge_one_slowly(&slow))
        merges++;
    ck_assert_uint_gt(merges, 50);
    ck_assert_mem_eq(fast.labels, slow.labels, sizeof fast.labels);
    tear_down(&fast);
    tear_down(&slow);
}

TEST_LOOP(constraints_hold_and_leave_only_what_cannot_merge, 10)
{
    scene s;
    set_up(&s, (uint64_t)_i, 2 + (size_t)_i);
    ASSERT_OK(merge(&s));
    ck_assert(isfinite(energy_of(&s, s.labels)));
    ck_assert(!merge_one_slowly(&s));
    tear_down(&s);
}

TEST(a_minimum_above_the_whole_area_leaves_one_region)
{
    scene s;
    set_up(&s, 1, SIZE_MAX);
    s.min_area = 1e300;
    test_fail_each_allocation(merge, &s);
    for (size_t node = 1; node < NODES; node++)
        ck_assert_uint_eq(s.labels[node], s.labels[0]);
    tear_down(&s);
}
