/* The report of `shapes`. Each shape is one region, though under another number. */
#include <stdlib.h>

#include "findings.h"
#include "message.h"
#include "report/report.h"

enum { KIND_COUNT = TVSEG_SHAPE_FREEFORM + 1 };

static const struct {
    const char *one, *many;
} kinds[KIND_COUNT] = {
    {"plane", "planes"},   {"cylinder", "cylinders"}, {"cone", "cones"},
    {"sphere", "spheres"}, {"torus", "tori"},         {"free-form piece", "free-form pieces"},
};

/* Below this share of the area, the surface is not one that shapes describe. */
static const double LITTLE = 0.5;

typedef struct census {
    size_t counts[KIND_COUNT];
    double fitted, freeform; /* shares of the area */
} census;

static census take_census(const job *work)
{
    census found = {0};
    for (size_t r = 0; r < tvseg_regions_count(work->regions); r++) {
        const tvseg_shape_kind kind =
            tvseg_result_shape_kind(work->result, tvseg_regions_label(work->regions, r));
        const double share = tvseg_regions_area(work->regions, r) / tvseg_mesh_area(work->mesh);
        const bool is_fitted = kind < TVSEG_SHAPE_FREEFORM;
        found.counts[is_fitted ? kind : TVSEG_SHAPE_FREEFORM]++;
        *(is_fitted ? &found.fitted : &found.freeform) += share;
    }
    return found;
}

static void say_summary(const job *work, const census *found)
{
    char list[256] = "";
    for (size_t k = 0; k < KIND_COUNT; k++)
        if (found->counts[k] > 0)
            append(list, sizeof list, "%s%zu %s", list[0] ? ", " : ": ", found->counts[k],
                   found->counts[k] == 1 ? kinds[k].one : kinds[k].many);
    const size_t count = tvseg_result_label_count(work->result);
    say("", "%zu shape%s%s", count, plural(count), list);
    say("", "%.1f%% of the area fits within %.3g; %.1f%% is free-form and %.1f%% has no shape",
        100 * found->fitted, tvseg_result_shape_tolerance(work->result), 100 * found->freeform,
        100 * fmax(1 - found->fitted - found->freeform, 0));
    say("", "energy %.6g with %ssmoothness %.3g after %zu iteration%s in %.3g s",
        tvseg_result_energy(work->result), is_beta_chosen(work->wanted) ? "automatic " : "",
        smoothness_of(work), work->iterations, plural(work->iterations), work->seconds.solve);
    if (found->fitted < LITTLE)
        say("", "little of it fits; a larger --max-distance takes rougher shapes");
}

static void json_parameters(json *out, const tvseg_result *result, size_t shape)
{
    static const struct {
        const char *key;
        double (*get)(const tvseg_result *result, size_t shape);
    } numbers[] = {
        {"radius", tvseg_result_shape_radius},
        {"tube_radius", tvseg_result_shape_tube_radius},
        {"half_angle", tvseg_result_shape_half_angle},
        {"residual", tvseg_result_shape_residual},
    };
    const tvseg_shape_kind kind = tvseg_result_shape_kind(result, shape);
    const double *point = tvseg_result_shape_point(result, shape);
    const double *axis = tvseg_result_shape_axis(result, shape);
    json_text(out, "kind", tvseg_shape_kind_name(kind));
    if (point)
        json_vector(out, "point", point);
    if (axis)
        json_vector(out, "axis", axis);
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        if (!isnan(numbers[i].get(result, shape)))
            json_real(out, numbers[i].key, numbers[i].get(result, shape));
}

static void json_piece(json *out, const job *work, size_t region)
{
    const uint32_t *neighbours;
    const size_t count = tvseg_regions_neighbours(work->regions, region, &neighbours);
    json_count(out, tvseg_mesh_is_cloud(work->mesh) ? "points" : "triangles",
               tvseg_regions_triangle_count(work->regions, region));
    json_real(out, "area", tvseg_regions_area(work->regions, region));
    json_open(out, "neighbours", '[');
    for (size_t i = 0; i < count; i++)
        json_count(out, NULL, tvseg_regions_label(work->regions, neighbours[i]));
    json_close(out, ']');
}

static void json_shapes(json *out, const job *work, size_t *region_of_shape)
{
    for (size_t r = 0; r < tvseg_regions_count(work->regions); r++)
        region_of_shape[tvseg_regions_label(work->regions, r)] = r;
    json_open(out, "shapes", '[');
    for (size_t shape = 0; shape < tvseg_result_label_count(work->result); shape++) {
        json_open(out, NULL, '{');
        json_parameters(out, work->result, shape);
        json_piece(out, work, region_of_shape[shape]);
        json_close(out, '}');
    }
    json_close(out, ']');
}

static bool print_json(const job *work, const census *found)
{
    size_t *region_of_shape = calloc(tvseg_result_label_count(work->result) + 1, sizeof(size_t));
    if (!region_of_shape)
        return FAIL("out of memory");
    json out = {0};
    json_open(&out, NULL, '{');
    json_findings(&out, work->wanted->mesh, work->mesh);
    json_run(&out, work);
    json_real(&out, "max_distance", tvseg_result_shape_tolerance(work->result));
    json_real(&out, "fitted_share", found->fitted);
    json_real(&out, "freeform_share", found->freeform);
    json_shapes(&out, work, region_of_shape);
    json_seconds(&out, work);
    json_close(&out, '}');
    free(region_of_shape);
    return true;
}

bool report_shapes(const job *work)
{
    const census found = take_census(work);
    if (wants_summary(work->wanted))
        say_summary(work, &found);
    warn_if_unfinished(tvseg_result_outcome(work->result));
    return !work->wanted->json || print_json(work, &found);
}
