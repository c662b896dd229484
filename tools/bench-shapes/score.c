#include "bench-shapes/score.h"

#include <stdlib.h>
#include <tvseg/tvseg.h>

/* Boyer and Moore's vote: the label of most of the triangles, if there is one. */
static uint32_t majority(const uint32_t *labels, size_t count)
{
    uint32_t leader = TVSEG_NO_LABEL;
    for (size_t i = 0, lead = 0; i < count; i++) {
        leader = lead == 0 ? labels[i] : leader;
        lead = labels[i] == leader ? lead + 1 : lead - 1;
    }
    return leader;
}

static bool is_found(const findings *found, const size_t *sizes, size_t begin, size_t end,
                     tvseg_shape_kind kind)
{
    const uint32_t label = majority(&found->labels[begin], end - begin);
    if (label == TVSEG_NO_LABEL || found->kinds[label] != kind)
        return false;
    size_t both = 0;
    for (size_t t = begin; t < end; t++)
        both += found->labels[t] == label;
    return 5 * both > 4 * (end - begin + sizes[label] - both);
}

/* The triangles of a face follow each other. */
score score_findings(const spindles *truth, const findings *found)
{
    const size_t count = truth->mesh.triangle_count;
    size_t *sizes = calloc(found->count + 1, sizeof *sizes);
    if (!sizes)
        abort();
    for (size_t t = 0; t < count; t++)
        if (found->labels[t] != TVSEG_NO_LABEL)
            sizes[found->labels[t]]++;
    score total = {0};
    for (size_t begin = 0, end = 0; begin < count; begin = end) {
        while (end < count && truth->faces[end] == truth->faces[begin])
            end++;
        const tvseg_shape_kind kind = spindle_kinds[truth->faces[begin] % SPINDLE_FACES];
        *(kind == TVSEG_SHAPE_PLANE ? &total.planes : &total.curved) +=
            is_found(found, sizes, begin, end, kind);
    }
    free(sizes);
    return total;
}
