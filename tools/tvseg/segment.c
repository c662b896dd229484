/* `segment` and `shapes`, which differ in their labels alone. */
#include "clock.h"
#include "commands.h"
#include "report/report.h"

static bool write_results(job *work, const output_plan *plan)
{
    const double start = now();
    const bool written = write_outputs(plan, work->result, work->wanted);
    work->seconds.write = seconds_since(start);
    return written;
}

static bool measure_result(job *work)
{
    const settings *wanted = work->wanted;
    const bool needs_regions =
        wants_summary(wanted) || (wanted->json && wanted->command == COMMAND_SHAPES);
    tvseg_error error;
    if (!count_labels_used(work->result, &work->labels_used) ||
        (needs_regions &&
         !worked(tvseg_result_get_regions(work->result, &work->regions, &error), &error)))
        return false;
    return !work->clean_mesh || compare_with_truth(work);
}

bool do_labelling(job *work, const output_plan *plan)
{
    return solve(work) && write_results(work, plan) && measure_result(work) &&
           (work->wanted->command == COMMAND_SHAPES ? report_shapes(work) : report_segments(work));
}
