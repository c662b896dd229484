/* The report of `denoise`. */
#include "findings.h"
#include "message.h"
#include "report/report.h"

typedef struct movement {
    double rms, largest;
} movement;

static movement measure_movement(const tvseg_mesh *before, const tvseg_mesh *after)
{
    const size_t count = tvseg_mesh_vertex_count(before);
    const double *from = tvseg_mesh_positions(before), *to = tvseg_mesh_positions(after);
    double sum = 0, largest = 0;
    for (size_t i = 0; i < 3 * count; i += 3) {
        const double distance =
            hypot(hypot(to[i] - from[i], to[i + 1] - from[i + 1]), to[i + 2] - from[i + 2]);
        sum += distance * distance;
        largest = fmax(largest, distance);
    }
    return (movement){sqrt(sum / (double)count), largest};
}

static void print_json(const job *work, movement moved, tvseg_outcome outcome)
{
    json out = {0};
    json_open(&out, NULL, '{');
    json_findings(&out, work->wanted->mesh, work->mesh);
    json_outcome(&out, outcome);
    json_open(&out, "moved", '{');
    json_real(&out, "rms", moved.rms);
    json_real(&out, "largest", moved.largest);
    json_close(&out, '}');
    json_seconds(&out, work);
    json_close(&out, '}');
}

void report_fit(const job *work, const tvseg_mesh *fitted, tvseg_outcome outcome)
{
    const movement moved = measure_movement(work->mesh, fitted);
    const bool found_none = moved.largest == 0 && outcome == TVSEG_OUTCOME_CONVERGED;
    if (wants_summary(work->wanted) && found_none)
        say("", "no vertex moved: no noise was found at this strength");
    else if (wants_summary(work->wanted))
        say("", "the vertices moved by %.3g (root mean square) and at most %.3g, in %.3g s",
            moved.rms, moved.largest, work->seconds.denoise);
    warn_if_unfinished(outcome);
    if (work->wanted->json)
        print_json(work, moved, outcome);
}
