/* Timing one solve. Each trial runs in a process of its own, as cold as a user's, with its own peak
 * of memory. The parent never starts a thread, which a child could not inherit. */
#ifndef BENCH_TRIAL_H
#define BENCH_TRIAL_H

#include <tvseg/tvseg.h>

#include "core/isa.h"

typedef struct trial {
    const char *name;
    const char *path; /* of the mesh; without one it is the generated part, or the sphere */
    size_t triangles; /* of the part; 0 for the paper's sphere */
    double noise;
    size_t labels; /* 6 are the axes, 22 the equator and poles, others Fibonacci's */
    double smoothness;
    tvseg_model model;
    int threads;     /* 0 for OpenMP's */
    int levels_down; /* from the best instruction set */
    tvseg_linear_solver linear_solver;
    bool shuffled;
} trial;

typedef struct figures {
    double seconds, energy, gap;
    double stages[3]; /* of a measurement that has several */
    size_t triangles, iterations, peak_bytes;
} figures;

typedef figures measurement(const trial *);

/* The trial with the median time among several. */
figures measure(measurement *how, trial what, size_t repeats);

typedef struct contender {
    measurement *how;
    trial what;
    figures median;
} contender;

/* The same for up to three that are to be compared, so that a drift in speed meets them alike. */
void measure_in_turns(contender *contenders, size_t count, size_t repeats);

/* From having the mesh and the labels to having the result. */
measurement time_solve;
/* The moves of alpha expansion, without the costs and the graph that they are given. */
measurement time_expansion;

/* For measurements. Each ends the program if it fails. */
tvseg_mesh *trial_mesh(const trial *what);
tvseg_solver *trial_solver(const trial *what, const tvseg_mesh *mesh);
tvseg_result *trial_result(tvseg_solver *solver);

extern tvseg_error trial_error;
void require(tvseg_status status);

#endif
