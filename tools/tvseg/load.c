#include "load.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <tvseg/keep.h>

#include "import.h"
#include "message.h"

typedef struct input {
    const char *path;
    file_extension ending;
    bytes content; /* of a stream */
} input;

static bool configure(tvseg_mesh_options *options, const settings *wanted)
{
    const tvseg_weld weld = wanted->no_weld ? TVSEG_WELD_NEVER : TVSEG_WELD_AUTO;
    const int threads = (int)given_or(wanted->threads, 0);
    const double tolerance = wanted->weld_tolerance;
    const double *viewpoint = is_given(wanted->viewpoint[0]) ? wanted->viewpoint : NULL;
    tvseg_error error;
    const bool failed =
        tvseg_mesh_options_set_weld(options, weld, &error) ||
        tvseg_mesh_options_set_orient(options, !wanted->no_orient, &error) ||
        tvseg_mesh_options_set_threads(options, threads, &error) ||
        tvseg_mesh_options_set_viewpoint(options, viewpoint, &error) ||
        tvseg_mesh_options_set_keep_input(options, wanted->keep_input, &error) ||
        (is_given(tolerance) && tvseg_mesh_options_set_weld_tolerance(options, tolerance, &error));
    return !failed || FAIL("%s", error.message);
}

/* Assimp would try a lenient reader on a file that is damaged, or add nothing to a refusal. */
static bool claims_own_format(const input *file)
{
    static const char *const own[] = {".obj", ".ply", ".stl", ".off", ".las", ".laz",
                                      ".e57", ".pcd", ".xyz", ".pts", ".csv"};
    for (size_t i = 0; i < COUNT_OF(own); i++)
        if (strcasecmp(file->ending.text, own[i]) == 0)
            return true;
    return false;
}

/* The library knows the name only of a file that it opens itself. */
static tvseg_status name_input(tvseg_status status, const char *path, tvseg_error *error)
{
    if (status != TVSEG_OK) {
        const tvseg_error cause = *error;
        error->message[0] = '\0';
        append(error->message, sizeof error->message, "%s: %s", input_name(path), cause.message);
    }
    return status;
}

static tvseg_status read_in_library(const char *path, const bytes *content,
                                    const tvseg_mesh_options *options, tvseg_mesh **mesh,
                                    tvseg_error *error)
{
    if (!content->data)
        return tvseg_mesh_read(path, options, mesh, error);
    return name_input(tvseg_mesh_read_memory(content->data, content->size, options, mesh, error),
                      path, error);
}

#if HAVE_ASSIMP
static bool claims_scene(const input *file)
{
    return !claims_own_format(file) && is_importable(file->ending.text);
}

static bool read_in_assimp(input *file, const tvseg_mesh_options *options, tvseg_error *error,
                           tvseg_mesh **mesh)
{
    bytes ply = {0};
    const bool is_read =
        import_as_ply(file->path, file->ending.text, &file->content, error->message, &ply) &&
        worked(read_in_library(file->path, &ply, options, mesh, error), error);
    free(ply.data);
    return is_read;
}
#else
#define claims_scene(file) false
#define read_in_assimp(file, options, error, mesh) \
    FAIL("%s; other formats need Assimp, which this tvseg was built without", (error)->message)
#endif

/* Some of Assimp's formats look like a table of points, or like a damaged OBJ file. */
static bool read_mesh(input *file, tvseg_mesh_options *options, tvseg_mesh **mesh)
{
    const bool is_scene = claims_scene(file);
    tvseg_error error;
    if (!worked(tvseg_mesh_options_set_accept_clouds(options, !is_scene, &error), &error))
        return false;
    const tvseg_status status = read_in_library(file->path, &file->content, options, mesh, &error);
    if ((status == TVSEG_ERROR_UNSUPPORTED && !claims_own_format(file)) ||
        (status == TVSEG_ERROR_FORMAT && is_scene))
        return read_in_assimp(file, options, &error, mesh);
    return worked(status, &error);
}

/* A stream is held here, since Assimp may need it after the library. */
bool load_mesh(const char *path, const settings *wanted, tvseg_mesh **mesh)
{
    input file = {.path = path, .ending = input_extension(path)};
    tvseg_error error;
    tvseg_mesh_options *options;
    *mesh = NULL;
    const bool loaded =
        worked(tvseg_mesh_options_create(&options, &error), &error) && configure(options, wanted) &&
        (!is_stream(path) || load_bytes(path, &file.content)) && read_mesh(&file, options, mesh);
    tvseg_mesh_options_free(options);
    free(file.content.data);
    return loaded;
}

static const char *path_to_open(const char *path)
{
    return is_standard_input(path) ? "/dev/stdin" : path;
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
        return claim_input(spec.path) &&
               worked(tvseg_labelset_read(path_to_open(spec.path), labelset, &error), &error);
    case LABELS_LEARNED:
        break;
    }
    return true;
}

bool apply_constraints(const char *path, tvseg_solver *solver)
{
    tvseg_error error;
    return claim_input(path) &&
           worked(tvseg_solver_read_constraints(solver, path_to_open(path), &error), &error);
}
