#include "outputs.h"

#include "message.h"
#include "paths.h"
#include "picture/picture.h"

static const struct {
    const char *extension;
    output_kind kind;
    tvseg_format format;
} formats[] = {
    {".csv", OUTPUT_RESULT, TVSEG_FORMAT_CSV}, {".ply", OUTPUT_RESULT, TVSEG_FORMAT_PLY},
    {".obj", OUTPUT_RESULT, TVSEG_FORMAT_OBJ}, {".vtk", OUTPUT_RESULT, TVSEG_FORMAT_VTK},
    {".png", .kind = OUTPUT_PICTURE},
};

static void add(output_plan *plan, output file)
{
    if (file.path)
        plan->outputs[plan->count++] = file;
}

static bool add_by_extension(output_plan *plan, const char *path, bool binary_ply)
{
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (!has_extension(path, formats[i].extension))
            continue;
        const bool is_binary = binary_ply && formats[i].format == TVSEG_FORMAT_PLY;
        add(plan, (output){path, formats[i].kind,
                           is_binary ? TVSEG_FORMAT_PLY_BINARY : formats[i].format});
        return HAVE_PNG || formats[i].kind != OUTPUT_PICTURE ||
               FAIL("%s: pictures need libpng, which this tvseg was built without", path);
    }
    return FAIL("%s: the name of an output must end in .png, .ply, .obj, .vtk or .csv", path);
}

bool plan_outputs(const settings *wanted, output_plan *plan)
{
    plan->count = 0;
    for (size_t i = 0; i < wanted->outputs.count; i++)
        if (!add_by_extension(plan, wanted->outputs.paths[i], wanted->binary_ply))
            return false;
    add(plan, (output){wanted->assignment, OUTPUT_RESULT, TVSEG_FORMAT_ASSIGNMENT_CSV});
    add(plan, (output){wanted->regions, OUTPUT_RESULT, TVSEG_FORMAT_REGIONS_CSV});
    add(plan, (output){wanted->saved_labels, .kind = OUTPUT_LABELS});
    return true;
}

static bool write_output(output file, const tvseg_result *result, const settings *wanted)
{
    tvseg_error error;
#if HAVE_PNG
    if (file.kind == OUTPUT_PICTURE)
        return write_picture(file.path, result, wanted);
#else
    (void)wanted;
#endif
    if (file.kind == OUTPUT_LABELS)
        return worked(tvseg_labelset_write(tvseg_result_labelset(result), file.path, &error),
                      &error);
    return worked(tvseg_result_write(result, file.format, file.path, &error), &error);
}

bool write_outputs(const output_plan *plan, const tvseg_result *result, const settings *wanted)
{
    bool all_written = true;
    for (size_t i = 0; i < plan->count; i++)
        all_written = write_output(plan->outputs[i], result, wanted) && all_written;
    return all_written;
}
