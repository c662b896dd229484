/* Everything about one run, drawn from its seed. */
#ifndef TESTS_RUNS_RECIPE_H
#define TESTS_RUNS_RECIPE_H

#include "shapes/shape.h"
#include "support/test.h"

typedef enum surface_kind { PART, SPHERE, BOX, HILL, PLANE, VOXELS, SURFACE_KINDS } surface_kind;
typedef enum error_kind { EXACT, WHITE, BUMPS, OUTLIERS, PARTIAL, ROUNDED, ERROR_KINDS } error_kind;
typedef enum label_kind { LEARNED, COUNTED, AXES, FIBONACCI } label_kind;

/* Bits of `defects`. */
enum { FRAGMENTS = 1, HOLES = 2, REPEATS = 4, SLIVERS = 8, FLIPS = 16, SHUFFLED = 32, SOUP = 64 };

typedef struct recipe {
    uint64_t seed;
    size_t size; /* in elements, before the defects */
    bool is_cloud, is_turned;
    surface_kind surface;
    error_kind error;
    unsigned defects;
    double level, unit, offset; /* the offset is in that unit */

    tvseg_model model;
    label_kind labels;
    size_t label_count, iteration_limit;
    double smoothness;  /* negative for the automatic one */
    double speck_share; /* of the area, below which regions are merged */
    bool denoised, unoriented, weighted, pinned;
} recipe;

/* The first seeds take each range of sizes in turn. Of the later ones, few are large. */
recipe draw_recipe(uint64_t seed);

/* One line that names all of it. */
void describe_recipe(const recipe *r, char *text, size_t room);

/* surfaces.c: the mesh or cloud, made from arrays with this many threads. */
tvseg_mesh *make_surface(const recipe *r, int threads);

/* invariants.c and written.c: what must hold of any result, and of its files. */
void check_result(const recipe *r, const tvseg_solver *solver, const tvseg_result *result);
void check_files(const recipe *r, const tvseg_result *result);

#endif
