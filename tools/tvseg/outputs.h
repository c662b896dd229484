/* The files to write: planned and checked before the work starts. Each function says what is wrong.
 */
#ifndef TOOLS_TVSEG_OUTPUTS_H
#define TOOLS_TVSEG_OUTPUTS_H

#include "settings.h"

typedef enum output_kind {
    OUTPUT_RESULT,
    OUTPUT_PICTURE,
    OUTPUT_STEREONET,
    OUTPUT_LABELS
} output_kind;

typedef struct output {
    const char *path;
    output_kind kind;
    tvseg_format format; /* of a result */
} output;

typedef struct output_plan {
    size_t count;
    output outputs[MAX_OUTPUTS + 4];
} output_plan;

bool plan_outputs(const settings *wanted, output_plan *plan);

/* Whether no output is an input or another output, by any name. */
bool are_outputs_distinct(const output_plan *plan, const settings *wanted);

bool are_outputs_writable(const output_plan *plan);

/* Whether each format can hold the mesh or cloud that was read. */
bool do_outputs_suit(const output_plan *plan, const tvseg_mesh *mesh);

/* One that fails does not cost the others. */
bool write_outputs(const output_plan *plan, const tvseg_result *result, const settings *wanted);

/* The same for a mesh without labels, as `denoise` makes. */
bool write_mesh_outputs(const output_plan *plan, const tvseg_mesh *mesh, const settings *wanted);

#endif
