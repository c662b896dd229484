/** @file
 * The solver: its options and its iteration. control.h adds constraints, weights and costs.
 *
 * Options may change between runs. After a change of beta, pins, forbidden labels, weights, normals
 * or costs, the next run starts warm from the last iterate. A change of label set, model, method,
 * unoriented normals or start labels makes it start afresh, and one of threads may. Results are the
 * same at any number of threads.
 */
#ifndef TVSEG_SOLVER_H
#define TVSEG_SOLVER_H

#include <tvseg/core.h>

#ifdef __cplusplus
extern "C" {
#endif

/** What is minimised, besides the area-weighted cost of the labels. */
typedef enum tvseg_model {
    TVSEG_MODEL_LTV = 0,   /**< beta x edge length x the angle between centres. The default. */
    TVSEG_MODEL_ATV = 1,   /**< 2 beta x the length of the edges between different labels. */
    TVSEG_MODEL_SHAPES = 2 /**< As A-TV, with fitted shapes as labels: see shapes.h. @since 1.1 */
} tvseg_model;

/** The algorithm. All but the default are those of Weiss et al., arXiv:2412.00445. */
typedef enum tvseg_method {
    TVSEG_METHOD_DEFAULT = 0,       /**< The fastest for the model. */
    TVSEG_METHOD_CP = 1,            /**< A-TV only: Chambolle-Pock with scalar steps. */
    TVSEG_METHOD_ADMM_GRADIENT = 2, /**< L-TV only: the full splitting with gradient descent. */
    TVSEG_METHOD_ADMM_NEWTON = 3    /**< L-TV only: the full splitting with Newton steps. */
} tvseg_method;

/** How L-TV solves its Newton systems. */
typedef enum tvseg_linear_solver {
    TVSEG_LINEAR_SOLVER_AUTO = 0,   /**< Whichever is expected to be faster. The default. */
    TVSEG_LINEAR_SOLVER_CG = 1,     /**< Truncated conjugate gradients alone. */
    TVSEG_LINEAR_SOLVER_CHOLMOD = 2 /**< With a sparse Cholesky factor. */
} tvseg_linear_solver;

/** Constants of the paper's methods, which the default methods do not read. They refer to the mesh
 * scaled to tvseg_mesh_scale() = 1, so they hold in any unit.
 */
typedef enum tvseg_parameter {
    TVSEG_PARAMETER_TAU = 0,   /**< Chambolle-Pock's primal step, above 0. */
    TVSEG_PARAMETER_SIGMA = 1, /**< Chambolle-Pock's dual step, above 0. */
    TVSEG_PARAMETER_THETA = 2, /**< Chambolle-Pock's extrapolation, from 0 to 1. */
    TVSEG_PARAMETER_RHO = 3    /**< ADMM's penalty, above 0. */
} tvseg_parameter;

/** Why the iteration is at rest. With every outcome there is a result, and a run can resume. */
typedef enum tvseg_outcome {
    TVSEG_OUTCOME_UNFINISHED = 0,      /**< Not run yet, or short of the end while it iterates. */
    TVSEG_OUTCOME_CONVERGED = 1,       /**< The tolerance is met. */
    TVSEG_OUTCOME_ITERATION_LIMIT = 2, /**< The run used up its iterations. */
    TVSEG_OUTCOME_TIME_LIMIT = 3,      /**< The run used up its time. */
    TVSEG_OUTCOME_STOPPED = 4,         /**< The callback asked to stop. */
    TVSEG_OUTCOME_CANCELLED = 5,       /**< tvseg_solver_cancel() was called. */
    TVSEG_OUTCOME_DIVERGED = 6         /**< The method blew up; the result is its best iterate. */
} tvseg_outcome;

/** Called after each iteration, on the thread that called tvseg_solver_run() and outside any
 * parallel region. It may call the solver's getters, tvseg_solver_get_result() and
 * tvseg_solver_cancel(). It must not free the solver, and setters answer #TVSEG_ERROR_STATE.
 * It must return: an exception or a `longjmp` would leave the solver running for good.
 * @return true to go on, false to stop the run
 */
typedef bool (*tvseg_callback)(tvseg_solver *solver, void *context);

/** Creates a solver for a mesh. It needs labels before it runs: set them or let it learn them. */
TVSEG_API tvseg_status tvseg_solver_create(const tvseg_mesh *mesh, tvseg_solver **solver,
                                           tvseg_error *error);

/** Frees a solver. Its results stay valid. */
TVSEG_API void tvseg_solver_free(tvseg_solver *solver);

/** @name Labels
 * A new label set drops what refers to the old: pins, forbidden labels, costs and start labels.
 * @{ */

/** Sets the labels to choose from. */
TVSEG_API tvseg_status tvseg_solver_set_labelset(tvseg_solver *solver,
                                                 const tvseg_labelset *labelset,
                                                 tvseg_error *error);

/** Learns the labels from the mesh: `count` of them, or as many as it needs if `count` is 0.
 * Learning respects the model, normals, weights and beta set so far, so set them first.
 * The time limit or a cancel ends it early with usable labels. A cancel stays pending for the next
 * run.
 */
TVSEG_API tvseg_status tvseg_solver_learn_labelset(tvseg_solver *solver, size_t count,
                                                   tvseg_error *error);

/** The labels, or NULL. Borrowed until they are replaced. */
TVSEG_API const tvseg_labelset *tvseg_solver_labelset(const tvseg_solver *solver);

/** @}
 * @name Options
 * @{ */

/** Sets the model. */
TVSEG_API tvseg_status tvseg_solver_set_model(tvseg_solver *solver, tvseg_model model,
                                              tvseg_error *error);

/** The model. */
TVSEG_API tvseg_model tvseg_solver_model(const tvseg_solver *solver);

/** Sets the method. A run refuses one that belongs to the other model. */
TVSEG_API tvseg_status tvseg_solver_set_method(tvseg_solver *solver, tvseg_method method,
                                               tvseg_error *error);

/** The method. */
TVSEG_API tvseg_method tvseg_solver_method(const tvseg_solver *solver);

/** Sets the weight of the total variation, a length. 0 gives each triangle its cheapest label. */
TVSEG_API tvseg_status tvseg_solver_set_beta(tvseg_solver *solver, double beta, tvseg_error *error);

/** Sets beta to `smoothness` x tvseg_mesh_scale(), which is the same in any unit. Either way,
 * beta may be up to 1e9 times that scale.
 */
TVSEG_API tvseg_status tvseg_solver_set_smoothness(tvseg_solver *solver, double smoothness,
                                                   tvseg_error *error);

/** Lets the next run choose beta from the noise in the normals, as it does by default. */
TVSEG_API tvseg_status tvseg_solver_set_auto_beta(tvseg_solver *solver, tvseg_error *error);

/** Beta as it was set or chosen, or NaN while it is still to be chosen. */
TVSEG_API double tvseg_solver_beta(const tvseg_solver *solver);

/** Measures the noise that the automatic beta and learned labels go by: that of the normals and
 * weights set so far. Where only a part of the surface is noisy, the figures are of that part.
 * @param solver        the solver
 * @param[out] strength the mean angle by which a normal is off, in radians: 0, or nearly, on a
 * clean surface
 * @param[out] width    how wide a bump is, as a length: tvseg_mesh_scale() if each vertex is off on
 *                      its own, and more if neighbours are off together
 * @param[out] error    the cause of a failure; may be NULL
 * @since 1.1
 */
TVSEG_API tvseg_status tvseg_solver_measure_noise(tvseg_solver *solver, double *strength,
                                                  double *width, tvseg_error *error);

/** Sets when a run has converged: the relative gap for A-TV, the root mean square residual for
 * L-TV. 0, the default, leaves it to the method. In rare cases only a mixed assignment can close
 * A-TV's gap, so read the labels' own from tvseg_result_lower_bound().
 */
TVSEG_API tvseg_status tvseg_solver_set_tolerance(tvseg_solver *solver, double tolerance,
                                                  tvseg_error *error);

/** The tolerance as it was set. */
TVSEG_API double tvseg_solver_tolerance(const tvseg_solver *solver);

/** Sets the most iterations in one call of tvseg_solver_run(): 20,000 by default, 0 for no limit.
 */
TVSEG_API tvseg_status tvseg_solver_set_iteration_limit(tvseg_solver *solver, size_t limit,
                                                        tvseg_error *error);

/** The limit on iterations. */
TVSEG_API size_t tvseg_solver_iteration_limit(const tvseg_solver *solver);

/** Sets the seconds after which a call of tvseg_solver_run() or tvseg_solver_learn_labelset() ends,
 * even within an iteration, which the next run resumes. 0, the default, is no limit.
 */
TVSEG_API tvseg_status tvseg_solver_set_time_limit(tvseg_solver *solver, double seconds,
                                                   tvseg_error *error);

/** The limit on time, in seconds. */
TVSEG_API double tvseg_solver_time_limit(const tvseg_solver *solver);

/** Sets the most threads to use; a small mesh or a busy machine gets fewer. 0, the default, is
 * OpenMP's number.
 */
TVSEG_API tvseg_status tvseg_solver_set_threads(tvseg_solver *solver, int threads,
                                                tvseg_error *error);

/** The number of threads as it was set. */
TVSEG_API int tvseg_solver_threads(const tvseg_solver *solver);

/** Sets how L-TV solves its Newton systems. */
TVSEG_API tvseg_status tvseg_solver_set_linear_solver(tvseg_solver *solver,
                                                      tvseg_linear_solver linear_solver,
                                                      tvseg_error *error);

/** How L-TV solves its Newton systems. */
TVSEG_API tvseg_linear_solver tvseg_solver_linear_solver(const tvseg_solver *solver);

/** Sets a constant of the paper's methods. */
TVSEG_API tvseg_status tvseg_solver_set_parameter(tvseg_solver *solver, tvseg_parameter parameter,
                                                  double value, tvseg_error *error);

/** Leaves a constant to the method again, which chooses a safe value. */
TVSEG_API tvseg_status tvseg_solver_reset_parameter(tvseg_solver *solver, tvseg_parameter parameter,
                                                    tvseg_error *error);

/** A constant as it was set, or NaN while it is left to the method. */
TVSEG_API double tvseg_solver_parameter(const tvseg_solver *solver, tvseg_parameter parameter);

/** @}
 * @name Iteration
 * @{ */

/** Iterates until it converges, reaches a limit or is stopped: tvseg_solver_outcome() tells which.
 * Call it again to resume. Once it has converged, it returns at once until the problem changes.
 * @param solver     the solver
 * @param callback   may be NULL
 * @param context    handed to the callback
 * @param[out] error the cause of a failure; may be NULL
 * @return #TVSEG_OK whatever the outcome
 */
TVSEG_API tvseg_status tvseg_solver_run(tvseg_solver *solver, tvseg_callback callback,
                                        void *context, tvseg_error *error);

/** Does one iteration, whatever the limits, and past convergence too. */
TVSEG_API tvseg_status tvseg_solver_step(tvseg_solver *solver, tvseg_error *error);

/** Ends the run in progress within a moment, or else the next run before its first iteration.
 * Any thread and any signal handler may call it.
 */
TVSEG_API void tvseg_solver_cancel(tvseg_solver *solver);

/** Why the iteration is at rest. */
TVSEG_API tvseg_outcome tvseg_solver_outcome(const tvseg_solver *solver);

/** The iterations done since the problem or the method's settings last changed. */
TVSEG_API size_t tvseg_solver_iterations(const tvseg_solver *solver);

/** The seconds spent on those iterations and their set-up, without the callback's. */
TVSEG_API double tvseg_solver_seconds(const tvseg_solver *solver);

/** The energy at the last iteration, to show progress; NaN before the first. L-TV's iterates are
 * not yet feasible, so the exact figure is tvseg_result_energy().
 */
TVSEG_API double tvseg_solver_energy(const tvseg_solver *solver);

/** A-TV's lower bound on the energy at the last iteration, or NaN. */
TVSEG_API double tvseg_solver_lower_bound(const tvseg_solver *solver);

/** By how much L-TV's iterate violates its constraints, in radians, or NaN. */
TVSEG_API double tvseg_solver_primal_residual(const tvseg_solver *solver);

/** How far L-TV's iterate is from being stationary, or NaN. */
TVSEG_API double tvseg_solver_dual_residual(const tvseg_solver *solver);

/** An estimate of how much of the way to convergence is done, from 0 to 1. */
TVSEG_API double tvseg_solver_progress(const tvseg_solver *solver);

/** Takes a snapshot of the current answer, at any point. It does not disturb the iteration. */
TVSEG_API tvseg_status tvseg_solver_get_result(tvseg_solver *solver, tvseg_result **result,
                                               tvseg_error *error);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
