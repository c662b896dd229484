/* Colours for labels. In order of area, each takes the colour that clashes least with those of the
 * labels that it touches on the mesh or lies near on the sphere. */
#include <stdlib.h>
#include <string.h>
#include <tvseg/io.h>

#include "io/write/formats.h"
#include "io/write/nearby.h"
#include "io/write/palette.h"

/* What it costs to resemble a label that is touching, near on the sphere, or merely there. The
 * touching ones also share BORDER by the number of their common edges. */
static const float TOUCHING = 1, BORDER = 6, NEARBY = 0.5F, ELSEWHERE = 0.2F;

/* What the last colour of the palette costs more than the first. */
static const float RANK = 0.15F;

/* What a colour costs a shape for each one that has it. Shapes that do not touch may still be seen
 * side by side, so they spread over the whole palette. */
static const float REUSE = 0.1F;

typedef struct ranked_label {
    double area;
    uint32_t label;
} ranked_label;

typedef float colour_weights[TVS_PALETTE_SIZE];

typedef struct colouring {
    const tvseg_result *result;
    tvs_palette palette;
    ranked_label *ranking;
    size_t *starts;     /* label l has the contacts from starts[l] up to starts[l + 1] */
    uint32_t *contacts; /* the other label, once for each edge that they share */
    uint32_t (*nearby)[TVS_NEARBY_LABELS];
    colour_weights *near_colours;     /* of each label: the weight of each colour near it */
    uint8_t *choices;                 /* of each label: its colour + 1, or 0 until it has one */
    uint32_t *last_seen_by;           /* of each label: the latest label to touch it, + 1 */
    colour_weights likeness_to_taken; /* of each colour: the greatest */
    colour_weights wear;              /* of each colour: the cost of its reuse */
} colouring;

static int by_falling_area(const void *first, const void *second)
{
    const ranked_label *a = first, *b = second;
    if (a->area != b->area)
        return a->area < b->area ? 1 : -1;
    return (a->label > b->label) - (a->label < b->label);
}

static void rank_labels(colouring *job)
{
    const tvseg_result *result = job->result;
    for (uint32_t label = 0; label < result->label_count; label++)
        job->ranking[label].label = label;
    for (size_t i = 0; i < result->mesh->element_count; i++)
        if (result->labels[i] != TVSEG_NO_LABEL)
            job->ranking[result->labels[i]].area += result->mesh->areas[i];
    qsort(job->ranking, result->label_count, sizeof *job->ranking, by_falling_area);
}

/* Counts the contacts while there is no array for them, and then files them. */
static void visit_contacts(colouring *job)
{
    const tvseg_mesh *mesh = job->result->mesh;
    for (size_t e = 0; e < mesh->edge_count; e++) {
        const uint32_t *labels = job->result->labels;
        const uint32_t sides[2] = {labels[mesh->edges[e][0]], labels[mesh->edges[e][1]]};
        if (sides[0] == sides[1] || sides[0] == TVSEG_NO_LABEL || sides[1] == TVSEG_NO_LABEL)
            continue;
        for (size_t k = 0; k < 2; k++)
            if (job->contacts)
                job->contacts[--job->starts[sides[k]]] = sides[1 - k];
            else
                job->starts[sides[k]]++;
    }
}

static tvseg_status find_contacts(colouring *job, tvs_pool *pool, tvseg_error *error)
{
    const size_t count = job->result->label_count;
    visit_contacts(job);
    for (size_t label = 0; label < count; label++)
        job->starts[label + 1] += job->starts[label];
    TVS_ALLOCATE(pool, job->contacts, job->starts[count]);
    TVS_TRY(tvs_pool_check(pool, error));
    visit_contacts(job);
    return TVSEG_OK;
}

static void weigh_contacts(colouring *job, uint32_t label, colour_weights weights)
{
    const size_t begin = job->starts[label], end = job->starts[label + 1];
    for (size_t i = begin; i < end; i++) {
        const uint32_t other = job->contacts[i];
        const bool is_new = job->last_seen_by[other] != label + 1;
        job->last_seen_by[other] = label + 1;
        if (job->choices[other])
            weights[job->choices[other] - 1] +=
                BORDER / (float)(end - begin) + (is_new ? TOUCHING : 0);
    }
}

static size_t least_clashing(const colouring *job, const colour_weights weights)
{
    colour_weights clash;
    for (size_t c = 0; c < TVS_PALETTE_SIZE; c++)
        clash[c] = job->likeness_to_taken[c] * ELSEWHERE + job->wear[c] +
                   RANK * (float)c / TVS_PALETTE_SIZE;
    for (size_t other = 0; other < TVS_PALETTE_SIZE; other++)
        for (size_t c = 0; c < TVS_PALETTE_SIZE && weights[other] > 0; c++)
            clash[c] += weights[other] * job->palette.likeness[other][c];
    size_t best = 0;
    for (size_t c = 1; c < TVS_PALETTE_SIZE; c++)
        best = clash[c] < clash[best] ? c : best;
    return best;
}

/* Nearness need not be mutual, so a label both reads its list and tells those on it. */
static size_t choose_colour(colouring *job, uint32_t label)
{
    const uint32_t *nearby = job->nearby[label];
    float *weights = job->near_colours[label];
    weigh_contacts(job, label, weights);
    for (size_t i = 0; i < TVS_NEARBY_LABELS && nearby[i] != TVSEG_NO_LABEL; i++)
        if (job->choices[nearby[i]])
            weights[job->choices[nearby[i]] - 1] += NEARBY / 2;
    const size_t colour = least_clashing(job, weights);
    for (size_t i = 0; i < TVS_NEARBY_LABELS && nearby[i] != TVSEG_NO_LABEL; i++)
        job->near_colours[nearby[i]][colour] += NEARBY / 2;
    job->choices[label] = (uint8_t)(colour + 1);
    job->wear[colour] += job->result->labelset ? 0 : REUSE;
    for (size_t c = 0; c < TVS_PALETTE_SIZE; c++)
        if (job->palette.likeness[colour][c] > job->likeness_to_taken[c])
            job->likeness_to_taken[c] = job->palette.likeness[colour][c];
    return colour;
}

static tvseg_status colour_labels(colouring *job, tvs_pool *pool, uint8_t *rgb, tvseg_error *error)
{
    const size_t count = job->result->label_count;
    TVS_ALLOCATE(pool, job->ranking, count);
    TVS_ALLOCATE(pool, job->starts, count + 1);
    TVS_ALLOCATE(pool, job->nearby, count);
    TVS_ALLOCATE(pool, job->near_colours, count);
    TVS_ALLOCATE(pool, job->choices, count);
    TVS_ALLOCATE(pool, job->last_seen_by, count);
    TVS_TRY(tvs_pool_check(pool, error));
    TVS_TRY(find_contacts(job, pool, error));
    if (job->result->labelset)
        TVS_TRY(tvs_find_nearby_labels(job->result->labelset, job->nearby, error));
    else
        memset(job->nearby, UINT8_MAX, count * sizeof *job->nearby); /* shapes are near nothing */
    tvs_palette_init(&job->palette);
    rank_labels(job);
    for (size_t i = 0; i < count; i++) {
        const uint32_t label = job->ranking[i].label;
        memcpy(rgb + 3 * (size_t)label, job->palette.rgb[choose_colour(job, label)], 3);
    }
    return TVSEG_OK;
}

tvseg_status tvseg_result_get_colours(const tvseg_result *result, uint8_t *rgb, size_t count,
                                      tvseg_error *error)
{
    TVS_REQUIRE(result, error);
    if (count > 0)
        TVS_REQUIRE(rgb, error);
    if (count != result->label_count)
        return TVS_FAIL(error, TVSEG_ERROR_ARGUMENT, "count is %zu, but there are %zu labels",
                        count, result->label_count);
    tvs_pool pool = {0};
    const tvseg_status status = colour_labels(&(colouring){.result = result}, &pool, rgb, error);
    tvs_pool_release(&pool);
    return status;
}
