/* What a stereonet marks: the labels in use, or the shapes that are planes. */
#ifndef TOOLS_TVSEG_PICTURE_SETS_H
#define TOOLS_TVSEG_PICTURE_SETS_H

#include <tvseg/tvseg.h>

#include "vector.h"

typedef struct pole_set {
    uint32_t label;
    const char *name; /* or NULL */
    const double *normal;
    double share; /* of the whole area */
    vector colour;
} pole_set;

typedef struct pole_sets {
    size_t count;
    pole_set *sets; /* the largest first */
    bool are_shapes;
} pole_sets;

/* Says what went wrong. Either way the caller frees the array. */
bool find_sets(const tvseg_result *result, pole_sets *found);

#endif
