/* The result handle, as the rest of the library sees it. Arrays are in the order of the input. */
#ifndef TVS_SOLVER_RESULT_H
#define TVS_SOLVER_RESULT_H

#include <tvseg/result.h>

#include "problem/answer.h"

struct tvseg_result {
    tvs_pool pool;
    tvseg_mesh *mesh;
    tvseg_labelset *labelset; /* NULL if the labels are shapes */
    size_t label_count;
    tvseg_outcome outcome;
    double beta, energy, lower_bound;
    uint32_t *labels, *face_labels;
    vec3 *centres;
    vec3 *normals; /* the fitted ones that were labelled, or NULL */
    size_t doubtful_centres;
    struct tvs_primitive *shapes; /* one for each label; NULL under another model */
    double shape_tolerance;
    tvs_assignment assignment; /* read it through tvseg_result_assignment() */
};

#endif
