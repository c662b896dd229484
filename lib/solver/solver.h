/* The solver handle, shared by the files of this folder. */
#ifndef TVS_SOLVER_SOLVER_H
#define TVS_SOLVER_SOLVER_H

#include "core/team.h"
#include "noise/noise.h"
#include "problem/instance.h"

/* Bounds weights, costs and beta / h, so that their products fit the kernels' floats. */
#define TVS_MAX_FACTOR 1e9

/* What must be redone before the next step. Each bit is cleared when its work is done. */
typedef enum tvs_stale {
    TVS_STALE_INSTANCE = 1, /* the normals, areas and lengths */
    TVS_STALE_ITERATE = 2,  /* the driver's view of the problem: it goes on warm */
    TVS_STALE_DRIVER = 4,   /* the whole driver: it starts afresh */
} tvs_stale;

struct tvseg_solver {
    tvs_pool pool; /* holds the handle and the copies of the caller's arrays */
    tvseg_mesh *mesh;
    tvseg_labelset *labelset;
    tvs_direction_tree label_tree; /* empty for a small set */
    tvs_pool tree_pool;

    tvseg_model model;
    tvseg_method method;
    bool auto_beta;
    double beta; /* in the mesh's unit; NaN until it is chosen */
    int threads;
    size_t iteration_limit;
    double time_limit, min_region_area;
    tvs_settings settings;
    tvs_team team;

    tvs_overlay overlay;
    tvs_noise input_noise; /* of the mesh itself, if it is denoised */
    bool denoised;         /* the overlay's normals are fitted ones */
    tvseg_cost cost;
    double *cost_matrix;
    uint32_t *pins, *start_labels;
    uint8_t *forbidden;

    unsigned stale;
    bool surveyed; /* the survey is of this instance, though it may be unfinished */
    tvs_instance instance;
    tvs_survey survey;
    const tvs_driver *driver;
    void *state;

    bool running;
    atomic_bool cancelled;
    tvseg_outcome outcome;
    tvs_report report;
    size_t iterations;
    double seconds, first_shortfall, progress;
};

/* Returns from a function that may change the solver if it is NULL or inside its callback. */
#define TVS_REQUIRE_IDLE(solver, error)                                                           \
    do {                                                                                          \
        TVS_REQUIRE(solver, error);                                                               \
        if ((solver)->running)                                                                    \
            return TVS_FAIL(error, TVSEG_ERROR_STATE, "%s: not possible during a run", __func__); \
    } while (0)

/* solver.c: notes a change, and forgets the progress made before it. */
void tvs_solver_invalidate(tvseg_solver *solver, unsigned stale);

/* solver.c: checks of arguments. `what` names the thing in the message. */
tvseg_status tvs_check_range(const char *what, double value, double most, tvseg_error *error);
tvseg_status tvs_check_count(const char *what, size_t count, size_t expected, tvseg_error *error);
tvseg_status tvs_check_element_count(const tvseg_solver *solver, size_t count, tvseg_error *error);
tvseg_status tvs_check_labelset(const tvseg_solver *solver, tvseg_error *error);
tvseg_status tvs_check_directions(const tvseg_solver *solver, const char *what, tvseg_error *error);
tvseg_status tvs_check_label(const tvseg_solver *solver, size_t element, uint32_t label,
                             tvseg_error *error);

/* solver.c: a copy of an array in the solver's pool, or NULL for NULL. Check the pool after it. */
void *tvs_solver_copy(tvseg_solver *solver, const void *array, size_t count, size_t size);

/* methods.c */
tvseg_status tvs_find_driver(tvseg_model model, tvseg_method method, const tvs_driver **driver,
                             tvseg_error *error);

/* prepare.c: brings the problem up to date, with or without labels; and then the driver too. */
tvseg_status tvs_solver_prepare_problem(tvseg_solver *solver, tvseg_error *error);
tvseg_status tvs_solver_prepare(tvseg_solver *solver, tvseg_error *error);
void tvs_solver_drop_driver(tvseg_solver *solver);

/* survey.c: measures the noise of the prepared problem, unless that was done. */
tvseg_status tvs_solver_survey(tvseg_solver *solver, tvseg_error *error);

/* survey.c: before new work, makes up for a survey that a deadline cut short. */
tvseg_status tvs_solver_finish_survey(tvseg_solver *solver, tvseg_error *error);

/* prepare.c: brings the normals, areas and lengths up to date. */
tvseg_status tvs_solver_prepare_instance(tvseg_solver *solver, tvseg_error *error);

/* prepare.c: sets the threads for the next piece of work. */
void tvs_solver_muster(tvseg_solver *solver);

/* denoise.c: once fitted normals are surveyed, their automatic beta over h, and the survey to learn
 * their labels by. */
double tvs_solver_fitted_smoothness(const tvseg_solver *solver);
tvs_survey tvs_solver_fitted_survey(const tvseg_solver *solver);

/* reorder.c: fills the arrays of a result that has its mesh and label set. */
tvseg_status tvs_solver_reorder(const tvseg_solver *solver, const tvs_answer *answer,
                                tvseg_result *result, tvseg_error *error);

/* What messages call an element. */
static inline const char *tvs_solver_noun(const tvseg_solver *solver)
{
    return tvs_mesh_element_name(solver->mesh);
}

/* Converts an energy from the problem's units to the mesh's. */
static inline double tvs_solver_unscale(const tvseg_solver *solver, double energy)
{
    return energy * solver->mesh->scale * solver->mesh->scale;
}

#endif
