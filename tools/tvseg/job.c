#include "job.h"

#include <float.h>
#include <stdlib.h>

#include "clock.h"
#include "findings.h"
#include "load.h"
#include "load_bytes.h"
#include "message.h"

static bool load_ground_truth(job *work)
{
    const char *path = work->wanted->ground_truth;
    if (!load_mesh(path, work->wanted, &work->clean_mesh))
        return false;
    const size_t clean = tvseg_mesh_element_count(work->clean_mesh);
    const size_t noisy = tvseg_mesh_element_count(work->mesh);
    return clean == noisy ||
           FAIL("the ground truth %s has %zu %s, but the input has %zu", path, clean,
                tvseg_mesh_is_cloud(work->clean_mesh) ? "points" : "triangles", noisy);
}

bool start_job(job *work, const settings *wanted)
{
    const double start = now();
    *work = (job){.wanted = wanted, .line = progress_start(wanted->quiet), .noise = {NAN, NAN}};
    if (!load_labels(wanted->labels, &work->given_labels) ||
        !load_mesh(wanted->mesh, wanted, &work->mesh) ||
        (wanted->ground_truth && !load_ground_truth(work)))
        return false;
    work->seconds.read = seconds_since(start);
    if (!wanted->quiet)
        say_findings(input_name(wanted->mesh), work->mesh);
    warn_of_findings(work->mesh);
    if (is_given(wanted->viewpoint[0]) && !tvseg_mesh_is_cloud(work->mesh))
        WARN("--viewpoint is for clouds; the normals of a mesh follow its winding");
    work->started = now();
    return true;
}

void release_job(job *work)
{
    tvseg_regions_free(work->regions);
    tvseg_result_free(work->result);
    tvseg_labelset_free(work->given_labels);
    tvseg_mesh_free(work->clean_mesh);
    tvseg_mesh_free(work->mesh);
}

/* 0 would mean no limit. */
double seconds_left(const job *work)
{
    const double limit = given_or(work->wanted->time_limit, 0);
    return limit > 0 ? fmax(limit - seconds_since(work->started), DBL_MIN) : 0;
}

bool count_labels_used(const tvseg_result *result, size_t *used)
{
    const uint32_t *labels = tvseg_result_labels(result);
    bool *seen = calloc(tvseg_result_label_count(result) + 1, sizeof *seen);
    if (!seen)
        return FAIL("out of memory");
    *used = 0;
    for (size_t i = 0; i < tvseg_mesh_element_count(tvseg_result_mesh(result)); i++)
        if (labels[i] != TVSEG_NO_LABEL && !seen[labels[i]]) {
            seen[labels[i]] = true;
            ++*used;
        }
    free(seen);
    return true;
}
