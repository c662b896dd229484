/* The experiments of Weiss et al., arXiv:2412.00445. A failed call ends the program. */
#ifndef EXPERIMENTS_EXPERIMENTS_H
#define EXPERIMENTS_EXPERIMENTS_H

#include <tvseg/tvseg.h>

#include "shapes/shape.h"

enum { MOST_SEEDS = 100 };

typedef struct score {
    double labels_used, percent_correct, rand_index;
} score;

/* What the paper reports for one model: at its best beta, and at a factor below and above. */
typedef struct published {
    double best_beta, factor;
    score scores[3];
} published;

typedef enum setup_id { SPHERE, NONUNIFORM, UNIFORM, SETUP_COUNT } setup_id;

typedef struct setup {
    const char *title;
    published atv, ltv;
    double seconds[3]; /* the paper's: Chambolle-Pock, gradient descent, Newton */

    tvseg_mesh *clean;
    tvseg_labelset *labels;
    uint32_t *truth;
} setup;

/* `fandisk` may be NULL for the sphere. */
setup setup_create(setup_id id, const tvseg_mesh *fandisk);
void setup_free(setup *s);

/* The mesh with the paper's noise, for the caller to free. */
tvseg_mesh *setup_noisy_mesh(const setup *s, int seed);

/* Labels from among a mesh's own normals. */
tvseg_labelset *labels_for_mesh(const tvseg_mesh *mesh, size_t count);

typedef struct recipe {
    tvseg_model model;
    tvseg_method method;
    double beta;
} recipe;

typedef struct trial {
    score score;
    double seconds, iterations, energy;
} trial;

/* Segments a mesh that has the triangles of the setup's, and compares with the truth. */
trial trial_run(const setup *s, const tvseg_mesh *mesh, recipe r);

/* The nearest label of each triangle, for free(). */
uint32_t *nearest_labels(const tvseg_mesh *mesh, const tvseg_labelset *labels);

void print_quality_table(const setup *s, int seeds);
void print_time_table(const setup setups[SETUP_COUNT], int seeds);

/* Starts as {0}. */
typedef struct sample {
    double count, mean, squares;
} sample;

void sample_add(sample *s, double value);

/* Prints a cell of a table: the mean, and the standard deviation if there is more than one value.
 */
void sample_print(const sample *s, int decimals);

/* Pass &failure to a call, and its status to check(). */
extern tvseg_error failure;
void check(tvseg_status status);

/* Zeroed memory, for free(). Never NULL. */
void *allocate(size_t count, size_t size);

#endif
