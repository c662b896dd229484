/* The label set handle, as the rest of the library sees it. */
#ifndef TVS_LABELSET_LABELSET_H
#define TVS_LABELSET_LABELSET_H

#include <tvseg/labelset.h>

#include "core/memory.h"
#include "core/references.h"
#include "geometry/vec3.h"

struct tvseg_labelset {
    tvs_references references;
    tvs_pool pool;
    size_t count;
    vec3 *directions;
    const char **names; /* NULL, or a name or NULL for each label */
};

/* A set of `count` labels without names, whose directions the caller fills in at unit length. */
tvseg_status tvs_labelset_allocate(size_t count, tvseg_labelset **labelset, tvseg_error *error);

/* Takes a reference, which tvseg_labelset_free() gives up. */
tvseg_labelset *tvs_labelset_retain(const tvseg_labelset *labelset);

#endif
