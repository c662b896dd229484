/* The shapes of a result in JSON. */
#ifndef TOOLS_TVSEG_REPORT_SHAPE_LIST_H
#define TOOLS_TVSEG_REPORT_SHAPE_LIST_H

#include "job.h"
#include "json.h"

/* All that printing needs, so that it cannot fail half way. */
typedef struct shape_list {
    const job *work;
    tvseg_outlines *outlines;
    size_t *regions; /* of each shape */
} shape_list;

/* Says what went wrong. Release the list either way. */
bool gather_shapes(const job *work, shape_list *list);
void release_shapes(shape_list *list);

void json_shapes(json *out, const shape_list *list);

#endif
