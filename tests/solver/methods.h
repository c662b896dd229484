/* Every driver, for the tests that all of them must pass. The default of each model comes first. */
#ifndef TESTS_SOLVER_METHODS_H
#define TESTS_SOLVER_METHODS_H

#include "support/solving.h"

enum { DEFAULT_ATV = 1, MODELS = 2, METHODS = 5 };

/* Takes over the mesh and the label set, and sets a smoothness that suits the model. */
static inline tvseg_solver *solver_with_method(int index, tvseg_mesh *mesh,
                                               tvseg_labelset *labelset)
{
    static const tvseg_method methods[METHODS] = {TVSEG_METHOD_DEFAULT, TVSEG_METHOD_DEFAULT,
                                                  TVSEG_METHOD_ADMM_NEWTON, TVSEG_METHOD_CP,
                                                  TVSEG_METHOD_ADMM_GRADIENT};
    const bool atv = index % 2;
    tvseg_solver *solver =
        solver_for(mesh, labelset, atv ? TVSEG_MODEL_ATV : TVSEG_MODEL_LTV, atv ? 0.15 : 0.5);
    ASSERT_OK(tvseg_solver_set_method(solver, methods[index], &test_error));
    return solver;
}

enum { BALL_POINTS = 120, BALL_TRIANGLES = 2 * BALL_POINTS - 4, BALL_LABELS = 12 };

static inline tvseg_solver *ball_solver(int index)
{
    return solver_with_method(index, noisy_sphere(BALL_POINTS), fibonacci_labels(BALL_LABELS));
}

#endif
