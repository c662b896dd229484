/* A step is one round: seeds, the labelling, and the chores of every shape that has changed. */
#include "detection/driver.h"

#include "core/blas.h"
#include "detection/pieces.h"
#include "detection/tolerance.h"
#include <stdlib.h>

enum { MOST_ROUNDS = 30 };

typedef struct detection {
    tvs_pool pool;
    const tvs_problem *problem;
    const tvs_settings *settings;
    tvs_search search;
    int round;
    double energy;
} detection;

static tvseg_status update(void *state, tvseg_error *error)
{
    detection *self = state;
    tvs_pool *pool = &self->pool;
    tvs_pool_release(pool);
    tvs_search *search = &self->search;
    search->settings = self->settings;
    TVS_TRY(tvs_scene_init(&search->scene, self->problem, pool, error));
    const size_t count = search->scene.node_count;
    tvs_layout_init(&search->layout, &search->scene, pool);
    tvs_move_init(&search->move, &search->layout, pool);
    tvs_sampler_init(&search->sampler, &search->scene, pool);
    tvs_walk_init(&search->start, count, pool);
    tvs_walk_init(&search->flood, count, pool);
    tvs_walk_init(&search->contested, count, pool);
    tvs_walk_init(&search->neighbours, search->layout.capacity, pool);
    TVS_ALLOCATE(pool, search->seeded, count);
    TVS_ALLOCATE(pool, search->offers, count);
    TVS_ALLOCATE(pool, search->seams, search->layout.capacity);
    TVS_TRY(tvs_pool_check(pool, error));
    TVS_TRY(tvs_blas_check_room(1, error));
    TVS_TRY(tvs_choose_tolerance(search, error));
    tvs_move_reset(&search->move);
    self->round = 0;
    self->energy = tvs_layout_energy(&search->layout);
    return TVSEG_OK;
}

static tvseg_status create(const tvs_problem *problem, const tvs_settings *settings, void **state,
                           tvseg_error *error)
{
    detection *self = *state = calloc(1, sizeof *self);
    if (!self)
        return TVS_OUT_OF_MEMORY(error);
    self->problem = problem;
    self->settings = settings;
    return update(self, error);
}

static void tidy(tvs_search *search, const char *what)
{
    tvs_layout_tidy(&search->layout);
    tvs_move_reset(&search->move);
    (void)what;
}

static tvseg_status do_chore(tvs_search *search, tvs_chore chore, tvs_chore_fn *work,
                             const char *what, tvseg_error *error)
{
    const size_t count = search->layout.shape_count;
    for (uint32_t label = 0; label < count && tvs_move_has_room(&search->move); label++) {
        tvs_shape *shape = &search->layout.shapes[label];
        if (!(shape->chores & chore) || !tvs_layout_pays(&search->layout, label) ||
            tvs_layout_members(&search->layout, label).count == 0)
            continue;
        if (tvs_search_is_late(search))
            break;
        shape->chores &= ~(unsigned)chore;
        TVS_TRY(work(search, label, error));
    }
    tidy(search, what);
    return TVSEG_OK;
}

static tvseg_status step(void *state, tvs_report *report, tvseg_error *error)
{
    detection *self = state;
    tvs_search *search = &self->search;
    for (int level = 0; level <= self->round && level < TVS_SEED_LEVELS; level++)
        tvs_seed(search, level);
    tidy(search, "SEED");
    TVS_TRY(tvs_relabel(search, error));
    tidy(search, "relabel");
    TVS_TRY(do_chore(search, TVS_REFIT, tvs_refit, "refit", error));
    TVS_TRY(do_chore(search, TVS_DISSOLVE, tvs_dissolve, "dissolve", error));
    TVS_TRY(do_chore(search, TVS_MERGE, tvs_merge, "merge", error));
    if (self->round >= 2) {
        TVS_TRY(do_chore(search, TVS_REGROW, tvs_regrow, "regrow", error));
        TVS_TRY(do_chore(search, TVS_SPLIT, tvs_split, "split", error));
    }
    const double energy = tvs_layout_energy(&search->layout);
    self->round++;
    if (self->round >= MOST_ROUNDS ||
        (self->round > TVS_SEED_LEVELS && self->energy - energy < 2e-4 * energy)) {
        report->outcome = TVSEG_OUTCOME_CONVERGED;
        for (size_t i = 0; i < search->layout.shape_count; i++)
            search->layout.shapes[i].chores |= TVS_REFIT;
        TVS_TRY(do_chore(search, TVS_REFIT, tvs_refit, "refit", error));
    }
    report->energy = self->energy = tvs_layout_energy(&search->layout);
    return TVSEG_OK;
}

static tvseg_status answer(void *state, tvs_answer *answer, tvseg_error *error)
{
    const detection *self = state;
    const tvs_scene *scene = &self->search.scene;
    answer->energy = tvs_layout_energy(&self->search.layout);
    answer->beta = scene->smoothness;
    answer->shape_tolerance = scene->tolerance * self->problem->mesh->scale;
    return tvs_assemble_pieces(&self->search.layout, self->settings, answer, error);
}

static void destroy(void *state)
{
    tvs_pool_release(&((detection *)state)->pool);
    free(state);
}

const tvs_driver tvs_detection_driver = {create, update, step, answer, destroy};
