/* The report of `shapes`. Each shape is one region, though under another number. */
#include "findings.h"
#include "message.h"
#include "report/report.h"
#include "report/shape_list.h"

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

static void print_json(const job *work, const census *found, const shape_list *list)
{
    json out = {0};
    json_open(&out, NULL, '{');
    json_findings(&out, work->wanted->mesh, work->mesh);
    json_run(&out, work);
    json_real(&out, "max_distance", tvseg_result_shape_tolerance(work->result));
    json_real(&out, "fitted_share", found->fitted);
    json_real(&out, "freeform_share", found->freeform);
    json_shapes(&out, list);
    json_seconds(&out, work);
    json_close(&out, '}');
}

bool report_shapes(const job *work)
{
    const census found = take_census(work);
    if (wants_summary(work->wanted))
        say_summary(work, &found);
    warn_if_unfinished(tvseg_result_outcome(work->result));
    if (!work->wanted->json)
        return true;
    shape_list list;
    const bool gathered = gather_shapes(work, &list);
    if (gathered)
        print_json(work, &found, &list);
    release_shapes(&list);
    return gathered;
}
