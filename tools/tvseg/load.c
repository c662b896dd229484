#include "load.h"

#include "import.h"
#include "message.h"
#include "paths.h"

/* Welding is asked for by name, because Assimp's meshes arrive as arrays. */
static bool configure_repairs(tvseg_mesh_options *repairs, const settings *wanted)
{
    const tvseg_weld weld = wanted->no_weld ? TVSEG_WELD_NEVER : TVSEG_WELD_ALWAYS;
    const int threads = (int)given_or(wanted->threads, 0);
    const double tolerance = wanted->weld_tolerance;
    const double *viewpoint = is_given(wanted->viewpoint[0]) ? wanted->viewpoint : NULL;
    tvseg_error error;
    return worked(tvseg_mesh_options_set_weld(repairs, weld, &error), &error) &&
           worked(tvseg_mesh_options_set_orient(repairs, !wanted->no_orient, &error), &error) &&
           worked(tvseg_mesh_options_set_threads(repairs, threads, &error), &error) &&
           worked(tvseg_mesh_options_set_accept_clouds(repairs, true, &error), &error) &&
           worked(tvseg_mesh_options_set_viewpoint(repairs, viewpoint, &error), &error) &&
           (!is_given(tolerance) ||
            worked(tvseg_mesh_options_set_weld_tolerance(repairs, tolerance, &error), &error));
}

/* Assimp would go by the extension, and try a lenient reader on a file that is damaged. */
static bool claims_own_format(const char *path)
{
    return has_extension(path, ".obj") || has_extension(path, ".ply") ||
           has_extension(path, ".stl") || has_extension(path, ".off");
}

static bool read_mesh(const char *path, const tvseg_mesh_options *repairs, tvseg_mesh **mesh)
{
    tvseg_error error;
    const tvseg_status status = tvseg_mesh_read(path, repairs, mesh, &error);
    if (status != TVSEG_ERROR_UNSUPPORTED || claims_own_format(path))
        return worked(status, &error);
#if HAVE_ASSIMP
    return import_mesh(path, repairs, error.message, mesh);
#else
    return FAIL("%s; other formats need Assimp, which this tvseg was built without", error.message);
#endif
}

bool load_mesh(const char *path, const settings *wanted, tvseg_mesh **mesh)
{
    tvseg_error error;
    tvseg_mesh_options *repairs;
    *mesh = NULL;
    const bool loaded = worked(tvseg_mesh_options_create(&repairs, &error), &error) &&
                        configure_repairs(repairs, wanted) && read_mesh(path, repairs, mesh);
    tvseg_mesh_options_free(repairs);
    return loaded;
}

bool load_labels(label_spec spec, tvseg_labelset **labelset)
{
    tvseg_error error;
    *labelset = NULL;
    switch (spec.source) {
    case LABELS_AXES:
        return worked(tvseg_labelset_create_axes(labelset, &error), &error);
    case LABELS_EQUATOR:
        return worked(tvseg_labelset_create_equator(spec.count, labelset, &error), &error);
    case LABELS_FIBONACCI:
        return worked(tvseg_labelset_create_fibonacci(spec.count, labelset, &error), &error);
    case LABELS_FILE:
        return worked(tvseg_labelset_read(spec.path, labelset, &error), &error);
    case LABELS_LEARNED:
        break;
    }
    return true;
}
