/* The benchmark's tables, each printed as Markdown. */
#ifndef BENCH_TABLES_H
#define BENCH_TABLES_H

#include "trial.h"

/* Meshes that the user may name. Generated ones stand in for the fandisk and the bunny. */
typedef struct mesh_files {
    const char *fandisk, *bunny;
    const char *cad; /* an export with slivers */
} mesh_files;

typedef void table(const mesh_files *files);

table print_usual, print_hard;                                  /* ratios.c */
table print_levels, print_heavy, print_automatic;               /* speed.c */
table print_threads, print_growth, print_shuffled, print_files; /* scale.c */

enum { MODELS = 2, MILLION = 1000000 };

static inline const char *model_name(int model)
{
    return model == TVSEG_MODEL_ATV ? "A-TV" : "L-TV";
}

/* The generated part with the paper's noise, 50 labels and a smoothness that suits them. */
static inline trial noisy_part(int model, size_t triangles)
{
    return (trial){.name = "noisy part",
                   .triangles = triangles,
                   .noise = 0.2,
                   .labels = 50,
                   .model = (tvseg_model)model,
                   .smoothness = model == TVSEG_MODEL_ATV ? 0.14 : 0.45};
}

/* Their smoothness is the paper's best beta over the scale of the noisy mesh. */
trial noisy_sphere(int model);
trial noisy_fandisk(const mesh_files *files, int model);

#endif
