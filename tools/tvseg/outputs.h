/* The files to write: planned and checked before the work starts. Each function says what is wrong.
 */
#ifndef TOOLS_TVSEG_OUTPUTS_H
#define TOOLS_TVSEG_OUTPUTS_H

#include "settings.h"

typedef enum output_kind { OUTPUT_RESULT, OUTPUT_PICTURE, OUTPUT_LABELS } output_kind;

typedef struct output {
    const char *path;
    output_kind kind;
    tvseg_format format; /* of a result */
} output;

typedef struct output_plan {
    size_t count;
    output outputs[MAX_OUTPUTS + 3];
} output_plan;

bool plan_outputs(const settings *wanted, output_plan *plan);

/* Whether no output is an input or another output, by any name. */
bool are_outputs_distinct(const output_plan *plan, const settings *wanted);

bool are_outputs_writable(const output_plan *plan);

/* One that fails does not cost the others. */
bool write_outputs(const output_plan *plan, const tvseg_result *result, const settings *wanted);

#endif
