/* The paper's Table 1: run times at its best beta, with the default methods beside its own. */
#include <stdio.h>

#include "experiments.h"

enum { CP, GRADIENT, NEWTON, DEFAULT_ATV, DEFAULT_LTV, METHOD_COUNT };

static const struct {
    const char *name;
    tvseg_model model;
    tvseg_method method;
} methods[METHOD_COUNT] = {
    [CP] = {"`cp`", TVSEG_MODEL_ATV, TVSEG_METHOD_CP},
    [GRADIENT] = {"`admm-gradient`", TVSEG_MODEL_LTV, TVSEG_METHOD_ADMM_GRADIENT},
    [NEWTON] = {"`admm-newton`", TVSEG_MODEL_LTV, TVSEG_METHOD_ADMM_NEWTON},
    [DEFAULT_ATV] = {"default A-TV", TVSEG_MODEL_ATV, TVSEG_METHOD_DEFAULT},
    [DEFAULT_LTV] = {"default L-TV", TVSEG_MODEL_LTV, TVSEG_METHOD_DEFAULT},
};

typedef struct row {
    sample seconds, iterations, energy, percent_correct;
} row;

static void time_methods(row rows[METHOD_COUNT], sample *gain, const setup *s, int seed)
{
    tvseg_mesh *mesh = setup_noisy_mesh(s, seed);
    trial trials[METHOD_COUNT];
    for (size_t i = 0; i < METHOD_COUNT; i++) {
        const double beta = (methods[i].model == TVSEG_MODEL_ATV ? s->atv : s->ltv).best_beta;
        trials[i] = trial_run(
            s, mesh,
            (recipe){.model = methods[i].model, .method = methods[i].method, .beta = beta});
        sample_add(&rows[i].seconds, trials[i].seconds);
        sample_add(&rows[i].iterations, trials[i].iterations);
        sample_add(&rows[i].energy, trials[i].energy);
        sample_add(&rows[i].percent_correct, trials[i].score.percent_correct);
    }
    sample_add(gain, trials[GRADIENT].seconds / trials[NEWTON].seconds);
    tvseg_mesh_free(mesh);
}

/* Returns the gain of Newton's method over gradient descent. */
static sample print_setup(const setup *s, int seeds)
{
    row rows[METHOD_COUNT] = {0};
    sample gain = {0};
    for (int seed = 1; seed <= seeds; seed++)
        time_methods(rows, &gain, s, seed);
    for (size_t i = 0; i < METHOD_COUNT; i++) {
        printf("| %s | %s |", i == 0 ? s->title : "", methods[i].name);
        sample_print(&rows[i].energy, 3);
        sample_print(&rows[i].percent_correct, 1);
        if (i <= NEWTON) {
            sample_print(&rows[i].iterations, 0);
            sample_print(&rows[i].seconds, 3);
            printf(" %.0f |\n", s->seconds[i]);
        } else { /* the benchmark times the default methods */
            printf(" | | |\n");
        }
    }
    return gain;
}

void print_time_table(const setup setups[SETUP_COUNT], int seeds)
{
    printf("### Run times\n\n"
           "| Case | Method | Energy | Correct, %% | Iterations | Seconds | Paper: seconds |\n"
           "|---|---|--:|--:|--:|--:|--:|\n");
    sample gains[SETUP_COUNT];
    for (size_t i = 0; i < SETUP_COUNT; i++)
        gains[i] = print_setup(&setups[i], seeds);
    printf("\n| Case | Newton's gain over gradient descent | Paper |\n|---|--:|--:|\n");
    for (size_t i = 0; i < SETUP_COUNT; i++) {
        printf("| %s |", setups[i].title);
        sample_print(&gains[i], 2);
        printf(" %.2f |\n", setups[i].seconds[GRADIENT] / setups[i].seconds[NEWTON]);
    }
    printf("\n");
}
