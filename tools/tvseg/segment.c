#include "clock.h"
#include "commands.h"
#include "findings.h"
#include "job.h"
#include "load.h"
#include "outputs.h"

static bool load_ground_truth(job *work)
{
    const char *path = work->wanted->ground_truth;
    if (!load_mesh(path, work->wanted, &work->clean_mesh))
        return false;
    const size_t clean = tvseg_mesh_element_count(work->clean_mesh);
    const size_t noisy = tvseg_mesh_element_count(work->mesh);
    return clean == noisy ||
           FAIL("the ground truth %s has %zu triangles or points, but the input has %zu", path,
                clean, noisy);
}

static bool read_inputs(job *work)
{
    const settings *wanted = work->wanted;
    const double start = now();
    if (!load_labels(wanted->labels, &work->given_labels) ||
        !load_mesh(wanted->mesh, wanted, &work->mesh) ||
        (wanted->ground_truth && !load_ground_truth(work)))
        return false;
    work->seconds.read = seconds_since(start);
    if (!wanted->quiet)
        say_findings(wanted->mesh, work->mesh);
    warn_of_findings(work->mesh);
    return true;
}

static bool write_results(job *work, const output_plan *plan)
{
    const double start = now();
    const bool written = write_outputs(plan, work->result, work->wanted);
    work->seconds.write = seconds_since(start);
    return written;
}

static bool measure_result(job *work)
{
    const uint32_t *labels = tvseg_result_labels(work->result);
    const size_t count = tvseg_mesh_element_count(work->mesh);
    tvseg_error error;
    tvseg_regions *regions = NULL;
    tvseg_status status = tvseg_measure_labels_used(labels, count, &work->labels_used, &error);
    if (status == TVSEG_OK && wants_summary(work->wanted))
        status = tvseg_regions_create(work->mesh, labels, count, &regions, &error);
    work->regions = tvseg_regions_count(regions);
    tvseg_regions_free(regions);
    return worked(status, &error) && (!work->clean_mesh || compare_with_truth(work));
}

static bool do_job(job *work, const output_plan *plan)
{
    const settings *wanted = work->wanted;
    if (!read_inputs(work) || !solve(work) || !write_results(work, plan) || !measure_result(work))
        return false;
    report(work);
    if (plan->count == 0 && wants_summary(wanted) && !wanted->ground_truth)
        say("", "nothing was written; add -o FILE, such as -o out.png or -o out.ply");
    return true;
}

exit_status run_segment(const settings *wanted)
{
    output_plan plan;
    if (!plan_outputs(wanted, &plan) || !are_outputs_distinct(&plan, wanted))
        return EXIT_USAGE;
    job work = {.wanted = wanted};
    const bool done = are_outputs_writable(&plan) && do_job(&work, &plan);
    tvseg_result_free(work.result);
    tvseg_labelset_free(work.given_labels);
    tvseg_mesh_free(work.clean_mesh);
    tvseg_mesh_free(work.mesh);
    return done ? EXIT_DONE : EXIT_FAILED;
}
