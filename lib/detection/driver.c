/* A step is one round: seeds, the labelling, and the chores of every shape that has changed. */
#include "detection/driver.h"

#include "core/blas.h"
#include "detection/calibrate.h"
#include "detection/pieces.h"
#include "detection/tiles.h"

/* Shapes are reseeded, regrown and split once most of their neighbours have been found. */
enum { FIRST_LATE_ROUND = 2, MOST_ROUNDS = 8 };

/* The search ends with a round that gains less than this share of the energy. The tiles of a
 * mosaic never stop shifting. */
static const double LEAST_PROGRESS = 1e-3, MOSAIC_PROGRESS = 3e-2;

/* So many tiles are surely a mosaic, whose fine points no one will see. */
enum { SURE_MOSAIC = 64 };

typedef struct detection {
    tvs_pool pool, search_pool; /* one holds this, and the other the arrays of one search */
    const tvs_problem *problem;
    const tvs_settings *settings;
    tvs_search search;
    tvs_layout best;     /* tidy, with each shape in one piece */
    double energy;       /* of the best */
    double round_energy; /* the same as the round began */
    bool has_mosaic;
    bool calibrated, finishing, finished;
    int round;
    size_t stage; /* where a round that was put off goes on */
} detection;

static tvseg_status update(void *state, tvseg_error *error)
{
    detection *self = state;
    tvs_pool_release(&self->search_pool);
    *self = (detection){
        .pool = self->pool, .problem = self->problem, .settings = self->settings, .energy = NAN};
    TVS_TRY(
        tvs_search_init(&self->search, self->problem, self->settings, &self->search_pool, error));
    tvs_layout_init(&self->best, &self->search.scene, &self->search_pool);
    TVS_TRY(tvs_pool_check(&self->search_pool, error));
    tvs_layout_clear(&self->best);
    return tvs_blas_check_room(1, error);
}

static tvseg_status create(const tvs_problem *problem, const tvs_settings *settings, void **state,
                           tvseg_error *error)
{
    tvs_pool pool = {0};
    detection *self;
    if (!(*state = TVS_ALLOCATE(&pool, self, 1)))
        return TVS_OUT_OF_MEMORY(error);
    *self = (detection){.pool = pool, .problem = problem, .settings = settings};
    return update(self, error);
}

static void do_chore(tvs_search *search, tvs_chore chore, tvs_chore_fn *work)
{
    tvs_layout *layout = &search->layout;
    const size_t count = layout->shape_count;
    for (uint32_t label = 0; label < count && tvs_move_has_room(&search->move); label++) {
        if (!(layout->shapes[label].chores & chore) || !tvs_layout_pays(layout, label))
            continue;
        if (tvs_search_is_late(search))
            return;
        layout->shapes[label].chores &= ~(unsigned)chore;
        if (tvs_layout_members(layout, label).count > 0)
            work(search, label);
    }
}

static tvseg_status spare_mosaics(detection *self, tvseg_error *error)
{
    tvs_layout *layout = &self->search.layout;
    if (layout->shape_count < SURE_MOSAIC)
        return TVSEG_OK;
    tvs_pool scratch = {0};
    bool *tiles;
    const tvseg_status status = tvs_find_tiles(layout, &tiles, &scratch, error);
    size_t count = 0;
    for (size_t label = 0; status == TVSEG_OK && label < layout->shape_count; label++)
        count += tiles[label];
    self->has_mosaic = count >= SURE_MOSAIC;
    for (size_t label = 0; self->has_mosaic && label < layout->shape_count; label++)
        if (tiles[label])
            layout->shapes[label].chores = 0;
    tvs_pool_release(&scratch);
    return status;
}

enum { SEED, RELABEL, REFIT, SPARE, DISSOLVE, MERGE, RESEED, REGROW, SPLIT, STAGE_COUNT };

static tvseg_status run_stage(detection *self, tvseg_error *error)
{
    tvs_search *search = &self->search;
    if (self->round < FIRST_LATE_ROUND && (self->stage == SPARE || self->stage >= RESEED))
        return TVSEG_OK;
    switch (self->stage) {
    case SEED:
        for (int level = 0; level <= self->round && level < TVS_SEED_LEVELS; level++)
            tvs_seed(search, level);
        break;
    case RELABEL:
        return tvs_relabel(search, error);
    case REFIT:
        do_chore(search, TVS_REFIT, tvs_refit);
        break;
    case SPARE:
        return spare_mosaics(self, error);
    case DISSOLVE:
        do_chore(search, TVS_DISSOLVE, tvs_dissolve);
        break;
    case MERGE:
        do_chore(search, TVS_MERGE, tvs_merge);
        break;
    case RESEED:
        tvs_reseed(search);
        break;
    case REGROW:
        do_chore(search, TVS_REGROW, tvs_regrow);
        break;
    default:
        do_chore(search, TVS_SPLIT, tvs_split);
    }
    return TVSEG_OK;
}

static void keep_if_best(detection *self)
{
    tvs_search_tidy(&self->search);
    const double energy = tvs_layout_energy(&self->search.layout);
    if (isnan(self->energy) || energy <= self->energy) {
        tvs_layout_copy(&self->best, &self->search.layout);
        self->energy = energy;
    }
}

/* The best layout is the one to finish. */
static void end_round(detection *self)
{
    const double least = self->has_mosaic ? MOSAIC_PROGRESS : LEAST_PROGRESS;
    const bool stalled = self->round_energy - self->energy < least * self->energy;
    self->round++;
    self->stage = 0;
    self->round_energy = self->energy;
    self->finishing = self->round == MOST_ROUNDS || (self->round > TVS_SEED_LEVELS && stalled);
    if (!self->finishing)
        return;
    tvs_layout *layout = &self->search.layout;
    tvs_layout_copy(layout, &self->best);
    tvs_move_reset(&self->search.move);
    for (size_t label = 0; label < layout->shape_count; label++)
        layout->shapes[label].chores |= TVS_FINISH;
}

static tvseg_status run_round(detection *self, tvseg_error *error)
{
    for (; self->stage < STAGE_COUNT; self->stage++) {
        TVS_TRY(run_stage(self, error));
        tvs_search_tidy(&self->search);
        if (tvs_search_is_late(&self->search))
            break;
    }
    tvs_separate(&self->search);
    keep_if_best(self);
    if (self->stage == STAGE_COUNT)
        end_round(self);
    return TVSEG_OK;
}

static tvseg_status step(void *state, tvs_report *report, tvseg_error *error)
{
    detection *self = state;
    const int round = self->round;
    if (!self->calibrated) {
        TVS_TRY(tvs_calibrate(&self->search, error));
        self->calibrated = !tvs_search_is_late(&self->search);
    }
    if (self->calibrated && !self->finishing)
        TVS_TRY(run_round(self, error));
    if (self->finishing && !self->finished) {
        do_chore(&self->search, TVS_FINISH, tvs_finish);
        self->finished = !tvs_search_is_late(&self->search);
        keep_if_best(self);
    }
    report->put_off = !self->finished && self->round == round;
    report->outcome = self->finished ? TVSEG_OUTCOME_CONVERGED : TVSEG_OUTCOME_UNFINISHED;
    report->energy = self->energy;
    report->shortfall = exp2(MOST_ROUNDS + 1 - self->round); /* so progress follows the rounds */
    return TVSEG_OK;
}

static tvseg_status answer(void *state, tvs_answer *answer, tvseg_error *error)
{
    const detection *self = state;
    const tvs_scene *scene = &self->search.scene;
    answer->energy = self->energy;
    answer->beta = self->calibrated ? scene->smoothness : self->problem->beta;
    answer->shape_tolerance =
        self->calibrated ? scene->tolerance * self->problem->mesh->scale : NAN;
    return tvs_assemble_pieces(&self->best, self->settings->shapes.min_area, answer, error);
}

static void destroy(void *state)
{
    detection *self = state;
    tvs_pool_release(&self->search_pool);
    tvs_pool_release(&self->pool);
}

const tvs_driver tvs_detection_driver = {create, update, step, answer, destroy};
