/* The report of `segment`. */
#include "findings.h"
#include "message.h"
#include "options.h"
#include "report/report.h"

static const double CLEAN_DEGREES = 0.1;

static void say_energy(const job *work)
{
    const double energy = tvseg_result_energy(work->result);
    const double bound = tvseg_result_lower_bound(work->result);
    char proof[64] = "";
    if (isfinite(bound) && energy > 0)
        append(proof, sizeof proof, ", within %.2g%% of the optimum,",
               100 * fmax(1 - bound / energy, 0));
    say("", "energy %.6g%s after %zu iteration%s in %.3g s", energy, proof, work->iterations,
        plural(work->iterations),
        work->seconds.denoise + work->seconds.learn + work->seconds.solve);
}

static void say_noise(const job *work)
{
    const double strength = to_degrees(work->noise.strength);
    if (strength >= CLEAN_DEGREES)
        say("",
            "noise: normals are off by about %.2g degrees, in bumps %.3g wide (%.1f edge lengths)",
            strength, work->noise.width, work->noise.width / tvseg_mesh_scale(work->mesh));
    else if (!isnan(strength))
        say("", "noise: none to speak of");
}

static void say_summary(const job *work)
{
    const settings *wanted = work->wanted;
    const size_t labels = tvseg_result_label_count(work->result);
    const size_t regions = tvseg_regions_count(work->regions);
    say_noise(work);
    say("", "%zu region%s with %zu of %zu %slabel%s", regions, plural(regions), work->labels_used,
        labels, work->given_labels ? "" : "learned ", plural(labels));
    say("", "%s%s with %sbeta %.4g (smoothness %.3g)",
        wanted->model == TVSEG_MODEL_ATV ? "A-TV" : "L-TV",
        wanted->denoise ? " on the fitted normals" : "", is_beta_chosen(wanted) ? "automatic " : "",
        tvseg_result_beta(work->result), smoothness_of(work));
    say_energy(work);
    if (work->clean_mesh)
        say("", "ground truth: %.2f%% of the area agrees, Rand index %.4f, %zu label%s used",
            100 * work->truth.agreement, work->truth.rand_index, work->truth.labels_used,
            plural(work->truth.labels_used));
}

static void warn_of_doubts(const job *work)
{
    const size_t doubtful = tvseg_result_doubtful_centres(work->result);
    warn_if_unfinished(tvseg_result_outcome(work->result));
    if (doubtful > 0)
        WARN("%zu centre%s may not be the true mean of the mixture", doubtful, plural(doubtful));
}

static void json_labels(json *out, const tvseg_labelset *labelset)
{
    const size_t count = tvseg_labelset_count(labelset);
    bool has_names = false;
    json_open(out, "labels", '[');
    for (size_t label = 0; label < count; label++) {
        json_vector(out, NULL, tvseg_labelset_directions(labelset) + 3 * label);
        has_names = has_names || tvseg_labelset_name(labelset, label);
    }
    json_close(out, ']');
    if (!has_names)
        return;
    json_open(out, "label_names", '[');
    for (size_t label = 0; label < count; label++)
        json_text(out, NULL, tvseg_labelset_name(labelset, label));
    json_close(out, ']');
}

static void json_solution(json *out, const job *work)
{
    const settings *wanted = work->wanted;
    json_text(out, "model", model_names[wanted->model]);
    json_text(out, "method", method_names[wanted->method]);
    json_bool(out, "denoised", wanted->denoise);
    json_run(out, work);
    if (wanted->model == TVSEG_MODEL_ATV)
        json_real(out, "lower_bound", tvseg_result_lower_bound(work->result));
    else
        json_count(out, "doubtful_centres", tvseg_result_doubtful_centres(work->result));
    json_count(out, "labels_used", work->labels_used);
}

static void json_truth(json *out, const comparison *truth)
{
    json_open(out, "ground_truth", '{');
    json_real(out, "agreement", truth->agreement);
    json_real(out, "rand_index", truth->rand_index);
    json_count(out, "labels_used", truth->labels_used);
    json_close(out, '}');
}

static void json_noise(json *out, const job *work)
{
    json_open(out, "noise", '{');
    json_real(out, "strength", work->noise.strength);
    json_real(out, "width", work->noise.width);
    json_close(out, '}');
}

static void print_json(const job *work)
{
    json out = {0};
    json_open(&out, NULL, '{');
    json_findings(&out, work->wanted->mesh, work->mesh);
    json_noise(&out, work);
    json_solution(&out, work);
    json_labels(&out, tvseg_result_labelset(work->result));
    if (work->clean_mesh)
        json_truth(&out, &work->truth);
    json_seconds(&out, work);
    json_close(&out, '}');
}

bool report_segments(const job *work)
{
    if (wants_summary(work->wanted)) {
        say_summary(work);
        say_advice(work);
    }
    warn_of_doubts(work);
    if (work->wanted->json)
        print_json(work);
    return true;
}
