#include "outputs.h"

#include <tvseg/keep.h>

#include "message.h"
#include "paths.h"
#include "picture/picture.h"

static const struct {
    const char *extension;
    output_kind kind;
    tvseg_format format;
    bool needs_labels;
} formats[] = {
    {".png", .kind = OUTPUT_PICTURE},
    {".ply", OUTPUT_RESULT, TVSEG_FORMAT_PLY, false},
    {".obj", OUTPUT_RESULT, TVSEG_FORMAT_OBJ, false},
    {".vtk", OUTPUT_RESULT, TVSEG_FORMAT_VTK, false},
    {".csv", OUTPUT_RESULT, TVSEG_FORMAT_CSV, true},
    {".txt", OUTPUT_RESULT, TVSEG_FORMAT_LABELS_TEXT, true},
    {".geojson", OUTPUT_RESULT, TVSEG_FORMAT_GEOJSON, true},
};

static void add(output_plan *plan, output file)
{
    if (file.path)
        plan->outputs[plan->count++] = file;
}

static tvseg_format kind_of_ply(const settings *wanted)
{
    if (wanted->vertex_colours)
        return wanted->binary_ply ? TVSEG_FORMAT_PLY_BINARY_VERTEX_COLOURS
                                  : TVSEG_FORMAT_PLY_VERTEX_COLOURS;
    return wanted->binary_ply ? TVSEG_FORMAT_PLY_BINARY : TVSEG_FORMAT_PLY;
}

static bool can_draw(const char *path)
{
    return HAVE_PNG || FAIL("%s: pictures need libpng, which this tvseg was built without", path);
}

static bool add_by_extension(output_plan *plan, const char *path, const settings *wanted)
{
    const bool has_labels = wanted->command != COMMAND_DENOISE;
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (!has_extension(path, formats[i].extension) || (formats[i].needs_labels && !has_labels))
            continue;
        const bool is_ply = formats[i].format == TVSEG_FORMAT_PLY;
        add(plan,
            (output){path, formats[i].kind, is_ply ? kind_of_ply(wanted) : formats[i].format});
        return formats[i].kind != OUTPUT_PICTURE || can_draw(path);
    }
    return FAIL("%s: the name of an output must end in .png, .ply, .obj%s", path,
                has_labels ? ", .vtk, .csv, .txt or .geojson" : " or .vtk");
}

static bool is_plain_ply(output file)
{
    return file.kind == OUTPUT_RESULT &&
           (file.format == TVSEG_FORMAT_PLY || file.format == TVSEG_FORMAT_PLY_BINARY);
}

/* Any other mesh would come out renumbered, with nothing to say so. */
static bool can_keep_input(const output_plan *plan)
{
    for (size_t i = 0; i < plan->count; i++)
        if (is_plain_ply(plan->outputs[i]))
            return true;
    return FAIL("--keep-input applies to PLY alone, so it needs -o FILE.ply");
}

bool plan_outputs(const settings *wanted, output_plan *plan)
{
    plan->count = 0;
    if (wanted->keep_input && wanted->vertex_colours)
        return FAIL("--keep-input keeps the input's colours, so --vertex-colours cannot apply");
    for (size_t i = 0; i < wanted->outputs.count; i++)
        if (!add_by_extension(plan, wanted->outputs.paths[i], wanted))
            return false;
    if (wanted->keep_input && !can_keep_input(plan))
        return false;
    add(plan, (output){wanted->assignment, OUTPUT_RESULT, TVSEG_FORMAT_ASSIGNMENT_CSV});
    add(plan, (output){wanted->regions, OUTPUT_RESULT, TVSEG_FORMAT_REGIONS_CSV});
    add(plan, (output){wanted->saved_labels, .kind = OUTPUT_LABELS});
    add(plan, (output){wanted->stereonet, .kind = OUTPUT_STEREONET});
    return !wanted->stereonet || can_draw(wanted->stereonet);
}

bool do_outputs_suit(const output_plan *plan, const tvseg_mesh *mesh)
{
    for (size_t i = 0; i < plan->count && tvseg_mesh_is_cloud(mesh); i++)
        if (plan->outputs[i].kind == OUTPUT_RESULT && plan->outputs[i].format == TVSEG_FORMAT_OBJ)
            return FAIL("%s: a point cloud cannot be written as OBJ; use .ply or .vtk",
                        plan->outputs[i].path);
    return true;
}

/* `result` is NULL for a bare mesh. */
static bool write_output(output file, const tvseg_mesh *mesh, const tvseg_result *result,
                         const settings *wanted)
{
    tvseg_error error;
#if HAVE_PNG
    if (file.kind == OUTPUT_PICTURE)
        return write_picture(file.path, mesh, result, wanted);
    if (file.kind == OUTPUT_STEREONET)
        return write_stereonet(file.path, result, wanted);
#endif
    if (!result)
        return worked(tvseg_mesh_write(mesh, file.format, file.path, &error), &error);
    if (wanted->keep_input && is_plain_ply(file))
        return worked(tvseg_result_write_input(result, file.format, file.path, &error), &error);
    if (file.kind == OUTPUT_LABELS)
        return worked(tvseg_labelset_write(tvseg_result_labelset(result), file.path, &error),
                      &error);
    return worked(tvseg_result_write(result, file.format, file.path, &error), &error);
}

static bool write_all(const output_plan *plan, const tvseg_mesh *mesh, const tvseg_result *result,
                      const settings *wanted)
{
    bool all_written = true;
    for (size_t i = 0; i < plan->count; i++)
        all_written = write_output(plan->outputs[i], mesh, result, wanted) && all_written;
    return all_written;
}

bool write_outputs(const output_plan *plan, const tvseg_result *result, const settings *wanted)
{
    return write_all(plan, tvseg_result_mesh(result), result, wanted);
}

bool write_mesh_outputs(const output_plan *plan, const tvseg_mesh *mesh, const settings *wanted)
{
    return write_all(plan, mesh, NULL, wanted);
}
