/* The benchmark's tables, each printed as Markdown. */
#ifndef BENCH_TABLES_H
#define BENCH_TABLES_H

#include "trial.h"

/* Meshes that the user may name. Without a fandisk, a generated part of its size stands in. */
typedef struct mesh_files {
    const char *fandisk, *bunny;
} mesh_files;

typedef void table(const mesh_files *files);

table print_ratios, print_levels, print_heavy, print_automatic; /* speed.c */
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

#endif
