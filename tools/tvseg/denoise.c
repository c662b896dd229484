/* `denoise`: from a mesh to the same triangles on the fitted surface. */
#include "clock.h"
#include "commands.h"
#include "report/report.h"

static bool move_vertices(job *work, tvseg_mesh **moved, tvseg_outcome *outcome)
{
    tvseg_error error;
    tvseg_denoiser *denoiser;
    const bool done = fit_surface(work, &denoiser) &&
                      worked(tvseg_denoiser_get_mesh(denoiser, moved, &error), &error);
    *outcome = tvseg_denoiser_outcome(denoiser);
    tvseg_denoiser_free(denoiser);
    return done;
}

static bool write_results(job *work, const output_plan *plan, const tvseg_mesh *moved)
{
    const double start = now();
    const bool written = write_mesh_outputs(plan, moved, work->wanted);
    work->seconds.write = seconds_since(start);
    return written;
}

bool do_denoising(job *work, const output_plan *plan)
{
    tvseg_mesh *moved = NULL;
    tvseg_outcome outcome;
    const bool done = move_vertices(work, &moved, &outcome) && write_results(work, plan, moved);
    if (done)
        report_fit(work, moved, outcome);
    tvseg_mesh_free(moved);
    return done;
}
