/* The experiments of Weiss et al., arXiv:2412.00445, and those on denoising. A failed call ends
 * the program. */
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
    double beta;           /* NaN for the automatic one */
    const double *normals; /* to label in place of the mesh's own, or NULL */
    bool denoise;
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

/* The mean angle between these normals and those of a mesh, by its areas. */
double degrees_off(const tvseg_mesh *truth, const double *normals);

/* The bilateral filter's normals, with the settings that come nearest to the truth. For free(). */
double *tuned_filter_normals(const tvseg_mesh *scan, const tvseg_mesh *truth);

/* Two meshes with the same triangles. */
typedef struct scan_files {
    const char *scan, *truth;
} scan_files;

void print_denoised_table(const setup setups[SETUP_COUNT], int seeds);
void print_error_table(const tvseg_mesh *fandisk, const scan_files *files, size_t file_count,
                       int seeds);
void print_cost_table(void);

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
_Noreturn void quit(const char *message);

/* Zeroed memory, for free(). Never NULL. */
void *allocate(size_t count, size_t size);

#endif
