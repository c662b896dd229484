/* An answer to a problem, by node, and its exact energy. */
#ifndef TVS_PROBLEM_ANSWER_H
#define TVS_PROBLEM_ANSWER_H

#include "problem/problem.h"

/* Sparse rows of phi: node n has the entries from offsets[n] up to offsets[n + 1]. */
typedef struct tvs_assignment {
    size_t *offsets;
    uint32_t *labels;
    double *weights; /* above 0, with a sum of 1 in each row */
} tvs_assignment;

/* Starts as {0}, and has its arrays in its pool. */
typedef struct tvs_answer {
    tvs_pool pool;
    uint32_t *labels;
    tvs_assignment assignment; /* without offsets, each node has all of its label */
    vec3 *centres;             /* L-TV only */
    size_t doubtful_centres;   /* L-TV only: stationary, but perhaps not true means */
    double gap;                /* A-TV only: no labelling has an energy lower by more than this */
    double energy;             /* A-TV and shapes only: of the labels */

    /* Only where the labels are shapes, and may be TVSEG_NO_LABEL. Their costs and the beta that
     * suits them are known to the driver alone. */
    struct tvs_primitive *shapes; /* in the mesh's unit and place, as is their tolerance */
    size_t shape_count;
    double shape_tolerance, beta;
} tvs_answer;

/* sum_l cost(node, l) phi[node][l] */
double tvs_assignment_cost(const tvs_assignment *assignment, const tvs_problem *problem,
                           size_t node);

/* With centres, L-TV's energy of the assignment and centres. Without, A-TV's of the labels. */
double tvs_answer_energy(const tvs_answer *answer, const tvs_problem *problem, int threads);

#endif
